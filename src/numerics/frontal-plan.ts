import { type Front, minimumDegreeFronts } from "./minimum-degree";
import type { SparseMatrix } from "./sparse";

/** All that a multifrontal factorisation can know from the pattern alone. */
export interface FrontalPlan {
  readonly fronts: number;
  /**
   * For each front, children first: the numbers of its pivots, border unknowns, children and matrix entries; its
   * unknowns; the place of each border unknown in the parent; and for each entry its index and row + 2¹⁶·column.
   */
  readonly steps: Int32Array;
  /** The complex numbers that the factors and the work on them take if no pivot is put off. */
  readonly space: number;
}

const HEADER = 4;
/** Storing this many zeros costs less than passing a remainder from child to parent. */
const FREE_ZEROS = 24;

const sizeOf = (front: Front): number => front.pivots.length + front.border.length;

function requireSymmetric({ rows, rowStarts, columns }: SparseMatrix): void {
  const next = rowStarts.slice();
  for (let i = 0; i < rows; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      const j = columns[k];
      if (next[j] === rowStarts[j + 1] || columns[next[j]++] !== i) {
        throw new RangeError(`The pattern must be symmetric, but row and column ${j} or ${i} differ.`);
      }
    }
  }
}

function childrenFirst(roots: readonly Front[]): Front[] {
  const order: Front[] = [];
  const waiting = [...roots];
  for (let front = waiting.pop(); front; front = waiting.pop()) {
    order.push(front);
    for (const child of front.children) waiting.push(child);
  }
  return order.reverse();
}

/** Takes in the children that are nearly as wide as the front itself. */
function amalgamate(front: Front): void {
  front.children = front.children.flatMap((child) => {
    const zeros = child.pivots.length * (sizeOf(front) - child.border.length);
    if (zeros > FREE_ZEROS + child.border.length ** 2 / 32) return [child];
    for (const pivot of child.pivots) front.pivots.push(pivot);
    return child.children;
  });
}

function spaceFor(fronts: readonly Front[]): number {
  let held = 0;
  let peak = 0;
  for (const front of fronts) {
    const size = sizeOf(front);
    peak = Math.max(peak, held + size ** 2 + front.border.length ** 2 + size + 2 * HEADER);
    held += size ** 2 + size + HEADER;
    for (const child of front.children) held -= child.border.length ** 2;
  }
  return peak;
}

/** Each entry is added into the first front that eliminates its row or its column. */
export function planFronts(pattern: SparseMatrix, stages?: ArrayLike<number | undefined>): FrontalPlan {
  requireSymmetric(pattern);
  const { rows, rowStarts, columns } = pattern;
  const roots = minimumDegreeFronts(pattern, stages);
  childrenFirst(roots).forEach(amalgamate);
  const fronts = childrenFirst(roots);
  const length = fronts.reduce((sum, front) => sum + HEADER + sizeOf(front) + front.border.length, 0);
  const steps = new Int32Array(length + 2 * columns.length);

  const mirror = new Int32Array(columns.length);
  const next = rowStarts.slice();
  for (let k = 0; k < columns.length; k++) mirror[k] = next[columns[k]]++;

  const place = new Int32Array(rows);
  const placesInParent: number[] = [];
  let at = 0;
  for (const { pivots, border, children } of fronts) {
    const header = at;
    at += HEADER;
    for (const unknowns of [pivots, border]) {
      for (const unknown of unknowns) {
        place[unknown] = at - header - HEADER;
        steps[at++] = unknown;
      }
    }
    placesInParent.splice(placesInParent.length - children.length).forEach((start, c) => {
      children[c].border.forEach((unknown, k) => (steps[start + k] = place[unknown]));
    });
    placesInParent.push(at);
    const firstEntry = (at += border.length);
    for (const i of pivots) {
      for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        const column = place[columns[k]];
        if (column < 0) continue;
        steps[at++] = k;
        steps[at++] = place[i] | (column << 16);
        if (column < pivots.length) continue;
        steps[at++] = mirror[k];
        steps[at++] = column | (place[i] << 16);
      }
    }
    for (const i of pivots) place[i] = -1;
    steps.set([pivots.length, border.length, children.length, (at - firstEntry) / 2], header);
  }
  return { fronts: fronts.length, steps, space: spaceFor(fronts) };
}
