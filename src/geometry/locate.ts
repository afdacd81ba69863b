import type { Mesh, Point } from "./mesh";
import { distance } from "./plane";

export interface Location {
  cell: number;
  /** Always within the reference cell. */
  reference: Point;
}

const STEP = 1e-5;
/** Reference points round a triangle, from which its bounding box is taken. */
const RIM: readonly Point[] = [0, 0.25, 0.5, 0.75].flatMap((t): Point[] => [
  [t, 0],
  [1 - t, t],
  [0, 1 - t],
]);

function clamped([xi, eta]: Point): Point {
  const [a, b] = [Math.max(0, xi), Math.max(0, eta)];
  return a + b > 1 ? [a / (a + b), b / (a + b)] : [a, b];
}

/** Newton's method on the cell's map. It may wander outside the cell, as it must to follow a thin curved one. */
export function invert(mesh: Mesh, cell: number, [x, y]: Point): Point {
  let [xi, eta] = [1 / 3, 1 / 3];
  for (let count = 0; count < 8; count++) {
    const [here, right, up] = [
      mesh.place(cell, xi, eta),
      mesh.place(cell, xi + STEP, eta),
      mesh.place(cell, xi, eta + STEP),
    ];
    const [a, b, c, d] = [right[0] - here[0], up[0] - here[0], right[1] - here[1], up[1] - here[1]];
    const scale = STEP / (a * d - b * c);
    const dXi = scale * (d * (x - here[0]) - b * (y - here[1]));
    const dEta = scale * (a * (y - here[1]) - c * (x - here[0]));
    if (!Number.isFinite(dXi + dEta)) break;
    xi += dXi;
    eta += dEta;
    if (Math.abs(dXi) + Math.abs(dEta) < 1e-7) break;
  }
  return [xi, eta];
}

function locateInIntervals(mesh: Mesh, cells: readonly number[], [x]: Point): Location {
  const ends = (cell: number): number[] => mesh.cells[cell].map((vertex) => mesh.vertices[vertex][0]);
  let [best, least] = [cells[0], Infinity];
  for (const cell of cells) {
    const [from, to] = ends(cell);
    const miss = Math.max(from - x, x - to);
    if (miss < least) [best, least] = [cell, miss];
  }
  const [from, to] = ends(best);
  return { cell: best, reference: clamped([(x - from) / (to - from), 0]) };
}

/** Finds which of the cells holds a point, or else comes nearest to it. */
export function locator(mesh: Mesh, cells: readonly number[]): (point: Point) => Location {
  if (mesh.dimension === 1) return (point) => locateInIntervals(mesh, cells, point);
  const boxes = cells.map((cell) => {
    const rim = RIM.map(([xi, eta]) => mesh.place(cell, xi, eta));
    const [xs, ys] = [rim.map(([x]) => x), rim.map(([, y]) => y)];
    const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    return { cell, left, right, bottom, top, margin: 0.05 * Math.hypot(right - left, top - bottom) };
  });
  let last = 0;

  return (point) => {
    const [x, y] = point;
    let best: Location | undefined;
    let least = Infinity;
    for (const near of [true, false]) {
      // Points mostly come in order, so the search starts at the cell that held the one before.
      for (let count = 0; count < boxes.length; count++) {
        const index = (last + count) % boxes.length;
        const { cell, left, right, bottom, top, margin } = boxes[index];
        if (Math.max(left - x, x - right, bottom - y, y - top) > (near ? margin : least + margin)) continue;
        const reference = clamped(invert(mesh, cell, point));
        const miss = distance(mesh.place(cell, ...reference), point);
        if (miss < least) [best, least] = [{ cell, reference }, miss];
        if (miss > 1e-7 * margin) continue;
        last = index;
        return { cell, reference };
      }
      if (best) return best;
    }
    throw new RangeError(`The point (${x}, ${y}) cannot be placed in the mesh.`);
  };
}
