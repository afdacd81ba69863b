import type { Point3 } from "../../../geometry/surface/surface";
import { factsOf } from "../body/facts";
import { fluidOf } from "../fluid";
import { dot, mirrorOf, unit } from "../incident";
import type { ExteriorStudy } from "../schema";
import type { Transient } from "./schema";
import { signalOf } from "./signal";

export type TransientStudy = ExteriorStudy & { transient: Transient };

const [FEWEST_FRAMES, MOST_FRAMES, FRAMES_PER_PERIOD] = [120, 300, 5];

/** Close enough to follow the sound, so those of a long record show only its beginning. */
export function frameTimesOf(transient: Transient): number[] {
  const step = Math.min(transient.duration / FEWEST_FRAMES, 1 / (FRAMES_PER_PERIOD * signalOf(transient).served));
  return Array.from(
    { length: Math.min(MOST_FRAMES, Math.floor(transient.duration / step - 1e-9)) },
    (_, n) => n * step,
  );
}

/** s: a lower bound on when the signal's time 0 reaches the body or any of these points. */
export function firstArrival(study: ExteriorStudy, points: readonly Point3[] = []): number {
  const { from, to } = factsOf(study.body).box;
  const corners = Array.from({ length: 8 }, (_, n) => from.map((x, i) => ((n >> i) & 1 ? to[i] : x)));
  const mirror = mirrorOf(study);
  const places = [...corners, ...points].flatMap((point) =>
    mirror ? [point, point.with(mirror.axis, 2 * mirror.at - point[mirror.axis])] : [point],
  ) as Point3[];
  const [speed, mach] = [fluidOf(study).soundSpeed, Math.abs(study.flow?.mach ?? 0)];
  const arrivals = (study.sources ?? []).map((source) => {
    if (source.type === "plane") {
      const way = Math.min(...places.map((point) => dot(unit(source.direction), point)));
      return way / (speed * (way < 0 ? 1 - mach : 1 + mach));
    }
    if (source.type !== "point") return 0;
    const toBox = Math.hypot(...source.position.map((x, i) => Math.max(from[i] - x, x - to[i], 0)));
    const toPoints = points.map((point) => Math.hypot(...source.position.map((x, i) => x - point[i])));
    return Math.min(toBox, ...toPoints) / (speed * (1 + mach));
  });
  return Math.min(...arrivals, study.patches?.some(({ velocity }) => velocity) || !arrivals.length ? 0 : Infinity);
}

/** s: how long before time 0 there may be sound on the body or at these points. */
export const leadOf = (study: TransientStudy, points?: readonly Point3[]): number =>
  Math.max(0, -signalOf(study.transient).start - firstArrival(study, points));
