import type { Point3 } from "./surface";
import { distance } from "./vector";

/** Names the side between two vertices, whichever way it is run. */
export const sideKey = (a: number, b: number): number => (a < b ? a * 2 ** 26 + b : b * 2 ** 26 + a);

/** The distinct points, and each given point's number among them. */
export function weld(points: readonly Point3[], tolerance: number): { vertices: Point3[]; numbers: number[] } {
  const vertices: Point3[] = [];
  const bins = new Map<number, number[]>();
  const width = 64 * tolerance || 1;
  // The offset keeps round coordinates off the bins' walls, so that most points look in one bin only.
  const binOf = (value: number): number => Math.floor(value / width + 0.37);
  const hash = (i: number, j: number, k: number): number =>
    Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791);
  const numbers = points.map((point) => {
    const near = point.map((value) => [...new Set([binOf(value - tolerance), binOf(value + tolerance)])]);
    for (const i of near[0])
      for (const j of near[1])
        for (const k of near[2])
          for (const other of bins.get(hash(i, j, k)) ?? [])
            if (distance(vertices[other], point) <= tolerance) return other;
    const key = hash(binOf(point[0]), binOf(point[1]), binOf(point[2]));
    const bin = bins.get(key) ?? [];
    bins.set(key, bin);
    bin.push(vertices.length);
    return vertices.push(point) - 1;
  });
  return { vertices, numbers };
}

/** Every side, with the cells that have it. `ends` run as in the first of them. */
export function cellsBySide(
  cells: readonly (readonly number[])[],
): Map<number, { ends: readonly [number, number]; cells: number[] }> {
  const sides = new Map<number, { ends: readonly [number, number]; cells: number[] }>();
  cells.forEach((corners, cell) => {
    for (let side = 0; side < 3; side++) {
      const ends = [corners[side], corners[(side + 1) % 3]] as const;
      const known = sides.get(sideKey(...ends));
      if (known) known.cells.push(cell);
      else sides.set(sideKey(...ends), { ends, cells: [cell] });
    }
  });
  return sides;
}
