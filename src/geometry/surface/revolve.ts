import { circularArc, pointAt } from "../curve";
import { curvedTriangle } from "../curved-triangle";
import type { Point } from "../mesh";
import { distance, inTriangle } from "../plane";
import type { Boundary } from "../triangulate";
import { GREATEST_TURN, runsOf, type Run } from "./meridian";
import { graded, stepsOver } from "./stations";
import { checkCount, type Tile } from "./stitch";
import type { Point3 } from "./surface";

const TURN = 2 * Math.PI;
/** A ring beside a narrow band gets up to this many times the vertices that the size asks for. */
const MOST_CROWDING = 3;

/** A circle of vertices; a pole has none. */
interface Ring {
  parameter: number;
  count: number;
}

function turned(run: Run, parameter: number, angle: number): Point3 {
  const [x, r] = run.at(parameter);
  return [x, r * Math.cos(angle), r * Math.sin(angle)];
}

/** Triangles round a pole. They are laid out in the plane that looks down on it, where their map is smooth. */
function fan(run: Run, pole: Ring, ring: Ring, face: string): Tile[] {
  const span = ring.parameter - pole.parameter;
  return Array.from({ length: ring.count }, (_, i) => {
    const [from, to] = (span > 0 ? [i + 1, i] : [i, i + 1]).map((step) => (TURN * step) / ring.count);
    const arc = circularArc([0, 0], 1, from, to);
    const flat = curvedTriangle([[0, 0], pointAt(arc, 0), pointAt(arc, 1)], [undefined, arc, undefined]);
    const place = (xi: number, eta: number): Point3 => {
      const [u, v] = flat(xi, eta);
      return turned(run, pole.parameter + span * Math.hypot(u, v), Math.atan2(v, u));
    };
    return { face, place };
  });
}

function band(run: Run, first: Ring, second: Ring, face: string): Tile[] {
  const tiles: Tile[] = [];
  const on = ({ parameter, count }: Ring, step: number): Point => [parameter, (TURN * step) / count];
  for (let [i, j] = [0, 0]; i < first.count || j < second.count;) {
    const [a, c] = [on(first, i), on(second, j)];
    // The side whose middle comes first is taken first, which makes the shorter diagonal.
    const b = (2 * i + 1) * second.count <= (2 * j + 1) * first.count ? on(first, ++i) : on(second, ++j);
    tiles.push({ face, place: (xi, eta) => turned(run, ...inTriangle(a, b, c, xi, eta)) });
  }
  return tiles;
}

/**
 * Turns an outline of [x, r] about x. Its left is the outside. Rings of vertices lie at its corners and where x is one
 * of `levels`, and crowd towards an end that is a free edge.
 */
export function revolvedTiles(outline: readonly Boundary[], size: number, levels: readonly number[] = []): Tile[] {
  const runs = runsOf(outline, size, levels);
  const bandsOf = (run: Run, stations: readonly number[]): { run: Run; from: number; to: number }[] =>
    stations.slice(1).map((to, i) => ({ run, from: stations[i], to }));
  const plain = runs.flatMap((run) => bandsOf(run, run.stations));
  const points = [...plain.map(({ run, from }) => run.at(from)), pointAt(outline[outline.length - 1].curve, 1)];
  const last = plain.length;
  const tolerance = 1e-9 * points.reduce((most, [, r]) => Math.max(most, r), 0);
  const isLoop = distance(points[0], points[last]) <= tolerance;
  const widthOf = (i: number): number => {
    const at = isLoop ? (i + last) % last : i;
    return at < 0 || at >= last ? Infinity : distance(points[at], points[at + 1]);
  };
  const counts = points.map(([, r], i) => {
    if (r <= tolerance) return 0;
    const narrowest = Math.min(widthOf(i - 1), widthOf(i));
    const step = Math.min(size, Math.max(size / MOST_CROWDING, 3 * narrowest));
    return 2 * Math.max(Math.PI / GREATEST_TURN, stepsOver(Math.PI * r, step));
  });
  if (isLoop) counts[last] = counts[0];
  checkCount(2 * counts.reduce((sum, count) => sum + count, 0));

  return plain.flatMap(({ run, from, to }, i) => {
    const [isFreeStart, isFreeEnd] = [i === 0, i === last - 1].map((isEnd, k) => isEnd && !isLoop && counts[i + k] > 0);
    const stations = graded([from, to], isFreeStart, isFreeEnd);
    // Thin layers take the edge's own count, so that their triangles are right-angled.
    const rings = stations.map((parameter, k) => ({
      parameter,
      count: counts[k === 0 || (isFreeStart && k <= 2) ? i : i + 1],
    }));
    const face = run.faceAt((from + to) / 2);
    return rings.slice(1).flatMap((second, k) => {
      const first = rings[k];
      if (first.count && second.count) return band(run, first, second, face);
      return first.count ? fan(run, second, first, face) : fan(run, first, second, face);
    });
  });
}
