import type { LinearMap } from "../../numerics/gmres";
import type { BoundaryArena } from "../../numerics/kernels/boundary";
import { sizeOf, type Span } from "./clusters";

/** A part of the matrix. Single precision halves the memory, and errs far less than the low ranks do. */
export interface Block {
  rows: Span;
  cols: Span;
  /** If there is one, `values` holds u and then v of u·vᵀ; if not, every entry. */
  rank?: number;
  values: Float32Array;
}

/** What one job builds. */
export interface Built {
  blocks: Block[];
  /** Its share of F applied to the data: for some rows, a column for each of the data's. */
  applied: { rows: Span; values: Float64Array }[];
}

/** Moves the blocks' values to one array, which is quicker to send and to keep than many. */
export function packed(blocks: readonly Block[]): Block[] {
  const all = new Float32Array(blocks.reduce((sum, { values }) => sum + values.length, 0));
  let end = 0;
  return blocks.map((block) => {
    all.set(block.values, end);
    return { ...block, values: all.subarray(end, (end += block.values.length)) };
  });
}

export function productWith(blocks: readonly Block[], order: Int32Array, emptyArena: () => BoundaryArena): LinearMap {
  const longest = blocks.reduce((most, { values }) => Math.max(most, values.length), 0);
  return (x) => {
    const arena = emptyArena();
    const { kernels } = arena;
    const [from, to, work] = [arena.reserve(x.length), arena.zeros(x.length), arena.reserve(x.length)];
    const slot = arena.reserve(longest / 2);
    const [sorted, sums] = [arena.view(from, x.length), arena.view(to, x.length)];
    const singles = new Float32Array(kernels.memory.buffer, slot, longest);
    for (let i = 0; i < x.length; i++) sorted[i] = x[2 * order[i >> 1] + (i & 1)];
    for (const { rows, cols, rank, values } of blocks) {
      singles.set(values);
      const [source, target] = [from + 16 * cols.first, to + 16 * rows.first];
      if (rank === undefined) kernels.addSingleColumns(sizeOf(rows), sizeOf(cols), slot, source, target);
      else kernels.addLowRank(sizeOf(rows), sizeOf(cols), rank, slot, source, target, work);
    }
    const y = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) y[2 * order[i >> 1] + (i & 1)] = sums[i];
    return y;
  };
}
