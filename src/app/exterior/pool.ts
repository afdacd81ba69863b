// A solver's worker starts copies of itself, which end when it does.
import { wrap } from "comlink";
import { type Progress, runAcross, type Runner, runTask, type Work } from "../../numerics/work";
import { InputError } from "../../studies/problems";
import { type Failure, failureOf } from "../jobs/job-server";
import { coreCount } from "./cores";

/** Idle helpers then give their memory back. */
const IDLE_MS = 120_000;

/** A helper's side. An error would lose its class on the way back. */
export function help(task: string, input: unknown): { output: unknown } | Failure {
  try {
    return { output: runTask(task, input) };
  } catch (error) {
    return failureOf(error);
  }
}

const helpers: { run: Runner; worker: Worker }[] = [];
let [users, idleTimer]: [number, ReturnType<typeof setTimeout>?] = [0];

function startHelper(): (typeof helpers)[number] {
  const worker = new Worker(location.href, { type: "module" });
  const remote = wrap<{ help: typeof help }>(worker);
  const run: Runner = (task, input) =>
    new Promise((resolve, reject) => {
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error("A worker stopped. It may have run out of memory or failed to load."));
      };
      remote.help(task, input).then((reply) => {
        if ("output" in reply) resolve(reply.output);
        else reject(reply.problems ? new InputError([...reply.problems]) : new Error(reply.failure));
      }, reject);
    });
  return { run, worker };
}

const closeHelpers = (): void => helpers.splice(0).forEach(({ worker }) => worker.terminate());

/** Which helper last solved at each frequency of a transient, and so still holds that solution. */
const holders = new Map<string, number>();

const runnersFor = (isRevisit: boolean): Runner[] =>
  Array.from({ length: coreCount() }, (_, own) => (task, input) => {
    const omega = (input as { omega?: unknown } | undefined)?.omega?.toString();
    const helper = (isRevisit && omega ? holders.get(omega) : undefined) ?? own;
    if (omega) holders.set(omega, helper);
    return (helpers[helper] ??= startHelper()).run(task, input);
  });

/** A revisit goes over the frequencies of the work before it. */
export async function runInPool<Value>(
  work: Work<Value>,
  onProgress: (progress: Progress) => void,
  isRevisit = false,
): Promise<Value> {
  if (!isRevisit) holders.clear();
  users++;
  clearTimeout(idleTimer);
  try {
    return await runAcross(
      work,
      coreCount() > 1 && typeof Worker === "function" ? runnersFor(isRevisit) : [],
      onProgress,
    );
  } catch (error) {
    // The other helpers would go on with the batch.
    if (users === 1) closeHelpers();
    throw error;
  } finally {
    if (--users === 0) idleTimer = setTimeout(closeHelpers, IDLE_MS);
  }
}
