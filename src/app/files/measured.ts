// Measurements beside a result, for the plots of every workspace.
import { useMemo } from "react";
import { bandCaution, type Comparable, computedCurve, type Deviation, deviation } from "../../studies/deviation";
import type { Measurement, Quantity } from "../../studies/measurements";
import { tidy } from "../../studies/wording";
import { SERIES_COLOURS } from "../plots/theme";
import type { Series } from "../silencer/plots/series";
import { type KindName, useShownDocument } from "../store/document";

/** With the leading space. */
export const UNITS: Readonly<Record<Quantity, string>> = {
  "transmission-loss": " dB",
  "insertion-loss": " dB",
  "noise-reduction": " dB",
  attenuation: " dB/m",
  level: " dB",
  absorption: "",
  impedance: " ρc",
};

/** What each workspace lays over its plots. */
export const PLOTTED: Readonly<Record<KindName, readonly Quantity[]>> = {
  silencer: ["transmission-loss", "insertion-loss", "noise-reduction"],
  liner: ["impedance", "absorption"],
  modes: [],
  field: ["transmission-loss"],
  pulse: ["transmission-loss"],
  radiation: ["impedance", "level"],
  exterior: ["level"],
};

export interface Compared extends Measurement {
  colour: string;
  /** Absent if no measured frequency lies within the result's. */
  deviation?: Deviation;
}

/** The present study's measurements of the quantities that the result has among those given. */
export function useCompared(result: Comparable | undefined, ...quantities: (Quantity | undefined)[]): Compared[] {
  const measurements = useShownDocument(({ study }) => study.measurements);
  const wanted = quantities.join();
  return useMemo(
    () =>
      (measurements ?? []).flatMap((measurement, i) => {
        const { quantity } = measurement;
        if (!result || !wanted.split(",").includes(quantity) || !computedCurve(result, quantity)) return [];
        // Pins take their colours from the other end.
        const colour = SERIES_COLOURS[SERIES_COLOURS.length - 1 - (i % SERIES_COLOURS.length)];
        return [{ ...measurement, colour, deviation: deviation(measurement, result) }];
      }),
    [measurements, result, wanted],
  );
}

const figures = (value: number): string => String(tidy(Number(value.toFixed(4)), 3)).replace("-", "−");

export const describeSpan = (count: number, band: readonly number[]): string =>
  `${count} ${count === 1 ? "point" : "points"}, ${[...new Set(band)].map((at) => tidy(at, 5)).join("–")} Hz`;

export function describeDeviation(compared: Compared): string {
  const { quantity, deviation: found } = compared;
  if (!found) return "Not compared: it lies outside the study's frequencies.";
  const { mean, rms, largest, largestAt, count, band } = found;
  const subject = quantity === "impedance" ? "|Computed − measured Z|" : "Computed − measured";
  const [typical, bias, worst] = [rms, mean, largest].map((value) => figures(value) + UNITS[quantity]);
  const caution = bandCaution(compared);
  return `${subject}: rms ${typical}, mean ${bias}, largest ${worst} at ${tidy(largestAt, 5)} Hz (${describeSpan(count, band)})${caution ? `. ${caution}` : ""}`;
}

/** The points that were compared. `part` is 1 for a reactance. The name carries the deviation into exported legends. */
export function measuredSeries(compared: readonly Compared[], part = 0): Series[] {
  return compared.flatMap(({ name, colour, quantity, frequencies, values, deviation: found }) => {
    if (!found) return [];
    const kept = [...frequencies.keys()].filter(
      (i) => frequencies[i] >= found.band[0] && frequencies[i] <= found.band[1],
    );
    return {
      name: `${name} (rms deviation ${figures(found.rms)}${UNITS[quantity]})`,
      colour,
      width: 1,
      isMeasured: true,
      x: kept.map((i) => frequencies[i]),
      y: kept.map((i) => [values[i]].flat()[part]),
    };
  });
}
