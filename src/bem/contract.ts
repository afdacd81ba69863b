// G = exp(−ikr)/(4πr), with Im k ≤ 0 and perhaps k = 0. Normals point into the fluid. Complex lists are interleaved.
import type { Complex } from "../numerics/complex";
import type { Matrix } from "../numerics/matrix";

/** Continuous quadratic functions on six-node triangles. It is plain data, which a worker can be sent. */
export interface BoundarySpace {
  /** The number of unknowns. */
  size: number;
  elements: number;
  /** x, y and z of each element's six nodes, in the order of `SIX_NODES`. */
  nodes: Float64Array;
  /** Each element's three vertex numbers, which tell how two elements touch. */
  vertices: Int32Array;
  /** Each element's six unknowns; −1 where the function is held at zero, as on a free edge. */
  dofs: Int32Array;
}

/** A plane, x[axis] = at, in which every source has an image: of sign 1 if it is rigid, −1 if it releases pressure. */
export interface Mirror {
  axis: 0 | 1 | 2;
  at: number;
  sign: 1 | -1;
}

/** (identity·I + double·K + hyper·W)·p + F·(weight·p), where F = flux.identity·I + flux.single·S + flux.adjoint·K′. */
export interface Combination {
  k: Complex;
  identity?: Complex;
  double?: Complex;
  hyper?: Complex;
  flux?: { identity?: Complex; single?: Complex; adjoint?: Complex };
  /** A complex number for each element; 0 if absent. */
  weight?: Float64Array;
  mirror?: Mirror;
}

/** Functions that may jump between elements: a row for each of every element's six nodes, and a column for each. */
export type ElementData = Matrix;

/** The Galerkin matrix of a `Combination`, and its F applied to given `ElementData` and tested. */
export interface Assembly {
  matrix: Matrix;
  applied: Matrix;
}

/** What makes the field ∫ (p ∂G/∂n − G q) dS. Each has one column, and is 0 if absent. */
export interface Layers {
  k: Complex;
  p?: ElementData;
  q?: ElementData;
  mirror?: Mirror;
}
