import coaxial from "../public/examples/radiation-coaxial.json?raw";
import coldJet from "../public/examples/radiation-cold-jet.json?raw";
import hotJet from "../public/examples/radiation-hot-jet.json?raw";
import thin from "../public/examples/radiation-tailpipe.json?raw";
import thick from "../public/examples/radiation-thick-pipe.json?raw";
import { readStudy } from "../src/formats/study-file";
import { clearCache } from "../src/studies/cache";
import type { RadiationResult } from "../src/studies/radiation/result";
import { DEFAULT_ACCURACY, type RadiationStudy } from "../src/studies/radiation/schema";
import { solve } from "../src/studies/solve";
import { largestDifference } from "../src/validation/case";
import { sliderUpdate } from "./chamber";
import type { Settings, Suite, Workload } from "./suite";
import { printTable, verdict } from "./table";
import { processorMillisecondsOf, summarise, warmUp } from "./timing";

/** In silencer slider updates. */
const TARGET = 5;
const CONVERGED = 0.002;
const BAND = { from: 20, to: 6000, step: 20 };
/** Every tenth frequency of the band. */
const SAMPLES = Array.from({ length: 30 }, (_, i) => 200 * (i + 1));

const read = (text: string): RadiationStudy => ({
  ...(readStudy(text) as RadiationStudy),
  frequencies: undefined,
  observer: undefined,
});

const ENDS: Record<string, RadiationStudy> = {
  "Thin pipe": read(thin),
  "Thick pipe": read(thick),
  Flange: { ...read(thin), pipe: { radius: 0.03, flange: true } },
  "Cold jet": read(coldJet),
  "Hot jet": read(hotJet),
};

/** The gallery's streams at the other ends' size, so that the band spans the same ka. */
const SMALL_NOZZLE: RadiationStudy = {
  ...read(thin),
  pipe: { radius: 0.03, mach: 0.1 },
  core: { radius: 0.015, mach: 0.3 },
};

const CASES: [string, RadiationStudy][] = [
  ...Object.entries({ ...ENDS, "Coaxial nozzle": read(coaxial) }).map(([name, study]): [string, RadiationStudy] => [
    `${name}, 361 angles`,
    study,
  ]),
  ...Object.entries({ ...ENDS, "Coaxial nozzle": SMALL_NOZZLE }).map(([name, study]): [string, RadiationStudy] => [
    `${name}, 300 frequencies`,
    { ...study, frequencies: BAND },
  ]),
];

/** Nothing is left from the solve before. */
const cold =
  (study: RadiationStudy): Workload<RadiationResult> =>
  () => {
    clearCache();
    return () => solve(study);
  };

/** In dB, against a much finer solve: of the radiated power over the band, or of the levels within 20 dB of the peak. */
function errorOf(study: RadiationStudy): number {
  const { curve, directivity } = solve(study);
  if (curve) {
    const finer = solve({ ...study, frequencies: SAMPLES, accuracy: CONVERGED }).curve?.radiated ?? [];
    return Math.max(
      ...SAMPLES.map((at, i) => Math.abs(10 * Math.log10(curve.radiated[curve.frequencies.indexOf(at)] / finer[i]))),
    );
  }
  const { level } = solve({ ...study, accuracy: CONVERGED }).directivity;
  const floor = Math.max(...level) - 20;
  const loud = (levels: number[]): number[] => levels.filter((_, i) => level[i] > floor);
  return largestDifference(loud(directivity.level), loud(level));
}

function run({ repeats }: Settings): boolean {
  warmUp(sliderUpdate);
  const errors = CASES.map(([, study]) => errorOf(study));
  const rows = CASES.map(([name, study], i) => {
    warmUp(cold(study));
    // In turn, so that a busy machine slows both alike.
    const rounds = Array.from({ length: repeats }, (_, round) =>
      [cold(study), sliderUpdate].map((workload) => processorMillisecondsOf(workload(round))),
    );
    const [ours, update] = [0, 1].map((k) => summarise(rounds.map((round) => round[k])).median);
    const times = [ours, update].map((each) => `${each.toFixed(1)} ms`);
    return [
      name,
      ...times,
      (ours / update).toFixed(1),
      `${errors[i].toFixed(4)} dB`,
      verdict(`${TARGET} updates`, ours <= TARGET * update),
    ];
  });
  printTable([["From cold, with the error estimate", "Median", "Slider update", "Ratio", "Error", "Target"], ...rows]);
  return Math.max(...errors) <= DEFAULT_ACCURACY;
}

/** An open end's directivity and impedance, beside a silencer's slider update. */
export const radiationSuite: Suite = {
  name: "radiation",
  run,
  workloads: Object.fromEntries(CASES.map(([name, study]) => [name, cold(study)])),
  probes: {},
};
