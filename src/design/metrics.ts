import type { Band } from "../studies/design-plans";
import type { Study } from "../studies/kinds";
import type { Path } from "../studies/problems";
import type { Result } from "../studies/solve";
import { quote, suggestChoice } from "../studies/wording";
import { type Curve, curveFrequencies, hasBand, listCurves } from "./kinds";
import { refuse } from "./paths";

/** One number that sums up a curve over a band. */
export interface Metric {
  /** Such as `mean_tl_db`. */
  name: string;
  title: string;
  unit?: string;
  /** The name of its curve. */
  curve: string;
  /** Set if it is of the source's whole spectrum, whatever the band. */
  isWhole?: boolean;
  /** `frequencies` are the result's. NaN if the curve has a gap in the band. */
  value(result: Result, frequencies: readonly number[], band?: Band): number;
}

export type Sample = readonly [frequency: number, value: number];

/** On the straight lines between samples that ascend in frequency, and within their span. */
export function interpolate(samples: readonly Sample[], frequency: number): number {
  let [low, high] = [0, samples.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (samples[middle][0] <= frequency) low = middle;
    else high = middle;
  }
  const [[before, a], [after, b]] = [samples[low], samples[high]];
  if (frequency <= before) return a;
  return frequency >= after ? b : a + ((b - a) * (frequency - before)) / (after - before);
}

/** The curve in ascending order, cut at the band's edges. */
function within(frequencies: readonly number[], values: readonly number[], band?: Band): Sample[] {
  const samples = frequencies.map((frequency, i): Sample => [frequency, values[i]]).sort((a, b) => a[0] - b[0]);
  if (!band) return samples;
  const edge = (frequency: number): Sample => [frequency, interpolate(samples, frequency)];
  return [edge(band.from), ...samples.filter(([f]) => f > band.from && f < band.to), edge(band.to)];
}

/** By the trapezium rule, so that crowded frequencies weigh no more than sparse ones. */
export function meanOf(samples: readonly Sample[]): number {
  const span = samples[samples.length - 1][0] - samples[0][0];
  if (span === 0) return samples[0][1];
  return samples.slice(1).reduce((sum, [f, v], i) => sum + ((f - samples[i][0]) * (v + samples[i][1])) / 2, 0) / span;
}

const leastOf = (samples: readonly Sample[]): number => samples.reduce((a, [, b]) => Math.min(a, b), Infinity);
const greatestOf = (samples: readonly Sample[]): number => samples.reduce((a, [, b]) => Math.max(a, b), -Infinity);

function metricsOf(curve: Curve): Metric[] {
  const { name, title, unit, values, powers } = curve;
  const metric = (prefix: string, word: string, value: Metric["value"]): Metric => ({
    name: `${prefix}_${name}`,
    title: `${title}, ${word}`,
    unit,
    curve: name,
    value,
  });
  const plain = [
    metric("mean", "mean", (result, frequencies, band) => meanOf(within(frequencies, values(result), band))),
    metric("min", "lowest", (result, frequencies, band) => leastOf(within(frequencies, values(result), band))),
    metric("max", "highest", (result, frequencies, band) => greatestOf(within(frequencies, values(result), band))),
  ];
  if (!powers) return plain;
  const overall = metric("overall", "of the band's power", (result, frequencies, band) => {
    const before = powers(result);
    const after = values(result).map((loss, i) => before[i] * 10 ** (-loss / 10));
    return 10 * Math.log10(meanOf(within(frequencies, before, band)) / meanOf(within(frequencies, after, band)));
  });
  return [...plain, overall];
}

const NOISE_METRICS = [
  ["power", "power_db", "Radiated power", "dB"],
  ["weightedPower", "power_dba", "A-weighted radiated power", "dB(A)"],
  ["level", "level_db", "Level at the observer", "dB"],
  ["weightedLevel", "level_dba", "A-weighted level at the observer", "dB(A)"],
] as const;

function noiseMetrics(study: Study): Metric[] {
  const noise = study.kind === "silencer" && study.ends?.noise;
  if (!noise) return [];
  return NOISE_METRICS.slice(0, noise.observer ? 4 : 2).map(([key, name, title, unit]) => ({
    name: `overall_${name}`,
    title: `${title}, whole spectrum`,
    unit,
    curve: "il_db",
    isWhole: true,
    value: (result) => (result.kind === "silencer" ? result.noise?.silenced[key]?.overall : undefined) ?? NaN,
  }));
}

/** The first is the default. A study at one frequency has one for each curve, under the curve's own name. */
export function listMetrics(study: Study): Metric[] {
  const curves = listCurves(study);
  if (hasBand(study)) return [...curves.flatMap(metricsOf), ...noiseMetrics(study)];
  return curves.map(({ name, title, unit, values }) => ({
    name,
    title,
    unit,
    curve: name,
    value: (r) => values(r)[0],
  }));
}

function named<T extends { name: string }>(known: T[], name: string | undefined, what: string, at: Path): T {
  const found = name === undefined ? known[0] : known.find((each) => each.name === name);
  const names = known.map((each) => each.name);
  // No nearest name is offered: `mean_il_db` is one letter from `mean_tl_db`, and another thing.
  return found ?? refuse(at, `This study has no ${what} ${quote(name)}. ${suggestChoice(undefined, names)}`);
}

export const findCurve = (study: Study, name: string | undefined, at: Path): Curve =>
  named(listCurves(study), name, "curve", at);

export const findMetric = (study: Study, name: string | undefined, at: Path): Metric =>
  named(listMetrics(study), name, "metric", at);

/** From the study's lowest frequency to its highest. */
export function spanOf(study: Study): Band {
  const frequencies = curveFrequencies(study);
  return { from: Math.min(...frequencies), to: Math.max(...frequencies) };
}

export function checkBand(study: Study, band: Band | undefined, at: Path): void {
  if (!band) return;
  if (!hasBand(study)) refuse(at, "The study is at one frequency, so it has no band. Remove the band.");
  const { from, to } = band;
  if (to < from) refuse([...at, "to"], `The band ends at ${to} Hz, below its start at ${from} Hz. Swap them.`);
  const span = spanOf(study);
  if (from >= span.from && to <= span.to) return;
  const message =
    `The band runs from ${from} to ${to} Hz, but the study's frequencies only from ${span.from} to ${span.to} Hz. ` +
    "Narrow the band or widen the frequencies.";
  refuse(at, message);
}
