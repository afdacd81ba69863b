import type { Point } from "../../../geometry/mesh";
import type { SparseMatrix } from "../../../numerics/sparse";
import type { Warning } from "../../problems";
import type { Samples } from "../model";

/** The quadrature points of a stretch of wall, facet after facet, seen from the gas. */
export interface WallPoints {
  x: Float64Array;
  y: Float64Array;
  /** The unit normal, out of the gas. */
  normalX: Float64Array;
  normalY: Float64Array;
  /** Those of r ds about an axis, without 2π, and of ds in a plane duct. */
  weights: Float64Array;
  /** The gas's ρc. */
  impedance: Float64Array;
}

/**
 * A structure with unknowns u of its own, such as a foam or a shell, along a stretch of wall. It meets the gas only
 * through the wall's displacement η = N u, out of the gas, and the pressure p on the wall:
 *
 *     S(ω) u − ∫ Nᵀ p = 0
 *
 * For a shell, S is stiffness − ω² mass. A foam makes η an unknown, whose row says that p is the pore pressure plus the
 * screen's drop. All integrals take the measure of `WallPoints.weights`. The gas's side adds both coupling blocks, the
 * mean pressure's gradient under swirl, and the power that goes into the wall. Where the gas slips past the wall, η
 * should vanish at both ends of the stretch.
 */
export interface Attachment {
  /** The tag of the gas's facets along the stretch. */
  tag: string;
  /** Of S: square, with a row for each unknown, and symmetric in its pattern. The values are not read. */
  pattern: SparseMatrix;
  /** N: a row for each point, a column for each unknown. Called once. */
  normalDisplacement(points: WallPoints): SparseMatrix;
  /** The entries of S at an angular frequency: complex, interleaved, in the pattern's order. */
  matrix(omega: number): Float64Array;
  /** Reasons to doubt it at a frequency in Hz. */
  warnings?(frequency: number): Warning[];
  /** Its field at points in the stretch's foam. `unknowns` is u, complex and interleaved. */
  sample?(omega: number, unknowns: Float64Array, points: readonly Point[]): Required<Samples>;
}
