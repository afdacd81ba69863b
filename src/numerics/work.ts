// A long computation, written once, that runs in this thread or across a pool of workers with no shared memory.

/** Jobs of one kind that do not depend on each other. Inputs and outputs are plain data, which a worker can be sent. */
export interface Batch {
  task: string;
  /** For people: "Assembling" and so on. */
  label: string;
  count: number;
  input(index: number): unknown;
  /** Called once for each job, in any order. */
  accept(output: unknown, index: number): void;
}

/** Says how far a step that runs in this thread has come. */
export interface Progress {
  label: string;
  fraction: number;
}

/** Whoever runs it finishes each batch before asking for more. */
export type Work<Value> = Generator<Batch | Progress, Value, void>;

export interface Task<Input, Output> {
  /** Hands over each output as it comes, so that they need not all be held. */
  each(label: string, inputs: readonly Input[], accept: (output: Output, index: number) => void): Work<void>;
  /** As `each`, but makes each input only when it is wanted. */
  eachOf(
    label: string,
    count: number,
    input: (index: number) => Input,
    accept: (output: Output, index: number) => void,
  ): Work<void>;
  all(label: string, inputs: readonly Input[]): Work<Output[]>;
}

const TASKS = new Map<string, (input: never) => unknown>();

/** Call it at the top of a module. A worker knows the tasks of the modules that it imports. */
export function defineTask<Input, Output>(task: string, run: (input: Input) => Output): Task<Input, Output> {
  TASKS.set(task, run);
  const eachOf: Task<Input, Output>["eachOf"] = function* (label, count, input, accept) {
    yield { task, label, count, input, accept: accept as Batch["accept"] };
  };
  const each: Task<Input, Output>["each"] = (label, inputs, accept) =>
    eachOf(label, inputs.length, (index) => inputs[index], accept);
  return {
    each,
    eachOf,
    *all(label, inputs) {
      const outputs = new Array<Output>(inputs.length);
      yield* each(label, inputs, (output, index) => void (outputs[index] = output));
      return outputs;
    },
  };
}

export function runTask(task: string, input: unknown): unknown {
  const run = TASKS.get(task);
  if (!run) throw new Error(`The task "${task}" is not loaded.`);
  return run(input as never);
}

export function runHere<Value>(work: Work<Value>, onProgress?: (progress: Progress) => void): Value {
  for (;;) {
    const { done, value: step } = work.next();
    if (done) return step;
    if (!("task" in step)) onProgress?.(step);
    else {
      for (let index = 0; index < step.count; index++) {
        onProgress?.({ label: step.label, fraction: index / step.count });
        step.accept(runTask(step.task, step.input(index)), index);
      }
    }
  }
}

/** Calls `runTask` in a worker. */
export type Runner = (task: string, input: unknown) => Promise<unknown>;

/** Gives each runner one job at a time. A batch of one job stays in this thread. */
export async function runAcross<Value>(
  work: Work<Value>,
  runners: readonly Runner[],
  onProgress?: (progress: Progress) => void,
): Promise<Value> {
  const here: Runner = async (task, input) => runTask(task, input);
  for (;;) {
    const { done, value: step } = work.next();
    if (done) return step;
    if (!("task" in step)) {
      onProgress?.(step);
      continue;
    }
    let [next, finished] = [0, 0];
    onProgress?.({ label: step.label, fraction: 0 });
    const serve = async (runner: Runner): Promise<void> => {
      while (next < step.count) {
        const index = next++;
        step.accept(await runner(step.task, step.input(index)), index);
        onProgress?.({ label: step.label, fraction: ++finished / step.count });
      }
    };
    await Promise.all((step.count > 1 && runners.length > 0 ? runners : [here]).map(serve));
  }
}
