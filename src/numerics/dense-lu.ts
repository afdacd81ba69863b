// The factors stay in an ordinary array and pass through the kernels' memory a panel at a time, so that a large
// matrix is held once, is freed when it is dropped, and can be updated by workers that share no memory.
import { type Address, type Arena, emptyArena } from "./kernels/arena";
import { requireEqual, requireSquare } from "./kernels/sizes";
import type { Matrix } from "./matrix";
import { NumericalError } from "./numerical-error";
import { defineTask, type Work } from "./work";

/** Gives a⁻¹·rhs for a factored matrix a. */
export type DenseSolver = (rhs: Matrix) => Matrix;

/** Rows and columns from the first of each pair up to the second. */
type Window = readonly [top: number, bottom: number, left: number, right: number];

const PANEL = 256;
const SHARING = {
  /** A job's arithmetic grows with the panel's width, but its copying does not. */
  sharedPanel: 512,
  /** With fewer rows left than this, sending an update costs about what sharing it saves. */
  leastShared: 2500,
};

function gather(a: Matrix, [top, bottom, left, right]: Window, into: Float64Array): Float64Array {
  for (let j = left; j < right; j++) {
    into.set(a.data.subarray(2 * (top + j * a.rows), 2 * (bottom + j * a.rows)), 2 * (j - left) * (bottom - top));
  }
  return into;
}

function scatter(a: Matrix, [top, bottom, left, right]: Window, from: Float64Array): void {
  const height = 2 * (bottom - top);
  for (let j = 0; j < right - left; j++) {
    a.data.set(from.subarray(j * height, (j + 1) * height), 2 * (top + (left + j) * a.rows));
  }
}

const lengthOf = ([top, bottom, left, right]: Window): number => 2 * (bottom - top) * (right - left);

function load(arena: Arena, a: Matrix, window: Window): Address {
  const address = arena.reserve(lengthOf(window));
  gather(a, window, arena.view(address, lengthOf(window)));
  return address;
}

function change(arena: Arena, a: Matrix, window: Window, kernel: (address: Address) => void): void {
  const address = load(arena, a, window);
  kernel(address);
  scatter(a, window, arena.view(address, lengthOf(window)));
  arena.release(address);
}

/** Applies the swaps and eliminations of the panel of `lu` that starts at `first` to b's columns from `left` on. */
function forward(lu: Matrix, first: number, pivots: Float64Array, b: Matrix, left: number): void {
  if (left === b.cols) return;
  const [n, width, arena] = [lu.rows, pivots.length, emptyArena()];
  const [panel, swaps] = [load(arena, lu, [first, n, first, first + width]), arena.copyIn(pivots)];
  for (; left < b.cols; left += PANEL) {
    const cols = Math.min(PANEL, b.cols - left);
    change(arena, b, [first, n, left, left + cols], (target) =>
      arena.kernels.forwardPanel(n - first, width, panel, swaps, cols, target),
    );
  }
}

const update = defineTask("lu-update", (job: { panel: Float64Array; pivots: Float64Array; columns: Float64Array }) => {
  const [arena, width] = [emptyArena(), job.pivots.length];
  const rows = job.panel.length / (2 * width);
  const [panel, pivots, columns] = [job.panel, job.pivots, job.columns].map((array) => arena.copyIn(array));
  arena.kernels.forwardPanel(rows, width, panel, pivots, job.columns.length / (2 * rows), columns);
  return arena.copyOut(columns, job.columns.length);
});

function* forwardAcross(a: Matrix, first: number, pivots: Float64Array, label: string): Work<void> {
  const [n, end] = [a.rows, first + pivots.length];
  const copy = (window: Window): Float64Array => gather(a, window, new Float64Array(lengthOf(window)));
  const windowOf = (job: number): Window => [first, n, end + job * PANEL, Math.min(n, end + (job + 1) * PANEL)];
  const panel = copy([first, n, first, end]);
  yield* update.eachOf(
    label,
    Math.ceil((n - end) / PANEL),
    (job) => ({ panel, pivots, columns: copy(windowOf(job)) }),
    (columns, job) => scatter(a, windowOf(job), columns),
  );
}

/** LU with partial pivoting, which overwrites the matrix. A pool shares the updates of a large one. */
export function* factorInPlace(a: Matrix, { sharedPanel, leastShared } = SHARING): Work<DenseSolver> {
  requireSquare(a);
  const n = a.rows;
  const panels: { first: number; pivots: Float64Array }[] = [];
  for (let first = 0; first < n;) {
    const isShared = n - first >= leastShared;
    const width = Math.min(n - first, isShared ? sharedPanel : PANEL);
    const arena = emptyArena();
    const swaps = arena.reserve(width);
    change(arena, a, [first, n, first, first + width], (panel) => {
      if (!arena.kernels.allFinite(2 * (n - first) * width, panel)) {
        throw new NumericalError("The matrix is not finite.");
      }
      if (!arena.kernels.factorPanel(n - first, width, panel, swaps)) {
        throw new NumericalError("The matrix is singular.");
      }
    });
    const pivots = arena.copyOut(swaps, width);
    panels.push({ first, pivots });
    if (isShared) yield* forwardAcross(a, first, pivots, `Factoring from column ${first + 1} of ${n}`);
    else forward(a, first, pivots, a, first + width);
    first += width;
    yield { label: "Factoring", fraction: 1 - (1 - first / n) ** 3 };
  }
  return (rhs) => {
    requireEqual("The rows of a system and of its right-hand side", n, rhs.rows);
    const x = { ...rhs, data: rhs.data.slice() };
    for (const { first, pivots } of panels) forward(a, first, pivots, x, 0);
    for (const { first, pivots } of [...panels].reverse()) {
      const [arena, end] = [emptyArena(), first + pivots.length];
      const panel = load(arena, a, [0, end, first, end]);
      change(arena, x, [0, end, 0, x.cols], (b) => arena.kernels.backwardPanel(end, pivots.length, panel, x.cols, b));
    }
    return x;
  };
}
