// A run as the page holds it: the frames so far, and readings between them.
import type { Point } from "../../geometry/mesh";
import type { PulseFrame } from "../../studies/pulse/result";
import type { PulseStudy } from "../../studies/pulse/schema";
import type { Instalment } from "./job";

export interface Film extends Omit<Instalment, "first"> {
  /** The study that gave `signals` and `result`. */
  study: PulseStudy;
  /** Equal for studies that differ only in their probes, and so have the same wave. */
  key: string;
}

/** A run that only moves probes keeps the frames, and the result until its own comes. An unstable one keeps no frames. */
export function extended(before: Film | undefined, study: PulseStudy, key: string, next: Instalment): Film {
  const { first, ...rest } = next;
  const kept = before?.key === key ? before : undefined;
  const instability = next.instability ?? kept?.instability;
  const known = kept?.frames ?? [];
  const fresh = next.frames.slice(Math.max(0, known.length - first));
  const frames = instability ? [] : fresh.length > 0 ? [...known, ...fresh] : known;
  const own = next.result || !kept?.result ? { ...rest, study } : kept;
  return { ...own, key, frames, instability, lattice: kept?.lattice ?? next.lattice };
}

/** The entry of an ascending list at or before a value, and the share of the way from it to the next. */
export function between(count: number, valueOf: (index: number) => number, value: number): [number, number] {
  let [low, high] = [0, count - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (valueOf(middle) <= value) low = middle;
    else high = middle;
  }
  const share = (value - valueOf(low)) / (valueOf(high) - valueOf(low));
  return [low, Math.max(0, Math.min(1, share || 0))];
}

export const placeIn = (list: readonly number[], value: number): [number, number] =>
  between(list.length, (i) => list[i], value);

/** The fields at a time, blended from two frames. Where frames lie further apart than at first, it is the nearest. */
export function frameAt(frames: readonly PulseFrame[], time: number): PulseFrame {
  const [index, share] = between(frames.length, (i) => frames[i].time, time);
  const [a, b = a] = frames.slice(index, index + 2);
  if (share === 0 || share === 1 || b.time - a.time > 1.5 * (frames[1].time - frames[0].time))
    return share < 0.5 ? a : b;
  const blend = (from: Float32Array, to: Float32Array): Float32Array => from.map((it, i) => it + share * (to[i] - it));
  return {
    time,
    pressure: blend(a.pressure, b.pressure),
    axialVelocity: blend(a.axialVelocity, b.axialVelocity),
    transverseVelocity: blend(a.transverseVelocity, b.transverseVelocity),
  };
}

/** The pressure at a point in every frame: a probe's signal at once, while the run that records it is under way. */
export function signalAt({ lattice: { x, y }, frames }: Film, point: Point): number[] {
  const [[i, along], [j, up]] = [placeIn(x, point[0]), placeIn(y, point[1])];
  return frames.map(({ pressure }) => {
    const row = (at: number): number => pressure[at] + along * (pressure[at + 1] - pressure[at]);
    return (1 - up) * row(j * x.length + i) + up * row((j + 1) * x.length + i);
  });
}
