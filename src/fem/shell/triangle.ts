// The curved six-node triangle. Its nodes are lists of x, y, z in the order of `SIX_NODES`.
import type { Point } from "../../geometry/mesh";
import type { Point3 } from "../../geometry/surface/surface";
import { cross, dot, times } from "../../geometry/surface/vector";
import { cellQuadrature } from "../element";

/** The six shape functions and their derivatives at one reference point. */
export interface Shapes {
  /** The three linear functions. */
  linear: readonly number[];
  value: readonly number[];
  dXi: readonly number[];
  dEta: readonly number[];
}

export function shapesAt([b, c]: Point): Shapes {
  const a = 1 - b - c;
  return {
    linear: [a, b, c],
    value: [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a],
    dXi: [1 - 4 * a, 4 * b - 1, 0, 4 * (a - b), 4 * c, -4 * c],
    dEta: [1 - 4 * a, 0, 4 * c - 1, -4 * b, 4 * b, 4 * (a - c)],
  };
}

/** The shape functions' second derivatives: by ξξ, ηη and ξη. */
export const CURVATURES: readonly (readonly number[])[] = [
  [4, 4, 0, -8, 0, 0],
  [4, 0, 4, 0, 0, -8],
  [4, 0, 0, -4, 4, -4],
];

const { points, weights } = cellQuadrature(2, 4);
export const RULE: readonly { point: Point; weight: number; shapes: Shapes }[] = points.map((point, q) => ({
  point,
  weight: weights[q],
  shapes: shapesAt(point),
}));

export function blend(nodes: Float64Array, factors: readonly number[]): Point3 {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let node = 0; node < 6; node++) {
    x += factors[node] * nodes[3 * node];
    y += factors[node] * nodes[3 * node + 1];
    z += factors[node] * nodes[3 * node + 2];
  }
  return [x, y, z];
}

/** A symmetric tensor of the surface, by its components ξξ, ηη and ξη. */
export type Tensor = readonly [number, number, number];

export interface Frame {
  alongXi: Point3;
  alongEta: Point3;
  normal: Point3;
  /** Area over reference area. */
  jacobian: number;
  metric: Tensor;
  inverse: Tensor;
}

export function frameAt(nodes: Float64Array, { dXi, dEta }: Shapes): Frame {
  const a = blend(nodes, dXi);
  const b = blend(nodes, dEta);
  const area = cross(a, b);
  const squared = dot(area, area);
  const jacobian = Math.sqrt(squared);
  const metric: Tensor = [dot(a, a), dot(b, b), dot(a, b)];
  return {
    alongXi: a,
    alongEta: b,
    normal: times(area, 1 / jacobian),
    jacobian,
    metric,
    inverse: [metric[1] / squared, metric[0] / squared, -metric[2] / squared],
  };
}

/** The reference components of the part of a vector that lies in the surface. */
export function componentsOf({ alongXi, alongEta, inverse }: Frame, vector: Point3): Point {
  const first = dot(alongXi, vector);
  const second = dot(alongEta, vector);
  return [inverse[0] * first + inverse[2] * second, inverse[2] * first + inverse[1] * second];
}
