import { describe, expect, it } from "vitest";
import { abs, divide, multiply, scale } from "../../../src/numerics/complex";
import { besselJ, hankel2 } from "../../../src/numerics/special/bessel";
import { runHere } from "../../../src/numerics/work";
import type { Body } from "../../../src/studies/exterior/body/schema";
import { endless } from "../../../src/studies/exterior/endless/method";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { complexList } from "../../../src/studies/exterior/views";
import { converge, gap, heard, refused, RHO_C, SPEED, studyOf } from "./at-wavenumber";

const CIRCLE: Body = { shape: "endless", section: { radius: 1 } };
const polygon = (...list: number[]): Body => ({
  shape: "endless",
  section: { points: complexList(Float64Array.from(list)).map(([x, y]) => [x, y]) },
});
const NOTCHED = polygon(-1, -1, 1, -1, 1, 1, 0, 0.5, -1, 1);
const PLANE: ExteriorStudy["sources"] = [{ type: "plane", direction: [1, 0, 0] }];
const BREATHING: ExteriorStudy["patches"] = [{ velocity: { type: "normal", amplitude: [1 / RHO_C, 0] } }];

describe("an endless body", () => {
  it.each([
    {
      k: [6.0, 0.0],
      near: [
        [-0.2100891, -0.2935061],
        [0.789998, -0.3553323],
        [1.319873, -0.5411656],
      ],
      far: [-1.5262494, -1.6701825],
    },
    {
      k: [6.0, -0.8],
      near: [
        [-0.0291217, -0.0479658],
        [0.7799967, -0.3447539],
        [2.9274453, -1.2019313],
      ],
      far: [-1.6137312, -1.5644099],
    },
  ])("matches the series for an absorbing circle (SciPy) at k = $k", ({ k, near, far }) => {
    const study = studyOf(6, CIRCLE, { patches: [{ impedance: [2, -1] }], sources: PLANE, accuracy: 1e-4 });
    const solution = runHere(endless.model(study, 600).solveAt([k[0] * SPEED, k[1] * SPEED]));
    const found = heard(solution, 2, 0, 0, 0, 1.001, 5, -1, 0, 0);
    expect(gap(found, near.slice(0, 1))).toBeLessThan(1e-6);
    expect(gap(found, near)).toBeLessThan(5e-4);
    expect(gap(complexList(solution.farField(Float64Array.of(1, 0, 0))), [far])).toBeLessThan(1e-6);
  });

  it.each([1e-3, 2.404825558, 3.83170597])(
    "breathes as the closed form says at k = %f, resonance inside or not",
    (k) => {
      const { solution } = converge(studyOf(k, CIRCLE, { patches: BREATHING }));
      const wall = multiply([0, 1], divide(hankel2(0, [k, 0]), hankel2(1, [k, 0])));
      expect(gap(heard(solution, 0, 1, 0), [wall]) / abs(wall)).toBeLessThan(1e-4);
      expect((solution.power().radiated * RHO_C) / (Math.PI * wall[0])).toBeCloseTo(1, 3);
    },
  );

  it("holds the standing wave inside a breathing circle", () => {
    const { solution } = converge(studyOf(2, CIRCLE, { patches: BREATHING, side: "inside" }));
    expect(gap(heard(solution, 0, 0, 0), [divide([0, -1], besselJ(1, [2, 0]))])).toBeLessThan(1e-4);
  });

  it("estimates the error that Geng's 64 elements leave at ka = 20, which is 1.8 % by the series", () => {
    const study = studyOf(20, CIRCLE, {
      patches: [{ impedance: [0, 20] }],
      sources: PLANE,
      solver: { elementSize: Math.PI / 32 },
    });
    expect(converge(study).solution.errorEstimate() / 0.018).toBeCloseTo(1, 1);
  });

  it("reproduces a line dipole inside a notched polygon, and balances its power", () => {
    const velocity = { type: "inner-source", position: [0, 0, 0], dipole: [1, 0, 0] } satisfies NonNullable<
      ExteriorStudy["patches"]
    >[0]["velocity"];
    const { solution } = converge(studyOf(5, NOTCHED, { patches: [{ velocity, impedance: [1, 1] }] }));
    expect(gap(heard(solution, 3, 0, 0), [scale(multiply([0, -0.25], hankel2(1, [15, 0])), 5)])).toBeLessThan(2e-4);
    const { radiated, absorbed, input } = solution.power();
    expect((radiated + absorbed) / input).toBeCloseTo(1, 3);
    expect([...solution.fieldAt(Float64Array.of(0, 0.4, 0, 0, 0.6, 0)).solid]).toEqual([1, 0]);
  });

  it("refines for the slow surface wave of a springy patch, and is reciprocal", () => {
    const patches: ExteriorStudy["patches"] = [
      { within: { from: [-2, -2, -1], to: [0, 2, 1] }, impedance: [0.02, -0.2] },
    ];
    const [there, back] = [1, -1].map((sign) =>
      converge(
        studyOf(6, polygon(-1, 0.1, 1, 0, -1, -0.1), {
          patches,
          sources: [{ type: "point", position: [0.5 * sign, sign, 0] }],
          accuracy: 3e-3,
        }),
      ),
    );
    expect(there.refinements.length).toBeGreaterThan(1);
    expect(there.solution.errorEstimate()).toBeLessThan(3e-3);
    const expected = heard(back.solution, 0.5, 1, 0);
    expect(gap(heard(there.solution, -0.5, -1, 0), expected) / abs(expected[0])).toBeLessThan(2e-3);
  });

  it("refuses what it cannot solve", () => {
    expect(refused(NOTCHED, { sources: PLANE })).toEqual([]);
    expect(refused(polygon(0, 0, 2, 1, 2, 0, 0, 2))).toContain("body.section.points");
    expect(refused(CIRCLE, { sources: [{ type: "plane", direction: [1, 0, 1] }] })).toContain("sources.0.direction");
    expect(refused(CIRCLE, { sources: [{ type: "point", position: [0.5, 0, 9] }] })).toContain("sources.0.position");
    expect(() => converge(studyOf(5000, CIRCLE))).toThrow(/Lower the frequency/);
  });
});
