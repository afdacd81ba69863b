import { type Complex, multiply } from "../../../numerics/complex";
import type { MeanState, RadialWall } from "./model";

/** A wall that reacts locally, with an impedance over the ρc of the gas beside it. */
export function impedanceWall(impedance: Complex, frequency: number, { density, soundSpeed }: MeanState): RadialWall {
  const response = {
    displacement: [1 / (2 * Math.PI * frequency * density * soundSpeed), 0] as const,
    pressure: multiply([0, 1], impedance),
  };
  return () => response;
}
