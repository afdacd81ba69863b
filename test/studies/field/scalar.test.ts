import { expect, test } from "vitest";
import type { Point } from "../../../src/geometry/mesh";
import { abs, add, type Complex, divide, exp, multiply, scale, subtract, ZERO } from "../../../src/numerics/complex";
import { gaussRule } from "../../../src/numerics/quadrature";
import { besselJ } from "../../../src/numerics/special/bessel";
import { scalarModel } from "../../../src/studies/field/scalar/model";
import type { ScalarEquations } from "../../../src/studies/field/scalar/operator";
import type { FieldStudy } from "../../../src/studies/field/schema";
import { type Fineness, settingOf } from "../../../src/studies/field/setting";
import { solve, solveSensitivity } from "../../../src/studies/solve";

const OPERATORS: ScalarEquations[] = ["goldstein", "pierce"];
const GAS = { density: 1.2, soundSpeed: 340 };
const BASE = { version: 1, kind: "field", gas: GAS, frequency: 1500 } as const;
const PIPE: FieldStudy["geometry"] = {
  wall: [
    [0, 0.15],
    [0.4, 0.15],
  ],
};
const COARSE: Fineness = { order: 3, elementSize: 0.06, rings: 1 };

const nozzle: FieldStudy = {
  ...BASE,
  order: 2,
  geometry: {
    wall: [
      [0, 0.15],
      [0.1, 0.15],
      [0.3, 0.13],
      [0.4, 0.13],
    ],
    smooth: true,
  },
  flow: { mach: 0.3 },
  walls: [{ from: 0.1, to: 0.3, impedance: [2, -1] }],
};

function solved(study: FieldStudy, equations: ScalarEquations, fineness = COARSE) {
  const setting = settingOf(study, fineness);
  const model = scalarModel(setting, equations);
  const solution = model.solve(study.frequency, setting);
  const pressureAt = (point: Point): Complex => {
    const [re, im] = solution.sample([setting.locate(point)]).pressure;
    return [re, im];
  };
  const adjointAt = (point: Point) => model.adjoint(study.frequency, setting, setting.locate(point));
  return { setting, solution, pressureAt, adjointAt };
}

const relative = (actual: Complex, expected: Complex): number => abs(subtract(actual, expected)) / abs(expected);
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Nodes and weights of a composite Gauss rule. */
function ruleOn(from: number, to: number, pieces: number): [at: number, weight: number][] {
  const { points, weights } = gaussRule(4);
  const width = (to - from) / pieces;
  return [...Array(pieces).keys()].flatMap((piece) =>
    points.map((t, i): [number, number] => [from + (piece + t) * width, weights[i] * width]),
  );
}

test.each(OPERATORS)("%s: the adjoint gives the direct pressure from modes, points and walls at once", (equations) => {
  const { pressureAt, adjointAt } = solved(
    {
      ...nozzle,
      walls: [{ from: 0.1, to: 0.3, impedance: [2, -1], velocity: { amplitude: [0.002, 0.001] } }],
      sources: [
        { type: "mode", end: "outlet" },
        { type: "point", position: [0.15, 0.08], strength: [1e-4, 0] },
      ],
    },
    equations,
  );
  expect(relative(adjointAt([0.33, 0.1]).pressure, pressureAt([0.33, 0.1]))).toBeLessThan(1e-11);
});

test.each(OPERATORS)("%s: the adjoint's map holds what a unit source there makes the microphone hear", (equations) => {
  const study: FieldStudy = { ...nozzle, sources: [{ type: "point", position: [0.15, 0.08], strength: [1, 0] }] };
  const { setting, pressureAt, adjointAt } = solved(study, equations);
  const [re, im] = adjointAt([0.33, 0.1]).sample([setting.locate([0.15, 0.08])]).source;
  expect(relative([re, im], pressureAt([0.33, 0.1]))).toBeLessThan(1e-11);
});

test.each(OPERATORS)("%s: the adjoint's map of a wall sums to the sound of its vibration", (equations) => {
  const walls: FieldStudy["walls"] = [{ from: 0.1, to: 0.3, impedance: [2, -1], velocity: { amplitude: [1, 0] } }];
  const study: FieldStudy = { ...BASE, order: 1, geometry: PIPE, flow: { mach: 0.4 }, walls };
  const { setting, pressureAt, adjointAt } = solved(study, equations, { ...COARSE, rings: 0 });
  const rule = ruleOn(0.1, 0.3, 120);
  const { wall } = adjointAt([0.35, 0.1]).sample(rule.map(([x]) => setting.locate([x, 0.15])));
  const sum = rule.reduce((all, [, weight], i) => add(all, scale([wall[2 * i], wall[2 * i + 1]], weight)), ZERO);
  // The rule does not follow the cells, between which the map jumps a little.
  expect(relative(scale(sum, 2 * Math.PI * 0.15), pressureAt([0.35, 0.1]))).toBeLessThan(1e-3);
});

test("swapping source and observer and reversing the flow leaves Goldstein's potential over the density", () => {
  const points: [number, number][] = [
    [0.12, 0.08],
    [0.29, 0.11],
  ];
  const [forward, backward] = [0, 1].map((i) => {
    const sources = points.map((position, j) => ({
      type: "point" as const,
      position,
      strength: [+(i === j), 0] as [number, number],
    }));
    const { setting, solution } = solved({ ...nozzle, flow: { mach: i ? -0.3 : 0.3 }, sources }, "goldstein");
    const { cell } = setting.locate(points[i]);
    const { density } = setting.flow.at({ cell, x: Float64Array.of(points[i][0]), y: Float64Array.of(points[i][1]) });
    return scale(solution.potential([setting.locate(points[1 - i])])[0], 1 / density[0]);
  });
  expect(relative(forward, backward)).toBeLessThan(1e-8);
});

test.each([2, 3, 4])("a spinning mode against the flow converges at the design order %i", (order) => {
  const [m, mach, radius] = [3, -0.4, 0.15];
  const alpha = 4.2011889412 / radius; // Abramowitz and Stegun, table 9.5
  const [k, beta] = [(2 * Math.PI * 1500) / 340, 1 - mach * mach];
  const axial = (Math.sqrt(k * k - beta * alpha * alpha) - mach * k) / beta;
  const shape = (r: number): number => besselJ(m, [alpha * r, 0])[0];
  const rms = shape(radius) * Math.sqrt(1 - (m / (alpha * radius)) ** 2);
  const points = Array.from({ length: 300 }, (_, i): Point => [
    0.4 * ((i * 0.754878) % 1),
    radius * ((i * 0.56984) % 1),
  ]);
  const error = (elementSize: number): number => {
    const { pressureAt } = solved({ ...BASE, order: m, geometry: PIPE, flow: { mach } }, "pierce", {
      order,
      elementSize,
    });
    const misses = points.map(([x, r]) => subtract(pressureAt([x, r]), scale(exp([0, -axial * x]), shape(r) / rms)));
    return Math.hypot(...misses.flat()) / Math.sqrt(points.length);
  };
  // In flow the pressure holds a derivative of the potential, so it goes as h to the order.
  const [coarse, fine] = [error(0.0501), error(0.02505)];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.3);
  expect(fine).toBeLessThan(0.3 ** order);
});

const hot: FieldStudy = {
  ...BASE,
  gas: { temperature: 300 },
  frequency: 2600,
  order: 1,
  geometry: PIPE,
  flow: { mach: 0.4, profile: { type: "polynomial", exponent: 4 }, coreTemperature: 500 },
  sources: [{ type: "mode" }, { type: "mode", radialOrder: 1, amplitude: [0, 2] }],
};

test.each(OPERATORS)(
  "%s: its own modes cross a hot sheared pipe unchanged, with the power of the intensity",
  (equations) => {
    const { setting, solution } = solved(hot, equations, { order: 5, elementSize: 0.05 });
    const [inlet, outlet] = solution.modes;
    expect(inlet.map(({ isCutOn }) => isCutOn)).toEqual([true, true]);
    inlet.forEach(({ incoming, outgoing }, n) => {
      const arrived = multiply(incoming.amplitude, exp(multiply([0, -0.4], incoming.wavenumber)));
      expect(relative(outlet[n].outgoing.amplitude, arrived)).toBeLessThan(1e-4);
      expect(abs(outgoing.amplitude)).toBeLessThan(1e-4);
    });
    const rule = ruleOn(0, 0.15, 12);
    const { intensity } = solution.sample(rule.map(([r]) => setting.locate([0.21, r])));
    const power = total(rule.map(([r, weight], i) => 2 * Math.PI * r * weight * intensity[3 * i]));
    expect(power / total(inlet.map(({ incoming }) => incoming.power))).toBeCloseTo(1, 3);
  },
);

test.each(OPERATORS)("%s: what sources give is absorbed or leaves by the ends", (equations) => {
  const walls: FieldStudy["walls"] = [{ from: 0.1, to: 0.3, impedance: [1, 1], velocity: { amplitude: [0.003, 0] } }];
  const sources: FieldStudy["sources"] = [
    { type: "mode" },
    { type: "point", position: [0.2, 0.1], strength: [1e-4, 0] },
  ];
  for (const study of [hot, nozzle]) {
    const { modes, power } = solved({ ...study, walls, sources }, equations).solution;
    const leaving = total(modes.flat().map(({ incoming, outgoing }) => outgoing.power - incoming.power));
    expect(power.absorbed[0]).toBeGreaterThan(0);
    expect(Math.abs(leaving + power.absorbed[0] - power.source) / power.absorbed[0]).toBeLessThan(1e-9);
  }
});

test("absorbing layers let a mode in and out as matched ends do, even one whose phase runs against its energy", () => {
  // Just above its cut-on at 1051 Hz, and below the 1102 Hz at which its wavenumber changes sign.
  const study: FieldStudy = {
    ...BASE,
    frequency: 1090,
    order: 2,
    geometry: PIPE,
    flow: { mach: 0.3 },
    walls: nozzle.walls,
  };
  const [matched, layered] = (["modal", "absorbing"] as const).map(
    (ends) => solved({ ...study, ends }, "goldstein", { order: 5, rings: 1 }).solution.modes,
  );
  expect(matched[0][0].isCutOn && matched[0][0].incoming.wavenumber[0] < 0).toBe(true);
  for (const end of [0, 1]) {
    expect(relative(layered[end][0].outgoing.amplitude, matched[end][0].outgoing.amplitude)).toBeLessThan(0.01);
  }
});

test.each([0, 2])("a ring of order %i in an open stream sounds as its convected monopoles do", (m) => {
  const [mach, radius, frequency] = [0.4, 0.3, 400];
  const [k, beta] = [(2 * Math.PI * frequency) / 340, 1 - mach * mach];
  const study: FieldStudy = {
    ...BASE,
    frequency,
    order: m,
    geometry: { box: { from: [-0.8, 0], to: [0.8, 0.8] } },
    flow: { mach },
    sources: [{ type: "point", position: [0, radius], strength: [1, 0] }],
  };
  const { setting, solution } = solved(study, "goldstein", { order: 5, rings: 1 });
  for (const [x, r] of [
    [-0.6, 0.5],
    [0.5, 0.7],
  ]) {
    let exact = ZERO;
    for (let i = 0; i < 64; i++) {
      const angle = (2 * Math.PI * i) / 64;
      const range = Math.sqrt(x * x + beta * (r * r + radius * radius - 2 * r * radius * Math.cos(angle)));
      exact = add(exact, divide(exp([0, (k * (mach * x - range)) / beta - m * angle]), [-4 * Math.PI * range * 64, 0]));
    }
    expect(relative(solution.potential([setting.locate([x, r])])[0], exact)).toBeLessThan(2e-3);
  }
});

test("a sensitivity map gives what a source at one of its points, or a vibrating wall, makes the microphone hear", () => {
  const study: FieldStudy = {
    ...BASE,
    frequency: 700,
    geometry: PIPE,
    flow: { mach: 0.3 },
    equations: "goldstein",
    resolution: { order: 4, elementSize: 0.08 },
    microphones: [[0.35, 0.03]],
  };
  const { drawing, transfer, wallTransfer } = solveSensitivity(study);
  const { x, y } = drawing;
  const at = x.findIndex((along, i) => Math.hypot(along - 0.1, y[i] - 0.08) < 0.02);
  const [direct] = solve({
    ...study,
    sources: [{ type: "point", position: [x[at], y[at]], strength: [1, 0] }],
  }).microphones;
  expect(relative([transfer.re[at], transfer.im[at]], direct)).toBeLessThan(1e-3);

  const shape: [number, number][] = [
    [0.05, 0],
    [0.15, 1],
    [0.25, 0],
  ];
  const [shaken] = solve({ ...study, walls: [{ velocity: { amplitude: [1, 0], shape } }] }).microphones;
  const [{ points }] = drawing.walls;
  const sum = points.slice(1, -1).reduce((all, point, i) => {
    const area = Math.PI * 0.15 * (x[points[i + 2]] - x[points[i]]);
    return add(all, scale(wallTransfer[0][i + 1], area * Math.max(0, 1 - Math.abs(x[point] - 0.15) / 0.1)));
  }, ZERO);
  // The trapezium rule on the drawing's points.
  expect(relative(sum, shaken)).toBeLessThan(0.01);
});
