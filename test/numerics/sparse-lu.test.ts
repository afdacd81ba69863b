import { expect, test } from "vitest";
import { type Complex, multiply } from "../../src/numerics/complex";
import { planFronts } from "../../src/numerics/frontal-plan";
import { type Matrix, addToEntry, entry, zeros } from "../../src/numerics/matrix";
import { NumericalError } from "../../src/numerics/numerical-error";
import { SparseBuilder, type SparseMatrix } from "../../src/numerics/sparse";
import { factorComplex } from "../../src/numerics/sparse-lu";
import { distance, randomMatrix, randomValues } from "./matrices";

/** The pattern of square elements of the given order on a square. */
function meshPattern(cells: number, order: number): SparseMatrix {
  const side = cells * order + 1;
  const builder = new SparseBuilder(side ** 2, side ** 2);
  for (let cell = 0; cell < cells ** 2; cell++) {
    const corner = order * ((cell % cells) + side * Math.floor(cell / cells));
    const nodes = Array.from(
      { length: (order + 1) ** 2 },
      (_, k) => corner + (k % (order + 1)) + side * Math.floor(k / (order + 1)),
    );
    for (const i of nodes) for (const j of nodes) builder.add(i, j, i === j ? nodes.length - 1 : -1);
  }
  return builder.build();
}

function valuesOf(
  pattern: SparseMatrix,
  value: (i: number, j: number, random: Complex, k: number) => Complex,
): Float64Array {
  const values = randomValues(2 * pattern.columns.length, pattern.rows);
  for (let i = 0; i < pattern.rows; i++) {
    for (let k = pattern.rowStarts[i]; k < pattern.rowStarts[i + 1]; k++) {
      values.set(value(i, pattern.columns[k], [values[2 * k], values[2 * k + 1]], k), 2 * k);
    }
  }
  return values;
}

function errorOfSolving(pattern: SparseMatrix, values: Float64Array, count: number): number {
  const x = randomMatrix(pattern.rows, count, 5);
  const b: Matrix = zeros(x.rows, count);
  valuesOf(pattern, (i, j, random, k) => {
    for (let c = 0; c < count; c++) addToEntry(b, i, c, multiply([values[2 * k], values[2 * k + 1]], entry(x, j, c)));
    return random;
  });
  return distance(factorComplex(pattern, values)(b).data, x.data);
}

test.each([
  [1, 1, 1],
  [30, 1, 2],
  [12, 2, 19],
  [6, 5, 3],
])("solves an unsymmetric, indefinite system on %i² cells of order %i", (cells, order, count) => {
  const pattern = meshPattern(cells, order);
  expect(
    errorOfSolving(
      pattern,
      valuesOf(pattern, (_i, _j, random) => random),
      count,
    ),
  ).toBeLessThan(1e-9);
});

test("solves a saddle-point system, whose zero block gives no pivots", () => {
  const pattern = meshPattern(14, 2);
  const values = valuesOf(pattern, (i, j, random) => (i % 3 === 0 && j % 3 === 0 ? [0, 0] : random));
  expect(errorOfSolving(pattern, values, 2)).toBeLessThan(1e-9);
});

test("solves with the transpose from the same factors, even where pivots were put off", () => {
  const pattern = meshPattern(8, 3);
  const values = valuesOf(pattern, (i, j, random) =>
    i % 3 === 0 && j % 3 === 0 ? [0, 0] : multiply(random, [1 + (i % 5), 0]),
  );
  const x = randomMatrix(pattern.rows, 3, 5);
  const b = zeros(x.rows, x.cols);
  valuesOf(pattern, (i, j, random, k) => {
    for (let c = 0; c < x.cols; c++) addToEntry(b, j, c, multiply([values[2 * k], values[2 * k + 1]], entry(x, i, c)));
    return random;
  });
  expect(distance(factorComplex(pattern, values)(b, "transposed").data, x.data)).toBeLessThan(1e-9);
});

test("solves with rows of very different sizes", () => {
  const pattern = meshPattern(10, 2);
  const values = valuesOf(pattern, (i, _j, random) => multiply(random, [10 ** (3 * (i % 5)), 0]));
  expect(errorOfSolving(pattern, values, 1)).toBeLessThan(1e-8);
});

test("solves random patterns that have no diagonal and fall into pieces", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const n = 6 * seed;
    const builder = new SparseBuilder(n, n);
    const link = (i: number, j: number): void => {
      builder.add(i, j, 1);
      builder.add(j, i, 1);
    };
    for (let i = 0; i < n; i += 2) link(i, i + 1);
    const ends = randomValues(2 * seed * (seed % 9), seed).map((value) => Math.floor(Math.abs(value) * n));
    for (let k = 0; k < ends.length; k += 2) link(ends[k], ends[k + 1]);
    const pattern = builder.build();
    expect(
      errorOfSolving(
        pattern,
        valuesOf(pattern, (_i, _j, random) => random),
        3,
      ),
    ).toBeLessThan(1e-8);
  }
});

test("a factorisation outlives later ones", () => {
  const pattern = meshPattern(4, 2);
  const solve = factorComplex(
    pattern,
    valuesOf(pattern, (_i, _j, random) => random),
  );
  const b = randomMatrix(pattern.rows, 1, 1);
  const before = solve(b);
  for (let round = 0; round < 3; round++) {
    factorComplex(
      pattern,
      valuesOf(pattern, (i, j) => [i === j ? 1 : 0, 0]),
    );
    expect(solve(b)).toEqual(before);
  }
});

test("the ordering fills far less than a band", () => {
  const pattern = meshPattern(40, 3);
  expect(planFronts(pattern).space).toBeLessThan((pattern.rows * 2 * 3 * 121) / 6);
});

test("refuses singular matrices, values that are not finite and unsymmetric patterns", () => {
  const pattern = meshPattern(8, 2);
  const b = randomMatrix(pattern.rows, 1, 1);
  const laplacian = valuesOf(pattern, (_i, _j, _random, k) => [pattern.values[k], 0]);
  b.data.fill(1);
  expect(() => factorComplex(pattern, laplacian)(b)).toThrow(NumericalError);
  expect(() =>
    factorComplex(
      pattern,
      valuesOf(pattern, (i, _j, random) => (i === 7 ? [0, 0] : random)),
    ),
  ).toThrow(NumericalError);
  expect(() => factorComplex(pattern, laplacian.with(3, NaN))).toThrow(NumericalError);
  const builder = new SparseBuilder(2, 2);
  builder.add(0, 1, 1);
  expect(() => factorComplex(builder.build(), new Float64Array(2))).toThrow(RangeError);
});
