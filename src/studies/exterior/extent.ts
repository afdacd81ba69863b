import type { Point3 } from "../../geometry/surface/surface";
import { distance, midway } from "../../geometry/surface/vector";
import { factsOf } from "./body/facts";
import type { ExteriorStudy } from "./schema";

/** A ball that holds the body. */
export function extentOf({ body }: Pick<ExteriorStudy, "body">): { centre: Point3; radius: number } {
  const { from, to } = factsOf(body).box;
  return { centre: midway(from, to), radius: body.shape === "sphere" ? body.radius : distance(from, to) / 2 };
}
