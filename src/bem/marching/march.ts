import { solveLinear } from "../../numerics/dense";
import { Arena } from "../../numerics/kernels/arena";
import { identity, zeros } from "../../numerics/matrix";
import type { Work } from "../../numerics/work";
import { assembleLags, holdStaticMode, type Scheme } from "./matrices";

/** One node of a wall, where u = instant·p + a part that the past decides. */
export interface WallNode {
  dof: number;
  instant: number;
  /** Starts a step, and gives that part. */
  begin(step: number): number;
  /** Ends it. */
  end(pressure: number): void;
}

export interface March {
  scheme: Scheme;
  /** One for each column after the pressures. */
  walls: readonly WallNode[];
  steps: number;
  holdsStaticMode: boolean;
  /** Adds the tested incident terms of a step. */
  drive(step: number, rhs: Float64Array): void;
  /** Sees each step's pressures, and may end the march by returning false. */
  watch(step: number, pressures: Float64Array): boolean;
}

/** The states from the last step back to the first, followed by `scheme.lags` states of silence. */
export type History = Float64Array;

/** Steps that share a pass through the matrices. */
const BLOCK = 4;

/** The inverse of the matrix of lag 0, with the walls' instant answer in it, by rows. */
function firstInverse({ scheme: { space, lags, columns }, walls }: March, matrix: Float64Array): Float64Array {
  const { size } = space;
  const transposed = zeros(size, size);
  for (let i = 0, row = 0; i < size; i++, row += lags * columns) {
    for (let j = 0; j < size; j++) transposed.data[2 * (j + i * size)] = matrix[row + j];
    walls.forEach(({ dof, instant }, w) => (transposed.data[2 * (dof + i * size)] += instant * matrix[row + size + w]));
  }
  const { data } = solveLinear(transposed, identity(size));
  return new Float64Array(size * size).map((_, k) => data[2 * k]);
}

/** Marching on in time, from silence. Gives nothing if `watch` ends it. */
export function* march(problem: March): Work<History | undefined> {
  const { scheme, walls, steps } = problem;
  const { columns, lags } = scheme;
  const [{ size }, length] = [scheme.space, lags * columns];
  // Its own memory, since tasks that run in this thread meanwhile empty the shared one.
  const arena = new Arena();
  const matrix = yield* assembleLags(scheme, arena);
  if (problem.holdsStaticMode) holdStaticMode(scheme, arena.view(matrix, size * length));
  const inverse = arena.copyIn(firstInverse(problem, arena.view(matrix, size * length)));
  const newest = arena.zeros((BLOCK + steps + lags) * columns) + 8 * BLOCK * columns;
  const places = [BLOCK * size, size, size, columns].map((count) => ({ address: arena.zeros(count), count }));
  const [olderAt, newerAt, rhsAt] = places.map(({ address }) => address);
  const [older, newer, rhs, free] = places.map(({ address, count }) => arena.view(address, count));
  const { historySums, rowSums } = arena.kernels;

  for (let step = 0; step < steps; step++) {
    const [now, inBlock] = [newest + 8 * (steps - 1 - step) * columns, step % BLOCK];
    if (step % 64 === 0) yield { label: "Marching", fraction: step / steps };
    if (inBlock === 0)
      historySums(size, Math.min(lags, step + BLOCK) * columns, matrix, 8 * length, now, 8 * columns, olderAt);
    const state = arena.view(now, columns);
    walls.forEach((wall, w) => (state[size + w] = free[w] = wall.begin(step)));
    // From this step's walls back to the block's first step.
    rowSums(size, (inBlock + 1) * columns - size, matrix + 8 * size, 8 * length, now + 8 * size, newerAt);
    for (let i = 0; i < size; i++) rhs[i] = -older[BLOCK * i + inBlock] - newer[i];
    problem.drive(step, rhs);
    rowSums(size, size, inverse, 8 * size, rhsAt, now);
    walls.forEach((wall, w) => {
      state[size + w] = free[w] + wall.instant * state[wall.dof];
      wall.end(state[wall.dof]);
    });
    if (!problem.watch(step, state.subarray(0, size))) return undefined;
  }
  return arena.view(newest, (steps + lags) * columns);
}
