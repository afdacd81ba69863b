import type { Complex } from "../../numerics/complex";
import type { Warning } from "../problems";

/** A mode of the incident azimuthal order. Its amplitude is its peak pressure at the outer wall of its duct, at x = 0. */
export interface RadiationMode {
  duct: "pipe" | "core";
  n: number;
  /** Hz. */
  cutOn: number;
  propagates: boolean;
  /** 1/m, in exp(−i·kx·x). */
  outgoingWavenumber: Complex;
  returningWavenumber: Complex;
  /** What returns in it, in Pa and in W. */
  amplitude: Complex;
  power: number;
}

/** W. */
export interface RadiationPower {
  incident: number;
  reflected: number;
  /** Through a large sphere. */
  radiated: number;
  /**
   * The rest: what shed vortices take, or give if negative, and what a slow or cold stream guides downstream for ever.
   * In one gas at rest it is numerical error.
   */
  shed: number;
}

/** Each list has a value for each of `angles`, in degrees from the axis that points out of the pipe. */
export interface Directivity {
  angles: number[];
  /** p·R/(a·p_incident), with the phase of travel taken out. */
  pressure: Complex[];
  /** 20 log₁₀ of its size, and never below −200 dB. */
  level: number[];
  /** dB over the level that the same mean square would have if it were spread over the whole sphere. */
  index: number[];
}

export interface InstabilityWave {
  lip: "pipe" | "core";
  /** 1/m. Its imaginary part is the rate of growth. */
  wavenumber: Complex;
  /** m/s. */
  phaseSpeed: number;
}

/** Each list has a value for each frequency. Those at which the incident mode is cut off are left out. */
export interface RadiationCurve {
  frequencies: number[];
  /** Of the incident mode into itself, at the mouth. */
  reflection: Complex[];
  /** m. Present for a plane wave. */
  endCorrection?: number[];
  /** (1 + R)/(1 − R): what a plane wave meets, over its own gas's ρc, with all the evanescent modes. */
  impedance?: Complex[];
  /** Fractions of the incident power. */
  reflected: number[];
  radiated: number[];
  /** dB re 20 µPa. Present if the study has an `observer`. */
  level?: number[];
}

export interface RadiationResult {
  kind: "radiation";
  name: string;
  model: "multimodal" | "wiener-hopf";
  frequency: number;
  /** On the pipe's radius and the outer gas's sound speed. */
  ka: number;
  /** They number the rows and columns of the matrices. */
  modes: RadiationMode[];
  /** The index of the incident one. */
  incident: number;
  /** `[i][j]` returns in mode i when mode j arrives, for modes of unit mean square. A column is 0 if j is cut off. */
  reflectionMatrix: Complex[][];
  /** p = Z·ρc·u at the mouth, on the same modes. Present in one gas at rest. */
  impedanceMatrix?: Complex[][];
  /** m. Present for a plane wave. */
  endCorrection?: number;
  power: RadiationPower;
  directivity: Directivity;
  /** dB re 20 µPa, at the study's `observer`. */
  level?: number;
  instabilities: InstabilityWave[];
  curve?: RadiationCurve;
  /** dB: the last change in the radiated power and the peak level. */
  errorEstimate: number;
  converged: boolean;
  warnings: Warning[];
}

export interface NearFieldRequest {
  /** m: the window in x, and its reach in r. They follow the radius and the wavelength if absent. */
  from?: number;
  to?: number;
  reach?: number;
  /** Points along x; those in r are as far apart. They follow the wavelength if absent. */
  columns?: number;
}

/** Pa, going as exp(−imθ). The value at (x[i], r[j]) has the index j·x.length + i, and is 0 where `solid` is 1. */
export interface NearField {
  x: number[];
  r: number[];
  solid: Uint8Array;
  /** Real and imaginary parts interleaved, without the instability waves. */
  pressure: Float64Array;
  /** What those add, if there are any. It grows without bound downstream. */
  instability?: Float64Array;
  warnings: Warning[];
}
