import { type FrontalPlan, planFronts } from "./frontal-plan";
import { type Address, Arena } from "./kernels/arena";
import { requireEqual, requireSquare } from "./kernels/sizes";
import { type Matrix, zeros } from "./matrix";
import { NumericalError } from "./numerical-error";
import type { SparseMatrix } from "./sparse";

/** A pivot smaller than this share of its column is put off to the parent front. */
const PIVOT_THRESHOLD = 0.01;
/** The backward error, in the equilibrated system, that every solution meets. */
const TOLERANCE = 1e-13;
/** A solution this much larger than its right-hand side is made of rounding errors. */
const SINGULAR_GROWTH = 1e14;
/** Right-hand sides solved together: enough for the matrix product to run at speed. */
const BATCH = 16;
/** Complex numbers in 1.5 GB, which keeps every address a positive 32-bit integer. */
const MOST_SPACE = 1e8;

const plans = new WeakMap<SparseMatrix["columns"], FrontalPlan>();

/** Where a factorisation lies in the arena, from `matrix` to `end`. */
interface Layout {
  /** The equilibrated values. */
  readonly matrix: Address;
  /** Those of the rows, then those of the columns. */
  readonly scales: Address;
  readonly starts: Address;
  readonly columns: Address;
  readonly factors: Address;
  readonly end: Address;
}

// Copying factors out costs more than computing them, so the latest stay where they are, in an arena of their own.
let home: Arena | undefined;
let resident: Layout | undefined;

function vacate(arena: Arena): void {
  resident = undefined;
  arena.clear();
}

/** Writes a matrix's values, interleaved and in the pattern's order, over whatever is there. */
export type ValueWriter = (values: Float64Array) => void;

function factor(arena: Arena, pattern: SparseMatrix, plan: FrontalPlan, write: ValueWriter): Layout {
  const n = pattern.rows;
  const { kernels } = arena;
  vacate(arena);
  const length = 2 * pattern.columns.length;
  const matrix = arena.reserve(length);
  write(new Float64Array(kernels.memory.buffer, matrix, length));
  if (!kernels.allFinite(length, matrix)) throw new NumericalError("The matrix is not finite.");
  const scales = arena.reserve(2 * n);
  const starts = arena.copyInIntegers(pattern.rowStarts);
  const columns = arena.copyInIntegers(pattern.columns);
  kernels.equilibrate(n, starts, columns, matrix, scales, scales + 8 * n);
  const steps = arena.copyInIntegers(plan.steps);
  // Pivots that are put off widen their fronts by an amount that only the attempt reveals.
  for (let space = Math.ceil(1.25 * plan.space); space <= MOST_SPACE; space *= 2) {
    const factors = arena.reserve(2 * space);
    const filled = kernels.factorFronts(plan.fronts, steps, matrix, PIVOT_THRESHOLD, factors, space);
    if (filled < 0) throw new NumericalError("The matrix is singular.");
    if (filled > 0) return (resident = { matrix, scales, starts, columns, factors, end: factors + 16 * filled });
    arena.release(factors);
  }
  throw new NumericalError("The factors of the matrix do not fit in memory.");
}

function solve(arena: Arena, layout: Layout, fronts: number, rhs: Matrix, isTransposed: boolean): Matrix {
  const { matrix, scales, starts, columns, factors, end } = layout;
  const { rows: n, cols, data } = rhs;
  arena.release(end);
  const solution = arena.copyIn(data);
  if (!arena.kernels.allFinite(data.length, solution)) throw new NumericalError("The right-hand side is not finite.");
  const work = arena.reserve(5 * 2 * n * Math.min(BATCH, cols));
  const system = [n, starts, columns, matrix, scales, scales + 8 * n, fronts, factors] as const;
  for (let first = 0; first < cols; first += BATCH) {
    const count = Math.min(BATCH, cols - first);
    const batch = solution + 16 * n * first;
    const growth = arena.kernels.solveRefined(...system, TOLERANCE, count, batch, work, isTransposed ? 1 : 0);
    if (!(growth < SINGULAR_GROWTH)) throw new NumericalError("The matrix is singular to working precision.");
  }
  return { rows: n, cols, data: arena.copyOut(solution, data.length) };
}

/** Makes the factorisations on a pattern eliminate its unknowns by rising stage, such as those of a nested dissection. */
export function orderByStages(pattern: SparseMatrix, stages: ArrayLike<number | undefined>): void {
  plans.set(pattern.columns, planFronts(pattern, stages));
}

/** As `factorComplex` for one solve, with the values written straight to where they are factored. */
export function solveComplex(pattern: SparseMatrix, write: ValueWriter, rhs: Matrix): Matrix {
  return solverOf(pattern, write)(rhs);
}

/** Solves with a factored matrix, or with its plain transpose. */
export type SparseSolver = (rhs: Matrix, form?: "transposed") => Matrix;

/**
 * Factors a complex matrix and returns the function that solves with it. The pattern must be symmetric; the `values`,
 * interleaved and in the pattern's order, need not be, and the diagonal may be zero or absent. Matrices that share
 * `pattern.columns` share one analysis. Every solution is checked against the matrix, and refined if need be.
 * A solver that is used again after a later matrix was factored pays once for factoring anew.
 */
export function factorComplex(pattern: SparseMatrix, values: Float64Array): SparseSolver {
  requireSquare(pattern);
  requireEqual("The entries of a pattern and its complex values", pattern.columns.length, values.length / 2);
  const kept = values.slice();
  return solverOf(pattern, (into) => into.set(kept));
}

function solverOf(pattern: SparseMatrix, write: ValueWriter): SparseSolver {
  const n = pattern.rows;
  const plan = plans.get(pattern.columns) ?? planFronts(pattern);
  plans.set(pattern.columns, plan);
  const arena = (home ??= new Arena());
  let layout = n > 0 ? factor(arena, pattern, plan, write) : undefined;
  let snapshot: Float64Array | undefined;

  return (rhs, form) => {
    requireEqual("The rows of a system and of its right-hand side", n, rhs.rows);
    if (!layout) return zeros(0, rhs.cols);
    if (resident !== layout && snapshot) {
      vacate(arena);
      arena.copyIn(snapshot);
      resident = layout;
    } else if (resident !== layout) {
      layout = factor(arena, pattern, plan, write);
      snapshot = arena.copyOut(layout.matrix, (layout.end - layout.matrix) / 8);
    }
    return solve(arena, layout, plan.fronts, rhs, form === "transposed");
  };
}
