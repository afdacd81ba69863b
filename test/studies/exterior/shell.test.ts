import { expect, test } from "vitest";
import type { Point3 } from "../../../src/geometry/surface/surface";
import { abs, type Complex, subtract } from "../../../src/numerics/complex";
import { runHere } from "../../../src/numerics/work";
import { omegaOf } from "../../../src/studies/exterior/fluid";
import type { Solution } from "../../../src/studies/exterior/method";
import { methodOf } from "../../../src/studies/exterior/methods";
import type { ExteriorSource, ExteriorStudy } from "../../../src/studies/exterior/schema";
import { facetWarnings } from "../../../src/studies/exterior/shell/warnings";
import { complexList, listOf } from "../../../src/studies/exterior/views";
import { findProblems } from "../../../src/studies/parse";
import { formatPath } from "../../../src/studies/problems";
import { solve } from "../../../src/studies/solve";
import { CANTILEVER, steelSphere } from "../../../src/validation/shell-interaction";

const COARSE = { accuracy: 0.5, solver: { elementSize: 0.6 } };
const WAVE: ExteriorSource = { type: "plane", direction: [-1, 0, 0] };

const solutionOf = (study: ExteriorStudy, omega = omegaOf(study.frequency)): Solution =>
  runHere(methodOf(study).model(study, study.frequency).solveAt(omega));
const heard = (solution: Solution, ...points: Point3[]): Complex[] =>
  complexList(solution.fieldAt(listOf(points)).total);
const gap = (actual: Complex, expected: Complex): number => abs(subtract(actual, expected)) / abs(expected);
/** At ka = 1, on a mesh that makes no attempt at bending waves. */
const backOf = (study: ExteriorStudy): Complex =>
  complexList(solutionOf({ ...study, frequency: 0.01 }, [1500, 0]).farField(listOf([[1, 0, 0]])))[0];

test("an empty steel sphere in water scatters as its series says, and its error is not understated", () => {
  const solution = solutionOf({ ...steelSphere(0.5, { lossFactor: 0.01 }, [WAVE]), ...COARSE });
  const [back] = complexList(solution.farField(listOf([[1, 0, 0]])));
  const error = gap(back, [0.282601822329 / 2, 0.00257615372799 / 2]);
  expect(error).toBeLessThan(0.005);
  expect(solution.errorEstimate()).toBeGreaterThan(error);
});

test("a source inside a steel sphere in air is heard outside, far below its own field", () => {
  const solution = solutionOf({
    ...steelSphere(1, { youngsModulus: 2e11, density: 7850, lossFactor: 0.02, inside: "fluid" }, []),
    fluid: { density: 1.2, soundSpeed: 340 },
    frequency: 150,
    body: { shape: "sphere", radius: 0.5 },
    sources: [{ type: "point", position: [0.1, 0, 0] }],
    solver: { elementSize: 0.2 },
  });
  // The thin-shell series, summed in SciPy.
  const [outside, inside] = heard(solution, [2, 0, 0], [-0.4, 0, 0]);
  expect(gap(outside, [-2.410891e-5, 5.830863e-5])).toBeLessThan(0.005);
  expect(gap(inside, [-0.4615915, 0])).toBeLessThan(0.005);
  const { input, absorbed, radiated } = solution.power();
  expect(radiated / 7.753391e-11).toBeCloseTo(1, 1);
  expect((absorbed + radiated) / input).toBeCloseTo(1, 2);
});

test("a filled shell of next to no thickness scatters nothing, and a stiff and heavy one is rigid", () => {
  const faint = steelSphere(1, { thickness: 0.01, density: 1, youngsModulus: 3e7, inside: "fluid" }, [WAVE]);
  const firm = steelSphere(1, { density: 1e6, thickness: 0.4, youngsModulus: 1e16 }, [WAVE]);
  const rigid = backOf({ ...firm, shell: undefined, ...COARSE });
  expect(gap(backOf({ ...firm, ...COARSE }), rigid)).toBeLessThan(0.01);
  expect(abs(backOf({ ...faint, ...COARSE })) / abs(rigid)).toBeLessThan(0.005);
});

const PLATE = {
  ...CANTILEVER,
  frequency: 3000,
  shell: { ...CANTILEVER.shell, thickness: 0.01, modes: undefined },
  accuracy: 0.5,
  solver: { elementSize: 0.11 },
};

test("without damping, a plate on a wall radiates all the power of its force", () => {
  const { input, radiated } = solutionOf({ ...PLATE, sources: [{ type: "force", position: [0, 0.1, 0.05] }] }).power();
  expect(radiated / input).toBeCloseTo(1, 2);
});

test("source and microphone can be exchanged, at a complex frequency too", () => {
  const [a, b]: Point3[] = [
    [0.3, 0.1, 0.1],
    [-0.2, 0, -0.15],
  ];
  const from = (position: Point3, to: Point3): Complex =>
    heard(solutionOf({ ...PLATE, sources: [{ type: "point", position: [...position] }] }, [6000, -500]), to)[0];
  expect(gap(from(a, b), from(b, a))).toBeLessThan(1e-4);
});

test("water lowers a cantilever's frequencies, and one of them is called sharp", () => {
  const {
    shellModes = [],
    warnings,
    surface,
  } = solve({
    ...CANTILEVER,
    frequency: 5.6,
    shell: { ...CANTILEVER.shell, modes: 2 },
    sources: [{ type: "force", position: [0, 0.2, 0] }],
    accuracy: 0.1,
    solver: { elementSize: 0.11 },
  });
  // An independent Ritz solution with Galerkin added mass.
  [
    [13.76, 5.67],
    [59.23, 31.53],
  ].forEach(([dry, wet], i) => {
    expect(Math.abs(shellModes[i].dry / dry - 1)).toBeLessThan(0.01);
    expect(Math.abs(shellModes[i].wet / wet - 1)).toBeLessThan(0.015);
  });
  expect(shellModes[0].shape).toHaveLength(surface.drawing.positions.length);
  expect(warnings.map(({ code }) => code)).toContain("sharp-resonance");
});

test("thick walls, short bending waves and coarse facets are warned of", () => {
  const codesOf = (study: ExteriorStudy, omega?: Complex): string[] =>
    solutionOf(study, omega).warnings.map(({ code }) => code);
  expect(codesOf({ ...PLATE, frequency: 100, shell: { ...PLATE.shell, thickness: 0.03 } })).toEqual(["thick-shell"]);
  expect(codesOf({ ...PLATE, frequency: 10 }, omegaOf(25_000))).toContain("unresolved-bending");
  const roofOf = (rise: number): string[] =>
    facetWarnings({
      ...PLATE,
      body: {
        shape: "mesh",
        vertices: [
          [0, 0, rise],
          [1, 0, rise],
          [0, 1, 0],
          [0, -1, 0],
        ],
        faces: [
          {
            name: "roof",
            triangles: [
              [0, 1, 2],
              [1, 0, 3],
            ],
          },
        ],
        sheet: true,
      },
    }).map(({ code }) => code);
  expect([0, 0.1, 1].map(roofOf)).toEqual([[], ["faceted-shell"], []]);
});

test("what a shell cannot have is refused by name", () => {
  const sphere = steelSphere(1, {}, [WAVE]);
  const held = (on?: string): object => ({ shell: { ...sphere.shell, supports: [{ on, type: "clamped" }] } });
  const cases: [object, string][] = [
    [{ shell: undefined, sources: [{ type: "force", position: [1, 0, 0] }] }, "sources[0]"],
    [{ patches: [{ impedance: [1, 0] }] }, "patches"],
    [{ flow: { mach: 0.2 } }, "flow"],
    [{ shell: { ...sphere.shell, thickness: 1.5 } }, "shell.thickness"],
    [held(), "shell.supports[0].on"],
    [held("rim"), "shell.supports[0].on"],
    [held("surface"), "shell.supports"],
  ];
  for (const [change, path] of cases) {
    expect(findProblems({ ...sphere, ...change }).map((problem) => formatPath(problem.path))).toContain(path);
  }
  expect(() => solve({ ...sphere, ...COARSE, sources: [{ type: "point", position: [0, 0, 0] }] })).toThrow(/vacuum/);
  expect(() => solve({ ...PLATE, sources: [{ type: "force", position: [0, -1, 0] }] })).toThrow(/held by a support/);
});
