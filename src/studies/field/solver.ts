import type { Location } from "../../geometry/locate";
import type { Warning } from "../problems";
import { frequenciesOf } from "../silencer/frequencies";
import type { SolveOptions } from "../silencer/result";
import { answerOf, differenceOf } from "./answer";
import { sweptCurve } from "./curve";
import { type Canvas, canvasOf, meanFlowOn } from "./drawing";
import { comparesFrames, withFrames } from "./foam/frames";
import { climb, isSettled, type Rung } from "./ladder";
import { checkedSurvey, explained } from "./refusals";
import type { FieldAnswer, FieldResult, FieldStep } from "./result";
import { type Equations, equationsOf, type FieldStudy } from "./schema";
import type { Survey } from "./sizing";
import { levelWarnings, merged, readingWarnings, studyWarnings } from "./warnings";

/** The first rung at the study's frequency that agrees with the one before, or else the finest. */
export function settledRung(study: FieldStudy, equations: Equations): Rung {
  let last!: Rung;
  for (last of climb(study, equations, [study.frequency])) if (isSettled(study, last.change)) break;
  return last;
}

const rungWarnings = (study: FieldStudy, survey: Survey, equations: Equations, rung: Rung): Warning[] => [
  ...levelWarnings(study, survey, equations, rung.level, rung.change, [study.frequency, study.frequency]),
  ...readingWarnings(study, rung.level.setting, rung.readings[0]),
];

function drawn(study: FieldStudy, survey: Survey, rung: Rung): { result: FieldResult; canvas: Canvas } {
  const { setting } = rung.level;
  const canvas = canvasOf(setting, survey.outline);
  const result: FieldResult = {
    kind: "field",
    frequency: study.frequency,
    symmetry: study.geometry.symmetry ?? "axisymmetric",
    order: setting.azimuthalOrder,
    ...answerOf(study, equationsOf(study), rung, canvas.drawing, canvas.places),
    drawing: canvas.drawing,
    meanFlow: meanFlowOn(setting, canvas),
    compared: [],
    converged: false,
    warnings: [],
  };
  return { result, canvas };
}

function* steps(study: FieldStudy, { onProgress }: SolveOptions, hasPreviews: boolean): Generator<FieldStep> {
  const survey = checkedSurvey(study);
  const { frequencies, compare = [] } = study;
  const band = frequencies && frequenciesOf({ frequencies });
  let stage = 0;
  let rung!: Rung;
  onProgress?.(stage, 0);
  for (rung of climb(study, equationsOf(study), [study.frequency])) {
    onProgress?.(stage++, 1);
    if (isSettled(study, rung.change)) break;
    if (hasPreviews) yield { result: drawn(study, survey, rung).result, isFinal: false };
  }
  const { setting } = rung.level;
  const { result, canvas } = drawn(study, survey, rung);
  if (hasPreviews && (band || compare.length)) yield { result, isFinal: false };

  const warnings = studyWarnings(study, survey, setting, [study.frequency, ...(band ?? [])]);
  const completed = <Answer extends FieldAnswer>(answer: Answer, own: Rung): Answer => {
    const { equations, errorEstimate } = answer;
    warnings.push(...rungWarnings(study, survey, equations, own));
    if (!band) return answer;
    const {
      curve,
      level,
      change,
      warnings: seen,
    } = sweptCurve(study, equations, band, (done) => onProgress?.(stage, done));
    stage++;
    const ends = [band.reduce((a, b) => Math.min(a, b)), band.reduce((a, b) => Math.max(a, b))] as const;
    warnings.push(...levelWarnings(study, survey, equations, level, change, ends), ...seen);
    return { ...answer, curve, ...(change !== undefined && { errorEstimate: Math.max(change, errorEstimate ?? 0) }) };
  };
  const main = completed(result, rung);
  const compared = compare.map((equations) => {
    const own = settledRung(study, equations);
    onProgress?.(stage++, 1);
    const { mesh, key, locate } = own.level.setting;
    const relocated = ({ cell, reference }: Location): Location => locate(setting.mesh.place(cell, ...reference));
    const places = key === setting.key || mesh === setting.mesh ? canvas.places : canvas.places.map(relocated);
    const answer = answerOf(study, equations, own, canvas.drawing, places);
    return completed(
      { ...answer, difference: differenceOf(canvas.drawing, result.pressure, answer.pressure, setting.measure) },
      own,
    );
  });
  const converged = !warnings.some(({ code }) => code === "unconverged" || code.startsWith("unresolved-"));
  yield { result: { ...main, compared, converged, warnings: merged(warnings) }, isFinal: true };
}

/** Ever better answers to a checked study. Without previews there is only the last. */
export function* solveField(study: FieldStudy, options: SolveOptions, hasPreviews: boolean): Generator<FieldStep> {
  try {
    yield* steps(study, options, hasPreviews);
  } catch (error) {
    throw explained(study, error);
  }
}

/** As `solveField`, but the last answer also has the curves of the frames that a foam asks to compare. */
export function* solveWithFrames(study: FieldStudy, options: SolveOptions, hasPreviews: boolean): Generator<FieldStep> {
  const solveOther = (other: FieldStudy): FieldResult => [...solveField(other, options, false)][0].result;
  for (const step of solveField(study, options, hasPreviews)) {
    yield step.isFinal && comparesFrames(study)
      ? { ...step, result: withFrames(study, step.result, solveOther) }
      : step;
  }
}
