import type { Point3, Surface } from "../../../geometry/surface/surface";
import type { Complex } from "../../../numerics/complex";
import { canvasOf } from "../drawing";
import type { SurfaceField } from "../result";
import { onArc } from "./arcs";
import type { LineMesh } from "./mesh";

/** Of the strip, over the perimeter. */
const HEIGHT = 0.2;

/** A short length of the body, with two triangles for each element. */
export function stripOf(
  { arcs, patches }: LineMesh,
  pressureAt: (element: number, t: number) => Complex,
  errorOf: (element: number) => number,
): SurfaceField {
  const height = HEIGHT * arcs.reduce((sum, { length }) => sum + length, 0);
  const along = (cell: number, xi: number): number => (cell % 2 ? 1 - xi : xi);
  const place = (cell: number, xi: number, eta: number): Point3 => {
    const [x, y] = onArc(arcs[cell >> 1], along(cell, xi));
    return [x, y, height * (along(cell, eta) - 0.5)];
  };
  const cells = arcs.flatMap((_, element) => {
    const [from, to] = [2 * element, 2 * ((element + 1) % arcs.length)];
    return [
      [from, to, from + 1],
      [to + 1, from + 1, to],
    ];
  });
  const vertices = arcs.flatMap((_, element) => [place(2 * element, 0, 0), place(2 * element, 0, 1)]);
  const surface: Surface = { dimension: 2, vertices, cells, regions: cells.map(() => ""), facets: [], place };
  const { drawing, paint } = canvasOf(
    surface,
    cells.map((_, cell) => patches[cell >> 1]),
  );
  return {
    drawing: { ...drawing, meshLines: Float32Array.from(vertices.flat()) },
    pressure: paint(2, (cell, xi) => pressureAt(cell >> 1, along(cell, xi))),
    error: paint(1, (cell) => [errorOf(cell >> 1)]),
  };
}
