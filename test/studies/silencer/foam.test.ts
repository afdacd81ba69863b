import { expect, test } from "vitest";
import { resultToCsv } from "../../../src/formats/result-csv";
import { findProblems } from "../../../src/studies/parse";
import { inspect, scatteringMatrix, solvePlaneWaves } from "../../../src/studies/solve";
import { AIR, XFM } from "../../../src/validation/poroelastic-lining-data";
import { circle, expectWithin, lossOf, pipe, resultOf, studyOf } from "./studies";

const foam = (changes = {}) => ({
  type: "foam",
  radius: 0.05,
  length: 0.12,
  thickness: 0.03,
  material: XFM,
  ...changes,
});
const { frameDensity, shearModulus, lossFactor, poissonRatio, ...pores } = XFM;
const SCREEN = [0.4, 0.2];
const RIGID = foam({ frame: "rigid", screen: { impedance: SCREEN } });
const LINED = {
  type: "lined",
  radius: 0.05,
  length: 0.12,
  impedance: SCREEN,
  cavity: { depth: 0.03, fill: { model: "johnson-champoux-allard", ...pores } },
};
const FINE = { accuracy: 0.01 };

test.each([
  ["at rest", {}, [300, 1500, 4500]],
  ["against a flow", { flow: { mach: -0.25 } }, [300, 1500, 4500]],
  ["for a spinning mode in a flow", { flow: { mach: 0.2 }, incident: { type: "mode", m: 2, n: 0 } }, [3500, 4500]],
])("a rigid frame is a filled cavity, as mode matching solves it, %s", (_, conditions, frequencies) => {
  const [ours, matched] = [RIGID, LINED].map((each) => lossOf([each], frequencies, { ...FINE, ...conditions }));
  expectWithin(ours, matched, 0.03);
});

test("near fields pass to an offset chamber that touches it", () => {
  const chamber = {
    type: "expansion",
    length: 0.15,
    section: circle(0.1),
    inlet: { radius: 0.05, offset: [0.03, 0] },
    outlet: { radius: 0.05 },
  };
  const [ours, matched] = [RIGID, LINED].map((each) => lossOf([each, chamber], [700, 1500]));
  expectWithin(ours, matched, 0.1);
});

test("a stiff and heavy frame is rigid, and a soft one is limp", () => {
  const lossWith = (changes) => lossOf([foam(changes)], [300, 700], FINE);
  const stiff = { ...XFM, frameDensity: 1e3 * frameDensity, shearModulus: 1e6 * shearModulus };
  expectWithin(lossWith({ material: stiff }), lossWith({ frame: "rigid" }), 0.01);
  const soft = { ...XFM, shearModulus: 300, lossFactor: 10 * lossFactor, poissonRatio: poissonRatio / 2 };
  expectWithin(lossWith({ material: soft, mounting: "sliding" }), lossWith({ frame: "limp" }), 0.03);
});

test("at rest it is reciprocal and passive, at every order", () => {
  const { matrix, powerEigenvalues } = scatteringMatrix(studyOf([foam(), pipe(0.03, 0.05)], [2300]), 2300);
  expect(matrix).toHaveLength(6);
  matrix.forEach((row, i) => row.forEach((value, j) => expectWithin(value, matrix[j][i], 1e-8)));
  expect(powerEigenvalues[0]).toBeLessThan(1);
});

test("a slow sheared flow is no flow, for a plane and a spinning wave", () => {
  for (const incident of [{ type: "plane" }, { type: "mode", m: 1, n: 0 }]) {
    const lossAt = (mach) =>
      lossOf([foam({ boundaryLayer: 0.01 })], [2100, 2600], { ...FINE, incident, flow: { mach } });
    expectWithin(lossAt(1e-4), lossAt(0), 0.02);
  }
});

test.each([{}, { boundaryLayer: 0.02 }])(
  "a screen without loss conserves power in a flow, and a tight one hides the foam: %o",
  (layer) => {
    const resultWith = (impedance, changes) =>
      resultOf([foam({ ...layer, ...changes, screen: { impedance } })], [1500, 4600], { flow: { mach: 0.15 } });
    expectWithin(resultWith([1e6, 0]).transmissionLoss, [0, 0], 1e-3);
    const open = { ...XFM, flowResistivity: 1, viscousLength: 0.1, thermalLength: 0.1 };
    expectWithin(resultWith([0, 0.1], { material: open, frame: "rigid" }).absorbed, [0, 0], 0.02);
  },
);

test.each([
  ["uniform", {}],
  ["sheared", { boundaryLayer: 0.015 }],
])("in %s flow the drawn pressure meets that of the pipes, and of the pores", (_, layer) => {
  const study = studyOf([pipe(0.1, 0.05), foam(layer), pipe(0.1, 0.05)], [1400], { flow: { mach: 0.05 } });
  const { surfaces } = inspect(study, { frequency: 1400, cut: "horizontal" }).field;
  const found = (x, y) =>
    surfaces.flatMap(({ positions, pressure }) =>
      [...Array(pressure.length / 2).keys()]
        .filter((i) => Math.hypot(positions[3 * i] - x, positions[3 * i + 1] - y, positions[3 * i + 2]) < 1e-6)
        .map((i) => [pressure[2 * i], pressure[2 * i + 1]]),
    );
  const start = Math.min(...surfaces.flatMap(({ positions }) => [...positions.filter((_, i) => i % 3 === 0)]));
  const end = Math.max(...surfaces.flatMap(({ positions }) => [...positions.filter((_, i) => i % 3 === 0)]));
  const values = found((start + end) / 2, 0.05);
  expect(values.length).toBeGreaterThan(1);
  values.forEach((value) => expectWithin(value, values[0], 0.01));
  for (const side of [-1, 1]) {
    const onAxis = found((start + end) / 2 + 0.06 * side, 0);
    expect(onAxis.length).toBeGreaterThan(2);
    // The pipes leave out the near field, which is small on the axis.
    onAxis.forEach((value) => expectWithin(value, onAxis[0], 0.15));
  }
});

test("its table has the mode that Nennig et al. print for an endless pipe", () => {
  const study = studyOf([foam({ radius: 0.06, thickness: 0.04, material: { ...XFM, lossFactor: 0.1 } })], [600], {
    gas: AIR,
  });
  const [{ eigenvalue }] = inspect(study, { frequency: 600, mode: 0 }).modes;
  const k = (2 * Math.PI * 600) / AIR.soundSpeed;
  expectWithin(
    eigenvalue.map((part) => k * part),
    [17.135, -4.7643],
    0.01,
  );
});

test("the three frames come side by side", () => {
  const result = resultOf([foam({ compare: true, mounting: "sliding" })], [500, 900]);
  expect(result.frames.elastic).toEqual(result.transmissionLoss);
  expect(result.frames.limp).toEqual(lossOf([foam({ frame: "limp" })], [500, 900]));
  expect(resultToCsv(result)).toContain("elastic_frame_tl_db,rigid_frame_tl_db,limp_frame_tl_db");
});

test("the plane-wave answer holds for a rigid frame at low frequency", () => {
  const study = [[foam({ frame: "rigid" })], [50, 150]];
  expectWithin(solvePlaneWaves(studyOf(...study)).transmissionLoss, lossOf(...study), 0.1);
});

test("it warns of an unstable layer and of an unused mounting, and refuses what it cannot solve", () => {
  const warningsOf = (changes, mach) =>
    resultOf([foam({ frame: "rigid", ...changes })], [400, 1500], { flow: { mach }, accuracy: 1 }).warnings;
  expect(warningsOf({ boundaryLayer: 0.008 }, 0.2)).toContainEqual(
    expect.objectContaining({
      code: "foam-shear-instability",
      band: [400, 400],
      path: ["components", 0, "boundaryLayer"],
    }),
  );
  expect(warningsOf({ mounting: "sliding" }, 0).map(({ code }) => code)).toEqual(["foam-mounting-unused"]);
  expect(findProblems(studyOf([foam({ boundaryLayer: 0.05 })], [400]))[0].message).toMatch(/at most 45 mm/);
  expect(() => lossOf([foam({ material: { ...XFM, shearModulus: 10 } })], [3000])).toThrow(/limp/);
});
