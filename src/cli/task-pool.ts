// Runs a `Work` on Node's threads.
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { NumericalError } from "../numerics/numerical-error";
import { type Progress, runAcross, type Runner, runTask, type Work } from "../numerics/work";
import { InputError, type Problem } from "../studies/problems";

export const MOST_JOBS = 1024;

export type Reply = { output: unknown } | { problems: readonly Problem[] } | { numerical: string };

export interface PoolOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** Its thread starts with its first job, so a pool that is larger than the work costs nothing. */
function threadRunner(threads: Set<Worker>): Runner {
  let thread: Worker | undefined;
  let stopped: Error | undefined;
  let pending: { resolve: (reply: Reply) => void; reject: (error: Error) => void };
  const start = (): Worker =>
    new Worker(new URL(/* @vite-ignore */ "../cli/task-worker.js", import.meta.url), { execArgv: [] })
      .on("message", (reply: Reply) => pending.resolve(reply))
      .on("error", (error: Error) => pending.reject(error))
      .on("exit", () =>
        pending.reject((stopped = new Error("A thread of the solver stopped. Try again with fewer jobs."))),
      );
  return async (task, input) => {
    if (stopped) throw stopped;
    const reply = await new Promise<Reply>((resolve, reject) => {
      pending = { resolve, reject };
      threads.add((thread ??= start()));
      thread.postMessage([task, input]);
    });
    if ("output" in reply) return reply.output;
    throw "problems" in reply ? new InputError(reply.problems) : new NumericalError(reply.numerical);
  };
}

/** It lets the event loop turn before each job, so that a signal can arrive. */
const ownRunner: Runner = async (task, input) => runTask(task, await setImmediate(input));

/** With one job, all stays in this thread. No thread outlives the call. */
export async function runInThreads<Value>(
  work: Work<Value>,
  jobs: number,
  { onProgress, signal }: PoolOptions = {},
): Promise<Value> {
  signal?.throwIfAborted();
  const threads = new Set<Worker>();
  const stop = (): Promise<unknown> => Promise.all([...threads].map((thread) => thread.terminate()));
  const runners = jobs > 1 ? Array.from({ length: jobs }, () => threadRunner(threads)) : [ownRunner];
  signal?.addEventListener("abort", stop);
  try {
    return await runAcross(work, runners, (progress) => {
      onProgress?.(progress);
      signal?.throwIfAborted();
    });
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
    await stop();
  }
}
