// What a study asks of the flow's methods. It imports no solver.
import type { ExteriorStudy } from "../schema";

type Ports = NonNullable<ExteriorStudy["ports"]>;

export const portsOf = ({ ports, body }: ExteriorStudy): Ports =>
  ports ?? (body.shape === "nacelle" ? [{ on: "fan" }] : []);

/** How the mean flow near the body is found. A fluid at rest is uniform, and so is one inside a duct. */
export function flowModelOf(study: ExteriorStudy): "potential" | "incompressible" | "uniform" {
  const { flow, side } = study;
  const moves = flow?.mach || portsOf(study).some(({ mach }) => mach);
  return moves ? (flow?.model ?? (side === "inside" ? "uniform" : "potential")) : "uniform";
}

/** Whether the study has anything that only these methods can solve. */
export const needsFlowMethod = (study: ExteriorStudy): boolean =>
  Boolean(study.flow?.mach || study.filling) || portsOf(study).length > 0;
