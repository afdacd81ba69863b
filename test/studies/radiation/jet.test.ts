import { expect, test } from "vitest";
import { abs, add, type Complex, divide, exp, multiply, scale, subtract } from "../../../src/numerics/complex";
import { entry } from "../../../src/numerics/matrix";
import { NumericalError } from "../../../src/numerics/numerical-error";
import type { EndField, JetEnd, Stream } from "../../../src/studies/radiation/end";
import { endModes } from "../../../src/studies/radiation/end-modes";
import { solveJetEnd } from "../../../src/studies/radiation/jet/solver";

const stream = (mach: number, soundSpeed = 1): Stream => ({
  velocity: mach * soundSpeed,
  soundSpeed,
  density: soundSpeed ** -2,
});
const jet = (pipe: Stream, rest: Partial<JetEnd> = {}): JetEnd => ({
  model: "wiener-hopf",
  outerMach: 0,
  kutta: true,
  pipe,
  ...rest,
});
const NOZZLE = jet(stream(0.4), { outerMach: 0.1, core: { ...stream(0.45, 1.6), radius: 0.6 } });

const gap = (a: Complex, b: Complex): number => abs(subtract(a, b));
const largestGap = (a: Float64Array, b: Float64Array): number =>
  Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const total = ({ acoustic, instability }: EndField, i: number): Complex =>
  add([acoustic[2 * i], acoustic[2 * i + 1]], instability ? [instability[2 * i], instability[2 * i + 1]] : [0, 0]);

test("the modes of a disc and of an annulus have the tabulated wavenumbers", () => {
  const modes = endModes(jet(stream(0), { core: { ...stream(0), radius: 0.5 } }), 1, 1);
  // SciPy: the zeros of J′(μ)Y′(μ/2) − Y′(μ)J′(μ/2), and twice those of J′.
  const exact = [1.354672, 6.564942, 12.706422, 3.682368, 10.662886, 17.072633];
  modes.forEach(({ radial }, i) => expect(radial).toBeCloseTo(exact[i], 5));
});

test.each([0.3, 0.85])("a uniform flow at Mach %f returns what still air does at ka/√(1 − M²)", (mach) => {
  const nozzle = (speed: number): JetEnd =>
    jet(stream(speed), { outerMach: speed, core: { ...stream(speed), radius: 0.5 } });
  const still = solveJetEnd(nozzle(0), 1, 5, 1);
  const moving = solveJetEnd(nozzle(mach), 1, 5 * Math.sqrt(1 - mach * mach), 1);
  expect(largestGap(moving.reflection.data, still.reflection.data)).toBeLessThan(1e-4);
  expect(moving.sheetWaves()).toEqual([]);
});

test("scattering is reciprocal among three gases at rest, and the same for either sign of m", () => {
  const end = jet(stream(0, 1.2), { core: { ...stream(0, 1.5), radius: 0.6 } });
  const { modes, reflection } = solveJetEnd(end, 1, 11, 1);
  const open = modes.flatMap(({ outgoingPower }, i) => (outgoingPower > 0 ? [i] : []));
  expect(open).toHaveLength(3);
  const weighted = (i: number, j: number): Complex => scale(entry(reflection, i, j), modes[i].outgoingPower);
  for (const i of open) for (const j of open) expect(gap(weighted(i, j), weighted(j, i))).toBeLessThan(1e-4);
  expect(solveJetEnd(end, -1, 11, 1).reflection).toEqual(reflection);
});

test.each([
  ["a fast jet, whose outgoing and returning waves interleave", jet(stream(0.9)), 0, 6],
  ["a fast hot core", jet(stream(0.2), { core: { ...stream(0.85, 1.5), radius: 0.5 } }), 1, 5],
  ["an annular jet, whose two sheets are alike", jet(stream(0.4), { core: { ...stream(0), radius: 0.3 } }), 0, 2],
])("two contours agree for %s", (_, end, order, ka) => {
  const [coarse, fine] = [0, 1].map((level) => solveJetEnd(end, order, ka, level));
  expect(largestGap(coarse.reflection.data, fine.reflection.data)).toBeLessThan(2e-3);
});

test("a creeping jet radiates as still air does", () => {
  const [creeping, still] = [1e-6, 0].map((mach) => solveJetEnd(jet(stream(mach)), 0, 1, 1));
  expect(largestGap(creeping.reflection.data, still.reflection.data)).toBeLessThan(1e-4);
});

test("without the Kutta condition a slow jet returns all the energy of a long wave, and grows no instability", () => {
  const solution = solveJetEnd(jet(stream(0.2), { kutta: false }), 0, 0.005, 1);
  // Cargill (1982): |R| = (1 + M)/(1 − M).
  expect(abs(entry(solution.reflection, 0, 0))).toBeCloseTo(1.2 / 0.8, 2);
  expect(solution.nearField(0, [1], [0.5]).instability).toBeUndefined();
});

test("the far field of a spinning mode vanishes on the axis", () => {
  const [axis, near, side] = solveJetEnd(jet(stream(0.3)), 2, 5, 0).farField(0, [0, 1e-3, 1]);
  expect(abs(axis)).toBe(0);
  expect(abs(near)).toBeLessThan(1e-4 * abs(side));
});

test.each([true, false])("with Kutta %s the pressure is continuous across the sheets and the mouth", (kutta) => {
  const solution = solveJetEnd({ ...NOZZLE, kutta }, 0, 3, 1);
  const sheets = solution.nearField(0, [1], [0.6 - 1e-7, 0.6 + 1e-7, 1 - 1e-7, 1 + 1e-7]);
  for (const i of [0, 2])
    expect(gap(total(sheets, i), total(sheets, i + 1))).toBeLessThan(1e-3 * abs(total(sheets, i)));
  const mouth = solution.nearField(0, [-1e-6, 1e-6, 1.5 - 1e-6, 1.5 + 1e-6], [0.8]);
  for (const i of [0, 2]) expect(gap(total(mouth, i), total(mouth, i + 1))).toBeLessThan(1e-3 * abs(total(mouth, i)));
});

test("the near field becomes the returning modes in the pipes, and the far field outside", () => {
  const solution = solveJetEnd(NOZZLE, 0, 3, 1);
  const { modes, reflection } = solution;
  const core = modes.findIndex(({ duct }) => duct === "core");
  const travel = ([kx]: Complex): Complex => exp([0, 4 * kx]);
  const inside = solution.nearField(core, [-4], [0.3, 0.8]);
  const returned = (row: number): Complex => multiply(entry(reflection, row, core), travel(modes[row].returning));
  expect(gap(total(inside, 0), add(travel(modes[core].outgoing), returned(core)))).toBeLessThan(1e-3);
  expect(gap(total(inside, 1), returned(0))).toBeLessThan(1e-3);
  const [distance, mach] = [150, NOZZLE.outerMach];
  for (const angle of [1.2, 2.2]) {
    const [x, r] = [distance * Math.cos(angle), distance * Math.sin(angle)];
    const phase = (3 * (Math.hypot(x, r * Math.sqrt(1 - mach * mach)) - mach * x)) / (1 - mach * mach);
    const { acoustic } = solution.nearField(core, [x], [r]);
    const near = multiply([acoustic[0], acoustic[1]], scale(exp([0, phase]), distance));
    expect(gap(divide(near, solution.farField(core, [angle])[0]), [1, 0])).toBeLessThan(0.02);
  }
});

test("each instability wave belongs to its lip, and travels at a speed between those of its streams", () => {
  const waves = solveJetEnd(jet(stream(0.1), { core: { ...stream(0.3), radius: 0.5 } }), 4, 10, 0).sheetWaves();
  expect(waves.map(({ lip }) => lip)).toEqual(["pipe", "core"]);
  waves.forEach(({ wavenumber }, i) => expect(divide([10, 0], wavenumber)[0]).toBeCloseTo([0.05, 0.2][i], 2));
});

test("it says why there is no answer at cut-on and for a supersonic jet", () => {
  const cutOn = endModes(jet(stream(0)), 0, 1)[1].radial * Math.sqrt(1 - 0.09);
  expect(() => solveJetEnd(jet(stream(0.3)), 0, cutOn, 0)).toThrow(/exactly at cut-on/);
  expect(abs(entry(solveJetEnd(jet(stream(0.3)), 0, cutOn * (1 + 1e-8), 0).reflection, 0, 0))).toBeLessThan(1);
  expect(() => solveJetEnd(jet(stream(1.2)), 0, 1, 0)).toThrow(NumericalError);
});
