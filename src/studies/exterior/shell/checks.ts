import type { Path, Problem } from "../../problems";
import { listed, millimetres, quote, suggestChoice } from "../../wording";
import { factsOf } from "../body/facts";
import type { MethodCheck } from "../method";
import type { ExteriorStudy } from "../schema";

function obstaclesOf({ body, side, flow, patches, solver }: ExteriorStudy): Problem[] {
  const found: [isFound: unknown, path: Path, message: string][] = [
    [
      body.shape === "endless",
      ["shell"],
      "An endless cylinder cannot be elastic. Use a cylinder, or remove the shell.",
    ],
    [flow?.mach, ["flow"], "An elastic shell is solved in a fluid at rest. Remove the flow or the shell."],
    [
      side === "inside",
      ["side"],
      'An elastic shell has the fluid outside it. For sound within, remove this and set the shell\'s inside to "fluid".',
    ],
    [
      patches?.length,
      ["patches"],
      "An elastic shell moves as its loads make it, so it takes no patches. Remove them, and drive it with a source.",
    ],
    [
      (solver?.method ?? "galerkin") !== "galerkin",
      ["solver", "method"],
      'An elastic shell is solved in 3-D. Choose "galerkin".',
    ],
    [solver?.collocation, ["solver", "collocation"], "Collocation cannot solve an elastic shell. Remove it."],
    [
      solver?.algebra === "compressed",
      ["solver", "algebra"],
      "An elastic shell's fluid is solved with dense matrices. Remove this choice.",
    ],
  ];
  return found.filter(([isFound]) => isFound).map(([, path, message]) => ({ path, message }));
}

export const checkShell: MethodCheck = (study) => {
  const { shell, sources = [] } = study;
  if (!shell) {
    const message = "A force cannot move a rigid body. Add an elastic shell, or give a patch a velocity.";
    return sources.flatMap(({ type }, i) => (type === "force" ? { path: ["sources", i], message } : []));
  }
  const problems = obstaclesOf(study);
  if (problems.length > 0) return problems;
  const { faces, edges, isSheet, box } = factsOf(study.body);
  const supports = shell.supports ?? [];
  supports.forEach(({ on }, i) => {
    const path = ["shell", "supports", i, "on"];
    if (!on && !isSheet) {
      const message = `A closed body has no free edge to hold. Name a face (${listed(faces.slice(0, 8), "or")}), or remove the support.`;
      problems.push({ path, message });
    } else if (on && !faces.includes(on) && !edges.includes(on)) {
      const message = `The body has no edge or face ${quote(on)}. ${suggestChoice(on, [...edges, ...faces])}`;
      problems.push({ path, message });
    }
  });
  if (faces.every((face) => supports.some(({ on }) => on === face))) {
    const message = "Every face is held, so nothing can move. Hold an edge or fewer faces, or remove the shell.";
    problems.push({ path: ["shell", "supports"], message });
  }
  const sides = box.to.map((high, axis) => high - box.from[axis]).sort((a, b) => a - b);
  const width = sides[isSheet ? 1 : 0];
  if (shell.thickness > width / 2) {
    const message = `A wall of ${millimetres(shell.thickness)} on a body ${millimetres(width)} across is no shell. Make it thinner.`;
    problems.push({ path: ["shell", "thickness"], message });
  }
  sources.forEach(({ type }, i) => {
    const message = "An elastic shell has no duct to carry a mode. Use a point source, a plane wave or a force.";
    if (type === "mode") problems.push({ path: ["sources", i], message });
  });
  return problems;
};
