import { abs, absSquared, add, type Complex, conjugate, exp, multiply, ONE, scale } from "../../../numerics/complex";
import type { RadialMode, RadialModes, RadialProblem } from "../../modes/radial/model";
import type { End, Setting } from "../model";
import type { Side } from "./spaces";

export type ModeFinder = (problem: RadialProblem) => RadialModes;

/** Beyond those that are cut on or incident. The lead-in takes care of the rest. */
const EVANESCENT_MODES = 4;

/** A mode scaled as a `ModeSource`, in the end's plane. Azimuthal components are divided by i, as the unknowns are. */
export interface EndWave {
  mode: RadialMode;
  /** Along its own direction, at unit amplitude; 0 if it is cut off. */
  power: number;
  /** By side, component and point. */
  displacement: Complex[][][];
  /** ρ (U·n) Dξ + p n: the force on the section, which does work on the displacement. */
  traction: Complex[][][];
  pressure: Complex[][];
  /** The pressure, after the three components of the displacement. */
  fieldsAt(y: number): Complex[];
}

const stored = ([x, y, [re, im]]: readonly Complex[]): Complex[] => [x, y, [im, -re]];

/** At least as many modes as are cut on, from the local cut-on wavenumbers. */
export function modeCount({ azimuthalOrder, modeSources }: Setting, end: End, omega: number): number {
  const steps = 32;
  const width = end.outer - end.inner;
  let phase = 0;
  for (let step = 0.5; step < steps; step++) {
    const y = end.inner + (width * step) / steps;
    const { u, rotation, soundSpeed } = end.stateAt(y);
    const squared = (omega - azimuthalOrder * rotation) ** 2 / (soundSpeed ** 2 - u ** 2);
    phase += (Math.sqrt(Math.max(0, squared - (azimuthalOrder && (azimuthalOrder / y) ** 2))) * width) / steps;
  }
  return Math.max(Math.ceil(phase / Math.PI), ...modeSources.map(({ radialOrder }) => radialOrder)) + EVANESCENT_MODES;
}

export function radialProblem(setting: Setting, end: End, frequency: number, count: number): RadialProblem {
  const mean: RadialProblem["duct"]["mean"] = (r) => {
    const { u, ...rest } = end.stateAt(r);
    return { speed: u, ...rest };
  };
  const { inner, outer } = end;
  const isReduced = setting.flow.swirl === "reduced";
  const duct = { isRound: setting.isAxisymmetric, inner, outer, mean, breaks: end.breaks.slice(1, -1), isReduced };
  return { duct, frequency, order: setting.azimuthalOrder, count };
}

export function endWave(mode: RadialMode, end: End, sides: readonly Side[]): EndWave {
  const samples = sides.map(({ patch }) => Array.from(patch.y, (y) => mode.at(y)));
  let [area, square, flux] = [0, 0, 0];
  sides.forEach(({ weights }, side) =>
    samples[side].forEach(({ pressure, intensity }, q) => {
      area += weights[q];
      square += weights[q] * absSquared(pressure);
      flux += weights[q] * intensity;
    }),
  );
  const atWall = mode.at(end.outer).pressure;
  const factor = scale(abs(atWall) > 0 ? scale(conjugate(atWall), 1 / abs(atWall)) : ONE, Math.sqrt(area / square));
  const scaled = (value: Complex): Complex => multiply(factor, value);
  const byComponent = (vectors: Complex[][]): Complex[][] => [0, 1, 2].map((c) => vectors.map((v) => scaled(v[c])));
  const traction = samples.map((points, side) =>
    points.map(({ pressure, rate }, q) => {
      const { u, density } = end.stateAt(sides[side].patch.y[q]);
      const [x, y, turning] = stored(rate).map((part) => scale(part, density * u));
      return [add(x, pressure), y, turning].map((part) => scale(part, end.outward));
    }),
  );
  return {
    mode,
    power: mode.isCutOn ? (Math.abs(flux) * area) / square : 0,
    displacement: samples.map((points) => byComponent(points.map(({ displacement }) => stored(displacement)))),
    traction: traction.map(byComponent),
    pressure: samples.map((points) => points.map(({ pressure }) => scaled(pressure))),
    fieldsAt: (y) => {
      const { displacement, pressure } = mode.at(y);
      return [...stored(displacement), pressure].map(scaled);
    },
  };
}

/** The amplitude of a wave a distance further along x. */
export const carried = (amplitude: Complex, { wavenumber }: RadialMode, distance: number): Complex =>
  multiply(amplitude, exp(multiply([0, -distance], wavenumber)));
