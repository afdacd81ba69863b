import { expect, test } from "vitest";
import { tableOf } from "../../../src/cli/tables";
import { writeVtk } from "../../../src/formats/vtk";
import type { FieldStudy } from "../../../src/studies/field/schema";
import { findProblems } from "../../../src/studies/parse";
import { formatPath } from "../../../src/studies/problems";
import { solveField } from "../../../src/studies/field/solver";
import { solve } from "../../../src/studies/solve";

const wallOf = (...values: number[]): number[][] => values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]]]));
const gas = { soundSpeed: 340, density: 1.2 };
const pipe = { wall: wallOf(0, 0.05, 0.2, 0.05) };
const lined = { walls: [{ impedance: [1.5, -1] }], equations: "goldstein" };
const layer = { type: "parabolic-layer", thickness: 0.005 };

const studyOf = (fields: object): FieldStudy =>
  ({ version: 1, kind: "field", gas, frequency: 1000, geometry: pipe, ...fields }) as FieldStudy;

test("Galbrun's equations and mode matching agree on a lined duct in uniform flow", () => {
  const flow = { mach: 0.3 };
  const component = { type: "lined", radius: 0.05, length: 0.2, impedance: [1.5, -1] as [number, number] } as const;
  const matched = solve({ version: 1, kind: "silencer", gas, flow, frequencies: [1000], components: [component] });
  const { transmissionLoss = NaN } = solve(studyOf({ ...lined, flow, equations: "galbrun" }));
  expect(Math.abs(transmissionLoss - matched.transmissionLoss[0])).toBeLessThan(0.2);
}, 60000);

test("a plane wave crosses a rigid pipe with its phase, intensity and power", () => {
  const result = solve(studyOf({ flow: { mach: 0.3 }, microphones: [[0.2, 0.02]], compare: ["pierce"] }));
  const phase = (-2 * Math.PI * 1000 * 0.2) / (340 * 1.3);
  const intensity = 1.3 ** 2 / (2 * 1.2 * 340);
  for (const answer of [result, ...result.compared]) {
    expect(
      Math.hypot(answer.microphones[0][0] - Math.cos(phase), answer.microphones[0][1] - Math.sin(phase)),
    ).toBeLessThan(0.01);
    expect(answer.power.transmitted / (intensity * Math.PI * 0.05 ** 2)).toBeCloseTo(1, 3);
    expect(Math.max(...answer.intensity.axial.map((value) => Math.abs(value / intensity - 1)))).toBeLessThan(0.05);
  }
  expect(result.compared[0].difference).toBeLessThan(0.01);
  expect(result.drawing.walls).toMatchObject([{ on: "wall" }]);
  expect(result.warnings).toEqual([]);
  expect(writeVtk(result)).toContain(`POINTS ${result.drawing.x.length} double`);
});

test("a long chamber between steps has the plane-wave loss", () => {
  const geometry = { wall: wallOf(0, 0.01, 0, 0.02, 0.85, 0.02, 0.85, 0.01) };
  const { transmissionLoss, power } = solve(studyOf({ geometry, frequency: 100, equations: "pierce" }));
  // A quarter of a wave long, with an area ratio of 4.
  expect(transmissionLoss).toBeCloseTo(10 * Math.log10(1 + (4 - 1 / 4) ** 2 / 4), 1);
  expect(Math.abs(power.imbalance)).toBeLessThan(1e-6);
});

test("an interpolated curve matches single solves on both sides of a cut-on", () => {
  const study = studyOf({ ...lined, flow: { mach: 0.1 }, frequencies: { from: 3000, to: 4600, step: 10 } });
  const { frequencies, transmissionLoss = [] } = solve(study).curve;
  for (const index of [37, 109, 117]) {
    const single = solve({ ...study, frequencies: undefined, frequency: frequencies[index], accuracy: 0.03 });
    expect(Math.abs((transmissionLoss[index] ?? NaN) - (single.transmissionLoss ?? NaN))).toBeLessThan(0.1);
  }
}, 60000);

test("steps end with the answer of one solve, and the command's table has it", () => {
  const study = studyOf(lined);
  const steps = [...solveField(study, {}, true)];
  expect(steps.map(({ isFinal }) => isFinal).indexOf(true)).toBe(steps.length - 1);
  expect(steps.length).toBeGreaterThan(1);
  expect(tableOf(study, undefined, {}).columns.slice(0, 2)).toEqual([
    { name: "frequency_hz", values: [1000] },
    { name: "tl_db", values: [steps[steps.length - 1].result.transmissionLoss] },
  ]);
});

const coarse = { order: 2, elementSize: 0.03 };

test.each([
  ["unresolved-wavelength", { frequency: 3000, resolution: { order: 1, elementSize: 0.05 } }],
  ["unresolved-boundary-layer", { flow: { mach: 0.2, profile: layer } }],
  ["scalar-approximate", { flow: { mach: 0.2, profile: layer } }],
  [
    "unresolved-wake",
    { flow: { mach: 0.3 }, equations: "galbrun", sources: [{ type: "point", position: [0.1, 0.02] }] },
  ],
  ["wall-active", { walls: [{ impedance: [-0.1, -1] }] }],
  ["incident-cut-off", { order: 2 }],
  // The first zero of J₁′ puts this cut-on at 1992.6 Hz.
  ["near-cut-on", { order: 1, frequency: 1996 }],
  [
    "swirl-unstable",
    { geometry: { ...pipe, hub: wallOf(0, 0.02, 0.2, 0.02) }, flow: { mach: 0, swirl: { rate: 100, vortex: -0.1 } } },
  ],
  [
    "shear-instability",
    { flow: { mach: 0.3, profile: layer }, walls: [{ impedance: [0.3, -1] }], equations: "galbrun" },
  ],
  ["approximate-mean-flow", { geometry: { wall: wallOf(0, 0.05, 0.2, 0.04) }, flow: { mach: 0.3, profile: layer } }],
])("warns of %s", (code, fields) => {
  const { warnings } = solve(studyOf({ equations: "goldstein", resolution: coarse, ...fields }));
  expect(warnings.map((warning) => warning.code)).toContain(code);
});

test.each([
  ["geometry.wall[2]", { geometry: { wall: wallOf(0, 0.05, 0.2, 0.05, 0.1, 0.06) } }],
  ["geometry.wall", { geometry: { ...pipe, hub: wallOf(0, 0.02, 0.2, 0.06) } }],
  ["geometry.hub[0]", { geometry: { ...pipe, hub: wallOf(0.1, 0.02, 0.2, 0.02) } }],
  ["flow.swirl", { flow: { mach: 0, swirl: { vortex: 1 } } }],
  ["flow.profile", { geometry: { wall: wallOf(0, 0.05, 0, 0.1, 0.2, 0.1) }, flow: { mach: 0.1, profile: layer } }],
  ["walls[1]", { walls: [{ to: 0.15 }, { from: 0.1 }] }],
  ["walls[0].on", { walls: [{ on: "hub" }] }],
  ["microphones[0]", { microphones: [[0.1, 0.06]] }],
  ["sources", { sources: [] }],
  ["compare", { compare: ["galbrun"] }],
])("refuses a wrong %s", (path, fields) => {
  expect(findProblems(studyOf(fields)).map((problem) => formatPath(problem.path))).toEqual([path]);
});

test("refuses a flow that chokes, and a mesh that cannot fit", () => {
  const throat = { wall: wallOf(0, 0.05, 0.1, 0.03, 0.2, 0.05) };
  expect(() => solve(studyOf({ geometry: throat, flow: { mach: 0.4 } }))).toThrow(/flow\.mach: The flow chokes/);
  expect(() => solve(studyOf({ frequency: 1e6 }))).toThrow(/frequency: The study is too large/);
});
