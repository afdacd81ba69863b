import { abs, type Complex, exp } from "../../../numerics/complex";
import { cached, keyOf } from "../../cache";
import type { Transient } from "./schema";

/** What multiplies every source. Times are in seconds, and frequencies in hertz. */
export interface Signal {
  at(time: number): number;
  /** ∫ f·exp(−iω(t + lag)) dt. */
  transform(omega: Complex, lag?: number): Complex;
  /** It is 0 outside these. */
  start: number;
  end: number;
  /** It holds nothing that matters above this. */
  top: number;
  /** The frequency that the mesh must serve. */
  served: number;
  /** The mean frequency of its spectrum. */
  centre: number;
  /** How far smoothing has changed it, over its peak. */
  lost: number;
  /** |∫ f dt| over ∫ |f| dt. */
  bias: number;
}

/** A function that vanishes outside a span, and a step fine enough to integrate it. */
interface Shape {
  at(time: number): number;
  start: number;
  end: number;
  step: number;
}

const TURN = 2 * Math.PI;
/** Shares of the spectrum's area that may lie above the top of a smooth signal or a table, and above the mesh's band. */
const [SMOOTH_TAIL, TABLE_TAIL, MESH_TAIL] = [2e-4, 1e-2, 4e-2];
/** The smoothing filter halves the spectrum at this share of the top, over a Gaussian slope of this width. */
const [CORNER, SLOPE] = [0.8, 0.06];

/** Joins values by cubics whose slopes are central differences. `index` need not be whole. */
export function between(values: ArrayLike<number>, index: number): number {
  const i = Math.floor(index);
  const s = index - i;
  const [a, b, c, d] = [values[i - 1] ?? 0, values[i] ?? 0, values[i + 1] ?? 0, values[i + 2] ?? 0];
  return b + 0.5 * s * (c - a + s * (2 * a - 5 * b + 4 * c - d + s * (3 * (b - c) + d - a)));
}

function shapeOf(signal: Transient["signal"]): Shape {
  if (signal.type === "table") {
    const { values, step } = signal;
    const at = (time: number): number => between(values, time / step);
    return { at, start: -2 * step, end: (values.length + 1) * step, step: step / 4 };
  }
  const { width, type } = signal;
  const at = (time: number): number => {
    const square = (time / width - 5) ** 2;
    return square > 60 ? 0 : (type === "ricker" ? 1 - 2 * square : 1) * Math.exp(-square);
  };
  return { at, start: -width, end: 11 * width, step: width / 8 };
}

const samplesOf = ({ at, start, end, step }: Shape): Float64Array =>
  Float64Array.from({ length: Math.round((end - start) / step) + 1 }, (_, n) => at(start + n * step));

function transformOf(shape: Shape): Signal["transform"] {
  const samples = samplesOf(shape);
  return ([real, imaginary], lag = 0) => {
    const turned = (time: number): Complex => exp([imaginary * time, -real * time]);
    const [a, b] = turned(shape.step);
    let [re, im] = [0, 0];
    for (let n = samples.length - 1; n >= 0; n--) {
      const next = re * a - im * b + samples[n];
      im = re * b + im * a;
      re = next;
    }
    const [c, d] = turned(shape.start + lag);
    return [shape.step * (re * c - im * d), shape.step * (re * d + im * c)];
  };
}

/** The spectrum's mean frequency, and the frequency above which a given share of its area lies. */
function spreadOf(shape: Shape): { centre: number; above(share: number): number } {
  const transform = transformOf(shape);
  const count = Math.min(3000, Math.max(400, Math.ceil((shape.end - shape.start) / shape.step)));
  const spacing = 1 / (4 * shape.step * count);
  const sizes = Array.from({ length: count }, (_, j) => abs(transform([TURN * spacing * (j + 0.5), 0])));
  const area = sizes.reduce((sum, size) => sum + size, 0);
  return {
    centre: (spacing * sizes.reduce((sum, size, j) => sum + size * (j + 0.5), 0)) / area,
    above(share) {
      let j = count - 1;
      for (let tail = sizes[j]; j > 0 && tail < share * area; tail += sizes[j]) j--;
      return spacing * (j + 1);
    },
  };
}

/** A cut in frequency alone would ring for ever, and synthesis magnifies that. This filter's answer is short. */
function smoothed(shape: Shape, top: number): Shape {
  const samples = samplesOf(shape);
  const width = 1 / (TURN * SLOPE * top);
  const [start, end, step] = [shape.start - 4.5 * width, shape.end + 4.5 * width, 1 / (16 * top)];
  const reach = (4.5 * width) / shape.step;
  const convolved = (time: number): number => {
    const middle = (time - shape.start) / shape.step;
    let sum = 0;
    for (let n = Math.max(0, Math.ceil(middle - reach)); n < samples.length && n <= middle + reach; n++) {
      const gap = (n - middle) * shape.step;
      const sinc = gap ? Math.sin(TURN * CORNER * top * gap) / (Math.PI * gap) : 2 * CORNER * top;
      sum += samples[n] * sinc * Math.exp(-0.5 * (gap / width) ** 2);
    }
    return sum * shape.step;
  };
  const values = samplesOf({ at: convolved, start, end, step });
  return { at: (time) => between(values, (time - start) / step), start, end, step };
}

function build({ signal, bandwidth, delay = 0 }: Transient): Signal {
  const given = shapeOf(signal);
  const isTable = signal.type === "table";
  const own = spreadOf(given);
  const natural = isTable ? own.above(TABLE_TAIL) / CORNER : own.above(SMOOTH_TAIL);
  const top = Math.min(bandwidth ?? natural, isTable ? 1 / signal.step : natural);
  const shape = isTable || top < natural ? smoothed(given, top) : given;
  const spread = shape === given ? own : spreadOf(shape);
  let [peak, change, sum, area] = [0, 0, 0, 0];
  samplesOf(given).forEach((value, n) => {
    peak = Math.max(peak, Math.abs(value));
    change = Math.max(change, Math.abs(value - shape.at(given.start + n * given.step)));
    [sum, area] = [sum + value, area + Math.abs(value)];
  });
  const transform = transformOf(shape);
  return {
    at: (time) => shape.at(time - delay),
    transform: (omega, lag = 0) => transform(omega, lag + delay),
    start: shape.start + delay,
    end: shape.end + delay,
    top,
    served: Math.min(top, spread.above(MESH_TAIL)),
    centre: spread.centre,
    lost: change / peak,
    bias: Math.abs(sum) / area,
  };
}

export const signalOf = (transient: Transient): Signal =>
  cached(
    keyOf("transient signal", transient.signal, transient.bandwidth, transient.delay),
    () => build(transient),
    () => 2e5,
  );
