import type { Complex } from "../../../numerics/complex";
import type { Direction } from "../result";

/** The mean flow at one radius, in SI units. */
export interface MeanState {
  /** Along +x. */
  speed: number;
  /** The swirl's speed over the radius. */
  rotation: number;
  density: number;
  soundSpeed: number;
}

/** A straight duct whose mean flow varies with r alone. In a plane duct, r is the height and there is no swirl. */
export interface RadialDuct {
  isRound: boolean;
  /** m. A round duct's is 0 if it has no hub; a plane duct has a wall at each. */
  inner: number;
  outer: number;
  mean(r: number): MeanState;
  /** Radii at which the mean flow has a kink. Thin layers at the walls are found without them. */
  breaks?: readonly number[];
  /** Whether swirl only shifts the frequency, with no Coriolis force and no radial pressure gradient. */
  isReduced?: boolean;
}

/**
 * A wall at one frequency: a displacement out of the fluid and the pressure, on the moving particle, that goes with it.
 * Only their ratio counts. Both are analytic in kx and free of poles, once multiplied by exp(exponent).
 */
export type RadialWall = (kx: Complex) => { displacement: Complex; pressure: Complex; exponent?: number };

export interface RadialProblem {
  duct: RadialDuct;
  /** Hz. */
  frequency: number;
  /** The signed m of exp(iωt − i·kx·x − imθ); 0 in a plane duct. */
  order: number;
  /** Radial orders 0 to count − 1 are found, in each direction. */
  count: number;
  /** Each is rigid if absent. */
  walls?: { inner?: RadialWall; outer?: RadialWall };
  /** The error to aim for in kx, over the greater of ω/c and |kx|; 1e-7 if absent. */
  accuracy?: number;
}

export interface RadialSample {
  /** At a fixed point, in Pa. */
  pressure: Complex;
  /** Of the particle, in m: axial, radial, azimuthal. */
  displacement: readonly [Complex, Complex, Complex];
  /** Its rate of change along the mean flow's path, Dξ/Dt, in m/s. */
  rate: readonly [Complex, Complex, Complex];
  /** The mean axial intensity, in W/m². */
  intensity: number;
}

/** A mode's variation across the duct. The pressure's greatest size is about 1 Pa, and it is positive on the outer wall. */
export interface RadialShape {
  at(r: number): RadialSample;
  /** Towards +x through the section at x = 0, in W, or in W/m in a plane duct. Amplitudes are peak values. */
  power(): number;
}

export interface RadialMode extends RadialShape {
  /** kx, in 1/m. */
  wavenumber: Complex;
  direction: Direction;
  /** Of the mode of a rigid duct in uniform flow from which it is continued, from 0. */
  radialOrder: number;
  /** Whether it would carry power without loss. */
  isCutOn: boolean;
  /** Estimated, as `RadialProblem.accuracy`. */
  error: number;
}

/** The acoustic modes alone: waves that the flow convects, inertial ones among them, are never included. */
export interface RadialModes {
  /** Towards +x and towards −x, each by radial order. */
  forward: RadialMode[];
  backward: RadialMode[];
  /** False if a mode was lost, as when it merges with the convected waves. Its radial order is then missing. */
  isComplete: boolean;
}
