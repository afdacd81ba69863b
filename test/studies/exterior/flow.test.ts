import { describe, expect, it } from "vitest";
import type { Point3 } from "../../../src/geometry/surface/surface";
import { abs, type Complex, divide, exp, multiply, scale, subtract } from "../../../src/numerics/complex";
import { runHere } from "../../../src/numerics/work";
import type { Body } from "../../../src/studies/exterior/body/schema";
import type { Solution } from "../../../src/studies/exterior/method";
import { methodOf } from "../../../src/studies/exterior/methods";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { complexList, listOf } from "../../../src/studies/exterior/views";
import { formatPath, InputError } from "../../../src/studies/problems";
import { solve } from "../../../src/studies/solve";
import { scatteredOn } from "./sphere-series";

type Given = Partial<ExteriorStudy>;

const [SPEED, DENSITY] = [340, 1.2];
const SPHERE: Body = { shape: "sphere", radius: 1 };
const NACELLE: Body = { shape: "nacelle", radius: 0.5, length: 1.8, lip: 0.16, depth: 0.6, spinner: 0.15 };
const [ROUND, IN_SPACE] = [{ method: "axisymmetric" }, { method: "galerkin" }] as const;

const studyOf = (given: Given): ExteriorStudy => ({
  version: 1,
  kind: "exterior",
  fluid: { soundSpeed: SPEED, density: DENSITY },
  frequency: 60,
  body: SPHERE,
  ...given,
});

function solved(k: number | Complex, given: Given): Solution {
  const omega = scale(typeof k === "number" ? [k, 0] : k, SPEED);
  const study = studyOf(given);
  return runHere(
    methodOf(study)
      .model(study, abs(omega) / (2 * Math.PI))
      .solveAt(omega),
  );
}

const heard = (solution: Solution, point: Point3): Complex => complexList(solution.fieldAt(listOf([point])).total)[0];
const gap = (a: Complex, b: Complex): number => abs(subtract(a, b)) / abs(b);

function balanceOf(solution: Solution): number {
  const { radiated, absorbed, input, reflected = 0 } = solution.power();
  return (radiated + absorbed + reflected) / input;
}

describe("the axisymmetric method", () => {
  it("matches the series for a sphere at rest in an oblique wave, and draws it facing outwards", () => {
    const solution = solved(3, { solver: ROUND, sources: [{ type: "plane", direction: [0.6, 0, 0.8] }] });
    const { drawing, pressure } = solution.surface();
    const [exact, at] = [scatteredOn(3), (i: number) => drawing.positions.subarray(3 * i, 3 * i + 3)];
    for (let i = 0; 2 * i < pressure.length; i += 37) {
      expect(gap([pressure[2 * i], pressure[2 * i + 1]], exact(0.6 * at(i)[0] + 0.8 * at(i)[2]))).toBeLessThan(2e-3);
    }
    let volume = 0;
    for (let i = 0; i < drawing.triangles.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => at(drawing.triangles[i + corner]));
      for (let j = 0; j < 3; j++)
        volume += (a[j] * (b[(j + 1) % 3] * c[(j + 2) % 3] - b[(j + 2) % 3] * c[(j + 1) % 3])) / 6;
    }
    expect(volume).toBeCloseTo((4 * Math.PI) / 3, 1);
  });

  it("gives a small dense drop Rayleigh's dipole", () => {
    const filling = { soundSpeed: SPEED / 2, density: 4 * DENSITY };
    const solution = solved(0.05, { filling, sources: [{ type: "plane", direction: [1, 0, 0] }] });
    expect(solution.farField(listOf([[1, 0, 0]]))[0] / 0.05 ** 2).toBeCloseTo((4 - 1) / (2 * 4 + 1), 2);
  });

  it("is reciprocal when the flow is reversed", () => {
    const [here, there]: Point3[] = [
      [6, 0, 0],
      [-4, 2, 0],
    ];
    const potential = (mach: number, position: Point3, [x, y]: Point3): Complex => {
      const solution = solved(1, { flow: { mach }, sources: [{ type: "point", position }] });
      // p ∝ (ik + M ∂/∂x) φ, and so far off ∂/∂x acts on p and φ alike.
      const [behind, middle, ahead] = [-0.05, 0, 0.05].map((step) => heard(solution, [x + step, y, 0]));
      const rate = scale(divide(subtract(ahead, behind), middle), mach / 0.1);
      return divide(middle, [rate[0], 1 + rate[1]]);
    };
    const forth = potential(0.15, here, there);
    expect(gap(potential(-0.15, there, here), forth)).toBeLessThan(5e-3);
    expect(gap(potential(0.15, there, here), forth)).toBeGreaterThan(1);
  });

  it("balances a lined intake's power, and starts from the mode's closed-form power", () => {
    const solution = solved(4, {
      body: NACELLE,
      flow: { mach: 0.25 },
      patches: [{ on: "duct", impedance: [2, -1] }],
      sources: [{ type: "mode", m: 0, n: 0 }],
    });
    expect(balanceOf(solution)).toBeCloseTo(1, 8);
    const area = Math.PI * (0.5 ** 2 - 0.15 ** 2);
    expect((solution.power().input * 2 * DENSITY * SPEED) / area).toBeCloseTo((1 - 0.25) ** 2, 8);
    expect(solution.warnings).toEqual([]);
  });

  it.each([0, 1])("damps a plane wave from port %i as Myers's condition does for a hard liner", (port) => {
    const { ports } = solved(2, {
      body: { shape: "cylinder", radius: 0.1, length: 2 },
      side: "inside",
      flow: { mach: 0.3 },
      ports: [{ on: "-x" }, { on: "+x" }],
      patches: [{ on: "side", impedance: [2000, 0] }],
      sources: [{ type: "mode", port, m: 0, n: 0 }],
    });
    // To first order in the admittance Y, it loses YL/(R(1 ± M)²) nepers.
    const loss = -Math.log(abs(ports?.[1 - port].amplitude ?? [0, 0]));
    expect(loss * 2000 * (0.1 / 2) * (port ? 0.7 : 1.3) ** 2).toBeCloseTo(1, 1);
  });

  it("reflects a long wave at an intake by −(1 − M)/(1 + M)", () => {
    const { ports } = solved(0.002, { body: NACELLE, flow: { mach: 0.3 }, sources: [{ type: "mode", m: 0, n: 0 }] });
    expect(gap(ports?.[0].amplitude ?? [0, 0], [-0.7 / 1.3, 0])).toBeLessThan(0.01);
  });
});

describe.each([ROUND, IN_SPACE])("a stream, by the $method method", (solver) => {
  const patches: Given["patches"] = [{ velocity: { type: "inner-source", position: [0.2, 0, 0] } }];
  const given: Given = { solver, flow: { mach: 0.5, model: "uniform" }, patches };

  it("carries a monopole's waves longer downstream, at a complex frequency", () => {
    const k: Complex = [1, -0.2];
    const solution = solved(k, given);
    for (const way of [1, -1]) {
      // On the axis φ ∝ exp(−ikr/(1 ± M))/r.
      const [doppler, r] = [1 + way * 0.5, 4 - way * 0.2];
      const factor = subtract([1 / doppler, 0], divide([(way * 0.5) / r, 0], multiply([0, 1], k)));
      const exact = scale(multiply(factor, exp(multiply([0, -r / doppler], k))), 1 / (4 * Math.PI * r));
      expect(gap(heard(solution, [4 * way, 0, 0]), exact)).toBeLessThan(3e-3);
    }
  });

  it("gives its far field and its power", () => {
    const solution = solved(1, given);
    // Across the stream R = βr, and the source's offset of 0.2 m leaves the phase −σ·0.2.
    const exact = scale(exp([0, (-0.5 / 0.75) * 0.2]), 1 / (4 * Math.PI * 0.75 ** 1.5));
    expect(gap(complexList(solution.farField(listOf([[0, 0, 1]])))[0], exact)).toBeLessThan(3e-3);
    expect(solution.power().radiated * 8 * Math.PI * DENSITY * SPEED * 0.75).toBeCloseTo(1, 2);
    expect(balanceOf(solution)).toBeCloseTo(1, 2);
    expect(solution.warnings.map(({ code }) => code)).toEqual(["flow-through-body"]);
  });
});

describe("prisms coupled to boundary elements", () => {
  it("agree with the axisymmetric method on a lined body with a port", () => {
    const given: Given = {
      body: {
        shape: "revolution",
        smooth: true,
        points: [
          [-0.4, 0],
          [-0.4, 0.25],
          [-0.4, 0.25],
          [-0.38, 0.32],
          [-0.2, 0.4],
          [0.15, 0.36],
          [0.4, 0],
        ],
      },
      flow: { mach: 0.15, zone: 0.7 },
      ports: [{ on: "segment 1", mach: 0.1 }],
      patches: [{ on: "segment 2", impedance: [2, -1] }],
      sources: [{ type: "mode", m: -1, n: 0 }],
      accuracy: 0.1,
    };
    const [round, inSpace] = [ROUND, IN_SPACE].map((solver) => solved(7.7, { ...given, solver }));
    for (const point of [
      [-3, 2, 1],
      [-0.5, 0.2, 0.1],
    ] as const)
      expect(gap(heard(inSpace, point), heard(round, point))).toBeLessThan(0.02);
    const [back, other] = [round, inSpace].map(({ ports }) => ports?.find(({ m }) => m === -1)?.amplitude ?? [0, 0]);
    expect(gap(other as Complex, back as Complex)).toBeLessThan(0.02);
    expect(balanceOf(inSpace)).toBeCloseTo(1, 2);
  });

  it("do not notice a resonance of the space inside their sphere", () => {
    const k = Math.PI / 1.5;
    const solution = solved(k, {
      solver: { ...IN_SPACE, elementSize: 0.5 },
      flow: { mach: 1e-6, zone: 1.5 },
      sources: [{ type: "plane", direction: [1, 0, 0] }],
    });
    for (const x of [-1, 1]) expect(gap(heard(solution, [x, 0, 0]), scatteredOn(k)(x))).toBeLessThan(0.02);
  });
});

describe("a study with a flow or a port", () => {
  const mode = { type: "mode", m: 0, n: 0 } as const;
  const flow = { mach: 0.2 };

  it.each<[string, Given]>([
    ["sources[0]", { sources: [mode] }],
    ["sources[0].port", { body: NACELLE, sources: [{ ...mode, port: 1 }] }],
    ["ports[0].on", { ports: [{ on: "fan" }] }],
    ["ports[0].on", { ports: [{ on: "surface" }] }],
    ["ports[0].mach", { body: NACELLE, flow: { ...flow, model: "uniform" }, ports: [{ on: "fan", mach: 0.3 }] }],
    ["body.spinner", { body: { ...NACELLE, spinner: 0.5 } }],
    ["flow", { flow, body: { shape: "disc", radius: 1 } }],
    ["flow.zone", { flow: { ...flow, zone: 1 } }],
    ["flow.mach", { flow: { mach: 0.7 } }],
    ["flow.model", { flow, body: NACELLE, solver: IN_SPACE }],
    ["filling", { flow, filling: { soundSpeed: 600, density: 1 } }],
    ["solver.method", { solver: ROUND, body: { shape: "box", length: 1, width: 1, height: 1 } }],
  ])("is refused at %s", (path, given) => {
    const paths = (): string[] => {
      try {
        return [solve(studyOf(given)).method];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return error.problems.map((problem) => formatPath(problem.path));
      }
    };
    expect(paths()).toEqual([path]);
  });

  it.each<[string, Given]>([
    ["flow-transonic", { flow: { mach: 0.53, zone: 3 } }],
    ["flow-zone-small", { flow: { ...flow, zone: 1.2 } }],
    ["flow-sharp-edge", { flow, body: { shape: "cylinder", radius: 0.3, length: 1 } }],
    ["source-cut-off", { body: NACELLE, sources: [{ ...mode, m: 3 }] }],
  ])("warns of %s", (code, given) => {
    expect(solved(1, given).warnings.map((warning) => warning.code)).toEqual([code]);
  });
});
