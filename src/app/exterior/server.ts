// The worker's side of a `JobRunner`. Unlike `jobServer` it waits on a pool, and keeps its solution to be probed.
import type { Progress } from "../../numerics/work";
import type { Solution } from "../../studies/exterior/method";
import type { FieldPlane, PlaneFrames, PointField } from "../../studies/exterior/result";
import type { ExteriorStudy } from "../../studies/exterior/schema";
import { transientOnPlane } from "../../studies/exterior/transient/solver";
import { fieldOnPlane } from "../../studies/exterior/views";
import { type Answer, type Failure, failureOf, PROGRESS_INTERVAL_MS, type ProgressListener } from "../jobs/job-server";
import type { Job } from "../jobs/line";
import { previewOf, recordOf, type Task, toneOf } from "./jobs";
import { help, runInPool } from "./pool";

let listener: ProgressListener | undefined;
let last = { at: 0, label: "" };
let kept: { key: string; study: ExteriorStudy; solution?: Solution } | undefined;

function report(progress: Progress): void {
  // A new stage is never skipped, since it may be long and silent.
  if (progress.label === last.label && performance.now() - last.at < PROGRESS_INTERVAL_MS) return;
  last = { at: performance.now(), label: progress.label };
  postMessage({ progress: { label: progress.label, fraction: progress.fraction } });
  listener?.(0, progress.fraction);
}

async function resultOf({ study, request, key }: Job<ExteriorStudy, Task>): Promise<unknown> {
  if (request === "preview") return previewOf(study);
  if (request !== "frequency") {
    const record = await runInPool(recordOf(study), report);
    kept = { key, study };
    return record;
  }
  const { result, solution } = await runInPool(toneOf(study), report);
  kept = { key, study, solution };
  return result;
}

export const exteriorServer = {
  help,
  watch: (given: ProgressListener): void => void (listener = given),

  async begin(job: Job<ExteriorStudy, Task>): Promise<Answer<unknown> | Failure> {
    const start = performance.now();
    try {
      return { result: await resultOf(job), final: true, milliseconds: performance.now() - start };
    } catch (error) {
      return failureOf(error);
    }
  },

  /** The field of the job with this key, if that is still the one in hand. */
  async probe(key: string, plane: FieldPlane): Promise<PointField | PlaneFrames | undefined> {
    if (kept?.key !== key) return undefined;
    return kept.solution
      ? fieldOnPlane(kept.solution, plane)
      : runInPool(transientOnPlane(kept.study, plane), report, true);
  },
};
