import type { Complex } from "../numerics/complex";
import type { SparseMatrix } from "../numerics/sparse";
import { type Block, patternOfBlocks } from "./pattern";

/** A real matrix on a block, stored row after row, to be multiplied by ω to a power, and by i if it is imaginary. */
export interface Contribution {
  block: Block;
  values: Float64Array;
  power: number;
  isImaginary: boolean;
}

/** Sums contributions into one sparse complex matrix. */
export interface BlockSystem {
  pattern: SparseMatrix;
  /** Overwrites `sums`, which is interleaved and in the pattern's order. Every block must be one of the system's. */
  assemble(sums: Float64Array, omega: number, contributions: readonly Contribution[]): void;
}

function placesIn({ rowStarts, columns }: SparseMatrix, { rows, cols }: Block): Int32Array {
  const places = new Int32Array(rows.length * cols.length).fill(-1);
  const ascending = [...cols.keys()].filter((j) => cols[j] >= 0).sort((i, j) => cols[i] - cols[j]);
  rows.forEach((row, i) => {
    if (row < 0) return;
    let at = rowStarts[row];
    for (const j of ascending) {
      while (columns[at] < cols[j]) at++;
      places[i * cols.length + j] = at;
    }
  });
  return places;
}

/** The blocks together must be symmetric in their pattern. */
export function blockSystem(size: number, blocks: readonly Block[]): BlockSystem {
  const pattern = patternOfBlocks(size, blocks);
  const placesOf = new Map(blocks.map((block) => [block, placesIn(pattern, block)]));
  return {
    pattern,
    assemble: (sums, omega, contributions) => {
      sums.fill(0);
      for (const { block, values, power, isImaginary } of contributions) {
        const places = placesOf.get(block);
        if (!places) throw new RangeError("A contribution lies on a block that is not of this system.");
        const factor = omega ** power;
        const part = isImaginary ? 1 : 0;
        for (let k = 0; k < places.length; k++) if (places[k] >= 0) sums[2 * places[k] + part] += factor * values[k];
      }
    },
  };
}

/** Adds the product of the contributions and x to `sum`. Both are complex and interleaved. */
export function addProduct(
  sum: Float64Array,
  contributions: readonly Contribution[],
  omega: number,
  x: Float64Array,
): void {
  for (const { block, values, power, isImaginary } of contributions) {
    const { rows, cols } = block;
    const factor = omega ** power;
    rows.forEach((row, i) => {
      if (row < 0) return;
      let [re, im] = [0, 0];
      for (let j = 0, at = i * cols.length; j < cols.length; j++, at++) {
        if (cols[j] < 0) continue;
        re += values[at] * x[2 * cols[j]];
        im += values[at] * x[2 * cols[j] + 1];
      }
      sum[2 * row] += factor * (isImaginary ? -im : re);
      sum[2 * row + 1] += factor * (isImaginary ? re : im);
    });
  }
}

/** A complex matrix on a block, given entry by entry. */
export function denseContribution(block: Block, entry: (i: number, j: number) => Complex): Contribution[] {
  const width = block.cols.length;
  const [re, im] = [0, 1].map(() => new Float64Array(block.rows.length * width));
  for (let at = 0; at < re.length; at++) [re[at], im[at]] = entry(Math.floor(at / width), at % width);
  return [re, im].map((values) => ({ block, values, power: 0, isImaginary: values === im }));
}
