import { InputError, type Problem } from "../../studies/problems";

export type ProgressListener = (level: number, fraction: number) => void;

export interface Answer<Result> {
  result: Result;
  /** False while a better answer is to come. */
  final: boolean;
  /** The worker's time on this job so far. */
  milliseconds: number;
}

export interface Failure {
  failure: string;
  /** The input was at fault, so the worker is still sound. */
  refused: boolean;
  problems?: readonly Problem[];
}

/** The worker's side of a job. The page asks for each step, and drops a stale job by not asking. */
export interface JobServer<Request, Result> {
  watch(listener: ProgressListener): void;
  begin(request: Request): Answer<Result> | Failure;
  next(): Answer<Result> | Failure;
}

type Steps<Result> = Iterator<{ result: Result; final: boolean }>;

export const PROGRESS_INTERVAL_MS = 100;

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { failure: error.message, refused: true, problems: error.problems };
  return { failure: error instanceof Error ? error.message : String(error), refused: false };
}

export function jobServer<Request, Result>(
  solve: (request: Request, onProgress: ProgressListener) => Steps<Result>,
): JobServer<Request, Result> {
  let listener: ProgressListener | undefined;
  let steps: Steps<Result> | undefined;
  let milliseconds = 0;
  let lastReport = 0;

  function report(level: number, fraction: number): void {
    if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = performance.now();
    listener?.(level, fraction);
  }

  function step(current: () => Steps<Result> | undefined): Answer<Result> | Failure {
    const start = (lastReport = performance.now());
    try {
      const next = current()?.next();
      if (!next || next.done) throw new Error("The solver ended without a final result.");
      milliseconds += performance.now() - start;
      return { ...next.value, milliseconds };
    } catch (error) {
      return failureOf(error);
    }
  }

  return {
    watch: (given) => void (listener = given),
    begin: (request) =>
      step(() => {
        steps?.return?.();
        milliseconds = 0;
        return (steps = solve(request, report));
      }),
    next: () => step(() => steps),
  };
}
