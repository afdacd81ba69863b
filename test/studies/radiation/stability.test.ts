import { describe, expect, test } from "vitest";
import { abs } from "../../../src/numerics/complex";
import type { JetEnd, Stream } from "../../../src/studies/radiation/end";
import { solveEnd } from "../../../src/studies/radiation/ends";
import { absoluteInstability } from "../../../src/studies/radiation/jet/absolute-instability";
import { jetOf } from "../../../src/studies/radiation/jet/kernel";
import type { RadiationStudy } from "../../../src/studies/radiation/schema";
import type { SilencerStudy } from "../../../src/studies/silencer/schema";
import { solve } from "../../../src/studies/solve";

const stream = (mach: number, density = 1): Stream => {
  const soundSpeed = density ** -0.5;
  return { velocity: mach * soundSpeed, soundSpeed, density };
};
const endOf = (pipe: Stream, core?: JetEnd["core"]): JetEnd => ({
  model: "wiener-hopf",
  kutta: true,
  outerMach: 0,
  pipe,
  core,
});
const saddleOf = (end: JetEnd): ReturnType<typeof absoluteInstability> => absoluteInstability([jetOf(end, 0, 1)]);

describe("absolute instability", () => {
  test("sets in at Monkewitz and Sohn's (1988) density ratio of 0.66", () => {
    expect(saddleOf(endOf(stream(0.001, 0.67)))).toBeUndefined();
    expect(saddleOf(endOf(stream(0.001, 0.65)))).toBeDefined();
  });

  // SciPy's fsolve on the vortex sheet's dispersion relation, in I₀ and K₀, and its derivative.
  test("has the saddle's frequency and growth, in a pipe or a core", () => {
    const alone = saddleOf(endOf(stream(0.2, 0.51)));
    expect(alone?.ka).toBeCloseTo(0.3856, 4);
    expect(alone?.growth).toBeCloseTo(0.0222, 4);
    expect(saddleOf(endOf(stream(0), { ...stream(0.2, 0.51), radius: 0.5 }))?.ka).toBeCloseTo(2 * 0.3856, 3);
  });

  test("is warned of, unless the jet is cool or in flight", () => {
    const codes = (temperature: number, outerMach: number): string[] => {
      const pipe = { radius: 0.03, mach: 0.2, gas: { temperature } };
      const study: RadiationStudy = { version: 1, kind: "radiation", frequency: 4000, pipe, outerMach };
      return solve(study).warnings.map(({ code }) => code);
    };
    expect([codes(573, 0), codes(400, 0), codes(573, 0.05)]).toEqual([["absolute-instability"], [], []]);
  });

  test("is warned of at a silencer's outlet", () => {
    const study: SilencerStudy = {
      version: 1,
      kind: "silencer",
      gas: { temperature: 573 },
      flow: { mach: 0.1 },
      frequencies: [100],
      ends: { source: { model: "impedance", value: [1, 0] }, termination: { model: "jet" } },
      components: [{ type: "pipe", radius: 0.025, length: 0.4 }],
    };
    expect(solve(study).warnings.map(({ code }) => code)).toContain("absolute-instability");
  });
});

describe("instability waves that are hard to follow", () => {
  test.each([0.2, 0.9])("nearly equal streams reflect as equal ones do (core of %s)", (radius) => {
    const [sheared, equal] = [0.7599, 0.76].map((mach) =>
      solveEnd(endOf(stream(0.76), { ...stream(mach), radius }), 0, 0.3, 0),
    );
    expect(Math.hypot(...[0, 1].map((i) => sheared.reflection.data[i] - equal.reflection.data[i]))).toBeLessThan(1e-3);
    expect(solveEnd(endOf(stream(0.76), { ...stream(0.75), radius }), 0, 0.3, 0).sheetWaves()).toHaveLength(2);
  });

  test("a creeping hot annulus has a plane sheet's wave on each side", () => {
    const annulus = stream(0.001, 0.2665);
    const waves = solveEnd(endOf(annulus, { ...stream(0), radius: 0.5 }), 20, 45, 0).sheetWaves();
    const plane = (45 / annulus.velocity) * Math.sqrt(1 + 1 / annulus.density);
    expect(waves.map(({ wavenumber }) => (abs(wavenumber) / plane).toFixed(3))).toEqual(["1.000", "1.000"]);
  });
});

test.each([0, 0.015])("a curve keeps the little that a long wave loses (wall of %s m)", (wallThickness) => {
  const [radius, soundSpeed] = [0.025, 340];
  const study: RadiationStudy = {
    version: 1,
    kind: "radiation",
    gas: { soundSpeed, density: 1.2 },
    pipe: { radius, wallThickness },
    frequency: 500,
    frequencies: { from: 2, to: 6000, step: 10 },
  };
  const { curve } = solve(study);
  for (const i of [1, 3, 6]) {
    const ka = (2 * Math.PI * (2 + 10 * i) * radius) / soundSpeed;
    expect(Math.abs((1 - (curve?.reflected[i] ?? 0)) / ka ** 2 - 1)).toBeLessThan(0.006);
    expect(Math.abs((4 * (curve?.impedance?.[i][0] ?? 0)) / ka ** 2 - 1)).toBeLessThan(0.006);
  }
});
