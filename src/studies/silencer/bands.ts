import type { Warning } from "../problems";
import type { BandLevels, SilencerResult } from "./result";

export type Bandwidth = "octave" | "third-octave";

/** The preferred numbers that name the thirds of one decade (IEC 61260-1). */
const NOMINAL = [100, 125, 160, 200, 250, 315, 400, 500, 630, 800];
const FEWEST_SAMPLES = 3;

/** dB. A band's level may change by this much when every other frequency is left out. */
const GREATEST_CHANGE = 1;

type Curves = Pick<
  SilencerResult,
  "frequencies" | "transmissionLoss" | "insertionLoss" | "referencePower" | "noiseReduction"
>;

/** The integral between two frequencies, by the trapezium rule over the places given, which ascend in frequency. */
export function integral(
  frequencies: readonly number[],
  places: readonly number[],
  valueAt: (place: number) => number,
  [lower, upper]: readonly number[],
): number {
  let sum = 0;
  for (let i = 1; i < places.length; i++) {
    const [before, after] = [frequencies[places[i - 1]], frequencies[places[i]]];
    const [from, to] = [Math.max(lower, before), Math.min(upper, after)];
    if (to <= from) continue;
    const middle = ((from + to) / 2 - before) / (after - before);
    sum += (to - from) * ((1 - middle) * valueAt(places[i - 1]) + middle * valueAt(places[i]));
  }
  return sum;
}

/** Of the band that is centred on 10^(band/10) Hz, and is so many thirds of an octave wide. */
export const edgesOfBand = (band: number, thirds: number): number[] =>
  [-1, 1].map((side) => 10 ** ((band + (side * thirds) / 2) / 10));

function warningsOf(edges: readonly number[][], isCoarse: readonly boolean[]): Warning[] {
  if (edges.length === 0) {
    return [
      { code: "no-bands", message: "The frequencies span no whole band. Widen their range.", path: ["frequencies"] },
    ];
  }
  const coarse = edges.filter((_, i) => isCoarse[i]);
  if (coarse.length === 0) return [];
  const message =
    "Some bands hold too few frequencies to follow their peaks and dips, so their levels are unsure. Use a smaller step.";
  return [{ code: "coarse-bands", message, path: ["frequencies"], band: [coarse[0][0], coarse[coarse.length - 1][1]] }];
}

/** A result's losses over each standard band that its frequencies span from edge to edge, for a flat source. */
export function bandLevels(result: Curves, bandwidth: Bandwidth): BandLevels {
  if (bandwidth !== "octave" && bandwidth !== "third-octave") {
    throw new RangeError('The bandwidth must be "octave" or "third-octave".');
  }
  const { frequencies, transmissionLoss, insertionLoss, referencePower, noiseReduction } = result;
  const order = [...frequencies.keys()].sort((a, b) => frequencies[a] - frequencies[b]);
  const halves = [0, 1].map((parity) => order.filter((_, i) => i % 2 === parity || i === 0 || i === order.length - 1));
  const thirds = bandwidth === "octave" ? 3 : 1;
  const edgesOf = (band: number): number[] => edgesOfBand(band, thirds);
  const bands = Array.from({ length: 63 / thirds }, (_, i) => i * thirds).filter(
    (band) => edgesOf(band)[0] >= frequencies[order[0]] && edgesOf(band)[1] <= frequencies[order[order.length - 1]],
  );
  const edges = bands.map(edgesOf);
  const samples = edges.map(([lower, upper]) => frequencies.filter((f) => f >= lower && f < upper).length);

  const isCoarse = samples.map((count) => count < FEWEST_SAMPLES);
  const levels = (losses: readonly number[], powers?: readonly number[]): number[] =>
    edges.map((span, band) => {
      const [level, ...rough] = [order, ...halves].map((places) => {
        const before = integral(frequencies, places, (i) => powers?.[i] ?? 1, span);
        return (
          10 *
          Math.log10(before / integral(frequencies, places, (i) => (powers?.[i] ?? 1) * 10 ** (-losses[i] / 10), span))
        );
      });
      if (rough.some((other) => Math.abs(other - level) > GREATEST_CHANGE)) isCoarse[band] = true;
      return level;
    });
  const curves = {
    transmissionLoss: levels(transmissionLoss),
    ...(insertionLoss && { insertionLoss: levels(insertionLoss, referencePower) }),
    ...(noiseReduction && { noiseReduction: levels(noiseReduction) }),
  };
  return {
    centres: bands.map((band) => (NOMINAL[band % 10] * 10 ** Math.floor(band / 10)) / 100),
    lower: edges.map(([lower]) => lower),
    upper: edges.map(([, upper]) => upper),
    samples,
    ...curves,
    warnings: warningsOf(edges, isCoarse),
  };
}
