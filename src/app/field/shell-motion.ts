import type { Point } from "../../geometry/mesh";
import { distance } from "../../geometry/plane";
import type { Complex } from "../../numerics/complex";
import type { FieldResult } from "../../studies/field/result";
import type { FieldStudy } from "../../studies/field/schema";

export interface ShellPoint {
  at: Point;
  /** Away from the gas. */
  normal: Point;
  /** Along the normal, in metres. It is the gas's, which keeps to the shell. */
  displacement: Complex;
}

/** For each of the drawing's walls; empty unless it is a shell. */
export function shellMotion({ drawing, displacement }: FieldResult, { walls = [] }: FieldStudy): ShellPoint[][] {
  return drawing.walls.map(({ on, stretch, points }) => {
    if (!displacement || stretch === undefined || !walls[stretch].shell) return [];
    const { axial, radial } = displacement;
    const places = points.map((point): Point => [drawing.x[point], drawing.y[point]]);
    return points.map((point, i) => {
      const [a, b] = [places[i - 1] ?? places[i], places[i + 1] ?? places[i]];
      const factor = (on === "wall" ? 1 : -1) / (distance(a, b) || 1);
      const normal: Point = [factor * (a[1] - b[1]), factor * (b[0] - a[0])];
      const along = (part: "re" | "im"): number => normal[0] * axial[part][point] + normal[1] * radial[part][point];
      return { at: places[i], normal, displacement: [along("re"), along("im")] };
    });
  });
}
