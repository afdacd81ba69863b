import type { Point } from "../../../geometry/mesh";
import type { Stretch } from "../model";

/** What a mesh is asked to be. */
export interface MeshPlan {
  /** The greatest size of a cell along the flow, and across it. */
  along: number;
  across: number;
  /** How many times the cells shrink towards a singular point. */
  rings: number;
  stretches: readonly Stretch[];
  /** The greatest size of a cell in each stretch's foam and on its face; infinite without foam. */
  wallSizes: readonly number[];
  sources: readonly Point[];
  /** Of the absorbing layers; 0 if there are none. */
  thickness: number;
}

/** Each ring of cells round a singular point is this much smaller than the last. */
export const SHRINK = 0.25;

/** The mesh, or the system on it, would not fit in memory. */
export class TooFineError extends Error {
  override name = "TooFineError";
}

const MOST_CELLS = 120000;

export function checkCellCount(count: number): void {
  if (!(count <= MOST_CELLS)) throw new TooFineError(`it would need about ${count.toPrecision(2)} elements`);
}

/** The stretch that holds a piece of wall. One that merely ends at a step does not cover it. */
export function stretchOn(
  all: readonly Stretch[],
  side: Stretch["on"],
  left: number,
  right: number,
): Stretch | undefined {
  const x = (left + right) / 2;
  return all.find(({ on, from, to, given }) => {
    const [first, last] = left === right ? [given.from ?? -Infinity, given.to ?? Infinity] : [from, to];
    return on === side && first < x && x < last;
  });
}
