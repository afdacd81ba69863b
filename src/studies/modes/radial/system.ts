import { abs, add, type Complex, scale, subtract } from "../../../numerics/complex";
import { deflated, type LogFunction, secantRoot } from "../../../numerics/complex-roots";
import type { Roots } from "./continuation";
import type { MeanState, RadialProblem, RadialShape } from "./model";
import { radialShape } from "./shape";
import { radialRelation, type Tone } from "./shooting";
import { averageOf, coarseRadii, radialTrack, type RadialTrack } from "./track";

/** A duct at one frequency, on ever finer steps. */
export interface RadialSystem {
  tone: Tone;
  average: MeanState;
  /** In 1/m: ω/c, and roughly the distance between neighbouring roots. */
  k: number;
  spacing: number;
  accuracy: number;
  track(level: number): RadialTrack;
}

export interface Refined extends RadialShape {
  wavenumber: Complex;
  error: number;
  /** Of the track that gave it. */
  level: number;
}

const DEFAULT_ACCURACY = 1e-7;
const FINEST_LEVEL = 7;
const ROUNDING = 1e-12;

/** `reach` is the greatest transverse wavenumber to be resolved. */
export function radialSystem(problem: RadialProblem, reach: number): RadialSystem {
  const { duct, frequency, order, walls = {}, accuracy = DEFAULT_ACCURACY } = problem;
  const radii = coarseRadii(duct, order, reach, 2 * Math.PI * frequency);
  const tracks: RadialTrack[] = [];
  const track = (level: number): RadialTrack => (tracks[level] ??= radialTrack(duct, radii, level));
  const [omega, average] = [2 * Math.PI * frequency, averageOf(track(0))];
  const spacing = Math.PI / (duct.outer - duct.inner);
  return {
    tone: { omega: [omega, 0], order, walls },
    average,
    k: omega / average.soundSpeed,
    spacing,
    accuracy,
    track,
  };
}

export function polished({ k, spacing }: RadialSystem, relation: LogFunction, guess: Complex): Complex | undefined {
  return secantRoot(relation, guess, { unit: k, stride: 0.3 * spacing + 0.1 * abs(guess), iterations: 30 })?.at;
}

/** Halves the steps until each root stands still. One that does not belongs to the steps, not to the duct. */
export function refineRoots(system: RadialSystem, roots: Roots): (Refined | undefined)[] {
  const { tone, k, spacing, accuracy } = system;
  const places = roots.filter((root) => root !== undefined);
  let index = -1;
  return roots.map((start) => {
    if (!start) return undefined;
    const [own, size] = [++index, Math.max(k, abs(start))];
    let [level, at, change]: [number, Complex, Complex] = [0, start, [0, 0]];
    do {
      const relation = deflated(radialRelation(system.track(++level), tone), places, own);
      const root = polished(system, relation, add(at, scale(change, 1 / 16)));
      if (!root || abs(subtract(root, start)) > 0.2 * spacing + 0.02 * size) return undefined;
      [at, change] = [root, subtract(root, at)];
    } while (level < FINEST_LEVEL && abs(change) > 8 * accuracy * size);
    const [re, im] = (places[own] = add(at, scale(change, 1 / 15)));
    const wavenumber: Complex = [
      re,
      Math.abs(im) < 1e-10 * size + (Math.abs(at[1]) < 1e-10 * size ? abs(change) : 0) ? 0 : im,
    ];
    const error = Math.max(ROUNDING, abs(change) / (8 * size));
    return { wavenumber, error, level, ...radialShape(system.track(level), tone, at) };
  });
}
