import { circularArc, line, type Curve } from "./curve";
import type { Point } from "./mesh";
import { cross, distance, dot, norm, subtract } from "./plane";

const headingOf = ([x, y]: Point): number => Math.atan2(y, x);
const wrapped = (angle: number): number => Math.atan2(Math.sin(angle), Math.cos(angle));

/** The arc between two points whose tangent turns by the given angle. */
function arcBetween(from: Point, to: Point, turn: number): Curve {
  if (Math.abs(turn) < 1e-4) return line(from, to);
  const [dx, dy] = subtract(to, from);
  const lean = 0.5 / Math.tan(turn / 2);
  const centre: Point = [from[0] + dx / 2 - lean * dy, from[1] + dy / 2 + lean * dx];
  const start = headingOf(subtract(from, centre));
  return circularArc(centre, distance(from, centre), start, start + turn);
}

/**
 * Two arcs between each point and the next, with no kink. At a point, the tangent is that of the circle through it and
 * its neighbours, so points on a circle give that circle. `headings` may fix the tangents' angles at the two ends.
 */
export function biarcsThrough(points: readonly Point[], headings: readonly (number | undefined)[] = []): Curve[] {
  const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
  const tangents = chords.slice(1).map((after, i) => {
    const before = chords[i];
    const turn = Math.atan2(cross(before, after), dot(before, after));
    return headingOf(before) + Math.atan2(Math.sin(turn), norm(after) / norm(before) + Math.cos(turn));
  });
  const mirrored = (chord: Point, other?: number): number => 2 * headingOf(chord) - (other ?? headingOf(chord));
  tangents.unshift(headings[0] ?? mirrored(chords[0], tangents.at(0) ?? headings[1]));
  tangents.push(headings[1] ?? mirrored(chords[chords.length - 1], tangents.at(-1)));
  return chords.flatMap((chord, i) => {
    const [leaving, arriving] = [i, i + 1].map((end) => wrapped(tangents[end] - headingOf(chord)));
    const lean = (leaving - arriving) / 4;
    const rise = Math.tan(lean) / 2;
    const [x, y] = points[i];
    const joint: Point = [x + chord[0] / 2 - rise * chord[1], y + chord[1] / 2 + rise * chord[0]];
    return [
      arcBetween(points[i], joint, 2 * (lean - leaving)),
      arcBetween(joint, points[i + 1], 2 * (arriving + lean)),
    ];
  });
}
