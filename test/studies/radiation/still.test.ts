import { expect, test } from "vitest";
import { seededRandom } from "../../../src/design/random";
import { abs, type Complex, exp, multiply, scale, subtract } from "../../../src/numerics/complex";
import { entry } from "../../../src/numerics/matrix";
import { NumericalError } from "../../../src/numerics/numerical-error";
import { symmetricEigen } from "../../../src/numerics/real-dense";
import { besselJ } from "../../../src/numerics/special/bessel";
import { realBesselJ } from "../../../src/numerics/special/real-bessel";
import type { EndSolution } from "../../../src/studies/radiation/end";
import { solveStillEnd } from "../../../src/studies/radiation/still/solver";
import { powerImbalance } from "../../../src/validation/open-end-radiation";

const solved = (thickness: number, order: number, ka: number, level = 0): EndSolution =>
  solveStillEnd({ model: "multimodal", thickness }, order, ka, level);
const gap = (a: Complex, b: Complex): number => abs(subtract(a, b));
const first = (thickness: number, ka: number): Complex => entry(solved(thickness, 0, ka).reflection, 0, 0);
function endCorrection(thickness: number, ka: number): number {
  const [re, im] = first(thickness, ka);
  return -Math.atan2(-im, -re) / (2 * ka);
}

test("any end is reciprocal and passive, and radiates what leaves the duct", () => {
  const random = seededRandom(7);
  for (let trial = 0; trial < 30; trial++) {
    const thickness = [0, Infinity, 10 ** (4 * random() - 3.5)][trial % 3];
    const order = trial % 2 ? Math.ceil(8 * random() ** 2) : 0;
    const ka = order ? order + Math.cbrt(order) + 8 * random() : 10 ** (4.3 * random() - 3);
    const solution = solved(thickness, order, ka);
    const { modes, reflection } = solution;
    const impedance = solution.impedance!;
    const weighted = (i: number, j: number): Complex =>
      multiply(entry(reflection, i, j), scale(modes[i].outgoing, modes[i].meanSquare));
    for (let i = 0; i < modes.length; i++) {
      for (let j = 0; j < i; j++) {
        expect(gap(entry(impedance, i, j), entry(impedance, j, i))).toBeLessThan(1e-6);
        expect(gap(weighted(i, j), weighted(j, i))).toBeLessThan(1e-6);
      }
    }
    const resistances = symmetricEigen({ ...impedance, values: impedance.data.filter((_, i) => i % 2 === 0) }).values;
    expect(resistances[0]).toBeGreaterThan(-1e-4 * resistances[modes.length - 1]);
    expect(powerImbalance(solution)).toBeLessThan(1e-3);
  }
});

test("power balances at ka = 60", () => {
  expect(powerImbalance(solved(0.1, 25, 60))).toBeLessThan(1e-3);
});

test("the sense of spin changes nothing", () => {
  expect(solved(0.2, -2, 5).reflection).toEqual(solved(0.2, 2, 5).reflection);
});

test("the end correction rises with thickness from the thin pipe's to the flange's", () => {
  const lengths = [0, 1e-3, 0.01, 0.1, 1, 10, 100, Infinity].map((thickness) => endCorrection(thickness, 1e-3));
  expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
  expect(lengths[0]).toBeCloseTo(0.6127, 3);
  expect(lengths[7]).toBeCloseTo(0.8216, 3);
});

test("a thick wall tends to both limits at ka = 1", () => {
  expect(gap(first(2e-6, 1), first(0, 1))).toBeLessThan(1e-4);
  // The echo from the outer edge falls as the inverse of its radius.
  for (const thickness of [10, 30, 90])
    expect(gap(first(thickness, 1), first(Infinity, 1))).toBeLessThan(0.2 / thickness);
});

test("nothing jumps where the layer changes with the frequency", () => {
  for (const ka of [1 / 16, 0.5, 4, 8])
    expect(gap(first(0.2, ka * (1 - 1e-9)), first(0.2, ka * (1 + 1e-9)))).toBeLessThan(2e-4);
});

test("a mode at its cut-on returns whole, and nothing is NaN", () => {
  for (const thickness of [0, 0.3, Infinity]) {
    const solution = solved(thickness, 0, solved(thickness, 0, 1).modes[1].radial);
    expect(gap(entry(solution.reflection, 1, 1), [-1, 0])).toBeLessThan(1e-6);
    expect(solution.impedance!.data.every(Number.isFinite)).toBe(true);
    expect(powerImbalance(solution)).toBeLessThan(1e-3);
  }
});

test("a short plane wave meets the impedance of free space", () => {
  expect(gap(entry(solved(0, 0, 50).impedance!, 0, 0), [1, 0])).toBeLessThan(0.03);
});

test("a thin pipe has Levine and Schwinger's directivity along its axis, in front and behind", () => {
  const [ahead, behind] = solved(0, 0, 2).farField(0, [0, Math.PI]).map(abs);
  expect(ahead).toBeCloseTo(1, 3);
  expect(behind).toBeCloseTo(0.34618, 3);
});

test.each([
  [0.4, 0, 1],
  [0.2, 1, 2.2],
  [Infinity, 2, 3.3],
])("the near field tends to the far field, in phase too: thickness %d, order %d", (thickness, order, ka) => {
  const solution = solved(thickness, order, ka);
  for (const angle of thickness < Infinity ? [0.7, 2.2] : [0.7]) {
    const [near, far] = [40 / ka, 80 / ka].map((distance) => {
      const [re, im] = solution.nearField(0, [distance * Math.cos(angle)], [distance * Math.sin(angle)]).acoustic;
      return scale(multiply([re, im], exp([0, ka * distance])), distance);
    });
    const [expected] = solution.farField(0, [angle]);
    // Extrapolated in the inverse of the distance.
    expect(gap(subtract(scale(far, 2), near), expected)).toBeLessThan(0.01 * abs(expected));
  }
});

test("the wall and the back of a flange hold no sound", () => {
  const solid = (thickness: number): boolean[] =>
    [...solved(thickness, 0, 1).nearField(0, [-1, 1], [0.5, 1.1, 2]).acoustic]
      .filter((_, i) => i % 2 === 0)
      .map(Number.isNaN);
  expect(solid(0.2)).toEqual([false, false, true, false, false, false]);
  expect(solid(Infinity)).toEqual([false, false, true, false, true, false]);
  expect(solved(Infinity, 0, 1).farField(0, [2]).map(abs)).toEqual([0]);
});

test("what is out of range is refused, with the cure", () => {
  expect(() => solved(0, 0, 1e-6)).toThrow(NumericalError);
  expect(() => solved(0, 0, 500)).toThrow("Lower the frequency");
  expect(() => solved(1000, 0, 1)).toThrow("Make it a flange");
  expect(() => solved(0, 0, 1).nearField(0, [0], [1000])).toThrow("Narrow its window");
});

test("the real Bessel function matches the complex one", () => {
  for (const order of [0, 1, 2, 17, 101]) {
    for (const x of [1e-9, 0.03, 1, 7.3, 55, 399]) {
      expect(Math.abs(realBesselJ(order, x) - besselJ(order, [x, 0])[0])).toBeLessThan(1e-12);
    }
  }
});
