import type { Point } from "../../../geometry/mesh";
import { between, distance } from "../../../geometry/plane";
import type { Lining } from "../../../studies/silencer/lined/lining";
import type { ComponentOf } from "../components";
import { mark, type Mark } from "./marks";

/** Partitions are a symbol, not to scale: about two to a cell's depth, within these counts. */
const CELLS = { fewest: 4, most: 40 };

/** Down to the axis, as an area. */
const under = (role: Mark["role"], line: readonly Point[]): Mark =>
  mark(role, [line[0][0], 0], ...line, [line[line.length - 1][0], 0]);

/** The treatment behind a straight piece of wall. Its depths are drawn along the radius. */
function liningMarks({ liner, cavity }: Lining, from: Point, to: Point): Mark[] {
  const raised = ([x, r]: Point, depth: number): Point => [x, r + depth];
  const spaces = [
    ...(liner?.layers ?? []).flatMap((layer) => ("depth" in layer ? { ...layer, isDivided: true } : [])),
    ...(cavity ? [{ ...cavity, isDivided: false }] : []),
  ];
  let behind = 0;
  const marks = spaces.flatMap((space) => {
    const [near, far] = [behind, (behind += space.depth)];
    const count = Math.round(Math.max(CELLS.fewest, Math.min(CELLS.most, (2 * distance(from, to)) / space.depth)));
    const places = space.isDivided
      ? Array.from({ length: count - 1 }, (_, i) => between(from, to, (i + 1) / count))
      : [];
    const corners = [raised(from, near), raised(from, far), raised(to, far), raised(to, near)];
    return [
      mark("fill" in space && space.fill ? "fill" : "gas", ...corners),
      mark("partition", corners[1], corners[2]),
      ...places.map((at) => mark("partition", raised(at, near), raised(at, far))),
    ];
  });
  const back = behind > 0 ? [mark("wall", from, raised(from, behind), raised(to, behind), to)] : [];
  return [...marks, ...back, mark(liner ? "perforate" : "lining", from, to)];
}

/** The upper half of a pipe, in [x, r]. */
export function halfOfPipe(pipe: ComponentOf<"pipe" | "lined">): Mark[] {
  const line = (r: number): [Point, Point] => [
    [0, r],
    [pipe.length, r],
  ];
  const wall = line(pipe.radius);
  return [
    under("airway", wall),
    ...(pipe.hub ? [under("solid", line(pipe.hub))] : []),
    ...(pipe.type === "lined" ? liningMarks(pipe, ...wall) : [mark("wall", ...wall)]),
  ];
}

/** The upper half of a foam-lined pipe, in [x, r]. */
export function halfOfFoam({ radius, thickness, length, screen }: ComponentOf<"foam">): Mark[] {
  const outside = radius + thickness;
  const corners: Point[] = [
    [0, radius],
    [0, outside],
    [length, outside],
    [length, radius],
  ];
  const face: [Point, Point] = [corners[0], corners[3]];
  return [
    under("airway", face),
    mark("fill", ...corners),
    mark("wall", ...corners),
    ...(screen ? [mark("perforate", ...face)] : []),
  ];
}

/** A side of the wall, cut where linings start and end. */
function piecesOf(a: Point, b: Point, stations: readonly number[]): [Point, Point][] {
  const inner = stations.map((x) => (x - a[0]) / (b[0] - a[0])).filter((at) => at > 0 && at < 1);
  const cuts = [0, ...new Set(inner.sort((p, q) => p - q)), 1].map((at) => between(a, b, at));
  return cuts.slice(1).map((end, i) => [cuts[i], end]);
}

/** The upper half of a profile, in its own [x, r]. */
export function halfOfProfile({ points, hub, linings = [] }: ComponentOf<"profile">): Mark[] {
  const stations = linings.flatMap(({ from, to }) => [from, to]);
  const pieces = points.slice(1).flatMap((point, i) => piecesOf(points[i], point, stations));
  const walls = pieces.flatMap(([a, b]) => {
    const middle = (a[0] + b[0]) / 2;
    const lining = linings.find(({ from, to }) => from < middle && middle < to);
    return lining ? liningMarks(lining, a, b) : [mark("wall", a, b)];
  });
  return [under("airway", points), ...(hub ? [under("solid", hub)] : []), ...walls];
}
