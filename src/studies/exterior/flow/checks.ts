import type { Path, Problem } from "../../problems";
import { quote, suggestChoice, tidy } from "../../wording";
import { factsOf } from "../body/facts";
import { outlineOf } from "../body/outline";
import type { MethodCheck } from "../method";
import type { ExteriorStudy } from "../schema";
import { flowModelOf, needsFlowMethod, portsOf } from "./plan";

/** The first patch whose box cuts the body other than across x, or −1. */
function lopsidedPatch({ body, patches = [] }: ExteriorStudy): number {
  const radius = factsOf(body).box.to[1];
  const spans = (a: number, b: number): boolean => Math.min(a, b) <= -radius && Math.max(a, b) >= radius;
  return patches.findIndex(({ within }) => within && ![1, 2].every((i) => spans(within.from[i], within.to[i])));
}

export function isAxisymmetric(study: ExteriorStudy): boolean {
  if (study.solver?.method) return study.solver.method === "axisymmetric";
  if (study.solver?.collocation || !needsFlowMethod(study)) return false;
  return Boolean(study.filling) || (outlineOf(study.body) !== undefined && lopsidedPatch(study) < 0);
}

type Refuse = (path: Path, message: string) => void;

function checkNacelle({ body }: ExteriorStudy, refuse: Refuse): void {
  if (body.shape !== "nacelle") return;
  const { radius, length, depth, spinner } = body;
  if (spinner > 0.9 * radius || (spinner > 0 && spinner < 0.01 * radius)) {
    const range = `${tidy(0.01 * radius, 3)} to ${tidy(0.9 * radius, 3)} m`;
    refuse(["body", "spinner"], `The spinner must suit its duct. Give it a radius of ${range}, or 0 for none.`);
  }
  if (depth > 0.9 * length) {
    refuse(["body", "depth"], `The fan must lie within the nacelle. Put it at most ${tidy(0.9 * length, 3)} m deep.`);
  }
}

function checkPorts(study: ExteriorStudy, refuse: Refuse): void {
  const { body, flow, sources = [] } = study;
  const [ports, { faces }] = [portsOf(study), factsOf(body)];
  ports.forEach(({ on, mach }, i) => {
    if (!faces.includes(on))
      refuse(["ports", i, "on"], `The body has no face ${quote(on)}. ${suggestChoice(on, faces)}`);
    else if (ports.findIndex((other) => other.on === on) < i) {
      refuse(["ports", i, "on"], `The face ${quote(on)} has a port already. Remove one of them.`);
    }
    if (mach !== undefined && mach !== (flow?.mach ?? 0) && flowModelOf(study) === "uniform") {
      const cure = study.side === "inside" ? "" : ", or choose potential flow";
      refuse(["ports", i, "mach"], `In a uniform flow a duct has the stream's Mach number. Leave this one out${cure}.`);
    }
  });
  study.patches?.forEach(({ on }, i) => {
    if (!ports.some((port) => port.on === on)) return;
    refuse(["patches", i, "on"], 'This face is a port. Put the patch on another, or give "ports" a list without it.');
  });
  sources.forEach((source, i) => {
    if (source.type !== "mode" || (source.port ?? 0) < ports.length) return;
    if (ports.length === 0) refuse(["sources", i], "A duct mode needs a port. Add one on a flat face across x.");
    else refuse(["sources", i, "port"], `There is no such port. Give a number from 0 to ${ports.length - 1}.`);
  });
}

function checkMethod(study: ExteriorStudy, refuse: Refuse): void {
  const { body, side, flow, filling, solver, patches = [] } = study;
  const isRound = isAxisymmetric(study);
  const what = flow?.mach ? "a flow" : filling ? "a filling" : needsFlowMethod(study) ? "a port" : undefined;
  const path = flow?.mach ? ["flow"] : filling ? ["filling"] : what ? ["ports"] : ["solver", "method"];
  const isFan = what === "a port" && !study.ports;
  const removal = isFan ? `Close the nacelle's fan with "ports": [], or remove the other.` : "Remove one or the other.";
  const cure = what ? removal : "Choose the Galerkin method.";
  const subject = what ? `A body with ${what}` : "The axisymmetric method";
  for (const [isThere, obstacle] of [
    [factsOf(body).isSheet, "a thin sheet"],
    [study.mirror, "an endless plane"],
    [study.shell && !flow?.mach, "an elastic shell"],
    [study.transient?.method === "marching" && !flow, "marching in time"],
    [body.shape === "endless" && !flow && what, "an endless cylinder"],
    [solver?.method === "collocation" && !flow, "collocation"],
  ] as const) {
    if (isThere) refuse(path, `${subject} cannot be combined with ${obstacle}. ${cure}`);
  }
  if (isRound && !outlineOf(body) && body.shape !== "endless") {
    refuse(
      filling ? ["filling"] : ["solver", "method"],
      `This needs a body of revolution about x. Change the body, or remove this.`,
    );
  } else if (isRound && lopsidedPatch(study) >= 0) {
    const message = "For the axisymmetric method a patch must go all the way round. Widen its box in y and z.";
    refuse(["patches", lopsidedPatch(study), "within"], message);
  }
  if (filling && (!isRound || flow?.mach || side === "inside" || patches.length + portsOf(study).length > 0)) {
    const message =
      "A filled body has no wall, and is solved by the axisymmetric method in a fluid at rest. " +
      "Remove the filling, or else the flow, patches, ports and choice of side or method.";
    refuse(["filling"], message);
  }
  if (side === "inside" && what && !filling && !(isRound && flowModelOf(study) === "uniform")) {
    refuse(["side"], "Inside a body, flow and ports need the axisymmetric method and a uniform flow. Choose those.");
  }
  patches.forEach(({ velocity, on: _on, within: _within, ...wall }, i) => {
    if (!flow?.mach || velocity?.type !== "inner-source") return;
    if (flowModelOf(study) === "uniform" && Object.values(wall).every((part) => part === undefined)) return;
    const message =
      "In a stream this needs a uniform flow and a patch with no impedance. Change those, or the velocity.";
    refuse(["patches", i, "velocity"], message);
  });
}

export const checkFlow: MethodCheck = (study) => {
  const problems: Problem[] = [];
  const refuse: Refuse = (path, message) => void problems.push({ path, message });
  checkNacelle(study, refuse);
  if (problems.length > 0) return problems;
  if (!study.shell) checkPorts(study, refuse);
  if (needsFlowMethod(study) || isAxisymmetric(study)) checkMethod(study, refuse);
  return problems;
};
