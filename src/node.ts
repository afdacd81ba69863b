// The library's entry "sordino/node": what needs Node's threads.
import { availableParallelism, totalmem } from "node:os";
import { MOST_JOBS, runInThreads } from "./cli/task-pool";
import type { ExteriorCost, ExteriorResult } from "./studies/exterior/result";
import type { ExteriorStudy } from "./studies/exterior/schema";
import { InputError } from "./studies/problems";
import { exteriorCost, exteriorSteps } from "./studies/solve";

export interface ThreadOptions {
  /** How many threads. If absent, one for each core, as far as the memory allows and the solve repays them. */
  jobs?: number;
  /** Each stage, such as "Assembling", runs from 0 to 1. */
  onProgress?: (progress: { label: string; fraction: number }) => void;
  /** Stops the threads, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Seconds. A shorter solve ends before the threads have started and compiled their code. */
const WORTH_THREADS = 1.5;
/** What a thread needs before it is given any work. */
const THREAD_BYTES = 1.2e8;

function defaultJobs({ seconds, solves, bytes }: ExteriorCost): number {
  if (seconds < WORTH_THREADS) return 1;
  // Threads that solve different frequencies each hold a matrix.
  const each = THREAD_BYTES + (solves > 1 ? bytes : 0);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor((0.7 * memory - bytes) / each)));
}

/** Solves a body in open space on several cores. The result is that of `solve`. */
export async function solveInThreads(study: ExteriorStudy, options: ThreadOptions = {}): Promise<ExteriorResult> {
  const { jobs = defaultJobs(exteriorCost(study)) } = options;
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS) {
    throw new InputError([{ path: ["jobs"], message: `Give a whole number from 1 to ${MOST_JOBS}.` }]);
  }
  return (await runInThreads(exteriorSteps(study), jobs, options)).result;
}
