import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { planSweep } from "../../src/design/grid";
import { sizeOf } from "../../src/design/kinds";
import { listParameters } from "../../src/design/parameters";
import { planTolerances } from "../../src/design/scatter";
import { planOptimization } from "../../src/design/space";
import { setParameters, withParameters } from "../../src/design/vary";
import { readStudy } from "../../src/formats/study-file";
import { findProblems } from "../../src/studies/parse";
import { chamber } from "./studies";

const FOLDER = new URL("../../public/examples/", import.meta.url);
const example = (name) => readStudy(readFileSync(new URL(name, FOLDER)));

test.each(readdirSync(FOLDER))("%s has parameters, a size and plans that suit it", (name) => {
  const study = example(name);
  const parameters = listParameters(study);
  const given = parameters.filter(({ value }) => value !== undefined);
  expect(given.length).toBeGreaterThan(0);
  expect(parameters.filter(({ title }) => title.includes("undefined"))).toEqual([]);
  expect(
    withParameters(
      study,
      given,
      given.map(({ value }) => value),
    ),
  ).toEqual(study);
  expect(Object.values(sizeOf(study)).every((size) => size >= 0)).toBe(true);
  if (study.design?.optimize) planOptimization(study);
  if (study.design?.sweep) planSweep(study);
  if (study.design?.tolerances) planTolerances(study);
});

test("parameters carry the schema's words, and settings are none", () => {
  const parameters = listParameters({ ...chamber(), accuracy: 0.1 });
  expect(parameters.find(({ path }) => path === "components[0].section.radius")).toMatchObject({
    title: "Radius",
    groups: ["Expansion 1", "Section"],
    unit: "m",
    value: 0.03,
    usual: [0.02, 0.3],
  });
  expect(parameters.filter(({ path }) => /^(accuracy|frequencies|version|design)/.test(path))).toEqual([]);
});

test("a number that the study leaves out can be set", () => {
  const study = setParameters(chamber(), { "flow.mach": 0.1, "components.0.inlet.offset.1": 0.005 });
  expect([study.flow, study.components[0].inlet.offset]).toEqual([{ mach: 0.1 }, [0, 0.005]]);
  expect(findProblems(study)).toEqual([]);
});

test("neighbours follow a port, and so cannot be varied apart from it", () => {
  const study = chamber();
  const pipe = { type: "pipe", radius: 0.01, length: 0.1 };
  study.components = [pipe, pipe, study.components[0], pipe];
  const { components } = setParameters(study, { "components[2].inlet.radius": 0.015 });
  expect(components.map((each) => each.radius ?? each.inlet.radius)).toEqual([0.015, 0.015, 0.015, 0.01]);
  expect(() => setParameters(study, { "components[0].radius": 0.01, "components[2].inlet.radius": 0.02 })).toThrow(
    /move together/,
  );
});

test("a given friction velocity follows the Mach number, unless it is set too", () => {
  const study = { ...chamber(), flow: { mach: 0.1, frictionVelocity: 2 } };
  expect(setParameters(study, { "flow.mach": -0.2 }).flow).toEqual({ mach: -0.2, frictionVelocity: 4 });
  expect(setParameters(study, { "flow.frictionVelocity": 1, "flow.mach": 0.2 }).flow.frictionVelocity).toBe(1);
});

test("a misspelt path is named with its cure", () => {
  expect(() => setParameters(chamber(), { "components[0].lenght": 1 })).toThrow('Did you mean "components[0].length"?');
});

test("sizes are those of a cylinder, a cone and a side branch", () => {
  const cone = {
    type: "profile",
    points: [
      [0, 0.01],
      [0.3, 0.04],
    ],
  };
  const tube = { type: "quarter-wave", radius: 0.04, branch: { radius: 0.02, length: 0.25 } };
  const size = sizeOf({ ...chamber(), components: [...chamber().components, cone, tube] });
  expect(size.length).toBeCloseTo(0.84, 12);
  expect(size.width).toBeCloseTo(0.08, 12);
  expect(size.height).toBeCloseTo(0.33, 12);
  expect(size.volume / Math.PI).toBeCloseTo(4.5e-4 + 2.1e-4 + 0.64e-4 + 1e-4, 12);
});

test("a section's size includes its foam", () => {
  const wall = { foam: { material: "xfm", thickness: 0.25 } };
  const study = { version: 1, kind: "modes", frequency: 500, section: { shape: "circle", radius: 0.5 }, order: 0 };
  expect(sizeOf({ ...study, wall })).toEqual({ width: 1.5, height: 1.5 });
});

test("a pulse's grid, duration and fit are no parameters", () => {
  const study = readStudy(
    readFileSync(new URL("../../public/examples/pulse-two-liners.json", import.meta.url), "utf8"),
  );
  const paths = listParameters(study).map(({ path }) => path);
  expect(paths).toContain("walls[0].from");
  expect(paths.filter((path) => /grid|duration|timeDomain/.test(path))).toEqual([]);
});

test("planning loads no solver", () => {
  const reached = new Set(
    ["grid", "scatter", "space"].map((name) => new URL(`../../src/design/${name}.ts`, import.meta.url).href),
  );
  for (const file of reached) {
    for (const [, path] of readFileSync(new URL(file), "utf8").matchAll(/^import (?!type )[^;]*?from "(\.[^"]*)"/gms)) {
      reached.add(new URL(`${path}.ts`, file).href);
    }
  }
  expect([...reached].filter((file) => /solve|kernels/.test(file.split("/src/").at(-1)))).toEqual([]);
});
