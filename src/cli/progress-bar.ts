import type { Tally } from "../design/results";
import { progressLine } from "./terminal";

const CELLS = 20;

export function describeTime(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

export interface ProgressBar {
  update: (done: number, note?: string) => void;
  clear: () => void;
}

/** Counts designs on a terminal. The time left is judged by those done since `already`. */
export function progressBar(
  stream: Parameters<typeof progressLine>[0] & { columns?: number },
  total: number,
  already = 0,
): ProgressBar {
  const start = Date.now();
  let note = "";
  const line = progressLine(stream, (done, fraction) => {
    const bar = "#".repeat(Math.floor(CELLS * fraction)).padEnd(CELLS, "-");
    const seconds = ((Date.now() - start) / 1000) * ((total - done) / (done - already));
    const text = `[${bar}] ${done} of ${total}${done > already ? `, ${describeTime(seconds)} left` : ""}${note}`;
    // A line that wraps cannot be rewritten.
    return text.slice(0, (stream.columns || 80) - 1);
  });
  return {
    update: (done, remark) => {
      note = remark ? `, ${remark}` : "";
      line.update(done, done / total);
    },
    clear: line.clear,
  };
}

/** "40 ok, 2 impossible". */
export function describeTally(tally: Tally): string {
  return Object.entries(tally)
    .filter(([status, count]) => count > 0 || status === "ok")
    .map(([status, count]) => `${count} ${status}`)
    .join(", ");
}
