import { describe, expect, test } from "vitest";
import { assemble } from "../../src/bem/assemble";
import type { BoundarySpace, Combination, Mirror } from "../../src/bem/contract";
import { derivativeAt, farField, fieldAt, isInside, onSurface } from "../../src/bem/field";
import { frameAt, TRIANGLE_RULES } from "../../src/bem/shapes";
import { boundarySpace, elementData, tested, toElements } from "../../src/bem/space";
import type { Point3 } from "../../src/geometry/surface/surface";
import { add, type Complex, divide, exp, I, multiply, ONE, scale, subtract, ZERO } from "../../src/numerics/complex";
import { product, solveLinear } from "../../src/numerics/dense";
import { entry, type Matrix, select, transpose } from "../../src/numerics/matrix";
import { runAcross, runHere, type Runner, runTask } from "../../src/numerics/work";
import { box, difference, monopole, nodal, OCTAHEDRON, patchwork, sphere, toSphere } from "./bodies";
import { plainBlocks } from "./plain";

const NAMES = ["single", "double", "adjoint", "hyper"] as const;

function operator(space: BoundarySpace, name: (typeof NAMES)[number], k: Complex): Matrix {
  const weight = Float64Array.from({ length: 2 * space.elements }, (_, i) => 1 - (i % 2));
  const terms = name === "double" || name === "hyper" ? { [name]: ONE } : { flux: { [name]: ONE }, weight };
  return runHere(assemble(space, { k, ...terms })).matrix;
}

function burtonMiller(k: Complex, mirror?: Mirror): Combination {
  const alpha = divide(ONE, multiply(I, k));
  const flux = { identity: scale(alpha, 0.5), single: ONE, adjoint: alpha };
  return { k, identity: [0.5, 0], double: [-1, 0], hyper: alpha, flux, mirror };
}

/** Solves for the layers of a source inside the body, and of its image, given ∂p/∂n − weight·p. */
function radiate(space: BoundarySpace, k: Complex, source: Point3, mirror?: Mirror, weight: Complex = ZERO) {
  const exact = (point: Point3, along: Point3 = point): Complex[] => {
    const images = monopole(k, [source[0], source[1], -source[2]], point, along);
    return monopole(k, source, point, along).map((value, i) => add(value, scale(images[i], mirror?.sign ?? 0)));
  };
  const data = elementData(space, (x, n) => subtract(exact(x, n)[1], multiply(weight, exact(x)[0])));
  const weights = Float64Array.from({ length: 2 * space.elements }, (_, i) => weight[i % 2]);
  const { matrix, applied } = runHere(assemble(space, { ...burtonMiller(k, mirror), weight: weights }, data));
  const p = toElements(space, solveLinear(matrix, { ...applied, data: applied.data.map((value) => -value) }));
  return { layers: { k, p, q: elementData(space, (x, n) => exact(x, n)[1]), mirror }, exact };
}

const BALL = boundarySpace(sphere(4));
const constant = (space: BoundarySpace, value: number) => elementData(space, () => [value, 0]);

describe("the boundary operators", () => {
  test("S and W are symmetric, K′ is the transpose of K, and W takes a constant to nothing at rest", () => {
    const space = boundarySpace(box([1, 0.7, 0.2], 1));
    const [single, double, adjoint, hyper] = NAMES.map((name) => operator(space, name, [2, -0.3]));
    expect(difference(transpose(single).data, single.data)).toBeLessThan(1e-14);
    expect(difference(transpose(hyper).data, hyper.data)).toBeLessThan(1e-14);
    expect(difference(transpose(double).data, adjoint.data)).toBeLessThan(1e-14);
    const ones = nodal(space, () => ONE);
    expect(Math.hypot(...product(operator(space, "hyper", ZERO), ones).data)).toBeLessThan(1e-14);
  });

  test.each([
    ["a sphere", sphere(4), 3e-5],
    ["a cube", box([1, 1, 1], 3), 3e-5],
    ["a plate a hundredth as thick as it is wide", box([1, 1, 0.01], 1), 1e-3],
    ["a rod of triangles fifty times as long as they are wide", box([1, 0.02, 0.02], 1), 1e-3],
  ])("Gauss's integral is −½ on %s", (_, surface, tolerance) => {
    const space = boundarySpace(surface);
    const ones = nodal(space, () => ONE);
    const angles = product(operator(space, "double", ZERO), ones);
    expect(difference(angles.data, tested(space, constant(space, -0.5)).data)).toBeLessThan(tolerance);
  });

  test.each([0.5, 3])("the sphere's first harmonic has its eigenvalues at ka = %d", (k) => {
    // j₁ and h₁ of the second kind in closed form, with f₁′ = f₀ − 2f₁/k.
    const h = multiply(exp([0, -k]), [-1 / k, 1 / k ** 2]);
    const slope = subtract(multiply(exp([0, -k]), [0, 1 / k]), scale(h, 2 / k));
    const double = multiply([0, -(k ** 2) / 2], add(scale(slope, h[0]), scale(h, slope[0])));
    const hyper = multiply([0, k ** 3 * slope[0]], slope);
    const exact = { single: multiply([0, -k * h[0]], h), double, adjoint: double, hyper };
    const errors = [boundarySpace(sphere(2)), BALL].map((space) => {
      const u = nodal(space, ([, , z]) => [z, 0]);
      return NAMES.map((name) => {
        const form = entry(product(transpose(u), product(operator(space, name, [k, 0]), u)), 0, 0);
        return difference(scale(form, 3 / (4 * Math.PI)), exact[name]);
      });
    });
    // What is left is the quadratic surface's departure from the sphere, which falls as h⁴.
    expect(Math.max(...errors[1])).toBeLessThan(5e-3);
    NAMES.forEach((_, i) => expect(Math.log2(errors[0][i] / errors[1][i])).toBeGreaterThan(3.3));
  });

  test.each([
    [[0, 0], 0],
    [[2.5, -0.4], 0],
    [[6, -1], 1],
    [[10, 0], 2],
  ] as [Complex, number][])("SIMD and plain code agree at k = %j", (k, rule) => {
    // A curved element of radius 0.3, and a turned copy 7 away.
    const nodes = Float64Array.from({ length: 36 }, (_, i) =>
      i < 18 ? BALL.nodes[i] : 4 + BALL.nodes[i - 18 - (i % 3) + ((i + 1) % 3)],
    );
    const dofs = Int32Array.from({ length: 12 }, (_, i) => i);
    const space = { size: 12, elements: 2, nodes, vertices: dofs.slice(0, 6), dofs };
    const plain = plainBlocks(space, k, 0, 1, TRIANGLE_RULES[rule]);
    for (const name of NAMES) {
      const block = select(operator(space, name, k), dofs.slice(0, 6), dofs.slice(6));
      expect(difference(block.data, plain[name].data)).toBeLessThan(1e-10);
    }
  });

  test("neither the order in which workers finish nor what was assembled before changes a bit", async () => {
    const data = elementData(BALL, ([x, y]) => [x, y]);
    fieldAt(boundarySpace(sphere(1)), { k: ZERO }, new Float64Array(3));
    const fresh = runHere(assemble(BALL, burtonMiller([2, 0]), data));
    operator(BALL, "single", [3, -1]);
    const runners = [30, 0].map((delay): Runner => async (task, input) => {
      await new Promise((resolve) => setTimeout(resolve, delay));
      return runTask(task, structuredClone(input));
    });
    const shared = await runAcross(assemble(BALL, burtonMiller([2, 0]), data), runners);
    expect(difference(shared.matrix.data, fresh.matrix.data)).toBe(0);
    expect(difference(shared.applied.data, fresh.applied.data)).toBe(0);
  });

  test("a disc in a stream has Lamb's added mass, and so has half of it on a wall", () => {
    const toDisc = ([x, y]: Point3): Point3 => {
      const ring = Math.abs(x) + Math.abs(y);
      const stretch = ring > 0 ? (1 - (1 - ring) ** 2) / Math.hypot(x, y) : 0;
      return [x * stretch, y * stretch, 0];
    };
    for (const mirror of [undefined, { axis: 1, at: 0, sign: 1 } as const]) {
      const space = boundarySpace(patchwork(OCTAHEDRON.slice(0, mirror ? 2 : 4), 5, toDisc), {
        holdEdges: true,
        mirror,
      });
      const load = tested(space, constant(space, 1));
      const jump = solveLinear(runHere(assemble(space, { k: ZERO, hyper: ONE, mirror })).matrix, load);
      const mass = product(transpose(load), jump).data[0] * (mirror ? 2 : 1);
      expect(Math.abs(mass / (8 / 3) - 1)).toBeLessThan(5e-3);
    }
  });
});

describe("the field of layers", () => {
  const along: Point3 = [0, 0.6, 0.8];

  // 258 unknowns are nine to a wavelength at ka = π, where the interior resonates; that leaves 0.4 % on the surface.
  test.each([[[Math.PI, 0]], [[Math.PI, -0.5]]] as [Complex][])("a source inside is heard outside at k = %j", (k) => {
    const { layers, exact } = radiate(BALL, k, [0.1, 0.2, 0], undefined, [0.3, 1]);
    for (const radius of [3, 1.1, 1.001]) {
      const point: Point3 = [0.6 * radius, 0.48 * radius, 0.64 * radius];
      const [value, slope] = exact(point, along);
      expect(difference(fieldAt(BALL, layers, Float64Array.from(point)), value)).toBeLessThan(1e-2);
      expect(difference(derivativeAt(BALL, layers, Float64Array.from(point), along), slope)).toBeLessThan(1e-2);
    }
    const far = scale(exp(multiply([0, 0.12], k)), 1 / (4 * Math.PI));
    expect(difference(farField(BALL, layers, Float64Array.from(along)), far)).toBeLessThan(5e-3);
    const half = scale(exact(frameAt(BALL, 9, 0.2, 0.3).point)[0], 0.5);
    expect(difference(onSurface(BALL, layers, Float64Array.of(9, 0.2, 0.3)), half)).toBeLessThan(1e-2);
  });

  test.each([1, -1] as const)("a dome on a mirror of sign %d sounds as the source and its image", (sign) => {
    const mirror: Mirror = { axis: 2, at: 0, sign };
    const dome = boundarySpace(patchwork(OCTAHEDRON.slice(0, 4), 4, toSphere), { mirror });
    const { layers, exact } = radiate(dome, [2, 0], [0.1, 0, 0.2], mirror);
    expect(difference(fieldAt(dome, layers, Float64Array.of(1, 1, 1)), exact([1, 1, 1])[0])).toBeLessThan(3e-3);
    expect([...isInside(dome, Float64Array.of(0.5, 0, 0.01, 1.1, 0, 0.01), mirror)]).toEqual([1, 0]);
  });

  test("the solid angle jumps from −1 to 0 within a millionth of the surface, and is −½ on it", () => {
    const layers = { k: ZERO, p: constant(BALL, 1) };
    const { point, normal } = frameAt(BALL, 5, 0.01, 0.5);
    const off = (gap: number) => Float64Array.from(point, (value, axis) => value + gap * normal[axis]);
    expect(fieldAt(BALL, layers, off(1e-6))[0]).toBeCloseTo(0, 4);
    expect(fieldAt(BALL, layers, off(-1e-6))[0]).toBeCloseTo(-1, 4);
    expect(onSurface(BALL, layers, Float64Array.of(5, 0.01, 0.5))[0]).toBeCloseTo(-0.5, 5);
    expect(fieldAt(BALL, layers, BALL.nodes.slice(0, 18)).every(Number.isFinite)).toBe(true);
  });
});
