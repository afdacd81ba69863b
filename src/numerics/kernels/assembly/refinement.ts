// Scaling and iterative refinement round the multifrontal solver. The matrix is in compressed rows.
import { ENTRY, lanewise, minus, pair, plus, scaleVector, scaled, size, swapped, times } from "./complex";
import { solveFronts, solveFrontsTransposed } from "./frontal";

const MOST_REFINEMENTS = 6;

@inline function index(list: usize, k: i32): i32 { return load<i32>(list + <usize>k * 4); }
@inline function real(list: usize, k: i32): f64 { return load<f64>(list + <usize>k * 8); }
@inline function entry(list: usize, k: i32): v128 { return v128.load(list + <usize>k * ENTRY); }

/**
 * Scales the columns by the root of the size of the matching row, which evens out the basis functions, and then each row
 * to a largest entry of 1. Writes the factors.
 */
export function equilibrate(n: i32, starts: usize, columns: usize, values: usize, rowScales: usize, colScales: usize): void {
  for (let i = 0; i < n; i++) {
    let largest: f64 = 0;
    for (let k = index(starts, i), end = index(starts, i + 1); k < end; k++) {
      const candidate = size(entry(values, k));
      if (candidate > largest) largest = candidate;
    }
    store<f64>(colScales + <usize>i * 8, largest > 0 ? 1 / sqrt(largest) : 1);
  }
  for (let i = 0; i < n; i++) {
    const first = index(starts, i), end = index(starts, i + 1);
    let largest: f64 = 0;
    for (let k = first; k < end; k++) {
      const value = scaled(entry(values, k), real(colScales, index(columns, k)));
      v128.store(values + <usize>k * ENTRY, value);
      if (size(value) > largest) largest = size(value);
    }
    const factor = largest > 0 ? 1 / largest : 1;
    store<f64>(rowScales + <usize>i * 8, factor);
    scaleVector(end - first, values + <usize>first * ENTRY, factor);
  }
}

/** r -= a·x for `count` columns, stored row by row. */
function subtractProduct(n: i32, starts: usize, columns: usize, values: usize, count: i32, x: usize, r: usize): void {
  const signs = pair(-1, 1);
  for (let i = 0; i < n; i++) {
    const first = index(starts, i), end = index(starts, i + 1);
    for (let j = 0; j < count; j += 2) {
      // With an odd count, the last pair's second sum is of the entries that follow, and is dropped.
      let r0 = f64x2.splat(0), i0 = r0, r1 = r0, i1 = r0;
      for (let k = first; k < end; k++) {
        const from = x + <usize>(index(columns, k) * count + j) * ENTRY, value = values + <usize>k * ENTRY;
        const byReal = v128.load64_splat(value), byImaginary = v128.load64_splat(value, 8);
        const left = v128.load(from), right = v128.load(from, 16);
        r0 = plus(r0, lanewise(left, byReal));
        i0 = plus(i0, lanewise(left, byImaginary));
        r1 = plus(r1, lanewise(right, byReal));
        i1 = plus(i1, lanewise(right, byImaginary));
      }
      const to = r + <usize>(i * count + j) * ENTRY;
      v128.store(to, minus(v128.load(to), plus(r0, lanewise(swapped(i0), signs))));
      if (j + 1 < count) v128.store(to, minus(v128.load(to, 16), plus(r1, lanewise(swapped(i1), signs))), 16);
    }
  }
}

/** r -= aᵀ·x, stored likewise. */
function subtractTransposed(n: i32, starts: usize, columns: usize, values: usize, count: i32, x: usize, r: usize): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < count; j++) {
      const factor = entry(x, i * count + j);
      for (let k = index(starts, i), end = index(starts, i + 1); k < end; k++) {
        const to = r + <usize>(index(columns, k) * count + j) * ENTRY;
        v128.store(to, minus(v128.load(to), times(factor, entry(values, k))));
      }
    }
  }
}

function substitute(isTransposed: bool, fronts: i32, factors: usize, count: i32, b: usize, x: usize, work: usize): void {
  if (isTransposed) solveFrontsTransposed(fronts, factors, count, b, x, work);
  else solveFronts(fronts, factors, count, b, x, work);
}

/** The 1-norm of column j, which is NaN if any entry is. */
function columnNorm(n: i32, count: i32, x: usize, j: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < n; i++) sum += size(entry(x, i * count + j));
  return sum;
}

/**
 * Overwrites `count` columns of `rhs` with the solutions, refined until each residual is below `tolerance` times the size of
 * the solution and right-hand side. Returns the most by which a solution exceeds its right-hand side, or infinity on failure.
 * `work` holds five times as much as `rhs`.
 */
export function solveRefined(
  n: i32, starts: usize, columns: usize, values: usize, rowScales: usize, colScales: usize,
  fronts: i32, factors: usize, tolerance: f64, count: i32, rhs: usize, work: usize, isTransposed: bool,
): f64 {
  const before = isTransposed ? colScales : rowScales, after = isTransposed ? rowScales : colScales;
  const bytes = <usize>(n * count) * ENTRY, b = work, x = b + bytes, r = x + bytes, step = r + bytes;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < count; j++) v128.store(b + <usize>(i * count + j) * ENTRY, scaled(entry(rhs, i + j * n), real(before, i)));
  }
  memory.copy(r, b, bytes);
  substitute(isTransposed, fronts, factors, count, r, x, step + bytes);
  for (let pass = 0; pass <= MOST_REFINEMENTS; pass++) {
    memory.copy(r, b, bytes);
    if (isTransposed) subtractTransposed(n, starts, columns, values, count, x, r);
    else subtractProduct(n, starts, columns, values, count, x, r);
    let converged = true, growth: f64 = 0;
    for (let j = 0; j < count; j++) {
      const given = columnNorm(n, count, b, j), found = columnNorm(n, count, x, j);
      if (!(columnNorm(n, count, r, j) <= tolerance * (given + found))) converged = false;
      if (given > 0) growth = max(growth, found / given);
    }
    if (converged) {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < count; j++) v128.store(rhs + <usize>(i + j * n) * ENTRY, scaled(entry(x, i * count + j), real(after, i)));
      }
      return growth;
    }
    substitute(isTransposed, fronts, factors, count, r, step, step + bytes);
    for (let k: usize = 0; k < bytes; k += ENTRY) v128.store(x + k, plus(v128.load(x + k), v128.load(step + k)));
  }
  return Infinity;
}
