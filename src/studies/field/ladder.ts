import type { Location } from "../../geometry/locate";
import type { Point } from "../../geometry/mesh";
import { MeshError } from "../../geometry/mesh-error";
import { distance, signedArea } from "../../geometry/plane";
import { abs, type Complex, subtract } from "../../numerics/complex";
import { NumericalError } from "../../numerics/numerical-error";
import { cached } from "../cache";
import { TooLargeError } from "../silencer/ladder";
import { balanceOf } from "./balance";
import { galbrunModel } from "./galbrun/model";
import { TooFineError } from "./mesh/plan";
import { GAS, type Model, type Setting, type Solution } from "./model";
import type { FieldAnswer, PowerBalance } from "./result";
import { scalarModel } from "./scalar/model";
import { DEFAULT_ACCURACY, type Equations, type FieldStudy, hasSwirl } from "./schema";
import { cellSizes, type Fineness, settingOf } from "./setting";
import { surveyOf } from "./sizing";

/** One set of equations on one mesh. */
export interface Level {
  setting: Setting;
  model: Model;
  resolution: FieldAnswer["resolution"];
  solve(frequency: number): Reading;
}

/** A solution, with what is compared between levels. */
export interface Reading {
  frequency: number;
  solution: Solution;
  power: PowerBalance;
  microphones: Complex[];
}

export interface Rung {
  level: Level;
  readings: Reading[];
  /** In dB, from the level before. */
  change?: number;
  before?: Pick<Rung, "level" | "readings">;
}

/** Raising the order is the cheapest way to gain digits, until the cells' matrices grow large. */
const FINENESSES: readonly Fineness[] = [
  { order: 2 },
  { order: 3 },
  { order: 4 },
  { order: 5 },
  { order: 5, density: 1.5 },
  { order: 6, density: 2 },
  { order: 6, density: 3 },
];

/** Of all the cells' matrices together. Such a system and its factors take about 1.5 GB. */
const MOST_ENTRIES = { galbrun: 24e6, scalar: 14e6 };
const STALLED = 0.8;
const MOST_PROBES = 300;
export const DECIBELS_PER_NEPER = 20 / Math.LN10;
/** Transmitted power counts for no less than this share of the incident. */
export const FAINTEST = 1e-9;

const nodesOf = (order: number): number => ((order + 1) * (order + 2)) / 2;

function mostCellsOf(study: FieldStudy, equations: Equations, order: number): number {
  if (equations !== "galbrun") return MOST_ENTRIES.scalar / nodesOf(order) ** 2;
  const components = study.order || hasSwirl(study.flow) ? 3 : 2;
  return MOST_ENTRIES.galbrun / (nodesOf(order) + components * nodesOf(order + 1)) ** 2;
}

export const pairsOf = (values: Float64Array): Complex[] =>
  Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i], values[2 * i + 1]]);

export function levelOf(study: FieldStudy, equations: Equations, fineness: Fineness): Level {
  const setting = settingOf(study, { ...fineness, mostCells: mostCellsOf(study, equations, fineness.order) });
  const build = (): Model => (equations === "galbrun" ? galbrunModel(setting) : scalarModel(setting, equations));
  const model = cached(`${equations} ${setting.key}`, build, ({ bytes }) => bytes, "fields");
  const places = (study.microphones ?? []).map(setting.locate);
  const elementSize = Math.max(...cellSizes(study, surveyOf(study), fineness));
  return {
    setting,
    model,
    resolution: { order: setting.order, elementSize, cells: setting.mesh.cells.length, unknowns: model.unknowns },
    solve: (frequency) => {
      const solution = model.solve(frequency, setting);
      const microphones = places.length ? pairsOf(solution.sample(places).pressure) : [];
      return { frequency, solution, power: balanceOf(setting, solution), microphones };
    },
  };
}

/** Points spread through the gas, each with the volume that it stands for. The field at a point source is left out. */
function probesOf({ mesh, measure, pointSources }: Setting, size: number): { point: Point; weight: number }[] {
  const cells = [...mesh.cells.keys()].filter((cell) => mesh.regions[cell] === GAS);
  const count = Math.min(MOST_PROBES, 3 * cells.length);
  const all = Array.from({ length: count }, (_, i) => {
    const cell = cells[Math.floor((i * cells.length) / count)];
    const [a, b, c] = mesh.cells[cell].map((vertex) => mesh.vertices[vertex]);
    const point = mesh.place(cell, i % 3 === 0 ? 0.62 : 0.19, i % 3 === 1 ? 0.62 : 0.19);
    return { point, weight: Math.abs(signedArea(a, b, c)) * measure(point[1]) };
  });
  return all.filter(({ point }) => pointSources.every(({ position }) => distance(point, position) > size / 4));
}

/** The greatest change in dB between two levels' answers: in the powers, at the microphones, or in the whole field. */
export function changeBetween(coarse: Level, fine: Level, pairs: readonly (readonly [Reading, Reading])[]): number {
  const probes = probesOf(coarse.setting, coarse.resolution.elementSize);
  const places = [coarse, fine].map(({ setting }): Location[] => probes.map(({ point }) => setting.locate(point)));
  const volume = probes.reduce((sum, { weight }) => sum + weight, 0);
  const meanOf = (values: Complex[]): number =>
    Math.sqrt(values.reduce((sum, value, i) => sum + probes[i].weight * abs(value) ** 2, 0) / (volume || 1));
  const changes = pairs.flatMap(([before, after]) => {
    const [old, now] = [before, after].map(({ solution }, i) => pairsOf(solution.sample(places[i]).pressure));
    const typical = meanOf(now) || Number.MIN_VALUE;
    const floor = FAINTEST * Math.abs(after.power.incident + after.power.source);
    const passed = ({ power }: Reading): number => Math.abs(power.transmitted) + floor;
    return [
      meanOf(now.map((value, i) => subtract(value, old[i]))) / typical,
      after.power.incident > 0 ? Math.abs(Math.log(passed(after) / passed(before))) / 2 : 0,
      // A microphone at a node has no level to converge to.
      ...after.microphones.map(
        (value, i) => abs(subtract(value, before.microphones[i])) / Math.max(abs(value), 0.01 * typical),
      ),
    ];
  });
  return DECIBELS_PER_NEPER * Math.max(...changes);
}

const isLimit = (error: unknown): boolean =>
  [TooFineError, TooLargeError, NumericalError, MeshError].some((limit) => error instanceof limit);

/** Ever finer answers at some frequencies, until the caller has enough or no finer one fits. */
export function* climb(study: FieldStudy, equations: Equations, frequencies: readonly number[]): Generator<Rung> {
  const frequency = Math.max(...frequencies);
  const finenesses: readonly Fineness[] = study.resolution ? [study.resolution] : FINENESSES;
  let last: Rung | undefined;
  for (const fineness of finenesses) {
    const previous = last?.change ?? Infinity;
    try {
      const level = levelOf(study, equations, { ...fineness, frequency });
      const readings = frequencies.map(level.solve);
      const pairs = last?.readings.map((reading, i) => [reading, readings[i]] as const) ?? [];
      last = {
        level,
        readings,
        before: last && { level: last.level, readings: last.readings },
        change: last && changeBetween(last.level, level, pairs),
      };
    } catch (error) {
      if (last && isLimit(error)) return;
      throw error;
    }
    yield last;
    // Finer meshes cost much, and are not worth it once they stop helping.
    if (fineness.density && (last.change ?? 0) > STALLED * previous) return;
  }
}

export const isSettled = (study: FieldStudy, change = Infinity): boolean =>
  study.resolution !== undefined || change <= (study.accuracy ?? DEFAULT_ACCURACY);
