import { MeshError } from "../../geometry/mesh-error";
import { NumericalError } from "../../numerics/numerical-error";
import { InputError, type Path } from "../problems";
import { TooLargeError } from "../silencer/ladder";
import { ChokedError } from "../silencer/stream";
import { tidy } from "../wording";
import { TooFineError } from "./mesh/plan";
import { equationsOf, type FieldStudy } from "./schema";
import { type Survey, surveyOf } from "./sizing";

const FASTEST = 0.95;

const refusal = (path: Path, message: string): InputError => new InputError([{ path, message }]);

/** Refuses a flow that cannot exist. */
export function checkedSurvey(study: FieldStudy): Survey {
  const survey = surveyOf(study);
  const { inlet, outline, peakMach } = survey;
  if (inlet && outline && !(inlet.stateAt(outline.hub.at(-Infinity)).soundSpeed > 0.3 * survey.gas.soundSpeed)) {
    throw refusal(["flow", "swirl"], "The swirl is so fast that it leaves a vacuum inside it. Slow it.");
  }
  if (peakMach <= FASTEST + 1e-9) return survey;
  const state =
    peakMach === 1 ? "chokes" : `reaches Mach ${tidy(peakMach, 3)}, beyond the ${FASTEST} that can be solved,`;
  throw refusal(
    ["flow", "mach"],
    `The flow ${state} where the duct is narrowest. Lower the Mach number or widen the duct.`,
  );
}

/** What stopped a solve, as the input to change. Any other error is returned as it is. */
export function explained(study: FieldStudy, error: unknown): unknown {
  if (error instanceof ChokedError)
    return refusal(["flow", "mach"], `${error.message} Lower the Mach number, or round the wall.`);
  if (error instanceof MeshError)
    return refusal(["geometry"], `${error.message} Widen narrow gaps and ease steep slopes, or lower the frequency.`);
  if (error instanceof NumericalError) {
    return refusal(
      ["frequency"],
      `${error.message} A lossless resonance or a cut-on does that. Move the frequency a little.`,
    );
  }
  if (!(error instanceof TooFineError || error instanceof TooLargeError)) return error;
  const cure =
    equationsOf(study) === "galbrun" && !study.walls?.some(({ foam, shell }) => foam ?? shell)
      ? "Lower the highest frequency, make the geometry smaller, or use a scalar operator."
      : "Lower the highest frequency, or make the geometry smaller.";
  return study.resolution
    ? refusal(["resolution"], `The mesh is too fine: ${error.message}. Enlarge the elements or lower the order.`)
    : refusal(["frequency"], `The study is too large: ${error.message}. ${cure} Lengths in a file are in metres.`);
}
