import type { Point } from "../../geometry/mesh";
import type { WallStretch } from "./fields";
import type { Stretch } from "./model";
import type { FieldStudy } from "./schema";

export const sideOf = ({ geometry }: FieldStudy, { on }: WallStretch): Stretch["on"] =>
  on ?? ("box" in geometry ? "body" : "wall");

/** The least and the greatest x of a wall; undefined if the geometry has no such wall. */
export function reachOf({ geometry }: FieldStudy, on: Stretch["on"]): [number, number] | undefined {
  const span = (points: readonly Point[]): [number, number] => [
    Math.min(...points.map(([x]) => x)),
    Math.max(...points.map(([x]) => x)),
  ];
  if ("box" in geometry) {
    const { body } = geometry;
    if (on !== "body" || !body) return undefined;
    if (body.shape === "polygon") return span(body.points);
    const middle = body.centre?.[0] ?? 0;
    return [middle - body.radius, middle + body.radius];
  }
  if (on === "body") return undefined;
  if (on === "wall" || geometry.symmetry === "plane") return span(geometry.wall);
  return geometry.hub?.some(([, r]) => r > 0) ? span(geometry.hub) : undefined;
}
