import { adaptiveSweep } from "../../numerics/adaptive-sweep";
import { abs, type Complex, scale, ZERO } from "../../numerics/complex";
import { rigidWavenumbers } from "../modes/radial/solver";
import type { Warning } from "../problems";
import { entryOf, lossOf } from "./balance";
import {
  changeBetween,
  climb,
  DECIBELS_PER_NEPER,
  FAINTEST,
  isSettled,
  type Level,
  pairsOf,
  type Reading,
  type Rung,
} from "./ladder";
import type { End, Setting } from "./model";
import type { FieldCurve } from "./result";
import { DEFAULT_ACCURACY, type Equations, type FieldStudy } from "./schema";
import { hasLoss } from "./sources";
import { readingWarnings } from "./warnings";

export interface SweptCurve {
  curve: FieldCurve;
  level: Level;
  change?: number;
  warnings: Warning[];
}

type Row = Pick<Reading["power"], "incident" | "reflected" | "transmitted"> & { microphones: Complex[] };

/** The share of the accuracy that interpolation may use. */
const INTERPOLATION = 0.25;

export function curveOf(study: FieldStudy, frequencies: number[], rows: readonly Row[]): FieldCurve {
  const losses = rows.map(({ incident, transmitted }) => lossOf(incident, transmitted) ?? null);
  return {
    frequencies,
    ...(hasLoss(study) && { transmissionLoss: losses }),
    incident: rows.map(({ incident }) => incident),
    reflected: rows.map(({ reflected }) => reflected),
    transmitted: rows.map(({ transmitted }) => transmitted),
    microphones: rows[0].microphones.map((_, i) => rows.map(({ microphones }) => microphones[i])),
  };
}

/** Exact in uniform flow, and close in any other. */
function cutOnsAt(
  { isAxisymmetric, azimuthalOrder }: Setting,
  { inner, outer, stateAt }: End,
  count: number,
): number[] {
  const { u, rotation, density, soundSpeed } = stateAt((inner + outer) / 2);
  const duct = { isRound: isAxisymmetric, inner, outer, mean: () => ({ speed: u, rotation, density, soundSpeed }) };
  return rigidWavenumbers(duct, azimuthalOrder, count).map(
    (across) => (across * Math.sqrt(soundSpeed ** 2 - u * u) + azimuthalOrder * rotation) / (2 * Math.PI),
  );
}

/** Waves are scaled to the root of their power, which keeps their phase and so lets rational functions follow them. */
function sweep(
  level: Level,
  abscissae: number[],
  known: readonly Reading[],
  tolerance: number,
  report: (reading: Reading) => void,
  onProgress: (fraction: number) => void,
): Row[] {
  const { setting } = level;
  const count = Math.max(
    1,
    ...known.flatMap(({ solution }) => solution.modes.flat().map((mode) => (mode.isCutOn ? mode.radialOrder + 1 : 0))),
  );
  const entry = entryOf(setting);
  const evaluate = (frequency: number): Float64Array => {
    const reading = known.find((one) => one.frequency === frequency) ?? level.solve(frequency);
    report(reading);
    const waves = [entry, 1 - entry].flatMap((end) =>
      Array.from({ length: count }, (_, order) => {
        const wave = reading.solution.modes[end]?.find(({ radialOrder }) => radialOrder === order)?.outgoing;
        return wave?.power ? scale(wave.amplitude, Math.sqrt(Math.abs(wave.power)) / abs(wave.amplitude)) : ZERO;
      }),
    );
    return Float64Array.from(
      [[Math.sqrt(Math.abs(reading.power.incident)), 0], ...waves, ...reading.microphones].flat(),
    );
  };
  const root = Math.sqrt(Math.max(1e-200, ...known.map(({ power }) => Math.abs(power.incident + power.source))));
  const range = (from: number, length: number): number[] => Array.from({ length }, (_, i) => from + i);
  const groups = [
    { entries: [0], floor: 1e-3 * root },
    { entries: range(1, count), floor: 0.03 * root },
    { entries: range(1 + count, count), floor: Math.sqrt(FAINTEST) * root },
    ...known[0].microphones.map((_, i) => ({
      entries: [1 + 2 * count + i],
      floor: 0.1 * Math.max(1e-100, Math.min(...known.map(({ microphones }) => abs(microphones[i])))),
    })),
  ];
  const entries = 1 + 2 * count + known[0].microphones.length;
  const breaks = setting.ends.flatMap((end) => cutOnsAt(setting, end, count));
  const { values } = adaptiveSweep({ abscissae, breaks, entries, groups, evaluate, tolerance, onProgress });
  return abscissae.map((_, index) => {
    const row = pairsOf(values.subarray(2 * entries * index, 2 * entries * (index + 1)));
    const powerOf = (from: number, length: number): number => {
      const power = row.slice(from, from + length).reduce((sum, wave) => sum + abs(wave) ** 2, 0);
      // Interpolation leaves rounding where a wave is cut off.
      return power > 1e-24 * root * root ? power : 0;
    };
    return {
      incident: powerOf(0, 1),
      reflected: powerOf(1, count),
      transmitted: powerOf(1 + count, count),
      microphones: row.slice(1 + 2 * count),
    };
  });
}

/**
 * One mesh serves the whole band. It is chosen at three frequencies, and checked once more where the loss is greatest,
 * since errors weigh most there.
 */
export function sweptCurve(
  study: FieldStudy,
  equations: Equations,
  frequencies: number[],
  onProgress: (fraction: number) => void,
): SweptCurve {
  const abscissae = [...new Set(frequencies)].sort((a, b) => a - b);
  const trials = [...new Set([0, 0.6, 1].map((share) => abscissae[Math.round(share * (abscissae.length - 1))]))];
  const tolerance = (INTERPOLATION * (study.accuracy ?? DEFAULT_ACCURACY)) / DECIBELS_PER_NEPER;
  const attempt = (level: Level, readings: Reading[]): SweptCurve & { rows: Row[] } => {
    const warnings: Warning[] = [];
    const report = (reading: Reading): void => void warnings.push(...readingWarnings(study, level.setting, reading));
    const rows = sweep(level, abscissae, readings, tolerance, report, onProgress);
    const byFrequency = new Map(abscissae.map((frequency, i) => [frequency, rows[i]]));
    const curve = curveOf(
      study,
      frequencies,
      frequencies.map((frequency) => byFrequency.get(frequency) as Row),
    );
    return { curve, level, warnings, rows };
  };

  let worst: number | undefined;
  const changeOf = ({ level, before, change }: Rung): number | undefined => {
    if (!before || change === undefined || worst === undefined || trials.includes(worst)) return change;
    return Math.max(change, changeBetween(before.level, level, [[before.level.solve(worst), level.solve(worst)]]));
  };
  let last!: Rung;
  for (last of climb(study, equations, trials)) {
    const known = isSettled(study, last.change) ? changeOf(last) : last.change;
    if (!isSettled(study, known)) continue;
    // The change is about the coarser level's error, so that level will do if it leaves room for interpolation.
    const { level, readings } =
      last.before && isSettled(study, (known ?? 0) / (1 - INTERPOLATION)) ? last.before : last;
    const { rows, ...swept } = attempt(level, readings);
    const losses = rows.map(({ incident, transmitted }) => lossOf(incident, transmitted) ?? 0);
    worst = abscissae[losses.indexOf(Math.max(...losses))];
    const change = changeOf(last);
    if (isSettled(study, change)) return { ...swept, change };
  }
  return { ...attempt(last.level, last.readings), change: changeOf(last) };
}
