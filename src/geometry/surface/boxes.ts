import { checkCount, type Tile } from "./stitch";
import type { Point3 } from "./surface";
import { inTriangle } from "./vector";

/** The grid lines along x, y and z. */
export type Grid = readonly (readonly number[])[];

/** The face of the grid's box that looks along an axis, one way or the other. */
export function faceTiles(grid: Grid, axis: number, sign: 1 | -1, faceAt: (centre: Point3) => string): Tile[] {
  const [u, v] = sign > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
  const level = grid[axis][sign > 0 ? grid[axis].length - 1 : 0];
  const [across, up] = [grid[u].length - 1, grid[v].length - 1];
  checkCount(2 * across * up);
  const at = (i: number, j: number): Point3 => {
    const point: [number, number, number] = [level, level, level];
    [point[u], point[v]] = [grid[u][i], grid[v][j]];
    return point;
  };
  const tiles: Tile[] = [];
  const add = (a: Point3, b: Point3, c: Point3): number =>
    tiles.push({ face: faceAt(inTriangle(a, b, c, 1 / 3, 1 / 3)), place: (xi, eta) => inTriangle(a, b, c, xi, eta) });
  for (let i = 0; i < across; i++) {
    for (let j = 0; j < up; j++) {
      const ring = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
      // Diagonals point at the corners, so the mesh keeps the face's symmetry and no triangle has two free sides.
      const first = 2 * i + 1 < across === 2 * j + 1 < up ? 0 : 1;
      add(ring[first], ring[first + 1], ring[first + 2]);
      add(ring[first + 2], ring[(first + 3) % 4], ring[first]);
    }
  }
  return tiles;
}

/** All six faces, which are named +x, -x and so on unless `rename` says otherwise. */
export function boxTiles(grid: Grid, rename = (face: string, _centre: Point3): string => face): Tile[] {
  return [0, 1, 2].flatMap((axis) =>
    ([1, -1] as const).flatMap((sign) =>
      faceTiles(grid, axis, sign, (centre) => rename(`${sign > 0 ? "+" : "-"}${"xyz"[axis]}`, centre)),
    ),
  );
}
