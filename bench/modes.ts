import { clearCache } from "../src/studies/cache";
import type { ModesResult } from "../src/studies/modes/result";
import type { SectionStudy } from "../src/studies/modes/schema";
import { solveModes } from "../src/studies/modes/solver";
import { chamberSuite } from "./chamber";
import type { Settings, Suite, Workload } from "./suite";
import { printTable, verdict } from "./table";
import { time } from "./timing";

/** Half of them go each way. */
const MODES = 30;
const SILENCER_UPDATE = "New Mach number";

/** Each round has a Mach number of its own and an empty cache, so nothing is reused. */
function workloadOf(ka: number, changes: Partial<SectionStudy> = {}): Workload<ModesResult> {
  return (round) => {
    clearCache();
    const study: SectionStudy = {
      version: 1,
      kind: "modes",
      gas: { soundSpeed: 340, density: 1.2 },
      frequency: (340 * ka) / (2 * Math.PI),
      section: { shape: "circle", radius: 1 },
      wall: { impedance: [2, -1] },
      count: MODES / 2,
      ...changes,
      flow: { ...changes.flow, mach: 0.1 + 0.02 * (round % 16) },
    };
    return () => solveModes(study);
  };
}

const TARGETED = {
  "All orders, ka = 5": workloadOf(5),
  "All orders, ka = 16": workloadOf(16),
  "All orders, ka = 30": workloadOf(30),
  "Order 16, ka = 30": workloadOf(30, { order: 16 }),
};
const workloads = {
  ...TARGETED,
  "Boundary layer, order 2, ka = 16": workloadOf(16, {
    order: 2,
    flow: { mach: 0, profile: { type: "boundary-layer", thickness: 0.01 } },
  }),
  "Boundary layer and swirl, order 2, ka = 16": workloadOf(16, {
    order: 2,
    flow: { mach: 0, profile: { type: "parabolic-layer", thickness: 0.05 }, swirl: { rate: 60 } },
  }),
};

function run({ repeats }: Settings): boolean {
  const silencer = time(chamberSuite.workloads[SILENCER_UPDATE], repeats).median;
  const rows = Object.entries(workloads).map(([name, workload]) => {
    const { median } = time(workload, repeats);
    return [
      name,
      `${median.toFixed(1)} ms`,
      name in TARGETED ? verdict("One silencer update", median <= silencer) : "",
    ];
  });
  printTable([
    [`${MODES} modes of a lined circle`, "Median", "Target"],
    ...rows,
    ["A silencer's update, for comparison", `${silencer.toFixed(1)} ms`, ""],
  ]);
  return Object.values(workloads).every((workload) => {
    const { converged, modes } = workload(0)();
    return converged && modes.length >= MODES;
  });
}

/** The modes of a lined circular duct, beside one move of a silencer's slider. */
export const modesSuite: Suite = { name: "modes", run, workloads, probes: {} };
