import type { Point3, Surface } from "../../geometry/surface/surface";
import { dot, unit } from "./incident";
import type { SurfaceDrawing } from "./result";

/** A drawing, and the way to give its points values. */
export interface Canvas {
  drawing: SurfaceDrawing;
  /** `width` numbers for each point: the mean over the elements that share it. */
  paint(width: number, valueAt: (element: number, xi: number, eta: number) => ArrayLike<number>): Float32Array;
}

const TRIANGLES = 8000;
/** The cosine of the least angle that is a crease. */
const CREASE = 0.9;
const STEP = 1e-4;

function normalAt({ place }: Surface, cell: number, xi: number, eta: number): Point3 {
  // From a little inside, so that every point asked for is in the cell.
  const [u, v] = [xi + 0.03 * (1 / 3 - xi), eta + 0.03 * (1 / 3 - eta)];
  const origin = place(cell, u, v);
  const [a, b] = [place(cell, u + STEP, v), place(cell, u, v + STEP)].map((to) => to.map((x, i) => x - origin[i]));
  return unit([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]);
}

/** `patches` has an entry for each element. Each side is cut in `cuts`, which by default gives a smooth picture. */
export function canvasOf(
  surface: Surface,
  patches: ArrayLike<number>,
  cuts = Math.max(2, Math.min(6, Math.floor(Math.sqrt(TRIANGLES / surface.cells.length)))),
): Canvas {
  const grid: [number, number][] = [];
  for (let j = 0; j <= cuts; j++) for (let i = 0; i + j <= cuts; i++) grid.push([i, j]);
  const slot = (i: number, j: number): number => j * (cuts + 1) - (j * (j - 1)) / 2 + i;
  const [positions, triangles, lines, owners]: number[][] = [[], [], [], []];
  const shared = new Map<string, { point: number; normal: Point3 }[]>();

  const points = surface.cells.map((vertices, cell) => {
    const own = grid.map(([i, j]) => {
      const add = (): number => positions.push(...surface.place(cell, i / cuts, j / cuts)) / 3 - 1;
      const shares = [cuts - i - j, i, j];
      if (!shares.includes(0)) return add();
      const key = vertices
        .flatMap((vertex, corner) => (shares[corner] ? `${vertex}:${shares[corner]}` : []))
        .sort()
        .join();
      const [normal, known] = [normalAt(surface, cell, i / cuts, j / cuts), shared.get(key) ?? []];
      const match = known.find((other) => dot(other.normal, normal) > CREASE);
      if (match) return match.point;
      const point = add();
      shared.set(key, [...known, { point, normal }]);
      return point;
    });
    const at = (i: number, j: number): number => own[slot(i, j)];
    for (const [i, j] of grid) {
      if (i + j < cuts) triangles.push(at(i, j), at(i + 1, j), at(i, j + 1));
      if (i + j < cuts - 1) triangles.push(at(i + 1, j), at(i + 1, j + 1), at(i, j + 1));
    }
    while (3 * owners.length < triangles.length) owners.push(patches[cell]);
    const sides = [(t: number) => at(t, 0), (t: number) => at(cuts - t, t), (t: number) => at(0, cuts - t)];
    sides.forEach((along, side) => {
      const isFree = surface.facets.some((facet) => facet.cell === cell && facet.side === side);
      if (vertices[side] > vertices[(side + 1) % 3] && !isFree) return;
      for (let t = 0; t < cuts; t++) lines.push(along(t), along(t + 1));
    });
    return own;
  });

  return {
    drawing: {
      positions: Float32Array.from(positions),
      triangles: Uint32Array.from(triangles),
      meshLines: Float32Array.from(lines.flatMap((point) => positions.slice(3 * point, 3 * point + 3))),
      patches: Int32Array.from(owners),
      isSheet: surface.facets.length > 0,
    },
    paint(width, valueAt) {
      const counts = new Uint16Array(positions.length / 3);
      const sums = new Float32Array(width * counts.length);
      points.forEach((own, cell) =>
        own.forEach((point, index) => {
          const values = valueAt(cell, grid[index][0] / cuts, grid[index][1] / cuts);
          for (let part = 0; part < width; part++) sums[width * point + part] += values[part];
          counts[point]++;
        }),
      );
      return sums.map((sum, index) => sum / counts[Math.floor(index / width)]);
    },
  };
}
