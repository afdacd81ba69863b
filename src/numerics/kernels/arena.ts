import { WASM_BASE64 } from "./wasm.generated";

/** A byte offset into the kernels' memory. */
export type Address = number;
type Succeeded = 0 | 1;

/** What every module of kernels exports. */
export interface Module {
  readonly memory: WebAssembly.Memory;
  arenaStart(): Address;
}

/** The exports of `assembly/index.ts`; each is described where it is defined. */
interface Kernels extends Module {
  allFinite(count: number, x: Address): Succeeded;
  addProduct(
    rows: number,
    cols: number,
    depth: number,
    sign: number,
    a: Address,
    aStride: number,
    b: Address,
    bStride: number,
    c: Address,
    cStride: number,
  ): void;
  solveAugmented(n: number, count: number, a: Address): Succeeded;
  factorPanel(rows: number, width: number, panel: Address, pivots: Address): Succeeded;
  forwardPanel(rows: number, width: number, panel: Address, pivots: Address, cols: number, b: Address): void;
  backwardPanel(rows: number, width: number, panel: Address, cols: number, b: Address): void;
  addColumns(rows: number, cols: number, a: Address, x: Address, y: Address): void;
  orthogonalise(n: number, basis: Address, x: Address, part: Address): void;
  eigen(
    n: number,
    balancingPasses: number,
    a: Address,
    values: Address,
    vectors: Address,
    basis: Address,
    work: Address,
  ): Succeeded;
  smallestSingularVector(rows: number, cols: number, a: Address, x: Address, previous: Address): void;
  starProduct(
    left: number,
    middle: number,
    right: number,
    count: number,
    a: Address,
    b: Address,
    joined: Address,
    work: Address,
  ): void;
  realProduct(rows: number, cols: number, depth: number, a: Address, b: Address, c: Address): void;
  innerProducts(rows: number, cols: number, depth: number, a: Address, b: Address, c: Address): void;
  symmetricEigen(n: number, a: Address, values: Address, vectors: Address, work: Address): Succeeded;
  factorEnvelope(n: number, starts: Address, values: Address): Succeeded;
  solveEnvelope(n: number, count: number, starts: Address, values: Address, b: Address): void;
  solveEnvelopeTransposed(n: number, count: number, starts: Address, values: Address, b: Address): void;
  retardedPair(
    count: number,
    rule: Address,
    tests: Address,
    trials: Address,
    table: Address,
    rowsPerStep: number,
    reach: number,
    second: number,
    hasFlux: boolean,
    width: number,
    sums: Address,
    block: Address,
  ): number;
  historySums(rows: number, count: number, a: Address, stride: number, x: Address, shift: number, sums: Address): void;
  rowSums(rows: number, count: number, a: Address, stride: number, x: Address, sums: Address): void;
  eulerStage(
    columns: number,
    rows: number,
    layer: number,
    constants: Address,
    tables: Address,
    absorption: Address,
    walls: Address,
    base: Address,
    from: Address,
    to: Address,
    span: number,
  ): void;
  eulerDamp(
    columns: number,
    rows: number,
    layer: number,
    constants: Address,
    tables: Address,
    from: Address,
    to: Address,
  ): void;
  equilibrate(
    n: number,
    starts: Address,
    columns: Address,
    values: Address,
    rowScales: Address,
    colScales: Address,
  ): void;
  factorFronts(
    fronts: number,
    steps: Address,
    values: Address,
    threshold: number,
    factors: Address,
    space: number,
  ): number;
  solveRefined(
    n: number,
    starts: Address,
    columns: Address,
    values: Address,
    rowScales: Address,
    colScales: Address,
    fronts: number,
    factors: Address,
    tolerance: number,
    count: number,
    rhs: Address,
    work: Address,
    isTransposed: 0 | 1,
  ): number;
}

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

/** Scratch space in the kernels' memory. Lengths count doubles. */
export class Arena<Exports extends Module = Kernels> {
  readonly kernels: Exports;
  private readonly start: Address;
  private top: Address;
  private doubles: Float64Array<ArrayBuffer>;

  constructor(base64: string = WASM_BASE64) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;
    this.start = this.top = this.kernels.arenaStart();
    this.doubles = new Float64Array(this.kernels.memory.buffer);
  }

  clear(): void {
    this.top = this.start;
  }

  /** Gives back all space from this address on. */
  release(address: Address): void {
    this.top = address;
  }

  /** Space that holds whatever was there before. */
  reserve(length: number): Address {
    const address = this.top;
    this.top += Math.ceil((8 * length) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const missing = this.top - this.doubles.byteLength;
    if (missing > 0) {
      this.kernels.memory.grow(Math.ceil(missing / PAGE_BYTES));
      this.doubles = new Float64Array(this.kernels.memory.buffer);
    }
    return address;
  }

  zeros(length: number): Address {
    const address = this.reserve(length);
    this.doubles.fill(0, address / 8, address / 8 + length);
    return address;
  }

  /** Copies the arrays in, one straight after the other. */
  copyIn(...arrays: readonly Float64Array[]): Address {
    const address = this.reserve(arrays.reduce((sum, array) => sum + array.length, 0));
    let index = address / 8;
    for (const array of arrays) {
      this.doubles.set(array, index);
      index += array.length;
    }
    return address;
  }

  copyInIntegers(array: Int32Array): Address {
    const address = this.reserve(array.length / 2);
    new Int32Array(this.doubles.buffer, address, array.length).set(array);
    return address;
  }

  /** Valid only until more space is taken, as growing the memory detaches it. */
  view(address: Address, length: number): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + length);
  }

  copyOut(address: Address, length: number): Float64Array {
    return this.doubles.slice(address / 8, address / 8 + length);
  }
}

let shared: Arena | undefined;

/** This thread's arena, emptied: every address handed out before is void. The first call compiles the kernels. */
export function emptyArena(): Arena {
  shared ??= new Arena();
  shared.clear();
  return shared;
}
