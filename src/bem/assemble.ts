import { type Matrix, zeros } from "../numerics/matrix";
import { defineTask, type Work } from "../numerics/work";
import type { Assembly, BoundarySpace, Combination, ElementData } from "./contract";
import { loadOperator } from "./resident";

/** Elements along a side of a tile, whose two blocks then stay in the processor's cache. */
const TILE = 96;

/** Elements, laid out as `addBlock` takes them, with their unknowns and their rows of the data. */
export interface Group {
  side: Int32Array;
  dofs: Int32Array;
  data: Float64Array;
}

interface Tile {
  space: BoundarySpace;
  combination: Combination;
  columns: number;
  tests: Group;
  /** Absent on the diagonal. */
  trials?: Group;
}

/** The blocks on both sides of the diagonal, and what each adds to F applied to the data. */
type TileSums = Record<"forward" | "backward" | "onTests" | "onTrials", Float64Array>;

function groupOf(space: BoundarySpace, first: number, end: number, data: ElementData): Group {
  const slots = new Map<number, number>();
  const side: number[] = [];
  for (let element = first; element < end; element++) {
    side.push(element);
    for (const dof of space.dofs.subarray(6 * element, 6 * element + 6)) {
      if (dof >= 0 && !slots.has(dof)) slots.set(dof, slots.size);
      side.push(slots.get(dof) ?? -1);
    }
  }
  const length = 12 * (end - first);
  const own = new Float64Array(length * data.cols);
  for (let col = 0; col < data.cols; col++) {
    const from = 2 * col * data.rows + 12 * first;
    own.set(data.data.subarray(from, from + length), col * length);
  }
  return { side: Int32Array.from(side), dofs: Int32Array.from(slots.keys()), data: own };
}

export function sumTile({ space, combination, columns, tests, trials }: Tile): TileSums {
  const memory = loadOperator(space, combination);
  const [rows, cols] = [tests.dofs.length, (trials ?? tests).dofs.length];
  const place = (group: Group): number[] => [
    memory.copyInIntegers(group.side),
    group.side.length / 7,
    memory.copyIn(group.data),
    memory.zeros(2 * group.dofs.length * columns),
    memory.zeros(2 * rows * cols),
  ];
  const first = place(tests);
  const [testSide, testCount, testData, onTests, forward] = first;
  const [trialSide, trialCount, trialData, onTrials, backward] = trials ? place(trials) : first;
  const hasData = [tests, trials].some((group) => group?.data.some((value) => value !== 0));
  memory.kernels.applyFlux(hasData ? columns : 0, testData, trialData, onTests, onTrials);
  memory.kernels.addBlock(testSide, testCount, rows, trialSide, trialCount, cols, false, forward, backward);
  return {
    forward: memory.copyOut(forward, 2 * rows * cols),
    backward: memory.copyOut(backward, trials ? 2 * rows * cols : 0),
    onTests: memory.copyOut(onTests, 2 * rows * columns),
    onTrials: memory.copyOut(onTrials, trials ? 2 * cols * columns : 0),
  };
}

const TILES = defineTask("bem/tile", sumTile);

function scatter({ data, rows: height }: Matrix, rows: Int32Array, cols: Int32Array, block: Float64Array): void {
  for (let j = 0, from = 0; j < cols.length; j++) {
    const start = 2 * cols[j] * height;
    for (let i = 0; i < rows.length; i++, from += 2) {
      data[start + 2 * rows[i]] += block[from];
      data[start + 2 * rows[i] + 1] += block[from + 1];
    }
  }
}

/** The result is the same to the last bit on any number of workers. */
export function* assemble(
  space: BoundarySpace,
  combination: Combination,
  data: ElementData = zeros(6 * space.elements, 0),
): Work<Assembly> {
  const count = Math.ceil(space.elements / TILE);
  const bound = (index: number): number => Math.round((index * space.elements) / count);
  const groups = Array.from({ length: count }, (_, i) => groupOf(space, bound(i), bound(i + 1), data));
  const tiles = groups.flatMap((tests, i) =>
    [undefined, ...groups.slice(0, i)].map((trials) => ({ space, combination, columns: data.cols, tests, trials })),
  );
  const [matrix, applied] = [zeros(space.size, space.size), zeros(space.size, data.cols)];
  const columns = Int32Array.from({ length: data.cols }, (_, col) => col);

  // Rounding depends on the order of a sum, so a tile that comes early waits its turn.
  const waiting = new Map<number, TileSums>();
  let next = 0;
  yield* TILES.each("Assembling", tiles, (output, index) => {
    waiting.set(index, output);
    for (let sums; (sums = waiting.get(next)); waiting.delete(next++)) {
      const { tests, trials } = tiles[next];
      scatter(matrix, tests.dofs, (trials ?? tests).dofs, sums.forward);
      scatter(applied, tests.dofs, columns, sums.onTests);
      if (!trials) continue;
      scatter(matrix, trials.dofs, tests.dofs, sums.backward);
      scatter(applied, trials.dofs, columns, sums.onTrials);
    }
  });
  return { matrix, applied };
}
