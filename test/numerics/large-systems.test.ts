import { describe, expect, test } from "vitest";
import { factorInPlace } from "../../src/numerics/dense-lu";
import { denseMap, gmres } from "../../src/numerics/gmres";
import { addToEntry, type Matrix, setEntry, zeros } from "../../src/numerics/matrix";
import { NumericalError } from "../../src/numerics/numerical-error";
import { runAcross, runHere, runTask } from "../../src/numerics/work";
import { diagonal, distance, fourier, matrixOf, plainProduct, randomMatrix, randomValues } from "./matrices";

const factorDense = (a: Matrix) => runHere(factorInPlace({ ...a, data: a.data.slice() }));

describe("the reusable LU", () => {
  test.each([1, 5, 256, 257, 531])("recovers known solutions of %i unknowns, again and again", (n) => {
    const a = randomMatrix(n, n, n);
    const solve = factorDense(a);
    for (const x of [randomMatrix(n, 3, 1), randomMatrix(n, 1, 2)]) {
      expect(distance(solve(plainProduct(a, x)).data, x.data)).toBeLessThan(1e-9);
    }
  });

  test("inverts the Fourier matrix to its conjugate", () => {
    const a = fourier(300);
    const inverse = factorDense(a)(diagonal(Array.from({ length: 300 }, () => [1, 0])));
    const conjugate = a.data.map((value, i) => (i % 2 ? -value : value));
    expect(distance(inverse.data, conjugate)).toBeLessThan(1e-11);
  });

  test("refuses a singular matrix, and one that is not finite", () => {
    const a = randomMatrix(300, 300, 3);
    a.data.fill(0, 2 * 300 * 280, 2 * 300 * 281);
    expect(() => factorDense(a)).toThrow("singular");
    setEntry(a, 2, 290, [NaN, 0]);
    expect(() => factorDense(a)).toThrow("not finite");
  });

  test("gives the same bits when workers share its updates, in whatever order they answer", async () => {
    const [a, x] = [randomMatrix(600, 600, 4), randomMatrix(600, 1, 5)];
    const factoring = () => factorInPlace({ ...a, data: a.data.slice() }, { leastShared: 0, sharedPanel: 100 });
    let jobs = 0;
    const runners = [3, 0].map((delay) => async (task: string, input: unknown) => {
      jobs++;
      const output = runTask(task, structuredClone(input));
      await new Promise((resolve) => setTimeout(resolve, delay));
      return output;
    });
    const shared = (await runAcross(factoring(), runners))(plainProduct(a, x));
    expect(jobs).toBeGreaterThan(3);
    expect(distance(shared.data, x.data)).toBeLessThan(1e-9);
    expect(distance(shared.data, runHere(factoring())(plainProduct(a, x)).data)).toBe(0);
  });
});

describe("GMRES", () => {
  function shifted(n: number): Matrix {
    const a = randomMatrix(n, n, 6);
    for (let i = 0; i < n; i++) addToEntry(a, i, i, [Math.sqrt(n), Math.sqrt(n)]);
    return a;
  }

  test("multiplies as plain loops do", () => {
    const [a, x] = [randomMatrix(333, 201, 1), randomMatrix(201, 1, 2)];
    expect(distance(denseMap(a)(x.data), plainProduct(a, x).data)).toBeLessThan(1e-12);
  });

  test.each([300, 4])("recovers a known solution, restarting after %i steps", (restart) => {
    const [a, x] = [shifted(120), randomMatrix(120, 1, 7)];
    const result = runHere(gmres(denseMap(a), plainProduct(a, x).data, { tolerance: 1e-11, restart }));
    expect(result.isConverged).toBe(true);
    expect(distance(result.x, x.data)).toBeLessThan(1e-9);
  });

  test("takes a step for each distinct eigenvalue, and one with an exact preconditioner", () => {
    const a = diagonal(Array.from({ length: 60 }, (_, i) => [1 + (i % 4), (i % 4) ** 2]));
    const [rhs, solve] = [randomValues(120, 8), factorDense(a)];
    expect(runHere(gmres(denseMap(a), rhs)).steps).toBe(4);
    const precondition = (data: Float64Array) => solve({ rows: 60, cols: 1, data }).data;
    expect(runHere(gmres(denseMap(a), rhs, { precondition })).steps).toBe(1);
  });

  test("says when it stalls, as it must on a cyclic shift", () => {
    const shift = matrixOf(30, 30, (i, j) => [i === (j + 1) % 30 ? 1 : 0, 0]);
    const rhs = new Float64Array(60).fill(1, 0, 1);
    expect(runHere(gmres(denseMap(shift), rhs, { restart: 10 }))).toMatchObject({ isConverged: false, residual: 1 });
    expect(runHere(gmres(denseMap(shift), rhs))).toMatchObject({ isConverged: true, steps: 30 });
  });

  test("never answers with NaN", () => {
    const nothing = denseMap(zeros(3, 3));
    expect(runHere(gmres(nothing, new Float64Array(6)))).toMatchObject({ isConverged: true, residual: 0 });
    expect(runHere(gmres(nothing, randomValues(6, 1)))).toMatchObject({ isConverged: false, x: new Float64Array(6) });
    expect(() => runHere(gmres((x) => x.map(() => NaN), randomValues(6, 1)))).toThrow(NumericalError);
  });
});
