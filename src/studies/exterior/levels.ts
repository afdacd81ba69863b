// The main thread of the app loads this file, so it must import no solver.
import type { Complex } from "../../numerics/complex";
import { levelOf } from "../field/sources";
import type { ExteriorCurve, ExteriorResult } from "./result";

/** dB. It stands for silence, which has no level. */
const QUIETEST = -200;

/** dB re 20 µPa, of a peak pressure. */
export const decibels = (pressure: Complex): number => Math.max(QUIETEST, levelOf(pressure));

/** dB re 1 pW. */
export const powerLevel = (watts: number): number => Math.max(QUIETEST, 10 * Math.log10(Math.max(watts, 0) / 1e-12));

/** A study without `frequencies` has the curve of its one frequency. */
export function curveOrPoint(result: ExteriorResult): ExteriorCurve {
  const { curve, frequency, power, microphones, errorEstimate, diffusion } = result;
  return (
    curve ?? {
      frequencies: [frequency],
      power: [power],
      microphones: microphones.map((pressure) => [pressure]),
      errorEstimate: [errorEstimate],
      ...(diffusion && { diffusion: [diffusion] }),
    }
  );
}
