import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readEditableStudy } from "../../src/app/shell/editable-study";
import { readStudy, writeStudy } from "../../src/formats/study-file";
import { KINDS } from "../../src/studies/kinds";
import { fitTimeDomain } from "../../src/studies/liner/time-domain/solver";
import { inspect, solve } from "../../src/studies/solve";

const FOLDER = new URL("../../public/examples/", import.meta.url);
const FILES = readdirSync(FOLDER);

const textOf = (file: string): string => readFileSync(new URL(file, FOLDER), "utf8");

test("every kind of study has examples, and no two share a name", () => {
  const studies = FILES.map((file) => readStudy(textOf(file)));
  expect(new Set(studies.map(({ kind }) => kind))).toEqual(new Set(KINDS.keys()));
  expect(new Set(studies.map(({ name }) => name)).size).toBe(FILES.length);
});

test.each(FILES)("the example %s opens, saves, converges and can be drawn", (file) => {
  const study = readStudy(textOf(file));
  expect(readEditableStudy(writeStudy(study))).toEqual(JSON.parse(textOf(file)));
  expect(study.description).toBeTruthy();

  if (study.kind === "silencer") {
    const result = solve(study);
    expect(result.converged).toBe(true);
    const { modes, field } = inspect(study, { frequency: result.frequencies.at(-1)! });
    expect(modes.some(({ excited }) => excited)).toBe(true);
    expect(field.surfaces.every(({ pressure }) => pressure.every(Number.isFinite))).toBe(true);
    expect(field.peak).toBeGreaterThan(0.5);
  } else if (study.kind === "pulse") {
    const { verdict, converged } = solve(study);
    const isMeantToGrow = file.includes("instability");
    expect([verdict, converged]).toEqual(isMeantToGrow ? ["unstable", false] : ["decayed", true]);
  } else if (study.kind === "liner") {
    const { converged, absorption } = solve(study);
    expect(converged).toBe(true);
    expect(absorption.every((fraction) => fraction >= 0 && fraction <= 1)).toBe(true);
    expect(fitTimeDomain(study).passivity.passive).toBe(true);
  } else {
    const result = solve(study);
    expect(result.converged).toBe(true);
    JSON.stringify(result, (key, value) => (Number.isNaN(value) ? expect.fail(`${key} is not a number`) : value));
  }
});
