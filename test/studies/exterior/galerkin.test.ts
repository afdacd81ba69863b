import { describe, expect, test } from "vitest";
import type { Point3 } from "../../../src/geometry/surface/surface";
import { refine } from "../../../src/geometry/surface/refine";
import { abs, type Complex, divide, exp, multiply, scale, subtract } from "../../../src/numerics/complex";
import { runHere } from "../../../src/numerics/work";
import { galerkin } from "../../../src/studies/exterior/galerkin/method";
import { omegaOf } from "../../../src/studies/exterior/fluid";
import { integrals, total, valueAt } from "../../../src/studies/exterior/galerkin/elementwise";
import { solveOn } from "../../../src/studies/exterior/galerkin/equations";
import { firstSurface } from "../../../src/studies/exterior/galerkin/meshing";
import { meshedOf } from "../../../src/studies/exterior/galerkin/solution";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { balloonOf, complexList } from "../../../src/studies/exterior/views";
import { admittancesAt } from "../../../src/studies/exterior/walls";
import { solve, solveExteriorField } from "../../../src/studies/solve";
import { bodyAt, hertzOf, relativeGap, RHO_C } from "../../../src/validation/exterior-study";
import { roomWall, scatteredOn } from "./sphere-series";

type Part = Partial<ExteriorStudy>;
const body: ExteriorStudy["body"] = { shape: "sphere", radius: 1 };
const BOX: ExteriorStudy["body"] = { shape: "box", length: 1, width: 0.8, height: 0.6 };
const COARSE: Part = { solver: { elementSize: 0.55 }, accuracy: 0.2 };
const BREATHING: Part = { patches: [{ velocity: { type: "normal", amplitude: [1, 0] } }] };
const WAVE: Part = { sources: [{ type: "plane", direction: [1, 0, 0] }] };

/** The estimate over the true error, on a fixed mesh. */
function effectivity(study: ExteriorStudy, exactAt: (point: Point3) => Complex): number {
  const { frequency } = study;
  const surface =
    study.body.shape === "disc" ? refine(firstSurface(study, frequency, 2)) : firstSurface(study, frequency);
  const meshed = meshedOf(study, surface);
  const { p } = runHere(solveOn(meshed, omegaOf(frequency))).layers;
  const error = integrals(
    meshed.space,
    (...at) => abs(subtract(valueAt(p, ...at), exactAt(surface.place(...at)))) ** 2,
  );
  const whole = integrals(meshed.space, (...at) => abs(valueAt(p, ...at)) ** 2);
  return solve(study).errorEstimate / Math.sqrt(total(error) / total(whole));
}

describe("the error estimate", () => {
  test.each([0.55, 0.4])("is near the true error of a sphere with elements of %s m", (elementSize) => {
    const exact = scatteredOn(4);
    const ratio = effectivity(bodyAt(4, { body, ...WAVE, solver: { elementSize } }), ([x]) => exact(x));
    expect(ratio).toBeGreaterThan(0.85);
    expect(ratio).toBeLessThan(1.3);
  });

  test("grows with the true error beside an enclosure's resonance", () => {
    const exact = roomWall(2.05, 0.3);
    const study = bodyAt(2.05, {
      body,
      side: "inside",
      sources: [{ type: "point", position: [0.3, 0, 0] }],
      ...COARSE,
    });
    const ratio = effectivity(study, ([x]) => exact(x));
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(3);
  });

  test("bounds the error of a slowly moving disc", () => {
    const study = bodyAt(0.01, { body: { shape: "disc", radius: 1 }, ...BREATHING, solver: { elementSize: 0.6 } });
    // The jump in Lamb's potential flow.
    const ratio = effectivity(study, ([, y, z]) => [
      0,
      (0.04 * RHO_C * Math.sqrt(Math.max(0, 1 - y * y - z * z))) / Math.PI,
    ]);
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(4);
  });

  test("refines round a small piston, which takes far fewer unknowns than refining everywhere", () => {
    const piston = { on: "+x", within: { from: [0, -0.1, -0.1], to: [1, 0.1, 0.1] }, ...BREATHING.patches![0] };
    const study = bodyAt(1, { body: BOX, patches: [piston], accuracy: 0.04 } as ExteriorStudy);
    const { refinements, converged, surface } = solve(study);
    const uniform = solve({ ...study, solver: { elementSize: 0.2 } });
    expect([converged, refinements.length > 1]).toEqual([true, true]);
    expect(uniform.refinements[0].unknowns).toBeGreaterThan(refinements.at(-1)!.unknowns);
    expect(uniform.errorEstimate).toBeGreaterThan(1.5 * refinements.at(-1)!.error);
    const worst = uniform.surface.error!.indexOf(Math.max(...uniform.surface.error!));
    expect(uniform.surface.drawing.positions[3 * worst]).toBeCloseTo(0.5);
    expect(surface.error).toHaveLength(surface.drawing.positions.length / 3);
  });
});

describe("exact laws", () => {
  test("source and microphone can be exchanged, and lengths scaled", () => {
    const heard = (from: number[], to: number[], s = 1): Complex =>
      solve(
        bodyAt(3 / s, {
          body: { shape: "box", length: s, width: 0.8 * s, height: 0.6 * s },
          patches: [{ on: "+x", impedance: [1.5, -0.8] }],
          sources: [{ type: "point", position: from.map((x) => s * x) }],
          microphones: [to.map((x) => s * x)],
          solver: { elementSize: 0.35 * s },
        } as ExteriorStudy),
      ).microphones[0];
    const [a, b] = [
      [1.5, 0.3, 0.2],
      [-1, 0.9, -0.4],
    ];
    const there = heard(a, b);
    expect(relativeGap(heard(b, a), there)).toBeLessThan(0.005);
    expect(relativeGap(scale(heard(a, b, 4), 4), there)).toBeLessThan(1e-6);
  });

  test.each<[string, Part]>([
    ["a body", { body: BOX, patches: [{ impedance: [2, 1] }, { on: "+y", ...BREATHING.patches![0] }] }],
    [
      "a porous sheet",
      { body: { shape: "disc", radius: 0.7 }, patches: [{ impedance: [2, 0], ...BREATHING.patches![0] }] },
    ],
  ])("what moves %s is radiated or absorbed", (_, part) => {
    const { power, errorEstimate } = solve(bodyAt(2, { body, ...part, solver: { elementSize: 0.4 } }));
    const { radiated, absorbed, input } = power;
    expect(absorbed).toBeGreaterThan(0.1 * input);
    expect(Math.abs((radiated + absorbed) / input - 1)).toBeLessThan(Math.min(0.02, errorEstimate));
  });

  test("what a lossless body scatters is missing straight ahead", () => {
    const { result, far } = solveExteriorField(
      bodyAt(2, { body, ...WAVE, patches: [{ impedance: [0, 3] }], ...COARSE }),
    );
    const [[, ahead]] = far([[5, 0, 0]]);
    expect(result.power.absorbed).toBe(0);
    expect(result.power.radiated / ((-Math.PI * ahead) / RHO_C)).toBeCloseTo(1, 2);
    expect(result.directivity!.pressure[0][1]).toBeCloseTo(ahead, 12);
  });

  test("a small soft sphere scatters over four times its section, on its first mesh", () => {
    const { power, refinements } = solve(bodyAt(0.05, { body, ...WAVE, patches: [{ impedance: [0, 0] }] }));
    expect(power.radiated / ((2 * Math.PI) / RHO_C)).toBeCloseTo(1, 1);
    expect(refinements).toHaveLength(1);
  });

  test("a tiny sphere scatters as Rayleigh found", () => {
    const { radiated } = solve(bodyAt(0.01, { body, ...WAVE, ...COARSE })).power;
    expect(radiated / ((7 * Math.PI * 1e-8) / (18 * RHO_C))).toBeCloseTo(1, 1);
  });

  test.each([
    ["rigid", -0.3],
    ["free", -0.3],
    ["rigid", -2],
  ] as const)("a dipole inside a box is heard outside, over a %s plane at %s m", (surface, at) => {
    const patches: Part["patches"] = [
      { impedance: [3, 0], velocity: { type: "inner-source", position: [0.1, 0, 0], dipole: [1, 0, 1] } },
    ];
    const mirror = { axis: "z", at, surface } as const;
    const { exactError, power } = solve(bodyAt(3, { body: BOX, patches, mirror, solver: { elementSize: 0.3 } }));
    expect(exactError).toBeLessThan(0.01);
    expect((power.radiated + power.absorbed) / power.input).toBeCloseTo(1, 1);
  });

  test("a piston sends a plane wave down a box with an anechoic end", () => {
    const patches: Part["patches"] = [
      { on: "+x", impedance: [1, 0] },
      { on: "-x", ...BREATHING.patches![0] },
    ];
    const { microphones, directivity } = solve(
      bodyAt(2, { body: BOX, side: "inside", patches, microphones: [[0, 0.1, 0]] }),
    );
    expect(relativeGap(microphones[0], scale(exp([0, -1]), RHO_C))).toBeLessThan(0.002);
    expect(directivity).toBeUndefined();
  });

  test("a sphere pulsates at a complex frequency, alike in every direction", () => {
    const solution = runHere(galerkin.model(bodyAt(2, { body, ...BREATHING }), hertzOf(2)).solveAt([2 * 343, -343]));
    const ik: Complex = [1, 2];
    const far = scale(multiply(divide(ik, [2, 2]), exp(ik)), RHO_C);
    const gaps = complexList(Float64Array.from(balloonOf(solution, 4).pressure)).map((p) => relativeGap(p, far));
    expect(Math.max(...gaps)).toBeLessThan(0.01);
  });

  test("a well, a liner's cavity and a filter have their closed forms at a complex frequency", () => {
    const patches: Part["patches"] = [
      { wellDepth: 0.1 },
      { liner: { layers: [{ type: "cavity", depth: 0.1 }] } },
      { filter: { a: [RHO_C, RHO_C], b: [1, -1], step: 0.2 / 343 } },
    ];
    // i·tan(1 − 0.5i).
    const expected: Complex = [Math.sinh(1), Math.sin(2)].map((part) => part / (Math.cos(2) + Math.cosh(1))) as never;
    for (const admittance of admittancesAt(bodyAt(1, { body, patches }), [3430, -1715])) {
      expect(abs(subtract(admittance, expected))).toBeLessThan(1e-9);
    }
  });
});
