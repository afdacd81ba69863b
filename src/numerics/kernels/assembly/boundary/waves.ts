// G = exp(−ikr)/(4πr) and E = −(1 + ikr)G/r² for a list of distances. Short loops let the processor overlap their steps.
import { lanewise, minus, plus } from "../complex";

/** A record serves two pairs of points: r², then five factors for the caller, then G twice and E twice. */
export const INVERSE: usize = 16, FACTORS: usize = 32, GREEN: usize = 112, SLOPE: usize = 144, RECORD: usize = 176;
/** Room for the two largest fixed rules against each other. */
export const RECORDS = memory.data(10368 * 176, 16);

export let kReal: f64 = 0, kImaginary: f64 = 0, kSize: f64 = 0;

/** Adding it rounds to a whole number, which is left in the lowest bits. */
const ROUNDER: f64 = 6755399441055744;

/** Taylor's coefficients over 4π, each in both lanes. They leave 1e-11 on the reduced ranges. */
const COSINE = memory.data(9 * 16, 16), SINE = memory.data(8 * 16, 16), EXPONENTIAL = memory.data(10 * 16, 16);

export function setWavenumber(real: f64, imaginary: f64): void {
  kReal = real;
  kImaginary = imaginary;
  useSeries(false);
  let term: f64 = 1;
  for (let n = 0; n < 17; n++, term /= n) {
    if (n < 10) v128.store(EXPONENTIAL + 16 * n, f64x2.splat(term));
    v128.store((n & 1 ? SINE : COSINE) + 16 * (n >> 1), f64x2.splat(((n & 2 ? -1.0 : 1.0) * term) / (4 * Math.PI)));
  }
}

@inline function linear(c: usize, x: v128): v128 { return plus(v128.load(c), lanewise(x, v128.load(c, 16))); }
@inline function cubic(c: usize, x: v128, x2: v128): v128 { return plus(linear(c, x), lanewise(x2, linear(c + 32, x))); }

/** Turns r² into r and 1/r. Points that coincide add nothing. */
export function takeRoots(end: usize): void {
  const one = f64x2.splat(1), tiny = f64x2.splat(1e-100);
  for (let at = RECORDS; at < end; at += RECORD) {
    const square = v128.load(at), r = f64x2.sqrt(square);
    v128.store(at, r);
    v128.store(at, v128.and(f64x2.div(one, r), f64x2.gt(square, tiny)), INVERSE);
  }
}

/** Leaves the phase, reduced to ±π/2, and the signed amplitude where G will go. */
@inline function reducePhases(end: usize): void {
  const turns = f64x2.splat(-kReal / Math.PI), rounder = f64x2.splat(ROUNDER), pi = f64x2.splat(Math.PI);
  for (let at = RECORDS; at < end; at += RECORD) {
    const phase = lanewise(turns, v128.load(at)), shifted = plus(phase, rounder);
    v128.store(at, lanewise(pi, minus(phase, minus(shifted, rounder))), GREEN);
    v128.store(at, v128.xor(v128.load(at, INVERSE), i64x2.shl(shifted, 63)), GREEN + 16);
  }
}

@inline function damp(end: usize): void {
  const rate = f64x2.splat(kImaginary / Math.LN2), rounder = f64x2.splat(ROUNDER + 1023), least = f64x2.splat(-500);
  const ln2 = f64x2.splat(Math.LN2);
  for (let at = RECORDS; at < end; at += RECORD) {
    const halvings = f64x2.pmax(lanewise(rate, v128.load(at)), least), shifted = plus(halvings, rounder);
    const x = lanewise(ln2, minus(halvings, minus(shifted, rounder))), x2 = lanewise(x, x), x4 = lanewise(x2, x2);
    const high = plus(cubic(EXPONENTIAL + 64, x, x2), lanewise(x4, linear(EXPONENTIAL + 128, x)));
    const amplitude = lanewise(v128.load(at, GREEN + 16), i64x2.shl(shifted, 52));
    v128.store(at, lanewise(amplitude, plus(cubic(EXPONENTIAL, x, x2), lanewise(x4, high))), GREEN + 16);
  }
}

@inline function storeTwo(at: usize, real: v128, imaginary: v128): void {
  v128.store(at, v128.shuffle<f64>(real, imaginary, 0, 2));
  v128.store(at, v128.shuffle<f64>(real, imaginary, 1, 3), 16);
}

let isSeries = false;

/** While it is on, the two parts of G and of E are their real factors of 1 and of k², and rules take no heed of k. */
export function useSeries(isOn: bool): void {
  isSeries = isOn;
  kSize = isOn ? 0 : sqrt(kReal * kReal + kImaginary * kImaginary);
}

function expand(end: usize): void {
  const whole = f64x2.splat(1 / (4 * Math.PI)), half = f64x2.splat(-1 / (8 * Math.PI));
  for (let at = RECORDS; at < end; at += RECORD) {
    const inverse = v128.load(at, INVERSE), green = lanewise(whole, inverse);
    storeTwo(at + GREEN, green, lanewise(half, v128.load(at)));
    storeTwo(at + SLOPE, f64x2.neg(lanewise(green, lanewise(inverse, inverse))), lanewise(half, inverse));
  }
}

/** Fills in G and E from r and 1/r. */
export function propagate(end: usize): void {
  if (isSeries) {
    expand(end);
    return;
  }
  reducePhases(end);
  if (kImaginary != 0) damp(end);
  for (let at = RECORDS; at < end; at += RECORD) {
    const t = v128.load(at, GREEN), amplitude = v128.load(at, GREEN + 16);
    const x = lanewise(t, t), x2 = lanewise(x, x), x4 = lanewise(x2, x2);
    const high = plus(cubic(COSINE + 64, x, x2), lanewise(x4, v128.load(COSINE + 128)));
    const sine = plus(cubic(SINE, x, x2), lanewise(x4, cubic(SINE + 64, x, x2)));
    v128.store(at, lanewise(amplitude, plus(cubic(COSINE, x, x2), lanewise(x4, high))), GREEN);
    v128.store(at, lanewise(lanewise(amplitude, t), sine), GREEN + 16);
  }
  const minusK = f64x2.splat(-kReal), growth = f64x2.splat(kImaginary);
  for (let at = RECORDS; at < end; at += RECORD) {
    const real = v128.load(at, GREEN), imaginary = v128.load(at, GREEN + 16), inverse = v128.load(at, INVERSE);
    const a = lanewise(inverse, minus(growth, inverse)), b = lanewise(inverse, minusK);
    storeTwo(at + GREEN, real, imaginary);
    storeTwo(at + SLOPE, minus(lanewise(a, real), lanewise(b, imaginary)), plus(lanewise(a, imaginary), lanewise(b, real)));
  }
}
