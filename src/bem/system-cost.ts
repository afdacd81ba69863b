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

/** A dense matrix is one array, and browsers refuse one of 2³¹ bytes. */
export const mostBytes = (algebra: Algebra): number => (algebra === "compressed" ? 4e9 : 2.2e9);

const MOST_DIRECT = 1000;
const MOST_DENSE = 4000;

const algebraFor = (unknowns: number): Algebra =>
  unknowns <= MOST_DIRECT ? "direct" : unknowns <= MOST_DENSE ? "iterative" : "compressed";

/** Of assembling and solving one system, by the algebra that suits its size unless one is given. */
export function systemCost(unknowns: number, algebra: Algebra = algebraFor(unknowns)): SystemCost {
  if (algebra === "compressed") {
    const bytes = 1.5e8 + 1800 * unknowns ** 1.3;
    return { algebra, bytes, seconds: 1e-4 * unknowns ** 1.3, fits: bytes <= mostBytes(algebra) };
  }
  const bytes = 16 * unknowns ** 2 + 25000 * unknowns;
  const assembly = 4e-4 * unknowns + 1.5e-7 * unknowns ** 2;
  const solving = algebra === "direct" ? 1.35e-10 * unknowns ** 3 : 7e-8 * unknowns ** 2;
  return { algebra, bytes, seconds: assembly + solving, fits: bytes <= mostBytes(algebra) };
}
