import fc from "fast-check";
import { expect, test } from "vitest";
import { findProblems, parseStudy } from "../../src/studies/parse";
import { formatPath, InputError } from "../../src/studies/problems";
import { kirbyStudy, kirbyStudyWith } from "../support/kirby-study";

const said = (input) => findProblems(input).map(({ path, message }) => `${formatPath(path)}: ${message}`);
const polygon = (...points) => ({ shape: "polygon", points });

test("a possible study comes back as a copy", () => {
  const study = kirbyStudy();
  expect(parseStudy(study)).toEqual(study);
  expect(parseStudy(study).components).not.toBe(study.components);
});

test.each([
  [{ "flow.mach": 1 }, "flow.mach: Mach number is 1, but must be above -1 and below 1."],
  [{ "flow.mach": NaN }, "flow.mach: Mach number is NaN. Give a finite number"],
  [{ "flow.mach": "0.15" }, 'is the text "0.15". Write 0.15 without quotes.'],
  [{ "components.0.length": "350 mm" }, "in m with no unit"],
  [{ "components.0.length": 1200 }, "For 1200 mm, give 1.2 m."],
  [{ "components.0.length": undefined }, "components[0].length: Length is missing. Give a number in m."],
  [{ "components.0.perforate.porosity": 0 }, "perforate.porosity: Porosity is 0, but must be above 0 and at most 1."],
  [{ "components.0.perforate.porosity": 26.3 }, "For 26.3 %, give 0.263."],
  [{ "components.0.length": undefined, "components.0.lenght": 0.35 }, 'Unknown field "lenght". Did you mean "length"?'],
  [{ "components.0.section": undefined, "components.0.secton": {} }, 'Did you mean "section"?'],
  [{ "flow.colour": 1 }, 'The fields of "Mean flow" are mach and frictionVelocity.'],
  [{ "components.0.section.shape": "elipse" }, 'section.shape: Unknown shape "elipse". Did you mean "ellipse"?'],
  [{ "components.0.type": "box" }, 'Unknown type "box". Use "chamber", "pipe", "expansion", '],
  [{ "components.0.type": undefined }, 'components[0].type: Component needs a "type".'],
  [{ "components.0.edge": "Velocity" }, 'Did you mean "velocity"?'],
  [{ "components.0.pipe.offset": [0] }, "Offset needs exactly 2 numbers, but has 1."],
  [{ "components.0.fill": null }, "Fill cannot be null. Leave the field out instead."],
  [{ "components.0.fill": "basalt-wool" }, 'Give { "material": "basalt-wool" }'],
  [
    { "components.0.fill": { material: "basalt" } },
    'fill.material: Unknown material "basalt". Did you mean "basalt-wool"?',
  ],
  [{ "components.0.fill": { material: "miki" } }, 'Write "model": "miki".'],
  [{ "components.0.fill": { model: "miki" } }, "fill.flowResistivity: Flow resistivity is missing."],
  [
    { gas: { temperature: 20 } },
    "gas.temperature: Temperature is 20 K, but must be at least 150 K and at most 2000 K. For 20 °C, give 293.15 K.",
  ],
  [{ gas: { temperature: 300, pressure: 1.013 } }, "For 1.013 bar, give 101300 Pa."],
  [{ gas: { soundSpeed: 340 } }, "gas.density: Density is missing."],
  [{ gas: { temp: 300 } }, 'Did you mean "temperature"?'],
  [{ gas: {} }, "Gas has none of the known fields."],
  [{ frequencies: { from: 5, to: 100 } }, "frequencies.step: Step is missing."],
  [{ frequencies: [100, 0] }, "frequencies[1]: Entry 2 is 0 Hz, but must be at least 0.01 Hz"],
  [{ frequencies: [] }, "The list has 0 entries, but needs at least 1."],
  [{ frequencies: Array(20001).fill(1) }, "The list has 20001 entries, but may have at most 20000."],
  [{ frequencies: 100 }, 'Give an object with "from", "to" and "step" or a list in square brackets.'],
  [{ name: "x".repeat(201) }, "Name has 201 characters. Shorten it to 200."],
  [{ version: 2, future: true }, "version: The study has format version 2"],
  [{ version: undefined }, 'Write "version": 1.'],
  [
    { kind: "organ" },
    'kind: Unknown kind of study "organ". Use "silencer", "liner", "modes", "field", "pulse", "radiation" or "exterior".',
  ],
  [{ kind: "constructor" }, "Unknown kind"],
  [
    { frequencies: { from: 500, to: 100, step: 5 } },
    "frequencies.to: The range ends at 100 Hz, below its start at 500 Hz.",
  ],
  [{ frequencies: { from: 1, to: 20001, step: 1 } }, "frequencies.step: A step of 1 Hz gives 20001 frequencies"],
  [
    { "components.0.pipe.radius": 0.07 },
    "pipe.radius: The pipe's radius is 70 mm, but the wall is 60 mm from its axis.",
  ],
  [{ "components.0.pipe.radius": 0.06 }, "the gap must be at least 0.1 % of the radius"],
  [{ "components.0.pipe.radius": 0.05995 }, "the gap must be at least 0.1 % of the radius"],
  [{ "components.0.pipe.offset": [0.2, 0] }, "pipe.offset: The pipe's axis, at y = 200 mm and z = 0 mm, is not inside"],
  [
    { "components.0.section": polygon([-1, -1], [1, 1], [1, -1], [-1, 2]) },
    "section.points: The outline crosses itself: the side from corner 1 to 2 meets the side from corner 3 to 4.",
  ],
  [{ "components.0.section": polygon([0, 0], [1, 1], [2, 2]) }, "The outline encloses no area."],
  [
    { "components.1": { type: "pipe", name: "Tail", radius: 0.03, length: 1 } },
    'components[1].radius: The inlet of component 2 ("Tail") is 30 mm in radius, but the outlet of component 1 (chamber) is 37 mm',
  ],
])("mistake %# is one problem, named with its cure", (changes, words) => {
  expect(said(kirbyStudyWith(changes))).toEqual([expect.stringContaining(words)]);
});

test.each([
  { "components.0.pipe.radius": 0.0599 },
  { frequencies: { from: 1, to: 20000, step: 1 } },
  { frequencies: { from: 100, to: 100, step: 1 } },
  { "components.1": { type: "pipe", radius: 0.037 * (1 + 1e-15), length: 1 } },
])("%j is just possible", (changes) => {
  expect(said(kirbyStudyWith(changes))).toEqual([]);
});

test("problems of the schema and of the geometry are thrown together", () => {
  const study = kirbyStudyWith({
    "flow.mach": 1,
    "components.0.perforate.porosity": 0,
    "components.0.pipe.radius": 0.07,
  });
  expect(() => parseStudy(study)).toThrow(InputError);
  expect(() => parseStudy(study)).toThrow(/^flow\.mach: .*\n.*porosity: .*\n.*pipe\.radius: .*$/);
});

test("a long list of mistakes is cut short and counted", () => {
  const problems = said(kirbyStudyWith({ frequencies: Array(1000).fill("1") }));
  expect(problems).toHaveLength(21);
  expect(problems.at(-1)).toContain("980");
});

test.each([null, undefined, 3, "study", [[]]])("%j is not a study", (input) => {
  expect(said(input)).toEqual([expect.stringContaining("A study is an object")]);
});

test("any value anywhere gives a study or an InputError in our own words", () => {
  const pathsOf = (value) =>
    typeof value !== "object"
      ? []
      : Object.keys(value).flatMap((key) => [key, ...pathsOf(value[key]).map((rest) => `${key}.${rest}`)]);
  fc.assert(
    fc.property(
      fc.constantFrom(...pathsOf(kirbyStudy())),
      fc.anything({ withBigInt: true, withSparseArray: true }),
      (path, value) => {
        const study = kirbyStudyWith({ [path]: value });
        const problems = said(study);
        expect(problems.join()).not.toMatch(/Invalid input|Too (big|small)|\[object/);
        if (problems.length) expect(() => parseStudy(study)).toThrow(InputError);
        else expect(parseStudy(study).kind).toBe("silencer");
      },
    ),
    { numRuns: 2000, seed: 1 },
  );
});
