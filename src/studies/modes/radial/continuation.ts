import { abs, add, type Complex, scale, subtract, ZERO } from "../../../numerics/complex";
import { deflated, type LogFunction, secantRoot } from "../../../numerics/complex-roots";

/** Each root keeps its place in the list; one that is lost becomes undefined. */
export type Roots = (Complex | undefined)[];

/** Of the distance to its nearest neighbour: how far a root may be from its prediction. */
const TRUST = 0.2;
const SHORTEST_STEP = 1e-7;
const MOST_STEPS = 600;

/**
 * Follows roots together as a relation goes from `path(0)` to `path(1)`. Unlike one followed alone, none can jump to
 * another's place. `spacing` is how far apart roots are expected to be, those that are not in the list too.
 */
export function continueRoots(path: (t: number) => LogFunction, start: Roots, spacing: number): Roots {
  const roots = [...start];
  const rates = roots.map(() => ZERO);
  // The root that has spoilt a step is tried first, so that a step that fails costs little.
  let alive = [...roots.keys()].filter((i) => roots[i]);
  let [t, step] = [0, 0.05];
  for (let count = 0; t < 1 && alive.length > 0; count++) {
    const next = Math.min(1, t + step);
    const relation = path(next);
    const places = alive.map((i) => add(roots[i] ?? ZERO, scale(rates[i], next - t)));
    let worst = 0;
    const spoiler = places.findIndex((guess, j) => {
      const room = Math.min(spacing, ...places.map((other, i) => (i === j ? Infinity : abs(subtract(other, guess)))));
      const unit = Math.max(spacing, abs(guess));
      const options = { unit, stride: room, tolerance: (1e-4 * room) / unit, iterations: 8 };
      const root = secantRoot(deflated(relation, places, j), guess, options);
      worst = Math.max(worst, root ? abs(subtract(root.at, guess)) / (TRUST * room) : Infinity);
      if (root) places[j] = root.at;
      return !(worst < 1);
    });
    if (spoiler < 0) {
      alive.forEach((i, j) => {
        rates[i] = scale(subtract(places[j], roots[i] ?? ZERO), 1 / (next - t));
        roots[i] = places[j];
      });
      [t, step] = [next, (next - t) * Math.min(4, 0.8 / Math.sqrt(worst))];
      continue;
    }
    const [culprit] = alive.splice(spoiler, 1);
    step = (next - t) / 3;
    if (step > SHORTEST_STEP && count < MOST_STEPS) alive = [culprit, ...alive];
    else [roots[culprit], step, count] = [undefined, Math.max(step, 1e-3 * t, 10 * SHORTEST_STEP), count / 2];
  }
  return roots;
}
