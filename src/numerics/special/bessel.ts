import { abs, add, type Complex, conjugate, divide, exp, multiply, ONE, scale, sqrt, subtract, ZERO } from "../complex";
import { NumericalError } from "../numerical-error";

/**
 * J = j·exp(exponent) and H⁽¹⁾ = h·exp(−exponent), and likewise their derivatives. The exponent keeps them in range
 * at high orders and far from the real axis.
 */
export interface ScaledCylinder {
  j: Complex;
  jSlope: Complex;
  h: Complex;
  hSlope: Complex;
  exponent: number;
}

const EULER = 0.5772156649015329;
const SERIES_RADIUS = 2;
const STEP = 0.25;
const NODES = Float64Array.from({ length: 27 }, (_, i) => (i * STEP) ** 2);
const WEIGHTS = NODES.map((square, i) => (i === 0 ? 1 : 2) * STEP * Math.exp(-square));
const HUGE = 1e60;
const FAR_ABOVE = 20;

/** exp(w)·K₀(w) and exp(w)·K₁(w) by their power series (DLMF 10.31). */
function macdonaldBySeries(w: Complex): [Complex, Complex] {
  const quarterSquare = scale(multiply(w, w), 0.25);
  const logarithm: Complex = [Math.log(Math.hypot(...w) / 2) + EULER, Math.atan2(w[1], w[0])];
  // Σt, Σt·H, Σt/k and Σt·(H + 1/2k)/k, for the terms t and the harmonic numbers H.
  const sums = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let k = 1, re = 1, im = 0, harmonic = 0; Math.abs(re) + Math.abs(im) > 1e-19; k++) {
    for (let i = 0; i < 4; i++) {
      const weight = i === 0 ? 1 : i === 1 ? harmonic : i === 2 ? 1 / k : (harmonic + 0.5 / k) / k;
      sums[2 * i] += weight * re;
      sums[2 * i + 1] += weight * im;
    }
    harmonic += 1 / k;
    const next = (re * quarterSquare[0] - im * quarterSquare[1]) / (k * k);
    im = (re * quarterSquare[1] + im * quarterSquare[0]) / (k * k);
    re = next;
  }
  const zeroth = subtract([sums[2], sums[3]], multiply(logarithm, [sums[0], sums[1]]));
  const first = subtract(multiply(logarithm, [sums[4], sums[5]]), [sums[6], sums[7]]);
  const growth = exp(w);
  return [multiply(growth, zeroth), multiply(growth, add(divide(ONE, w), multiply(scale(w, 0.5), first)))];
}

/** The same by the trapezoidal rule on DLMF 10.32.8, whose integrand is a Gaussian times a smooth root. */
function macdonaldByQuadrature(w: Complex): [Complex, Complex] {
  const inverse = divide([0.5, 0], w);
  // Far out the root's branch points recede, and every other node is enough.
  const stride = abs(w) > 40 ? 2 : 1;
  let [re0, im0, re1, im1] = [0, 0, 0, 0];
  for (let i = 0; i < NODES.length; i += stride) {
    const x = 1 + NODES[i] * inverse[0];
    const y = NODES[i] * inverse[1];
    const size = Math.sqrt(x * x + y * y);
    const re = Math.sqrt((size + x) / 2);
    const im = y / (2 * re);
    re0 += (WEIGHTS[i] * re) / size;
    im0 -= (WEIGHTS[i] * im) / size;
    re1 += 2 * WEIGHTS[i] * NODES[i] * re;
    im1 += 2 * WEIGHTS[i] * NODES[i] * im;
  }
  const factor = scale(sqrt(inverse), stride);
  return [multiply(factor, [re0, im0]), multiply(factor, [re1, im1])];
}

/** Steps C(ν ± 1) = (2ν/z)·C(ν) − C(ν ∓ 1) from order `from` to `to`. Gives C(to), the one before, and a log scale. */
function recur(from: number, to: number, z: Complex, at: Complex, before: Complex): [Complex, Complex, number] {
  const twice = divide([2, 0], z);
  const step = to > from ? 1 : -1;
  let re = at[0];
  let im = at[1];
  let lastRe = before[0];
  let lastIm = before[1];
  let exponent = 0;
  for (let order = from; order !== to; order += step) {
    const nextRe = order * (twice[0] * re - twice[1] * im) - lastRe;
    const nextIm = order * (twice[0] * im + twice[1] * re) - lastIm;
    lastRe = re;
    lastIm = im;
    re = nextRe;
    im = nextIm;
    const size = Math.abs(re) + Math.abs(im);
    if (size < HUGE) continue;
    re /= size;
    im /= size;
    lastRe /= size;
    lastIm /= size;
    exponent += Math.log(size);
  }
  return [[re, im], [lastRe, lastIm], exponent];
}

/** An order from which recurring downwards forgets its start to rounding. */
function startingOrder(order: number, z: Complex): number {
  const size = abs(z);
  const offAxis = Math.sqrt(order * order + (45 * size * size) / Math.abs(z[1])) + 12;
  return Math.ceil(offAxis < size ? offAxis : Math.max(order, size) + 14 + 7.5 * Math.cbrt(size));
}

/** Hankel's expansions (DLMF 10.17), so far above the real axis that J is half of H⁽²⁾. */
function cylinderFarAbove(order: number, z: Complex): ScaledCylinder {
  const inverse = divide([0, 0.125], z);
  // The sums of the even and of the odd terms, then the same with each term times k + ½, for the slopes.
  const sums = [1, 0, 0, 0, 0.5, 0, 0, 0];
  for (let k = 1, re = 1, im = 0; k < 40 && Math.abs(re) + Math.abs(im) > 1e-16; k++) {
    const factor = (4 * order * order - (2 * k - 1) ** 2) / k;
    const next = factor * (re * inverse[0] - im * inverse[1]);
    im = factor * (re * inverse[1] + im * inverse[0]);
    re = next;
    const at = 2 * (k % 2);
    sums[at] += re;
    sums[at + 1] += im;
    sums[at + 4] += (k + 0.5) * re;
    sums[at + 5] += (k + 0.5) * im;
  }
  const size = sqrt(divide([2 / Math.PI, 0], z));
  const phase = multiply(exp([0, z[0]]), exp([0, (-Math.PI / 4) * (2 * (order % 4) + 1)]));
  const wave = (sign: number, factor: Complex): [Complex, Complex] => {
    const sum: Complex = [sums[0] + sign * sums[2], sums[1] + sign * sums[3]];
    const weighted = divide([sums[4] + sign * sums[6], sums[5] + sign * sums[7]], z);
    return [multiply(factor, sum), multiply(factor, subtract(multiply([0, sign], sum), weighted))];
  };
  const [h, hSlope] = wave(1, multiply(size, phase));
  const [j, jSlope] = wave(-1, multiply(size, scale(conjugate(phase), 0.5)));
  return { j, jSlope, h, hSlope, exponent: z[1] };
}

/**
 * For a whole order ≥ 0 and z ≠ 0 with Im z ≥ 0. H⁽¹⁾ is recurred upwards and J downwards, each its stable way, and
 * their Wronskian gives J its scale.
 */
export function scaledCylinder(order: number, z: Complex): ScaledCylinder {
  if (z[1] > FAR_ABOVE && abs(z) > (order * order) / 4) return cylinderFarAbove(order, z);
  const w: Complex = [z[1], -z[0]];
  const [k0, k1] = abs(w) < SERIES_RADIUS ? macdonaldBySeries(w) : macdonaldByQuadrature(w);
  const phase = scale(exp([0, z[0]]), -2 / Math.PI);
  const [h0, h1] = [multiply(phase, [-k0[1], k0[0]]), multiply(phase, k1)];
  const [hNext, h, growth] = recur(1, order + 1, z, h1, h0);
  const [u, uNext] = recur(startingOrder(order, z), order, z, ONE, ZERO);
  const factor = divide([0, 2 / Math.PI], multiply(z, subtract(multiply(uNext, h), multiply(u, hNext))));
  const j = multiply(factor, u);
  const ratio = divide([order, 0], z);
  return {
    j,
    jSlope: subtract(multiply(ratio, j), multiply(factor, uNext)),
    h,
    hSlope: subtract(multiply(ratio, h), hNext),
    exponent: z[1] - growth,
  };
}

/** J, and the Hankel function that decays on z's side of the real axis. */
function pairAt(order: number, z: Complex): { j: Complex; h: Complex; side: number } {
  if (z[0] === 0 && z[1] === 0) throw new NumericalError("This Bessel function is infinite at 0.");
  const { j, h, exponent } = scaledCylinder(Math.abs(order), [z[0], Math.abs(z[1])]);
  const sign = order < 0 && order % 2 ? -1 : 1;
  const restore = (value: Complex, power: number): Complex => {
    const half = Math.exp(power / 2);
    return scale(scale(z[1] < 0 ? conjugate(value) : value, sign * half), half);
  };
  return { j: restore(j, exponent), h: restore(h, -exponent), side: z[1] < 0 ? -1 : 1 };
}

/** Orders are whole numbers of either sign, here and below. */
export function besselJ(order: number, z: Complex): Complex {
  if (z[0] === 0 && z[1] === 0) return order === 0 ? ONE : ZERO;
  return pairAt(order, z).j;
}

/** Cut along the negative real axis, where it takes the value from above, as the Hankel functions do. */
export function besselY(order: number, z: Complex): Complex {
  const { j, h, side } = pairAt(order, z);
  return multiply([0, -side], subtract(h, j));
}

/** J + iY. */
export function hankel1(order: number, z: Complex): Complex {
  const { j, h, side } = pairAt(order, z);
  return side > 0 ? h : subtract(scale(j, 2), h);
}

/** J − iY: the outgoing wave with exp(+iωt). */
export function hankel2(order: number, z: Complex): Complex {
  const { j, h, side } = pairAt(order, z);
  return side < 0 ? h : subtract(scale(j, 2), h);
}
