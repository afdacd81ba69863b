import { simdFluid } from "../src/studies/pulse/fluid";
import { gridOf, spacingOf } from "../src/studies/pulse/grid";
import { setupOf, solvePulse } from "../src/studies/pulse/run";
import type { PulseStudy } from "../src/studies/pulse/schema";
import { Stepper } from "../src/studies/pulse/stepper";
import { TUBE } from "../src/validation/time-domain-duct-values";
import { plainFluid } from "./plain-fluid";
import type { Settings, Suite, Workload } from "./suite";
import { printTable, verdict } from "./table";
import { time } from "./timing";

const STEPS = 100;
const SHEARED: PulseStudy = { ...TUBE, frequencies: TUBE.frequencies.slice(1), flow: { mach: 0.335, measure: "mean" } };
const GRIDS: Record<string, PulseStudy> = {
  "Automatic grid": SHEARED,
  "Fine grid": { ...SHEARED, grid: { dx: 0.0015, dy: 0.001, wallDy: 0.0005 } },
};

function stepperOf(study: PulseStudy, fluid = simdFluid): Stepper {
  const setup = setupOf(study);
  return new Stepper(setup, gridOf(setup.duct, spacingOf(study, setup.duct), setup.linings), fluid);
}

/** Whole steps, with the walls and the source, which are the same plain code for both fluids. */
const stepping =
  (stepper: Stepper): Workload =>
  () =>
  () => {
    for (let n = 0; n < STEPS; n++) stepper.step();
  };

const workloads: Record<string, Workload> = {
  "Tube at rest": () => () => solvePulse(TUBE),
  "Tube in shear": () => () => solvePulse(SHEARED),
};

function isSame(study: PulseStudy): boolean {
  const [simd, plain] = [stepperOf(study), stepperOf(study, plainFluid)];
  for (let n = 0; n < 5 * STEPS; n++) for (const each of [simd, plain]) each.step();
  return simd.state.subarray(0, 3 * simd.scheme.plane).every((value, k) => Math.abs(value - plain.state[k]) < 1e-4);
}

function run({ repeats }: Settings): boolean {
  const rows = Object.entries(GRIDS).map(([name, study]) => {
    const steppers = [stepperOf(study), stepperOf(study, plainFluid)];
    const [simd, plain] = steppers.map((each) => (1000 * time(stepping(each), Math.min(repeats, 9)).median) / STEPS);
    const { columns, rows: count } = steppers[0].scheme;
    const ratio = plain / simd;
    const times = [simd, plain].map((each) => `${each.toFixed(0)} µs`);
    return [`${name}, ${columns} × ${count}`, ...times, ratio.toFixed(1), verdict("Twice as fast", ratio >= 2)];
  });
  printTable([["One time step", "SIMD", "Plain typed arrays", "Ratio", "Target"], ...rows]);
  printTable([
    ["A whole solve, with its error estimate", "Median"],
    ...Object.entries(workloads).map(([name, workload]) => [
      name,
      `${time(workload, Math.min(repeats, 3)).median.toFixed(0)} ms`,
    ]),
  ]);
  return isSame(SHEARED);
}

/** The time stepper in a grazing-incidence tube, beside the same scheme without SIMD. */
export const pulseSuite: Suite = { name: "pulse", run, workloads, probes: {} };
