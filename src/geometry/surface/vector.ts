import type { Point3 } from "./surface";

export const plus = (a: Point3, b: Point3): Point3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Point3, b: Point3): Point3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Point3, factor: number): Point3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Point3, b: Point3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Point3): number => Math.sqrt(dot(a, a));
export const distance = (a: Point3, b: Point3): number => norm(minus(a, b));
export const unit = (a: Point3): Point3 => times(a, 1 / (norm(a) || 1));
export const midway = (a: Point3, b: Point3): Point3 => times(plus(a, b), 0.5);

export function cross(a: Point3, b: Point3): Point3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** A flat triangle's normal, as long as twice its area. */
export const areaNormal = (a: Point3, b: Point3, c: Point3): Point3 => cross(minus(b, a), minus(c, a));

/** The affine map that takes (0, 0), (1, 0) and (0, 1) to a, b and c. */
export function inTriangle(a: Point3, b: Point3, c: Point3, xi: number, eta: number): Point3 {
  const rest = 1 - xi - eta;
  const along = (axis: number): number => rest * a[axis] + xi * b[axis] + eta * c[axis];
  return [along(0), along(1), along(2)];
}

/** Sides along the axes, between two opposite corners. */
export interface Box3 {
  from: Point3;
  to: Point3;
}

/** `from` is the lowest corner. */
export function boxAround(points: readonly Point3[]): Box3 {
  const from: [number, number, number] = [Infinity, Infinity, Infinity];
  const to: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      from[axis] = Math.min(from[axis], point[axis]);
      to[axis] = Math.max(to[axis], point[axis]);
    }
  }
  return { from, to };
}

export function diagonalOf(points: readonly Point3[]): number {
  const { from, to } = boxAround(points);
  return distance(from, to);
}
