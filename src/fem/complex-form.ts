// Forms between two fields whose coefficients are complex and polynomial in the frequency.
import type { Complex } from "../numerics/complex";
import { innerProducts } from "../numerics/real-dense";
import { addScaled } from "../numerics/real-matrix";
import type { Contribution } from "./blocks";

/** Values at a patch's points. */
export type Factor = readonly Complex[];

/** Shape functions or their derivatives, as a patch stores them, times a factor (1 if absent) and ω to a power. */
export type Monomial = readonly [shapes: Float64Array, factor?: Factor, power?: number];

/** ∫ weight · test · trial, where the weight includes the quadrature's. Nothing is conjugated. */
export type ComplexTerm = readonly [weight: Factor, test: readonly Monomial[], trial: readonly Monomial[]];

export type LocalMatrix = Omit<Contribution, "block">;

interface Gathered {
  test: Float64Array;
  trial: Float64Array;
  power: number;
  parts: [re: Float64Array, im: Float64Array];
}

function gather(terms: readonly ComplexTerm[]): Gathered[] {
  const found: Gathered[] = [];
  for (const [weight, tests, trials] of terms) {
    for (const [test, left, leftPower = 0] of tests) {
      for (const [trial, right, rightPower = 0] of trials) {
        const power = leftPower + rightPower;
        let same = found.find((other) => other.test === test && other.trial === trial && other.power === power);
        const count = weight.length;
        if (!same)
          found.push((same = { test, trial, power, parts: [new Float64Array(count), new Float64Array(count)] }));
        const [re, im] = same.parts;
        for (let q = 0; q < count; q++) {
          const w = weight[q];
          const a = left ? w[0] * left[q][0] - w[1] * left[q][1] : w[0];
          const b = left ? w[0] * left[q][1] + w[1] * left[q][0] : w[1];
          re[q] += right ? a * right[q][0] - b * right[q][1] : a;
          im[q] += right ? a * right[q][1] + b * right[q][0] : b;
        }
      }
    }
  }
  return found;
}

let scratch = new Float64Array(0);

function weightedProducts(test: Float64Array, weights: Float64Array, trial: Float64Array): Float64Array {
  const rows = weights.length;
  if (scratch.length < test.length) scratch = new Float64Array(test.length);
  const values = scratch.subarray(0, test.length);
  for (let at = 0; at < test.length;) for (let q = 0; q < rows; q++, at++) values[at] = weights[q] * test[at];
  const tests = { rows, cols: test.length / rows, values };
  return innerProducts({ rows, cols: trial.length / rows, values: trial }, tests).values;
}

/** The real matrices of a form on one patch, a row for each test function. Those that vanish are left out. */
export function localMatrices(terms: readonly ComplexTerm[]): LocalMatrix[] {
  const matrices: LocalMatrix[] = [];
  for (const { test, trial, power, parts } of gather(terms)) {
    parts.forEach((weights, part) => {
      if (weights.every((weight) => weight === 0)) return;
      const values = weightedProducts(test, weights, trial);
      const isImaginary = part === 1;
      const same = matrices.find((other) => other.power === power && other.isImaginary === isImaginary);
      if (same) addScaled(same.values, 1, values);
      else matrices.push({ values, power, isImaginary });
    });
  }
  return matrices;
}
