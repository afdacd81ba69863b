import { detectGraphics } from "./graphics";

const CYCLE_MS = 2400;
/** Cycles. With longer steps the eye loses the wave's direction. */
const LONGEST_STEP = 1 / 12;
/** Skips every other frame of a usual screen. */
const LEAST_REST_MS = 18;
/** Software graphics rest this many times as long as a frame took, which leaves most of the processor free. */
const SOFTWARE_REST = 3;

/** Advances a phase until the returned function is called. It waits on animation frames, and so stops in a hidden tab. */
export function runPhase(advance: (radians: number) => void): () => void {
  let running = true;
  async function play(): Promise<void> {
    let before = performance.now();
    while (running) {
      const start = performance.now();
      advance(2 * Math.PI * Math.min(LONGEST_STEP, (start - before) / CYCLE_MS));
      before = start;
      // A task queued in a frame runs once that frame is drawn.
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const rest = detectGraphics() === "software" ? SOFTWARE_REST * (performance.now() - start) : 0;
      await new Promise((resolve) => setTimeout(resolve, Math.max(LEAST_REST_MS, rest)));
    }
  }
  void play();
  return () => void (running = false);
}
