import type { Point } from "../mesh";
import { inTriangle } from "../plane";
import { checkCount, type Tile } from "./stitch";
import type { Point3 } from "./surface";
import { times, unit } from "./vector";

/** An octahedron blown up, with `count` equal steps along each quarter circle: 8·count² triangles. */
export function sphereTiles(radius: number, count: number, face: string): Tile[] {
  checkCount(8 * count * count);
  const tiles: Tile[] = [];
  const sine = (steps: number): number => Math.sin((steps * Math.PI) / (2 * count));
  for (let octant = 0; octant < 8; octant++) {
    const [x, y, z] = [1, 2, 4].map((bit) => (octant & bit ? -1 : 1));
    const onSphere = ([i, j]: Point): Point3 =>
      times(unit([x * sine(count - i - j), y * sine(i), z * sine(j)]), radius);
    const add = (a: Point, b: Point, c: Point): void => {
      const [second, third] = x * y * z > 0 ? [b, c] : [c, b];
      tiles.push({ face, place: (xi, eta) => onSphere(inTriangle(a, second, third, xi, eta)) });
    };
    for (let i = 0; i < count; i++) {
      for (let j = 0; i + j < count; j++) {
        add([i, j], [i + 1, j], [i, j + 1]);
        if (i + j + 1 < count) add([i + 1, j + 1], [i, j + 1], [i + 1, j]);
      }
    }
  }
  return tiles;
}
