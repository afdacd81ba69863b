// Fourier synthesis along a line under the real axis, from as few solves as rational interpolation needs.
import { evaluateBarycentric, fitBarycentric } from "../../../numerics/barycentric";
import { abs, type Complex, exp, multiply, scale, subtract } from "../../../numerics/complex";
import { GOLDEN_ANGLE } from "../../../numerics/constants";
import { fft } from "../../../numerics/fft";
import { realProduct } from "../../../numerics/real-dense";
import { column, type RealMatrix, realZeros } from "../../../numerics/real-matrix";
import type { Work } from "../../../numerics/work";
import { between, type Signal } from "./signal";

/** The period over the span in which there is sound, and the damping times the period. */
const [SPARE, DAMPING] = [1.5, 7];
/** What wraps round from later periods, and what is cut off above the top and then magnified. */
export const SYNTHESIS_FLOOR = 2 * Math.exp(-DAMPING);
const [FIRST_SOLVES, PER_ROUND, PER_FIT, PROBES] = [7, 2, 36, 24];

/** The frequencies 2πj/period − i·damping for j under `bins`, and the times n·step for n under `times`. */
export interface Grid {
  bins: number;
  period: number;
  damping: number;
  /** Steps in a period: a power of two. */
  length: number;
  step: number;
  times: number;
}

/** `lead` is how long before time 0 there may be sound. */
export function gridOf(top: number, duration: number, lead: number): Grid {
  const least = SPARE * Math.max(duration + lead, 3 / top);
  const length = 2 ** Math.ceil(Math.log2(Math.max(512, 10 * top * least, (8 * least) / duration)));
  const steps = Math.floor((length * duration) / least);
  const step = duration / steps;
  const period = length * step;
  return { bins: Math.ceil(top * period) + 1, period, damping: DAMPING / period, length, step, times: steps + 1 };
}

export const omegaAt = ({ period, damping }: Grid, bin: number): Complex => [(2 * Math.PI * bin) / period, -damping];

/** The transfer functions at the bins that were solved, each interleaved. */
type Solved = Map<number, Float64Array>;

/** Each bin's value as a sum over some solved bins, whose complex `shares` are interleaved. */
type Blend = { from: number[]; shares: Float64Array }[];

/** Rational fits to stretches of the solved bins. Each `omitted` leaves another third of them out of the supports. */
function blendOf(probes: Solved, weights: readonly Complex[], omitted: number): Blend {
  const known = [...probes.keys()].sort((a, b) => a - b);
  const blend: Blend = [];
  for (const bin of known) blend[bin] = { from: [bin], shares: Float64Array.of(1, 0) };
  const strongest = Math.max(...known.map((bin) => abs(weights[bin])));
  const stretches = Math.ceil(known.length / PER_FIT);
  const edge = (stretch: number): number => Math.round((stretch * (known.length - 1)) / stretches);
  for (let stretch = 0; stretch < stretches; stretch++) {
    const from = known.slice(edge(stretch), edge(stretch + 1) + 1);
    if (from[from.length - 1] - from[0] < from.length) continue;
    const samples = from.map((at) => ({ at, values: probes.get(at) as Float64Array }));
    const sizes = new Float64Array(samples[0].values.length / 2).map((_, probe) =>
      Math.hypot(
        ...samples.map(({ at, values }) => abs(weights[at]) * Math.hypot(values[2 * probe], values[2 * probe + 1])),
      ),
    );
    const scales = from.map((bin) =>
      sizes.map((size) => size && (strongest * Math.sqrt(abs(weights[bin]) / strongest + 1e-3)) / size),
    );
    const fit = fitBarycentric(samples, scales, (i) => i % 3 !== omitted);
    const units = from.map((at, i) => ({ at, values: new Float64Array(2 * from.length).fill(1, 2 * i, 2 * i + 1) }));
    for (let bin = from[0]; bin < from[from.length - 1]; bin++) {
      if (blend[bin]) continue;
      blend[bin] = { from, shares: new Float64Array(2 * from.length) };
      evaluateBarycentric(fit, units, bin, blend[bin].shares);
    }
  }
  return blend;
}

function blended({ from, shares }: Blend[number], solved: Solved, entry: number): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < from.length; i++) {
    const values = solved.get(from[i]) as Float64Array;
    re += shares[2 * i] * values[2 * entry] - shares[2 * i + 1] * values[2 * entry + 1];
    im += shares[2 * i] * values[2 * entry + 1] + shares[2 * i + 1] * values[2 * entry];
  }
  return [re, im];
}

/** Σ spectrum[j]·exp(iω_j·t) at the grid's times: its real part, and its imaginary part negated. */
function summed(grid: Grid, spectrum: readonly Complex[]): [Float64Array, Float64Array] {
  const [re, im] = [new Float64Array(grid.length), new Float64Array(grid.length)];
  spectrum.forEach((value, bin) => ([re[bin], im[bin]] = [value[0], -value[1]]));
  fft(re, im);
  const undamped = (part: Float64Array): Float64Array =>
    part.subarray(0, grid.times).map((value, n) => value * Math.exp(grid.damping * grid.step * n));
  return [undamped(re), undamped(im)];
}

export function peakOf(values: ArrayLike<number>): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, Math.abs(values[i]));
  return peak;
}

export interface Synthesis {
  grid: Grid;
  signal: Signal;
  /** s: a delay that the transfer functions share, which is taken out before they are interpolated. */
  lag: number;
  /** Of the signals, relative to the greatest. */
  tolerance: number;
  /** How many entries come first and are few, but matter as much as all the others. */
  leading: number;
  /** Gives the transfer functions at these bins. */
  solve(bins: number[]): Work<Float64Array[]>;
}

export interface Synthesised {
  solves: number;
  /** Of interpolation, relative. */
  error: number;
  /** One entry's signal at all of the grid's times. */
  record(entry: number): Float64Array;
  /** The entries from `first` on, at each of these times. */
  frames(first: number, times: readonly number[]): Float32Array[];
}

/** Some of `count` entries from `first`: both ends, and others that follow no row or column of a grid. */
const spreadOver = (first: number, count: number): number[] => [
  ...new Set([
    first + count - 1,
    ...Array.from({ length: PROBES }, (_, i) => first + Math.floor((((i * GOLDEN_ANGLE) / (2 * Math.PI)) % 1) * count)),
  ]),
];

function framesOf(grid: Grid, weights: Complex[], blend: Blend, solved: Solved): Synthesised["frames"] {
  return (first, times) => {
    const bins = [...solved.keys()];
    const entries = (solved.get(0) as Float64Array).length / 2 - first;
    const [shapes, courses]: RealMatrix[] = [
      realZeros(entries, 2 * bins.length),
      realZeros(2 * bins.length, times.length),
    ];
    bins.forEach((bin, j) => {
      const values = solved.get(bin) as Float64Array;
      const spectrum = blend.map(({ from, shares }, other): Complex => {
        const i = from.indexOf(bin);
        return i < 0 ? [0, 0] : multiply(weights[other], [shares[2 * i], shares[2 * i + 1]]);
      });
      summed(grid, spectrum).forEach((course, part) => {
        const shape = column(shapes, 2 * j + part);
        for (let i = 0; i < entries; i++) shape[i] = values[2 * (first + i) + part];
        times.forEach(
          (time, frame) => (courses.values[2 * j + part + frame * courses.rows] = between(course, time / grid.step)),
        );
      });
    });
    const product = realProduct(shapes, courses);
    return times.map((_, frame) => Float32Array.from(column(product, frame)));
  };
}

/** How far two fits' signals differ at worst, relative to each probe's own peak, and how much each bin adds to that. */
function compare(
  grid: Grid,
  weights: Complex[],
  blends: Blend[],
  probes: Solved,
  leading: number,
): { error: number; doubts: Float64Array } {
  const found = Array.from({ length: (probes.get(0) as Float64Array).length / 2 }, (_, probe) => {
    const [a, b] = blends.map((blend) => blend.map((at, bin) => multiply(weights[bin], blended(at, probes, probe))));
    const gaps = a.map((value, bin) => subtract(value, b[bin]));
    return { gaps, peak: peakOf(summed(grid, a)[0]), gap: peakOf(summed(grid, gaps)[0]) };
  });
  const others = found
    .slice(leading)
    .flatMap(({ peak }) => peak || [])
    .sort((a, b) => a - b);
  const usual = others[others.length >> 1] ?? 0;
  const doubts = new Float64Array(grid.bins);
  let error = 0;
  found.forEach(({ gaps, peak, gap }, probe) => {
    // Places that the sound has not reached are judged against the rest.
    const size = Math.max(peak, probe < leading ? 1e-3 * usual : usual, Number.MIN_VALUE);
    error = Math.max(error, gap / size);
    gaps.forEach((value, bin) => (doubts[bin] += abs(value) / size));
  });
  return { error, doubts };
}

/** The most doubtful bin between each two that are solved, and of those the worst. */
function nextBins(solved: Solved, doubts: Float64Array): number[] {
  const known = [...solved.keys()].sort((a, b) => a - b);
  const worstFirst = (a: number, b: number): number => doubts[b] - doubts[a];
  return known
    .slice(1)
    .flatMap((bin, i) =>
      Array.from({ length: bin - known[i] - 1 }, (_, n) => known[i] + 1 + n)
        .sort(worstFirst)
        .slice(0, 1),
    )
    .sort(worstFirst)
    .slice(0, PER_ROUND * Math.ceil(known.length / 16));
}

/** Solves where two rational fits differ most, until their signals agree. At worst it solves at every bin. */
export function* synthesise({ grid, signal, lag, tolerance, leading, solve }: Synthesis): Work<Synthesised> {
  const weights = Array.from({ length: grid.bins }, (_, bin) =>
    scale(signal.transform(omegaAt(grid, bin), lag), (bin ? 2 : 1) / grid.period),
  );
  const [solved, probes]: Solved[] = [new Map(), new Map()];
  const spread = Array.from({ length: FIRST_SOLVES }, (_, i) => Math.round((i * (grid.bins - 1)) / (FIRST_SOLVES - 1)));
  // Evenly spaced bins cannot tell a delay from one that is longer by a part of the period. Two neighbours can.
  let wanted = [...new Set([...spread, spread[2] + 1])];
  for (;;) {
    for (const [i, values] of (yield* solve(wanted)).entries()) {
      const advance = exp(multiply([0, lag], omegaAt(grid, wanted[i])));
      for (let at = 0; at < values.length; at += 2) values.set(multiply(advance, [values[at], values[at + 1]]), at);
      const watched = [...Array(leading).keys(), ...spreadOver(leading, values.length / 2 - leading)];
      solved.set(wanted[i], values);
      probes.set(wanted[i], Float64Array.from(watched.flatMap((entry) => [values[2 * entry], values[2 * entry + 1]])));
    }
    const [blend, other] = [1, 2].map((omitted) => blendOf(probes, weights, omitted));
    const { error, doubts } = compare(grid, weights, [blend, other], probes, leading);
    if (error <= tolerance || solved.size === grid.bins) {
      const record = (entry: number): Float64Array =>
        summed(
          grid,
          blend.map((at, bin) => multiply(weights[bin], blended(at, solved, entry))),
        )[0];
      return { solves: solved.size, error, record, frames: framesOf(grid, weights, blend, solved) };
    }
    wanted = nextBins(solved, doubts);
  }
}
