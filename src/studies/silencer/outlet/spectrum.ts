// The main thread of the app loads this file, so it must import no solver.
import { edgesOfBand } from "../bands";
import type { SilencerStudy } from "../schema";
import type { Noise } from "./schema";

/** A tone, whose edges are its frequency, or a band. */
export interface Line {
  frequency: number;
  lower: number;
  upper: number;
  /** dB, as given. */
  level: number;
}

/** The typed levels or those of the named measurement, if there is one. */
export function givenLevels(
  { levels }: Noise,
  { measurements }: SilencerStudy,
): { frequencies: number[]; values: number[] } | undefined {
  if (!("measurement" in levels)) return levels;
  const found = measurements?.find(({ name, quantity }) => quantity === "level" && name === levels.measurement);
  return found && { frequencies: found.frequencies, values: found.values as number[] };
}

/** Of the nearest standard band, which is centred on 10^(number/10) Hz. */
export function bandNumberOf(frequency: number, thirds: number): number {
  return thirds * Math.round((10 * Math.log10(frequency)) / thirds);
}

export function linesOf(noise: Noise, study: SilencerStudy): Line[] {
  const { frequencies = [], values = [] } = givenLevels(noise, study) ?? {};
  const edgesAt = (at: number, i: number): number[] => {
    if (noise.spectrum === "tones") return [at, at];
    if (noise.spectrum === "narrow") {
      const [below, above] = [at - frequencies[i - 1], frequencies[i + 1] - at];
      return [Math.max(0, at - (below || above) / 2), at + (above || below) / 2];
    }
    const thirds = noise.spectrum === "octave" ? 3 : 1;
    return edgesOfBand(bandNumberOf(at, thirds), thirds);
  };
  return frequencies.map((frequency, i) => {
    const [lower, upper] = edgesAt(frequency, i);
    return { frequency, lower, upper, level: values[i] };
  });
}

/** The tones among the study's frequencies. They are solved too, since a resonance may fall between two steps. */
export function tonesWithin(study: SilencerStudy, asked: readonly number[]): number[] {
  const noise = study.ends?.noise;
  if (noise?.spectrum !== "tones") return [];
  const [low, high] = [asked.reduce((a, b) => Math.min(a, b)), asked.reduce((a, b) => Math.max(a, b))];
  return linesOf(noise, study).flatMap(({ frequency }) => (frequency >= low && frequency <= high ? frequency : []));
}
