import { factorInPlace } from "../numerics/dense-lu";
import { denseMap, gmres, type GmresOptions, type LinearMap } from "../numerics/gmres";
import { requireEqual } from "../numerics/kernels/sizes";
import { type Matrix, zeros } from "../numerics/matrix";
import { NumericalError } from "../numerics/numerical-error";
import type { Work } from "../numerics/work";
import { assemble } from "./assemble";
import type { BoundarySpace, Combination, ElementData } from "./contract";
import { inverseMass } from "./preconditioner";
import { massMatrix } from "./space";
import { type Algebra, systemCost } from "./system-cost";

export { type Algebra, systemCost } from "./system-cost";

export interface Solved {
  unknowns: Matrix;
  /** The one that gave the answer. */
  algebra: Algebra;
  /** Of GMRES, for the hardest right-hand side. */
  steps: number;
  /** The largest relative residual that GMRES left; 0 after LU. */
  residual: number;
  /** If false, the caller must warn the user. */
  isConverged: boolean;
}

const TOLERANCE = 1e-7;

function* iterate(
  space: BoundarySpace,
  operator: LinearMap,
  rhs: Matrix,
  options: GmresOptions,
): Work<Omit<Solved, "algebra">> {
  const precondition = inverseMass(massMatrix(space));
  const solved = { unknowns: zeros(rhs.rows, rhs.cols), steps: 0, residual: 0, isConverged: true };
  for (let top = 0; top < rhs.data.length; top += 2 * rhs.rows) {
    const column = yield* gmres(operator, rhs.data.subarray(top, top + 2 * rhs.rows), { precondition, ...options });
    solved.unknowns.data.set(column.x, top);
    solved.steps = Math.max(solved.steps, column.steps);
    solved.residual = Math.max(solved.residual, column.residual);
    solved.isConverged &&= column.isConverged;
  }
  return solved;
}

const less = (rhs: Matrix, applied: Matrix): Matrix => ({
  ...rhs,
  data: rhs.data.map((value, i) => value - applied.data[i]),
});

/**
 * Solves A·p + F·data = rhs, with A and F those of the combination: `data` is the known part of the flux, whose whole
 * is weight·p + data. `rhs` is tested already, and has as many columns as `data`.
 */
export function* solveSystem(
  space: BoundarySpace,
  combination: Combination,
  rhs: Matrix,
  data?: ElementData,
  asked?: Algebra,
): Work<Solved> {
  requireEqual("The unknowns and the rows of the right-hand side", space.size, rhs.rows);
  if (data) requireEqual("The columns of the data and of the right-hand side", data.cols, rhs.cols);
  const { algebra, fits, bytes } = systemCost(space.size, asked);
  if (!fits) {
    const cure = algebra === "compressed" ? "Use larger elements" : 'Set "algebra" to "compressed"';
    throw new NumericalError(`${space.size} unknowns need ${(bytes / 1e9).toFixed(1)} GB, which is too much. ${cure}.`);
  }
  const { matrix, applied } = yield* assemble(space, combination, data);
  const whole = data ? less(rhs, applied) : rhs;
  // LU costs as much as this many steps for each column. Unless GMRES was asked for, it is given no more.
  const evenSteps = Math.floor(space.size / (12 * rhs.cols));
  if (algebra !== "direct" && (asked || evenSteps >= 40)) {
    const options = { tolerance: TOLERANCE, ...(!asked && { mostSteps: evenSteps }) };
    const solved = yield* iterate(space, denseMap(matrix), whole, options);
    if (solved.isConverged || asked) return { ...solved, algebra };
  }
  const solve = yield* factorInPlace(matrix);
  return { unknowns: solve(whole), algebra: "direct", steps: 0, residual: 0, isConverged: true };
}
