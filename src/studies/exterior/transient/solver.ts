import type { Work } from "../../../numerics/work";
import { InputError, type Warning } from "../../problems";
import { withSourcesLifted } from "../flush-sources";
import type { Method } from "../method";
import { methodOf } from "../methods";
import type { ExteriorCost, ExteriorTransient, FieldPlane, PlaneFrames } from "../result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { marchedTransient, marchingCost } from "./marching";
import { signalOf } from "./signal";
import { gridFor, synthesisedPlane, synthesisedTransient } from "./synthesis";
import type { TransientStudy } from "./timing";
import { transientWarnings, withCausalWalls } from "./warnings";

/** Rational interpolation needs about this many solves, and this many more for each unknown of the mesh. */
const [FEWEST_SOLVES, SOLVES_PER_UNKNOWN] = [12, 0.04];
/** Above this a march is refused unseen, since its matrices alone would not fit. */
const MOST_PLANNED = 5000;

const GREW: Warning = {
  code: "transient-marching-grew",
  message:
    "The march grew after the sources had stopped, so it was given up, and this result is by synthesis. " +
    "To march, give the walls some loss, or use smaller elements or a longer step.",
  path: ["transient", "method"],
};

function withTransient(study: ExteriorStudy): TransientStudy {
  if (study.transient) return { ...withSourcesLifted(study).study, transient: study.transient };
  throw new InputError([
    { path: ["transient"], message: "The study has no transient. Give it a signal and a duration." },
  ]);
}

/** Tries once more on a finer mesh if the first misses the accuracy, and that takes under this many seconds. */
const PATIENCE = 20;

function* refinedSynthesis(study: TransientStudy): Work<ExteriorTransient> {
  const first = yield* synthesisedTransient(study);
  const [accuracy, error] = [study.accuracy ?? DEFAULT_ACCURACY, first.errorEstimate - signalOf(study.transient).lost];
  if (error <= accuracy || study.solver?.elementSize) return first;
  const finer = { ...study, accuracy: (0.5 * accuracy ** 2) / error };
  const { unknowns, seconds } = methodOf(study).cost(finer, signalOf(study.transient).served);
  if (unknowns <= first.unknowns || first.solves * seconds > PATIENCE) return first;
  const second = yield* synthesisedTransient(finer);
  return { ...second, solves: first.solves + second.solves };
}

/** The signals at the microphones, and the frames on the surface. */
export function* transientOf(given: ExteriorStudy): Work<ExteriorTransient> {
  const study = withTransient(given);
  const [causal, isMarched] = [withCausalWalls(study), study.transient.method === "marching"];
  const marched = isMarched ? yield* marchedTransient(causal) : undefined;
  const found = marched ?? (yield* refinedSynthesis(causal));
  if (isMarched && !marched) found.warnings.push(GREW);
  return { ...found, warnings: [...found.warnings, ...transientWarnings(study, found)] };
}

/** At the times of the surface's frames. It is always synthesised, which is far cheaper at so many points. */
export const transientOnPlane = (study: ExteriorStudy, plane: FieldPlane): Work<PlaneFrames> =>
  synthesisedPlane(withCausalWalls(withTransient(study)), plane);

/** Of the whole transient. */
export function transientCost(given: ExteriorStudy, method: Method): ExteriorCost {
  const study = withTransient(given);
  const one = method.cost(study, signalOf(study.transient).served);
  if (study.transient.method === "marching") {
    if (one.unknowns > MOST_PLANNED) return { ...one, solves: 1, bytes: 160 * one.unknowns ** 2 };
    const cost = marchingCost(withCausalWalls(study));
    return { ...one, ...cost, seconds: cost.seconds + 2 * one.seconds };
  }
  const { bins } = gridFor(study, study.transient.duration, study.microphones);
  const solves = Math.min(bins, Math.round(FEWEST_SOLVES + SOLVES_PER_UNKNOWN * one.unknowns));
  return { ...one, solves, seconds: solves * one.seconds };
}
