import { abs, absSquared, type Complex, scale, subtract } from "../numerics/complex";
import { entry, type Matrix } from "../numerics/matrix";
import type { EndSolution } from "../studies/radiation/end";
import { solveStillEnd } from "../studies/radiation/still/solver";
import { largestDifference, type ReferenceCase } from "./case";
import {
  FLANGED_MATRICES,
  FLANGED_PLANE,
  type MatrixValues,
  OTHER_FLANGES,
  OTHER_WALLS,
  type PlaneWaveValues,
  SPINNING_MATRICES,
  THICK_PLANE,
  THIN_MATRICES,
  THIN_PLANE,
} from "./open-end-values";

const ELEMENTS = "Independent axisymmetric hp finite elements with an absorbing layer";
const LEVINE_SCHWINGER = "Levine and Schwinger's (1948) integrals";

const solved = (thickness: number, order: number, ka: number, level = 0): EndSolution =>
  solveStillEnd({ model: "multimodal", thickness }, order, ka, level);

const largestGap = (
  matrix: Matrix | undefined,
  expected: Complex[][],
  factor: (i: number, j: number) => number = () => 1,
): number =>
  matrix
    ? Math.max(
        ...expected.flatMap((row, i) =>
          row.map((value, j) => abs(subtract(scale(entry(matrix, i, j), factor(i, j)), value))),
        ),
      )
    : NaN;

function planeWaveError(thickness: number, { ka, magnitude, endCorrection }: PlaneWaveValues): number {
  const reflections = ka.map((k) => entry(solved(thickness, 0, k).reflection, 0, 0));
  const lengths = reflections.map(([re, im], i) => -Math.atan2(-im, -re) / (2 * ka[i]));
  return Math.max(largestDifference(reflections.map(abs), magnitude), largestDifference(lengths, endCorrection));
}

function matrixError(thickness: number, order: number, values: MatrixValues[]): number {
  const errors = values.flatMap((expected) => {
    const { modes, impedance, reflection } = solved(thickness, order, expected.ka);
    const toUnitMeanSquare = (i: number, j: number): number => Math.sqrt(modes[i].meanSquare / modes[j].meanSquare);
    return [largestGap(impedance, expected.impedance), largestGap(reflection, expected.reflection, toUnitMeanSquare)];
  });
  return Math.max(...errors);
}

/** The largest relative gap between the far field's power and what leaves the duct, over all modes that propagate. */
export function powerImbalance(solution: EndSolution): number {
  const { modes, reflection } = solution;
  const gaps = modes.map(({ outgoingPower }, j) => {
    if (outgoingPower === 0) return 0;
    const returned = modes.reduce((sum, mode, i) => sum + mode.returningPower * absSquared(entry(reflection, i, j)), 0);
    return Math.abs(solution.radiatedPower(j) / (outgoingPower - returned) - 1);
  });
  return Math.max(...gaps);
}

function otherWallError({ thickness, order, ka, reflection, pressures }: (typeof OTHER_WALLS)[number]): number {
  const solution = solved(thickness, order, ka, 1);
  const { acoustic } = solution.nearField(0, [-1, -0.25, 0.25, 1], [0.5, 1.6 + thickness]);
  return Math.max(largestGap(solution.reflection, [[reflection]]), largestDifference([...acoustic], pressures.flat()));
}

const reference = (name: string, description: string, source: string, run: () => number): ReferenceCase => ({
  id: `open-end-radiation/${name}`,
  description,
  source,
  tolerance: 1e-3,
  run,
});

export const openEndCases: ReferenceCase[] = [
  reference("unflanged-plane", "|R| and end correction of a thin pipe", LEVINE_SCHWINGER, () =>
    planeWaveError(0, THIN_PLANE),
  ),
  reference("flanged-plane", "|R| and end correction of a flanged pipe", ELEMENTS, () =>
    planeWaveError(Infinity, FLANGED_PLANE),
  ),
  reference("thick-plane", "|R| and end correction for a wall of 0.3 radii", ELEMENTS, () =>
    planeWaveError(0.3, THICK_PLANE),
  ),
  reference(
    "flanged-matrix",
    "Impedance and reflection matrices of a flanged pipe, up to ka = 8",
    "Zorumski's (1973) integral for Z, and independent hp finite elements for R",
    () => matrixError(Infinity, 0, FLANGED_MATRICES),
  ),
  reference("unflanged-matrix", "Impedance and reflection matrices of a thin pipe at ka = 5", ELEMENTS, () =>
    matrixError(0, 0, THIN_MATRICES),
  ),
  reference("thick-spinning", "Impedance and reflection matrices of order 1, for a wall of 0.3 radii", ELEMENTS, () =>
    matrixError(0.3, 1, SPINNING_MATRICES),
  ),
  reference("thin-limit", "A wall of 10⁻⁵ radii reflects as one of no thickness", LEVINE_SCHWINGER, () =>
    planeWaveError(1e-5, THIN_PLANE),
  ),
  reference("thick-limit", "A wall of 1000 radii reflects as a flange, at ka = 0.1", ELEMENTS, () => {
    const { ka, magnitude, endCorrection } = FLANGED_PLANE;
    return planeWaveError(1000, { ka: [ka[0]], magnitude: [magnitude[0]], endCorrection: [endCorrection[0]] });
  }),
  reference(
    "other-walls",
    "Reflection and near field, inside and outside, for walls of 0.05 to 4 radii",
    ELEMENTS,
    () => Math.max(...OTHER_WALLS.map(otherWallError)),
  ),
  reference(
    "other-flanges",
    "Impedance matrices of a flange, of orders 0, 3 and 10 and from ka = 0.02 to 25",
    "Zorumski's (1973) integral",
    () =>
      Math.max(
        ...OTHER_FLANGES.map(({ order, ka, impedance }) =>
          largestGap(solved(Infinity, order, ka).impedance, impedance),
        ),
      ),
  ),
  reference(
    "power-balance",
    "The far field carries the power that leaves the duct: thin, thick and flanged, plane and spinning",
    "Conservation of energy",
    () => {
      const waves = [
        [0, 0.001],
        [0, 1],
        [0, 8],
        [2, 7.5],
      ];
      return Math.max(
        ...[0, 0.3, Infinity].flatMap((thickness) =>
          waves.map(([order, ka]) => powerImbalance(solved(thickness, order, ka))),
        ),
      );
    },
  ),
];
