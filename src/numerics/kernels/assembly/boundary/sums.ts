// The 6 × 6 integrals of one pair of elements, x on the first and y on the second.
import { lanewise, minus, plus } from "../complex";
import { AREA, both, dot, lane, MOST_POINTS, NORMAL, SET_STEP, SHAPES, WEIGHT } from "./elements";
import { FACTORS, GREEN, propagate, RECORD, RECORDS, SLOPE, takeRoots } from "./waves";

/**
 * The channels: ∫∫ G curl u · curl p (until `takeCurls`, ∫∫ G u p over the reference triangles), ∫∫ G (nx·ny) u p, K, K′
 * and S. Entry (a, b) of each is the complex number 6b + a.
 */
export const CURLS = 0, NORMALS = 1, DOUBLE = 2, ADJOINT = 3, SINGLE = 4, CHANNELS = 5;
export const CHANNEL: usize = 576;
export const SUMS = memory.data(5 * 576, 16);

/** For each channel and each function of y, the integral over y at every x. */
const INNER = memory.data(5 * 6 * 144 * 16, 16), HALF_CURLED = memory.data(5 * 18 * 16, 16);
const INNER_ROW: usize = 16 * MOST_POINTS;

/** A bit for each channel that is wanted. */
export let wanted = 0;
@inline export function want(channels: i32): void { wanted = channels; }
@inline export function isWanted(channel: i32): bool { return ((wanted >> channel) & 1) != 0; }

export function clearSums(): void {
  const zero = f64x2.splat(0);
  for (let at = SUMS; at < SUMS + CHANNEL * CHANNELS; at += 64) {
    v128.store(at, zero);
    v128.store(at, zero, 16);
    v128.store(at, zero, 32);
    v128.store(at, zero, 48);
  }
}

@inline function exchange(p: usize, q: usize): void {
  const kept = v128.load(p);
  v128.store(p, v128.load(q));
  v128.store(q, kept);
}

/** Makes the sums those of the same elements in the other order. */
export function swapSums(): void {
  for (let a: usize = 0; a < 6; a++) {
    for (let b: usize = 0; b < 6; b++) {
      const p = SUMS + 96 * b + 16 * a, q = SUMS + 96 * a + 16 * b;
      exchange(p + CHANNEL * DOUBLE, q + CHANNEL * ADJOINT);
      if (b >= a) continue;
      exchange(p, q);
      exchange(p + CHANNEL * NORMALS, q + CHANNEL * NORMALS);
      exchange(p + CHANNEL * SINGLE, q + CHANNEL * SINGLE);
    }
  }
}

@inline function dotOne(x: v128, y: v128, z: v128, vector: usize): v128 {
  return plus(plus(lanewise(x, both(vector)), lanewise(y, both(vector + 16))), lanewise(z, both(vector + 32)));
}

/** Fills the records for `count` points of `xs` from `first` on. Each has `each` points y, `step` after the last one's. */
export function evaluateKernels(xs: usize, first: i32, count: i32, ys: usize, each: i32, step: usize): void {
  let at = RECORDS;
  for (let i = first; i < first + count; i++, ys += step) {
    const x = lane(xs, SET_STEP, i);
    for (let y = ys, end = ys + <usize>(each >> 1) * SET_STEP; y < end; y += SET_STEP, at += RECORD) {
      const dx = minus(v128.load(y), both(x)), dy = minus(v128.load(y, 16), both(x + 16));
      const dz = minus(v128.load(y, 32), both(x + 32));
      const xArea = both(x + AREA), yArea = v128.load(y, AREA);
      v128.store(at, plus(plus(lanewise(dx, dx), lanewise(dy, dy)), lanewise(dz, dz)));
      v128.store(at, lanewise(both(x + WEIGHT), v128.load(y, WEIGHT)), FACTORS);
      v128.store(at, dot(both(x + NORMAL), both(x + NORMAL + 16), both(x + NORMAL + 32), y + NORMAL), FACTORS + 16);
      v128.store(at, lanewise(xArea, dot(dx, dy, dz, y + NORMAL)), FACTORS + 32);
      v128.store(at, f64x2.neg(lanewise(yArea, dotOne(dx, dy, dz, x + NORMAL))), FACTORS + 48);
      v128.store(at, lanewise(xArea, yArea), FACTORS + 64);
    }
  }
  takeRoots(at);
  propagate(at);
}

@inline function withTwo(sum: v128, first: v128, second: v128, shape: usize): v128 {
  return plus(sum, plus(lanewise(first, both(shape)), lanewise(second, both(shape + 8))));
}

/** Integrates the records of `evaluateKernels` over y. */
export function sumOverY(channels: i32, first: i32, count: i32, ys: usize, each: i32, step: usize): void {
  const zero = f64x2.splat(0), span = <usize>(each >> 1) * SET_STEP;
  for (let channel = 0; channel < CHANNELS; channel++) {
    if (((channels >> channel) & 1) == 0) continue;
    let kernel = RECORDS + (channel == DOUBLE || channel == ADJOINT ? SLOPE : GREEN), factor = RECORDS + FACTORS + 16 * channel;
    let to = INNER + 6 * INNER_ROW * channel + 16 * first;
    for (let i = 0, start = ys + SHAPES; i < count; i++, start += step, to += 16) {
      let s0 = zero, s1 = zero, s2 = zero, s3 = zero, s4 = zero, s5 = zero;
      for (let y = start, end = start + span; y < end; y += SET_STEP, kernel += RECORD, factor += RECORD) {
        const p = lanewise(v128.load(kernel), both(factor)), q = lanewise(v128.load(kernel, 16), both(factor + 8));
        s0 = withTwo(s0, p, q, y);
        s1 = withTwo(s1, p, q, y + 16);
        s2 = withTwo(s2, p, q, y + 32);
        s3 = withTwo(s3, p, q, y + 48);
        s4 = withTwo(s4, p, q, y + 64);
        s5 = withTwo(s5, p, q, y + 80);
      }
      v128.store(to, s0);
      v128.store(to, s1, INNER_ROW);
      v128.store(to, s2, 2 * INNER_ROW);
      v128.store(to, s3, 3 * INNER_ROW);
      v128.store(to, s4, 4 * INNER_ROW);
      v128.store(to, s5, 5 * INNER_ROW);
    }
  }
}

/** Integrates the results of `sumOverY` over x, and adds them to the sums. */
export function sumOverX(channels: i32, xs: usize, count: i32): void {
  const end = xs + SHAPES + <usize>((count + 1) >> 1) * SET_STEP;
  if (count & 1) for (let row = 0; row < 6 * CHANNELS; row++) v128.store(INNER + INNER_ROW * row + 16 * count, f64x2.splat(0));
  for (let channel = 0; channel < CHANNELS; channel++) {
    if (((channels >> channel) & 1) == 0) continue;
    for (let row = 6 * channel; row < 6 * channel + 6; row++) {
      const to = SUMS + 96 * row;
      let s0 = v128.load(to), s1 = v128.load(to, 16), s2 = v128.load(to, 32);
      let s3 = v128.load(to, 48), s4 = v128.load(to, 64), s5 = v128.load(to, 80);
      for (let x = xs + SHAPES, from = INNER + INNER_ROW * row; x < end; x += SET_STEP, from += 32) {
        const p = v128.load(from), q = v128.load(from, 16);
        s0 = withTwo(s0, p, q, x);
        s1 = withTwo(s1, p, q, x + 16);
        s2 = withTwo(s2, p, q, x + 32);
        s3 = withTwo(s3, p, q, x + 48);
        s4 = withTwo(s4, p, q, x + 64);
        s5 = withTwo(s5, p, q, x + 80);
      }
      v128.store(to, s0);
      v128.store(to, s1, 16);
      v128.store(to, s2, 32);
      v128.store(to, s3, 48);
      v128.store(to, s4, 64);
      v128.store(to, s5, 80);
    }
  }
}

/** Adds the integrals by a rule in which each x has its own points y, or with a `step` of 0 the same ones. */
export function addFans(xs: usize, count: i32, ys: usize, each: i32, step: usize): void {
  evaluateKernels(xs, 0, count, ys, each, step);
  sumOverY(wanted, 0, count, ys, each, step);
  sumOverX(wanted, xs, count);
}

@inline function withCurl(sum: v128, value: v128, curl: usize): v128 { return plus(sum, lanewise(value, both(curl))); }

/** Turns G between the six nodes or points of each element into the integrals of G curl u · curl p. */
export function takeCurls(xCurls: usize, yCurls: usize): void {
  const zero = f64x2.splat(0);
  for (let axis: usize = 0, to = HALF_CURLED; axis < 3; axis++) {
    for (let a: usize = 0; a < 6; a++, to += 16) {
      let s0 = zero, s1 = zero, s2 = zero, s3 = zero, s4 = zero;
      for (let from = SUMS + 16 * a, curl = yCurls + 240 * axis; from < SUMS + CHANNEL; from += 192, curl += 80) {
        const p = v128.load(from), q = v128.load(from, 96);
        s0 = withCurl(withCurl(s0, p, curl), q, curl + 40);
        s1 = withCurl(withCurl(s1, p, curl + 8), q, curl + 48);
        s2 = withCurl(withCurl(s2, p, curl + 16), q, curl + 56);
        s3 = withCurl(withCurl(s3, p, curl + 24), q, curl + 64);
        s4 = withCurl(withCurl(s4, p, curl + 32), q, curl + 72);
      }
      v128.store(to, s0);
      v128.store(to, s1, 288);
      v128.store(to, s2, 576);
      v128.store(to, s3, 864);
      v128.store(to, s4, 1152);
    }
  }
  for (let to = SUMS, from = HALF_CURLED; to < SUMS + 480; to += 96) {
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero, s4 = zero;
    for (let curl = xCurls; curl < xCurls + 720; curl += 80, from += 32) {
      const p = v128.load(from), q = v128.load(from, 16);
      s0 = withCurl(withCurl(s0, p, curl), q, curl + 40);
      s1 = withCurl(withCurl(s1, p, curl + 8), q, curl + 48);
      s2 = withCurl(withCurl(s2, p, curl + 16), q, curl + 56);
      s3 = withCurl(withCurl(s3, p, curl + 24), q, curl + 64);
      s4 = withCurl(withCurl(s4, p, curl + 32), q, curl + 72);
    }
    v128.store(to, s0);
    v128.store(to, s1, 16);
    v128.store(to, s2, 32);
    v128.store(to, s3, 48);
    v128.store(to, s4, 64);
    v128.store(to, f64x2.neg(plus(plus(plus(s0, s1), plus(s2, s3)), s4)), 80);
  }
  for (let at = SUMS; at < SUMS + 96; at += 16) {
    const four = plus(plus(v128.load(at), v128.load(at, 96)), plus(v128.load(at, 192), v128.load(at, 288)));
    v128.store(at, f64x2.neg(plus(four, v128.load(at, 384))), 480);
  }
}
