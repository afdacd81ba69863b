// The poles, branch points and acoustic zeros of the kernel, among which the contour must find its way.
import { abs, add, type Complex, divide, multiply, scale, sqrt, subtract } from "../../../numerics/complex";
import { logOf, secantRoot } from "../../../numerics/complex-roots";
import type { EndMode, Stream } from "../end";
import { determinant, type Jet, kernel } from "./kernel";

export interface Singularity {
  at: Complex;
  /** 1 if it runs downstream, so that the contour passes above it, and −1 if upstream. */
  side: number;
}

/** The wavenumber that parts a stream's outgoing waves from its returning ones. */
export const centreOf = ({ velocity, soundSpeed }: Stream, ka: number): number =>
  (-ka * velocity) / (soundSpeed ** 2 - velocity ** 2);

/** Roughly, the poles of the first wave that creeps round the outside of the pipe: a zero of H⁽²⁾′ (DLMF 10.21.40). */
function creepingPoles({ m, ka, outside }: Jet): Singularity[] {
  if (m === 0) return [];
  const alpha: Complex = [m - 0.404 * Math.cbrt(m), 0.7 * Math.cbrt(m)];
  const squeeze = 1 - outside.velocity ** 2;
  const root = sqrt(subtract([ka * ka, 0], scale(multiply(alpha, alpha), squeeze)));
  return [1, -1].map((side) => ({ at: add([centreOf(outside, ka), 0], scale(root, side / squeeze)), side }));
}

export const polesAndBranchPoints = (jet: Jet, modes: readonly EndMode[]): Singularity[] => [
  ...creepingPoles(jet),
  { at: [jet.ka / (1 + jet.outside.velocity), 0], side: 1 },
  { at: [-jet.ka / (1 - jet.outside.velocity), 0], side: -1 },
  ...modes.flatMap(({ outgoing, returning }) => [
    { at: outgoing, side: 1 },
    { at: returning, side: -1 },
  ]),
];

/** The acoustic zero nearest to a guess, if it lies within `reach`. */
export function zeroNear(jet: Jet, guess: Complex, reach: number): Singularity | undefined {
  const { ka } = jet;
  const relation = (s: Complex): Complex => logOf(determinant(kernel(jet, s)));
  const at = secantRoot(relation, guess, { unit: reach, stride: reach / 2, iterations: 16 })?.at;
  if (!at || abs(subtract(at, guess)) > 2 * reach) return undefined;
  if (Math.abs(at[1]) > 1e-8 * ka) return { at, side: -Math.sign(at[1]) };
  // A real zero runs the way of its group velocity.
  const nudge = 1e-9 * ka;
  const centre = determinant(kernel(jet, at));
  const alongS = subtract(determinant(kernel(jet, [at[0], at[1] + nudge])), centre);
  const alongW = subtract(determinant(kernel(jet, at, [ka, nudge])), centre);
  return { at: [at[0], 0], side: divide(scale(alongW, -1), alongS)[0] > 0 ? 1 : -1 };
}

export const isKnown = (known: readonly Singularity[], { at }: Singularity): boolean =>
  known.some((other) => abs(subtract(other.at, at)) < 1e-9 * abs(at));

/**
 * The zeros on and near the real axis where waves of both directions may mingle: those trapped in a fast jet, and
 * those that leak slowly out of it.
 */
export function guidedZeros(jet: Jet, known: readonly Singularity[], samples: number): Singularity[] {
  const { ka, outside, ducts } = jet;
  const centres = [outside, ...ducts].map((stream) => centreOf(stream, ka));
  const [from, to] = [1.3 * Math.min(...centres) - 0.1 * ka, Math.max(...centres) + 0.1 * ka];
  const real = known.filter(({ at }) => at[1] === 0).map(({ at }) => at[0]);
  const stops = [from, ...[...real, ...centres].filter((s) => s > from && s < to), to].sort((a, b) => a - b);
  const found: Singularity[] = [];
  for (let i = 1; i < stops.length; i++) {
    const width = stops[i] - stops[i - 1];
    if (width < 1e-7 * ka) continue;
    const even = Array.from({ length: samples - 1 }, (_, k) => (1 - Math.cos((Math.PI * (k + 1)) / samples)) / 2);
    const points = [1e-5, 1e-3, ...even, 1 - 1e-3, 1 - 1e-5].map((share) => stops[i - 1] + share * width);
    const values = points.map((s) => determinant(kernel(jet, [s, 0])));
    for (let k = 1; k < points.length; k++) {
      const gap = points[k] - points[k - 1];
      // Where the chord between two samples vanishes.
      const share = divide(values[k - 1], subtract(values[k - 1], values[k]));
      const isDip = k + 1 < points.length && abs(values[k]) < Math.min(abs(values[k - 1]), abs(values[k + 1]));
      const isCrossed = share[0] > 0 && share[0] < 1 && Math.abs(share[1]) < 1;
      if (!isDip && !isCrossed) continue;
      const guesses: Complex[] = isCrossed
        ? [[points[k - 1] + share[0] * gap, share[1] * gap]]
        : [1, -1].map((sign) => [points[k], sign * gap]);
      for (const guess of guesses) {
        const zero = zeroNear(jet, guess, isCrossed ? gap : Math.max(gap, width));
        if (zero && !isKnown(known, zero) && !isKnown(found, zero)) found.push(zero);
      }
    }
  }
  return found;
}
