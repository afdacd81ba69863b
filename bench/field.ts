import { spawnSync } from "node:child_process";
import { clearCache } from "../src/studies/cache";
import type { FieldStudy } from "../src/studies/field/schema";
import { solve } from "../src/studies/solve";
import { largestDifference } from "../src/validation/case";
import { fairEnvironment, PeerError } from "./peer";
import type { Settings, Suite, Workload } from "./suite";
import { printTable, verdict } from "./table";
import { inFreshProcess, millisecondsOf, summarise, time } from "./timing";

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

type Resolution = NonNullable<FieldStudy["resolution"]>;

interface Problem {
  name: string;
  equations: "goldstein" | "galbrun";
  /** dB. */
  accuracy: number;
  frequencies: number[];
}

const KINDS = [
  { name: "Scalar, uniform flow", equations: "goldstein", accuracy: 0.05 },
  { name: "Scalar, uniform flow", equations: "goldstein", accuracy: 0.01 },
  { name: "Galbrun, shear", equations: "galbrun", accuracy: 0.05 },
] as const;

const PROBLEMS = KINDS.flatMap((kind): Problem[] => [
  { ...kind, name: `${kind.name}, ${kind.accuracy} dB, one frequency`, frequencies: SINGLE },
  { ...kind, name: `${kind.name}, ${kind.accuracy} dB, ${SWEEP.length} frequencies`, frequencies: SWEEP },
]);

function studyOf({ equations, frequencies }: Problem, rest: Partial<FieldStudy>): FieldStudy {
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

const lossOf = (study: FieldStudy): number[] => (solve(study).curve.transmissionLoss ?? []).map((loss) => loss ?? NaN);

const cold =
  (study: FieldStudy): Workload =>
  () => {
    clearCache();
    return () => solve(study);
  };

function medianOf(workload: Workload, repeats: number): number {
  const once = millisecondsOf(workload(0));
  return time(workload, Math.max(3, Math.min(repeats, Math.floor(PATIENCE / once)))).median;
}

interface Trial {
  label: string;
  losses: number[];
  milliseconds: number;
}

type Method = (size: number, frequencies: number[]) => Trial;

/** The quickest of the methods, each on its coarsest mesh that is accurate at every frequency. */
function quickest(
  methods: readonly Method[],
  { frequencies, accuracy }: Problem,
  exact: number[],
): (() => Trial) | undefined {
  // The band's ends and middle weed out most meshes cheaply.
  const some = [...new Set([0, frequencies.length >> 1, frequencies.length - 1])];
  const [few, expected] = [frequencies, exact].map((values) => some.map((i) => values[i]));
  let best: (() => Trial) | undefined;
  let [least, leastOfFew] = [Infinity, Infinity];
  for (const method of methods) {
    for (const size of SIZES) {
      const trial = method(size, few);
      if (trial.milliseconds > 2 * leastOfFew) break;
      if (!(largestDifference(trial.losses, expected) <= accuracy)) continue;
      const whole = method(size, frequencies);
      if (!(largestDifference(whole.losses, exact) <= accuracy)) continue;
      if (whole.milliseconds < least) {
        [best, least, leastOfFew] = [() => method(size, frequencies), whole.milliseconds, trial.milliseconds];
      }
      break;
    }
  }
  return best;
}

const labelOf = ({ order, elementSize }: Resolution): string =>
  `p = ${order}, h = ${(1000 * elementSize).toFixed(0)} mm`;

const ourMethods = (problem: Problem): Method[] =>
  [4, 3, 5, 2].map((order) => (elementSize, frequencies) => {
    const resolution = { order, elementSize };
    let losses: number[] = [];
    clearCache();
    const milliseconds = millisecondsOf(() => (losses = lossOf(studyOf({ ...problem, frequencies }, { resolution }))));
    return { label: labelOf(resolution), losses, milliseconds };
  });

/** The peer's time is the sum of those it reports, which leave out its start-up and the duct's modes. */
function peerMethods(command: string, { equations }: Problem): Method[] {
  const { radius, lead, liner, order: m, mach, layer, impedance } = DUCT;
  const isGalbrun = equations === "galbrun";
  return (isGalbrun ? [2, 3, 1] : [3, 4, 2]).flatMap((order) =>
    GRADINGS.map((grading): Method => (elementSize, frequencies) => {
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
      if (rows.length !== frequencies.length) throw new PeerError("The peer did not print one row for each frequency.");
      return {
        label: `${labelOf({ order, elementSize })}, grading ${grading}`,
        losses: rows.map(([loss]) => loss),
        milliseconds: 1000 * rows.reduce((sum, row) => sum + row[1], 0),
      };
    }),
  );
}

function repeated(trial: () => Trial, count: number): Trial {
  const trials = Array.from({ length: count }, trial);
  return { ...trials[0], milliseconds: summarise(trials.map(({ milliseconds }) => milliseconds)).median };
}

function compare(problem: Problem, { repeats, peer: command }: Settings): { row: string[]; isAccurate: boolean } {
  const { accuracy } = problem;
  const exact = lossOf(studyOf(problem, { accuracy: accuracy / CONVERGED }));
  const automatic = studyOf(problem, { accuracy });
  const error = largestDifference(lossOf(automatic), exact);
  const row = [problem.name, `${medianOf(cold(automatic), repeats).toFixed(0)} ms, ${error.toFixed(3)} dB`];
  const fixed = quickest(ourMethods(problem), problem, exact);
  if (!fixed) return { row: [...row, "Not accurate"], isAccurate: false };
  const ours = repeated(fixed, Math.min(repeats, 9));
  row.push(`${ours.milliseconds.toFixed(0)} ms, ${ours.label}`);
  if (command !== undefined) {
    const best = quickest(peerMethods(command, problem), problem, exact);
    if (!best) throw new PeerError(`The peer does not come within ${accuracy} dB on "${problem.name}".`);
    const peer = repeated(best, Math.min(repeats, 3));
    const ratio = peer.milliseconds / ours.milliseconds;
    row.push(`${peer.milliseconds.toFixed(0)} ms, ${peer.label}`, `${ratio.toFixed(1)}×`, verdict("1×", ratio >= 1));
  }
  return { row, isAccurate: error <= accuracy };
}

/** The unknowns, milliseconds and peak bytes of the whole process, for one large solve of Galbrun's equation. */
function memory(): number[] {
  const problem: Problem = { ...KINDS[2], frequencies: SINGLE };
  let unknowns = 0;
  const milliseconds = millisecondsOf(() => {
    unknowns = solve(studyOf(problem, { resolution: { order: 3, elementSize: 0.0175 } })).resolution.unknowns;
  });
  return [unknowns, milliseconds, 1024 * process.resourceUsage().maxRSS];
}

function run(settings: Settings): boolean {
  const outcomes = PROBLEMS.map((problem) => compare(problem, settings));
  const header = ["Cold", "Refining by itself", "On its best fixed mesh"];
  const more = settings.peer === undefined ? [] : ["Peer on its best mesh", "Faster", "Target"];
  printTable([[...header, ...more], ...outcomes.map(({ row }) => row)]);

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
  workloads: Object.fromEntries(PROBLEMS.map((each) => [each.name, cold(studyOf(each, { accuracy: each.accuracy }))])),
  probes: { memory },
};
