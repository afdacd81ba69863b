import { clearCache } from "../src/studies/cache";
import type { FoamPipe } from "../src/studies/silencer/foam/schema";
import type { SilencerStudy } from "../src/studies/silencer/schema";
import { solve } from "../src/studies/solve";
import { largestDifference } from "../src/validation/case";
import { SILENCER } from "../src/validation/poroelastic-lining-data";
import type { Settings, Suite, Workload } from "./suite";
import { printTable } from "./table";
import { time } from "./timing";

/** dB. */
const ACCURACY = 0.1;
const CONVERGED = 0.005;
/** These solves are the slowest of the silencer's. */
const MOST_REPEATS = 8;

const studyOf = (changes: Partial<FoamPipe>, mach = 0, from = 10): SilencerStudy => ({
  version: 1,
  kind: "silencer",
  accuracy: ACCURACY,
  flow: { mach },
  frequencies: { from, to: 2500, step: 10 },
  components: [{ type: "foam", ...SILENCER, material: "xfm", ...changes }],
});

const STUDIES: Record<string, SilencerStudy> = {
  "XFM, rigid frame": studyOf({ frame: "rigid" }),
  "XFM, sliding": studyOf({ mounting: "sliding" }),
  "XFM, clamped": studyOf({}),
  "XFM, sliding, sheared flow, from 1100 Hz": studyOf({ mounting: "sliding", boundaryLayer: 0.0074 }, 0.2, 1100),
  "FM4, clamped": studyOf({ material: "fm4" }),
};

function workloadOf(study: SilencerStudy): Workload {
  return () => {
    clearCache();
    return () => solve(study);
  };
}

function run({ repeats }: Settings): boolean {
  const errors: number[] = [];
  const rows = Object.entries(STUDIES).map(([name, study]) => {
    const exact = solve({ ...study, accuracy: CONVERGED }).transmissionLoss;
    const error = largestDifference(solve(study).transmissionLoss, exact);
    errors.push(error);
    const { median, slow } = time(workloadOf(study), Math.min(repeats, MOST_REPEATS));
    return [name, `${median.toFixed(0)} ms (${slow.toFixed(0)})`, `${error.toFixed(3)} dB`];
  });
  printTable([["Cold, every 10 Hz to 2500 Hz", "Median (90th percentile)", "Error"], ...rows]);
  return errors.every((error) => error <= ACCURACY);
}

/** The foam-lined silencer of Nennig et al. */
export const foamSuite: Suite = {
  name: "foam",
  run,
  workloads: Object.fromEntries(Object.entries(STUDIES).map(([name, study]) => [name, workloadOf(study)])),
  probes: {},
};
