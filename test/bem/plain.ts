// The operators in plain JavaScript, straight from their definitions, to hold the SIMD kernels against.
import type { BoundarySpace } from "../../src/bem/contract";
import { frameAt, shapesAt, type TriangleRule } from "../../src/bem/shapes";
import { add, type Complex, multiply, scale } from "../../src/numerics/complex";
import { addToEntry, type Matrix, zeros } from "../../src/numerics/matrix";
import { monopole } from "./bodies";

const dot = (a: readonly number[], b: readonly number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function samples(space: BoundarySpace, element: number, rule: TriangleRule) {
  return rule.map(([xi, eta, weight]) => {
    const { point, normal, jacobian } = frameAt(space, element, xi, eta);
    // Central differences are exact for quadratics.
    const slope = (f: (xi: number, eta: number) => readonly number[], u: number, v: number) =>
      f(xi + u, eta + v).map((value, i) => value - f(xi - u, eta - v)[i]);
    const place = (u: number, v: number) => frameAt(space, element, u, v).point;
    const [first, second, byEta] = [slope(place, 0.5, 0), slope(place, 0, 0.5), slope(shapesAt, 0, 0.5)];
    const curls = slope(shapesAt, 0.5, 0).map((byXi, a) =>
      first.map((value, axis) => (byXi * second[axis] - byEta[a] * value) / jacobian),
    );
    return { point, normal, area: weight * jacobian, shapes: shapesAt(xi, eta), curls };
  });
}

/** The 6 × 6 blocks between elements that lie apart, by one rule on both. */
export function plainBlocks(space: BoundarySpace, k: Complex, test: number, trial: number, rule: TriangleRule) {
  const [single, double, adjoint, hyper]: Matrix[] = Array.from({ length: 4 }, () => zeros(6, 6));
  const ys = samples(space, trial, rule);
  for (const x of samples(space, test, rule)) {
    for (const y of ys) {
      const [green, byY] = monopole(k, x.point, y.point, y.normal);
      const byX = monopole(k, y.point, x.point, x.normal)[1];
      for (let a = 0; a < 6; a++) {
        for (let b = 0; b < 6; b++) {
          const [area, both] = [x.area * y.area, x.area * y.area * x.shapes[a] * y.shapes[b]];
          addToEntry(single, a, b, scale(green, both));
          addToEntry(double, a, b, scale(byY, both));
          addToEntry(adjoint, a, b, scale(byX, both));
          const inertia = scale(multiply(k, k), -both * dot(x.normal, y.normal));
          addToEntry(hyper, a, b, multiply(green, add([area * dot(x.curls[a], y.curls[b]), 0], inertia)));
        }
      }
    }
  }
  return { single, double, adjoint, hyper };
}
