// Errors of a transient, relative to its greatest pressure.
import { abs } from "../../../numerics/complex";
import { factsOf } from "../body/facts";
import { fluidOf } from "../fluid";
import { signalOf } from "./signal";
import { peakOf } from "./spectrum";
import { firstArrival, type TransientStudy } from "./timing";

/** s: how long sound stays loud, which is how long small errors of frequency and damping have to add up. */
export function lastingOf(study: TransientStudy, step: number, records: readonly ArrayLike<number>[]): number {
  const { start, centre } = signalOf(study.transient);
  const [peak, begun] = [Math.max(...records.map(peakOf)), start + firstArrival(study)];
  let lasting = 1 / (2 * Math.PI * centre);
  for (const record of peak > 0 ? records : []) {
    // Changes over about a radian, since a room's mean pressure does not ring.
    const [gap, size] = [
      Math.ceil(1 / (2 * Math.PI * centre * step)),
      (value: number): number => Math.min(1, Math.abs(value) / peak),
    ];
    for (let n = gap; n < record.length; n++)
      lasting = Math.max(lasting, (n * step - begun) * size(record[n] - record[n - gap]));
  }
  return lasting;
}

/** A resonance is out by about this many times the square of the residual. */
const DETUNING = 10;

/** `residual` is the mesh's relative error at single frequencies. */
export const meshError = (study: TransientStudy, residual: number, lasting: number): number =>
  residual + DETUNING * 2 * Math.PI * signalOf(study.transient).served * lasting * residual ** 2;

const SAMPLES = 16;

/** With θ = ωΔt, a wall errs by θ³/4, and each reflection loses θ⁴/10. */
export function stepError(study: TransientStudy, step: number, lasting: number): number {
  const signal = signalOf(study.transient);
  const freePath = Math.sqrt(factsOf(study.body).area) / 3.7;
  const reflections = (lasting * fluidOf(study).soundSpeed) / freePath;
  let [sum, whole] = [0, 0];
  for (let i = 0.5; i < SAMPLES; i++) {
    const omega = (2 * Math.PI * signal.top * i) / SAMPLES;
    const [weight, angle] = [abs(signal.transform([omega, 0])), omega * step];
    sum += weight * Math.min(1, angle ** 3 / 4 + (reflections * angle ** 4) / 10);
    whole += weight;
  }
  return sum / whole;
}
