import type { Work } from "../../../numerics/work";
import { InputError } from "../../problems";
import type { Method } from "../method";
import type { ExteriorCost, ExteriorTransient, FieldPlane, PlaneFrames } from "../result";
import type { ExteriorStudy } from "../schema";
import { signalOf } from "./signal";
import { gridFor, synthesisedPlane, synthesisedTransient } from "./synthesis";
import type { TransientStudy } from "./timing";
import { transientWarnings, withCausalWalls } from "./warnings";

/** Rational interpolation needs about this many solves, and this many more for each unknown of the mesh. */
const [FEWEST_SOLVES, SOLVES_PER_UNKNOWN] = [12, 0.04];

function withTransient(study: ExteriorStudy): TransientStudy {
  if (study.transient) return { ...study, transient: study.transient };
  throw new InputError([
    { path: ["transient"], message: "The study has no transient. Give it a signal and a duration." },
  ]);
}

/** The signals at the microphones, and the frames on the surface. */
export function* transientOf(given: ExteriorStudy): Work<ExteriorTransient> {
  const study = withTransient(given);
  const found = yield* synthesisedTransient(withCausalWalls(study));
  return { ...found, warnings: [...found.warnings, ...transientWarnings(study, found.errorEstimate)] };
}

/** At the times of the surface's frames. It is always synthesised, which is far cheaper at so many points. */
export const transientOnPlane = (study: ExteriorStudy, plane: FieldPlane): Work<PlaneFrames> =>
  synthesisedPlane(withCausalWalls(withTransient(study)), plane);

/** Of the whole transient. */
export function transientCost(given: ExteriorStudy, method: Method): ExteriorCost {
  const study = withTransient(given);
  const one = method.cost(study, signalOf(study.transient).served);
  const { bins } = gridFor(study, study.transient.duration, study.microphones);
  const solves = Math.min(bins, Math.round(FEWEST_SOLVES + SOLVES_PER_UNKNOWN * one.unknowns));
  return { ...one, solves, seconds: solves * one.seconds };
}
