import { add, type Complex, divide, multiply, ONE, scale, subtract, ZERO } from "../../../numerics/complex";
import { type LogFunction, logOf } from "../../../numerics/complex-roots";
import { hyperbolic, setHyperbolic } from "../spectral/magnus";
import type { RadialProblem } from "./model";
import * as at from "./track";
import { hasAxis, type RadialTrack } from "./track";

/** All but kx that the equations depend on. The frequency, in rad/s, is complex while modes are being followed. */
export interface Tone {
  omega: Complex;
  order: number;
  walls: NonNullable<RadialProblem["walls"]>;
}

/** Real and imaginary parts of p and of q = r·ξr (ξr in a plane duct), and the logarithm of their common factor. */
export type Shot = Float64Array;

const { STRETCH, SPEED, ROTATION, DENSITY, SLOWNESS, CORIOLIS, BUOYANCY, EPICYCLE, WIDTH } = at;
const TWIST = Math.sqrt(3) / 12;

/**
 * One step of Magnus's fourth-order method, of signed length h, with the samples in ascending order. With
 * W = ω − kx·U − mΩ, the equations are dp/dt = d·p + a·q and dq/dt = b·p − d·q, where a = ρ(W² − K),
 * b = ((m² + r²kx²)/W² − r²/c²)/ρ and d = 2mΩ/W + Ω²r²/c². The reduced model has no d and no K.
 */
export function advance(shot: Shot, samples: Float64Array, first: number, h: number, tone: Tone, kx: Complex): void {
  const m = tone.order;
  const axialRe = kx[0] * kx[0] - kx[1] * kx[1];
  const axialIm = 2 * kx[0] * kx[1];
  const half = h / 2;
  const twist = TWIST * h * Math.abs(h);
  let aRe = 0;
  let aIm = 0;
  let bRe = 0;
  let bIm = 0;
  let dRe = 0;
  let dIm = 0;
  for (let i = first; i <= first + WIDTH; i += WIDTH) {
    const wRe = tone.omega[0] - kx[0] * samples[i + SPEED] - m * samples[i + ROTATION];
    const wIm = tone.omega[1] - kx[1] * samples[i + SPEED];
    const inverse = 1 / (wRe * wRe + wIm * wIm);
    const re = wRe * wRe - wIm * wIm;
    const im = 2 * wRe * wIm;
    const density = samples[i + DENSITY];
    const stretch = samples[i + STRETCH];
    const topRe = (m * m + stretch * axialRe) * inverse * inverse;
    const topIm = stretch * axialIm * inverse * inverse;
    const turn = 2 * m * samples[i + CORIOLIS] * inverse;
    const a0 = density * (re - samples[i + EPICYCLE]);
    const a1 = density * im;
    const b0 = (topRe * re + topIm * im - stretch * samples[i + SLOWNESS]) / density;
    const b1 = (topIm * re - topRe * im) / density;
    const d0 = turn * wRe + samples[i + BUOYANCY];
    const d1 = -turn * wIm;
    // At the second point these become the mean of the two matrices and their commutator; at the first, copies.
    const weight = i === first ? 1 : half;
    const nextARe = weight * (aRe + a0) + 2 * twist * (d0 * aRe - d1 * aIm - dRe * a0 + dIm * a1);
    const nextAIm = weight * (aIm + a1) + 2 * twist * (d0 * aIm + d1 * aRe - dRe * a1 - dIm * a0);
    const nextBRe = weight * (bRe + b0) + 2 * twist * (b0 * dRe - b1 * dIm - bRe * d0 + bIm * d1);
    const nextBIm = weight * (bIm + b1) + 2 * twist * (b0 * dIm + b1 * dRe - bRe * d1 - bIm * d0);
    dRe = weight * (dRe + d0) + twist * (a0 * bRe - a1 * bIm - aRe * b0 + aIm * b1);
    dIm = weight * (dIm + d1) + twist * (a0 * bIm + a1 * bRe - aRe * b1 - aIm * b0);
    aRe = nextARe;
    aIm = nextAIm;
    bRe = nextBRe;
    bIm = nextBIm;
  }
  setHyperbolic(dRe * dRe - dIm * dIm + aRe * bRe - aIm * bIm, 2 * dRe * dIm + aRe * bIm + aIm * bRe);
  const pRe = shot[0];
  const pIm = shot[1];
  const qRe = shot[2];
  const qIm = shot[3];
  const uRe = dRe * pRe - dIm * pIm + aRe * qRe - aIm * qIm;
  const uIm = dRe * pIm + dIm * pRe + aRe * qIm + aIm * qRe;
  const vRe = bRe * pRe - bIm * pIm - dRe * qRe + dIm * qIm;
  const vIm = bRe * pIm + bIm * pRe - dRe * qIm - dIm * qRe;
  shot[0] = hyperbolic[0] * pRe - hyperbolic[1] * pIm + hyperbolic[2] * uRe - hyperbolic[3] * uIm;
  shot[1] = hyperbolic[0] * pIm + hyperbolic[1] * pRe + hyperbolic[2] * uIm + hyperbolic[3] * uRe;
  shot[2] = hyperbolic[0] * qRe - hyperbolic[1] * qIm + hyperbolic[2] * vRe - hyperbolic[3] * vIm;
  shot[3] = hyperbolic[0] * qIm + hyperbolic[1] * qRe + hyperbolic[2] * vIm + hyperbolic[3] * vRe;
  const size = Math.abs(shot[0]) + Math.abs(shot[1]) + Math.abs(shot[2]) + Math.abs(shot[3]);
  if (size < 1e40) return;
  for (let i = 0; i < 4; i++) shot[i] /= size;
  shot[4] += Math.log(size);
}

/** The solution that is regular on the axis, where p goes as r^|m|. */
function nearAxis({ nodes, samples }: RadialTrack, { omega, order: m }: Tone, kx: Complex): [Complex, Complex] {
  const w = subtract(subtract(omega, scale(kx, samples[SPEED])), [m * samples[ROTATION], 0]);
  const stretch = Math.exp(2 * nodes[0]);
  const across = divide(add([m * m, 0], scale(multiply(kx, kx), stretch)), multiply(w, w));
  const b = scale(subtract(across, [stretch * samples[SLOWNESS], 0]), 1 / samples[DENSITY]);
  return [add([Math.abs(m) || 2, 0], divide([2 * m * samples[CORIOLIS], 0], w)), b];
}

/** The p, q and exponent that meet the condition at one end: the inner if `side` is −1. */
export function endOf(track: RadialTrack, tone: Tone, kx: Complex, side: 1 | -1): [Complex, Complex, number] {
  const { duct, gradients } = track;
  if (side < 0 && hasAxis(duct)) return [...nearAxis(track, tone, kx), 0];
  const [wall, radius] = side > 0 ? [tone.walls.outer, duct.outer] : [tone.walls.inner, duct.inner];
  if (!wall) return [ONE, ZERO, 0];
  const { displacement, pressure, exponent = 0 } = wall(kx);
  const radial = scale(displacement, side);
  // The wall moves through the mean pressure's gradient.
  return [
    subtract(pressure, scale(radial, gradients[side > 0 ? 1 : 0])),
    scale(radial, duct.isRound ? radius : 1),
    exponent,
  ];
}

const current: Shot = new Float64Array(5);

/** The dispersion relation. It is analytic wherever W does not vanish in the duct. */
export const radialRelation =
  (track: RadialTrack, tone: Tone): LogFunction =>
  (kx) => {
    const { nodes, samples } = track;
    const [p, q, exponent] = endOf(track, tone, kx, -1);
    current[0] = p[0];
    current[1] = p[1];
    current[2] = q[0];
    current[3] = q[1];
    current[4] = exponent;
    for (let i = 1; i < nodes.length; i++) {
      advance(current, samples, 2 * WIDTH * (i - 1), nodes[i] - nodes[i - 1], tone, kx);
    }
    const [wallP, wallQ, wallExponent] = endOf(track, tone, kx, 1);
    const miss = subtract(multiply([current[2], current[3]], wallP), multiply([current[0], current[1]], wallQ));
    return logOf(miss, current[4] + wallExponent);
  };
