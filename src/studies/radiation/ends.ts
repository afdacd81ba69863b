import type { EndSolver, OpenEnd } from "./end";
import { solveJetEnd } from "./jet/solver";
import { solveStillEnd } from "./still/solver";

export const solveEnd: EndSolver<OpenEnd> = (end, order, ka, level) =>
  end.model === "multimodal" ? solveStillEnd(end, order, ka, level) : solveJetEnd(end, order, ka, level);
