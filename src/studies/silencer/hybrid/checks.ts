import type { Point } from "../../../geometry/mesh";
import { boxAround, boxesApart, distance, distanceToSegment, extentOf, signedArea } from "../../../geometry/plane";
import type { Path, Problem } from "../../problems";
import { millimetres } from "../../wording";
import { type Passage, type Side, sidesOf, stationsOf, windingsAt } from "./passage";

/** A gap narrower than this fraction of the opening counts as closed. */
const NARROWEST = 1e-4;

export const describePoint = ([x, y]: Point): string => `(${millimetres(x)}, ${millimetres(y)})`;

function crosses([a, b]: Side, [c, d]: Side): boolean {
  // Sides that run along each other make a thin wall; rounding must not make them cross.
  const least = 1e-9 * distance(a, b) * distance(c, d);
  const parts = (from: Point, to: Point, p: Point, q: Point): boolean => {
    const [first, second] = [signedArea(from, to, p), signedArea(from, to, q)];
    return first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > least;
  };
  return parts(a, b, c, d) && parts(c, d, a, b);
}

const gapTo = ([a, b]: Side, point: Point): number =>
  distance(a, b) > 0 ? distanceToSegment(a, b, point) : distance(a, point);

/** The number of the first side of one line that comes within `gap` of another line; −1 if none does. */
export function firstContact(points: readonly Point[], other: readonly Point[], gap: number): number {
  const others = sidesOf(other).map((side) => ({ side, box: boxAround(side) }));
  return sidesOf(points).findIndex((own) => {
    const around = boxAround(own);
    return others.some(
      ({ side, box }) =>
        !boxesApart(around, box, gap) &&
        (crosses(own, side) || own.some((end) => gapTo(side, end) < gap) || side.some((end) => gapTo(own, end) < gap)),
    );
  });
}

/** A wall must stay between the planes of the two ports, and not cross itself. */
export function checkWall(points: readonly Point[], [start, end]: readonly number[], path: Path): Problem[] {
  if (end < start) {
    const message = `The wall ends at x = ${millimetres(end)}, before its start at ${millimetres(start)}. List its points from inlet to outlet.`;
    return [{ path, message }];
  }
  const stray = points.findIndex(([x]) => x < start || x > end);
  if (stray >= 0) {
    const message =
      `Point ${stray + 1} lies at x = ${millimetres(points[stray][0])}, outside the component, which runs from ` +
      `${millimetres(start)} to ${millimetres(end)}. Move it, or lengthen the wall with a straight stretch.`;
    return [{ path: [...path, stray], message }];
  }
  const sides = sidesOf(points);
  const boxes = sides.map(boxAround);
  for (let i = 0; i < sides.length; i++) {
    for (let j = i + 2; j < sides.length; j++) {
      if (boxesApart(boxes[i], boxes[j]) || !crosses(sides[i], sides[j])) continue;
      const message = `The wall crosses itself: the side after point ${i + 1} meets the side after point ${j + 1}. Move one of them.`;
      return [{ path: [...path, j], message }];
    }
  }
  return [];
}

/** Finds a wall that passes through itself at one of its points, or turns back on the gas's side. */
export function checkWinding(passage: Passage, [start]: Point, path: Path): Problem[] {
  const stations = stationsOf(passage);
  const tangle = stations
    .slice(1)
    .map((x, i) => (x + stations[i]) / 2)
    .find((x) => windingsAt(passage, x).some(([, winding]) => winding !== 0 && winding !== 1));
  if (tangle === undefined) return [];
  const message = `Near x = ${millimetres(start + tangle)} the wall loops over itself, so it has gas on the wrong side. Reorder its points there.`;
  return [{ path, message }];
}

export const leastGapOf = (...walls: (readonly Point[])[]): number =>
  NARROWEST * extentOf(walls.flat().map(([, y]): Point => [0, y]));
