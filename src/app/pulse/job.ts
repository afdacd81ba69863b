// What the pulse worker does: it runs a study a little at a time, and hands over what is new.
import type { Instability, PulseFrame, PulseResult, PulseRun, PulseSignals } from "../../studies/pulse/result";

/** The points of a frame, and the mean flow at each `y`. */
export type Lattice = Pick<PulseRun, "x" | "y" | "mach" | "grid">;

export interface Instalment {
  lattice: Lattice;
  /** The number of the first of `frames` in the whole run. */
  first: number;
  frames: PulseFrame[];
  /** From the start. */
  signals: PulseSignals;
  progress: number;
  instability?: Instability;
  /** Only the last instalment has it. */
  result?: PulseResult;
}

const INSTALMENT_MS = 150;
/** With fewer, blending two frames would make the shortest waves flicker. */
const FRAMES_A_PERIOD = 8;
const FILM_BYTES = 96e6;
const MOST_FRAMES = 4000;

/**
 * Steps between frames. The interval doubles each time half of the room that is left has been used, so that a run of
 * any length fits, and its start, where the pulse crosses the duct, stays smooth.
 */
export function frameStride(first: number, taken: number, room: number): number {
  return first * 2 ** Math.floor(-Math.log2(Math.max(1, room - taken) / room));
}

/** `highest` is the frequency, in Hz, that the frames must follow. */
export function* instalmentsOf(run: PulseRun, highest: number): Generator<{ result: Instalment; final: boolean }> {
  const { x, y, mach, grid } = run;
  const room = Math.min(MOST_FRAMES, Math.floor(FILM_BYTES / (12 * x.length * y.length)));
  const stride = Math.max(1, Math.floor(1 / (FRAMES_A_PERIOD * highest * grid.timeStep)));
  let frames = [run.frame()];
  let [first, filmed, due] = [0, run.time, stride];
  for (let final = false; !final; first += frames.length, frames = []) {
    const until = performance.now() + INSTALMENT_MS;
    do {
      run.advance(stride);
      due -= stride;
      const taken = first + frames.length;
      if ((due > 0 && !run.isFinished) || run.time <= filmed || taken >= room || run.instability) continue;
      frames.push(run.frame());
      [filmed, due] = [run.time, frameStride(stride, taken, room)];
    } while (!run.isFinished && performance.now() < until);
    final = run.isFinished;
    const result = final ? run.result() : undefined;
    const { progress, instability = result?.instability } = run;
    const signals = result?.signals ?? run.signals();
    yield { result: { lattice: { x, y, mach, grid }, first, frames, signals, progress, instability, result }, final };
  }
}
