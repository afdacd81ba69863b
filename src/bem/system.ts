import { factorInPlace } from "../numerics/dense-lu";
import { denseMap, gmres, type GmresOptions, type LinearMap } from "../numerics/gmres";
import { requireEqual } from "../numerics/kernels/sizes";
import { type Matrix, zeros } from "../numerics/matrix";
import { NumericalError } from "../numerics/numerical-error";
import type { Work } from "../numerics/work";
import { assemble } from "./assemble";
import { sampledResidual } from "./compressed/check";
import { compress } from "./compressed/compress";
import type { BoundarySpace, Combination, ElementData } from "./contract";
import { diagonalOf, preconditionerOf } from "./preconditioner";
import { type Algebra, systemCost } from "./system-cost";

export { type Algebra, systemCost } from "./system-cost";

export interface Solved {
  unknowns: Matrix;
  /** The one that gave the answer. */
  algebra: Algebra;
  /** Of GMRES, for the hardest right-hand side. */
  steps: number;
  /** The relative residual that GMRES left, in the exact equations if they were compressed; 0 after LU. */
  residual: number;
  /** If false, the caller must warn the user. */
  isConverged: boolean;
}

const DENSE = { tolerance: 1e-7, restart: 500 };
/** Its blocks are good to about 1e-4. */
const COMPRESSED = { tolerance: 1e-6, restart: 500, mostSteps: 2000 };
/** Of the exact equations, relative to the right-hand side. A sound compression leaves far less. */
const MOST_RESIDUAL = 5e-3;

function* iterate(operator: LinearMap, rhs: Matrix, options: GmresOptions): Work<Omit<Solved, "algebra">> {
  const solved = { unknowns: zeros(rhs.rows, rhs.cols), steps: 0, residual: 0, isConverged: true };
  for (let top = 0; top < rhs.data.length; top += 2 * rhs.rows) {
    const column = yield* gmres(operator, rhs.data.subarray(top, top + 2 * rhs.rows), options);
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

function* solveCompressed(
  space: BoundarySpace,
  combination: Combination,
  rhs: Matrix,
  data?: ElementData,
): Work<Solved> {
  const { product, applied, diagonal } = yield* compress(space, combination, data);
  const whole = data ? less(rhs, applied) : rhs;
  const precondition = preconditionerOf(space, combination, diagonal);
  const solved = yield* iterate(product, whole, { ...COMPRESSED, precondition });
  const size = Math.sqrt(whole.data.reduce((sum, value) => sum + value * value, 0));
  const sampled = size > 0 ? sampledResidual(space, combination, solved.unknowns, rhs, data) / size : 0;
  const residual = Math.max(solved.residual, sampled);
  return { ...solved, algebra: "compressed", residual, isConverged: solved.isConverged && residual <= MOST_RESIDUAL };
}

/**
 * Solves A·p + F·data = rhs, with A and F those of the combination: `data` is the known part of the flux, whose whole
 * is weight·p + data. `rhs` is tested already, and has as many columns as `data`.
 * Unless an algebra is asked for, an iteration that fails gives way to LU where there is room for it.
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
  if (algebra === "compressed") {
    const solved = yield* solveCompressed(space, combination, rhs, data);
    if (solved.isConverged || asked || !systemCost(space.size, "direct").fits) return solved;
  }
  const { matrix, applied } = yield* assemble(space, combination, data);
  const whole = data ? less(rhs, applied) : rhs;
  // LU costs as much as this many steps for each column. Unless GMRES was asked for, it is given no more.
  const evenSteps = Math.floor(space.size / (12 * rhs.cols));
  if (algebra === "iterative" && (asked || evenSteps >= 40)) {
    const precondition = preconditionerOf(space, combination, () => diagonalOf(space, matrix));
    const options = { ...DENSE, precondition, ...(!asked && { mostSteps: evenSteps }) };
    const solved = yield* iterate(denseMap(matrix), whole, options);
    if (solved.isConverged || asked) return { ...solved, algebra };
  }
  const solve = yield* factorInPlace(matrix);
  return { unknowns: solve(whole), algebra: "direct", steps: 0, residual: 0, isConverged: true };
}
