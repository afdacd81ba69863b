import { expect, test } from "vitest";
import { resultToCsv } from "../../../src/formats/result-csv";
import { abs, divide, exp, subtract } from "../../../src/numerics/complex";
import { findProblems, parseStudy } from "../../../src/studies/parse";
import { formatPath } from "../../../src/studies/problems";
import type { PulseSpectrum } from "../../../src/studies/pulse/result";
import type { PulseStudy, PulseWall } from "../../../src/studies/pulse/schema";
import { equivalentField, solve, startPulse } from "../../../src/studies/solve";

const SPAN = { from: 0.05, to: 0.15 };
const PLUG = { type: "uniform" } as const;

const studyOf = (changes: Partial<PulseStudy> = {}): PulseStudy => ({
  version: 1,
  kind: "pulse",
  gas: { soundSpeed: 340, density: 1.2 },
  frequencies: [500, 1000, 2000],
  duct: { length: 0.2, height: 0.05 },
  walls: [{ ...SPAN, impedance: [1, -1] }],
  ...changes,
});
const spectrumOf = (changes: Partial<PulseStudy>): PulseSpectrum => solve(studyOf(changes)).spectrum!;
const codesOf = (changes: Partial<PulseStudy>): string[] => solve(studyOf(changes)).warnings.map(({ code }) => code);
const largestGap = (a: number[], b: number[]): number => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

test.each([
  ["inlet", 1.4],
  ["outlet", 0.6],
] as const)("between rigid walls a pulse from the %s rides a plug flow unchanged", (end, speed) => {
  const { transmission, reflection } = spectrumOf({
    walls: [],
    flow: { mach: 0.4, profile: PLUG },
    source: { type: "plane", end },
  });
  [500, 1000, 2000].forEach((frequency, k) => {
    const delayed = exp([0, (-2 * Math.PI * frequency * 0.2) / (340 * speed)]);
    expect(abs(subtract(transmission[k], delayed))).toBeLessThan(2e-3);
    expect(abs(reflection[k])).toBeLessThan(1e-3);
  });
});

test("a wall without loss keeps the power, also in the modes above the first cut-on", () => {
  const walls: PulseWall[] = [{ ...SPAN, branches: [{ resistance: 0, inertance: 1e-4, stiffness: 1e3 }] }];
  const { absorbed, transmission, transmissionLoss } = spectrumOf({
    frequencies: [1500, 5000, 5500],
    walls,
    accuracy: 0.05,
  });
  expect(Math.max(...absorbed.map(Math.abs))).toBeLessThan(0.01);
  expect(10 ** (-transmissionLoss[1] / 10) - abs(transmission[1]) ** 2).toBeGreaterThan(0.03);
});

test("the ends let a higher mode out, so that a longer duct changes nothing", () => {
  const pressures = [0.15, 0.3].map((length) => {
    const duct = { length, height: 0.05 };
    return spectrumOf({
      frequencies: [4500],
      duration: 0.02,
      duct,
      flow: { mach: 0.2, profile: PLUG },
      probes: [[0.15, 0.01]],
      grid: { dx: 0.005 },
    }).probes[0][0];
  });
  expect(abs(subtract(pressures[0], pressures[1]))).toBeLessThan(2e-3);
});

test("turning the duct end for end and upside down, or narrowing the pulse, keeps the loss", () => {
  const wall: Omit<PulseWall, "from" | "to"> = { impedance: [2, -1] };
  const one = spectrumOf({ walls: [{ from: 0.03, to: 0.12, ...wall }], flow: { mach: 0.2 }, accuracy: 0.5 });
  const other = spectrumOf({
    walls: [{ on: "bottom", from: 0.08, to: 0.17, ...wall }],
    flow: { mach: -0.2 },
    source: { type: "plane", end: "outlet", width: 1.8e-4 },
    accuracy: 0.5,
  });
  expect(largestGap(one.transmissionLoss, other.transmissionLoss)).toBeLessThan(0.02);
  expect([one.wall.on, other.wall.on]).toEqual(["bottom", "top"]);
});

test.each<[string, Omit<PulseWall, "from" | "to">]>([
  [
    "oscillatory-diffusive",
    { liner: { layers: [{ type: "tubes", depth: 0.0856, diameter: 0.0006, porosity: 0.57 }] } },
  ],
  ["oscillatory-diffusive", { liner: { layers: [{ type: "cavity", depth: 0.02 }] } }],
  [
    "passive-fit",
    {
      liner: {
        layers: [
          { type: "perforate", thickness: 0.001, holeDiameter: 0.001, porosity: 0.02 },
          { type: "cavity", depth: 0.025 },
        ],
      },
      timeDomain: { method: "passive-fit" },
    },
  ],
  ["three-parameter", { oscillator: { resistance: 0.3, mass: 0, stiffness: 4e6 } }],
])("a wall's %s model acts as its impedance does", (model, wall) => {
  const { walls, spectrum } = solve(studyOf({ walls: [{ ...SPAN, ...wall }] }));
  const [resistance, reactance] = walls[0].impedance[1];
  const matched = spectrumOf({
    walls: [{ ...SPAN, impedance: [Math.max(0, resistance), reactance], matchedAt: 1000 }],
  });
  expect(walls[0].model).toBe(model);
  expect(abs(subtract(divide(spectrum!.transmission[1], matched.transmission[1]), [1, 0]))).toBeLessThan(0.015);
});

test("a growing wave stops the run, is explained, and leaves no spectrum", () => {
  const walls: PulseWall[] = [{ ...SPAN, impedance: [0.2, 0] }];
  const result = solve(studyOf({ walls, flow: { mach: 0.4, profile: PLUG }, grid: { dx: 0.002 } }));
  expect(result).toMatchObject({ verdict: "unstable", converged: false });
  expect(result.spectrum).toBeUndefined();
  expect(result.instability!.type).toBe("absolute");
  expect(result.instability!.growthRate).toBeGreaterThan(1000);
  expect(result.instability!.position[1]).toBeGreaterThan(0.04);
  expect(result.warnings[0]).toMatchObject({
    code: "pulse-unstable",
    message: expect.stringContaining("boundary layer"),
  });
  expect(resultToCsv(result).trim().split("\n")).toHaveLength(1);
  JSON.stringify(result, (key, value) =>
    typeof value === "number" && !Number.isFinite(value) ? expect.fail(key) : value,
  );
});

test("a wave that grows as a sheared flow carries it along is convective, and near the wall's resonance", () => {
  const { instability, spectrum } = solve(
    studyOf({
      duct: { length: 1.5, height: 0.05 },
      frequencies: [1000],
      accuracy: 1,
      flow: { mach: 0.4 },
      walls: [{ from: 0.1, to: 1.4, impedance: [0.1, 0], matchedAt: 700 }],
    }),
  );
  expect([instability?.type, spectrum]).toEqual(["convective", undefined]);
  expect(Math.abs(instability!.frequency / 700 - 1)).toBeLessThan(0.2);
});

test("a coarse grid and a short run are warned of", () => {
  expect(codesOf({})).toEqual([]);
  expect(codesOf({ grid: { dx: 0.025 }, frequencies: [3000] })).toContain("pulse-wavelength-unresolved");
  expect(codesOf({ flow: { mach: 0.1 }, grid: { wallDy: 0.005 } })).toContain("pulse-layer-unresolved");
  const short = solve(studyOf({ duration: 0.001 }));
  expect([short.verdict, short.spectrum, short.warnings[0].code]).toEqual(["cut-short", undefined, "pulse-cut-short"]);
});

test("a run taken in pieces gives the same result", () => {
  const study = studyOf({ probes: [[0.1, 0]] });
  const run = startPulse(study);
  run.advance(100);
  const whole = solve(study);
  expect(run.frame().time).toBe(100 * run.grid.timeStep);
  expect(run.result()).toEqual(whole);
});

test.each(["inlet", "outlet"] as const)("a pulse from the %s leaves a sheared flow nearly at rest behind it", (end) => {
  const run = startPulse(studyOf({ walls: [], flow: { mach: 0.3 }, source: { type: "plane", end }, duration: 0.004 }));
  const { spectrum } = run.result();
  expect(Math.max(...spectrum!.transmissionLoss.map(Math.abs))).toBeLessThan(0.05);
  expect(Math.max(...run.frame().axialVelocity.map(Math.abs))).toBeLessThan(0.02);
});

test("a long build-up's own fit is close enough to match the frequency domain, and raises no warning", () => {
  const layers = [
    { type: "perforate", thickness: 0.001, holeDiameter: 0.0015, porosity: 0.05 } as const,
    { type: "cavity", depth: 0.025 } as const,
  ];
  const walls = [{ from: 0.05, to: 0.45, liner: { layers } }];
  const study = studyOf({ frequencies: [400, 1000, 1600, 2400], duct: { length: 0.5, height: 0.05 }, walls });
  const { spectrum, warnings, walls: models } = solve(study);
  expect(largestGap(spectrum!.transmissionLoss, solve(equivalentField(study)).curve!.transmissionLoss)).toBeLessThan(
    0.2,
  );
  expect(models[0].fitError).toBeLessThanOrEqual(0.003);
  expect(warnings).toEqual([]);
});

test("a point pulse sends plane waves of 1 Pa both ways", () => {
  const probes: [number, number][] = [
    [0, 0.01],
    [0.2, 0.04],
  ];
  const { signals, spectrum } = solve(studyOf({ walls: [], probes, source: { type: "point", position: [0.1, 0.02] } }));
  for (const signal of signals.probes) expect(Math.max(...signal)).toBeCloseTo(0.97, 1);
  expect(spectrum).toBeUndefined();
});

test("the equivalent field study is a possible one", () => {
  const study = studyOf({ flow: { mach: 0.3 }, walls: [{ on: "bottom", from: 0, to: 0.2, impedance: [1, 0] }] });
  expect(parseStudy(equivalentField(study))).toMatchObject({ kind: "field", walls: [{ on: "hub" }] });
});

test.each<[string, Partial<PulseStudy>]>([
  ["walls[0]", { walls: [SPAN] }],
  ["walls[0].impedance", { walls: [{ ...SPAN, impedance: [-1, 0] }] }],
  ["walls[0].timeDomain", { walls: [{ ...SPAN, impedance: [1, 0], timeDomain: {} }] }],
  ["walls[0].to", { walls: [{ from: 0.1, to: 0.3, impedance: [1, 0] }] }],
  ["walls[1].from", { walls: [0, 0.1].map((from) => ({ from, to: 0.15, impedance: [1, 0] })) }],
  ["probes[0]", { probes: [[0.1, 0.06]] }],
  ["flow.mach", { flow: { mach: 0.7, measure: "mean", profile: { type: "parabolic" } } }],
  ["source.width", { source: { type: "plane", width: 0.01 } }],
])("an impossible %s is refused", (path, changes) => {
  expect(findProblems(studyOf(changes)).map((problem) => formatPath(problem.path))).toEqual([path]);
});

test("a run that cannot fit is refused before it starts", () => {
  expect(() => solve(studyOf({ frequencies: [1e6] }))).toThrow(/^grid: .*Lower the highest frequency/);
  expect(() => solve(studyOf({ duration: 1000 }))).toThrow(/^duration: /);
});
