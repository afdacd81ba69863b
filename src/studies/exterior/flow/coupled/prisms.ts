// The zone round a body as prisms: each surface triangle, drawn out along rays from the body's middle to a sphere.
// Functions are quadratic across the rays and cubic along them. Unknowns are numbered level by level, from the body out.
import type { BoundarySpace } from "../../../../bem/contract";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../../../../bem/shapes";
import { lagrangeElement } from "../../../../fem/element";
import type { Point3 } from "../../../../geometry/surface/surface";
import { cross, dot, minus, plus, times, unit } from "../../../../geometry/surface/vector";
import { gaussRule } from "../../../../numerics/quadrature";
import { pointOf } from "../../incident";
import type { ZoneCell } from "../sites";

export const DEGREE = 3;

/** ξ and η in a surface element, and the share of the way through a layer. */
export type Reference = readonly [xi: number, eta: number, t: number];

export type Prism = Pick<ZoneCell, "dofs" | "weights" | "position" | "value" | "slopes">;

export interface Prisms {
  body: BoundarySpace;
  outer: BoundarySpace;
  centre: Point3;
  radius: number;
  /** The shares of the way out at which the layers meet, from 0 to 1. */
  breaks: readonly number[];
  size: number;
}

/** The slopes of the six functions of `shapesAt`, by ξ and by η. */
function shapeSlopes(xi: number, eta: number): number[][] {
  const rest = 1 - xi - eta;
  return [
    [1 - 4 * rest, 4 * xi - 1, 0, 4 * (rest - xi), 4 * eta, -4 * eta],
    [1 - 4 * rest, 0, 4 * eta - 1, -4 * xi, 4 * xi, 4 * (rest - eta)],
  ];
}

function combined({ nodes }: BoundarySpace, element: number, factors: readonly number[]): Point3 {
  let [x, y, z] = [0, 0, 0];
  for (let node = 0, at = 18 * element; node < 6; node++, at += 3) {
    x += factors[node] * nodes[at];
    y += factors[node] * nodes[at + 1];
    z += factors[node] * nodes[at + 2];
  }
  return [x, y, z];
}

/** The gradients of the coordinates along three tangents, and the volume that these span. */
function dualOf([a, b, c]: readonly Point3[]): { duals: Point3[]; volume: number } {
  const volume = dot(cross(a, b), c);
  return { duals: [cross(b, c), cross(c, a), cross(a, b)].map((normal) => times(normal, 1 / volume)), volume };
}

/** The gradient along a surface of each of an element's six functions. */
export function surfaceGradients(space: BoundarySpace, element: number, xi: number, eta: number): Point3[] {
  const slopes = shapeSlopes(xi, eta);
  const [a, b] = slopes.map((factors) => combined(space, element, factors));
  const { duals } = dualOf([a, b, unit(cross(a, b))]);
  return slopes[0].map((byXi, node) => plus(times(duals[0], byXi), times(duals[1], slopes[1][node])));
}

/** The sine of the least angle between a ray and the surface. */
const GRAZING = 0.05;
/** Each layer is this much thicker than the one below it. */
const SPREAD = 1.6;

/** Undefined unless every ray from the centre leaves the body once. */
export function prismsOf(body: BoundarySpace, centre: Point3, radius: number, layers: number): Prisms | undefined {
  for (let element = 0; element < body.elements; element++) {
    for (const [xi, eta] of TRIANGLE_RULES[0]) {
      const { point, normal } = frameAt(body, element, xi, eta);
      if (!(dot(normal, unit(minus(point, centre))) > GRAZING)) return undefined;
    }
  }
  const nodes = new Float64Array(body.nodes.length);
  for (let node = 0; 3 * node < nodes.length; node++) {
    nodes.set(plus(centre, times(unit(minus(pointOf(body.nodes, node), centre)), radius)), 3 * node);
  }
  const spread = SPREAD ** Math.min(1, 2 / layers);
  const breaks = Array.from({ length: layers + 1 }, (_, i) => (spread ** i - 1) / (spread ** layers - 1));
  return { body, outer: { ...body, nodes }, centre, radius, breaks, size: body.size * (DEGREE * layers + 1) };
}

/** The place at a share of the whole way out, and the tangents by ξ, η and that share. */
function mapAt({ body, outer }: Prisms, element: number, xi: number, eta: number, share: number): Point3[] {
  const ends = [shapesAt(xi, eta), ...shapeSlopes(xi, eta)].map((factors) =>
    [body, outer].map((space) => combined(space, element, factors)),
  );
  return [...ends.map(([low, high]) => plus(low, times(minus(high, low), share))), minus(ends[0][1], ends[0][0])];
}

const RULE = TRIANGLE_RULES[1].flatMap(([xi, eta, weight]) => {
  const { points, weights } = gaussRule(DEGREE + 1);
  return points.map((t, i) => ({ reference: [xi, eta, t] as const, weight: weight * weights[i] }));
});

/** At the given places with unit weights, or else at the points of a quadrature. */
export function prismAt(prisms: Prisms, element: number, layer: number, places?: readonly Reference[]): Prism {
  const { body, breaks } = prisms;
  const references = places ?? RULE.map(({ reference }) => reference);
  const [count, thickness] = [references.length, breaks[layer + 1] - breaks[layer]];
  const dofs = Int32Array.from(
    { length: 6 * (DEGREE + 1) },
    (_, i) => (DEGREE * layer + Math.floor(i / 6)) * body.size + body.dofs[6 * element + (i % 6)],
  );
  const [weights, ...position] = [0, 1, 2, 3].map(() => new Float64Array(count));
  const [value, ...slopes] = [0, 1, 2, 3].map(() => new Float64Array(count * dofs.length));
  const radial = lagrangeElement(1, DEGREE).tabulate(references.map(([, , t]) => [t, 0]));
  references.forEach(([xi, eta, t], q) => {
    const [point, ...tangents] = mapAt(prisms, element, xi, eta, breaks[layer] + t * thickness);
    const { duals, volume } = dualOf(tangents);
    const [shapes, [byXi, byEta]] = [shapesAt(xi, eta), shapeSlopes(xi, eta)];
    weights[q] = places ? 1 : RULE[q].weight * volume * thickness;
    point.forEach((coordinate, axis) => (position[axis][q] = coordinate));
    for (let level = 0, at = q; level <= DEGREE; level++) {
      const [height, rise] = [radial.value.values[q + level * count], radial.dXi.values[q + level * count] / thickness];
      for (let node = 0; node < 6; node++, at += count) {
        value[at] = shapes[node] * height;
        for (let axis = 0; axis < 3; axis++) {
          const across = byXi[node] * duals[0][axis] + byEta[node] * duals[1][axis];
          slopes[axis][at] = height * across + rise * shapes[node] * duals[2][axis];
        }
      }
    }
  });
  return { dofs, weights, position, value, slopes };
}

export interface Spot {
  element: number;
  layer: number;
  reference: Reference;
}

/** Of the way out: a point so far inside the body is still on its surface, since the mesh misses the shape. */
const SUNK = 0.005;

/** Gives where a point within the sphere lies, or undefined inside the body. */
export function prismLocator(prisms: Prisms): (point: Point3) => Spot | undefined {
  const { outer, centre, breaks } = prisms;
  const cones = Array.from(
    { length: outer.elements },
    (_, element) => dualOf([0, 1, 2].map((node) => minus(pointOf(outer.nodes, 6 * element + node), centre))).duals,
  );
  return (point) => {
    const ray = minus(point, centre);
    const element = cones.findIndex(
      ([a, b, c]) => dot(a, ray) >= -1e-12 && dot(b, ray) >= -1e-12 && dot(c, ray) >= -1e-12,
    );
    const shares = cones[element].map((dual) => dot(dual, ray));
    const whole = shares[0] + shares[1] + shares[2];
    let [xi, eta, share] = [shares[1] / whole, shares[2] / whole, 0.5];
    for (let step = 0; step < 5 && share > -0.2; step++) {
      const [here, ...tangents] = mapAt(prisms, element, xi, eta, share);
      const [a, b, c] = dualOf(tangents).duals.map((dual) => dot(dual, minus(point, here)));
      [xi, eta, share] = [xi + a, eta + b, share + c];
    }
    if (!(share > -SUNK)) return undefined;
    const layer = Math.max(
      0,
      breaks.slice(0, -1).findLastIndex((start) => start <= share),
    );
    return { element, layer, reference: [xi, eta, (share - breaks[layer]) / (breaks[layer + 1] - breaks[layer])] };
  };
}
