// Functions that are quadratic on each element.
import type { BoundarySpace, ElementData } from "../../../bem/contract";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../../../bem/shapes";
import type { Point3 } from "../../../geometry/surface/surface";
import { distance, dot, minus } from "../../../geometry/surface/vector";
import type { Complex } from "../../../numerics/complex";
import { zeros } from "../../../numerics/matrix";
import { pointOf } from "../incident";

/** Twelve points. With six, the part of a cubic that no quadratic can follow would all but vanish at them. */
export const RULE = TRIANGLE_RULES[1];

/** The inverse of the mass matrix of a triangle of unit area. */
const INVERSE_MASS = [
  [36, 6, 6, -1.5, 6, -1.5],
  [6, 36, 6, -1.5, -1.5, 6],
  [6, 6, 36, 6, -1.5, -1.5],
  [-1.5, -1.5, 6, 9.75, -3.375, -3.375],
  [6, -1.5, -1.5, -3.375, 9.75, -3.375],
  [-1.5, 6, -1.5, -3.375, -3.375, 9.75],
];

/** What a value at a point of this quadrature weight adds to each node's, in the best quadratic fit. */
export function dualsAt(xi: number, eta: number, weight: number): number[] {
  const shapes = shapesAt(xi, eta);
  return INVERSE_MASS.map((row) => 2 * weight * row.reduce((sum, value, node) => sum + value * shapes[node], 0));
}

const DUALS = RULE.map((point) => dualsAt(...point));

/** The best fit on each element. Its error, unlike that of interpolation, radiates next to nothing. */
export function projected(
  space: BoundarySpace,
  valueAt: (point: Point3, normal: Point3, element: number) => Complex,
): ElementData {
  const fit = zeros(6 * space.elements, 1);
  for (let element = 0; element < space.elements; element++) {
    RULE.forEach(([xi, eta], index) => {
      const { point, normal } = frameAt(space, element, xi, eta);
      const [re, im] = valueAt(point, normal, element);
      for (let node = 0; node < 6; node++) {
        fit.data[12 * element + 2 * node] += DUALS[index][node] * re;
        fit.data[12 * element + 2 * node + 1] += DUALS[index][node] * im;
      }
    });
  }
  return fit;
}

export function valueAt({ data }: ElementData, element: number, xi: number, eta: number): Complex {
  const shapes = shapesAt(xi, eta);
  let [re, im] = [0, 0];
  for (let node = 0; node < 6; node++) {
    re += shapes[node] * data[12 * element + 2 * node];
    im += shapes[node] * data[12 * element + 2 * node + 1];
  }
  return [re, im];
}

/** The integral over each element. */
export function integrals(
  space: BoundarySpace,
  integrand: (element: number, xi: number, eta: number) => number,
): Float64Array {
  return Float64Array.from({ length: space.elements }, (_, element) =>
    RULE.reduce(
      (sum, [xi, eta, weight]) =>
        sum + weight * frameAt(space, element, xi, eta).jacobian * integrand(element, xi, eta),
      0,
    ),
  );
}

export const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

export interface Foot {
  place: [element: number, xi: number, eta: number];
  /** The distance to it, over the element's size. */
  gap: number;
}

const STEP = 1e-5;

function footOn(space: BoundarySpace, element: number, point: Point3, size: number): Foot {
  const at = (xi: number, eta: number): Point3 => frameAt(space, element, xi, eta).point;
  let [xi, eta] = [1 / 3, 1 / 3];
  for (let step = 0; step < 8; step++) {
    const here = at(xi, eta);
    const [a, b, miss] = [at(xi + STEP, eta), at(xi, eta + STEP), point].map((to) => minus(to, here));
    const scale = STEP / (dot(a, a) * dot(b, b) - dot(a, b) ** 2);
    const dXi = scale * (dot(b, b) * dot(a, miss) - dot(a, b) * dot(b, miss));
    const dEta = scale * (dot(a, a) * dot(b, miss) - dot(a, b) * dot(a, miss));
    // On a thin, curved element a whole step may leap far outside.
    const share = Math.min(1, 0.4 / Math.hypot(dXi, dEta));
    [xi, eta] = [xi + share * dXi, eta + share * dEta];
  }
  [xi, eta] = [Math.max(0, xi), Math.max(0, eta)];
  if (xi + eta > 1) [xi, eta] = [xi / (xi + eta), eta / (xi + eta)];
  return { place: [element, xi, eta], gap: distance(at(xi, eta), point) / size };
}

/** Gives the nearest place on the surface to a point that lies on it, or nearly so. */
export function footFinder(space: BoundarySpace): (point: Point3) => Foot | undefined {
  const balls = Array.from({ length: space.elements }, (_, element) => {
    const { point: centre, normal } = frameAt(space, element, 1 / 3, 1 / 3);
    const nodes = [0, 1, 2, 3, 4, 5].map((node) => minus(pointOf(space.nodes, 6 * element + node), centre));
    const radius = Math.sqrt(Math.max(...nodes.map((node) => dot(node, node))));
    const bulge = Math.max(...nodes.map((node) => Math.abs(dot(node, normal)))) + 0.05 * radius;
    return { centre, normal, radius, bulge };
  });
  return (point) => {
    let best: Foot | undefined;
    for (let element = 0; element < balls.length; element++) {
      const { centre, normal, radius, bulge } = balls[element];
      if (Math.abs(point[0] - centre[0]) > 1.05 * radius || distance(point, centre) > 1.05 * radius) continue;
      if (Math.abs(dot(minus(point, centre), normal)) > bulge) continue;
      const foot = footOn(space, element, point, 2 * radius);
      if (foot.gap < (best?.gap ?? Infinity)) best = foot;
    }
    return best;
  };
}
