import type { Scheme } from "../../../bem/marching/matrices";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../../../bem/shapes";
import type { Point3 } from "../../../geometry/surface/surface";
import { fluidOf } from "../fluid";
import { dot, unit } from "../incident";
import { signalOf } from "./signal";
import type { TransientStudy } from "./timing";

/** A source's pressure at a point is size·f(t − delay), and its slope along a normal bySize·f + byDelay·f′. */
type Ray = Record<"size" | "delay" | "bySize" | "byDelay", number>;

/** m. */
const NEAREST = 1e-9;

export function raysTo(study: TransientStudy, point: Point3, normal: Point3 = [0, 0, 0]): Ray[] {
  const speed = fluidOf(study).soundSpeed;
  return (study.sources ?? []).flatMap((source): Ray[] => {
    if (source.type === "plane") {
      const [size, direction] = [source.amplitude?.[0] ?? 1, unit(source.direction)];
      return [
        { size, delay: dot(direction, point) / speed, bySize: 0, byDelay: (-size * dot(direction, normal)) / speed },
      ];
    }
    if (source.type !== "point") return [];
    const way: Point3 = [point[0] - source.position[0], point[1] - source.position[1], point[2] - source.position[2]];
    const r = Math.max(Math.hypot(...way), NEAREST);
    const [size, cosine] = [(source.amplitude?.[0] ?? 1) / (4 * Math.PI * r), dot(way, normal) / r];
    return [{ size, delay: r / speed, bySize: (-size * cosine) / r, byDelay: (-size * cosine) / speed }];
  });
}

/** Adds the scheme's tested incident terms at a time. After `end` they are 0. */
export function driveOf(
  study: TransientStudy,
  scheme: Scheme,
  step: number,
): { end: number; add(time: number, rhs: Float64Array): void } {
  const [{ space, filter, second }, signal, nudge] = [scheme, signalOf(study.transient), step / 64];
  const samples = Array.from({ length: space.elements }, (_, element) =>
    TRIANGLE_RULES[2].flatMap(([xi, eta, weight]) => {
      const { point, normal, jacobian } = frameAt(space, element, xi, eta);
      const shapes = shapesAt(xi, eta).map((shape) => shape * weight * jacobian);
      return raysTo(study, point, normal).map((ray) => ({ ray, element, shapes }));
    }),
  ).flat();
  const end = signal.end + 2 * step + samples.reduce((most, { ray }) => Math.max(most, ray.delay), 0);
  const add = (time: number, rhs: Float64Array): void => {
    if (time > end) return;
    for (const { ray, element, shapes } of samples) {
      const at = time - ray.delay;
      if (at < signal.start || at > signal.end + step) continue;
      let value = (filter[0] * ray.size + second * ray.bySize) * signal.at(at);
      if (filter[1]) value += filter[1] * ray.size * signal.at(at - step);
      if (second) value += (second * ray.byDelay * (signal.at(at + nudge) - signal.at(at - nudge))) / (2 * nudge);
      for (let i = 0; i < 6; i++) rhs[space.dofs[6 * element + i]] += value * shapes[i];
    }
  };
  return { end, add };
}
