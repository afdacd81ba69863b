// The other ways of solving a study that are shown beside its own.
import { hasFrame, withFrame } from "../../studies/field/foam/frames";
import { type Equations, equationsOf, type FieldStudy } from "../../studies/field/schema";
import { findProblems } from "../../studies/parse";
import { EQUATION_NAMES, FRAME_NAMES } from "./wording";

export type Varied = "equations" | "frames";

export interface Variant {
  name: string;
  study: FieldStudy;
  isOwn: boolean;
  /** Why it cannot be solved. */
  refusal?: string;
}

function byEquations({ compare, ...study }: FieldStudy): Variant[] {
  const own = equationsOf(study);
  const names = new Set([own, ...(compare?.length ? compare : (Object.keys(EQUATION_NAMES) as Equations[]))]);
  return [...names].map((equations) => ({
    name: EQUATION_NAMES[equations],
    study: { ...study, equations },
    isOwn: equations === own,
  }));
}

function byFrames({ compare, ...study }: FieldStudy): Variant[] {
  return (Object.keys(FRAME_NAMES) as (keyof typeof FRAME_NAMES)[]).map((frame) => ({
    name: FRAME_NAMES[frame],
    isOwn: hasFrame(study, frame),
    study: withFrame(study, frame),
  }));
}

/** The first is the one that the others are measured against. */
export function variantsOf(study: FieldStudy, varied: Varied): Variant[] {
  return (varied === "equations" ? byEquations : byFrames)(study).map((variant) => ({
    ...variant,
    refusal: findProblems(variant.study)[0]?.message,
  }));
}
