import type { Point } from "../../../geometry/mesh";
import { distanceToSegment, extentOf, signedArea } from "../../../geometry/plane";
import type { Path, Problem } from "../../problems";
import type { MethodCheck } from "../method";
import { before, cornersOf, distanceFrom, enclosedArea } from "./section";

function isSimple(corners: readonly Point[]): boolean {
  const slack = 1e-7 * extentOf(corners);
  const sides = corners.map((corner, i) => [before(corners, i), corner]);
  const meets = ([a, b]: Point[], [c, d]: Point[]): boolean =>
    (d !== a && distanceToSegment(a, b, d) < slack) ||
    (signedArea(a, b, c) * signedArea(a, b, d) < -(slack ** 2) &&
      signedArea(c, d, a) * signedArea(c, d, b) < -(slack ** 2));
  return (
    Math.abs(enclosedArea(corners)) > slack ** 2 &&
    sides.every((one) => sides.every((other) => one === other || !meets(one, other)))
  );
}

export const checkEndless: MethodCheck = (study) => {
  if (study.body.shape !== "endless") return [];
  const { section } = study.body;
  const problems: Problem[] = [];
  const refuse = (path: Path, message: string): void => void problems.push({ path, message });
  if ("points" in section && (cornersOf(section.points).length < 3 || !isSimple(cornersOf(section.points)))) {
    const message = "The outline crosses or touches itself, or encloses nothing. Give its corners in order round it.";
    return [{ path: ["body", "section", "points"], message }];
  }
  for (const [key, what] of [
    ["shell", "an elastic shell"],
    ["flow", "flow"],
    ["mirror", "an endless plane"],
  ] as const) {
    if (study[key])
      refuse([key], `An endless cylinder cannot have ${what}. Remove it, or use a body of finite length.`);
  }
  if (study.solver?.method && study.solver.method !== "galerkin") {
    refuse(
      ["solver", "method"],
      "An endless cylinder is solved by Galerkin's method in the plane. Leave the method out.",
    );
  }
  if (study.solver?.algebra === "compressed") {
    refuse(["solver", "algebra"], "An endless cylinder's matrix is not compressed. Leave the algebra out.");
  }
  if (study.transient?.method === "marching") {
    refuse(["transient", "method"], "An endless cylinder cannot be marched in time. Use synthesis.");
  }
  if (study.directivity?.plane && study.directivity.plane !== "xy") {
    refuse(["directivity", "plane"], "An endless cylinder radiates in the x-y plane. Choose that plane.");
  }
  const inPlane = (direction: readonly number[] | undefined, path: Path): void => {
    if (direction?.[2]) refuse(path, "An endless cylinder is solved in the x-y plane. Make the z component 0.");
  };
  const intoFluid = ([x, y]: readonly number[]): number =>
    distanceFrom(section, x, y) * (study.side === "inside" ? -1 : 1);
  study.sources?.forEach((source, i) => {
    if (source.type === "plane") inPlane(source.direction, ["sources", i, "direction"]);
    else if (source.type !== "point")
      refuse(
        ["sources", i],
        "An endless cylinder takes plane waves and point sources, which are lines. Use one of them.",
      );
    else if (intoFluid(source.position) < 1e-9)
      refuse(["sources", i, "position"], "The line source is not in the fluid. Move it clear of the wall.");
  });
  study.patches?.forEach(({ velocity }, i) => {
    const path = ["patches", i, "velocity"];
    if (velocity?.type !== "inner-source") return;
    inPlane(velocity.dipole, [...path, "dipole"]);
    if (intoFluid(velocity.position) > -1e-9)
      refuse([...path, "position"], "The source is not behind the wall. Move it out of the fluid.");
  });
  return problems;
};
