import { ENTRY, addMultiple, at, imaginaryLanes, minus, realLanes, reciprocal, size, spreadTimes } from "./complex";
import { addProduct } from "./product";

/** Wider problems are halved, so that nearly all the work is done by the matrix product. */
const LEAF = 4;

@inline function evenHalf(n: i32): i32 { return ((n >> 1) + 1) & ~1; }

/** y -= factor·x along two rows of `cols` entries. */
@inline function subtractRow(cols: i32, stride: usize, y: usize, factor: v128, x: usize): void {
  const real = realLanes(factor), imaginary = imaginaryLanes(factor);
  for (let j = 0; j < cols; j++, x += stride, y += stride) {
    v128.store(y, minus(v128.load(y), spreadTimes(real, imaginary, v128.load(x))));
  }
}

@inline export function multiplyLine(count: i32, step: usize, x: usize, factor: v128): void {
  const real = realLanes(factor), imaginary = imaginaryLanes(factor);
  for (let j = 0; j < count; j++, x += step) v128.store(x, spreadTimes(real, imaginary, v128.load(x)));
}

export function solveUnitLower(n: i32, cols: i32, l: usize, b: usize, stride: usize): void {
  if (n > LEAF) {
    const half = evenHalf(n), rest = at(b, stride, half, 0);
    solveUnitLower(half, cols, l, b, stride);
    addProduct(n - half, cols, half, -1, at(l, stride, half, 0), stride, b, stride, rest, stride);
    solveUnitLower(n - half, cols, at(l, stride, half, half), rest, stride);
    return;
  }
  for (let k = 0; k < n; k++) {
    for (let i = k + 1; i < n; i++) {
      subtractRow(cols, stride, at(b, stride, i, 0), v128.load(at(l, stride, i, k)), at(b, stride, k, 0));
    }
  }
}

/** The diagonal of u holds the reciprocals of the pivots. */
export function solveUpper(n: i32, cols: i32, u: usize, b: usize, stride: usize): void {
  if (n > LEAF) {
    const half = evenHalf(n), rest = at(b, stride, half, 0);
    solveUpper(n - half, cols, at(u, stride, half, half), rest, stride);
    addProduct(half, cols, n - half, -1, at(u, stride, 0, half), stride, rest, stride, b, stride);
    solveUpper(half, cols, u, b, stride);
    return;
  }
  for (let k = n - 1; k >= 0; k--) {
    const row = at(b, stride, k, 0);
    multiplyLine(cols, stride, row, v128.load(at(u, stride, k, k)));
    for (let i = 0; i < k; i++) subtractRow(cols, stride, at(b, stride, i, 0), v128.load(at(u, stride, i, k)), row);
  }
}

@inline export function swapRows(cols: i32, stride: usize, x: usize, y: usize): void {
  for (let j = 0; j < cols; j++, x += stride, y += stride) {
    const kept = v128.load(x);
    v128.store(x, v128.load(y));
    v128.store(y, kept);
  }
}

/** Factors columns first to end - 1. Rows are swapped across all `cols` columns, and listed at `pivots` unless it is 0. */
function factorColumns(n: i32, cols: i32, a: usize, first: i32, end: i32, pivots: usize): bool {
  const stride = <usize>n * ENTRY;
  if (end - first > LEAF) {
    const half = evenHalf(end - first), middle = first + half, upper = at(a, stride, first, middle);
    if (!factorColumns(n, cols, a, first, middle, pivots)) return false;
    solveUnitLower(half, end - middle, at(a, stride, first, first), upper, stride);
    addProduct(n - middle, end - middle, half, -1, at(a, stride, middle, first), stride, upper, stride, at(a, stride, middle, middle), stride);
    return factorColumns(n, cols, a, middle, end, pivots);
  }
  for (let k = first; k < end; k++) {
    let pivot = k, largest: f64 = 0;
    for (let i = k; i < n; i++) {
      const candidate = size(v128.load(at(a, stride, i, k)));
      if (candidate > largest) {
        largest = candidate;
        pivot = i;
      }
    }
    if (largest < f64.MIN_NORMAL_VALUE || !isFinite(largest)) return false;
    if (pivots) store<f64>(pivots + <usize>k * 8, pivot);
    if (pivot != k) swapRows(cols, stride, at(a, stride, k, 0), at(a, stride, pivot, 0));
    const diagonal = at(a, stride, k, k), inverse = reciprocal(v128.load(diagonal));
    v128.store(diagonal, inverse);
    multiplyLine(n - k - 1, ENTRY, diagonal + ENTRY, inverse);
    for (let j = k + 1; j < end; j++) {
      const top = at(a, stride, k, j);
      addMultiple(n - k - 1, top + ENTRY, f64x2.neg(v128.load(top)), diagonal + ENTRY);
    }
  }
  return true;
}

/** Turns the n × (n + count) matrix [A B] into [LU A⁻¹B]. False if A is singular. */
export function solveAugmented(n: i32, count: i32, a: usize): bool {
  const stride = <usize>n * ENTRY, b = at(a, stride, 0, n);
  if (!factorColumns(n, n + count, a, 0, n, 0)) return false;
  solveUnitLower(n, count, a, b, stride);
  solveUpper(n, count, a, b, stride);
  return true;
}

/** Factors a tall panel of a larger matrix. The pivots' rows are written as doubles. False if it is singular. */
export function factorPanel(rows: i32, width: i32, panel: usize, pivots: usize): bool {
  return factorColumns(rows, width, panel, 0, width, pivots);
}

/** Does to the rows × cols matrix b what `factorPanel` did to the panel: its swaps, and then its eliminations. */
export function forwardPanel(rows: i32, width: i32, panel: usize, pivots: usize, cols: i32, b: usize): void {
  const stride = <usize>rows * ENTRY;
  for (let j = 0; j < cols; j++) {
    for (let k = 0; k < width; k++) {
      swapRows(1, stride, at(b, stride, k, j), at(b, stride, <i32>load<f64>(pivots + <usize>k * 8), j));
    }
  }
  solveUnitLower(width, cols, panel, b, stride);
  addProduct(rows - width, cols, width, -1, at(panel, stride, width, 0), stride, b, stride, at(b, stride, width, 0), stride);
}

/** Back substitution with columns of U, which end on the diagonal, in the first `rows` rows of b. */
export function backwardPanel(rows: i32, width: i32, panel: usize, cols: i32, b: usize): void {
  const stride = <usize>rows * ENTRY, above = rows - width, last = at(b, stride, above, 0);
  solveUpper(width, cols, at(panel, stride, above, 0), last, stride);
  addProduct(above, cols, width, -1, panel, stride, last, stride, b, stride);
}
