import type { Point } from "../../geometry/mesh";
import { distance, extentOf } from "../../geometry/plane";
import { distanceToPolygon, findOutlineFault } from "../../geometry/polygon";
import type { Path, Problem } from "../problems";
import { millimetres } from "../wording";
import type { DuctGeometry, OpenGeometry } from "./fields";
import { outlineOf, sectionsOf } from "./mesh/outline";

type Body = NonNullable<OpenGeometry["body"]>;

/** Of a duct's size: the narrowest gap and the shortest length that can be meshed. */
const FINEST = 1e-4;

export const fault = (path: Path, message: string): Problem[] => [{ path, message }];

/** Negative inside. */
export const distanceToBody = (body: Body, point: Point): number =>
  body.shape === "circle"
    ? distance(point, body.centre ?? [0, 0]) - body.radius
    : -distanceToPolygon(body.points, point);

function checkLine(geometry: DuctGeometry, key: "wall" | "hub"): Problem[] {
  const points = geometry[key] ?? [];
  const at = (index: number, message: string): Problem[] => fault(["geometry", key, index], message);
  for (const [i, [x, y]] of points.entries()) {
    if (y < 0 && geometry.symmetry !== "plane")
      return at(i, "A radius cannot be negative. Give the distance from the axis.");
    if (i === 0) continue;
    const [before, height] = points[i - 1];
    if (x < before)
      return at(
        i,
        `The ${key} turns back from x = ${millimetres(before)} to ${millimetres(x)}. List its points by rising x.`,
      );
    if (x > before || y === height) continue;
    if (geometry.smooth) return at(i, "A smooth wall cannot have a step. Move this point along x, or do not smooth.");
    if (points[i - 2]?.[0] === x && (y - height) * (height - points[i - 2][1]) < 0) {
      return at(i, "The wall doubles back on itself here. Give the plate a thickness.");
    }
  }
  const isPoint = points.length > 0 && points[points.length - 1][0] - points[0][0] < 1e-5;
  return isPoint ? at(points.length - 1, `The ${key} has no length. Move its last point along x.`) : [];
}

function checkDuct(geometry: DuctGeometry): Problem[] {
  const lines = [...checkLine(geometry, "wall"), ...checkLine(geometry, "hub")];
  if (lines.length) return lines;
  const { wall, hub = wall } = geometry;
  const [start, end] = [wall[0][0], wall[wall.length - 1][0]];
  for (const [index, limit] of [
    [0, start],
    [hub.length - 1, end],
  ]) {
    const [x, y] = hub[index];
    if (x === limit || (y === 0 && x > start && x < end)) continue;
    const message = `The hub stops at x = ${millimetres(x)}. Take it to the duct's end at ${millimetres(limit)}, or close it on r = 0 within the duct.`;
    return fault(["geometry", "hub", index], message);
  }
  const sections = sectionsOf(outlineOf(geometry));
  const widest = Math.max(...sections.map(({ inner, outer }) => Math.max(outer - inner, Math.abs(outer))));
  const closed = sections.find(({ inner, outer }) => outer - inner <= Math.max(1e-6, FINEST * widest));
  if (!closed) return [];
  const message = `The duct is closed at x = ${millimetres(closed.x)}. Keep the wall clear of the ${geometry.hub ? "hub" : "axis"}.`;
  return fault(["geometry", "wall"], message);
}

function checkOpen({ box, body, symmetry }: OpenGeometry): Problem[] {
  const isRound = symmetry !== "plane";
  if (box.to[0] - box.from[0] < 1e-5 || box.to[1] - box.from[1] < 1e-5) {
    return fault(["geometry", "box", "to"], "The box is empty. Put this corner beyond the first in both x and y.");
  }
  if (isRound && box.from[1] !== 0) {
    return fault(
      ["geometry", "box", "from"],
      'An axisymmetric box starts on the axis. Make this y zero, or the symmetry "plane".',
    );
  }
  if (!body) return [];
  const path = ["geometry", "body"];
  if (body.shape === "polygon" && (body.points.length < 3 || findOutlineFault(body.points))) {
    return fault(
      [...path, "points"],
      "The outline crosses itself or has no area. List three or more corners in order round the body.",
    );
  }
  const [x, y] = body.shape === "circle" ? (body.centre ?? [0, 0]) : [0, 0];
  const rim: readonly Point[] =
    body.shape === "polygon"
      ? body.points
      : [-1, 1].map((side) => [
          x + side * body.radius,
          isRound && y === 0 ? Math.max(0, side * body.radius) : y + side * body.radius,
        ]);
  const margin = 1e-3 * extentOf([box.from, box.to]);
  const isOnAxis = (height: number): boolean => isRound && height === 0 && (body.shape === "polygon" || y === 0);
  const fits = ([along, across]: Point): boolean =>
    Math.min(along - box.from[0], box.to[0] - along, box.to[1] - across) > margin &&
    (isOnAxis(across) || across - box.from[1] > margin);
  const cure = isRound ? "Enlarge the box, and keep the body on the axis or clear of it." : "Enlarge the box.";
  return rim.every(fits) ? [] : fault(path, `The body is not within the box. ${cure}`);
}

export const checkGeometry = (geometry: DuctGeometry | OpenGeometry): Problem[] =>
  "box" in geometry ? checkOpen(geometry) : checkDuct(geometry);

/** Whether a point is in the gas or on a wall. */
export function isInGas(geometry: DuctGeometry | OpenGeometry, [x, y]: Point): boolean {
  if ("box" in geometry) {
    const { box, body } = geometry;
    const isInBox = x >= box.from[0] && x <= box.to[0] && y >= box.from[1] && y <= box.to[1];
    return isInBox && (!body || distanceToBody(body, [x, y]) > -1e-9 * extentOf([box.from, box.to]));
  }
  const { hub, wall, start, end } = outlineOf(geometry);
  const hair = 1e-9 * (end - start);
  return (
    x >= start && x <= end && [x - hair, x].some((at) => y >= hub.at(at) - 10 * hair && y <= wall.at(at) + 10 * hair)
  );
}
