import { useStore } from "zustand";
import type { FieldResult, SensitivityMap } from "../../studies/field/result";
import type { FieldStudy } from "../../studies/field/schema";
import { frequenciesOf } from "../../studies/silencer/frequencies";
import type { JobStatus } from "../jobs/job-runner";
import { type Freshness, isBusy, type Line, lineTo } from "../jobs/line";
import { type Answered, useAnswer, type Warned } from "../jobs/shown";
import { detectGraphics } from "../scene/graphics";
import { useEnlarged } from "../shell/enlarged";
import { describeFirst } from "../shell/obstacle";
import { pinBoard } from "../shell/pin-board";
import type { StudyDocument } from "../store/document";
import type { Comparison, Curve, Task } from "./jobs";
import { openingPage, pageOf, setView, useDocument, useView } from "./view-state";
import { placeOf } from "./wording";

export type FieldLine<Result> = Line<FieldStudy, Task, Result>;

const reword = (status: JobStatus): JobStatus =>
  status.state === "failed" && status.problems
    ? { ...status, message: describeFirst(status.problems, placeOf) }
    : status;

const line = <Result>(): FieldLine<Result> =>
  lineTo(() => new Worker(new URL("../../../workers/field.ts", import.meta.url), { type: "module" }), { reword });

// The drawn frequency and the band are solved apart, so that choosing another frequency leaves the curve alone.
export const sound = line<FieldResult>();
export const curve = line<Curve>();
export const otherFields = line<Comparison<FieldResult>>();
export const otherCurves = line<Comparison<Curve>>();
export const sensitivity = line<SensitivityMap>();

const LINES = [sound, curve, otherFields, otherCurves, sensitivity] as FieldLine<unknown>[];

export const board = pinBoard("field", curve.use, { keep: (result: Curve) => result });

export const microphoneIndex = ({ microphones = [] }: FieldStudy, chosen: number): number =>
  Math.min(chosen, microphones.length - 1);

/** The jobs of the page on show. */
function wantedJobs(study: FieldStudy): Map<unknown, [FieldStudy, Task]> {
  const view = useView.getState();
  const page = pageOf(study, view.page);
  const { frequencies, compare, ...drawn } = study;
  const varied = page === "equations" || page === "frames" ? page : undefined;
  const jobs = new Map<unknown, [FieldStudy, Task]>();
  if (varied)
    jobs.set(otherFields, [
      { ...drawn, compare },
      { task: "fields", varied },
    ]);
  else jobs.set(sound, [drawn, { task: "sound" }]);
  const microphone = microphoneIndex(study, view.microphone);
  if (page === "sensitivity" && microphone >= 0)
    jobs.set(sensitivity, [
      { ...drawn, compare },
      { task: "sensitivity", microphone },
    ]);
  if (!frequencies || page === "sensitivity") return jobs;
  const band = { ...drawn, frequencies, frequency: frequenciesOf({ frequencies }).reduce((a, b) => Math.max(a, b)) };
  jobs.set(curve, [band, { task: "curve" }]);
  if (varied)
    jobs.set(otherCurves, [
      { ...band, compare },
      { task: "curves", varied },
    ]);
  return jobs;
}

function submitChanges(): void {
  const { study, problems } = useDocument.getState();
  if (problems.length) return;
  const jobs = wantedJobs(study);
  for (const each of LINES) {
    const job = jobs.get(each);
    if (job) each.want(...job);
    else if (isBusy(each.use.getState().status)) each.close();
  }
}

function follow({ study, generation }: StudyDocument<FieldStudy>, before: StudyDocument<FieldStudy>): void {
  if (generation !== before.generation) setView({ page: openingPage(study), microphone: 0 });
  submitChanges();
}

/** Keeps the results up with the study and the view, until the returned function is called. */
export function startSolving(): () => void {
  const stops = [useDocument.subscribe(follow), useView.subscribe(submitChanges)];
  submitChanges();
  return () => {
    stops.forEach((stop) => stop());
    LINES.forEach((each) => each.close());
  };
}

export type Shown<Result> = Answered<FieldStudy, Task, Result>;

export const useShown = <Result extends Warned>(from: FieldLine<Result>): Shown<Result> =>
  useAnswer(from, "Sound field");

/** Whether a panel's wave should move. Software graphics share their cores with the solver, and so give way to it. */
export function usePlaying(panel: string, { stale, busy }: Freshness): boolean {
  const wanted = useView((view) => view.playing);
  const isHidden = useEnlarged((state) => (state.panel ?? panel) !== panel);
  const curveIsBusy = useStore(curve.use, ({ status }) => isBusy(status));
  return wanted && !stale && !isHidden && !(detectGraphics() === "software" && (busy || curveIsBusy));
}
