import { spawnSync } from "node:child_process";
import { clearCache } from "../src/studies/cache";
import { lossOf } from "../src/studies/field/balance";
import { levelOf } from "../src/studies/field/ladder";
import type { FieldStudy } from "../src/studies/field/schema";
import { solve } from "../src/studies/solve";
import { largestDifference } from "../src/validation/case";
import { fairEnvironment, PeerError } from "./peer";
import type { Settings, Suite, Workload } from "./suite";
import { printTable, verdict } from "./table";
import { inFreshProcess, processorMillisecondsOf, summarise, warmUp } from "./timing";

/** Errors are measured from a solve that is this many times more accurate. */
const CONVERGED = 8;
const GAS = { soundSpeed: 340, density: 1.2 };
/** A round duct, lined in its middle. Over the band, the lowest mode of its order is the only one cut on. */
const DUCT = { radius: 0.5, lead: 0.5, liner: 1, order: 4, mach: 0.3, layer: 0.1, impedance: [2, -1] } as const;
const SINGLE = [760];
const SWEEP = Array.from({ length: 21 }, (_, i) => 650 + 10 * i);
/** Both programs try these element sizes, in metres, until they are accurate. */
const SIZES = Array.from({ length: 13 }, (_, step) => 0.5 * 0.8 ** step);
const GRADINGS = [1, 2, 3, 4];
const LARGE = 200_000;
/** Bytes. */
const MOST_MEMORY = 2e9;
/** Slow solves are repeated for about this long, in milliseconds. */
const PATIENCE = 5000;
/** The compilers' threads count as processor time, so they must have finished, even on a busy machine. */
const WARM_UP_ROUNDS = 60;

interface Problem {
  name: string;
  equations: "goldstein" | "galbrun";
  /** dB. */
  accuracy: number;
}

const PROBLEMS: readonly Problem[] = [
  { name: "Scalar, uniform flow, 0.05 dB", equations: "goldstein", accuracy: 0.05 },
  { name: "Scalar, uniform flow, 0.01 dB", equations: "goldstein", accuracy: 0.01 },
  { name: "Galbrun, shear, 0.05 dB", equations: "galbrun", accuracy: 0.05 },
];

function studyOf({ equations }: Problem, frequencies: number[], rest: Partial<FieldStudy>): FieldStudy {
  const { radius, lead, liner, order, mach, layer, impedance } = DUCT;
  return {
    version: 1,
    kind: "field",
    gas: GAS,
    equations,
    frequency: SINGLE[0],
    ...(frequencies.length > 1 && { frequencies }),
    order,
    geometry: { wall: [0, 2 * lead + liner].map((x) => [x, radius]) },
    flow: { mach, ...(equations === "galbrun" && { profile: { type: "parabolic-layer", thickness: layer } }) },
    walls: [{ from: lead, to: lead + liner, impedance: [...impedance] }],
    ...rest,
  };
}

const curveOf = (study: FieldStudy): number[] => (solve(study).curve.transmissionLoss ?? []).map((loss) => loss ?? NaN);

const cold =
  (study: FieldStudy): Workload =>
  () => {
    clearCache();
    return () => solve(study);
  };

function medianOf(workload: Workload, repeats: number): number {
  warmUp(workload);
  const once = (): number => processorMillisecondsOf(workload(0));
  const first = once();
  const length = Math.max(2, Math.min(repeats - 1, Math.floor(PATIENCE / first)));
  return summarise([first, ...Array.from({ length }, once)]).median;
}

interface Trial {
  losses: number[];
  milliseconds: number;
}

/** A program with one kind of element and grading. */
interface Method {
  labelOf(size: number): string;
  run(size: number, frequencies: number[]): Trial;
}

interface Choice {
  method: Method;
  size: number;
  /** dB. */
  error: number;
}

/**
 * The quickest of the methods, each on its coarsest mesh that is accurate over the whole band. At one frequency alone,
 * a mesh that does not resolve the wave can give the right loss by chance.
 */
function quickest(methods: readonly Method[], accuracy: number, exact: number[]): Choice | undefined {
  // The band's ends and middle weed out most meshes cheaply.
  const [few, expected] = [SWEEP, exact].map((values) => values.filter((_, i) => i % (SWEEP.length >> 1) === 0));
  let best: Choice | undefined;
  let least = Infinity;
  for (const method of methods) {
    for (const size of SIZES) {
      const { losses, milliseconds } = method.run(size, few);
      if (milliseconds > least) break;
      if (!(largestDifference(losses, expected) <= accuracy)) continue;
      const error = largestDifference(method.run(size, SWEEP).losses, exact);
      if (!(error <= accuracy)) continue;
      [best, least] = [{ method, size, error }, milliseconds];
      break;
    }
  }
  return best;
}

const labelOf = (order: number, size: number): string => `p = ${order}, h = ${(1000 * size).toFixed(0)} mm`;

/** The peer's work and the ends' modes: a mesh, its matrices and a solve at every frequency, with no drawing. */
const ourMethods = (problem: Problem): Method[] =>
  [4, 3, 5, 2].map((order) => ({
    labelOf: (size) => labelOf(order, size),
    run: (elementSize, frequencies) => {
      const study = studyOf(problem, frequencies, { resolution: { order, elementSize } });
      let losses: number[] = [];
      clearCache();
      const milliseconds = processorMillisecondsOf(() => {
        const level = levelOf(study, problem.equations, { order, elementSize, frequency: Math.max(...SWEEP) });
        const powers = frequencies.map((frequency) => level.solve(frequency).power);
        losses = powers.map(({ incident, transmitted }) => lossOf(incident, transmitted) ?? NaN);
      });
      return { losses, milliseconds };
    },
  }));

/** The peer's processor time is the sum of those it reports, which leave out its start-up and the duct's modes. */
function peerMethods(command: string, { equations }: Problem): Method[] {
  const { radius, lead, liner, order: m, mach, layer, impedance } = DUCT;
  const isGalbrun = equations === "galbrun";
  return (isGalbrun ? [2, 3, 1] : [3, 4, 2]).flatMap((order) =>
    GRADINGS.map((grading): Method => ({
      labelOf: (size) => `${labelOf(order, size)}, grading ${grading}`,
      run: (elementSize, frequencies) => {
        const input = [
          ...[Number(isGalbrun), order, elementSize, grading, radius, lead, liner, m, mach, layer, ...impedance],
          frequencies.length,
          ...frequencies.map((frequency) => (2 * Math.PI * frequency) / GAS.soundSpeed),
        ].join("\n");
        const options = { shell: true, encoding: "utf8", env: fairEnvironment(), input: `${input}\n` } as const;
        const { status, stdout, stderr, error } = spawnSync(command, options);
        if (status !== 0) throw new PeerError(`The peer failed: ${error?.message ?? (stderr || stdout).trim()}`);
        const rows = stdout
          .trim()
          .split("\n")
          .map((row) => row.trim().split(/\s+/).map(Number));
        if (rows.length !== frequencies.length)
          throw new PeerError("The peer did not print one row for each frequency.");
        return {
          losses: rows.map(([loss]) => loss),
          milliseconds: 1000 * rows.reduce((sum, row) => sum + row[1], 0),
        };
      },
    })),
  );
}

const timeOf = ({ method, size }: Choice, frequencies: number[], length: number): number =>
  summarise(Array.from({ length }, () => method.run(size, frequencies).milliseconds)).median;

const cellOf = ({ method, size, error }: Choice, milliseconds: number): string =>
  `${milliseconds.toFixed(0)} ms, ${method.labelOf(size)}, ${error.toFixed(3)} dB`;

function compare(problem: Problem, { repeats, peer: command }: Settings): { rows: string[][]; isAccurate: boolean } {
  const { name, accuracy } = problem;
  const exact = curveOf(studyOf(problem, SWEEP, { accuracy: accuracy / CONVERGED }));
  const error = largestDifference(curveOf(studyOf(problem, SWEEP, { accuracy })), exact);
  const bands = [SINGLE, SWEEP];
  const automatic = bands.map((band) => medianOf(cold(studyOf(problem, band, { accuracy })), repeats));
  const ours = quickest(ourMethods(problem), accuracy, exact);
  if (!ours) return { rows: [[name, "Not accurate"]], isAccurate: false };
  const peer = command === undefined ? undefined : quickest(peerMethods(command, problem), accuracy, exact);
  if (command !== undefined && !peer) throw new PeerError(`The peer is never accurate enough on "${name}".`);
  timeOf(ours, SINGLE, WARM_UP_ROUNDS);
  const rows = bands.map((band, i) => {
    const own = timeOf(ours, band, Math.min(repeats, 9));
    const row = [name, `${band.length}`, `${automatic[i].toFixed(0)} ms, ${error.toFixed(3)} dB`, cellOf(ours, own)];
    if (!peer) return row;
    const other = timeOf(peer, band, Math.min(repeats, 3));
    return [...row, cellOf(peer, other), `${(other / own).toFixed(1)}×`, verdict("1×", other >= own)];
  });
  return { rows, isAccurate: error <= accuracy };
}

/** The unknowns, milliseconds and peak bytes of the whole process, for one large solve of Galbrun's equation. */
function memory(): number[] {
  let unknowns = 0;
  const milliseconds = processorMillisecondsOf(() => {
    unknowns = solve(studyOf(PROBLEMS[2], SINGLE, { resolution: { order: 3, elementSize: 0.0175 } })).resolution
      .unknowns;
  });
  return [unknowns, milliseconds, 1024 * process.resourceUsage().maxRSS];
}

function run(settings: Settings): boolean {
  const outcomes = PROBLEMS.map((problem) => compare(problem, settings));
  const header = ["Cold, in processor time", "Frequencies", "Refining by itself", "On its best fixed mesh"];
  const more = settings.peer === undefined ? [] : ["Peer on its best mesh", "Faster", "Target"];
  printTable([[...header, ...more], ...outcomes.flatMap(({ rows }) => rows)]);

  const [unknowns, milliseconds, bytes] = inFreshProcess("field", "memory");
  printTable([
    ["Galbrun's equation", "Time", "Peak memory", "Target"],
    [
      `${unknowns} unknowns`,
      `${(milliseconds / 1000).toFixed(1)} s`,
      `${(bytes / 1e9).toFixed(2)} GB`,
      verdict(`${MOST_MEMORY / 1e9} GB at ${LARGE}`, unknowns >= LARGE && bytes < MOST_MEMORY),
    ],
  ]);
  return outcomes.every(({ isAccurate }) => isAccurate);
}

/** A lined duct in flow, beside a general finite-element program. */
export const fieldSuite: Suite = {
  name: "field",
  peerHelp: 'such as "FF_LOADPATH=/usr/lib/freefem++ FreeFem++ -nw -v 0 bench/peers/field.edp"',
  run,
  workloads: Object.fromEntries(
    PROBLEMS.map((each) => [each.name, cold(studyOf(each, SWEEP, { accuracy: each.accuracy }))]),
  ),
  probes: { memory },
};
