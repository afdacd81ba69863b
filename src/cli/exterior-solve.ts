import { solveInThreads } from "../node";
import type { ExteriorResult } from "../studies/exterior/result";
import type { ExteriorStudy } from "../studies/exterior/schema";
import { exteriorCost } from "../studies/solve";
import { tidy } from "../studies/wording";
import { describeTime } from "./progress-bar";
import { progressLine, report } from "./terminal";

/** Seconds on one core, from which a solve's cost is told beforehand. */
const LONG = 10;

/** Solves a body across the cores, with its cost and progress on standard error. */
export async function solveAloud(study: ExteriorStudy, jobs?: number): Promise<ExteriorResult> {
  const { unknowns, solves, bytes, seconds } = exteriorCost(study);
  let estimate =
    seconds >= LONG &&
    `estimate: ${tidy(unknowns, 2)} unknowns, ${solves} ${solves === 1 ? "solve" : "solves"}, ` +
      `${tidy(bytes / 1e9, 2)} GB and ${describeTime(seconds)} on one core; more if the mesh is refined`;
  let stage = "";
  const line = progressLine(process.stderr, (_, fraction) => `${stage}: ${Math.floor(100 * fraction)} %`);
  try {
    return await solveInThreads(study, {
      jobs,
      onProgress: ({ label, fraction }) => {
        // A study that is refused gets no estimate.
        if (estimate) report(estimate);
        [estimate, stage] = [false, label];
        line.update(0, fraction);
      },
    });
  } finally {
    line.clear();
  }
}
