import { abs, absSquared, type Complex, subtract } from "../numerics/complex";
import { entry } from "../numerics/matrix";
import type { EndSolution, JetEnd, Stream } from "../studies/radiation/end";
import { solveJetEnd } from "../studies/radiation/jet/solver";
import { largestDifference, type ReferenceCase } from "./case";
import {
  ANGLES,
  DIRECTIVITIES,
  type DirectivityValues,
  PLANE_WAVES,
  type PlaneWaveValues,
} from "./jet-radiation-values";

const SOURCE = "An independent solution of the Wiener-Hopf integral equation, on two contours";
const LEVEL = 1;
const RADIANS = ANGLES.map((angle) => (angle * Math.PI) / 180);

const cold = (velocity: number): Stream => ({ velocity, soundSpeed: 1, density: 1 });
const jetEnd = (pipe: Stream, rest: Partial<JetEnd> = {}): JetEnd => ({
  model: "wiener-hopf",
  outerMach: 0,
  kutta: true,
  pipe,
  ...rest,
});

const levelsOf = (solution: EndSolution, incident: number): number[] =>
  solution.farField(incident, RADIANS).map((pressure) => 20 * Math.log10(abs(pressure)));

const returningOf = ({ modes, reflection }: EndSolution, incident: number): Complex[] =>
  modes.flatMap(({ returningPower }, row) => (returningPower > 0 ? [entry(reflection, row, incident)] : []));

const largestGap = (actual: Complex[], expected: Complex[], size: (value: Complex) => number = () => 1): number =>
  actual.length === expected.length
    ? Math.max(0, ...expected.map((value, i) => abs(subtract(actual[i], value)) / size(value)))
    : NaN;

/** |R| and l, where R = −|R|·exp(−2ikl/(1 − M²)). */
function planeWave(end: JetEnd, ka: number): [number, number] {
  const [re, im] = entry(solveJetEnd(end, 0, ka, LEVEL).reflection, 0, 0);
  const { velocity, soundSpeed } = end.pipe;
  const lag = (Math.atan2(im, -re) + 2 * Math.PI) % (2 * Math.PI);
  return [Math.hypot(re, im), (lag * (1 - (velocity / soundSpeed) ** 2) * soundSpeed) / (2 * ka)];
}

const planeWaveCase = ({ id, description, end, ka, magnitude, endCorrection }: PlaneWaveValues): ReferenceCase => ({
  id: `jet-radiation/${id}`,
  description,
  source: SOURCE,
  tolerance: 0.002,
  run: () =>
    largestDifference(
      ka.flatMap((value) => planeWave(end, value)),
      magnitude.flatMap((value, i) => [value, endCorrection[i]]),
    ),
});

const directivityCase = (values: DirectivityValues): ReferenceCase => ({
  id: `jet-radiation/${values.id}`,
  description: `${values.description}: the worst of the directivity over 0.1 dB, the returning modes over 0.001 and the wavenumbers over 0.01%.`,
  source: SOURCE,
  tolerance: 1,
  run() {
    const solution = solveJetEnd(values.end, values.order, values.ka, LEVEL);
    const incident = solution.modes.findIndex(({ duct }) => duct === values.duct);
    const waves = values.instabilities.length > 0 ? solution.sheetWaves().map(({ wavenumber }) => wavenumber) : [];
    return Math.max(
      largestDifference(levelsOf(solution, incident), values.levels) / 0.1,
      largestGap(returningOf(solution, incident), values.returning) / 0.001,
      largestGap(
        [solution.modes[incident].outgoing, ...waves],
        [[values.incidentKx, 0], ...values.instabilities],
        abs,
      ) / 1e-4,
    );
  },
});

/** The share of each arriving mode's power that neither returns nor radiates. */
function lostPower(end: JetEnd, order: number, ka: number): number[] {
  const solution = solveJetEnd(end, order, ka, LEVEL);
  const { modes, reflection } = solution;
  return modes.flatMap(({ outgoingPower }, column) => {
    if (outgoingPower === 0) return [];
    const returned = modes.reduce(
      (sum, mode, row) => sum + mode.returningPower * absSquared(entry(reflection, row, column)),
      0,
    );
    return [Math.abs(solution.radiatedPower(column) / (outgoingPower - returned) - 1)];
  });
}

const HOT: Stream = { velocity: 0, soundSpeed: 1.6, density: 0.39 };
const MACHS = [0.1, 0.3, 0.5];

export const jetRadiationCases: ReferenceCase[] = [
  ...PLANE_WAVES.map(planeWaveCase),
  ...DIRECTIVITIES.map(directivityCase),
  {
    id: "jet-radiation/levine-schwinger",
    description: "A thin pipe without flow: |R| and the end correction at ka = 0.5, 1, 2 and 3.",
    source: "The integrals of Levine and Schwinger (1948), by SciPy's quadrature",
    tolerance: 1e-4,
    run: () =>
      largestDifference(
        [0.5, 1, 2, 3].flatMap((ka) => planeWave(jetEnd(cold(0)), ka)),
        [0.896441, 0.581836, 0.695102, 0.527431, 0.346176, 0.416944, 0.154328, 0.308275],
      ),
  },
  {
    id: "jet-radiation/rienstra",
    description: "At a vanishing Strouhal number |R| is 1 and the end correction 0.2554·√(1 − M²) radii.",
    source: "Rienstra (1983)",
    tolerance: 5e-4,
    run: () =>
      largestDifference(
        MACHS.flatMap((mach) => planeWave(jetEnd(cold(mach)), 1e-3 * mach)),
        MACHS.flatMap((mach) => [1, 0.2554 * Math.sqrt(1 - mach * mach)]),
      ),
  },
  {
    id: "jet-radiation/power",
    description: "The radiated power over that leaving the ducts, less 1: at rest, and in flows that shed nothing.",
    source: "Conservation of energy",
    tolerance: 1e-3,
    run: () =>
      Math.max(
        ...lostPower(jetEnd(cold(0)), 0, 0.3),
        ...lostPower(jetEnd(HOT), 2, 14),
        ...lostPower(jetEnd({ velocity: 0, soundSpeed: 1.2, density: 0.7 }, { core: { ...HOT, radius: 0.6 } }), 1, 9),
        ...lostPower(jetEnd(cold(0.5), { outerMach: 0.5, kutta: false }), 1, 6),
        ...lostPower(jetEnd(cold(0.75), { kutta: false }), 0, 4),
        ...lostPower(
          jetEnd(cold(0.3), { outerMach: 0.1, kutta: false, core: { ...HOT, velocity: 0.8, radius: 0.6 } }),
          0,
          3,
        ),
      ),
  },
  {
    id: "jet-radiation/vanishing-core",
    description: "Two pipes, of which the inner has shrunk to 2% of the outer, against the directivity of one, in dB.",
    source: SOURCE,
    tolerance: 0.01,
    run() {
      const [{ end, order, ka, levels }] = DIRECTIVITIES;
      const solution = solveJetEnd({ ...end, core: { ...cold(0.3), radius: 0.02 } }, order, ka, LEVEL);
      return largestDifference(levelsOf(solution, 0), levels);
    },
  },
];
