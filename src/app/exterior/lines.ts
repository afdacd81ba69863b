// The page's side of the workers.
import { wrap } from "comlink";
import { create, type StoreApi, type UseBoundStore, useStore } from "zustand";
import type { Progress } from "../../numerics/work";
import type { ExteriorTransient, FieldPlane, PlaneFrames, PointField } from "../../studies/exterior/result";
import type { ExteriorStudy } from "../../studies/exterior/schema";
import type { JobStatus } from "../jobs/job-runner";
import { isBusy, type Line, lineTo } from "../jobs/line";
import { type Answered, useAnswer, type Warned } from "../jobs/shown";
import { describeFirst } from "../shell/obstacle";
import type { Band, Preview, Task, Tone } from "./jobs";
import { useDocument } from "./view-state";
import { placeOf } from "./wording";

export interface ExteriorLine<Result, Field = never> extends Line<ExteriorStudy, Task, Result> {
  useProgress: UseBoundStore<StoreApi<Partial<Progress>>>;
  /** Gives nothing if the worker no longer holds that job's solution. */
  probe(key: string, plane: FieldPlane): Promise<Field | undefined>;
}

const reword = (status: JobStatus): JobStatus =>
  status.state === "failed" && status.problems
    ? { ...status, message: describeFirst(status.problems, placeOf) }
    : status;

function line<Result, Field = never>(pause: number): ExteriorLine<Result, Field> {
  const useProgress = create<Partial<Progress>>(() => ({}));
  let probe: ExteriorLine<Result, Field>["probe"] | undefined;

  function spawn(): Worker {
    const worker = new Worker(new URL("../../../workers/exterior.ts", import.meta.url), { type: "module" });
    const remote = wrap(worker) as unknown as Pick<ExteriorLine<Result, Field>, "probe">;
    const waiting = new Set<(field: undefined) => void>();
    worker.addEventListener("message", ({ data }) => data?.progress && useProgress.setState(data.progress));
    probe = (key, plane) =>
      new Promise((resolve, reject) => {
        useProgress.setState({}, true);
        waiting.add(resolve);
        void remote
          .probe(key, plane)
          .then(resolve, reject)
          .finally(() => waiting.delete(resolve));
      });
    // The runner ends the worker to stop a job, and calls to it would then never settle.
    worker.terminate = () => {
      Worker.prototype.terminate.call(worker);
      probe = undefined;
      waiting.forEach((resolve) => resolve(undefined));
    };
    return worker;
  }

  const base = lineTo<ExteriorStudy, Task, Result>(spawn, { reword, pause });
  base.use.subscribe(({ status }) => status.state !== "slow" && useProgress.setState({}, true));
  return { ...base, useProgress, probe: async (key, plane) => probe?.(key, plane) };
}

// Solved apart, so that the body is drawn at once, and the frequency leaves the band and the transient alone.
export const preview = line<Preview>(0);
export const tone = line<Tone, PointField>(0);
export const band = line<Band>(250);
export const time = line<ExteriorTransient, PlaneFrames>(250);

/** A solve starts only once the preview has priced it, so until then its answer may be to earlier input. */
export function useShown<Result extends Warned>(
  from: Line<ExteriorStudy, Task, Result>,
): Answered<ExteriorStudy, Task, Result> {
  const answer = useAnswer(from, "Exterior");
  const generation = useDocument((document) => document.generation);
  const isPricing = useStore(preview.use, ({ status }) => isBusy(status));
  const isBehind = useStore(
    preview.use,
    ({ status, shown }) => status.state === "slow" || shown?.generation !== generation,
  );
  const stale = answer.stale || (isPricing && isBehind && answer.result !== undefined);
  return { ...answer, stale, busy: answer.busy || isPricing };
}
