import { aWeight } from "../../../numerics/a-weight";
import type { Warning } from "../../problems";
import { tidy } from "../../wording";
import { integral } from "../bands";
import { impedanceOf } from "../four-pole";
import type { Face } from "../part";
import type { NoiseLevels, NoiseResult } from "../result";
import type { Noise } from "./schema";
import type { Line } from "./spectrum";

/** At each frequency, for a source that sends 1 W into an endless duct. */
export interface Emission {
  /** W. */
  power: number[];
  /** The mean square pressure at the observer, in Pa². */
  heard: number[];
}

const REFERENCE_POWER = 1e-12;
const REFERENCE_SQUARE = 2e-5 ** 2;
/** dB. Stands for silence. */
const QUIETEST = -200;
/** dB. A band's level may change by this much when every other frequency is left out. */
const GREATEST_CHANGE = 1;

const levelOf = (value: number, reference: number): number => Math.max(QUIETEST, 10 * Math.log10(value / reference));
const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Every `stride`th of the frequencies that span a line, with the first and the last. */
function placesOf({ lower, upper }: Line, frequencies: readonly number[], stride: number): number[] {
  let [first, above] = [0, frequencies.length];
  while (above - first > 1) {
    const middle = (first + above) >> 1;
    if (frequencies[middle] <= lower) first = middle;
    else above = middle;
  }
  const places = [first];
  for (let place = first; frequencies[place] < upper; places.push(place)) {
    place = Math.min(place + stride, frequencies.length - 1);
  }
  return places;
}

function meanOver(line: Line, frequencies: readonly number[], values: readonly number[], stride = 1): number {
  const { lower, upper } = line;
  const places = placesOf(line, frequencies, stride);
  if (upper === lower) return values[places[0]];
  return integral(frequencies, places, (place) => values[place], [lower, upper]) / (upper - lower);
}

/** A narrow band at either end of the frequencies is taken over the part of it that they span. */
function solvedPart(line: Line, { spectrum }: Noise, frequencies: readonly number[]): Line | undefined {
  const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]];
  const isWithin =
    spectrum === "narrow" ? line.frequency >= low && line.frequency <= high : line.lower >= low && line.upper <= high;
  return isWithin ? { ...line, lower: Math.max(low, line.lower), upper: Math.min(high, line.upper) } : undefined;
}

function rangeWarning(missed: readonly Line[], all: readonly Line[]): Warning[] {
  if (missed.length === 0) return [];
  const weighted = (lines: readonly Line[]): number =>
    sumOf(lines.map(({ frequency, level }) => aWeight(frequency) * 10 ** (level / 10)));
  const span = `${tidy(all[0].lower, 3)} to ${tidy(all[all.length - 1].upper, 4)} Hz`;
  const message =
    `The frequencies do not span ${missed.length} of the spectrum's ${all.length} levels, with ` +
    `${tidy((100 * weighted(missed)) / weighted(all), 2)} % of its A-weighted sum. The totals leave them out, and so ` +
    `are too low. Widen the frequencies beyond ${span}.`;
  return [{ code: "spectrum-outside-band", message, path: ["frequencies"] }];
}

/** The source's spectrum, as it leaves the chain and the plain duct. Frequencies ascend, and hold the tones. */
export function noiseOf(
  noise: Noise,
  given: readonly Line[],
  inlet: Face,
  frequencies: readonly number[],
  [silenced, unsilenced]: readonly Emission[],
): { noise: NoiseResult; warnings: Warning[] } {
  const parts = given.map((line) => solvedPart(line, noise, frequencies));
  const lines = parts.filter((line) => line !== undefined);
  const wattsOf = (line: Line): number => {
    const ratio = 10 ** (line.level / 10);
    if (noise.quantity === "power") return ratio * REFERENCE_POWER;
    const square = ratio * REFERENCE_SQUARE;
    if (noise.quantity === "pressure") return (square * (1 + inlet.conditions.mach) ** 2) / impedanceOf(inlet);
    return square / Math.max(meanOver(line, frequencies, unsilenced.heard), 1e-100);
  };
  const watts = lines.map(wattsOf);
  const weights = frequencies.map(aWeight);
  const weighted = (values: readonly number[]): number[] => values.map((value, i) => value * weights[i]);
  const spectrumOf = (values: readonly number[], reference: number): NoiseLevels["power"] => {
    const each = lines.map((line, i) => watts[i] * meanOver(line, frequencies, values));
    return { levels: each.map((value) => levelOf(value, reference)), overall: levelOf(sumOf(each), reference) };
  };
  const [after, before] = [silenced, unsilenced].map(({ power, heard }): NoiseLevels => ({
    power: spectrumOf(power, REFERENCE_POWER),
    weightedPower: spectrumOf(weighted(power), REFERENCE_POWER),
    ...(noise.observer && {
      level: spectrumOf(heard, REFERENCE_SQUARE),
      weightedLevel: spectrumOf(weighted(heard), REFERENCE_SQUARE),
    }),
  }));

  const coarse = lines.filter((line) =>
    [silenced, unsilenced].some(({ power }) => {
      const change = meanOver(line, frequencies, power, 2) / meanOver(line, frequencies, power);
      return Math.abs(10 * Math.log10(change)) > GREATEST_CHANGE;
    }),
  );
  const warnings = rangeWarning(
    given.filter((_, i) => !parts[i]),
    given,
  );
  if (coarse.length > 0) {
    warnings.push({
      code: "coarse-spectrum",
      message:
        "The frequencies are too far apart to follow the peaks and dips within some of the source's bands, so their " +
        "radiated levels are unsure. Use a smaller step.",
      path: ["frequencies"],
      band: [coarse[0].lower, coarse[coarse.length - 1].upper],
    });
  }
  return {
    noise: {
      frequencies: lines.map(({ frequency }) => frequency),
      lower: lines.map(({ lower }) => lower),
      upper: lines.map(({ upper }) => upper),
      sourcePower: watts.map((power) => levelOf(power, REFERENCE_POWER)),
      insertionLoss: lines.map((_, i) => before.power.levels[i] - after.power.levels[i]),
      silenced: after,
      unsilenced: before,
    },
    warnings,
  };
}
