import { abs, add, type Complex, multiply, scale, subtract } from "../../../numerics/complex";
import { type LogFunction, logOf } from "../../../numerics/complex-roots";
import { boxPatch, completeRoots, type Patch } from "../../../numerics/winding";
import { UNSEARCHED } from "../spectral/sheared";
import { radialRelation } from "./shooting";
import { polished, type RadialSystem } from "./system";
import { CORIOLIS, EPICYCLE, ROTATION, SPEED, WIDTH } from "./track";

export type Box = readonly [low: Complex, high: Complex];

/**
 * The real kx at which some layer of the gas feels a frequency no higher than that of its own inertial oscillations.
 * They hold the continuous spectrum, and the inertial modes that crowd towards it.
 */
export interface Convected {
  /** Those between these two are free of it, unless it `isEverywhere`. */
  clear: readonly [number, number];
  isEverywhere: boolean;
  /** Whether the gas moves as one, so that it is a single pole. */
  isPole: boolean;
}

export function convectedOf({ tone, track }: RadialSystem): Convected {
  const { samples } = track(0);
  let [low, high, isPole, isEverywhere] = [-Infinity, Infinity, true, false];
  const feltAt = (at: number): number => tone.omega[0] - tone.order * samples[at + ROTATION];
  for (let at = 0; at < samples.length; at += WIDTH) {
    const [speed, felt] = [samples[at + SPEED], feltAt(at)];
    const margin = Math.abs(felt) - Math.sqrt(Math.abs(samples[at + EPICYCLE]));
    isPole &&= speed === samples[SPEED] && felt === feltAt(0) && samples[at + CORIOLIS] === 0;
    isEverywhere ||= margin <= 0 || felt * feltAt(0) <= 0;
    if (speed * felt > 0) high = Math.min(high, margin / Math.abs(speed));
    if (speed * felt < 0) low = Math.max(low, -margin / Math.abs(speed));
  }
  return { clear: [low, high], isEverywhere: isEverywhere && !isPole, isPole };
}

/** Whether a root lies beside the convected waves, where coarse steps make false ones. */
export const isBeside = ({ clear, isEverywhere, isPole }: Convected, k: number, [re, im]: Complex): boolean =>
  !isPole &&
  Math.abs(im) < Math.max(Math.abs(re), isEverywhere ? 0.2 * k : 0) &&
  (isEverywhere || re < clear[0] || re > clear[1]);

/** Whether a root can be told from the convected waves. */
export const isClear = ({ clear, isEverywhere, isPole }: Convected, k: number, [re, im]: Complex): boolean =>
  isPole ||
  Math.abs(im) > 0.8 * UNSEARCHED.slope * Math.max(Math.abs(re), isEverywhere ? k : 0) ||
  (!isEverywhere && re > 0.99 * clear[0] && re < 0.99 * clear[1]);

/**
 * The box up to the convected waves, and then on either side of a wedge round them. Where they are everywhere, the
 * wedge is a strip round the whole real axis.
 */
function patchesOf(
  [low, high]: Box,
  { clear, isEverywhere, isPole }: Convected,
  k: number,
): { sound: Patch[]; wings: Patch[] } {
  if (isPole) return { sound: [boxPatch(low, high)], wings: [] };
  const [left, right] = isEverywhere ? [0, 0] : clear.map((end) => UNSEARCHED.share * end);
  const [from, to] = [Math.max(low[0], left), Math.min(high[0], right)];
  const sound = from < to ? [boxPatch([from, low[1]], [to, high[1]])] : [];
  const wings: Patch[] = [];
  for (const side of [1, -1]) {
    const [near, far] = side > 0 ? [low[1], high[1]] : [-high[1], -low[1]];
    const end = far / UNSEARCHED.slope;
    for (const [a, b] of [
      [Math.max(low[0], -end), Math.min(high[0], left)],
      [Math.max(low[0], right), Math.min(high[0], end)],
    ]) {
      if (b <= a) continue;
      wings.push((u, v) => {
        const re = a + u * (b - a);
        const least = Math.min(far, Math.max(near, UNSEARCHED.slope * Math.max(k, Math.abs(re))));
        return [re, side * (least + (side > 0 ? v : 1 - v) * (1.01 * far - least))];
      });
    }
  }
  return { sound, wings };
}

/**
 * Adds to `known` the roots in a box that it lacks, and says whether their count is then right. `depth` is that of the
 * gas and of all that waves cross behind its walls.
 */
export function searchBox(system: RadialSystem, box: Box, known: Complex[], depth: number): boolean {
  const { tone, average, k } = system;
  const convected = convectedOf(system);
  const relation = radialRelation(system.track(0), tone);
  const withoutPole: LogFunction = (kx) => {
    const w = subtract([tone.omega[0] - tone.order * average.rotation, 0], scale(kx, average.speed));
    return add(relation(kx), logOf(multiply(w, w)));
  };
  const f = convected.isPole ? withoutPole : relation;
  const size = abs(subtract(box[1], box[0]));
  const polish = (rest: LogFunction, guess: Complex): Complex | undefined => {
    const root = polished(system, rest, guess);
    return root && isClear(convected, k, root) && abs(subtract(root, guess)) < size ? root : undefined;
  };
  const complete = (patch: Patch): boolean => completeRoots(patch, { f, known, polish, spacing: 3 / depth });
  const { sound, wings } = patchesOf(box, convected, k);
  const isComplete = sound.every(complete);
  // Beside the convected waves the steps are too coarse for a count to be trusted.
  wings.forEach(complete);
  return isComplete;
}
