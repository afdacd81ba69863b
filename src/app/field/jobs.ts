// The worker's side of the workspace.
import { curveOf } from "../../studies/field/curve";
import { climb } from "../../studies/field/ladder";
import { checkedSurvey, explained } from "../../studies/field/refusals";
import type { FieldResult, SensitivityMap } from "../../studies/field/result";
import { equationsOf, type FieldStudy } from "../../studies/field/schema";
import { sensitivityOf } from "../../studies/field/sensitivity";
import { solveField } from "../../studies/field/solver";
import { InputError, type Warning } from "../../studies/problems";
import { frequenciesOf } from "../../studies/silencer/frequencies";
import type { ProgressListener } from "../jobs/job-server";
import { type Variant, type Varied, variantsOf } from "./variants";

export type Task =
  | { task: "sound" | "curve" }
  | { task: "fields" | "curves"; varied: Varied }
  | { task: "sensitivity"; microphone: number };

/** A result without its fields, which is light enough to pin. */
export type Curve = Pick<FieldResult, "kind" | "curve" | "errorEstimate" | "warnings">;

export interface Comparison<Result> {
  /** One has no result while it is being solved, or if it is refused. */
  variants: (Omit<Variant, "study"> & { result?: Result; difference?: number })[];
  warnings: Warning[];
}

type Steps<Result> = Generator<{ result: Result; final: boolean }>;

function* sound(study: FieldStudy, onProgress: ProgressListener): Steps<FieldResult> {
  for (const { result, isFinal } of solveField(study, { onProgress }, true)) yield { result, final: isFinal };
}

/** At most this many frequencies make the first curve. */
const ROUGH_POINTS = 9;

/** On the coarsest mesh, which the true curve starts from in any case. */
function roughCurve(study: FieldStudy, band: readonly number[]): Curve {
  const all = band.toSorted((a, b) => a - b);
  const picks = Array.from({ length: ROUGH_POINTS }, (_, i) => Math.round((i * (all.length - 1)) / (ROUGH_POINTS - 1)));
  const frequencies = [...new Set(picks.map((i) => all[i]))];
  try {
    checkedSurvey(study);
    const [{ readings }] = climb(study, equationsOf(study), frequencies);
    const rows = readings.map(({ power, microphones }) => ({ ...power, microphones }));
    return { kind: "field", curve: curveOf(study, frequencies, rows), warnings: [] };
  } catch (error) {
    throw explained(study, error);
  }
}

function* curve(study: FieldStudy, onProgress: ProgressListener): Steps<Curve> {
  const { frequencies, resolution } = study;
  if (frequencies && !resolution) yield { result: roughCurve(study, frequenciesOf({ frequencies })), final: false };
  for (const { result } of solveField(study, { onProgress }, false)) {
    const { kind, curve: values, errorEstimate, warnings } = result;
    yield { result: { kind, curve: values, errorEstimate, warnings }, final: true };
  }
}

/** Each variant in turn. One that the solver refuses leaves the others standing. */
function* inTurn<Result extends { warnings: Warning[] }>(
  given: readonly Variant[],
  solve: (study: FieldStudy) => Steps<Result>,
): Steps<Comparison<Result>> {
  const variants: Comparison<Result>["variants"] = given.map(({ study, ...variant }) => variant);
  const gathered = (): Comparison<Result> => ({
    variants,
    warnings: variants.flatMap(({ result }) => result?.warnings ?? []),
  });
  const running = new Map(given.flatMap(({ study, refusal }, i) => (refusal ? [] : [[i, solve(study)] as const])));
  // A step of each before the next of any, so that all show at once.
  do {
    for (const [i, steps] of running) {
      try {
        const step = steps.next();
        if (!step.done) variants[i].result = step.value.result;
        if (step.done || step.value.final) running.delete(i);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        variants[i] = { ...variants[i], result: undefined, refusal: error.problems[0].message };
        running.delete(i);
      }
    }
    yield { result: gathered(), final: running.size === 0 };
  } while (running.size > 0);
}

/** In one study, which puts them on one drawing and so lets them be subtracted. */
function* equations(study: FieldStudy, onProgress: ProgressListener): Steps<Comparison<FieldResult>> {
  const given = variantsOf(study, "equations");
  const compare = given.filter(({ isOwn, refusal }) => !isOwn && !refusal).map((it) => equationsOf(it.study));
  for (const { result, final } of sound({ ...study, compare }, onProgress)) {
    const variants = given.map(({ study: own, ...variant }) => {
      const other = result.compared.find((it) => it.equations === equationsOf(own));
      const found = variant.isOwn ? result : other && { ...result, transmissionLoss: undefined, ...other };
      return { ...variant, result: found, difference: other?.difference };
    });
    yield { result: { variants, warnings: result.warnings }, final };
  }
}

function* sensitivity(study: FieldStudy, microphone: number): Steps<SensitivityMap> {
  if (study.walls?.some(({ foam, shell }) => foam ?? shell)) {
    const message = "The map comes from a scalar operator, which has no foam or shell. Put an impedance in its place.";
    throw new InputError([{ path: ["walls"], message }]);
  }
  yield { result: sensitivityOf(study, { microphone: study.microphones?.[microphone] }), final: true };
}

export function runTask(
  { study, request }: { study: FieldStudy; request: Task },
  onProgress: ProgressListener,
): Steps<unknown> {
  switch (request.task) {
    case "sound":
      return sound(study, onProgress);
    case "curve":
      return curve(study, onProgress);
    case "sensitivity":
      return sensitivity(study, request.microphone);
    case "curves": {
      const others = variantsOf(study, request.varied).filter(({ isOwn }) => !isOwn);
      return inTurn(others, (other) => curve(other, onProgress));
    }
    case "fields":
      if (request.varied === "equations") return equations(study, onProgress);
      return inTurn(variantsOf(study, "frames"), (other) => sound(other, onProgress));
  }
}
