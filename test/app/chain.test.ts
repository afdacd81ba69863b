import { expect, test } from "vitest";
import { newComponent, newStudy, transition, withSpacers } from "../../src/app/silencer/chain/new-component";
import { INLET, misfitsOf, OUTLET, portOf } from "../../src/app/silencer/chain/ports";
import { COMPONENT_TYPES } from "../../src/app/silencer/components";
import { editSilencer } from "../../src/app/silencer/edits";
import { lossCurve } from "../../src/app/silencer/plots/series";
import { layOut } from "../../src/app/silencer/sketch/layout";
import { NO_HISTORY, recorded, travelled } from "../../src/app/store/history";
import { findProblems } from "../../src/studies/parse";
import { type Duct, roundDuct } from "../../src/studies/silencer/duct";

const studyOf = (...components) => ({ version: 1, kind: "silencer", frequencies: [100], components });
const edit = (study, path, value) => editSilencer(study, ["components", ...path], value);
const radii = ({ components }) => components.flatMap((it) => [INLET, OUTLET].map((end) => portOf(it, end).radius));
const pipe = (radius, length = 0.1) => ({ type: "pipe", radius, length });

const DUCTS: Duct[] = [
  ...[0.004, 0.037, 0.6].map((radius) => roundDuct(radius)),
  { shape: "rectangle", width: 0.1, height: 0.4 },
  { shape: "rectangle", width: 2.45, height: 0.3 },
];

test.each(DUCTS)("every new component is possible and fits %j", (duct) => {
  const all = COMPONENT_TYPES.map((type) => newComponent(type, duct));
  const joining = all.filter((it) => portOf(it, INLET).shape === duct.shape);
  expect(joining.length).toBe(duct.shape === "round" ? 8 : 3);
  expect(findProblems(studyOf(transition(duct, duct), ...joining))).toEqual([]);
  expect(all.flatMap((it) => findProblems(studyOf(it)))).toEqual([]);
});

test("a plain length parts a new component from each neighbour that scatters", () => {
  const [chamber, branch] = (["chamber", "helmholtz"] as const).map((type) => newComponent(type, DUCTS[1]));
  const spacer = pipe(0.037, 0.074);
  expect(withSpacers([chamber, chamber], 1, branch)).toEqual([spacer, branch, spacer]);
  expect(withSpacers([chamber, spacer], 0, branch)).toEqual([branch, spacer]);
  expect(withSpacers([chamber, spacer], 2, branch)).toEqual([branch]);
  expect(withSpacers([chamber], 1, spacer)).toEqual([spacer]);
});

test.each(DUCTS.slice(0, 3))("a new Venturi keeps over 60 percent of the area of %j", (duct) => {
  const throat = Math.min(...newComponent("profile", duct).points.map(([, r]) => r));
  expect((throat / duct.radius) ** 2).toBeGreaterThan(0.6);
  expect(throat).toBeLessThan(duct.radius);
});

test("a chain of the other shape is a new study, with a gentle flow", () => {
  const before = { ...studyOf(pipe(0.037)), name: "Exhaust", description: "Hot", flow: { mach: 0.15 } };
  const study = newStudy(before, newComponent("splitter", DUCTS[1]));
  expect([study.name, study.description]).toEqual(["Rectangular silencer", undefined]);
  expect(study.flow.mach * 343.2).toBeCloseTo(5, 2);
});

test("insertion loss in bands is weighted by the reference power", () => {
  const frequencies = Array.from({ length: 81 }, (_, i) => 700 + 10 * i);
  const insertionLoss = frequencies.map((f) => (f < 1000 ? 10 : 30));
  const referencePower = frequencies.map((f) => (f < 1000 ? 1 : 1e-9));
  const result = { frequencies, transmissionLoss: insertionLoss, insertionLoss, referencePower };
  expect(lossCurve(result, "insertionLoss", "octave").y[0]).toBeCloseTo(10, 3);
});

test("what is added to a profile or a plane duct fits inside it", () => {
  let profile = studyOf(newComponent("profile", roundDuct(0.3)));
  profile = edit(
    profile,
    [0, "hub"],
    [
      [0, 0],
      [1, 0],
    ],
  );
  profile = edit(profile, [0, "linings"], [{}]);
  profile = edit(profile, [0, "linings"], [...profile.components[0].linings, {}]);
  expect(findProblems(profile)).toEqual([]);

  let channel = studyOf(newComponent("channel", DUCTS[3]));
  channel = edit(
    channel,
    [0, "oppositeWall"],
    [
      [0, 0],
      [1, 0],
    ],
  );
  channel = edit(channel, [0, "obstacles"], [{}]);
  channel = edit(channel, [0, "obstacles"], [...channel.components[0].obstacles, {}]);
  channel = edit(channel, [0, "obstacles", 0], { shape: "polygon" });
  expect(findProblems(channel)).toEqual([]);
});

test("a lined wall keeps exactly one of an impedance and a liner", () => {
  const withLiner = edit(studyOf(newComponent("lined", DUCTS[1])), [0, "liner"], {
    layers: [{ type: "cavity", depth: 0.02 }],
  });
  expect(findProblems(withLiner)).toEqual([]);
  expect(findProblems(edit(withLiner, [0, "liner"], undefined))).toEqual([]);
});

test("a radius runs through uniform components, stops at a cone, and survives an impossible value", () => {
  const study = studyOf(
    pipe(0.037),
    newComponent("chamber", DUCTS[1]),
    transition(DUCTS[1], roundDuct(0.05)),
    pipe(0.05),
  );
  const edited = edit(edit(study, [0, "radius"], -1), [0, "radius"], 0.03);
  expect(radii(edited)).toEqual([0.03, 0.03, 0.03, 0.03, 0.03, 0.05, 0.05, 0.05]);
  expect(radii(edit(study, [2, "points", 1], [0.1, 0.06])).slice(4)).toEqual([0.037, 0.06, 0.06, 0.06]);
});

test("a misfit is named, and an edit on one side of it leaves the other alone", () => {
  const study = studyOf(pipe(0.02), { ...pipe(0.03), name: "Tail" });
  expect(misfitsOf(study.components)[0].message).toBe("Pipe 1 ends 20 mm in radius, but Tail starts 30 mm in radius.");
  expect(radii(edit(study, [0, "radius"], 0.025))).toEqual([0.025, 0.025, 0.03, 0.03]);
});

test("the schematic turns back at a reversal, and moves aside only what would be hidden", () => {
  const reversal = {
    type: "expansion",
    length: 0.2,
    section: { shape: "circle", radius: 0.1 },
    inlet: { radius: 0.02, offset: [-0.04, 0] },
    outlet: { radius: 0.02, offset: [0.04, 0], end: "same" },
  };
  const chain = [pipe(0.02, 0.5), reversal, pipe(0.02, 0.25)];
  expect(layOut(chain, 0).components[2].outlet).toEqual([0.25, 0.08]);
  const [first, , last] = layOut(chain, 1).components.map(({ box }) => box);
  expect(last.low[1] > first.high[1] || last.high[1] < first.low[1]).toBe(true);
});

test("an endless loss is not plotted as a number", () => {
  const result = { frequencies: [200, 100], transmissionLoss: [3, 999] };
  expect(lossCurve(result, "transmissionLoss", "narrow")).toEqual({ x: [100, 200], y: [Infinity, 3] });
});

test("a drag is undone as one step, and an edit after an undo drops the redo", () => {
  const history = recorded(recorded(recorded(NO_HISTORY, "a"), "b", "drag"), "c", "drag");
  const back = travelled(history, "d", "past")!;
  expect(back.state).toBe("b");
  expect(travelled(back.history, "b", "future")!.state).toBe("d");
  expect(travelled(recorded(back.history, "b"), "e", "future")).toBeUndefined();
});
