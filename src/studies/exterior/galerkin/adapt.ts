import { systemCost } from "../../../bem/system-cost";
import type { Work } from "../../../numerics/work";
import type { Solution } from "../method";
import type { Refinement } from "../result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { total } from "./elementwise";
import type { MappedSolution } from "./solution";

/** One mesh of a series. */
export interface Stage<Found extends MappedSolution = MappedSolution> {
  elements: number;
  /** By a limit of its method's own, in place of that on boundary elements. */
  isTooLarge?: boolean;
  solve(): Work<Found>;
  /** With these elements of its solution quartered. */
  refined(marked: readonly number[]): Stage<Found>;
}

const MOST_MESHES = 10;
/** If three refinements leave this much of the error, more will not help. */
const STUCK = 0.8;
/** Refinement stops at this many unknowns, or at `GROWTH` times those of the first mesh if that is more. */
const [MOST_UNKNOWNS, GROWTH] = [8000, 2];
/** What is left of an element's squared error once it is quartered: 1/64 where all is smooth, and more at an edge. */
const LEFT = 0.1;

/** The fewest elements whose quartering should meet the accuracy, but never those that hold next to no error. */
function worstOf(shares: Float64Array, accuracy: number): number[] {
  const whole = total(shares);
  let wanted = Math.min(0.85 * whole, Math.max(0.3 * whole, (whole - (0.85 * accuracy) ** 2) / (1 - LEFT)));
  const order = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  const last = shares[order.find((element) => (wanted -= shares[element]) <= 0) ?? 0];
  // Equal elements are taken together, so that a symmetric mesh stays so.
  return order.filter((element) => shares[element] >= 0.99 * last);
}

/** Solves, and refines where the error is, until the study's accuracy or a limit of size is met. */
export function* adapt<Found extends MappedSolution>(
  study: ExteriorStudy,
  first: Stage<Found>,
  onSolution?: (solution: Solution) => void,
): Work<{ solution: Found; refinements: Refinement[] }> {
  const { accuracy = DEFAULT_ACCURACY, solver } = study;
  const refinements: Refinement[] = [];
  for (let stage = first; ;) {
    const solution = yield* stage.solve();
    const shares = yield* solution.shares();
    const { elements, unknowns } = solution;
    const [error, before] = [Math.sqrt(total(shares)), refinements.at(-1)];
    const order = before && (2 * Math.log(before.error / error)) / Math.log(elements / before.elements);
    refinements.push({ elements, unknowns, error, ...(Number.isFinite(order) && { order }) });
    const isStuck = error > STUCK * (refinements.at(-4)?.error ?? Infinity);
    if (!(error > accuracy) || isStuck || solver?.elementSize || refinements.length === MOST_MESHES)
      return { solution, refinements };
    stage = stage.refined(worstOf(shares, accuracy));
    const next = (unknowns * stage.elements) / elements;
    const isTooLarge = next > Math.max(MOST_UNKNOWNS, GROWTH * refinements[0].unknowns);
    if (stage.isTooLarge ?? (isTooLarge || !systemCost(next, solver?.algebra).fits)) return { solution, refinements };
    onSolution?.(solution);
  }
}
