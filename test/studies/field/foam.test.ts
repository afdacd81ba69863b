import { expect, test } from "vitest";
import { fieldCurveColumns } from "../../../src/formats/field-csv";
import { locator } from "../../../src/geometry/locate";
import { galbrunModel } from "../../../src/studies/field/galbrun/model";
import { settingOf } from "../../../src/studies/field/setting";
import { solve } from "../../../src/studies/solve";
import { XFM } from "../../../src/validation/poroelastic-lining-data";
import { expectWithin, GAS, lossOf } from "../silencer/studies";

const FOAM = { material: XFM, thickness: 0.03 };
const level = (y) => [
  [0, y],
  [0.2, y],
];

function solved(frequency, geometry, stretch = {}, changes = {}) {
  const walls = [{ from: 0.05, to: 0.15, foam: FOAM, ...stretch }];
  const study = { version: 1, kind: "field", gas: GAS, frequency, geometry, walls, ...changes };
  const setting = settingOf(study, { order: 3 });
  const solution = galbrunModel(setting).solve(frequency, setting);
  const [inlet, outlet] = solution.modes.map(([lowest]) => lowest);
  const leaving = inlet.outgoing.power + outlet.outgoing.power + solution.power.absorbed[0];
  expect(leaving / inlet.incoming.power).toBeCloseTo(1, 2);
  return { setting, solution, loss: 10 * Math.log10(inlet.incoming.power / outlet.outgoing.power) };
}

const LAYER = { measure: "mean", profile: { type: "cosine-layer", thickness: 0.015 } };

test.each([
  ["at rest", 900, 0, { mach: 0 }],
  ["for a spinning mode in uniform flow", 2400, -1, { mach: 0.15 }],
  ["for a spinning mode against a sheared flow", 2400, 1, { mach: -0.15, ...LAYER }],
])("a field study and the silencer's component agree %s", (_, frequency, order, flow) => {
  const component = { type: "foam", radius: 0.05, length: 0.1, ...FOAM, boundaryLayer: flow.profile?.thickness };
  const conditions = { flow: { mach: flow.mach }, incident: { type: "mode", m: Math.abs(order), n: 0 } };
  const { loss } = solved(frequency, { wall: level(0.05) }, {}, { order, flow });
  expectWithin([loss], lossOf([component], [frequency], conditions), 0.1);
});

test("compared frames each have the loss of the silencer's component, and a column", () => {
  const frequencies = [900, 1300];
  const walls = [{ from: 0.05, to: 0.15, foam: { ...FOAM, mounting: "sliding", compare: true } }];
  const geometry = { wall: level(0.05) };
  const result = solve({ version: 1, kind: "field", gas: GAS, frequency: 900, frequencies, geometry, walls });
  const columns = fieldCurveColumns(result);
  for (const frame of ["elastic", "rigid", "limp"]) {
    const component = { type: "foam", radius: 0.05, length: 0.1, ...FOAM, mounting: "sliding", frame };
    const { values } = columns.find(({ name }) => name === `${frame}_frame_tl_db`);
    expectWithin(values, lossOf([component], frequencies), 0.1);
  }
  expect(result.warnings).toEqual([]);
});

test("a plane duct is the same with the foam on either wall, and as a thin annulus", () => {
  const plane = { symmetry: "plane", wall: level(0.04), hub: level(0) };
  const { loss } = solved(900, plane);
  expectWithin([solved(900, plane, { on: "hub" }).loss], [loss], 0.005);
  expectWithin([solved(900, { wall: level(20.04), hub: level(20) }, { on: "hub" }).loss], [loss], 0.03);
});

test("the pressure and the intensity pass from the gas into the foam", () => {
  const { setting, solution } = solved(900, { wall: level(0.05) });
  const locate = locator(setting.mesh, [...setting.mesh.cells.keys()]);
  const { pressure, intensity } = solution.sample([0.04999, 0.05001].map((r) => locate([0.1, r])));
  expectWithin([...pressure.subarray(2)], [...pressure.subarray(0, 2)], 0.003);
  expect(intensity[4] / intensity[1]).toBeCloseTo(1, 1);
});

test("a steep boundary layer over a foam is warned of at a low frequency alone", () => {
  const codesAt = (frequency) => {
    const walls = [{ from: 0.05, to: 0.15, foam: { ...FOAM, frame: "rigid" } }];
    const study = { gas: GAS, frequency, geometry: { wall: level(0.05) }, walls, flow: { mach: 0.15, ...LAYER } };
    const setting = settingOf(study, { order: 2 });
    return galbrunModel(setting)
      .solve(frequency, setting)
      .warnings.map(({ code }) => code);
  };
  expect([codesAt(300), codesAt(500)]).toEqual([["foam-shear-instability"], []]);
});
