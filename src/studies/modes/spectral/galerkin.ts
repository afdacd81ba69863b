import { abs, add, type Complex, divide, multiply, ONE, scale, sqrt, subtract } from "../../../numerics/complex";
import { aberthRoots } from "../../../numerics/complex-roots";
import { gaussRule } from "../../../numerics/quadrature";
import { innerProducts, pencilEigen, symmetricEigen } from "../../../numerics/real-dense";
import { column, dot, type RealMatrix, realZeros } from "../../../numerics/real-matrix";
import { cached, keyOf } from "../../cache";
import { axialPair } from "../dispersion";
import type { Setting, Span } from "./span";

/** The modes of the span with rigid walls, among polynomials, and their values on each wall times √(its radius). */
export interface RigidBasis {
  squares: Float64Array;
  inner: Float64Array;
  outer: Float64Array;
}

type Line = Pick<Span, "isRound" | "from" | "m" | "parity">;

const tracesOf = (vectors: RealMatrix, values: Float64Array): Float64Array =>
  values.map((_, j) => dot(column(vectors, j), values));

/** On Zernike's radial polynomials, which are orthogonal and whose stiffness is known. */
function discBasis(m: number, size: number): RigidBasis {
  const onWall = Float64Array.from({ length: size }, (_, j) => Math.sqrt(2 * (m + 2 * j + 1)));
  const stiffness = realZeros(size, size);
  stiffness.values.forEach((_, at) => {
    const [i, j] = [at % size, Math.floor(at / size)];
    const degree = m + 2 * Math.min(i, j);
    stiffness.values[at] = (onWall[i] * onWall[j] * (degree * (degree + 2) - m * m)) / 2;
  });
  const { values, vectors } = symmetricEigen(stiffness);
  return { squares: values, inner: new Float64Array(size), outer: tracesOf(vectors, onWall) };
}

/** On Legendre's polynomials; on those of one parity if the span is half of a channel. */
function lineBasis({ isRound, from, m, parity }: Line, size: number): RigidBasis {
  const degrees = Array.from({ length: size }, (_, j) => (parity ? 2 * j + Number(parity === "odd") : j));
  const top = degrees[size - 1];
  const { points, weights } = gaussRule(top + 8);
  const [values, gradients] = [realZeros(points.length, size), realZeros(2 * points.length, size)];
  points.forEach((t, row) => {
    const [s, stretch] = parity ? [t, 1] : [2 * t - 1, 2 / (1 - from)];
    const x = from + t * (1 - from);
    const root = Math.sqrt(weights[row] * (1 - from) * (isRound ? x : 1));
    const p = [1, s];
    const slopes = [0, 1];
    for (let n = 2; n <= top; n++) {
      p.push(((2 * n - 1) * s * p[n - 1] - (n - 1) * p[n - 2]) / n);
      slopes.push(slopes[n - 2] + (2 * n - 1) * p[n - 1]);
    }
    degrees.forEach((n, j) => {
      values.values[row + j * values.rows] = root * p[n];
      gradients.values[2 * row + j * gradients.rows] = root * stretch * slopes[n];
      gradients.values[2 * row + 1 + j * gradients.rows] = (root * m * p[n]) / x;
    });
  });
  const modes = pencilEigen(innerProducts(gradients, gradients), innerProducts(values, values));
  const atStart = Float64Array.from(degrees, (n) => (n % 2 ? -1 : 1) * (isRound ? Math.sqrt(from) : 1));
  return {
    squares: modes.values,
    inner: tracesOf(modes.vectors, atStart),
    outer: tracesOf(modes.vectors, new Float64Array(size).fill(1)),
  };
}

/** How many polynomials give a few digits of every mode whose transverse wavenumber is within `reach`. */
export function sizeFor({ isRound, from, m, shift }: Span, reach: number): number {
  const phase = Math.sqrt(Math.max(0, reach * reach - shift)) * (1 - from);
  const degree = phase + 3 * Math.cbrt(phase);
  const ring = Math.sqrt(m * (1 - from)) + Math.min(12, (1 - from) / Math.sqrt(from));
  const size =
    isRound && from === 0 ? Math.max(degree - m, Math.sqrt(m)) / 2 + 3 : degree / 2 + 4 + (isRound ? ring : 0);
  return 2 * Math.ceil(size / 2);
}

export function rigidBasis(span: Line, size: number): RigidBasis {
  const { isRound, from, m, parity } = span;
  return cached(
    keyOf("rigid span", isRound, from, m, parity, size),
    () => (isRound && from === 0 ? discBasis(m, size) : lineBasis(span, size)),
    () => 24 * size,
  );
}

/**
 * The walls change the diagonal rigid problem by a matrix of rank two, so the determinant is
 * Π(αj² − α²)·((1 − g₀S₀₀)(1 − g₁S₁₁) − g₀g₁S₀₁²), with Sab = Σ ta·tb/(αj² − α²) over the traces t and g = W²·give.
 * This is its logarithmic derivative, at a cost that is linear in the size.
 */
function determinantSlope(basis: RigidBasis, span: Span, setting: Setting): (re: number, im: number) => Complex {
  const { k, mach } = setting;
  const { squares, inner, outer } = basis;
  const weights = [outer.map((t) => t * t), inner.map((t) => t * t), inner.map((t, j) => t * outer[j])];
  const [poleRe, poleIm] = [new Float64Array(squares.length), new Float64Array(squares.length)];
  const sums = (weight: Float64Array, rate: Complex): [Complex, Complex] => {
    let re = 0;
    let im = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    for (let j = 0; j < weight.length; j++) {
      re += weight[j] * poleRe[j];
      im += weight[j] * poleIm[j];
      slopeRe += weight[j] * (poleRe[j] * poleRe[j] - poleIm[j] * poleIm[j]);
      slopeIm += 2 * weight[j] * poleRe[j] * poleIm[j];
    }
    return [[re, im], multiply(rate, [slopeRe, slopeIm])];
  };
  return (re, im) => {
    const w: Complex = [k[0] - mach * re, k[1] - mach * im];
    const wSquare = multiply(w, w);
    const rate: Complex = [-2 * (mach * w[0] + re), -2 * (mach * w[1] + im)];
    const squareRe = wSquare[0] - re * re + im * im - span.shift;
    const squareIm = wSquare[1] - 2 * re * im;
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0; j < squares.length; j++) {
      const x = squares[j] - squareRe;
      const inverse = 1 / (x * x + squareIm * squareIm);
      sumRe += poleRe[j] = x * inverse;
      sumIm += poleIm[j] = squareIm * inverse;
    }
    // W²·S and its derivative.
    const term = (index: number): [Complex, Complex] => {
      const sum = sums(weights[index], rate);
      return [multiply(wSquare, sum[0]), subtract(multiply(wSquare, sum[1]), multiply(scale(w, 2 * mach), sum[0]))];
    };
    const own = term(0);
    let value = subtract(ONE, multiply(setting.outer, own[0]));
    let fall = multiply(setting.outer, own[1]);
    if (span.inner !== undefined) {
      const [hub, cross] = [term(1), term(2)];
      const hubValue = subtract(ONE, multiply(setting.inner, hub[0]));
      const coupling = multiply(multiply(setting.inner, setting.outer), cross[0]);
      fall = add(multiply(fall, hubValue), multiply(value, multiply(setting.inner, hub[1])));
      fall = add(fall, scale(multiply(coupling, cross[1]), 2));
      value = subtract(multiply(value, hubValue), multiply(coupling, cross[0]));
    }
    return scale(add(divide(fall, value), multiply(rate, [sumRe, sumIm])), -1);
  };
}

/** Every root of the Galerkin problem in a uniform flow. `start` may be those of a nearby problem. */
export function galerkinRoots(basis: RigidBasis, span: Span, setting: Setting, start?: readonly Complex[]): Complex[] {
  const { k, mach } = setting;
  const squares = [...basis.squares];
  if (abs(setting.inner) + abs(setting.outer) === 0) {
    return squares.flatMap((square) => axialPair(k, mach, [square + span.shift, 0]));
  }
  const guesses =
    start ??
    squares.flatMap((square, j) => {
      const gap = Math.abs(square - squares[j > 0 ? j - 1 : 1]);
      const [forward, backward] = axialPair(k, mach, [square + span.shift + 0.1 * gap, 0.15 * gap]);
      return [forward, multiply(backward, [1, 0.001])];
    });
  return aberthRoots(determinantSlope(basis, span, setting), guesses, 1e-5);
}

/** Every α² of the Galerkin problem whose walls have these outward slopes over their pressures. */
export function galerkinSquares(
  basis: RigidBasis,
  span: Span,
  inner: Complex,
  outer: Complex,
  start?: readonly Complex[],
): Complex[] {
  // With k = 1 and no flow, W = 1 and α² = 1 − kx².
  const inAxial = determinantSlope(basis, span, { k: ONE, mach: 0, inner, outer });
  const slope = (re: number, im: number): Complex => {
    const kx = sqrt([1 - re, -im]);
    return divide(inAxial(kx[0], kx[1]), scale(kx, -2));
  };
  const guesses = start ?? Array.from(basis.squares, (square, j): Complex => [square + 0.3 + j, 0.5 + j]);
  return aberthRoots(slope, guesses, 1e-4);
}

/**
 * Roughly, the waves that cling to one wall as exp(−μ·distance), which polynomials resolve badly: the roots of
 * μ² = kx² + along − W² with μ = W²·give + bend (Rienstra 2003). Only those with Re μ > 0 are waves.
 */
export function surfaceRoots({ k, mach }: Setting, give: Complex, along: number, bend = 0): Complex[] {
  const slope = (re: number, im: number): Complex => {
    const kx: Complex = [re, im];
    const w = subtract(k, scale(kx, mach));
    const wSquare = multiply(w, w);
    const mu = add(multiply(wSquare, give), [bend, 0]);
    const value = subtract(add(multiply(mu, mu), wSquare), add(multiply(kx, kx), [along, 0]));
    const viaW = multiply(scale(w, -2 * mach), add(ONE, scale(multiply(mu, give), 2)));
    return divide(subtract(viaW, scale(kx, 2)), value);
  };
  const size = abs(k) + Math.sqrt(along) + 1;
  const guesses: Complex[] = [
    [size, -0.3 * size],
    [-size, 0.4 * size],
    [0.5 * size, 3 * size],
    [0.7 * size, -4 * size],
  ];
  return aberthRoots(slope, guesses.slice(0, mach === 0 ? 2 : 4), 1e-6).filter((kx) => abs(kx) < 200 * size);
}
