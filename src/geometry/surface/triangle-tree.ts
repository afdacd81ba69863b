import type { Point3 } from "./surface";
import { areaNormal, boxAround, cross, distance, dot, inTriangle, minus, type Box3 } from "./vector";

export type Corners = readonly Point3[];

/** The nearest point of a flat triangle, with its reference coordinates. */
export interface Foot {
  point: Point3;
  xi: number;
  eta: number;
  gap: number;
}

export function footOn([a, b, c]: Corners, point: Point3): Foot {
  const [u, v, w] = [minus(b, a), minus(c, a), minus(point, a)];
  const normal = cross(u, v);
  const square = dot(normal, normal);
  const at = (xi: number, eta: number): Foot => {
    const foot = inTriangle(a, b, c, xi, eta);
    return { point: foot, xi, eta, gap: distance(foot, point) };
  };
  const xi = dot(cross(w, v), normal) / square;
  const eta = dot(cross(u, w), normal) / square;
  if (xi >= 0 && eta >= 0 && xi + eta <= 1) return at(xi, eta);
  const share = (offset: Point3, side: Point3): number => Math.min(1, Math.max(0, dot(offset, side) / dot(side, side)));
  const last = share(minus(point, b), minus(c, b));
  return [at(share(w, u), 0), at(0, share(w, v)), at(1 - last, last)].reduce((x, y) => (y.gap < x.gap ? y : x));
}

/** Whether a segment passes through a triangle's inside, from one side of it to the other. */
function pierces(from: Point3, to: Point3, [a, b, c]: Corners): boolean {
  const normal = areaNormal(a, b, c);
  const [start, end] = [dot(minus(from, a), normal), dot(minus(to, a), normal)];
  const least = 1e-5 * Math.sqrt(dot(normal, normal)) * distance(from, to);
  if (Math.min(start, end) > -least || Math.max(start, end) < least) return false;
  const way = minus(to, from);
  const turns = [areaNormal(from, a, b), areaNormal(from, b, c), areaNormal(from, c, a)].map((n) => dot(n, way));
  return turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
}

interface Branch extends Box3 {
  cells: number[];
  children: Branch[];
}

const LEAF = 6;

function gapTo({ from, to }: Box3, point: Point3): number {
  let square = 0;
  for (let axis = 0; axis < 3; axis++) square += Math.max(0, from[axis] - point[axis], point[axis] - to[axis]) ** 2;
  return Math.sqrt(square);
}

/** Nested boxes round flat triangles. */
export class TriangleTree {
  private readonly root: Branch;

  constructor(
    private readonly triangles: readonly Corners[],
    cells: number[] = [...triangles.keys()],
  ) {
    const grow = (items: { cell: number; centre: Point3 }[]): Branch => {
      if (items.length <= LEAF) {
        const own = items.map(({ cell }) => cell);
        return { ...boxAround(own.flatMap((cell) => triangles[cell])), cells: own, children: [] };
      }
      const { from, to } = boxAround(items.map(({ centre }) => centre));
      const extents = minus(to, from);
      const axis = extents.indexOf(Math.max(...extents));
      items.sort((a, b) => a.centre[axis] - b.centre[axis]);
      const children = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)].map(grow);
      return { ...boxAround(children.flatMap((child) => [child.from, child.to])), cells: [], children };
    };
    this.root = grow(
      cells.map((cell) => {
        const [a, b, c] = triangles[cell];
        return { cell, centre: inTriangle(a, b, c, 1 / 3, 1 / 3) };
      }),
    );
  }

  nearest(point: Point3, accepts: (cell: number) => boolean): (Foot & { cell: number }) | undefined {
    let best: (Foot & { cell: number }) | undefined;
    const visit = (branch: Branch): void => {
      if (best && gapTo(branch, point) >= best.gap) return;
      for (const cell of branch.cells) {
        const foot = accepts(cell) ? footOn(this.triangles[cell], point) : undefined;
        if (foot && (!best || foot.gap < best.gap)) best = { ...foot, cell };
      }
      if (branch.children.length === 0) return;
      const first = gapTo(branch.children[0], point) <= gapTo(branch.children[1], point) ? 0 : 1;
      visit(branch.children[first]);
      visit(branch.children[1 - first]);
    };
    visit(this.root);
    return best;
  }

  /** A triangle that the segment passes through, other than those that it ends on. */
  piercedBy(start: Point3, end: Point3): Corners | undefined {
    const { from, to } = boxAround([start, end]);
    const open = [this.root];
    for (let branch = open.pop(); branch; branch = open.pop()) {
      const { from: low, to: high } = branch;
      if (low.some((value, axis) => value > to[axis] || high[axis] < from[axis])) continue;
      open.push(...branch.children);
      for (const cell of branch.cells) {
        const corners = this.triangles[cell];
        if (!corners.includes(start) && !corners.includes(end) && pierces(start, end, corners)) return corners;
      }
    }
    return undefined;
  }
}
