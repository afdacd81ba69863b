// Any part of the Galerkin matrix of a `Combination`, without the rest.
import type { Matrix } from "../numerics/matrix";
import type { BoundarySpace, Combination } from "./contract";
import { loadOperator } from "./resident";

/** The mesh is prepared once in each thread, and serves every call. No list may name an unknown twice. */
export interface Operator {
  /** The entries between these unknowns. */
  block(rows: ArrayLike<number>, cols: ArrayLike<number>): Matrix;
  /** The entries of F between unknowns and rows of `ElementData`, which are numbered 6·element + node. */
  fluxBlock(rows: ArrayLike<number>, dataRows: ArrayLike<number>): Matrix;
}

const SUPPORTS = new WeakMap<BoundarySpace, number[][]>();

/** Where each unknown occurs, as 6·element + node. */
function supportsOf(space: BoundarySpace): number[][] {
  const known = SUPPORTS.get(space);
  if (known) return known;
  const supports = Array.from({ length: space.size }, (): number[] => []);
  space.dofs.forEach((dof, at) => void (dof >= 0 && supports[dof].push(at)));
  SUPPORTS.set(space, supports);
  return supports;
}

export function operatorOf(space: BoundarySpace, combination: Combination): Operator {
  const supports = supportsOf(space);
  const starts = new Int32Array(space.elements).fill(-1);

  /** For each element that takes part: its number, then the place of its six functions in the list, or −1. */
  const sideOf = (list: ArrayLike<number>, isData: boolean): number[] => {
    const side: number[] = [];
    for (let i = 0; i < list.length; i++) {
      for (const at of isData ? [list[i]] : supports[list[i]]) {
        const element = Math.floor(at / 6);
        if (starts[element] < 0) starts[element] = side.push(element, -1, -1, -1, -1, -1, -1) - 6;
        side[starts[element] + (at % 6)] = i;
      }
    }
    for (let i = 0; i < side.length; i += 7) starts[side[i]] = -1;
    return side;
  };

  const compute = (rows: ArrayLike<number>, cols: ArrayLike<number>, isFlux: boolean): Matrix => {
    const memory = loadOperator(space, combination);
    const [tests, trials] = [sideOf(rows, false), sideOf(cols, isFlux)];
    const length = 2 * rows.length * cols.length;
    const block = memory.zeros(length);
    memory.kernels.addBlock(
      memory.copyInIntegers(Int32Array.from(tests)),
      tests.length / 7,
      rows.length,
      memory.copyInIntegers(Int32Array.from(trials)),
      trials.length / 7,
      cols.length,
      isFlux,
      block,
      0,
    );
    return { rows: rows.length, cols: cols.length, data: memory.copyOut(block, length) };
  };

  return {
    block: (rows, cols) => compute(rows, cols, false),
    fluxBlock: (rows, dataRows) => compute(rows, dataRows, true),
  };
}
