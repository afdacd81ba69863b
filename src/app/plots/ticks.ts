import { tidy } from "../../studies/wording";

/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return tidy(decade * ([1, 2, 5].find((multiple) => multiple * decade >= least) ?? 10));
}

/** At most `most` + 1 round numbers from `low` to `high`. */
export function ticksBetween(low: number, high: number, most: number): number[] {
  const step = roundStep((high - low) / most);
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => tidy((first + i) * step));
}

export type Range = readonly [low: number, high: number];

/** An axis that holds zero and the values. It keeps `before` while that suits, so that a drag moves only the curve. */
export function steadyRange(values: readonly number[], before?: Range): Range {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), 0);
  const most = finite.reduce((a, b) => Math.max(a, b), 1);
  const suits = ([low, high]: Range): boolean => low <= least && most <= high && most - least >= 0.45 * (high - low);
  if (before && suits(before)) return before;
  const step = roundStep((most - least) / 8);
  // Rounding error below zero should not cost a whole step.
  const low = least > -0.01 * step ? 0 : Math.floor((4 * least) / step) * (step / 4);
  const range: Range = [low, Math.ceil((1.05 * most) / step) * step];
  return before && range[0] === before[0] && range[1] === before[1] ? before : range;
}

/** dB. A level's axis reaches at most this far below its highest value. */
const LEVEL_SPAN = 80;

export function levelRange(levels: readonly number[]): Range {
  const finite = levels.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const high = finite.reduce((a, b) => Math.max(a, b));
  const low = Math.max(
    high - LEVEL_SPAN,
    Math.min(
      high - 2,
      finite.reduce((a, b) => Math.min(a, b)),
    ),
  );
  const step = roundStep((high - low) / 6);
  return [step * Math.floor(low / step - 0.1), step * Math.ceil(high / step + 0.1)];
}
