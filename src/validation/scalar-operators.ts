import type { Point } from "../geometry/mesh";
import { abs, absSquared, type Complex, subtract } from "../numerics/complex";
import type { WallStretch } from "../studies/field/fields";
import { scalarModel } from "../studies/field/scalar/model";
import type { ScalarEquations } from "../studies/field/scalar/operator";
import type { Equations, FieldStudy } from "../studies/field/schema";
import { settingOf } from "../studies/field/setting";
import { solve } from "../studies/solve";
import type { ReferenceCase } from "./case";
import { CYLINDER, type DuctValues, FREE_FIELD, HOT_DUCT, LINED_1_KHZ, LINED_5_KHZ } from "./scalar-operator-values";

const SLUG = "scalar-operators";
const TOLERANCE = 0.01;
const BASE = { version: 1, kind: "field" } as const;
const OPERATORS: readonly ScalarEquations[] = ["goldstein", "pierce"];
const MASS_FLOW = 0.001;
const SPECTRAL = "Independent graded spectral elements of order 8 with exact modal ends";

const worstRelative = (actual: readonly Complex[], expected: readonly Complex[]): number =>
  Math.max(...expected.map((value, i) => abs(subtract(actual[i], value)) / abs(value)));

const sumOfSquares = (values: readonly Complex[]): number => values.reduce((sum, value) => sum + absSquared(value), 0);

const massSource = (position: Point, density: number): FieldStudy["sources"] => [
  { type: "point", position: [...position], strength: [MASS_FLOW / density, 0] },
];

/** Of each operator's pressures at the microphones. */
const pressureError = (study: FieldStudy, expected: readonly Complex[]): number =>
  Math.max(...OPERATORS.map((equations) => worstRelative(solve({ ...study, equations }).microphones, expected)));

/** A result holds no potential, so it is read from the model. */
function potentialError(study: FieldStudy, expected: readonly Complex[]): number {
  const setting = settingOf(study, { order: 6 });
  const solution = scalarModel(setting, "goldstein").solve(study.frequency, setting);
  return worstRelative(solution.potential((study.microphones ?? []).map(setting.locate)), expected);
}

const freeField: FieldStudy = {
  ...BASE,
  gas: { density: 1.2, soundSpeed: 340 },
  frequency: 300,
  geometry: { symmetry: "plane", box: { from: [-2.3, -0.6], to: [2.3, 1.8] } },
  flow: { mach: 0.3 },
  sources: massSource([0, 0], 1.2),
  microphones: [
    [2, 0],
    [-2, 0],
    [1, 1.5],
  ],
};

function cylinderError(): number {
  const errors = [1, 5, 10].flatMap((kR, i) => {
    const lined: WallStretch = { on: "body", impedance: [2, -2] };
    const study: FieldStudy = {
      ...BASE,
      gas: { density: 1.2, soundSpeed: 340 },
      frequency: (340 * kR) / (2 * Math.PI),
      geometry: {
        symmetry: "plane",
        box: { from: [-1.6, -2.5], to: [2.8, 2.8] },
        body: { shape: "circle", radius: 1 },
      },
      microphones: [[2.5, 2.5]],
    };
    // On the unit circle, cos θ is x.
    const velocity: WallStretch["velocity"] = {
      amplitude: [0.001, 0],
      shape: [
        [-1, -1],
        [1, 1],
      ],
    };
    const fromSource = solve({ ...study, walls: [lined], sources: massSource([-1, -2], 1.2) });
    const fromWall = solve({ ...study, walls: [{ ...lined, velocity }] });
    return [
      worstRelative(fromSource.microphones, [CYLINDER.pressureFromSource[i]]),
      worstRelative(fromWall.microphones, [CYLINDER.pressureFromWallVelocity[i]]),
    ];
  });
  return Math.max(...errors);
}

const CHANNEL: FieldStudy["geometry"] = {
  symmetry: "plane",
  wall: [
    [0, 0.2],
    [0.75, 0.2],
  ],
};

function linedDuctCases(name: string, frequency: number, expected: DuctValues): ReferenceCase[] {
  const [from, to] = [0.125, 0.625];
  const lined: WallStretch = { from, to, impedance: [2, -2] };
  const shape = Array.from({ length: 501 }, (_, i): [number, number] => [
    from + ((to - from) * i) / 500,
    Math.sin((Math.PI * i) / 500) ** 2,
  ]);
  const duct: FieldStudy = {
    ...BASE,
    gas: { density: 1.225, soundSpeed: 340 },
    frequency,
    geometry: CHANNEL,
    flow: { mach: 0.5 },
    microphones: [
      [0.6, 0.1],
      [0.05, 0.1],
      [0.7, 0.05],
    ],
  };
  const sourced: FieldStudy = { ...duct, walls: [lined], sources: massSource([0.25, 0.1], 1.225) };
  const shaken: FieldStudy = { ...duct, walls: [{ ...lined, velocity: { amplitude: [0.001, 0], shape } }] };
  const adjointError = (study: FieldStudy, equations: ScalarEquations): number => {
    const setting = settingOf(study, { order: 3 });
    const [model, place] = [scalarModel(setting, equations), setting.locate([0.6, 0.1])];
    const [re, im] = model.solve(frequency, setting).sample([place]).pressure;
    return worstRelative([model.adjoint(frequency, setting, place).pressure], [[re, im]]);
  };
  return [
    {
      id: `${SLUG}/${name}`,
      description: `Line source and vibrating liner in a Mach 0.5 channel at ${frequency} Hz, both operators`,
      source: SPECTRAL,
      tolerance: TOLERANCE,
      isSlow: true,
      run: () =>
        Math.max(
          potentialError(sourced, expected.goldsteinPotential),
          pressureError(sourced, expected.pressure),
          pressureError(shaken, expected.pressureFromWallVelocity),
        ),
    },
    {
      id: `${SLUG}/${name}-adjoint`,
      description: `The same channel at ${frequency} Hz: the microphone's pressure by the adjoint`,
      source: "The direct solution on the same mesh",
      tolerance: 1e-9,
      isSlow: frequency > 1000,
      run: () => Math.max(...[sourced, shaken].flatMap((study) => OPERATORS.map((each) => adjointError(study, each)))),
    },
  ];
}

function hotDuctCase(equations: Equations, suffix: string): ReferenceCase {
  const study: FieldStudy = {
    ...BASE,
    gas: { temperature: 300, pressure: 103330 },
    frequency: 5000,
    geometry: CHANNEL,
    flow: { mach: 0.5, profile: { type: "polynomial", exponent: 6 }, coreTemperature: 600 },
    sources: [{ type: "point", position: [0.25, 0.1], strength: [0.001, 0] }],
    microphones: [-0.2, -0.1, 0, 0.1, 0.25, 0.4].map((x) => [0.25 + x, 0.2]),
    equations,
    // The source sheds vorticity, along which the field of the full equations settles far more slowly than at the wall.
    ...(equations === "galbrun" && { resolution: { order: 4, elementSize: 0.02 } }),
  };
  const expected = HOT_DUCT[equations];
  return {
    id: `${SLUG}/hot-sheared-duct${suffix}`,
    description: `Wall pressure of a line source in a hot sheared channel, by the equations "${equations}"`,
    source: "An independent integral over the axial wavenumber, converged to 4e-8",
    tolerance: TOLERANCE,
    isSlow: true,
    run: () => {
      const misses = solve(study).microphones.map((value, i) => subtract(value, expected[i]));
      return Math.sqrt(sumOfSquares(misses) / sumOfSquares(expected));
    },
  };
}

export const scalarOperatorCases: readonly ReferenceCase[] = [
  {
    id: `${SLUG}/free-field`,
    description: "Line source in an unbounded Mach 0.3 stream, both operators",
    source: "The convected Hankel function",
    tolerance: TOLERANCE,
    isSlow: true,
    run: () =>
      Math.max(potentialError(freeField, FREE_FIELD.goldsteinPotential), pressureError(freeField, FREE_FIELD.pressure)),
  },
  {
    id: `${SLUG}/cylinder-no-flow`,
    description: "Lined cylinder at kR = 1, 5 and 10, beside a line source and vibrating",
    source: "The Hankel series",
    tolerance: TOLERANCE,
    isSlow: true,
    run: cylinderError,
  },
  ...linedDuctCases("lined-duct-paper", 5000, LINED_5_KHZ),
  ...linedDuctCases("lined-duct-1khz", 1000, LINED_1_KHZ),
  hotDuctCase("goldstein", ""),
  hotDuctCase("pierce", "-pierce"),
  hotDuctCase("galbrun", "-euler"),
];
