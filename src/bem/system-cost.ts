// Imports no solver, so that a study's checks can use it.

export type Algebra = "direct" | "iterative" | "compressed";

export interface SystemCost {
  algebra: Algebra;
  /** At the peak, in the thread that holds the matrix. */
  bytes: number;
  /** On one core of a recent computer. */
  seconds: number;
  /** If not, `solveSystem` refuses it. */
  fits: boolean;
}

/** Browsers refuse one array of 2³¹ bytes. */
const MOST_DENSE_BYTES = 2e9;
const MOST_BYTES = 4e9;
const MOST_DIRECT = 1200;
const MOST_DENSE = 4000;

const algebraFor = (unknowns: number): Algebra =>
  unknowns <= MOST_DIRECT ? "direct" : unknowns <= MOST_DENSE ? "iterative" : "compressed";

/** Of assembling and solving one system, by the algebra that suits its size unless one is given. */
export function systemCost(unknowns: number, algebra: Algebra = algebraFor(unknowns)): SystemCost {
  if (algebra === "compressed") {
    const bytes = 5e7 + 1500 * unknowns ** 1.3;
    return { algebra, bytes, seconds: 1e-4 * unknowns ** 1.3, fits: bytes <= MOST_BYTES };
  }
  const matrix = 16 * unknowns ** 2;
  const assembly = 4e-4 * unknowns + 1.5e-7 * unknowns ** 2;
  const solving = algebra === "direct" ? 1.35e-10 * unknowns ** 3 : 7e-8 * unknowns ** 2;
  return { algebra, bytes: matrix + 25000 * unknowns, seconds: assembly + solving, fits: matrix <= MOST_DENSE_BYTES };
}
