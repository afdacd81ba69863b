// The tests of Balin, Casenave, Dubois, Duceau, Duprey and Terrasse (2015), with the stream turned to lie along x.
import type { Point3 } from "../geometry/surface/surface";
import { abs, type Complex, divide, multiply, subtract } from "../numerics/complex";
import { runHere } from "../numerics/work";
import type { Solution } from "../studies/exterior/method";
import { methodOf } from "../studies/exterior/methods";
import { omegaOf } from "../studies/exterior/fluid";
import type { ExteriorStudy } from "../studies/exterior/schema";
import { complexList, listOf, sentOut } from "../studies/exterior/views";
import { DUCT, FLUID_SPHERE, MONOPOLE, POTENTIAL, POTENTIAL_HIGH, UNIFORM } from "./bem-fem-flow-values";
import type { ReferenceCase } from "./case";

const [SOUND_SPEED, DENSITY] = [340, 1.2];

type Given = Omit<ExteriorStudy, "version" | "kind">;

/** On the first mesh. */
function solved(given: Given): Solution {
  const study: ExteriorStudy = {
    version: 1,
    kind: "exterior",
    fluid: { soundSpeed: SOUND_SPEED, density: DENSITY },
    ...given,
  };
  return runHere(methodOf(study).model(study, study.frequency).solveAt(omegaOf(study.frequency)));
}

/** The pressure over ρc, for a source whose potential has unit strength. */
function heard(given: Given, points: readonly Point3[]): Complex[] {
  const factor: Complex = [0, (-2 * Math.PI * given.frequency) / SOUND_SPEED];
  return complexList(solved(given).fieldAt(listOf(points)).total).map((pressure) => multiply(pressure, factor));
}

const worst = (errors: readonly number[]): number => Math.max(...errors);
const missOf = (actual: Complex, expected: Complex): number => abs(subtract(actual, expected));

const SPHERE = { shape: "sphere", radius: 0.6 } as const;
const OBSERVERS = [0, 1, 2, 3, 4, 5, 6].map((i): Point3 => [
  10 * Math.cos((i * Math.PI) / 6),
  10 * Math.sin((i * Math.PI) / 6),
  0,
]);

function sphereError(given: Omit<Given, "body">, expected: readonly Complex[][]): number {
  return worst(
    expected.map((list, i) => {
      const actual = heard(
        { ...given, body: SPHERE, sources: [{ type: "point", position: [i ? -1.8 : 1.8, 0, 0] }] },
        OBSERVERS,
      );
      return worst(list.map((value, j) => missOf(actual[j], value))) / worst(list.map(abs));
    }),
  );
}

function fluidSphereError(): number {
  return worst(
    [11, 100, 250, 500].map((frequency, i) => {
      const solution = solved({
        frequency,
        body: { shape: "sphere", radius: 1 },
        filling: { soundSpeed: 680, density: DENSITY },
        sources: [{ type: "point", position: [2.5, 0, 0] }],
      });
      return (
        missOf(complexList(sentOut(solution.fieldAt(listOf([[0, 1.7, 0]]))))[0], FLUID_SPHERE[i]) / abs(FLUID_SPHERE[i])
      );
    }),
  );
}

function ductError(): number {
  const runs = [
    [2040, 0, 0, 0],
    [1305, 0.6, 0, 0],
    [1305, 0.6, 0, 1],
    [500, 0.6, 1, 0],
  ];
  return worst(
    runs.flatMap(([frequency, mach, m, n], run) =>
      [0, 1].flatMap((port) => {
        const { ports = [] } = solved({
          frequency,
          body: { shape: "cylinder", radius: 0.25, length: 1 },
          side: "inside",
          flow: { mach },
          ports: [{ on: "-x" }, { on: "+x" }],
          sources: [{ type: "mode", port, m, n }],
          accuracy: 0.001,
        });
        const amplitudeAt = (at: number): Complex =>
          ports.find((mode) => mode.port === at && mode.n === n)?.amplitude ?? [NaN, NaN];
        return [missOf(amplitudeAt(1 - port), DUCT[run][port]), abs(amplitudeAt(port))];
      }),
    ),
  );
}

function monopoleError(solver: ExteriorStudy["solver"]): number {
  const patches: Given["patches"] = [{ velocity: { type: "inner-source", position: [-0.1, 0.1, 0] } }];
  const actual = heard({ frequency: 300, body: SPHERE, flow: { mach: 0.4, model: "uniform" }, patches, solver }, [
    [2, 1, 0],
    [-1.5, 0, 0],
    [0, 0, 1.2],
  ]);
  return worst(MONOPOLE.map((value, i) => abs(subtract(divide(actual[i], value), [1, 0]))));
}

const SPECTRAL = "An independent axisymmetric spectral Galerkin solver, converged";
const UNIFORM_FLOW = { frequency: 300, flow: { mach: 0.4, model: "uniform" } } as const;
const POTENTIAL_FLOW = { frequency: 300, flow: { mach: 0.4, model: "incompressible", zone: 1.2 } } as const;

export const bemFemFlowCases: ReferenceCase[] = [
  {
    id: "bem-fem-flow/fluid-sphere",
    description: "A sphere of faster fluid scatters a point source, from 11 to 500 Hz",
    source: "The series in spherical harmonics",
    tolerance: 0.02,
    run: fluidSphereError,
  },
  {
    id: "bem-fem-flow/duct-ports",
    description: "Modes pass between two ports with no reflection, with and against a flow of Mach 0.6",
    source: "Closed form",
    tolerance: 0.01,
    isSlow: true,
    run: ductError,
  },
  {
    id: "bem-fem-flow/convected-monopole-in-body",
    description:
      "A sphere with the mass flux of a convected monopole inside it gives that monopole's field, on both paths",
    source: "Closed form",
    tolerance: 0.002,
    isSlow: true,
    run: () =>
      worst([monopoleError({ method: "axisymmetric" }), monopoleError({ method: "galerkin", elementSize: 0.2 })]),
  },
  {
    id: "bem-fem-flow/sphere-uniform-flow",
    description: "A rigid sphere in a uniform flow of Mach 0.4, on both paths",
    source: SPECTRAL,
    tolerance: 0.01,
    isSlow: true,
    run: () =>
      worst([
        sphereError(UNIFORM_FLOW, UNIFORM),
        sphereError({ ...UNIFORM_FLOW, solver: { method: "galerkin" } }, UNIFORM),
      ]),
  },
  {
    id: "bem-fem-flow/sphere-potential-flow",
    description: "The same sphere in its potential flow, at 300 Hz",
    source: SPECTRAL,
    tolerance: 0.01,
    run: () => sphereError(POTENTIAL_FLOW, POTENTIAL),
  },
  {
    id: "bem-fem-flow/sphere-potential-flow-3d",
    description: "The same by prisms coupled to boundary elements, with the source downstream",
    source: SPECTRAL,
    tolerance: 0.01,
    isSlow: true,
    run: () =>
      sphereError({ ...POTENTIAL_FLOW, solver: { method: "galerkin", elementSize: 0.1 } }, POTENTIAL.slice(0, 1)),
  },
  {
    id: "bem-fem-flow/sphere-potential-flow-paper",
    description: "The same at 1133 Hz, as Balin et al. (2015) solved it",
    source: SPECTRAL,
    tolerance: 0.03,
    isSlow: true,
    run: () => sphereError({ ...POTENTIAL_FLOW, frequency: 1133 }, POTENTIAL_HIGH),
  },
];
