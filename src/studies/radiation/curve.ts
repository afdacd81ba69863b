import { adaptiveSweep } from "../../numerics/adaptive-sweep";
import { abs, absSquared, add, type Complex, divide, ONE, scale, subtract, ZERO } from "../../numerics/complex";
import { DB_PER_NEPER } from "../../numerics/constants";
import { NumericalError } from "../../numerics/numerical-error";
import type { Warning } from "../problems";
import { tidy } from "../wording";
import { type Answer, answerAt, climb, endCorrectionOf, levelAt } from "./answer";
import { cutOnOf, incidentCutOn, isAtCutOn, modesAt } from "./cut-ons";
import type { RadiationCurve } from "./result";
import type { RadiationStudy } from "./schema";
import { isPlaneWave, type Setting, streamIn } from "./setting";

/** The share of the accuracy that interpolation may take. */
const SHARE = 0.5;
/** Of the entries of `pack`, in which errors count relative to these at least. */
const GROUPS = [0.1, 1e-3, 1e-30, 1e-15, 1e-3, 0.3].map((floor, i) => ({ entries: [i], floor }));

interface Point {
  reflection: Complex;
  reflected: number;
  radiated: number;
  farField: Complex;
}

type Observer = RadiationStudy["observer"];

function pointOf({ solution, incident, amplitudes, power }: Answer, observer: Observer): Point {
  const farField = observer ? solution.farField(incident, [observer.angle])[0] : ZERO;
  if (!Number.isFinite(abs(farField))) throw new NumericalError("The far field is not finite.");
  const [reflected, radiated] = [power.reflected / power.incident, power.radiated / power.incident];
  return { reflection: amplitudes[incident], reflected, radiated, farField };
}

/** A plane wave's 1 + R and radiation vanish with ka. Dividing that out keeps their relative accuracy. */
function smallness(setting: Setting, frequency: number): number {
  return isPlaneWave(setting) ? frequency / Math.hypot(frequency, setting.hertz) : 1;
}

/** The size of what a long wave does not get back: what it radiates, and what its vortices take. */
function lossScale({ end, incident }: Setting, s: number): number {
  const { velocity, soundSpeed } = streamIn(end, incident.duct);
  return s ** 2 + (end.model === "wiener-hopf" && end.kutta ? velocity / soundSpeed : 0);
}

function pack(setting: Setting, frequency: number, { reflection, reflected, radiated, farField }: Point): Float64Array {
  const s = smallness(setting, frequency);
  const entries: Complex[] = [
    [(1 + reflection[0]) / s ** 2, reflection[1] / s],
    [reflected, 0],
    [radiated / s ** 2, 0],
    scale(farField, 1 / s),
    [(1 - reflected) / lossScale(setting, s), 0],
    [(1 - absSquared(reflection)) / s ** 2, 0],
  ];
  return Float64Array.from(entries.flat());
}

/** Near total reflection it is the shortfall from 1 that matters, so that is taken from a fit of its own. */
function unpack(setting: Setting, frequency: number, v: Float64Array): Point {
  const s = smallness(setting, frequency);
  const reflection: Complex = [v[0] * s ** 2 - 1, v[1] * s];
  const square = 1 - v[10] * s ** 2;
  return {
    reflection: square > 0.5 ? scale(reflection, Math.sqrt(square) / abs(reflection)) : reflection,
    reflected: v[2] > 0.5 ? 1 - v[8] * lossScale(setting, s) : Math.max(0, v[2]),
    radiated: Math.max(0, v[4] * s ** 2),
    farField: [v[6] * s, v[7] * s],
  };
}

/** Between two cut-ons, against an angle in which the square roots at both of them are smooth. */
function sweepBetween(
  setting: Setting,
  [low, high]: readonly [number, number],
  frequencies: readonly number[],
  pointAt: (frequency: number) => Point,
): Point[] {
  const abscissae = frequencies.map((at) => Math.atan2(Math.sqrt(at - low), Math.sqrt(high - at)));
  const { values } = adaptiveSweep({
    abscissae,
    breaks: [],
    entries: GROUPS.length,
    groups: GROUPS,
    tolerance: (SHARE * setting.accuracy) / DB_PER_NEPER,
    evaluate: (x) => {
      const frequency = frequencies[abscissae.indexOf(x)];
      return pack(setting, frequency, pointAt(frequency));
    },
  });
  return frequencies.map((at, i) => unpack(setting, at, values.subarray(2 * GROUPS.length * i)));
}

function planeWaveParts(setting: Setting, frequencies: number[], reflection: Complex[]): Partial<RadiationCurve> {
  const { soundSpeed, velocity } = streamIn(setting.end, setting.incident.duct);
  const endCorrection = frequencies.map((frequency, i) => {
    const along = (way: number): Complex => [frequency / setting.hertz / (velocity + way * soundSpeed), 0];
    return setting.radius * endCorrectionOf(reflection[i], { outgoing: along(1), returning: along(-1) });
  });
  return { endCorrection, impedance: reflection.map((value) => divide(add(ONE, value), subtract(ONE, value))) };
}

const bandOf = (frequencies: readonly number[]): [number, number] => [
  Math.min(...frequencies),
  Math.max(...frequencies),
];

function leftOut(code: string, frequencies: readonly number[], why: string): Warning[] {
  if (frequencies.length === 0) return [];
  const count = frequencies.length === 1 ? "one frequency" : `${frequencies.length} frequencies`;
  return [{ code, message: `The curve leaves out ${count}. ${why}`, path: ["frequencies"], band: bandOf(frequencies) }];
}

/** The level that meets the accuracy at both ends of the band, and the last change there in dB. */
function levelFor(setting: Setting, band: readonly number[], known: Map<number, Answer>): [number, number] {
  let [level, worst] = [0, 0];
  const turn = (coarse: Answer, fine: Answer): number =>
    DB_PER_NEPER * abs(subtract(coarse.amplitudes[coarse.incident], fine.amplitudes[fine.incident]));
  for (const frequency of new Set([band[band.length - 1], band[0]])) {
    try {
      const { coarse, fine, change } = climb(setting, frequency, turn, level);
      const chosen = change > setting.accuracy ? fine : coarse;
      known.set(frequency, chosen);
      [level, worst] = [Math.max(level, coarse.level), Math.max(worst, change)];
    } catch (error) {
      // The sweep meets the same frequency, and reports it.
      if (!(error instanceof NumericalError)) throw error;
    }
  }
  return [level, worst];
}

/** The incident mode's reflection and radiation at the `given` frequencies, in their order. */
export function solveCurve(
  setting: Setting,
  given: readonly number[],
  observer: Observer,
  onProgress?: (fraction: number) => void,
): { curve: RadiationCurve; change: number; warnings: Warning[] } {
  const sorted = [...new Set(given)].sort((a, b) => a - b);
  const top = sorted[sorted.length - 1];
  const start = incidentCutOn(setting);
  const cutOns = modesAt(setting, 1.5 * top).map((mode) => cutOnOf(setting, mode));
  const edges = [...new Set([start, ...cutOns.filter((at) => at > start), 2 * Math.max(top, ...cutOns)])].sort(
    (a, b) => a - b,
  );
  const resonant = sorted.filter((at) => edges.some((edge) => isAtCutOn(at, edge)));
  const band = sorted.filter((at) => at > start && !resonant.includes(at));

  const known = new Map<number, Answer>();
  const [level, change] = band.length ? levelFor(setting, band, known) : [0, 0];
  const points = new Map<number, Point>();
  const failed: number[] = [];
  let [reason, current] = ["", 0];
  const pointAt = (frequency: number): Point => {
    current = frequency;
    onProgress?.(points.size / band.length);
    const answer = known.get(frequency);
    return pointOf(answer?.level === level ? answer : answerAt(setting, frequency, level), observer);
  };
  const cover = (between: readonly [number, number], frequencies: number[]): void => {
    try {
      sweepBetween(setting, between, frequencies, pointAt).forEach((point, i) => points.set(frequencies[i], point));
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      // No fit may span a frequency that has no answer. Halving the rest keeps the recursion shallow.
      failed.push(current);
      reason = error.message;
      const at = frequencies.indexOf(current);
      for (const side of [frequencies.slice(0, at), frequencies.slice(at + 1)]) {
        const half = side.length >> 1;
        for (const part of [side.slice(0, half), side.slice(half)]) cover(between, part);
      }
    }
  };
  edges.slice(1).forEach((high, i) =>
    cover(
      [edges[i], high],
      band.filter((at) => at > edges[i] && at < high),
    ),
  );

  const frequencies = given.filter((at) => points.has(at));
  const ordered = frequencies.flatMap((at) => points.get(at) ?? []);
  const reflection = ordered.map((point) => point.reflection);
  const curve: RadiationCurve = {
    frequencies,
    reflection,
    ...(isPlaneWave(setting) && planeWaveParts(setting, frequencies, reflection)),
    reflected: ordered.map(({ reflected }) => reflected),
    radiated: ordered.map(({ radiated }) => radiated),
    ...(observer && { level: ordered.map(({ farField }) => levelAt(setting, observer.distance, farField)) }),
  };
  const cutOff = sorted.filter((at) => at < start && !resonant.includes(at));
  const warnings = [
    ...leftOut("cut-off", cutOff, `The incident mode propagates only above ${tidy(start, 6)} Hz.`),
    ...leftOut("at-cut-on", resonant, "A mode is exactly at its cut-on there. Shift the frequencies a little."),
    ...leftOut("no-solution", failed, reason),
  ];
  return { curve, change, warnings };
}
