import type { BoundarySpace } from "../../src/bem/contract";
import { elementData } from "../../src/bem/space";
import type { Point3, Surface } from "../../src/geometry/surface/surface";
import { type Complex, exp, multiply, scale } from "../../src/numerics/complex";
import type { Matrix } from "../../src/numerics/matrix";

type Corners = [Point3, Point3, Point3];

/** Flat triangles, each cut into `parts`², welded, and then mapped. Sides with no neighbour are free edges. */
export function patchwork(faces: Corners[], parts: number, map = (point: Point3): Point3 => point): Surface {
  const at = ([a, b, c]: Corners, xi: number, eta: number) =>
    a.map((value, axis) => value + xi * (b[axis] - value) + eta * (c[axis] - value)) as unknown as Point3;
  const pieces: Corners[] = [];
  for (const face of faces) {
    const grid = (i: number, j: number) => at(face, i / parts, j / parts);
    for (let i = 0; i < parts; i++) {
      for (let j = 0; i + j < parts; j++) {
        pieces.push([grid(i, j), grid(i + 1, j), grid(i, j + 1)]);
        if (i + j < parts - 1) pieces.push([grid(i + 1, j), grid(i + 1, j + 1), grid(i, j + 1)]);
      }
    }
  }
  const [vertices, numbers] = [[] as Point3[], new Map<string, number>()];
  const cells = pieces.map((piece) =>
    piece.map((point) => {
      const key = point.map((value) => Math.round(value * 1e9)).join();
      if (!numbers.has(key)) numbers.set(key, vertices.push(map(point)) - 1);
      return numbers.get(key)!;
    }),
  );
  const sides = new Set(cells.flatMap((cell) => cell.map((from, side) => `${from},${cell[(side + 1) % 3]}`)));
  const facets = cells.flatMap((own, cell) =>
    own.flatMap((from, side) => (sides.has(`${own[(side + 1) % 3]},${from}`) ? [] : [{ tag: "rim", cell, side }])),
  );
  const place = (cell: number, xi: number, eta: number) => map(at(pieces[cell], xi, eta));
  return { dimension: 2, vertices, cells, regions: cells.map(() => "wall"), facets, place };
}

/** The upper four faces come first. */
export const OCTAHEDRON: Corners[] = [1, -1].flatMap((z) =>
  [1, -1].flatMap((y) =>
    [1, -1].map((x): Corners => {
      const [a, b, c]: Corners = [
        [x, 0, 0],
        [0, y, 0],
        [0, 0, z],
      ];
      return x * y * z > 0 ? [a, b, c] : [a, c, b];
    }),
  ),
);

export function toSphere([x, y, z]: Point3): Point3 {
  const r = Math.hypot(x, y, z);
  return [x / r, y / r, z / r];
}

/** The unit sphere, with 16·parts² + 2 unknowns. */
export const sphere = (parts: number): Surface => patchwork(OCTAHEDRON, parts, toSphere);

/** A box about the origin. Every face has the same count of triangles, so a long or flat box is made of slivers. */
export function box(sizes: Point3, parts: number): Surface {
  const faces = [0, 1, 2].flatMap((axis) =>
    [1, -1].flatMap((sign): Corners[] => {
      const corner = (u: number, v: number) =>
        [0, 1, 2].map((i) => [sign, u * sign, v][(i - axis + 3) % 3] / 2) as unknown as Point3;
      return [
        [corner(-1, -1), corner(1, -1), corner(1, 1)],
        [corner(-1, -1), corner(1, 1), corner(-1, 1)],
      ];
    }),
  );
  return patchwork(faces, parts, ([x, y, z]) => [x * sizes[0], y * sizes[1], z * sizes[2]]);
}

/** exp(−ikr)/(4πr) about `source`, and its derivative along a vector. */
export function monopole(k: Complex, source: Point3, point: Point3, along: Point3): [Complex, Complex] {
  const d = point.map((value, axis) => value - source[axis]);
  const r = Math.hypot(...d);
  const green = scale(exp([k[1] * r, -k[0] * r]), 1 / (4 * Math.PI * r));
  const facing = (d[0] * along[0] + d[1] * along[1] + d[2] * along[2]) / r ** 2;
  return [green, scale(multiply([k[1] * r - 1, -k[0] * r], green), facing)];
}

/** The values at the unknowns of a continuous function. */
export function nodal(space: BoundarySpace, valueAt: (point: Point3) => Complex): Matrix {
  const [values, data] = [elementData(space, valueAt).data, new Float64Array(2 * space.size)];
  space.dofs.forEach((dof, at) => void (dof >= 0 && data.set(values.subarray(2 * at, 2 * at + 2), 2 * dof)));
  return { rows: space.size, cols: 1, data };
}

/** The norm of a − b over that of b. */
export function difference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [error, size] = [0, 0];
  for (let i = 0; i < b.length; i++) [error, size] = [error + (a[i] - b[i]) ** 2, size + b[i] ** 2];
  return Math.sqrt(error / size);
}
