// Errors of a transient, relative to its greatest pressure.
import { abs } from "../../../numerics/complex";
import { factsOf } from "../body/facts";
import { fluidOf } from "../fluid";
import { signalOf } from "./signal";
import { peakOf } from "./spectrum";
import type { TransientStudy } from "./timing";

/** s: how long sound stays loud, which is how long small errors of frequency and damping have to add up. */
export function lastingOf(study: TransientStudy, step: number, records: readonly ArrayLike<number>[]): number {
  const radian = 1 / (2 * Math.PI * signalOf(study.transient).centre);
  const [peak, gap] = [Math.max(...records.map(peakOf)), Math.ceil(radian / step)];
  let lasting = radian;
  for (const record of peak > 0 ? records : []) {
    let begun = Infinity;
    for (let n = gap; n < record.length; n++) {
      // Changes over about a radian, since a room's mean pressure does not ring.
      const loudness = Math.min(1, Math.abs(record[n] - record[n - gap]) / peak);
      if (loudness > 0.05) begun = Math.min(begun, n);
      if (n > begun) lasting = Math.max(lasting, (n - begun) * step * loudness);
    }
  }
  return lasting;
}

/** A resonance's frequency is out by about this share of the residual, as measured in boxes. */
const DETUNING = 0.05;

/** `residual` is the mesh's relative error at single frequencies. */
export const meshError = (study: TransientStudy, residual: number, lasting: number): number =>
  residual * (1 + DETUNING * 2 * Math.PI * signalOf(study.transient).centre * lasting);

const SAMPLES = 16;

/** By a room's mean free path. */
export const reflectionsIn = (study: TransientStudy, time: number): number =>
  (3.7 * time * fluidOf(study).soundSpeed) / Math.sqrt(factsOf(study.body).area);

/** With θ = ωΔt, a wall errs by θ³/8. Each reflection loses θ⁴/10, and the second equation's share of θ³/4. */
export function stepError(study: TransientStudy, step: number, lasting: number, blend: number): number {
  const signal = signalOf(study.transient);
  const reflections = reflectionsIn(study, lasting);
  let [sum, whole] = [0, 0];
  for (let i = 0.5; i < SAMPLES; i++) {
    const omega = (2 * Math.PI * signal.top * i) / SAMPLES;
    const [weight, angle] = [abs(signal.transform([omega, 0])), omega * step];
    sum +=
      weight *
      Math.min(1, ((0.5 + (reflections * blend) / (1 + blend)) * angle ** 3) / 4 + (reflections * angle ** 4) / 10);
    whole += weight;
  }
  return sum / whole;
}
