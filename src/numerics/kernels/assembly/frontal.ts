// Multifrontal LU with threshold pivoting: Duff and Reid (1984), SIAM J. Sci. Stat. Comput. 5, 633-641.
// The factors grow from the bottom of one block of memory, and the stack of remainders from its top.
import { ENTRY, addMultiple, at, minus, plainProduct, plus, reciprocal, size, times } from "./complex";
import { multiplyLine, solveUnitLower, solveUpper, swapRows } from "./lu";
import { addProduct } from "./product";

const PANEL = 8;
const INDEX: usize = 4;
const HEADER: usize = 16;

/** Followed by the unknown of each row and of each column, the pivots' columns, and the rest of the pivots' rows. */
@unmanaged class Factor {
  order: i32;
  pivots: i32;
  /** How far back the factor before it starts. */
  back: usize;

  @inline get rows(): usize { return changetype<usize>(this) + HEADER; }
  @inline get cols(): usize { return this.rows + <usize>this.order * INDEX; }
  @inline get stride(): usize { return <usize>this.order * ENTRY; }
  @inline get lower(): usize { return this.rows + <usize>((this.order + 1) >> 1) * ENTRY; }
  @inline get upper(): usize { return this.lower + <usize>this.pivots * this.stride; }
  @inline get end(): usize { return this.upper + <usize>(this.pivots * (this.order - this.pivots)) * ENTRY; }
}

/** Followed by its square matrix, in which the pivots that were put off come first. */
@unmanaged class Remainder {
  factor: Factor;
  delayed: i32;
  placesInParent: usize;

  @inline get order(): i32 { return this.factor.order - this.factor.pivots; }
  @inline get entries(): usize { return changetype<usize>(this) + HEADER; }
  @inline get end(): usize { return this.entries + <usize>(this.order * this.order) * ENTRY; }
}

@inline function index(list: usize, k: i32): i32 { return load<i32>(list + <usize>k * INDEX); }

@inline function swapIndices(list: usize, i: i32, j: i32): void {
  const kept = index(list, i);
  store<i32>(list + <usize>i * INDEX, index(list, j));
  store<i32>(list + <usize>j * INDEX, kept);
}

/** The row, among those fully summed, of a pivot for column k that is large enough; or -1. */
@inline function choosePivot(column: usize, k: i32, summed: i32, order: i32, threshold: f64): i32 {
  let row = -1, largest = f64.MIN_NORMAL_VALUE;
  for (let i = k; i < summed; i++) {
    const candidate = size(v128.load(column + <usize>i * ENTRY));
    if (candidate > largest) {
      largest = candidate;
      row = i;
    }
  }
  for (let i = summed; i < order; i++) if (threshold * size(v128.load(column + <usize>i * ENTRY)) > largest) return -1;
  return row;
}

/** Applies pivots first to last - 1 to columns from to end - 1. */
function updateColumns(front: Factor, first: i32, last: i32, from: i32, end: i32): void {
  if (first == last || from == end) return;
  const a = front.lower, stride = front.stride, upper = at(a, stride, first, from);
  solveUnitLower(last - first, end - from, at(a, stride, first, first), upper, stride);
  addProduct(front.order - last, end - from, last - first, -1, at(a, stride, last, first), stride, upper, stride, at(a, stride, last, from), stride);
}

/** Eliminates as many of the first `summed` unknowns as is stable. A column that fails is tried again with the next panel. */
function eliminate(front: Factor, summed: i32, threshold: f64): void {
  const a = front.lower, stride = front.stride, order = front.order;
  let k = 0;
  for (let end = 0; end < summed; ) {
    end = min(end + PANEL, summed);
    const first = k;
    for (let untried = end; k < untried; ) {
      const column = at(a, stride, 0, k), row = choosePivot(column, k, summed, order, threshold);
      if (row < 0) {
        swapRows(order, ENTRY, column, at(a, stride, 0, --untried));
        swapIndices(front.cols, k, untried);
        continue;
      }
      if (row != k) {
        swapRows(order, stride, at(a, stride, k, 0), at(a, stride, row, 0));
        swapIndices(front.rows, k, row);
      }
      const diagonal = at(a, stride, k, k), inverse = reciprocal(v128.load(diagonal));
      v128.store(diagonal, inverse);
      multiplyLine(order - k - 1, ENTRY, diagonal + ENTRY, inverse);
      for (let j = k + 1; j < end; j++) {
        const top = at(a, stride, k, j);
        addMultiple(order - k - 1, top + ENTRY, f64x2.neg(v128.load(top)), diagonal + ENTRY);
      }
      k++;
    }
    updateColumns(front, first, k, end, summed);
  }
  updateColumns(front, 0, k, summed, order);
  front.pivots = k;
}

/** The child's delayed pivots go to `slot` and on; all of the front's own unknowns lie `shift` further than planned. */
function addRemainder(front: Factor, child: Remainder, slot: i32, shift: i32): void {
  const delayed = child.delayed, order = child.order, places = child.placesInParent;
  const skipped = <usize>child.factor.pivots * INDEX;
  memory.copy(front.rows + <usize>slot * INDEX, child.factor.rows + skipped, <usize>delayed * INDEX);
  memory.copy(front.cols + <usize>slot * INDEX, child.factor.cols + skipped, <usize>delayed * INDEX);
  for (let j = 0, from = child.entries; j < order; j++) {
    const column = at(front.lower, front.stride, 0, j < delayed ? slot + j : shift + index(places, j - delayed));
    for (let i = 0; i < delayed; i++, from += ENTRY) v128.store(column + <usize>(slot + i) * ENTRY, v128.load(from));
    for (let i = 0; i < order - delayed; i++, from += ENTRY) {
      const to = column + <usize>(shift + index(places, i)) * ENTRY;
      v128.store(to, plus(v128.load(to), v128.load(from)));
    }
  }
}

@inline function copyEntries(count: i32, to: usize, from: usize): void {
  for (const end = from + <usize>count * ENTRY; from < end; from += ENTRY, to += ENTRY) v128.store(to, v128.load(from));
}

/** Moves the remainder out of the front, and closes the gaps that it leaves. */
function splitOff(front: Factor, remainder: Remainder): void {
  const pivots = front.pivots, rest = front.order - pivots;
  for (let j = 0; j < rest; j++) {
    const column = at(front.upper, front.stride, 0, j);
    copyEntries(rest, remainder.entries + <usize>(j * rest) * ENTRY, column + <usize>pivots * ENTRY);
    copyEntries(pivots, front.upper + <usize>(j * pivots) * ENTRY, column);
  }
}

/** Follows the steps of a `FrontalPlan`. Returns the complex numbers that the factors fill, 0 if `space` is too small, -1 if singular. */
export function factorFronts(fronts: i32, steps: usize, values: usize, threshold: f64, factors: usize, space: i32): i32 {
  let top = factors, previous = factors, stack = factors + <usize>space * ENTRY;
  for (let f = 0; f < fronts; f++) {
    const own = index(steps, 0), border = index(steps, 1), children = index(steps, 2), entries = index(steps, 3);
    const unknowns = steps + HEADER, places = unknowns + <usize>(own + border) * INDEX;
    let delayed = 0;
    for (let c = 0, child = changetype<Remainder>(stack); c < children; c++, child = changetype<Remainder>(child.end)) {
      delayed += child.delayed;
    }
    const order = delayed + own + border;
    if (<i64>order * (order + 1) + 2 > <i64>((stack - top) / ENTRY)) return 0;
    const front = changetype<Factor>(top);
    front.order = order;
    front.back = top - previous;
    memory.copy(front.rows + <usize>delayed * INDEX, unknowns, places - unknowns);
    memory.copy(front.cols + <usize>delayed * INDEX, unknowns, places - unknowns);
    const stride = front.stride, planned = at(front.lower, stride, delayed, delayed), end = at(front.lower, stride, 0, order);
    memory.fill(front.lower, 0, end - front.lower);
    steps = places + <usize>border * INDEX;
    for (let e = 0; e < entries; e++, steps += 2 * INDEX) {
      v128.store(at(planned, stride, load<u16>(steps, 4), load<u16>(steps, 6)), v128.load(values + <usize>load<i32>(steps) * ENTRY));
    }
    for (let c = 0, slot = 0; c < children; c++) {
      const child = changetype<Remainder>(stack);
      addRemainder(front, child, slot, delayed);
      slot += child.delayed;
      stack = child.end;
    }

    eliminate(front, delayed + own, threshold);
    const rest = order - front.pivots;
    if (border > 0) {
      const bytes = HEADER + <usize>(rest * rest) * ENTRY;
      if (bytes > stack - end) return 0;
      const remainder = changetype<Remainder>((stack -= bytes));
      remainder.factor = front;
      remainder.delayed = rest - border;
      remainder.placesInParent = places;
      splitOff(front, remainder);
    } else if (rest > 0) return -1;
    previous = top;
    top = front.end;
  }
  return <i32>((top - factors) / ENTRY);
}

/** Copies the listed rows of x, which is stored row by row, into the columns of `work`. */
@inline function gather(list: usize, first: i32, end: i32, count: i32, x: usize, work: usize, stride: usize): void {
  for (let i = first; i < end; i++) {
    let from = x + <usize>(index(list, i) * count) * ENTRY;
    for (let j = 0; j < count; j++, from += ENTRY) v128.store(at(work, stride, i, j), v128.load(from));
  }
}

@inline function scatter(list: usize, end: i32, count: i32, x: usize, work: usize, stride: usize): void {
  for (let i = 0; i < end; i++) {
    let to = x + <usize>(index(list, i) * count) * ENTRY;
    for (let j = 0; j < count; j++, to += ENTRY) v128.store(to, v128.load(at(work, stride, i, j)));
  }
}

/** Solves for `count` right-hand sides b, which are lost. b and x are stored row by row; `work` is as large as either. */
export function solveFronts(fronts: i32, factors: usize, count: i32, b: usize, x: usize, work: usize): void {
  let front = changetype<Factor>(factors);
  for (let f = 0; f < fronts; f++) {
    if (f > 0) front = changetype<Factor>(front.end);
    const order = front.order, pivots = front.pivots, stride = front.stride, solved = <usize>pivots * ENTRY;
    gather(front.rows, 0, order, count, b, work, stride);
    solveUnitLower(pivots, count, front.lower, work, stride);
    addProduct(order - pivots, count, pivots, -1, front.lower + solved, stride, work, stride, work + solved, stride);
    scatter(front.rows, order, count, b, work, stride);
  }
  for (let f = 0; f < fronts; f++, front = changetype<Factor>(changetype<usize>(front) - front.back)) {
    const order = front.order, pivots = front.pivots, stride = front.stride, solved = <usize>pivots * ENTRY;
    gather(front.rows, 0, pivots, count, b, work, stride);
    gather(front.cols, pivots, order, count, x, work, stride);
    addProduct(pivots, count, order - pivots, -1, front.upper, solved, work + solved, stride, work, stride);
    solveUpper(pivots, count, front.lower, work, stride);
    scatter(front.cols, pivots, count, x, work, stride);
  }
}

/** As `solveFronts`, for the plain transpose of the matrix: first with Uᵀ, then with Lᵀ. */
export function solveFrontsTransposed(fronts: i32, factors: usize, count: i32, b: usize, x: usize, work: usize): void {
  let front = changetype<Factor>(factors);
  for (let f = 0; f < fronts; f++) {
    if (f > 0) front = changetype<Factor>(front.end);
    const order = front.order, pivots = front.pivots, stride = front.stride;
    gather(front.cols, 0, order, count, b, work, stride);
    for (let j = 0; j < count; j++) {
      const line = at(work, stride, 0, j);
      for (let k = 0; k < order; k++) {
        const column = k < pivots ? at(front.lower, stride, 0, k) : at(front.upper, <usize>pivots * ENTRY, 0, k - pivots);
        const to = line + <usize>k * ENTRY, rest = minus(v128.load(to), plainProduct(min(k, pivots), column, line));
        v128.store(to, k < pivots ? times(rest, v128.load(column + <usize>k * ENTRY)) : rest);
      }
    }
    scatter(front.cols, order, count, b, work, stride);
  }
  for (let f = 0; f < fronts; f++, front = changetype<Factor>(changetype<usize>(front) - front.back)) {
    const order = front.order, pivots = front.pivots, stride = front.stride;
    gather(front.cols, 0, pivots, count, b, work, stride);
    gather(front.rows, pivots, order, count, x, work, stride);
    for (let j = 0; j < count; j++) {
      for (let k = pivots - 1; k >= 0; k--) {
        const to = at(work, stride, k, j);
        v128.store(to, minus(v128.load(to), plainProduct(order - k - 1, at(front.lower, stride, k + 1, k), to + ENTRY)));
      }
    }
    scatter(front.rows, pivots, count, x, work, stride);
  }
}
