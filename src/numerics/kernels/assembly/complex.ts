// One complex number fills one v128, real part first. In every kernel matrices are column-major, and pointers,
// strides (between columns) and steps (between entries) count bytes.

export const ENTRY: usize = 16;

@inline export function re(x: v128): f64 { return f64x2.extract_lane(x, 0); }
@inline export function im(x: v128): f64 { return f64x2.extract_lane(x, 1); }
@inline export function pair(first: f64, second: f64): v128 { return f64x2.replace_lane(f64x2.splat(first), 1, second); }
@inline export function swapped(x: v128): v128 { return v128.shuffle<f64>(x, x, 1, 0); }
@inline export function plus(x: v128, y: v128): v128 { return f64x2.add(x, y); }
@inline export function minus(x: v128, y: v128): v128 { return f64x2.sub(x, y); }
@inline export function lanewise(x: v128, y: v128): v128 { return f64x2.mul(x, y); }
@inline export function scaled(x: v128, factor: f64): v128 { return f64x2.mul(x, f64x2.splat(factor)); }
@inline export function conjugate(x: v128): v128 { return pair(re(x), -im(x)); }
@inline export function laneSum(x: v128): f64 { return re(x) + im(x); }
@inline export function absSquared(x: v128): f64 { return laneSum(lanewise(x, x)); }

/** |re| + |im|: within a factor √2 of the modulus, with no root and no overflow. */
@inline export function size(x: v128): f64 { return laneSum(f64x2.abs(x)); }

@inline export function at(matrix: usize, stride: usize, row: i32, col: i32): usize {
  return matrix + <usize>col * stride + <usize>row * ENTRY;
}

/** A factor used many times is spread once: factor·x = realLanes·x + imaginaryLanes·swapped(x). */
@inline export function realLanes(factor: v128): v128 { return v128.shuffle<f64>(factor, factor, 0, 0); }
@inline export function imaginaryLanes(factor: v128): v128 { return pair(-im(factor), im(factor)); }
@inline export function spreadTimes(real: v128, imaginary: v128, x: v128): v128 {
  return plus(lanewise(real, x), lanewise(imaginary, swapped(x)));
}
@inline export function times(x: v128, y: v128): v128 { return spreadTimes(realLanes(x), imaginaryLanes(x), y); }

@inline export function reciprocal(x: v128): v128 {
  const shrink = 1 / size(x);
  const unit = scaled(x, shrink);
  return scaled(conjugate(unit), shrink / absSquared(unit));
}

@inline export function squareRoot(x: v128): v128 {
  const larger = sqrt((sqrt(absSquared(x)) + abs(re(x))) / 2);
  if (larger == 0) return f64x2.splat(0);
  const smaller = im(x) / (2 * larger);
  return re(x) >= 0 ? pair(larger, smaller) : pair(abs(smaller), copysign(larger, im(x)));
}

/** y += factor·x */
@inline export function addMultiple(count: i32, y: usize, factor: v128, x: usize): void {
  const real = realLanes(factor), imaginary = imaginaryLanes(factor);
  for (const end = x + <usize>count * ENTRY; x < end; x += ENTRY, y += ENTRY) {
    v128.store(y, plus(v128.load(y), spreadTimes(real, imaginary, v128.load(x))));
  }
}

/** Completes Σ conj(x)·y from the lanewise sums of x·y and swapped(x)·y. */
@inline export function conjugateSum(straight: v128, crossed: v128): v128 {
  return pair(laneSum(straight), im(crossed) - re(crossed));
}

/** Σ conj(x)·y */
@inline export function innerProduct(count: i32, x: usize, y: usize): v128 {
  let straight = f64x2.splat(0), crossed = straight;
  for (const end = x + <usize>count * ENTRY; x < end; x += ENTRY, y += ENTRY) {
    const left = v128.load(x), right = v128.load(y);
    straight = plus(straight, lanewise(left, right));
    crossed = plus(crossed, lanewise(swapped(left), right));
  }
  return conjugateSum(straight, crossed);
}

/** Σ x·y */
@inline export function plainProduct(count: i32, x: usize, y: usize): v128 {
  let straight = f64x2.splat(0), crossed = straight;
  for (const end = x + <usize>count * ENTRY; x < end; x += ENTRY, y += ENTRY) {
    const left = v128.load(x), right = v128.load(y);
    straight = plus(straight, lanewise(left, right));
    crossed = plus(crossed, lanewise(swapped(left), right));
  }
  return pair(re(straight) - im(straight), laneSum(crossed));
}

export function normSquared(count: i32, x: usize): f64 {
  let sum = f64x2.splat(0);
  for (const end = x + <usize>count * ENTRY; x < end; x += ENTRY) sum = plus(sum, lanewise(v128.load(x), v128.load(x)));
  return laneSum(sum);
}

export function scaleVector(count: i32, x: usize, factor: f64): void {
  for (const end = x + <usize>count * ENTRY; x < end; x += ENTRY) v128.store(x, scaled(v128.load(x), factor));
}

export function normalise(count: i32, x: usize): void {
  scaleToUnitRange(2 * count, x);
  scaleVector(count, x, 1 / sqrt(normSquared(count, x)));
}

/**
 * Divides `count` doubles by the power of two that brings the largest near 1, and returns that power.
 * Squares can then be summed with no care for overflow.
 */
export function scaleToUnitRange(count: i32, x: usize): f64 {
  const end = x + <usize>count * 8;
  let largest: f64 = f64.MIN_NORMAL_VALUE;
  for (let p = x; p < end; p += 8) if (abs(load<f64>(p)) > largest) largest = abs(load<f64>(p));
  const power = reinterpret<f64>(reinterpret<u64>(largest) & 0x7ff0000000000000);
  const shrink = 1 / power;
  for (let p = x; p < end; p += 8) store<f64>(p, load<f64>(p) * shrink);
  return power;
}

export function allFinite(count: i32, x: usize): bool {
  let probe = f64x2.splat(0);
  const end = x + <usize>count * 8;
  for (; x + 8 < end; x += 16) probe = v128.or(probe, minus(v128.load(x), v128.load(x)));
  return !v128.any_true(probe) && (x == end || isFinite(load<f64>(x)));
}
