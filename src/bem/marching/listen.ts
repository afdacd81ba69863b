import type { Point3 } from "../../geometry/surface/surface";
import { dot } from "../../numerics/real-matrix";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../shapes";
import { firstLag, lagTable, REACHED, ROWS_PER_STEP } from "./lags";
import type { History } from "./march";
import { ballsOf, type Scheme } from "./matrices";

type Corner = readonly [number, number];
const DEEPEST = 12;
const ROW = 5 * REACHED;

/** Gives ∫ (p ∂G/∂n − G ∂p/∂n) dS at a point off the surface, at each step of a history. */
export function listenerOf(scheme: Scheme, history: History): (point: Point3) => Float64Array {
  const { space, reach, fluxes, columns, lags } = scheme;
  const [balls, table, steps] = [ballsOf(space), lagTable(reach, [1, 0]), history.length / columns - lags];
  return (point) => {
    const away = (to: readonly number[]): number => Math.hypot(to[0] - point[0], to[1] - point[1], to[2] - point[2]);
    const [nearest, farthest] = [-1, 1].map(
      (sign) =>
        sign *
        balls.reduce((most, { centre, radius }) => Math.max(most, sign * away(centre) + 1.1 * radius), -Infinity),
    );
    const soonest = firstLag(nearest / reach);
    const weights = new Float64Array((firstLag(farthest / reach) - soonest + REACHED) * columns);

    const addPoint = (element: number, xi: number, eta: number, weight: number): void => {
      const { point: at, normal, jacobian } = frameAt(space, element, xi, eta);
      const r = away(at);
      if (r === 0) return;
      const [first, shapes, green] = [firstLag(r / reach), shapesAt(xi, eta), (weight * jacobian) / (4 * Math.PI * r)];
      const cosine = normal.reduce((sum, part, i) => sum + part * (at[i] - point[i]), 0) / r;
      const place = (r / reach - first) * ROWS_PER_STEP;
      const [row, share] = [ROW * Math.floor(place), place % 1];
      const entry = (index: number): number =>
        table[row + index] + share * (table[row + ROW + index] - table[row + index]);
      for (let lag = 0, start = (first - soonest) * columns; lag < REACHED; lag++, start += columns) {
        const slope = green * entry(REACHED + lag);
        const double = cosine * (slope - (green * entry(lag)) / r);
        for (let j = 0, node = 6 * element; j < 6; j++, node++) {
          weights[start + space.dofs[node]] += double * shapes[j];
          if (fluxes[node] >= 0) weights[start + fluxes[node]] += slope * shapes[j];
        }
      }
    };
    const addPiece = (element: number, a: Corner, b: Corner, c: Corner, depth: number): void => {
      const within = (u: number, v: number): Corner => [
        a[0] + u * (b[0] - a[0]) + v * (c[0] - a[0]),
        a[1] + u * (b[1] - a[1]) + v * (c[1] - a[1]),
      ];
      const radius = balls[element].radius / 2 ** depth;
      if (
        depth === DEEPEST ||
        (radius < 3 * reach && away(frameAt(space, element, ...within(1 / 3, 1 / 3)).point) > 2 * radius)
      ) {
        for (const [u, v, weight] of TRIANGLE_RULES[1]) addPoint(element, ...within(u, v), weight / 4 ** depth);
        return;
      }
      const [ab, bc, ca] = [within(0.5, 0), within(0.5, 0.5), within(0, 0.5)];
      for (const [p, q, r] of [
        [a, ab, ca],
        [ab, b, bc],
        [ca, bc, c],
        [bc, ca, ab],
      ])
        addPiece(element, p, q, r, depth + 1);
    };
    for (let element = 0; element < space.elements; element++) addPiece(element, [0, 0], [1, 0], [0, 1], 0);

    return new Float64Array(steps).map((_, step) => {
      const start = (steps - 1 - step + soonest) * columns;
      return dot(history.subarray(start, start + weights.length), weights);
    });
  };
}
