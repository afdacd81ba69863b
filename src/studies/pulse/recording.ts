import type { Complex } from "../../numerics/complex";
import type { Duct } from "./duct";
import { type Grid, STATION } from "./grid";
import type { PulseStudy, WallSide } from "./schema";
import type { Stepper } from "./stepper";

/** Samples in a period of the highest frequency. The pulse has nothing left at half that rate. */
const SAMPLING = 10;
const MOST_WALL_POINTS = 200;
/** The share of a record that is faded out before its transform. */
const TAPER = 0.25;

/** Evenly spaced whole numbers from 0 to `last`, as nearly as they can be, and no more than `most` + 1. */
export function thinned(last: number, most: number): number[] {
  const count = Math.min(last, most);
  return Array.from({ length: count + 1 }, (_, k) => (k ? Math.round((k * last) / count) : 0));
}

/** Cubic interpolation at `at` among rising nodes: [index, weight]. */
export function cubicAt(nodes: readonly number[], at: number): [number, number][] {
  const after = nodes.findIndex((node) => node >= at);
  const first = Math.min(Math.max(0, (after < 0 ? nodes.length : after) - 2), nodes.length - 4);
  const four = [first, first + 1, first + 2, first + 3];
  return four.map((k) => [
    k,
    four.reduce((weight, m) => (m === k ? weight : (weight * (at - nodes[m])) / (nodes[k] - nodes[m])), 1),
  ]);
}

export const stepsPerSample = ({ top }: Duct, { timeStep }: Grid): number =>
  Math.max(1, Math.floor(1 / (SAMPLING * top * timeStep)));

export const valuesPerSample = ({ y }: Grid, { probes = [] }: PulseStudy): number =>
  6 * y.length + MOST_WALL_POINTS + 1 + probes.length;

/**
 * What a run keeps. A sample holds the rows of p, u and v just outside the inlet, the same outside the outlet, the
 * pressure along one wall, and the probes.
 */
export class Recording {
  readonly samples: Float32Array[] = [];
  /** Of p and v in the duct, at each sample. Eddies that linger by the walls are mostly in u, and so stay out of it. */
  readonly energies: number[] = [];
  readonly every: number;
  /** s between samples. */
  readonly interval: number;
  readonly wall: { on: WallSide; x: number[]; start: number };
  readonly probeStart: number;
  private readonly picks: number[];
  private readonly probes: [number, number][][];

  constructor(
    private readonly stepper: Stepper,
    { walls, probes = [] }: PulseStudy,
  ) {
    const { grid, scheme, duct } = stepper;
    this.every = stepsPerSample(duct, grid);
    this.interval = this.every * grid.timeStep;
    const sections = [grid.inlet - STATION, grid.outlet + STATION].flatMap((column) =>
      [0, 1, 2].flatMap((field) => grid.y.map((_, j) => field * scheme.plane + stepper.indexOf(column, j))),
    );
    const on = walls?.at(0)?.on === "bottom" ? "top" : "bottom";
    const cells = thinned(grid.outlet - grid.inlet, MOST_WALL_POINTS);
    this.wall = { on, x: cells.map((i) => i * grid.dx), start: sections.length };
    this.picks = [
      ...sections,
      ...cells.map((i) => stepper.indexOf(grid.inlet + i, on === "top" ? scheme.rows - 1 : 0)),
    ];
    this.probeStart = this.picks.length;
    const xs = Array.from({ length: grid.columns }, (_, i) => (i - grid.inlet) * grid.dx);
    this.probes = probes.map(([x, y]) =>
      cubicAt(xs, x).flatMap(([i, a]) =>
        cubicAt(grid.y, y).map(([j, b]): [number, number] => [stepper.indexOf(i, j), a * b]),
      ),
    );
    this.take();
  }

  take(): void {
    const { picks, probes } = this;
    const { state } = this.stepper;
    const sample = new Float32Array(picks.length + probes.length);
    for (let k = 0; k < picks.length; k++) sample[k] = state[picks[k]];
    probes.forEach((terms, k) => (sample[picks.length + k] = terms.reduce((sum, [at, w]) => sum + w * state[at], 0)));
    this.samples.push(sample);
    this.energies.push(energyOf(this.stepper));
  }

  probeSignals(): number[][] {
    return this.probes.map((_, k) => this.samples.map((sample) => sample[this.probeStart + k]));
  }

  /** The Fourier transform of the first `values` entries of the first `count` samples. */
  transform(frequency: number, count: number, values = this.samples[0].length): (index: number) => Complex {
    const [re, im] = [new Float64Array(values), new Float64Array(values)];
    for (let n = 0; n < count; n++) {
      const fade = Math.sin((Math.PI / 2) * Math.min(1, (count - n) / (TAPER * count))) ** 2;
      const phase = 2 * Math.PI * frequency * n * this.interval;
      const cos = fade * Math.cos(phase);
      const sin = fade * Math.sin(phase);
      const sample = this.samples[n];
      for (let k = 0; k < values; k++) {
        re[k] += cos * sample[k];
        im[k] -= sin * sample[k];
      }
    }
    return (index) => [re[index], im[index]];
  }
}

export function energyOf(stepper: Stepper): number {
  const { state, grid } = stepper;
  const { weights, plane } = stepper.scheme;
  let total = 0;
  for (let j = 0; j < weights.length; j++) {
    let sum = 0;
    for (let at = stepper.indexOf(grid.inlet, j), end = stepper.indexOf(grid.outlet, j); at <= end; at++) {
      const p = state[at];
      const v = state[at + 2 * plane];
      sum += p * p + v * v;
    }
    total += weights[j] * sum;
  }
  return total * grid.dx;
}
