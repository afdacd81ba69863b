import type { Problem } from "../../problems";
import { factsOf } from "../body/facts";
import type { MethodCheck } from "../method";

/** What a thin sheet, with the fluid on both its faces, cannot have. */
export const checkSheet: MethodCheck = (study) => {
  if (!factsOf(study.body).isSheet) return [];
  const problems: Problem[] = [];
  if (study.side === "inside") {
    problems.push({
      path: ["side"],
      message: "A thin sheet encloses nothing. Put the fluid outside, or close the body.",
    });
  }
  study.patches?.forEach((patch, i) => {
    for (const key of (["liner", "wellDepth"] as const).filter((name) => patch[name])) {
      const message =
        "This needs a solid body behind it. On a thin sheet, give the impedance, oscillator or filter of what " +
        "passes through the sheet.";
      problems.push({ path: ["patches", i, key], message });
    }
    if (patch.velocity?.type === "inner-source") {
      const message = "A thin sheet has no inside for a source. Give it another velocity, or use a point source.";
      problems.push({ path: ["patches", i, "velocity"], message });
    }
  });
  return problems;
};
