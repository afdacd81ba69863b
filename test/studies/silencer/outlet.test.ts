import { expect, test } from "vitest";
import { findMetric } from "../../../src/design/metrics";
import { InputError, type NoiseResult, type SilencerStudy, solve } from "../../../src/index";
import { chainOf } from "../../../src/studies/silencer/chain";
import type { Termination } from "../../../src/studies/silencer/fields/ends";
import { radiationStudyOf } from "../../../src/studies/silencer/outlet/equivalent";
import type { Noise } from "../../../src/studies/silencer/outlet/schema";

const [RADIUS, SPEED, DENSITY] = [0.025, 340, 1.2];
const gas = { soundSpeed: SPEED, density: DENSITY };
const frequencyAt = (ka: number): number => (ka * SPEED) / (2 * Math.PI * RADIUS);
const decibels = (ratio: number): number => 10 * Math.log10(ratio);
const observer = { distance: 3, angle: 1 };

const tones = (frequencies: number[], rest?: Partial<Noise>): Noise => ({
  spectrum: "tones",
  quantity: "power",
  levels: { frequencies, values: frequencies.map(() => 100) },
  observer,
  ...rest,
});

const studyOf = (termination: Termination, noise: Noise, rest?: Partial<SilencerStudy>): SilencerStudy => ({
  version: 1,
  kind: "silencer",
  gas,
  frequencies: [10, 7000],
  ends: { source: { model: "anechoic" }, termination, noise },
  components: [{ type: "pipe", radius: RADIUS, length: 0.5 }],
  ...rest,
});

const noiseOf = (...given: Parameters<typeof studyOf>): NoiseResult => solve(studyOf(...given)).noise as NoiseResult;
const codesOf = (...given: Parameters<typeof studyOf>): string[] =>
  solve(studyOf(...given)).warnings.map(({ code }) => code);

test.each<[Termination, number]>([
  [{ model: "pipe" }, 1],
  [{ model: "pipe", wallThickness: 0.005 }, 1],
  [{ model: "unflanged" }, 1],
  [{ model: "jet", gas }, 1],
  [{ model: "pipe", flange: true }, 2],
])("at low frequency %j is a monopole of twice the wave's volume velocity", (termination, images) => {
  const ka = 0.02;
  const { silenced } = noiseOf(termination, tones([frequencyAt(ka)], { quantity: "pressure" }));
  expect(silenced.level?.overall).toBeCloseTo(100 + 2 * decibels((images * ka * RADIUS) / (2 * observer.distance)), 1);
  const incident = (4e-10 * 1e10 * Math.PI * RADIUS ** 2) / (DENSITY * SPEED);
  expect(silenced.power.overall).toBeCloseTo(decibels((incident * images * ka ** 2) / 1e-12), 1);
});

test("a thin pipe has the reflection and the gain on its axis of Levine and Schwinger (1948)", () => {
  // |R| from their integral, by SciPy's quad. The gain over the incident power is exactly (ka)².
  const known = [
    [0.5, 0.89644],
    [1, 0.6951],
    [2, 0.34618],
    [3, 0.15433],
  ];
  const frequencies = known.map(([ka]) => frequencyAt(ka));
  const { silenced } = noiseOf({ model: "pipe" }, tones(frequencies, { observer: { distance: 3, angle: 0 } }));
  known.forEach(([ka, size], i) => {
    expect(silenced.power.levels[i]).toBeCloseTo(100 + decibels(1 - size ** 2), 1);
    const square = (0.01 * ka ** 2 * DENSITY * SPEED) / (4 * Math.PI * 9);
    expect(silenced.level?.levels[i]).toBeCloseTo(decibels(square / 4e-10), 1);
  });
});

test("tones take the A-weights of IEC 61672-1, and add by power", () => {
  const weights = [-39.4, -26.2, -16.1, -8.6, -3.2, 0, 1.2, 1];
  const { silenced } = noiseOf(
    { model: "anechoic" },
    tones(
      weights.map((_, i) => 10 ** (1.5 + 0.3 * i)),
      { observer: undefined },
    ),
  );
  weights.forEach((weight, i) => expect(silenced.weightedPower.levels[i]).toBeCloseTo(100 + weight, 1));
  expect(silenced.power.overall).toBeCloseTo(100 + decibels(8), 6);
});

test("a band radiates the mean of (ka)² between its edges, typed or measured", () => {
  const levels = { frequencies: [31.5], values: [100] };
  const rest = { frequencies: { from: 10, to: 60, step: 1 } };
  const typed = noiseOf({ model: "pipe" }, tones([], { spectrum: "octave", levels }), rest);
  const [low, high] = [1.35, 1.65].map((exponent) => 10 ** exponent / frequencyAt(1));
  expect(typed.silenced.power.overall).toBeCloseTo(100 + decibels((high ** 3 - low ** 3) / (3 * (high - low))), 1);
  const measurements = [{ name: "Fan", quantity: "level" as const, ...levels }];
  const named = tones([], { spectrum: "octave", levels: { measurement: "Fan" } });
  expect(noiseOf({ model: "pipe" }, named, { ...rest, measurements })).toEqual(typed);
});

test("a slow jet loses most of a low tone to its vortices", () => {
  // Bechert (1980): the far field has (ka)²/(4M + (ka)²) of the power that leaves, which is 4M/(1 + M)² of the wave's.
  const [ka, mach] = [0.02, 0.05];
  const { silenced } = noiseOf({ model: "jet", gas }, tones([frequencyAt(ka)]), {
    flow: { mach },
    frequencies: [10, 100],
  });
  const fraction = ((4 * mach) / (1 + mach) ** 2) * (ka ** 2 / (4 * mach + ka ** 2));
  expect(Math.abs(silenced.power.overall - 100 - decibels(fraction))).toBeLessThan(0.1);
});

test("at rest a coaxial nozzle's core and annulus radiate a long wave from their own areas", () => {
  const ka = 0.005;
  const nozzle: Termination = { model: "coaxial", stream: { radius: 0.05 }, gas };
  const [noise, frequencies] = [tones([frequencyAt(ka)]), [10, 20]];
  expect(noiseOf(nozzle, noise, { frequencies }).silenced.power.overall).toBeCloseTo(100 + decibels(ka ** 2), 0);
  const components = [{ type: "pipe" as const, radius: RADIUS, hub: 0.6 * RADIUS, length: 0.5 }];
  const annulus = noiseOf(nozzle, noise, { frequencies, components });
  expect(annulus.silenced.power.overall).toBeCloseTo(100 + decibels(0.64 * ka ** 2), 0);
});

test("a level heard unsilenced falls by the insertion loss, and is a design metric", () => {
  const study = studyOf({ model: "pipe" }, tones([200], { quantity: "unsilenced" }), {
    frequencies: [100, 200, 300],
    components: [RADIUS, 3 * RADIUS, RADIUS].map((radius, i, all) => ({
      type: "profile",
      points: [
        [0, all[i - 1] ?? radius],
        [0.1, radius],
      ],
    })),
  });
  const result = solve(study);
  const loss = result.insertionLoss?.[1] as number;
  expect(Math.abs(loss)).toBeGreaterThan(1);
  expect(result.noise?.unsilenced.level?.overall).toBeCloseTo(100, 9);
  expect(findMetric(study, "overall_level_db", []).value(result, result.frequencies)).toBeCloseTo(100 - loss, 6);
});

test("what the theory or the frequencies do not cover is warned of", () => {
  const [pipe, frequencies] = [{ model: "pipe" } as const, [100, 1000]];
  expect(codesOf(pipe, tones([500]), { frequencies })).toEqual([]);
  expect(codesOf(pipe, tones([500, 2000]), { frequencies })).toEqual(["spectrum-outside-band"]);
  expect(codesOf(pipe, tones([500], { observer: { distance: 0.1, angle: 0 } }), { frequencies })).toEqual([
    "near-field",
  ]);
  expect(codesOf(pipe, tones([500]), { frequencies, flow: { mach: 0.1 } })).toEqual(["open-end-still"]);
  expect(codesOf(pipe, tones([500]))).toContain("directivity-above-cut-on");
});

test.each<[string, ...Parameters<typeof studyOf>]>([
  ["no jet", { model: "jet" }, tones([500]), { flow: { mach: -0.1 } }],
  ["subsonic", { model: "jet", outerMach: 1.2 }, tones([500]), {}],
  ["enclose", { model: "coaxial", stream: { radius: 0.02 } }, tones([500]), {}],
  ["behind the flange", { model: "flanged" }, tones([500], { observer: { distance: 1, angle: 2 } }), {}],
  ["open end", { model: "anechoic" }, tones([500]), {}],
  ["not the centre", { model: "pipe" }, tones([400], { spectrum: "octave" }), {}],
  ["no measurement", { model: "pipe" }, tones([], { levels: { measurement: "Fan" } }), {}],
])("bad input is refused: %s", (words, ...given) => {
  expect(() => solve(studyOf(...given))).toThrow(InputError);
  expect(() => solve(studyOf(...given))).toThrow(words);
});

test("a hot core's level at the observer is that of its nozzle as a radiation study", () => {
  const nozzle: Termination = { model: "coaxial", stream: { radius: 0.04, mach: 0.1 }, outerMach: 0.05 };
  const study = studyOf(nozzle, tones([1500], { quantity: "pressure" }), {
    frequencies: [1500],
    gas: { temperature: 400 },
    flow: { mach: 0.2 },
  });
  const alone = radiationStudyOf(study, chainOf(study, 1500).outlet, 1500)!;
  // 100 dB is 2 Pa rms, and the radiation study's wave has a peak of 1 Pa.
  expect(solve(study).noise?.silenced.level?.overall).toBeCloseTo(solve(alone).level! + decibels(8), 1);
});

test.each<[Termination, Termination]>([
  [{ model: "unflanged" }, { model: "pipe" }],
  [{ model: "flanged" }, { model: "pipe", flange: true }],
])("with flow, %j does not count what vortices take as sound", (fitted, exact) => {
  const [noise, flow] = [tones([frequencyAt(0.02)]), { mach: 0.1 }];
  const [a, b] = [fitted, exact].map((end) => noiseOf(end, noise, { flow }).silenced);
  expect(a.power.overall).toBeCloseTo(b.power.overall, 1);
  expect(a.level?.overall).toBeCloseTo(b.level?.overall ?? NaN, 1);
});
