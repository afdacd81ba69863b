import type { Point } from "../../../geometry/mesh";
import type { DuctGeometry } from "../fields";

/** A wall's height along x. It is level beyond its points. At a step or a kink it gives the values just after. */
export interface WallLine {
  points: readonly Point[];
  at(x: number): number;
  slope(x: number): number;
}

export interface Outline {
  wall: WallLine;
  hub: WallLine;
  start: number;
  end: number;
  isAxisymmetric: boolean;
  isSmooth: boolean;
  isStraight: boolean;
  hasSteps: boolean;
}

/** Slopes that keep a cubic from overshooting (Fritsch and Butland 1984). It leaves the duct's ends level. */
function slopesOf(points: readonly Point[], start: number, end: number): number[] {
  const widths = points.slice(1).map(([x], i) => x - points[i][0]);
  const secants = widths.map((width, i) => (points[i + 1][1] - points[i][1]) / width);
  return points.map(([x], i) => {
    if (x <= start || x >= end) return 0;
    if (i === 0 || i === widths.length) {
      const [near, far] = i === 0 ? [0, 1] : [i - 1, i - 2];
      if (!(far in widths)) return secants[near];
      const slope = secants[near] + (widths[near] * (secants[near] - secants[far])) / (widths[near] + widths[far]);
      return secants[near] === 0 ? 0 : secants[near] * Math.min(3, Math.max(0, slope / secants[near]));
    }
    if (secants[i - 1] * secants[i] <= 0) return 0;
    const [before, after] = [2 * widths[i] + widths[i - 1], widths[i] + 2 * widths[i - 1]];
    return (before + after) / (before / secants[i - 1] + after / secants[i]);
  });
}

export function wallLine(points: readonly Point[], slopes?: readonly number[]): WallLine {
  const last = points.length - 1;
  const evaluate = (x: number, isSlope: boolean): number => {
    if (x < points[0][0] || x >= points[last][0]) return isSlope ? 0 : points[x < points[0][0] ? 0 : last][1];
    let [low, high] = [0, last];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[middle][0] <= x) low = middle;
      else high = middle;
    }
    const width = points[high][0] - points[low][0];
    const [along, secant] = [x - points[low][0], (points[high][1] - points[low][1]) / width];
    if (!slopes) return isSlope ? secant : points[low][1] + along * secant;
    const t = along / width;
    const [first, second] = [3 * secant - 2 * slopes[low] - slopes[high], slopes[low] + slopes[high] - 2 * secant];
    if (isSlope) return slopes[low] + t * (2 * first + 3 * t * second);
    return points[low][1] + along * (slopes[low] + t * (first + t * second));
  };
  return { points, at: (x) => evaluate(x, false), slope: (x) => evaluate(x, true) };
}

const withoutRepeats = (points: readonly Point[]): Point[] =>
  points.filter(([x, y], i) => i === 0 || x !== points[i - 1][0] || y !== points[i - 1][1]);

export function outlineOf(geometry: DuctGeometry): Outline {
  const [start, end] = [geometry.wall[0][0], geometry.wall[geometry.wall.length - 1][0]];
  const floor: Point[] = [
    [start, 0],
    [end, 0],
  ];
  const both = [geometry.wall, geometry.hub ?? floor].map(withoutRepeats);
  const isStraight = both.every((points) => points.every(([, y]) => y === points[0][1]));
  const isSmooth = (geometry.smooth ?? false) && !isStraight;
  const [wall, hub] = both.map((points) => wallLine(points, isSmooth ? slopesOf(points, start, end) : undefined));
  const hasSteps = both.some((points) => points.some(([x], i) => i > 0 && x === points[i - 1][0]));
  return { wall, hub, start, end, isAxisymmetric: geometry.symmetry !== "plane", isSmooth, isStraight, hasSteps };
}

/** The hub's and the wall's height, in the pipe that continues the inlet (0) or the outlet (1). */
export function endSection({ hub, wall }: Outline, end: number): [inner: number, outer: number] {
  const x = end === 0 ? -Infinity : Infinity;
  return [hub.at(x), wall.at(x)];
}

/** The hub's and the wall's height on both sides of each of their points, and at places between. */
export function sectionsOf({ hub, wall }: Outline): { x: number; inner: number; outer: number }[] {
  const knots = [...new Set([...wall.points, ...hub.points].map(([x]) => x))].sort((a, b) => a - b);
  const hair = 1e-9 * (knots[knots.length - 1] - knots[0]);
  const between = (from: number, to = from): number[] => [0, 0.25, 0.5, 0.75].map((t) => from + t * (to - from));
  return knots
    .flatMap((x, i) => [x - hair, ...between(x, knots[i + 1])])
    .map((x) => ({ x, inner: hub.at(x), outer: wall.at(x) }));
}

/** Up to a constant factor. */
export const areaOf = ({ isAxisymmetric }: Outline, inner: number, outer: number): number =>
  isAxisymmetric ? outer * outer - inner * inner : outer - inner;

/** The height below which lies a share of the section's area. */
export const heightOfShare = ({ isAxisymmetric }: Outline, inner: number, outer: number, share: number): number =>
  isAxisymmetric ? Math.sqrt(inner * inner + share * (outer * outer - inner * inner)) : inner + share * (outer - inner);

export interface Kink {
  point: Point;
  /** In radians; positive where the wall juts into the gas. */
  turn: number;
}

export function kinksOf({ wall, hub, isSmooth }: Outline): Kink[] {
  return [wall, hub].flatMap(({ points }, side) => {
    const angles = [0, ...points.slice(1).map(([x, y], i) => Math.atan2(y - points[i][1], x - points[i][0])), 0];
    return points
      .map((point, i) => ({ point, turn: (side === 0 ? 1 : -1) * (angles[i + 1] - angles[i]) }))
      .filter(({ turn }) => !isSmooth && Math.abs(turn) > 1e-9);
  });
}
