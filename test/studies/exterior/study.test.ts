import { expect, test } from "vitest";
import { tableOf } from "../../../src/cli/tables";
import { surfaceAsVtk } from "../../../src/cli/vtk";
import { listCurves, sizeOf } from "../../../src/design/kinds";
import { runTask } from "../../../src/numerics/work";
import { deviation } from "../../../src/studies/deviation";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { findProblems } from "../../../src/studies/parse";
import { formatPath } from "../../../src/studies/problems";
import { exteriorCost, exteriorSteps, solve, solveExteriorField } from "../../../src/studies/solve";
import { bodyAt, hertzOf, relativeGap, RHO_C } from "../../../src/validation/exterior-study";

const SPHERE = bodyAt(1, {
  body: { shape: "sphere", radius: 1 },
  patches: [{ velocity: { type: "normal", amplitude: [1, 0] } }],
  microphones: [[20, 0, 0]],
  solver: { elementSize: 0.8 },
  accuracy: 0.05,
});

test("a curve of 150 frequencies takes a few solves, and serves designs and measurements", () => {
  const study = { ...SPHERE, frequencies: { from: 1, to: 150, step: 1 } };
  const partial: boolean[] = [];
  const work = exteriorSteps(study, ({ result }) => partial.push("curve" in result));
  let [step, solves] = [work.next(), 0];
  for (; !step.done; step = work.next()) {
    const batch = step.value;
    if (!("task" in batch)) continue;
    if (batch.task === "exterior-frequency") solves += batch.count;
    for (let i = batch.count - 1; i >= 0; i--) batch.accept(runTask(batch.task, structuredClone(batch.input(i))), i);
  }
  const { result } = step.value;
  const { frequencies, power, microphones } = result.curve!;
  expect(partial).toEqual([false]);
  expect(solves).toBeGreaterThan(3);
  expect(solves).toBeLessThan(16);
  const levels = frequencies.map((frequency, i) => {
    const k = frequency / hertzOf(1);
    const [size, phase] = [(RHO_C * k) / Math.hypot(1, k) / 20, Math.atan2(1, k) - 19 * k];
    expect(power[i].radiated / ((2 * Math.PI * RHO_C * k * k) / (1 + k * k))).toBeCloseTo(1, 1);
    expect(relativeGap(microphones[0][i], [size * Math.cos(phase), size * Math.sin(phase)])).toBeLessThan(0.025);
    return 20 * Math.log10(size / Math.SQRT2 / 2e-5);
  });
  expect(deviation({ name: "", quantity: "level", frequencies, values: levels }, result)!.largest).toBeLessThan(0.2);
  const curves = listCurves(study);
  expect(curves.map(({ name }) => name).slice(0, 3)).toEqual(["power_level_db", "radiated_w", "microphone_1_db"]);
  expect(curves[0].values(result)[99]).toBeCloseTo(120 + 10 * Math.log10(power[99].radiated));
  expect(sizeOf(study).length).toBeCloseTo(2);
});

test.each<[string, Partial<ExteriorStudy>]>([
  ["microphone-in-body", { microphones: [[0.2, 0, 0]] }],
  ["source-in-body", { sources: [{ type: "point", position: [0.2, 0, 0] }] }],
  ["inner-source-in-fluid", { patches: [{ velocity: { type: "inner-source", position: [3, 0, 0] } }] }],
  ["directivity-in-body", { directivity: { distance: 0.5 } }],
  ["patch-empty", { patches: [...SPHERE.patches!, { within: { from: [2, 2, 2], to: [3, 3, 3] } }] }],
  ["patch-ragged", { patches: [...SPHERE.patches!, { within: { from: [-2, -2, 0.93], to: [2, 2, 2] } }] }],
  ["source-on-surface", { sources: [{ type: "point", position: [1, 0, 0] }] }],
  ["no-source", { patches: [] }],
  ["wall-active", { patches: [{ ...SPHERE.patches![0], impedance: [-5, 0] }] }],
  [
    "coarse-mesh,unconverged",
    { frequency: 300, sources: [{ type: "plane", direction: [1, 0, 0], amplitude: [1e4, 0] }] },
  ],
])("it warns of %s", (codes, change) => {
  const result = solve({ ...SPHERE, ...change });
  expect(result.warnings.map(({ code }) => code).join()).toBe(codes);
  expect(result.converged).toBe(!codes.includes("unconverged"));
  expect([...result.surface.pressure, ...result.surface.error!].every(Number.isFinite)).toBe(true);
  if (codes === "source-in-body") expect(result.microphones).toEqual(solve(SPHERE).microphones);
});

const DISC = { shape: "disc", radius: 1 } as const;

test.each<[string, Partial<ExteriorStudy>]>([
  ["patches[0].on", { patches: [{ on: "lid" }] }],
  ["patches[0].wellDepth", { patches: [{ impedance: [1, 0], wellDepth: 0.1 }] }],
  ["patches[0].wellDepth", { body: DISC, patches: [{ wellDepth: 0.1 }] }],
  ["side", { body: DISC, side: "inside" }],
  ["sources[0].direction", { sources: [{ type: "plane", direction: [0, 0, 0] }] }],
  ["sources[0]", { side: "inside", sources: [{ type: "plane", direction: [1, 0, 0] }] }],
  ["mirror.at", { mirror: { axis: "z", at: -0.5 } }],
  ["sources[0].position", { mirror: { axis: "z", at: -2 }, sources: [{ type: "point", position: [0, 0, -3] }] }],
  ["microphones[0]", { sources: [{ type: "point", position: [20, 0, 0] }] }],
])("it refuses a bad %s", (path, change) => {
  expect(findProblems({ ...SPHERE, ...change }).map((problem) => formatPath(problem.path))).toEqual([path]);
});

test("the cost is known first, and what cannot fit is refused", () => {
  expect(exteriorCost(SPHERE).unknowns).toBe(solve(SPHERE).refinements[0].unknowns);
  const huge = { ...SPHERE, solver: undefined, frequency: 1e5 };
  expect(exteriorCost(huge).bytes).toBeGreaterThan(1e11);
  expect(() => solve(huge)).toThrow(/^frequency: This needs about .* Lower the frequency/);
});

test("a plane's field is 0 in the body, and bad points are refused", () => {
  const { onPlane, at } = solveExteriorField(SPHERE);
  const { total, solid } = onPlane({ origin: [-2, 0, 0], across: [4, 0, 0], up: [0, 2, 0], columns: 3, rows: 2 });
  expect([...solid]).toEqual([0, 1, 0, 0, 0, 0]);
  expect([total[2], total[3]]).toEqual([0, 0]);
  expect(Math.hypot(total[8], total[9]) / (RHO_C / Math.SQRT2 / 2)).toBeCloseTo(1, 1);
  expect(() => at([[0, NaN, 0]])).toThrow("points[0]");
});

test.each([
  [
    undefined,
    "frequency_hz,power_level_db,radiated_w,absorbed_w,input_w,microphone_1_db,microphone_1_re,microphone_1_im,relative_error",
  ],
  ["directivity", "angle_deg,level_db,pressure_re,pressure_im"],
  ["surface", "x_m,y_m,z_m,pressure_re,pressure_im,relative_error"],
  ["refinements", "elements,unknowns,relative_error,order"],
  ["cost", "unknowns,per_wavelength,solves,bytes,seconds"],
])("the table %s has its columns", (name, header) => {
  const { columns } = tableOf(SPHERE, name, {});
  expect(columns.map((column) => column.name).join()).toBe(header);
});

test("the surface goes out as VTK", async () => {
  expect((await surfaceAsVtk(SPHERE, 30, 1)).text).toMatch(
    /SCALARS pressure_abs[^]*SCALARS relative_error[^]*SCALARS patch/,
  );
});

test("a cap that no mesh line follows still moves its own volume", () => {
  const cap = { ...SPHERE.patches![0], within: { from: [-2, -2, 0.95], to: [2, 2, 2] } };
  const { microphones, warnings } = solve({
    ...SPHERE,
    frequency: 1,
    patches: [cap],
    solver: undefined,
    accuracy: 0.1,
  } as ExteriorStudy);
  // ωρ times the cap's area, 2π × 0.05, over 4πr.
  expect(Math.hypot(...microphones[0]) / ((2 * Math.PI * 1.21 * 0.025) / 20)).toBeCloseTo(1, 1);
  expect(warnings).toEqual([]);
});
