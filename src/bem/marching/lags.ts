// How a value that lies between time steps is found from the steps: a cubic fitted under a smooth, moving window.
// Lagrange's polynomials have kinks, which quadrature in space would have to follow. These weights have none, are
// exact at no delay, and damp what the step cannot resolve.

/** The window's half-width in steps, and how steeply it falls. */
const [HALF_WIDTH, POWER] = [3.5, 7];
const DEGREE = 3;
/** The lags that one delay reaches, and one more for a filter. */
export const REACHED = 8;
export const ROWS_PER_STEP = 64;

/** The first lag that a delay of so many steps reaches. */
export const firstLag = (steps: number): number => Math.max(0, Math.floor(steps + 1 - HALF_WIDTH));

/** The weights of lags 0, 1, … for a delay of under `HALF_WIDTH` steps, by polynomials orthogonal under the window. */
function weightsAt(steps: number): number[] {
  const offsets = Array.from({ length: REACHED }, (_, lag) => lag - steps);
  const window = offsets.map((x) => Math.max(0, 1 - (x / HALF_WIDTH) ** 2) ** POWER);
  const inner = (a: number[], b: number[]): number => window.reduce((sum, w, lag) => sum + w * a[lag] * b[lag], 0);
  const weights = offsets.map(() => 0);
  // The last value of each polynomial is the one at the delay itself.
  const basis: number[][] = [];
  for (let degree = 0; degree <= DEGREE; degree++) {
    let next = [...offsets, 0].map((x) => x ** degree);
    for (const earlier of [...basis, ...basis]) {
      const part = inner(next, earlier) / inner(earlier, earlier);
      next = next.map((value, i) => value - part * earlier[i]);
    }
    basis.push(next);
    const factor = next[REACHED] / inner(next, next);
    window.forEach((w, lag) => (weights[lag] += factor * w * next[lag]));
  }
  return weights;
}

const NUDGE = 1 / 128;

/** The weights, and their first and second derivatives with respect to distance. `reach` is c times the step. */
export function lagWeights(steps: number, reach: number): [number[], number[], number[]] {
  const [before, here, after] = [-NUDGE, 0, NUDGE].map((nudge) => weightsAt(steps + nudge));
  return [
    here,
    here.map((_, lag) => (after[lag] - before[lag]) / (2 * NUDGE * reach)),
    here.map((value, lag) => (after[lag] - 2 * value + before[lag]) / (NUDGE * reach) ** 2),
  ];
}

/** The sum of a value now and one step ago, with these factors. */
export type Filter = readonly [now: number, before: number];

export const filtered = (weights: readonly number[], [now, before]: Filter): number[] =>
  weights.map((value, lag) => now * value + before * (weights[lag - 1] ?? 0));

/** A row for each delay from the first lag on: the three `lagWeights`, then the first two of them filtered. */
export function lagTable(reach: number, filter: Filter): Float64Array {
  const rows = Array.from({ length: HALF_WIDTH * ROWS_PER_STEP + 2 }, (_, row) => {
    const [value, slope, bend] = lagWeights(row / ROWS_PER_STEP, reach);
    return [value, slope, bend, filtered(value, filter), filtered(slope, filter)];
  });
  return Float64Array.from(rows.flat(2));
}
