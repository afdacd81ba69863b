// What both models of an open end take and give. Lengths are in radii a of the outer pipe, speeds in the outer gas's
// sound speed c, densities in its density ρ, and powers in a²/(ρc) times the square of the unit of pressure.
import type { Complex } from "../../numerics/complex";
import type { Matrix } from "../../numerics/matrix";

/** A uniform stream towards +x. */
export interface Stream {
  velocity: number;
  soundSpeed: number;
  density: number;
}

/** A pipe in one gas at rest (Félix et al. 2018). A thickness of `Infinity` is a flange. */
export interface StillEnd {
  model: "multimodal";
  thickness: number;
}

/** One thin pipe (Munt 1977), or two (Liu and Huang 2014). */
export interface JetEnd {
  model: "wiener-hopf";
  outerMach: number;
  pipe: Stream;
  core?: Stream & { radius: number };
  kutta: boolean;
}

export type OpenEnd = StillEnd | JetEnd;

/** A rigid duct's mode, with the amplitude 1 at the outer wall of its own duct at x = 0. It goes as exp(−i·kx·x). */
export interface EndMode {
  duct: "pipe" | "core";
  n: number;
  /** Its radial wavenumber. */
  radial: number;
  outgoing: Complex;
  returning: Complex;
  /** The mean square of its shape over its duct's section. */
  meanSquare: number;
  /** What it carries each way at unit peak amplitude; both positive, or 0 if it is cut off. */
  outgoingPower: number;
  returningPower: number;
}

/** A Kelvin-Helmholtz wave of the vortex sheets. */
export interface SheetWave {
  /** The lip whose sheet it moves most. */
  lip: "pipe" | "core";
  wavenumber: Complex;
}

/** Values at (x[i], r[j]) have the index j·x.length + i, with real and imaginary parts interleaved; NaN in a solid. */
export interface EndField {
  /** The total pressure, inside the pipes too, without the instability waves. */
  acoustic: Float64Array;
  instability?: Float64Array;
}

/** An end solved at one frequency and azimuthal order. `incident` is an index into `modes`, of one that propagates. */
export interface EndSolution {
  /** All that propagate, and any cut off among each duct's first three: the pipe's by n, then the core's. */
  modes: EndMode[];
  /** Entry (i, j) returns in mode i when mode j arrives, at x = 0. The columns of cut-off modes may be 0. */
  reflection: Matrix;
  /** Of a still end: p = Z·ρc·u at the mouth, on modes of unit mean square that are positive at the wall. */
  impedance?: Matrix;
  /** p·R with the phase of travel taken out, at angles in radians from +x. It is 0 behind a flange. */
  farField(incident: number, angles: ArrayLike<number>): Complex[];
  /** The far field's intensity, integrated over a large sphere. */
  radiatedPower(incident: number): number;
  sheetWaves(): SheetWave[];
  nearField(incident: number, x: readonly number[], r: readonly number[]): EndField;
}

/**
 * Each level, from 0, is finer than the one before, and 0 is good to about 10⁻³. It throws a `NumericalError` that
 * says why where the theory has no answer.
 */
export type EndSolver<End extends OpenEnd> = (end: End, order: number, ka: number, level: number) => EndSolution;
