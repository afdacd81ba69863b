import type { Point } from "../../../geometry/mesh";

export type Obstacle =
  { shape: "circle"; centre: Point; radius: number } | { shape: "polygon"; points: readonly Point[] };

/** A lined stretch of a wall, with the depth of the open cavity behind it if it has one. */
export interface Facing {
  from: number;
  to: number;
  depth?: number;
  /** Whether it lines the lower wall rather than the upper. */
  isLower?: boolean;
}

/** A lengthwise section that is turned about y = 0, or drawn out along z. It starts at x = 0. */
export interface Passage {
  /** The extent along z; absent in a body of revolution. */
  height?: number;
  /** Whether the lower wall's stretches at y = 0 are the axis or a mirror plane, with nothing meshed beyond. */
  hasAxis: boolean;
  /** Both run from the inlet's plane to the outlet's. They may step, turn back, and run back along themselves. */
  upper: readonly Point[];
  lower: readonly Point[];
  obstacles: readonly Obstacle[];
  facings: readonly Facing[];
}

export type Span = readonly [low: number, high: number];
export type Side = readonly [from: Point, to: Point];

export const lengthOf = ({ upper }: Passage): number => upper[upper.length - 1][0];
export const sidesOf = (points: readonly Point[]): Side[] => points.slice(1).map((to, i) => [points[i], to]);
export const mirrored = ([x, y]: Point): Point => [x, -y];
export const closed = (points: readonly Point[]): Point[] => [...points, points[0]];

/** The inlet's opening, then the outlet's. */
export const openingsOf = ({ upper, lower }: Passage): Span[] => [
  [lower[0][1], upper[0][1]],
  [lower[lower.length - 1][1], upper[upper.length - 1][1]],
];

const levelOn = ([a, b]: Side, x: number): number => a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0]);

/** Where a line passes x, with +1 if it runs towards the outlet there. Each side holds its end of lesser x. */
export function crossingsAt(points: readonly Point[], x: number): [y: number, direction: number][] {
  const found: [number, number][] = [];
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    if (a[0] <= x !== b[0] <= x) found.push([levelOn([a, b], x), Math.sign(b[0] - a[0])]);
  }
  return found;
}

function solidsAt(obstacle: Obstacle, x: number): [number, number][] {
  if (obstacle.shape === "polygon") {
    const levels = crossingsAt(closed(obstacle.points), x).sort(([a], [b]) => a - b);
    return levels.map(([y], i) => [y, i % 2 ? -1 : 1]);
  }
  const { centre, radius } = obstacle;
  const square = radius ** 2 - (x - centre[0]) ** 2;
  return square > 0 ? [1, -1].map((sign) => [centre[1] - sign * Math.sqrt(square), sign]) : [];
}

/** The stretches between the walls that pass x, upwards, each with how often the outline winds round it. */
export function windingsAt({ upper, lower, obstacles }: Passage, x: number): [span: Span, winding: number][] {
  const walls = [
    ...crossingsAt(upper, x),
    ...crossingsAt(lower, x).map(([y, direction]) => [y, -direction]),
    ...obstacles.flatMap((obstacle) => solidsAt(obstacle, x)),
  ].sort(([a], [b]) => a - b);
  const tolerance = walls.length ? 1e-9 * (walls[walls.length - 1][0] - walls[0][0]) : 0;
  let winding = 0;
  return walls.slice(1).flatMap(([high], i): [Span, number][] => {
    winding -= walls[i][1];
    return high - walls[i][0] > tolerance ? [[[walls[i][0], high], winding]] : [];
  });
}

/** Where there is gas at x, upwards. A wall of no thickness parts two spans. */
export function spansAt(passage: Passage, x: number): Span[] {
  return windingsAt(passage, x).flatMap(([span, winding]) => (winding > 0 ? [span] : []));
}

export const outermostAt = (upper: readonly Point[], x: number): number =>
  Math.max(...crossingsAt(upper, x).map(([y]) => y));

export function areaOfSpan({ height, hasAxis }: Passage, [low, high]: Span): number {
  return height === undefined ? Math.PI * (high * high - low * low) : (hasAxis ? 2 : 1) * height * (high - low);
}

/** The places along x between which nothing starts, ends or turns, ascending. */
export function stationsOf({ upper, lower, obstacles, facings }: Passage): number[] {
  const ofObstacles = obstacles.flatMap((obstacle) =>
    obstacle.shape === "polygon"
      ? obstacle.points.map(([x]) => x)
      : Array.from({ length: 13 }, (_, i) => obstacle.centre[0] + obstacle.radius * Math.cos((Math.PI * i) / 12)),
  );
  const all = [...upper, ...lower]
    .map(([x]) => x)
    .concat(
      ofObstacles,
      facings.flatMap(({ from, to }) => [from, to]),
    );
  all.sort((a, b) => a - b);
  const tolerance = 1e-9 * all[all.length - 1];
  return all.filter((x, i) => i === 0 || x - all[i - 1] > tolerance);
}

/** The part of a side that lies between two values of x, in the direction of x; none if it has no length along x. */
export function clipped(side: Side, from: number, to: number): Side | undefined {
  const [a, b] = side[0][0] < side[1][0] ? side : [side[1], side[0]];
  const [start, end] = [Math.max(a[0], from), Math.min(b[0], to)];
  if (!(end - start > 1e-9 * (to - from))) return undefined;
  return [start === a[0] ? a : [start, levelOn(side, start)], end === b[0] ? b : [end, levelOn(side, end)]];
}

/** The wall that a facing lines, mirrored if need be so that the gas lies below it. */
export const facedWall = ({ upper, lower }: Passage, { isLower }: Facing): readonly Point[] =>
  isLower ? lower.map(mirrored) : upper;

/** The sides that a facing covers: the outermost of its wall, but not its steps. */
export function facedSides(passage: Passage, facing: Facing): Side[] {
  const { from, to, isLower } = facing;
  const upper = facedWall(passage, facing);
  const stations = stationsOf({ ...passage, upper, lower: [], obstacles: [] });
  return stations.slice(1).flatMap((end, i): Side[] => {
    const middle = (stations[i] + end) / 2;
    if (middle < from || middle > to) return [];
    const over = sidesOf(upper).filter(([a, b]) => a[0] <= middle && middle < b[0]);
    const outermost = over.reduce((best, side) => (levelOn(side, middle) > levelOn(best, middle) ? side : best));
    const side = clipped(outermost, stations[i], end);
    if (!side) return [];
    return [isLower ? [mirrored(side[0]), mirrored(side[1])] : side];
  });
}

/** The facing, then the back wall, which lies `depth` further out. */
export function cavityOutline(passage: Passage, facing: Facing): Point[] {
  const sides = facedSides(passage, facing);
  const front = [sides[0][0], ...sides.map(([, end]) => end)];
  const shift = (facing.isLower ? -1 : 1) * (facing.depth ?? 0);
  return [...front, ...front.map(([x, y]): Point => [x, y + shift]).reverse()];
}
