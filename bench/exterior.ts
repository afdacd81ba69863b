import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { assemble } from "../src/bem/assemble";
import type { BoundarySpace, Combination } from "../src/bem/contract";
import { fieldAt } from "../src/bem/field";
import { boundarySpace, elementData, tested, toElements } from "../src/bem/space";
import { type Algebra, type Solved, solveSystem, systemCost } from "../src/bem/system";
import { runInThreads } from "../src/cli/task-pool";
import { abs, type Complex, exp, multiply, scale, subtract } from "../src/numerics/complex";
import { factorInPlace } from "../src/numerics/dense-lu";
import { denseMap } from "../src/numerics/gmres";
import { type Matrix, select, zeros } from "../src/numerics/matrix";
import { runHere, type Work } from "../src/numerics/work";
import { surfaceOf } from "../src/studies/exterior/body/surface";
import { fairEnvironment, PeerError } from "./peer";
import type { Settings, Suite } from "./suite";
import { printTable, verdict } from "./table";
import { inFreshProcess, processorMillisecondsOf, summarise } from "./timing";

const LU_TARGET = 4;
const EXPONENT_TARGET = 1.5;
const MOST_MEGABYTES = 2000;
const MOST_ERROR = 2e-3;
const MOST_REPEATS = 3;
const SIZES = [2000, 6000, 20000];

const K = 10;
const ALPHA: Complex = [0, -1 / K];
const BURTON_MILLER: Combination = {
  k: [K, 0],
  identity: [0.5, 0],
  double: [-1, 0],
  hyper: ALPHA,
  flux: { identity: scale(ALPHA, 0.5), single: [1, 0], adjoint: ALPHA },
};
const SOURCE = [0.2, 0.1, -0.1];
const MICROPHONE = [1, 2, 2];

/** The coarsest mesh of the unit sphere with at least this many unknowns. */
function sphereOf(unknowns: number): BoundarySpace {
  for (let size = 8 / Math.sqrt(unknowns); ; size *= 0.99) {
    const surface = surfaceOf({ shape: "sphere", radius: 1 }, size);
    if (2 * surface.cells.length + 2 >= unknowns) return boundarySpace(surface);
  }
}

/** The field of the source inside the sphere, and its derivative along a direction. */
function sourceAt(point: readonly number[], direction: readonly number[]): [Complex, Complex] {
  const offset = SOURCE.map((at, axis) => point[axis] - at);
  const r = Math.hypot(...offset);
  const value = scale(exp([0, -K * r]), 1 / r);
  const along = offset.reduce((sum, part, axis) => sum + part * direction[axis], 0) / r;
  return [value, multiply(value, [-along / r, -K * along])];
}

const fluxOf = (space: BoundarySpace): Matrix => elementData(space, (point, normal) => sourceAt(point, normal)[1]);

const radiating = (space: BoundarySpace, algebra: Algebra): Work<Solved> =>
  solveSystem(space, BURTON_MILLER, zeros(space.size, 1), fluxOf(space), algebra);

/** Unknowns, seconds, megabytes, steps, and the error of the field outside. */
const compressedProbe = (unknowns: number) => (): number[] => {
  // Leaves the compiling of the kernels out of the smallest time, which would flatter the exponent.
  runHere(radiating(sphereOf(700), "compressed"));
  const space = sphereOf(unknowns);
  const results: Solved[] = [];
  const seconds = processorMillisecondsOf(() => results.push(runHere(radiating(space, "compressed")))) / 1000;
  const [{ unknowns: p, steps, isConverged }] = results;
  const layers = { k: BURTON_MILLER.k, p: toElements(space, p), q: fluxOf(space) };
  const [re, im] = fieldAt(space, layers, Float64Array.from(MICROPHONE));
  const [exact] = sourceAt(MICROPHONE, MICROPHONE);
  const error = isConverged ? abs(subtract([re, im], exact)) / abs(exact) : 1;
  return [space.size, seconds, (1024 * process.resourceUsage().maxRSS) / 1e6, steps, error];
};

function scaling(): boolean {
  const rows = SIZES.map((size) => inFreshProcess("exterior", String(size)));
  printTable([
    ["Unknowns, compressed", "s", "Estimated s", "Peak MB", "Estimated MB", "GMRES steps", "Error"],
    ...rows.map(([size, seconds, megabytes, steps, error]) => {
      const cost = systemCost(size, "compressed");
      const figures = [megabytes, cost.bytes / 1e6, steps].map((figure) => figure.toFixed(0));
      return [String(size), seconds.toFixed(1), cost.seconds.toFixed(1), ...figures, error.toExponential(0)];
    }),
  ]);
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const exponent = Math.log(last[1] / first[1]) / Math.log(last[0] / first[0]);
  console.log(verdict(`Time grows as N^${exponent.toFixed(2)}, at most N^1.5`, exponent <= EXPONENT_TARGET));
  console.log(`${verdict(`${last[0]} unknowns take under 2 GB`, last[2] < MOST_MEGABYTES)}\n`);
  return rows.every((row) => row[4] < MOST_ERROR);
}

function peerMilliseconds(command: string, { data }: Matrix): number {
  const folder = mkdtempSync(join(tmpdir(), "sordino-bench-"));
  try {
    const file = join(folder, "matrix.bin");
    writeFileSync(file, data);
    const options = { shell: true, encoding: "utf8", env: fairEnvironment() } as const;
    const { status, stdout, stderr, error } = spawnSync(`${command} "${file}"`, options);
    if (status !== 0) throw new PeerError(`The peer failed: ${error?.message ?? stderr.trim()}`);
    if (!(Number(stdout) > 0)) throw new PeerError("The peer did not print its time, as bench/peers/lu.py does.");
    return Number(stdout);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const copyOf = (matrix: Matrix): Matrix => ({ ...matrix, data: matrix.data.slice() });

function factoring({ repeats, peer }: Settings): boolean {
  const space = sphereOf(SIZES[0]);
  const kept = Array.from({ length: SIZES[0] }, (_, i) => i);
  const matrix = select(runHere(assemble(space, BURTON_MILLER)).matrix, kept, kept);
  const rhs = select(tested(space, fluxOf(space)), kept, [0]);
  let x = rhs;
  const times = Array.from({ length: Math.min(repeats, MOST_REPEATS) }, () => {
    const copy = copyOf(matrix);
    return processorMillisecondsOf(() => (x = runHere(factorInPlace(copy))(rhs)));
  });
  const { median } = summarise(times);
  const rest = denseMap(matrix)(x.data).map((value, i) => value - rhs.data[i]);
  const residual = Math.hypot(...rest) / Math.hypot(...rhs.data);
  console.log(`Dense LU of ${matrix.rows} unknowns: ${median.toFixed(0)} ms, residual ${residual.toExponential(0)}`);
  if (peer) {
    const theirs = peerMilliseconds(peer, matrix);
    const ratio = `${(median / theirs).toFixed(2)} times the peer's ${theirs.toFixed(0)} ms`;
    console.log(verdict(`${ratio}, at most ${LU_TARGET}`, median <= LU_TARGET * theirs));
  }
  console.log();
  return residual < 1e-10;
}

/** Wall time, with the threads' start. */
async function pooling(): Promise<boolean> {
  const cores = availableParallelism();
  const cases = [
    [2000, "iterative"],
    [4000, "direct"],
    [4000, "compressed"],
  ] as const;
  const rows = [["Algebra", "Unknowns", "One thread, s", `${cores} threads, s`, "Speed-up"]];
  let areSame = true;
  for (const [unknowns, algebra] of cases) {
    const space = sphereOf(unknowns);
    const timed = async (jobs: number): Promise<[number, Float64Array]> => {
      const start = performance.now();
      const solved = await runInThreads(radiating(space, algebra), jobs);
      return [(performance.now() - start) / 1000, solved.unknowns.data];
    };
    const [[alone, one], [shared, other]] = [await timed(1), await timed(cores)];
    areSame &&= one.every((value, i) => value === other[i]);
    rows.push([algebra, String(space.size), alone.toFixed(1), shared.toFixed(1), (alone / shared).toFixed(2)]);
  }
  printTable(rows);
  return areSame;
}

export const exteriorSuite: Suite = {
  name: "exterior",
  peerHelp: 'times OpenBLAS\'s LU of the same matrix, as in "python3 bench/peers/lu.py"',
  run: async (settings) => [factoring(settings), scaling(), await pooling()].every(Boolean),
  workloads: {
    "A compressed solve of 6,000 unknowns": () => {
      const work = radiating(sphereOf(6000), "compressed");
      return () => runHere(work);
    },
  },
  probes: Object.fromEntries(SIZES.map((size) => [size, compressedProbe(size)])),
};
