import { describe, expect, test } from "vitest";
import { partitionOf, sizeOf, type Span } from "../../src/bem/compressed/clusters";
import { sampledResidual } from "../../src/bem/compressed/check";
import { FAR } from "../../src/bem/compressed/far";
import { onWholeSurface } from "../../src/bem/compressed/whole-surface";
import { onSurface } from "../../src/bem/field";
import { operatorOf } from "../../src/bem/blocks";
import type { BoundarySpace, Combination } from "../../src/bem/contract";
import { inverseMass } from "../../src/bem/preconditioner";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../../src/bem/shapes";
import { boundarySpace, elementData, massMatrix, tested, toElements } from "../../src/bem/space";
import { solveSystem, systemCost } from "../../src/bem/system";
import { exp, multiply, scale } from "../../src/numerics/complex";
import { product } from "../../src/numerics/dense";
import { addToEntry, transpose, zeros } from "../../src/numerics/matrix";
import { runAcross, runHere, runTask } from "../../src/numerics/work";
import { surfaceOf } from "../../src/studies/exterior/body/surface";
import { distance, randomMatrix } from "../numerics/matrices";

const normOf = (x: Float64Array) => Math.sqrt(x.reduce((sum, value) => sum + value * value, 0));
const errorOf = (x: Float64Array, exact: Float64Array) => normOf(x.map((value, i) => value - exact[i])) / normOf(exact);

const burtonMiller = (k: number): Combination => ({
  k: [k, 0],
  identity: [0.5, 0],
  double: [-1, 0],
  hyper: [0, -1 / k],
  flux: { identity: [0, -0.5 / k], single: [1, 0], adjoint: [0, -1 / k] },
});

describe("a long bar that radiates the field of a source inside it", () => {
  // Slender, so that even a few hundred unknowns have blocks of low rank.
  const space = boundarySpace(surfaceOf({ shape: "box", length: 4.5, width: 0.5, height: 0.5 }, 0.3));
  const green = (r: number) => scale(exp([0, -2 * r]), 1 / r);
  const flux = elementData(space, (x, n) => {
    const r = Math.hypot(...x);
    return multiply(green(r), scale([-1 / r, -2], (x[0] * n[0] + x[1] * n[1] + x[2] * n[2]) / r));
  });
  const rhs = zeros(space.size, 1);
  const solving = (algebra) => solveSystem(space, burtonMiller(2), rhs, flux, algebra);
  const [direct, iterative, compressed] = ["direct", "iterative", "compressed"].map((name) => runHere(solving(name)));

  test("each algebra gives that field", () => {
    expect(partitionOf(space).far.length).toBeGreaterThan(2);
    const exact = elementData(space, (x) => green(Math.hypot(...x)));
    // The source is less than an element from the walls.
    expect(errorOf(toElements(space, direct.unknowns).data, exact.data)).toBeLessThan(0.03);
    expect(errorOf(iterative.unknowns.data, direct.unknowns.data)).toBeLessThan(1e-5);
    expect(errorOf(compressed.unknowns.data, direct.unknowns.data)).toBeLessThan(2e-4);
    expect(compressed).toMatchObject({ algebra: "compressed", isConverged: true });
  });

  test("exact rows tell a wrong answer from the right one", () => {
    const residualOf = (factor: number) => {
      const unknowns = { ...rhs, data: direct.unknowns.data.map((value) => factor * value) };
      return sampledResidual(space, burtonMiller(2), unknowns, rhs, flux);
    };
    expect(residualOf(1) / residualOf(0)).toBeLessThan(1e-10);
    expect(residualOf(0.99) / residualOf(0)).toBeCloseTo(0.01, 6);
  });

  test("a pool gives the same bits as one thread", async () => {
    const runners = [5, 0].map((delay) => async (task: string, input: unknown) => {
      const output = structuredClone(runTask(task, structuredClone(input)));
      await new Promise((resolve) => setTimeout(resolve, delay));
      return output;
    });
    const shared = await runAcross(solving("compressed"), runners);
    expect(distance(shared.unknowns.data, compressed.unknowns.data)).toBe(0);
  });

  test("the preconditioner inverts the mass matrix", () => {
    const x = randomMatrix(space.size, 1, 1);
    expect(errorOf(inverseMass(massMatrix(space))(tested(space, toElements(space, x)).data), x.data)).toBeLessThan(
      0.03,
    );
  });
});

test("GMRES needs few steps on a sheet, where W stands alone", () => {
  const space = boundarySpace(surfaceOf({ shape: "plate", width: 3, height: 0.6 }, 0.2), { holdEdges: true });
  const rhs = tested(
    space,
    elementData(space, ([, y]) => exp([0, y])),
  );
  const [direct, iterative] = (["direct", "compressed"] as const).map((algebra) =>
    runHere(solveSystem(space, { k: [3, 0], hyper: [1, 0] }, rhs, undefined, algebra)),
  );
  expect(errorOf(iterative.unknowns.data, direct.unknowns.data)).toBeLessThan(2e-4);
  expect(iterative.steps).toBeLessThan(25);
});

describe("blocks of low rank", () => {
  const box = boundarySpace(surfaceOf({ shape: "box", length: 3, width: 1.5, height: 1 }, 0.16));
  const plate = boundarySpace(surfaceOf({ shape: "plate", width: 3, height: 1 }, 0.15), { holdEdges: true });
  const patchy = Float64Array.from({ length: 2 * box.elements }, (_, i) => (i % 14 < 6 ? 1 + (i % 2) : 0));

  function someBlocks(space: BoundarySpace, combination: Combination) {
    const { order, far } = partitionOf(space);
    const setting = { space, combination, order, data: zeros(6 * space.elements, 0) };
    const pairs = far.filter((_, index) => index % Math.ceil(far.length / 5) === 0);
    const [{ blocks }] = runHere(FAR.all("", [{ setting, pairs }]));
    expect(blocks.length).toBeGreaterThan(3);
    return blocks.map(({ rows, cols, rank, values }) => {
      const [m, n] = [sizeOf(rows), sizeOf(cols)];
      expect(rank).toBeLessThan(Math.min(m, n) / 2);
      const u = { rows: m, cols: rank, data: Float64Array.from(values.subarray(0, 2 * m * rank)) };
      const v = { rows: n, cols: rank, data: Float64Array.from(values.subarray(2 * m * rank)) };
      const [tests, trials] = [rows, cols].map(({ first, end }) => order.subarray(first, end));
      return { tests, trials, entries: product(u, transpose(v)).data };
    });
  }

  test("give the layers' values all over the surface", () => {
    const space = boundarySpace(surfaceOf({ shape: "box", length: 8, width: 0.5, height: 0.5 }, 0.3));
    const [p, q] = [1, 2].map((seed) => randomMatrix(6 * space.elements, 1, seed));
    const layers = { k: [3, -0.1], p, q, mirror: { axis: 2, at: -0.5, sign: 1 } } as const;
    const values = runHere(onWholeSurface(space, layers, ""));
    const some = [...Array(12 * space.elements).keys()].filter((index) => index % 29 === 0);
    const places = some.flatMap((index) => [Math.floor(index / 12), ...TRIANGLE_RULES[1][index % 12].slice(0, 2)]);
    const found = Float64Array.from(some.flatMap((index) => [values[2 * index], values[2 * index + 1]]));
    expect(errorOf(found, onSurface(space, layers, Float64Array.from(places)))).toBeLessThan(1e-4);
  });

  test("with the near ones, cover every entry once", () => {
    const { far, near } = partitionOf(box);
    const counts = new Uint8Array(box.size ** 2);
    const cover = (rows: Span, cols: Span) => {
      for (let j = cols.first; j < cols.end; j++)
        for (let i = rows.first; i < rows.end; i++) counts[i + j * box.size]++;
    };
    const pairs = [...far, ...near.flatMap(({ leaf, others }) => others.map((other) => ({ one: leaf, other })))];
    for (const { leaf } of near) cover(leaf, leaf);
    for (const { one, other } of pairs) {
      cover(one, other);
      cover(other, one);
    }
    expect(counts.every((count) => count === 1)).toBe(true);
  });

  test.each<[string, BoundarySpace, Combination]>([
    ["K alone, which vanishes within each face", box, { k: [0, 0], double: [1, 0] }],
    ["a patchy impedance, at a complex frequency", box, { ...burtonMiller(5), k: [5, -1], weight: patchy }],
    ["a body over a free surface", box, { ...burtonMiller(5), mirror: { axis: 2, at: -0.7, sign: -1 } }],
  ])("agree with Galerkin's entries for %s", (_, space, combination) => {
    for (const { tests, trials, entries } of someBlocks(space, combination)) {
      // Most of this is the two quadratures' difference, in entries that a smooth field averages out.
      expect(errorOf(entries, operatorOf(space, combination).block(tests, trials).data)).toBeLessThan(5e-3);
    }
  });

  // Along a plane the two terms of W's usual form nearly cancel, so its entries are the less accurate ones here.
  test("agree on a sheet, in short waves, with a fine sum of −(1 + ikr)G/r²", () => {
    const pointsOf = (dof: number) =>
      [...plate.dofs.keys()]
        .filter((at) => plate.dofs[at] === dof)
        .flatMap((at) =>
          TRIANGLE_RULES[2].map(([xi, eta, weight]) => {
            const { point, jacobian } = frameAt(plate, Math.floor(at / 6), xi, eta);
            return { point, weight: weight * jacobian * shapesAt(xi, eta)[at % 6] };
          }),
        );
    for (const { tests, trials, entries } of someBlocks(plate, { k: [20, 0], hyper: [1, 0] }).slice(0, 4)) {
      const [column, sources] = [zeros(tests.length, 1), pointsOf(trials[0])];
      tests.forEach((dof, row) => {
        for (const { point: x, weight } of pointsOf(dof)) {
          for (const { point: y, weight: other } of sources) {
            const r = Math.sqrt((x[0] - y[0]) ** 2 + (x[1] - y[1]) ** 2 + (x[2] - y[2]) ** 2);
            addToEntry(
              column,
              row,
              0,
              scale(multiply([1, 20 * r], exp([0, -20 * r])), (-weight * other) / (4 * Math.PI * r ** 3)),
            );
          }
        }
      });
      expect(errorOf(entries.subarray(0, column.data.length), column.data)).toBeLessThan(1e-3);
    }
  });
});

test("the algebra follows the size, and what cannot fit is refused before anything is allocated", () => {
  expect([500, 2000, 20000].map((size) => systemCost(size).algebra)).toEqual(["direct", "iterative", "compressed"]);
  const space = { size: 20000 } as BoundarySpace;
  const solving = solveSystem(space, burtonMiller(1), zeros(space.size, 1), undefined, "direct");
  expect(() => runHere(solving)).toThrow(/20000 unknowns need 6\.\d GB.*"compressed"/);
});
