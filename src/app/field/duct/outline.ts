// A study's geometry in the meridian plane, in metres. It draws impossible input too.
import type { Point } from "../../../geometry/mesh";
import { between, type Box, boxAround } from "../../../geometry/plane";
import type { WallStretch } from "../../../studies/field/fields";
import { outlineOf } from "../../../studies/field/mesh/outline";
import type { FieldStudy } from "../../../studies/field/schema";
import { block, closed, level, type Mark, sampleCircle } from "../../silencer/sketch/marks";
import { treatmentsOf } from "../../controls/treatments";

type Geometry = FieldStudy["geometry"];
export type Side = NonNullable<WallStretch["on"]>;

const SMOOTH_STEPS = 12;

export function boxOf(geometry: Geometry): Box {
  if ("box" in geometry) return boxAround([geometry.box.from, geometry.box.to]);
  const { wall, hub } = geometry;
  const isFloored = geometry.symmetry === "plane" && hub;
  return boxAround([...wall, ...(isFloored ? hub : [[wall[0][0], 0] as const])]);
}

export const sideNameOf = (geometry: Geometry, { on }: WallStretch): Side =>
  on ?? ("box" in geometry ? "body" : "wall");

/** Empty if the geometry has no such side. A duct with no hub has the line y = 0 for one. */
export function sideOf(geometry: Geometry, side: Side): Point[] {
  if ("box" in geometry) {
    const { body } = geometry;
    if (!body || side !== "body") return [];
    const outline = closed(body.shape === "circle" ? sampleCircle(body.centre ?? [0, 0], body.radius) : body.points);
    return geometry.symmetry === "plane" ? outline : outline.map(([x, y]) => [x, Math.max(0, y)]);
  }
  if (side === "body") return [];
  const { low, high } = boxOf(geometry);
  const points = geometry[side] ?? [low, high].map(([x]): Point => [x, 0]);
  if (!geometry.smooth || points.some(([x], i) => x <= points[i - 1]?.[0])) return [...points];
  const { at } = outlineOf(geometry)[side];
  const stations = points.slice(1).flatMap(([to], i) => {
    const [from] = points[i];
    return Array.from({ length: SMOOTH_STEPS }, (_, j) => from + ((to - from) * (j + 1)) / SMOOTH_STEPS);
  });
  return [points[0], ...stations.map((x): Point => [x, at(x)])];
}

/** The parts of a line between two stations. */
function partsWithin(line: readonly Point[], from = -Infinity, to = Infinity): Point[][] {
  const parts: Point[][] = [];
  let isOpen = false;
  line.slice(1).forEach((b, i) => {
    const a = line[i];
    const shares =
      a[0] === b[0] ? [0, Number(a[0] > from && a[0] < to)] : [from, to].map((x) => (x - a[0]) / (b[0] - a[0]));
    const [first, last] = [Math.max(0, Math.min(...shares)), Math.min(1, Math.max(...shares))];
    if (first < last && !(isOpen && first === 0)) parts.push([between(a, b, first)]);
    if (first < last) parts[parts.length - 1].push(between(a, b, last));
    isOpen = first < last && last === 1;
  });
  return parts;
}

/** Of a wall or a hub; beyond its ends, that of the nearer. */
export function heightAt(line: readonly Point[], x: number): number {
  const next = line.findIndex((point) => point[0] > x);
  if (next <= 0) return line.at(next)?.[1] ?? 0;
  const [a, b] = [line[next - 1], line[next]];
  return between(a, b, (x - a[0]) / (b[0] - a[0]))[1];
}

function stretchMarks(geometry: Geometry, stretch: WallStretch): Mark[] {
  const side = sideNameOf(geometry, stretch);
  const { from, to, foam, shell, velocity } = stretch;
  return partsWithin(sideOf(geometry, side), from, to).flatMap((points): Mark[] => {
    const shaken: Mark[] = velocity ? [{ role: "vibration", points }] : [];
    if (!foam) {
      const isTreated = treatmentsOf(stretch).length > 0;
      return isTreated ? [{ role: shell ? "shell" : "lining", points }, ...shaken] : shaken;
    }
    const back = points.map(([x, y]): Point => [x, y + (side === "hub" ? -1 : 1) * foam.thickness]);
    return [
      { role: "fill", points: [...points, ...back.toReversed()] },
      { role: "wall", points: [points[0], ...back, points[points.length - 1]] },
      { role: foam.screen ? "perforate" : "partition", points },
      ...shaken,
    ];
  });
}

/** A wall is open where foam lies behind it. */
function wallMarks({ geometry, walls = [] }: FieldStudy, side: Side): Mark[] {
  const gaps = walls
    .filter((stretch) => stretch.foam && sideNameOf(geometry, stretch) === side)
    .map(({ from = -Infinity, to = Infinity }) => [from, to])
    .sort((a, b) => a[0] - b[0]);
  const stops = [-Infinity, ...gaps.flat(), Infinity];
  return stops
    .flatMap((from, i) => (i % 2 ? [] : partsWithin(sideOf(geometry, side), from, stops[i + 1])))
    .map((points) => ({ role: "wall", points }));
}

export function marksOf(study: FieldStudy): Mark[] {
  const { geometry, walls = [] } = study;
  const { low, high } = boxOf(geometry);
  const isRound = geometry.symmetry !== "plane";
  const axis = isRound ? [level("axis", low[0], high[0], 0)] : [];
  const stretches = walls.flatMap((stretch) => stretchMarks(geometry, stretch));
  if ("box" in geometry) {
    const air = block("gas", low[0], high[0], low[1], high[1]);
    const body: Mark[] = geometry.body ? [{ role: "solid", points: sideOf(geometry, "body") }] : [];
    return [air, { ...air, role: "link" }, ...axis, ...body, ...stretches];
  }
  const [wall, hub] = [sideOf(geometry, "wall"), sideOf(geometry, "hub")];
  const floor = (x: number): Point => [x, heightAt(hub, x)];
  const solid: Mark[] =
    geometry.hub && isRound ? [{ role: "solid", points: [[hub[0][0], 0], ...hub, [hub[hub.length - 1][0], 0]] }] : [];
  const bare: Mark[] = isRound
    ? []
    : [level("wall", low[0], hub[0][0], 0), level("wall", hub[hub.length - 1][0], high[0], 0)];
  return [
    { role: "gas", points: [...wall, floor(high[0]), ...hub.toReversed(), floor(low[0])] },
    ...solid,
    ...axis,
    ...wallMarks(study, "wall"),
    ...(isRound ? [] : [...wallMarks(study, "hub"), ...bare.filter(({ points: [a, b] }) => a[0] < b[0])]),
    ...stretches,
  ];
}
