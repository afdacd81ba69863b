import type { Path, Problem } from "../../problems";
import { factsOf } from "../body/facts";
import type { MethodCheck } from "../method";
import type { ExteriorStudy } from "../schema";

export const isCollocated = ({ solver }: ExteriorStudy): boolean =>
  solver?.method ? solver.method === "collocation" : solver?.collocation !== undefined;

export const checkCollocation: MethodCheck = (study) => {
  const problems: Problem[] = [];
  if (!isCollocated(study)) return problems;
  const refuse = (path: Path, what: string): void =>
    void problems.push({ path, message: `Collocation cannot solve ${what}. Choose the Galerkin method.` });
  const { body, solver } = study;
  const path = ["solver", solver?.method ? "method" : "collocation"];
  if (body.shape === "endless") refuse(path, "an endless cylinder");
  else if (factsOf(body).isSheet) refuse(path, "a thin sheet");
  if (study.side === "inside") refuse(path, "the inside of a body");
  if (study.shell) refuse(path, "an elastic shell");
  if (study.flow) refuse(path, "a body in a flow");
  if (study.mirror) refuse(path, "a body beside an endless plane");
  if (study.sources?.some(({ type }) => type !== "plane" && type !== "point"))
    refuse(path, "for a force or a duct mode");
  if (study.transient?.method === "marching") refuse(["transient", "method"], "by marching in time");
  if (solver?.algebra && solver.algebra !== "iterative") {
    problems.push({
      path: ["solver", "algebra"],
      message: "Collocation always uses dense GMRES. Leave the algebra out.",
    });
  }
  return problems;
};
