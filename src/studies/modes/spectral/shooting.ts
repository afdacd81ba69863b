import { add, type Complex, divide, exp, multiply, ONE, scale, subtract, ZERO } from "../../../numerics/complex";
import { type LogFunction, logOf } from "../../../numerics/complex-roots";
import { convected } from "../dispersion";
import type { Profile } from "../fields";
import { layerEdgeOf, profileAcross } from "../profile";
import { squareOn } from "./closed-form";
import { GAUSS, hyperbolic, setHyperbolic } from "./magnus";
import { hasInnerWall, type Setting, type Span } from "./span";

/**
 * Steps along a span, in t = ln x if it is round and in x if not. With q = (dp/dt)/W², Pridmore-Brown's equation is
 * dp/dt = W²q, dq/dt = ((m² + s·(shift + kx²))/W² − s)·p, where s is x² or 1. It needs no slope of the profile.
 */
export interface Track {
  span: Span;
  nodes: number[];
  /** At each step's two Gauss points: s, and the speed over its peak. */
  stretches: number[];
  speeds: number[];
  /** Of the speed over the section. */
  mean: number;
}

/** The first step from a wall where the profile's slope is infinite. */
const THINNEST = 1e-8;

function speedOn(span: Span, profile: Profile): (x: number) => number {
  const { isRound, from, length, parity } = span;
  const speed = profileAcross(profile, isRound, parity ? -length : from * length, length);
  return (x) => speed(x * length);
}

/** Graded towards the walls and the axis, with nodes at the middle and at a layer's edge, where a profile may have a kink. */
function coarseNodes(span: Span, profile: Profile, reach: number): number[] {
  const { isRound, from, m, length } = span;
  const longest = Math.min((1 - from) / 8, 1 / reach);
  const edge = (layerEdgeOf(profile) ?? Infinity) / length;
  const nearWall = (distance: number): number => {
    if (profile.type === "boundary-layer")
      return Math.min((0.02 * profile.thickness) / length, 0.002) + 0.45 * distance;
    if (edge < Infinity) return distance < 0.999 * edge ? Math.min(edge / 6, 0.02 * edge + 0.6 * distance) : distance;
    if (profile.type === "polynomial") return (0.02 * (1 - from)) / Math.max(10, profile.exponent) + 0.45 * distance;
    return profile.type === "power-law" ? THINNEST + distance : 0.002 * (1 - from) + 0.6 * distance;
  };
  const march = (wall: number, end: number): number[] => {
    const nodes = [wall];
    const stops = edge < 0.999 * Math.abs(end - wall) ? [wall + Math.sign(end - wall) * edge, end] : [end];
    let x = wall;
    for (const stop of stops) {
      for (; x !== stop; nodes.push(x)) {
        const step = Math.min(longest, nearWall(Math.abs(x - wall)), isRound ? 0.5 * x : Infinity);
        x = Math.abs(stop - x) < 1.2 * step ? stop : x + Math.sign(stop - x) * step;
      }
    }
    return nodes;
  };
  if (hasInnerWall(span))
    return [
      ...march(from, (1 + from) / 2),
      ...march(1, (1 + from) / 2)
        .reverse()
        .slice(1),
    ];
  // Inside this radius the pressure is too small for an error in its start to matter.
  const start = isRound ? Math.max(0.004 / reach, Math.min(0.9, m / reach) * Math.exp(-14 / m)) : 0;
  return march(1, start).reverse();
}

/** Each level halves the steps, which divides the error by 16. */
export function trackOf(span: Span, profile: Profile, reach: number, level: number): Track {
  const coarse = coarseNodes(span, profile, Math.max(1, reach)).map((x) => (span.isRound ? Math.log(x) : x));
  const parts = 2 ** level;
  const nodes = coarse.flatMap((t, i) =>
    i === 0 ? [t] : Array.from({ length: parts }, (_, j) => t - ((t - coarse[i - 1]) * (parts - 1 - j)) / parts),
  );
  const speed = speedOn(span, profile);
  // Areas are doubled here. The core round the axis, which the steps leave out, moves at the peak speed.
  let area = span.isRound && span.from === 0 ? Math.exp(2 * nodes[0]) : 0;
  const track: Track = { span, nodes, stretches: [], speeds: [], mean: area };
  for (let i = 1; i < nodes.length; i++) {
    for (const fraction of GAUSS) {
      const t = nodes[i - 1] + fraction * (nodes[i] - nodes[i - 1]);
      const [x, stretch] = span.isRound ? [Math.exp(t), Math.exp(2 * t)] : [t, 1];
      track.stretches.push(stretch);
      track.speeds.push(speed(x));
      area += stretch * (nodes[i] - nodes[i - 1]);
      track.mean += stretch * (nodes[i] - nodes[i - 1]) * speed(x);
    }
  }
  track.mean /= area;
  return track;
}

/** p and q where the track starts. */
function startOf({ span, nodes, speeds }: Track, setting: Setting, kx: Complex): [Complex, Complex] {
  if (span.parity === "odd") return [ZERO, ONE];
  if (!span.isRound || span.from > 0) return [ONE, scale(setting.inner, span.isRound ? -span.from : -1)];
  const mach = setting.mach * speeds[0];
  const w = convected(setting.k, mach, kx);
  const bend = scale(squareOn(span, { ...setting, mach }, kx), Math.exp(2 * nodes[0]) / (2 * span.m + 2));
  return [ONE, divide(subtract([span.m, 0], bend), multiply(w, w))];
}

/**
 * Carries p and q from one end to the other by Magnus's fourth-order method, and gives the logarithm of what the outer
 * wall's condition misses. `record` receives log p at each node after the first.
 */
function shoot(track: Track, setting: Setting, kx: Complex, way: 1 | -1, record?: Complex[]): Complex {
  const { span, nodes, stretches, speeds } = track;
  const [kRe, kIm] = setting.k;
  const [flowRe, flowIm] = scale(kx, setting.mach);
  const [axialRe, axialIm] = add(multiply(kx, kx), [span.shift, 0]);
  let [[pRe, pIm], [qRe, qIm]] = way > 0 ? startOf(track, setting, kx) : [ONE, setting.outer];
  let exponent = 0;
  for (let count = 1; count < nodes.length; count++) {
    const step = way > 0 ? count - 1 : nodes.length - 1 - count;
    const h = nodes[step + 1] - nodes[step];
    // Sums of the coefficients a = W² and b over both Gauss points, and their commutator d.
    let [aRe, aIm, bRe, bIm, dRe, dIm] = [0, 0, 0, 0, 0, 0];
    for (let at = 2 * step; at < 2 * step + 2; at++) {
      const wRe = kRe - speeds[at] * flowRe;
      const wIm = kIm - speeds[at] * flowIm;
      const re = wRe * wRe - wIm * wIm;
      const im = 2 * wRe * wIm;
      const inverse = 1 / (re * re + im * im);
      const topRe = (span.m * span.m + stretches[at] * axialRe) * inverse;
      const topIm = stretches[at] * axialIm * inverse;
      const otherRe = topRe * re + topIm * im - stretches[at];
      const otherIm = topIm * re - topRe * im;
      dRe = re * bRe - im * bIm - aRe * otherRe + aIm * otherIm;
      dIm = re * bIm + im * bRe - aRe * otherIm - aIm * otherRe;
      aRe += re;
      aIm += im;
      bRe += otherRe;
      bIm += otherIm;
    }
    const half = (way * h) / 2;
    const twist = (way * h * h * Math.sqrt(3)) / 12;
    setHyperbolic(
      twist * twist * (dRe * dRe - dIm * dIm) + half * half * (aRe * bRe - aIm * bIm),
      twist * twist * 2 * dRe * dIm + half * half * (aRe * bIm + aIm * bRe),
    );
    const uRe = twist * (dRe * pRe - dIm * pIm) + half * (aRe * qRe - aIm * qIm);
    const uIm = twist * (dRe * pIm + dIm * pRe) + half * (aRe * qIm + aIm * qRe);
    const vRe = half * (bRe * pRe - bIm * pIm) - twist * (dRe * qRe - dIm * qIm);
    const vIm = half * (bRe * pIm + bIm * pRe) - twist * (dRe * qIm + dIm * qRe);
    const p = hyperbolic[0] * pRe - hyperbolic[1] * pIm + hyperbolic[2] * uRe - hyperbolic[3] * uIm;
    const q = hyperbolic[0] * qRe - hyperbolic[1] * qIm + hyperbolic[2] * vRe - hyperbolic[3] * vIm;
    pIm = hyperbolic[0] * pIm + hyperbolic[1] * pRe + hyperbolic[2] * uIm + hyperbolic[3] * uRe;
    qIm = hyperbolic[0] * qIm + hyperbolic[1] * qRe + hyperbolic[2] * vIm + hyperbolic[3] * vRe;
    pRe = p;
    qRe = q;
    const size = Math.abs(pRe) + Math.abs(pIm) + Math.abs(qRe) + Math.abs(qIm);
    if (size > 1e40) {
      pRe /= size;
      pIm /= size;
      qRe /= size;
      qIm /= size;
      exponent += Math.log(size);
    }
    record?.push(logOf([pRe, pIm], exponent));
  }
  return logOf(subtract([qRe, qIm], multiply(setting.outer, [pRe, pIm])), exponent);
}

/** The dispersion relation, where `setting.mach` is the peak. It is analytic off the continuous spectrum. */
export const shearedRelation =
  (track: Track, setting: Setting): LogFunction =>
  (kx) =>
    shoot(track, setting, kx, 1);

/** A mode's pressure along the span. Shots from both ends meet where it is greatest, as each is sound only as it grows. */
export function shearedShape(track: Track, setting: Setting, kx: Complex): (x: number) => Complex {
  const { span, nodes } = track;
  const [outward, inward] = [[logOf(startOf(track, setting, kx)[0])], [ZERO]];
  shoot(track, setting, kx, 1, outward);
  shoot(track, setting, kx, -1, inward);
  inward.reverse();
  const sizes = outward.map(([size], i) => size + inward[i][0]);
  const joint = sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
  const values = nodes.map((_, i) => {
    const shot = i < joint ? outward : inward;
    return exp(subtract(shot[i], shot[joint]));
  });
  return (x) => {
    const t = span.isRound ? Math.log(x) : x;
    if (t <= nodes[0]) return span.m > 0 && span.from === 0 ? ZERO : values[0];
    const next = nodes.findIndex((node, i) => node >= t || i === nodes.length - 1);
    const fraction = (t - nodes[next - 1]) / (nodes[next] - nodes[next - 1]);
    return add(scale(values[next - 1], 1 - fraction), scale(values[next], fraction));
  };
}
