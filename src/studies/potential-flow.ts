import { gradients, integrateOn, type Term } from "../fem/integrate";
import { directed, type Patch } from "../fem/patch";
import { placesOf } from "../fem/pattern";
import type { Domain, Space } from "../fem/space";
import { addScaled, dot, type RealMatrix } from "../numerics/real-matrix";
import { type SparseMatrix, sparseProduct } from "../numerics/sparse";
import { factorReal } from "./silencer/hybrid/system";
import { ChokedError } from "./silencer/stream";

/** At a patch's points, in units of the inlet's density and sound speed. */
export interface FlowState {
  u: Float64Array;
  v: Float64Array;
  density: Float64Array;
  /** ρ/c². */
  compliance: Float64Array;
}

/** For any patch with all its nodes, on the same mesh and at the same order. */
export type MeanFlow = (patch: Patch) => FlowState;

/** A potential flow is endlessly fast at every convex kink. Speeds are cut off at this local Mach number. */
export const FASTEST = 0.95;
const MOST_STEPS = 60;
/** The Jacobian is renewed when a step shrinks the last by less than this. */
const SLOW = 0.3;

export function flowOf(space: Space, potential: Float64Array, mach: number, heatRatio: number): MeanFlow {
  const half = (heatRatio - 1) / 2;
  const stagnation = 1 + half * mach * mach;
  const greatest = (FASTEST ** 2 * stagnation) / (1 + half * FASTEST ** 2);
  return ({ cell, dx, dy, weights: { length: count } }) => {
    const all = new Float64Array(4 * count);
    const [u, v, density, compliance] = [0, 1, 2, 3].map((i) => all.subarray(i * count, (i + 1) * count));
    // Outside the gas there are no unknowns, and so no flow.
    space.dofs[cell]?.forEach((dof, node) => {
      for (let q = 0, at = node * count; q < count; q++, at++) {
        u[q] += potential[dof] * dx[at];
        v[q] += potential[dof] * dy[at];
      }
    });
    for (let q = 0; q < count; q++) {
      const square = u[q] * u[q] + v[q] * v[q];
      const kept = square > greatest ? Math.sqrt(greatest / square) : 1;
      u[q] *= kept;
      v[q] *= kept;
      const warmth = space.dofs[cell] ? stagnation - half * Math.min(square, greatest) : 1;
      density[q] = warmth ** (0.5 / half);
      compliance[q] = density[q] / warmth;
    }
    return { u, v, density, compliance };
  };
}

/** Integrates forms in which `dn` is the derivative along the flow. */
export function integrateInFlow(
  pattern: SparseMatrix,
  gas: Domain,
  flow: MeanFlow,
  formsOf: (state: FlowState, patch: Patch) => Term[][],
): SparseMatrix[] {
  let state: FlowState;
  const forEach = (visit: (patch: Patch) => void): void =>
    gas.forEach((patch) => visit(directed(patch, (state = flow(patch)).u, state.v)));
  return integrateOn(pattern, { size: gas.size, forEach }, (patch) => formsOf(state, patch));
}

export interface PotentialProblem {
  space: Space;
  pattern: SparseMatrix;
  measure(y: number): number;
  /** The mass flow out through the boundary is `load` less `springs`, which has the pattern, times the potential. */
  load: Float64Array;
  springs?: SparseMatrix;
  /** Where the density and the sound speed are 1. */
  mach: number;
  heatRatio: number;
  tolerance: number;
}

/** The nodal potential of a compressible flow, by Newton's method with few Jacobians. */
export function solvePotential(problem: PotentialProblem): Float64Array {
  const { space, pattern, measure, load, springs, mach, heatRatio, tolerance } = problem;
  const potential = new Float64Array(space.size);
  const flow = flowOf(space, potential, mach, heatRatio);
  const measured = (values: Float64Array, { y }: Patch, sign = 1): Float64Array =>
    values.map((value, q) => sign * value * measure(y[q]));
  const linearise = (): ((rhs: RealMatrix) => RealMatrix) => {
    const [jacobian] = integrateInFlow(pattern, space.interior, flow, (state, patch) => [
      [...gradients(measured(state.density, patch)), ["dn", "dn", measured(state.compliance, patch, -1)]],
    ]);
    if (springs) addScaled(jacobian.values, 1, springs.values);
    // The loads add up to nothing, so a spring on one unknown fixes the constant and carries no flow.
    else jacobian.values[placesOf(pattern, Int32Array.of(0))[0]] *= 2;
    return factorReal(jacobian);
  };
  const residual = (): Float64Array => {
    const rest = load.slice();
    if (springs) addScaled(rest, -1, sparseProduct(springs, { rows: space.size, cols: 1, values: potential }).values);
    space.interior.forEach((patch) => {
      const { dofs, weights, y, dx, dy } = patch;
      const { u, v, density } = flow(patch);
      for (let q = 0; q < y.length; q++) {
        const weight = weights[q] * density[q] * measure(y[q]);
        for (let node = 0, at = q; node < dofs.length; node++, at += y.length) {
          rest[dofs[node]] -= weight * (u[q] * dx[at] + v[q] * dy[at]);
        }
      }
    });
    return rest;
  };

  let solve = linearise();
  for (let step = 0, last = 1; step < MOST_STEPS; step++) {
    const rest = step === 0 ? load : residual();
    const change = solve({ rows: space.size, cols: 1, values: rest }).values;
    addScaled(potential, 1, change);
    const size = Math.sqrt(Math.abs(dot(change, rest) / dot(potential, load)));
    if (size < tolerance) return potential;
    if (step > 0 && size > SLOW * last) solve = linearise();
    last = size;
  }
  throw new ChokedError("The flow reaches the speed of sound along the wall.");
}
