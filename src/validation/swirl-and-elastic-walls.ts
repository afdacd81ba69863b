import { abs, type Complex, subtract } from "../numerics/complex";
import type { DuctMode } from "../studies/modes/result";
import type { SectionStudy } from "../studies/modes/schema";
import { solveModes } from "../studies/modes/solver";
import type { ReferenceCase } from "./case";
import { LINED_HUB_IN_SHELL, LINED_SHEARED, LINED_UNIFORM, SHELL, type SwirlingRun } from "./swirl-values";

type Duct = Pick<SectionStudy, "frequency" | "section" | "wall" | "hub">;

const TOLERANCES = { wavenumber: 1e-6, displacement: 1e-4, printedLoss: 0.1, cutOff: 1e-6, printedCutOff: 1 };
const DECIBELS_PER_NEPER = 20 / Math.LN10;
const CIRCLE = { shape: "circle", radius: 1 } as const;
const ANNULUS = { shape: "annulus", radius: 1, hubRadius: 0.2 } as const;
const ALUMINIUM = { shell: { thickness: 0.01, youngsModulus: 7e10, density: 2700, poissonRatio: 0.3 } };
const LINED: Duct = { frequency: 650, section: ANNULUS, wall: { impedance: [5, 5] } };

function modeOf(duct: Duct, flow: SectionStudy["flow"], order: number, radialOrder: number): DuctMode | undefined {
  const [gas, count] = [{ soundSpeed: 340, density: 1.2, heatRatio: 1.4 }, radialOrder + 4];
  const { modes } = solveModes({ version: 1, kind: "modes", gas, ...duct, flow, order, count, accuracy: 1e-7 });
  return modes.find((mode) => mode.direction === 1 && mode.radialOrder === radialOrder);
}

const relative = (found: Complex | undefined, expected: Complex): number =>
  found ? abs(subtract(found, expected)) / abs(expected) : NaN;

/** Each error over its tolerance. */
function errorsOf(duct: Duct, radialOrder: number, run: SwirlingRun): number[] {
  const { order, mach, rate, vortex, isSheared, printed } = run;
  const profile = isSheared ? ({ type: "parabolic-layer", thickness: 0.08 } as const) : undefined;
  return (["reduced", "complete"] as const).flatMap((model) => {
    const mode = modeOf(duct, { mach, profile, measure: "mean", swirl: { rate, vortex, model } }, order, radialOrder);
    const { kx, displacement } = run[model];
    return [
      relative(mode?.wavenumber, kx) / TOLERANCES.wavenumber,
      Math.abs((mode?.attenuation ?? NaN) / DECIBELS_PER_NEPER + kx[1]) / (abs(kx) * TOLERANCES.wavenumber),
      displacement ? relative(mode?.shellDisplacement?.wall, displacement) / TOLERANCES.displacement : 0,
      printed && model === "reduced" ? Math.abs((mode?.attenuation ?? NaN) - printed) / TOLERANCES.printedLoss : 0,
    ];
  });
}

const modeCase = (
  name: string,
  subject: string,
  duct: Duct,
  radialOrder: number,
  runs: readonly SwirlingRun[],
): ReferenceCase => ({
  id: `swirl-and-elastic-walls/${name}`,
  description: `${subject}, by the reduced and the complete model. The worst error over its tolerance.`,
  source:
    "An independent shooting solver, to 1e-6 in kx and 1e-4 in the shell's displacement" +
    (runs[0].printed ? "; Treyssède and Ben Tahar (2004), to 0.1 dB/m" : ""),
  tolerance: 1,
  run: () => Math.max(...runs.flatMap((run) => errorsOf(duct, radialOrder, run))),
});

const CUT_OFFS = [
  { order: -3, radialOrder: 1, rate: 102, exact: 365.0467627, printed: 365 },
  { order: 3, radialOrder: 1, rate: 0, exact: 413.7481753, printed: 414 },
  { order: 3, radialOrder: 1, rate: 102, exact: 462.4495879, printed: 462 },
  { order: 5, radialOrder: 0, rate: 102, exact: 412.3444687, printed: 412 },
];

export const swirlCases: ReferenceCase[] = [
  {
    id: "swirl-and-elastic-walls/cut-off-with-swirl",
    description: "Cut-off frequencies of a rigid pipe in rigid-body swirl. The worst error over its tolerance.",
    source: "The closed form, to 1e-6; Treyssède and Ben Tahar (2004), to 1 Hz",
    tolerance: 1,
    run: () =>
      Math.max(
        ...CUT_OFFS.flatMap(({ order, radialOrder, rate, exact, printed }) => {
          const flow = { mach: 0.3, swirl: { rate, model: "reduced" } } as const;
          const found = modeOf({ frequency: 400, section: CIRCLE }, flow, order, radialOrder)?.cutOffFrequency ?? NaN;
          return [
            Math.abs(found / exact - 1) / TOLERANCES.cutOff,
            Math.abs(found - printed) / TOLERANCES.printedCutOff,
          ];
        }),
      ),
  },
  modeCase("lined-uniform-10-0", "A lined annulus in uniform flow and rigid-body swirl", LINED, 0, LINED_UNIFORM),
  modeCase("lined-sheared-10-0", "A lined annulus with boundary layers and a free vortex", LINED, 0, LINED_SHEARED),
  modeCase(
    "shell-5-0",
    "An aluminium shell round a swirling flow",
    { frequency: 500, section: CIRCLE, wall: ALUMINIUM },
    0,
    SHELL,
  ),
  modeCase(
    "lined-hub-shell-2-3",
    "A lined hub in an aluminium shell",
    { frequency: 1000, section: ANNULUS, wall: ALUMINIUM, hub: { impedance: [1, 1] } },
    3,
    LINED_HUB_IN_SHELL,
  ),
];
