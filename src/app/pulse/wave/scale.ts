import type { PulseFrame } from "../../../studies/pulse/result";
import { type ColourScale, colourScale } from "../../scene/colour-scale";
import { between } from "../film";
import type { WaveQuantity } from "../view-state";

export const QUANTITIES: Readonly<Record<WaveQuantity, string>> = {
  pressure: "Pressure",
  axialVelocity: "Axial velocity",
  transverseVelocity: "Transverse velocity",
};

const SYMBOLS: Readonly<Record<WaveQuantity, string>> = {
  pressure: "p",
  axialVelocity: "ρc·u",
  transverseVelocity: "ρc·v",
};

/** Of the run's greatest pressure. What is weaker is rounding error, and must not fill the scale. */
const FLOOR = 1e-4;
/** Frames ahead, which span a few periods, so that the scale does not throb with the wave. */
const REACH = 12;

export interface WaveScale extends ColourScale {
  /** Pa, at either end. The bar's own numbers may be in mPa. */
  peak: number;
}

const peaks = new WeakMap<Float32Array, number>();

function peakOf(values: Float32Array): number {
  const peak = peaks.get(values) ?? values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  peaks.set(values, peak);
  return peak;
}

const peakOver = (frames: readonly PulseFrame[], quantity: WaveQuantity): number =>
  frames.reduce((most, frame) => Math.max(most, peakOf(frame[quantity])), 0);

/** Spans the whole run so far, or the frames near `time` if that is given. */
export function waveScale(frames: readonly PulseFrame[], quantity: WaveQuantity, time?: number): WaveScale {
  const [index] = between(frames.length, (i) => frames[i].time, time ?? 0);
  const spanned = time === undefined ? frames : frames.slice(Math.max(0, index - REACH / 4), index + REACH);
  const peak = Math.max(peakOver(spanned, quantity), FLOOR * peakOver(frames, "pressure")) || 1;
  const [unit, factor] = peak < 0.02 ? ["mPa", 1000] : ["Pa", 1];
  const { colours } = colourScale("instant", undefined, "");
  return {
    peak,
    quantity: "instant",
    low: -peak * factor,
    high: peak * factor,
    colours,
    label: `${SYMBOLS[quantity]} (${unit})`,
  };
}
