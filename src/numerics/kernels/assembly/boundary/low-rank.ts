// Matrices held as u·vᵀ, with plain transposes.
import { ENTRY, addMultiple, at, imaginaryLanes, innerProduct, lanewise, laneSum, normSquared, pair, plainProduct, plus, re, im, realLanes, scaleVector, spreadTimes, swapped } from "../complex";

function swapColumns(rows: i32, a: usize, first: i32, second: i32): void {
  const stride = <usize>rows * ENTRY;
  for (let x = at(a, stride, 0, first), y = at(a, stride, 0, second), end = x + stride; x < end; x += ENTRY, y += ENTRY) {
    const kept = v128.load(x);
    v128.store(x, v128.load(y));
    v128.store(y, kept);
  }
}

/**
 * Makes the columns of a orthonormal, largest first, and changes b so that a·bᵀ stays as it is. It stops once the
 * columns left hold less than `tolerance` of a's norm, and returns how many it kept. `sizes` has room for `rank` doubles.
 */
function orthonormalise(rank: i32, aRows: i32, a: usize, bRows: i32, b: usize, tolerance: f64, sizes: usize): i32 {
  const aStride = <usize>aRows * ENTRY, bStride = <usize>bRows * ENTRY;
  let whole: f64 = 0;
  for (let j = 0; j < rank; j++) {
    const size = normSquared(aRows, at(a, aStride, 0, j));
    store<f64>(sizes + <usize>j * 8, size);
    whole += size;
  }
  for (let k = 0; k < rank; k++) {
    let rest: f64 = 0, pivot = k;
    for (let j = k; j < rank; j++) {
      rest += load<f64>(sizes + <usize>j * 8);
      if (load<f64>(sizes + <usize>j * 8) > load<f64>(sizes + <usize>pivot * 8)) pivot = j;
    }
    if (rest <= tolerance * tolerance * whole) return k;
    swapColumns(aRows, a, k, pivot);
    swapColumns(bRows, b, k, pivot);
    store<f64>(sizes + <usize>pivot * 8, load<f64>(sizes + <usize>k * 8));
    const unit = at(a, aStride, 0, k), partner = at(b, bStride, 0, k), norm = sqrt(normSquared(aRows, unit));
    if (norm == 0) return k;
    scaleVector(aRows, unit, 1 / norm);
    scaleVector(bRows, partner, norm);
    for (let j = k + 1; j < rank; j++) {
      const along = innerProduct(aRows, unit, at(a, aStride, 0, j));
      addMultiple(aRows, at(a, aStride, 0, j), f64x2.neg(along), unit);
      addMultiple(bRows, partner, along, at(b, bStride, 0, j));
      store<f64>(sizes + <usize>j * 8, load<f64>(sizes + <usize>j * 8) - laneSum(lanewise(along, along)));
    }
  }
  return rank;
}

/** Lowers the rank of u·vᵀ as far as the relative tolerance allows, and returns it. The columns of v end orthonormal. */
export function recompress(rank: i32, rows: i32, u: usize, cols: i32, v: usize, tolerance: f64, work: usize): i32 {
  return orthonormalise(orthonormalise(rank, rows, u, cols, v, 1e-7, work), cols, v, rows, u, tolerance, work);
}

/** y += u·vᵀ·x. */
export function addFactored(rank: i32, rows: i32, u: usize, cols: i32, v: usize, x: usize, y: usize): void {
  for (let k = 0; k < rank; k++) addMultiple(rows, y, plainProduct(cols, at(v, <usize>cols * ENTRY, 0, k), x), at(u, <usize>rows * ENTRY, 0, k));
}

@inline function loadSingle(entry: usize): v128 { return f64x2.promote_low_f32x4(v128.load64_zero(entry)); }

/** y += a·x, where a is in single precision. The sums are not, so the product is linear to the last digits. */
export function addSingleColumns(rows: i32, cols: i32, a: usize, x: usize, y: usize): void {
  const stride = <usize>rows * 8, end = y + <usize>rows * ENTRY, turn = pair(-1, 1);
  for (; cols > 3; cols -= 4, a += 4 * stride, x += 4 * ENTRY) {
    const r0 = v128.load64_splat(x), i0 = v128.load64_splat(x, 8), r1 = v128.load64_splat(x, 16), i1 = v128.load64_splat(x, 24);
    const r2 = v128.load64_splat(x, 32), i2 = v128.load64_splat(x, 40), r3 = v128.load64_splat(x, 48), i3 = v128.load64_splat(x, 56);
    for (let to = y, from = a; to < end; to += ENTRY, from += 8) {
      const a0 = loadSingle(from), a1 = loadSingle(from + stride), a2 = loadSingle(from + 2 * stride), a3 = loadSingle(from + 3 * stride);
      const byReal = plus(plus(lanewise(a0, r0), lanewise(a1, r1)), plus(lanewise(a2, r2), lanewise(a3, r3)));
      const byImaginary = plus(plus(lanewise(a0, i0), lanewise(a1, i1)), plus(lanewise(a2, i2), lanewise(a3, i3)));
      v128.store(to, plus(plus(v128.load(to), byReal), lanewise(swapped(byImaginary), turn)));
    }
  }
  for (; cols > 0; cols--, x += ENTRY) {
    const real = realLanes(v128.load(x)), imaginary = imaginaryLanes(v128.load(x));
    for (let to = y; to < end; to += ENTRY, a += 8) v128.store(to, plus(v128.load(to), spreadTimes(real, imaginary, loadSingle(a))));
  }
}

/** y += u·vᵀ·x, where v follows u, both in single precision. `work` has room for `rank` entries. */
export function addLowRank(rows: i32, cols: i32, rank: i32, u: usize, x: usize, y: usize, work: usize): void {
  const end = x + <usize>cols * ENTRY;
  for (let k = 0, v = u + <usize>(rows * rank) * 8; k < rank; k++) {
    let byReal = f64x2.splat(0), byImaginary = byReal;
    for (let from = x; from < end; from += ENTRY, v += 8) {
      const value = loadSingle(v);
      byReal = plus(byReal, lanewise(value, v128.load64_splat(from)));
      byImaginary = plus(byImaginary, lanewise(value, v128.load64_splat(from, 8)));
    }
    v128.store(work + <usize>k * ENTRY, pair(re(byReal) - im(byImaginary), im(byReal) + re(byImaginary)));
  }
  addSingleColumns(rows, rank, u, work, y);
}
