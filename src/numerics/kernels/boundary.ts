import { type Address, Arena, type Module } from "./arena";
import { WASM_BASE64 } from "./boundary.generated";

/** The exports of `assembly/boundary/index.ts`; each is described where it is defined. */
interface BoundaryKernels extends Module {
  setRule(rule: number, index: number, xi: number, eta: number, weight: number): void;
  setGauss(order: number, index: number, point: number, weight: number): void;
  setWavenumber(real: number, imaginary: number): void;
  elementBytes(): number;
  prepareElements(count: number, imageSign: number, nodes: Address, vertices: Address, space: Address): void;
  keepPairsIn(space: Address, bytes: number): void;
  setCombination(factors: Address, weights: Address, masses: Address): void;
  applyFlux(columns: number, ofTests: Address, ofTrials: Address, toTests: Address, toTrials: Address): void;
  addBlock(
    tests: Address,
    testCount: number,
    rows: number,
    trials: Address,
    trialCount: number,
    cols: number,
    isFlux: boolean,
    forward: Address,
    backward: Address,
  ): void;
  renewKeptPairs(): void;
  usePoints(records: Address, pairsPerElement: number, weights: Address): void;
  crossApproximate(
    constants: Address,
    tests: Address,
    testCount: number,
    trials: Address,
    trialCount: number,
    tolerance: number,
    floor: number,
    most: number,
    u: Address,
    v: Address,
    work: Address,
  ): number;
  addIntegrals(
    side: Address,
    count: number,
    shapes: Address,
    rank: number,
    from: Address,
    rows: number,
    to: Address,
  ): void;
  recompress(
    rank: number,
    rows: number,
    u: Address,
    cols: number,
    v: Address,
    tolerance: number,
    work: Address,
  ): number;
  addFactored(rank: number, rows: number, u: Address, cols: number, v: Address, x: Address, y: Address): void;
  addSingleColumns(rows: number, cols: number, a: Address, x: Address, y: Address): void;
  addLowRank(rows: number, cols: number, rank: number, u: Address, x: Address, y: Address, work: Address): void;
  sourceBytes(): number;
  layField(p: Address, q: Address, space: Address): void;
  evaluateField(quantity: number, count: number, targets: Address, vectors: Address, values: Address): void;
}

export type BoundaryArena = Arena<BoundaryKernels>;

/** Compiles the boundary-element kernels, with a memory of their own. */
export const boundaryArena = (): BoundaryArena => new Arena(WASM_BASE64);
