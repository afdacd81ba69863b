import type { BoundarySpace } from "../../../bem/contract";
import type { CellPoint } from "../../../fem/shell/structure";
import { blend, componentsOf, frameAt, shapesAt, type Tensor } from "../../../fem/shell/triangle";
import type { Point } from "../../../geometry/mesh";
import type { Point3 } from "../../../geometry/surface/surface";
import { distance, minus } from "../../../geometry/surface/vector";
import { REFERENCE_VERTICES } from "../../../fem/element";
import { pointOf } from "../incident";

const CENTRE: Point = [1 / 3, 1 / 3];

/** The point of the reference triangle that is nearest in a metric. */
function clamped([xi, eta]: Point, g: Tensor): Point {
  if (xi >= 0 && eta >= 0 && xi + eta <= 1) return [xi, eta];
  const inner = (a: Point, b: Point): number =>
    g[0] * a[0] * b[0] + g[1] * a[1] * b[1] + g[2] * (a[0] * b[1] + a[1] * b[0]);
  let [best, least] = [CENTRE, Infinity];
  REFERENCE_VERTICES.forEach((from, side) => {
    const to = REFERENCE_VERTICES[(side + 1) % 3];
    const along: Point = [to[0] - from[0], to[1] - from[1]];
    const t = Math.max(0, Math.min(1, inner(along, [xi - from[0], eta - from[1]]) / inner(along, along)));
    const foot: Point = [from[0] + t * along[0], from[1] + t * along[1]];
    const gap: Point = [xi - foot[0], eta - foot[1]];
    if (inner(gap, gap) < least) [best, least] = [foot, inner(gap, gap)];
  });
  return best;
}

function footOn(nodes: Float64Array, target: Point3): { point: Point; gap: number } {
  let [point, best] = [CENTRE, { point: CENTRE, gap: Infinity }];
  for (let pass = 0; pass < 5; pass++) {
    const shapes = shapesAt(point);
    const [frame, place] = [frameAt(nodes, shapes), blend(nodes, shapes.value)];
    const gap = distance(place, target);
    if (gap > 0.999 * best.gap) return gap < best.gap ? { point, gap } : best;
    best = { point, gap };
    const step = componentsOf(frame, minus(target, place));
    point = clamped([point[0] + step[0], point[1] + step[1]], frame.metric);
  }
  return best;
}

/** Finds the point of a surface that is nearest to a point in space. */
export function nearestOn({ elements, nodes }: BoundarySpace): (target: Point3) => CellPoint {
  const own = Array.from({ length: elements }, (_, cell) => nodes.subarray(18 * cell, 18 * cell + 18));
  const centres = own.map((six) => blend(six, shapesAt(CENTRE).value));
  const radii = own.map((six, cell) =>
    Math.max(...[0, 1, 2, 3, 4, 5].map((i) => distance(pointOf(six, i), centres[cell]))),
  );
  const distances = new Float64Array(elements);
  return (target) => {
    let first = 0;
    for (let cell = 0; cell < elements; cell++) {
      const centre = centres[cell];
      const x = centre[0] - target[0];
      const y = centre[1] - target[1];
      const z = centre[2] - target[2];
      distances[cell] = Math.sqrt(x * x + y * y + z * z);
      if (distances[cell] < distances[first]) first = cell;
    }
    let best = { cell: first, ...footOn(own[first], target) };
    for (let cell = 0; cell < elements; cell++) {
      if (cell === first || distances[cell] - radii[cell] > best.gap) continue;
      const foot = footOn(own[cell], target);
      if (foot.gap < best.gap) best = { cell, ...foot };
    }
    return { cell: best.cell, point: best.point };
  };
}
