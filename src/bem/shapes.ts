import type { Point3 } from "../geometry/surface/surface";
import { gaussRule } from "../numerics/quadrature";
import type { BoundarySpace } from "./contract";

/** The six quadratic functions, in the order of `SIX_NODES`. */
export function shapesAt(xi: number, eta: number): number[] {
  const rest = 1 - xi - eta;
  return [rest * (2 * rest - 1), xi * (2 * xi - 1), eta * (2 * eta - 1), 4 * rest * xi, 4 * xi * eta, 4 * eta * rest];
}

/** A place on an element, its unit normal, and the ratio of area there to area in the reference triangle. */
export function frameAt(
  { nodes }: BoundarySpace,
  element: number,
  xi: number,
  eta: number,
): { point: Point3; normal: Point3; jacobian: number } {
  const rest = 1 - xi - eta;
  const shapes = shapesAt(xi, eta);
  const byXi = [1 - 4 * rest, 4 * xi - 1, 0, 4 * (rest - xi), 4 * eta, -4 * eta];
  const byEta = [1 - 4 * rest, 0, 4 * eta - 1, -4 * xi, 4 * xi, 4 * (rest - eta)];
  const sum = (factors: number[]): Point3 => {
    let [x, y, z] = [0, 0, 0];
    for (let node = 0, at = 18 * element; node < 6; node++, at += 3) {
      x += factors[node] * nodes[at];
      y += factors[node] * nodes[at + 1];
      z += factors[node] * nodes[at + 2];
    }
    return [x, y, z];
  };
  const [s, t] = [sum(byXi), sum(byEta)];
  const [x, y, z] = [s[1] * t[2] - s[2] * t[1], s[2] * t[0] - s[0] * t[2], s[0] * t[1] - s[1] * t[0]];
  const jacobian = Math.sqrt(x * x + y * y + z * z);
  const shrink = jacobian > 0 ? 1 / jacobian : 0;
  return { point: sum(shapes), normal: [x * shrink, y * shrink, z * shrink], jacobian };
}

/** Points ξ, η and weights on the reference triangle. The weights add up to ½. */
export type TriangleRule = readonly (readonly [xi: number, eta: number, weight: number])[];

/** Orbits of a weight and two barycentric coordinates. */
function symmetricRule(...orbits: (readonly [weight: number, a: number, b?: number])[]): TriangleRule {
  return orbits.flatMap(([weight, a, b = a]) => {
    const c = 1 - a - b;
    const [firsts, seconds] = [
      [a, b, c, b, c, a],
      [b, c, a, a, b, c],
    ];
    const count = a === 1 / 3 ? 1 : a === b ? 3 : 6;
    return firsts.slice(0, count).map((xi, i) => [xi, seconds[i], weight / 2] as const);
  });
}

function collapsedRule(order: number): TriangleRule {
  const { points, weights } = gaussRule(order);
  return Array.from(points).flatMap((u, i) =>
    Array.from(points, (v, j) => [u * (1 - v), u * v, u * weights[i] * weights[j]] as const),
  );
}

/** Exact to degrees 4, 6 and 8 (Dunavant 1985), then 10, 14 and 22. Each has an even count, to fill SIMD lanes. */
export const TRIANGLE_RULES: readonly TriangleRule[] = [
  symmetricRule([0.223381589678011, 0.445948490915965], [0.109951743655322, 0.091576213509771]),
  symmetricRule(
    [0.116786275726379, 0.24928674517091],
    [0.050844906370207, 0.063089014491502],
    [0.082851075618374, 0.053145049844817, 0.310352451033784],
  ),
  symmetricRule(
    [0.144315607677787, 1 / 3],
    [0.095091634267285, 0.459292588292723],
    [0.103217370534718, 0.17056930775176],
    [0.032458497623198, 0.050547228317031],
    [0.027230314174435, 0.008394777409958, 0.263112829634638],
  ),
  ...[6, 8, 12].map(collapsedRule),
];
