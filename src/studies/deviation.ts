// The main thread of the app loads this file, so it must import no solver.
import type { Complex } from "../numerics/complex";
import { curveOrPoint, decibels } from "./exterior/levels";
import type { Measurement, Quantity } from "./measurements";
import type { RadiationResult } from "./radiation/result";
import type { Result } from "./solve";

/** The app solves an open end's curve apart from the rest of its result. */
export type Comparable = Result | Pick<RadiationResult, "kind" | "curve">;

export interface Curve {
  frequencies: readonly number[];
  values: readonly (number | Complex | null)[];
}

/** Of the computed less the measured, in the quantity's unit. For an impedance, of the size of that difference. */
export interface Deviation {
  /** The measured frequencies that were compared: how many, and the lowest and highest in Hz. */
  count: number;
  band: [number, number];
  mean: number;
  rms: number;
  /** The largest in size, which is never negative, and its frequency in Hz. */
  largest: number;
  largestAt: number;
}

/** The result's curve of a quantity, if it has one. Attenuation is that of the least attenuated forward mode. */
export function computedCurve(result: Comparable, quantity: Quantity): Curve | undefined {
  const among = (
    frequencies: readonly number[],
    curves: Partial<Record<Quantity, Curve["values"] | null>>,
  ): Curve | undefined => {
    const values = curves[quantity];
    return values ? { frequencies, values } : undefined;
  };
  if (result.kind === "silencer") {
    return among(result.frequencies, {
      "transmission-loss": result.transmissionLoss,
      "insertion-loss": result.insertionLoss,
      "noise-reduction": result.noiseReduction,
    });
  }
  if (result.kind === "field")
    return among(result.curve.frequencies, { "transmission-loss": result.curve.transmissionLoss });
  if (result.kind === "pulse") {
    return among(result.frequencies, { "transmission-loss": result.spectrum?.transmissionLoss });
  }
  if (result.kind === "radiation") {
    return (
      result.curve && among(result.curve.frequencies, { impedance: result.curve.impedance, level: result.curve.level })
    );
  }
  if (result.kind === "exterior") {
    const { frequencies, microphones } = curveOrPoint(result);
    return among(frequencies, { level: microphones.at(0)?.map(decibels) });
  }
  if (result.kind === "liner")
    return among(result.frequencies, { impedance: result.impedance, absorption: result.absorption });
  if ("variant" in result || !result.curves) return undefined;
  return among(result.curves.frequencies, { attenuation: result.curves.forward });
}

/** A warning if the frequencies are all centres of octave or third-octave bands, as those of band values are. */
export function bandCaution({ quantity, frequencies }: Measurement): string | undefined {
  if (quantity === "impedance" || quantity === "level" || frequencies.length < 4) return undefined;
  // Nominal centres lie within 0.07 of a whole band number.
  const bands = frequencies.map((at) => 10 * Math.log10(at));
  if (bands.some((band) => Math.abs(band - Math.round(band)) > 0.07)) return undefined;
  return "The frequencies are band centres, but are compared with the narrow-band result. For band values, that deviation can mislead.";
}

const partsOf = (value: number | Complex | null): Complex =>
  typeof value === "object" && value ? value : [value ?? NaN, 0];

/**
 * Compares at each measured frequency within the result's band, where the result is interpolated linearly. Nothing if
 * the result lacks the quantity or the bands do not meet.
 */
export function deviation(measurement: Measurement, result: Comparable): Deviation | undefined {
  const curve = computedCurve(result, measurement.quantity);
  if (!curve) return undefined;
  const computed = curve.frequencies
    .map((at, i) => ({ at, value: partsOf(curve.values[i]) }))
    .sort((a, b) => a.at - b.at);
  let next = 0;
  const gaps = measurement.frequencies.flatMap((at, i) => {
    while (next < computed.length && computed[next].at < at) next++;
    const above = computed[next];
    const below = above?.at === at ? above : computed[next - 1];
    if (!above || !below) return [];
    const share = above === below ? 0 : (at - below.at) / (above.at - below.at);
    const [re, im] = partsOf(measurement.values[i]).map(
      (measured, part) => below.value[part] + share * (above.value[part] - below.value[part]) - measured,
    );
    const gap = measurement.quantity === "impedance" ? Math.hypot(re, im) : re;
    return Number.isFinite(gap) ? [{ at, gap }] : [];
  });
  const count = gaps.length;
  if (count === 0) return undefined;
  const worst = gaps.reduce((a, b) => (Math.abs(b.gap) > Math.abs(a.gap) ? b : a));
  return {
    count,
    band: [gaps[0].at, gaps[count - 1].at],
    mean: gaps.reduce((sum, { gap }) => sum + gap, 0) / count,
    rms: Math.sqrt(gaps.reduce((sum, { gap }) => sum + gap * gap, 0) / count),
    largest: Math.abs(worst.gap),
    largestAt: worst.at,
  };
}
