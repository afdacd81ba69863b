import { expect, test } from "vitest";
import { lagrangeSpace } from "../../../src/fem/space";
import type { Point } from "../../../src/geometry/mesh";
import { type FlowState, GAS, type Setting } from "../../../src/studies/field/model";
import { fieldSchema } from "../../../src/studies/field/schema";
import { settingOf } from "../../../src/studies/field/setting";

const gas = { soundSpeed: 340, density: 1.2 };

const settingFor = (fields: object, order = 3): Setting =>
  settingOf(fieldSchema.parse({ version: 1, kind: "field", gas, frequency: 50, ...fields }), { order });

const flowAt = ({ flow, locate }: Setting, point: Point): FlowState =>
  flow.at({ cell: locate(point).cell, x: Float64Array.of(point[0]), y: Float64Array.of(point[1]) });

// prettier-ignore
const annulus = { wall: [[0, 1], [2, 1]], hub: [[0, 0.2], [2, 0.2]] };
// prettier-ignore
const intake = { wall: [[0, 1], [0.6, 0.9], [2, 1]], hub: [[0.8, 0], [1.2, 0.25], [2, 0.4]], smooth: true };

test("parabolic layers lie on mesh lines, and keep the mean Mach number", () => {
  const flow = { mach: -0.5, measure: "mean", profile: { type: "parabolic-layer", thickness: 0.08 } };
  const [inlet] = settingFor({ geometry: annulus, flow }).ends;
  // The two layers lack a third of their area: 0.5 / (1 − 0.08 · 2 / (3 · 0.8)).
  expect(inlet.stateAt(0.6).u / 340).toBeCloseTo(-0.5357142857, 9);
  for (const edge of [0.28, 0.92]) expect(inlet.breaks.some((y) => Math.abs(y - edge) < 1e-12)).toBe(true);
});

test.each([
  ["sheared", { profile: { type: "cosine-layer", thickness: 0.1 } }, 1e-6],
  ["potential", {}, 2e-3],
])("a %s flow round a spinner carries the same mass through every section", (_, flow, tolerance) => {
  const setting = settingFor({ geometry: intake, flow: { mach: 0.4, ...flow } }, 4);
  // For a flow that is free of divergence and tangent to the walls, ∫ ρU·∇x^n dV is a sum over the ends alone.
  const moments = [0, 0];
  lagrangeSpace(setting.mesh, 4, { region: GAS }).interior.forEach((patch) => {
    const { u, density } = setting.flow.at(patch);
    patch.weights.forEach((weight, q) => {
      const flux = weight * setting.measure(patch.y[q]) * density[q] * u[q];
      moments[0] += flux;
      moments[1] += 3 * patch.x[q] ** 2 * flux;
    });
  });
  const [from, to] = setting.ends.map(({ x }) => x);
  expect(Math.abs(moments[1] / (to ** 3 - from ** 3) / (moments[0] / (to - from)) - 1)).toBeLessThan(tolerance);
  const [x, step] = [0.3, 1e-4];
  const height = (at: number): number => 1 - 0.1 * (3 - (2 * at) / 0.6) * (at / 0.6) ** 2;
  const { u, v } = flowAt(setting, [x, height(x) - 1e-6]);
  expect(v[0] / u[0]).toBeCloseTo((height(x + step) - height(x - step)) / (2 * step), 2);
});

test("the flow past a cylinder has the speed of Rayleigh and Janzen's series", () => {
  const geometry = { symmetry: "plane", box: { from: [-5, -5], to: [5, 5] }, body: { shape: "circle", radius: 1 } };
  const setting = settingFor({ geometry, flow: { mach: 0.2 }, frequency: 10 });
  // 2 + 7M²/6 + 2.578M⁴ at the shoulder, for a ratio of specific heats of 1.4.
  expect(flowAt(setting, [0, 1]).u[0] / 68 / 2.0508).toBeCloseTo(1, 2);
});

test("the pressure of a potential flow meets Euler's equation", () => {
  const setting = settingFor({ geometry: intake, flow: { mach: 0.4 }, frequency: 300 }, 4);
  const [x, y, step] = [1.5, 0.7, 1e-3];
  const here = flowAt(setting, [x, y]);
  const square = (at: number): number => {
    const { u, v } = flowAt(setting, [at, y]);
    return u[0] ** 2 + v[0] ** 2;
  };
  const expected = (-here.density[0] * (square(x + step) - square(x - step))) / (4 * step);
  expect((here.pressure?.x[0] ?? 0) / expected).toBeCloseTo(1, 2);
});

test("a swirl is held by its pressure, and a hot core has its temperature", () => {
  const swirling = flowAt(settingFor({ geometry: annulus, flow: { mach: 0, swirl: { vortex: 10 } } }), [1, 0.5]);
  // Bernoulli's equation for a free vortex, whose speed is 20 m/s here and 10 m/s at the wall.
  expect(swirling.soundSpeed[0] ** 2).toBeCloseTo(340 ** 2 - 0.2 * (400 - 100), 6);
  expect(swirling.pressure?.y[0]).toBeCloseTo((swirling.density[0] * 400) / 0.5, 6);

  const flow = { mach: 0.5, profile: { type: "polynomial", exponent: 6 }, coreTemperature: 600 };
  const [{ stateAt }] = settingFor({ geometry: annulus, flow, gas: { temperature: 300 } }).ends;
  expect(stateAt(1).density / stateAt(0.6).density).toBeCloseTo(2, 12);
  expect(stateAt(0.6).u / stateAt(0.6).soundSpeed).toBeCloseTo(0.5, 12);
});
