import { listenerOf } from "../../../bem/marching/listen";
import type { History } from "../../../bem/marching/march";
import type { Scheme } from "../../../bem/marching/matrices";
import { shapesAt } from "../../../bem/shapes";
import { footFinder } from "../galerkin/elementwise";
import { isOnSurface, type Meshed, solidAt } from "../galerkin/solution";
import { raysTo } from "./drive";
import { signalOf } from "./signal";
import type { TransientStudy } from "./timing";

/** What each microphone hears of a march, from time 0, which is step `early`. */
export function recordsOf(
  study: TransientStudy,
  plan: { meshed: Meshed; scheme: Scheme; step: number; early: number; steps: number },
  history: History,
): number[][] {
  const { meshed, scheme, step, early, steps } = plan;
  const { space, columns } = scheme;
  const [listen, footOf, signal] = [listenerOf(scheme, history), footFinder(space), signalOf(study.transient)];
  const record = (valueAt: (n: number) => number): number[] =>
    Array.from({ length: steps - early }, (_, n) => valueAt(n));
  return (study.microphones ?? []).map((point) => {
    const [foot, isBuried] = [footOf(point), solidAt(meshed, Float64Array.from(point))[0] === 1];
    // On the surface the integral would give only a share of the pressure.
    if (foot && isOnSurface(foot, isBuried)) {
      const [element, xi, eta] = foot.place;
      const shapes = shapesAt(xi, eta);
      return record((n) => {
        const row = (steps - 1 - early - n) * columns;
        return shapes.reduce((sum, shape, node) => sum + shape * history[row + space.dofs[6 * element + node]], 0);
      });
    }
    if (isBuried) return record(() => 0);
    const [sent, rays] = [listen(point), raysTo(study, point)];
    return record((n) =>
      rays.reduce((sum, { size, delay }) => sum + size * signal.at(n * step - delay), sent[early + n]),
    );
  });
}
