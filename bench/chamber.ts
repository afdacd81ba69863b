import example from "../public/examples/kirby-a.json?raw";
import { readStudy } from "../src/formats/study-file";
import { clearCache } from "../src/studies/cache";
import type { SilencerResult } from "../src/studies/silencer/result";
import { type Chamber, DEFAULT_ACCURACY, type SilencerStudy } from "../src/studies/silencer/schema";
import { solve } from "../src/studies/solve";
import { largestDifference } from "../src/validation/case";
import { type PeerRun, runPeer } from "./peer";
import type { Settings, Suite, Workload } from "./suite";
import { printTable, verdict } from "./table";
import { inFreshProcess, millisecondsOf, summarise, time, type Timing } from "./timing";

const NAME = "chamber";
/** dB. */
const ACCURACY = 0.1;
const CONVERGED = 0.002;
/** How many times faster than the peer. */
const COLD_TARGET = 100;
const WARM_TARGET = 300;
const MOST_MEGABYTES = 200;
const FRESH_PROCESSES = 5;
const PEER_RUNS = 3;
const DRAG_STEPS = 600;

const BASE: SilencerStudy = { ...(readStudy(example) as SilencerStudy), accuracy: ACCURACY };
const CHAMBER = BASE.components[0] as Chamber;
const changed = (changes: Partial<Chamber>): SilencerStudy => ({ ...BASE, components: [{ ...CHAMBER, ...changes }] });

interface Scenario {
  name: string;
  /** Whether the cache holds the example, and nothing else, when the clock starts. It is empty otherwise. */
  isWarm: boolean;
  /** Taken in turn. */
  studies: SilencerStudy[];
}

const COLD: Scenario = { name: "Cold geometry", isWarm: false, studies: [BASE] };
const DENSE: Scenario = { ...COLD, studies: [{ ...BASE, frequencies: { from: 0.5, to: 1500, step: 0.5 } }] };
const SCENARIOS: Scenario[] = [
  COLD,
  {
    name: "New Mach number",
    isWarm: true,
    studies: [0.1, 0.14, 0.16, 0.2].map((mach) => ({
      ...BASE,
      flow: { mach, frictionVelocity: (2.56 * mach) / 0.15 },
    })),
  },
  {
    name: "New impedance",
    isWarm: true,
    studies: [0.1, 0.25, 0.28, 0.5].map((porosity) =>
      changed({ perforate: { model: "kirby-cummings", thickness: 0.001, holeDiameter: 0.0035, porosity } }),
    ),
  },
  {
    name: "New fill",
    isWarm: true,
    studies: [
      changed({ fill: { material: "e-glass" } }),
      changed({ fill: { model: "delany-bazley", flowResistivity: 10000 } }),
      changed({ fill: { model: "miki", flowResistivity: 20000 } }),
    ],
  },
];

function workloadOf({ isWarm, studies }: Scenario, accuracy: number): Workload<SilencerResult> {
  return (round) => {
    clearCache();
    if (isWarm) solve({ ...BASE, accuracy });
    const study = { ...studies[round % studies.length], accuracy };
    return () => solve(study);
  };
}

/** A new Mach number: the unit in which other suites state their targets. */
export const sliderUpdate = workloadOf(SCENARIOS[1], ACCURACY);

/** The worst point of the very results that are timed, against a much finer solution at every frequency. */
function errorOf(scenario: Scenario): number {
  const errors = scenario.studies.map((study, round) => {
    const converged = solve({ ...study, accuracy: CONVERGED, solver: { sweep: "direct" } });
    return largestDifference(workloadOf(scenario, ACCURACY)(round)().transmissionLoss, converged.transmissionLoss);
  });
  return Math.max(...errors);
}

/** Resident megabytes before, and at the peak of, a drag of three dimensions that never repeats a geometry. */
function dragMemory(): number[] {
  const before = process.memoryUsage.rss();
  let peak = before;
  for (let step = 0; step < DRAG_STEPS; step++) {
    const swing = (period: number): number => 1 + 0.2 * Math.sin(step / period);
    const section = { shape: "ellipse", width: 0.22 * swing(17), height: 0.12 * swing(29) } as const;
    solve({ ...changed({ section, pipe: { radius: 0.037 * swing(41) } }), accuracy: DEFAULT_ACCURACY });
    peak = Math.max(peak, process.memoryUsage.rss());
  }
  return [before / 1e6, peak / 1e6];
}

function medianPeer(command: string): PeerRun {
  const runs = Array.from({ length: PEER_RUNS }, () => runPeer(command, BASE, "paper"));
  return { ...runs[0], milliseconds: summarise(runs.map(({ milliseconds }) => milliseconds)).median };
}

const ms = (milliseconds: number): string => `${milliseconds.toFixed(1)} ms`;
const spread = ({ median, slow }: Timing): string => `${ms(median)} (${slow.toFixed(1)})`;
const ratioOf = (peer: PeerRun, { median }: Timing): number => Math.floor(peer.milliseconds / median);

/** Prints a row for each scenario, and returns the largest error among them. */
function reportSpeed(repeats: number, peer?: PeerRun): number {
  const errors = SCENARIOS.map(errorOf);
  const rows = SCENARIOS.map((scenario, i) => {
    const timing = time(workloadOf(scenario, ACCURACY), repeats);
    const byDefault = time(workloadOf(scenario, DEFAULT_ACCURACY), repeats);
    const ours = [scenario.name, spread(timing), `${errors[i].toFixed(3)} dB`, spread(byDefault)];
    if (!peer) return ours;
    const [ratio, target] = [ratioOf(peer, timing), scenario.isWarm ? WARM_TARGET : COLD_TARGET];
    return [...ours, `${ratio}×`, verdict(`${target}×`, ratio >= target)];
  });
  const header = ["Median (90th percentile)", `At ${ACCURACY} dB`, "Error", `At ${DEFAULT_ACCURACY} dB`];
  printTable([[...header, ...(peer ? [`Faster, at ${ACCURACY} dB`, "Target"] : [])], ...rows]);
  return Math.max(...errors);
}

function run({ repeats, peer: command }: Settings): boolean {
  const { frequencies, transmissionLoss } = solve(BASE);
  console.log(`${BASE.name}, ${frequencies.length} frequencies\n`);
  const peer = command === undefined ? undefined : medianPeer(command);
  const error = reportSpeed(repeats, peer);

  const first = summarise(Array.from({ length: FRESH_PROCESSES }, () => inFreshProcess(NAME, "first")[0]));
  const [dense, plain] = [DENSE, COLD].map((scenario) => time(workloadOf(scenario, ACCURACY), repeats).median);
  const [before, peak] = inFreshProcess(NAME, "memory");
  const within = (difference: number): string[] => [
    `${difference.toFixed(3)} dB`,
    verdict(`${ACCURACY} dB`, difference <= ACCURACY),
  ];
  const rows = [
    ["First solve of a new process", ms(first.median) + (peer ? `, ${ratioOf(peer, first)}× faster` : ""), ""],
    [
      "Ten times the frequencies, cold",
      `${ms(dense)}, ${(dense / plain).toFixed(1)}× the time`,
      verdict("10×", dense <= 10 * plain),
    ],
    [
      `Peak memory over ${DRAG_STEPS} geometries`,
      `${peak.toFixed(0)} MB, from ${before.toFixed(0)} MB`,
      verdict(`${MOST_MEGABYTES} MB`, peak < MOST_MEGABYTES),
    ],
    ["Largest error of a timed curve", ...within(error)],
  ];
  const fromPeer = peer ? largestDifference(transmissionLoss, peer.transmissionLoss) : 0;
  if (peer) rows.push(["Largest difference from the peer", ...within(fromPeer)], ["Peer", ms(peer.milliseconds), ""]);
  printTable([["Measure", "Result", "Target"], ...rows]);
  return error <= ACCURACY && fromPeer <= ACCURACY;
}

/** Kirby's (2003) silencer A, beside a program that solves the whole section eigenproblem at every frequency. */
export const chamberSuite: Suite = {
  name: NAME,
  peerHelp: "a solver of one chamber, run as: <command> study.json paper",
  run,
  workloads: Object.fromEntries(SCENARIOS.map((scenario) => [scenario.name, workloadOf(scenario, ACCURACY)])),
  probes: { first: () => [millisecondsOf(() => solve(BASE))], memory: dragMemory },
};
