// A thread of `task-pool.ts`.
import { parentPort } from "node:worker_threads";
import { NumericalError } from "../numerics/numerical-error";
import { runTask } from "../numerics/work";
import { InputError } from "../studies/problems";
import "../studies/solve";
import type { Reply } from "./task-pool";

function replyTo(task: string, input: unknown): Reply {
  try {
    return { output: runTask(task, input) };
  } catch (error) {
    // An error's class does not survive being sent.
    if (error instanceof InputError) return { problems: error.problems };
    if (error instanceof NumericalError) return { numerical: error.message };
    throw error;
  }
}

parentPort?.on("message", ([task, input]: [string, unknown]) => parentPort?.postMessage(replyTo(task, input)));
