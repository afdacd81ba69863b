// Sorts the unknowns into nested boxes, and their pairs into near ones and blocks that have low rank.
import type { BoundarySpace } from "../contract";

/** The unknowns from `first` up to `end` in the tree's order. */
export interface Span {
  first: number;
  end: number;
}

interface Cluster extends Span {
  /** The least x, y and z, then the greatest, of the elements on which its functions live. */
  box: number[];
  /** The longest side of those. */
  coarsest: number;
  halves?: [Cluster, Cluster];
}

/** It stands for two blocks, one on each side of the diagonal. */
export interface FarPair {
  one: Span;
  other: Span;
  /** No point of one is farther than this from a point of the other. */
  reach: number;
  coarsest: number;
}

/** A leaf's block with itself, and on both sides of the diagonal with the `others`. */
export interface NearStrip {
  leaf: Span;
  others: Span[];
}

export interface Partition {
  /** The unknown at each place of the tree's order. */
  order: Int32Array;
  far: FarPair[];
  near: NearStrip[];
}

const LEAF = 80;
/** A block has low rank if the smaller box's diagonal is at most this many gaps. */
const MOST_SPREAD = 5;
/** A few points integrate an element well only from this many sides away. */
const LEAST_GAP = 1.2;

export const sizeOf = ({ first, end }: Span): number => end - first;

const EMPTY = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

function widen(box: number[], points: ArrayLike<number>, from: number, count: number): void {
  for (let i = 0; i < 3 * count; i++) {
    box[i % 3] = Math.min(box[i % 3], points[from + i]);
    box[3 + (i % 3)] = Math.max(box[3 + (i % 3)], points[from + i]);
  }
}

function treeOf({ size, nodes, dofs }: BoundarySpace, order: Int32Array): Cluster {
  const places = new Float64Array(3 * size);
  const supports = Array.from({ length: size }, (): number[] => []);
  dofs.forEach((dof, at) => {
    if (dof < 0) return;
    places.set(nodes.subarray(3 * at, 3 * at + 3), 3 * dof);
    supports[dof].push(18 * Math.floor(at / 6));
  });
  const distance = (a: number, b: number): number =>
    Math.hypot(nodes[a] - nodes[b], nodes[a + 1] - nodes[b + 1], nodes[a + 2] - nodes[b + 2]);

  const grow = (first: number, end: number): Cluster => {
    const [own, box] = [order.subarray(first, end), [...EMPTY]];
    if (own.length <= LEAF) {
      let coarsest = 0;
      for (const at of new Set(Array.from(own).flatMap((dof) => supports[dof]))) {
        widen(box, nodes, at, 6);
        coarsest = Math.max(coarsest, distance(at, at + 3), distance(at + 3, at + 6), distance(at + 6, at));
      }
      return { first, end, box, coarsest };
    }
    const bounds = [...EMPTY];
    for (const dof of own) widen(bounds, places, 3 * dof, 1);
    const sides = [0, 1, 2].map((axis) => bounds[3 + axis] - bounds[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    own.sort((a, b) => places[3 * a + axis] - places[3 * b + axis] || a - b);
    // Whole numbers of leaves on both sides keep the leaves of one size, however many unknowns there are.
    const leaves = Math.ceil(own.length / LEAF);
    const middle = first + Math.round((own.length * Math.floor(leaves / 2)) / leaves);
    const halves: [Cluster, Cluster] = [grow(first, middle), grow(middle, end)];
    for (const half of halves) widen(box, half.box, 0, 2);
    return { first, end, box, coarsest: Math.max(halves[0].coarsest, halves[1].coarsest), halves };
  };
  return grow(0, size);
}

const lengthOf = (along: (axis: number) => number): number => Math.hypot(along(0), along(1), along(2));
const diagonalOf = ({ box }: Cluster): number => lengthOf((axis) => box[3 + axis] - box[axis]);
const spanOf = ({ first, end }: Span): Span => ({ first, end });

/** An image in a mirror is never nearer than its source, so a mirror changes nothing here. */
export function partitionOf(space: BoundarySpace): Partition {
  const order = Int32Array.from({ length: space.size }, (_, i) => i);
  // Larger blocks would need much room while they are built, and would keep one worker long after the rest.
  const widest = Math.max(1000, space.size / 16);
  const far: FarPair[] = [];
  const near = new Map<Cluster, Span[]>();

  const visit = (a: Cluster, b: Cluster): void => {
    const gap = lengthOf((axis) => Math.max(0, a.box[axis] - b.box[3 + axis], b.box[axis] - a.box[3 + axis]));
    const coarsest = Math.max(a.coarsest, b.coarsest);
    const isApart = gap >= LEAST_GAP * coarsest && Math.min(diagonalOf(a), diagonalOf(b)) <= MOST_SPREAD * gap;
    if (isApart && Math.max(sizeOf(a), sizeOf(b)) <= widest) {
      const reach = lengthOf((axis) => Math.max(a.box[3 + axis] - b.box[axis], b.box[3 + axis] - a.box[axis]));
      far.push({ one: spanOf(a), other: spanOf(b), reach, coarsest });
    } else if (a.halves && (!b.halves || sizeOf(a) >= sizeOf(b))) for (const half of a.halves) visit(half, b);
    else if (b.halves) for (const half of b.halves) visit(a, half);
    else near.get(a)?.push(spanOf(b));
  };
  const visitWithin = (cluster: Cluster): void => {
    if (!cluster.halves) return void near.set(cluster, []);
    cluster.halves.forEach(visitWithin);
    visit(...cluster.halves);
  };
  visitWithin(treeOf(space, order));
  return { order, far, near: Array.from(near, ([leaf, others]) => ({ leaf: spanOf(leaf), others })) };
}
