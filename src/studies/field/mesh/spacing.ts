import { checkCellCount, SHRINK } from "./plan";

/** A place that must be a mesh line. */
export interface Mark {
  at: number;
  /** How many times the cells shrink towards it. */
  rings?: number;
}

/** Lines from the least mark to the greatest. `sizeIn` is the greatest spacing between two neighbouring marks. */
export function spaced(given: readonly Mark[], sizeIn: (from: number, to: number) => number): number[] {
  const sorted = [...given].sort((a, b) => a.at - b.at);
  const hair = 1e-9 * (sorted[sorted.length - 1].at - sorted[0].at);
  const marks: Required<Mark>[] = [];
  for (const { at, rings = 0 } of sorted) {
    const last = marks[marks.length - 1];
    if (last && at - last.at <= hair) last.rings = Math.max(last.rings, rings);
    else marks.push({ at, rings });
  }
  const lines = [marks[0].at];
  for (let i = 1; i < marks.length; i++) {
    const [from, to] = [marks[i - 1], marks[i]];
    const size = sizeIn(from.at, to.at);
    const count = Math.ceil((to.at - from.at) / size - 1e-6) || 1;
    checkCellCount(lines.length + count);
    const step = (to.at - from.at) / count;
    // A cell that is small already needs fewer rings.
    const offsets = (rings: number): number[] => {
      const all = Array.from({ length: rings }, (_, ring) => step * SHRINK ** (ring + 1));
      return all.filter((offset) => offset > 0.3 * size * SHRINK ** rings);
    };
    lines.push(
      ...offsets(from.rings)
        .reverse()
        .map((offset) => from.at + offset),
    );
    for (let j = 1; j < count; j++) lines.push(from.at + j * step);
    lines.push(...offsets(to.rings).map((offset) => to.at - offset), to.at);
  }
  return lines;
}
