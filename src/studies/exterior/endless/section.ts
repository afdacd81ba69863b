// It imports no solver, since the checks use it.
import type { Point } from "../../../geometry/mesh";
import type { Body } from "../body/schema";

export type Section = Extract<Body, { shape: "endless" }>["section"];

/** The item before this one, round a closed list. */
export const before = <Item>(list: readonly Item[], i: number): Item => list[(i || list.length) - 1];

/** With no corner given twice running. */
export const cornersOf = (points: readonly Point[]): Point[] =>
  points.filter(([x, y], i) => x !== before(points, i)[0] || y !== before(points, i)[1]);

/** Positive if the corners run anticlockwise. */
export const enclosedArea = (corners: readonly Point[]): number =>
  corners.reduce((sum, [x, y], i) => sum + (before(corners, i)[0] * y - before(corners, i)[1] * x) / 2, 0);

/** Positive outside the section. */
export function distanceFrom(section: Section, x: number, y: number): number {
  if ("radius" in section) return Math.hypot(x, y) - section.radius;
  let [least, sign] = [Infinity, 1];
  section.points.forEach(([toX, toY], i) => {
    const [fromX, fromY] = before(section.points, i);
    const [dx, dy] = [toX - fromX, toY - fromY];
    const t = Math.min(1, Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(x - fromX - t * dx, y - fromY - t * dy));
    if (fromY > y !== toY > y && x < fromX + ((y - fromY) * dx) / dy) sign = -sign;
  });
  return sign * least;
}
