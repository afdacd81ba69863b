import { execFileSync } from "node:child_process";
import type { Workload } from "./suite";

/** Enough for the optimising compilers to have finished. */
const WARM_UP_MS = 1500;

/** Milliseconds. */
export interface Timing {
  median: number;
  /** Nine rounds in ten are at least this quick. */
  slow: number;
}

export function summarise(times: readonly number[]): Timing {
  const sorted = times.toSorted((a, b) => a - b);
  const last = sorted.length - 1;
  return {
    median: (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2,
    slow: sorted[Math.ceil(0.9 * last)],
  };
}

export function millisecondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Of all this process's threads, for comparison with a peer that reports its own processor time. */
export function processorMillisecondsOf(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export function warmUp(workload: Workload): void {
  const end = performance.now() + WARM_UP_MS;
  for (let round = 0; performance.now() < end; round++) workload(round)();
}

export function time(workload: Workload, repeats: number): Timing {
  warmUp(workload);
  return summarise(Array.from({ length: repeats }, (_, round) => millisecondsOf(workload(round))));
}

/** Runs one of a suite's probes in a new process, which has compiled and allocated nothing yet. */
export function inFreshProcess(suite: string, probe: string): number[] {
  return JSON.parse(execFileSync(process.execPath, [process.argv[1], suite, "--probe", probe], { encoding: "utf8" }));
}
