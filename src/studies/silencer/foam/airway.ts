import type { Matrix } from "../../../numerics/matrix";
import type { RealMatrix } from "../../../numerics/real-matrix";
import type { Cosines } from "../../foam/line";
import type { Region } from "../region";

/** One harmonic of the pipe inside a lining. */
export interface Bore {
  radius: number;
  order: number;
  /** The mean. */
  mach: number;
  cosines: Cosines;
  /** Every mode of the rigid pipe without shear. */
  region: Region;
  /** Those of the ports: the transverse wavenumber, the value on the wall, and the coefficients in the region. */
  modes: readonly { alpha: number; trace: number; coefficients: Float64Array }[];
  /** The region's functions at some radii, without their harmonic. */
  across(radii: readonly number[]): RealMatrix;
}

/**
 * An endless rigid pipe whose wall moves outwards by η along the lining, at one frequency. Pressures are over ρc². The
 * waves are the pipe's true modes, scaled by power: each of `Bore.modes` at the inlet, and then each at the outlet.
 */
export interface Response {
  /** The pressure on the wall from η. */
  self: Matrix;
  /** The pressure on the wall from incoming waves. */
  loads: Matrix;
  /** Outgoing waves from η. */
  emission: Matrix;
  /** Outgoing waves from incoming ones, with the wall at rest. */
  direct: Matrix;
  /** The transverse wavenumbers that give each mode's admittance. */
  alphas: number[];
  /** A row for each radius, and a column for each fraction of the length. */
  pressure(eta: Matrix, incoming: Matrix, radii: readonly number[], along: readonly number[]): Matrix;
}

export interface Airway {
  /** The functions of η in the cosines, if they are not the cosines themselves. */
  basis?: RealMatrix;
  at(wavenumber: number): Response;
}

/** a += factor·b. */
export function accumulate(a: Matrix, b: Matrix, factor = 1): Matrix {
  for (let i = 0; i < a.data.length; i++) a.data[i] += factor * b.data[i];
  return a;
}
