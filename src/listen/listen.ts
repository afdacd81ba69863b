import { interpolate, type Sample } from "../design/metrics";
import { refuse } from "../design/paths";
import type { Sound } from "../formats/wav";
import type { SilencerResult } from "../studies/silencer/result";
import { tidy } from "../studies/wording";
import { filtered, type Gain, minimumPhase, zeroPhase } from "./filter";
import { peakOf, powerSpectrum, rmsOf } from "./levels";
import { aWeight } from "../numerics/a-weight";

/** Where the loss is not known: take that sound out of both versions, or hold the loss at the nearer end's. */
export type Outside = "remove" | "hold";

export interface Listening {
  /** On one scale, so that their difference in level is the silencer's. */
  without: Sound;
  with: Sound;
  /** dB, of the whole sound. */
  reduction: number;
  aWeightedReduction: number;
  /** The most by which each may be amplified and stay within the limits on level. One of them is 1. */
  headroom: { without: number; with: number };
  /** dB re a full-scale constant, over the solved frequencies. */
  spectrum: { frequencies: number[]; without: number[]; with: number[] };
  /** What was assumed, for people. */
  notes: string[];
}

/** dB. Results above it are not held to the study's accuracy, and an endless loss has no logarithm. */
const GREATEST_LOSS = 100;
/** Of full scale: −6 dB and −20 dB. */
const HIGHEST_PEAK = 0.5;
const HIGHEST_RMS = 0.1;
/** Octaves. A sudden edge would ring. */
const SKIRT = 1 / 6;
const FADE_SECONDS = 0.02;
/** Of the source's rms. Less would be only what leaks through the filter. */
const LEAST_SHARE = 1e-3;

function passing(low: number, high: number): Gain {
  return (frequency) => {
    const beyond = Math.max(0, Math.log2(low / frequency), Math.log2(frequency / high)) / SKIRT;
    return beyond < 1 ? Math.cos((Math.PI * beyond) / 2) ** 2 : 0;
  };
}

/** Without clicks at the ends. */
function faded(channels: readonly Float32Array[], sampleRate: number): Float32Array[] {
  return channels.map((samples) =>
    samples.map((value, i) => {
      const part = Math.min(i, samples.length - 1 - i) / (FADE_SECONDS * sampleRate);
      return part < 1 ? value * Math.sin((Math.PI * part) / 2) ** 2 : value;
    }),
  );
}

type Losses = Pick<SilencerResult, "frequencies" | "transmissionLoss" | "insertionLoss">;

function lossesOf({ frequencies, transmissionLoss, insertionLoss = transmissionLoss }: Losses): Sample[] {
  if (new Set(frequencies).size < 2)
    refuse(["frequencies"], "Listening needs a range of frequencies. Give two or more.");
  const gap = insertionLoss.findIndex((loss) => !(loss > -Infinity));
  if (gap >= 0) refuse(["frequencies"], `The loss has no value at ${frequencies[gap]} Hz. Leave that frequency out.`);
  return frequencies.map((f, i): Sample => [f, Math.min(GREATEST_LOSS, insertionLoss[i])]).sort((a, b) => a[0] - b[0]);
}

/** A sound of one or two channels, as it is heard without the silencer and with it. */
export function listen(result: Losses, { sampleRate, channels }: Sound, outside: Outside): Listening {
  const losses = lossesOf(result);
  const [low, high] = [losses[0][0], losses[losses.length - 1][0]];
  const span = `${tidy(low, 5)} to ${tidy(high, 5)} Hz`;
  const whole = faded(channels, sampleRate);
  if (peakOf(whole) === 0) refuse([], "The source is silent. Choose another.");
  const source = outside === "hold" ? whole : filtered(whole, zeroPhase(passing(low, high), sampleRate));
  if (rmsOf(source) < LEAST_SHARE * rmsOf(whole)) {
    refuse(["frequencies"], `The source has no sound from ${span}. Widen the frequencies, or choose another source.`);
  }
  const silencer = minimumPhase((frequency) => 10 ** (-interpolate(losses, frequency) / 20), sampleRate);
  const versions = [source, filtered(source, silencer)].map((version) => faded(version, sampleRate));

  const room = versions.map((version) => Math.min(HIGHEST_PEAK / peakOf(version), HIGHEST_RMS / rmsOf(version)));
  const scale = Math.min(...room);
  const [before, after] = versions.map((version) => version.map((samples) => samples.map((value) => scale * value)));
  const spectra = [before, after].map((version) => powerSpectrum(version, sampleRate));
  const [{ frequencies }] = spectra;
  const [loud, quiet] = spectra.map(({ powers }) => powers.reduce((sum, p, k) => sum + p * aWeight(frequencies[k]), 0));
  const lines = [...frequencies.keys()].filter((k) => frequencies[k] >= low && frequencies[k] <= high);
  const [without, withIt] = spectra.map(({ powers }) => lines.map((k) => 10 * Math.log10(powers[k])));
  return {
    without: { sampleRate, channels: before },
    with: { sampleRate, channels: after },
    reduction: 20 * Math.log10(rmsOf(before) / rmsOf(after)),
    aWeightedReduction: 10 * Math.log10(loud / quiet),
    headroom: { without: room[0] / scale, with: room[1] / scale },
    spectrum: { frequencies: lines.map((k) => frequencies[k]), without, with: withIt },
    notes: [
      result.insertionLoss
        ? "The silencer acts by its insertion loss."
        : "The silencer acts by its transmission loss, since the study has no source and termination.",
      outside === "hold"
        ? `The loss is known from ${span}. Outside that it is held at its end values, which is a guess.`
        : `The loss is known from ${span}. Sound outside that is taken out of both versions.`,
    ],
  };
}
