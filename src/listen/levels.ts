import { rmsSpectrum } from "../numerics/rms-spectrum";

export function rmsOf(channels: readonly Float32Array[]): number {
  const energy = channels.reduce((sum, samples) => sum + samples.reduce((own, x) => own + x * x, 0), 0);
  return Math.sqrt(energy / (channels.length * channels[0].length));
}

export const peakOf = (channels: readonly Float32Array[]): number =>
  Math.max(...channels.map((samples) => samples.reduce((most, x) => Math.max(most, Math.abs(x)), 0)));

/** The mean square of a tone at each line, averaged over the channels. Lines are about 3 Hz apart. */
export function powerSpectrum(
  channels: readonly Float32Array[],
  sampleRate: number,
): { frequencies: number[]; powers: number[] } {
  const length = 2 ** Math.min(Math.round(Math.log2(sampleRate / 3)), Math.floor(Math.log2(channels[0].length / 4)));
  const spectra = channels.map((samples) => rmsSpectrum(Array.from(samples), length));
  return {
    frequencies: spectra[0].map((_, k) => ((k + 1) * sampleRate) / length),
    powers: spectra[0].map((_, k) => spectra.reduce((sum, lines) => sum + lines[k] ** 2, 0) / spectra.length),
  };
}
