import type { SparseMatrix } from "../numerics/sparse";

/** The unknowns that number a small dense matrix. Negative ones are left out. */
export interface Block {
  rows: Int32Array;
  cols: Int32Array;
}

/** A matrix of zeros with an entry for every two unknowns that share a group. Negative unknowns are left out. */
export function patternOf(size: number, groups: readonly Int32Array[]): SparseMatrix {
  return patternOfBlocks(
    size,
    groups.map((group) => ({ rows: group, cols: group })),
  );
}

/** A matrix of zeros with the entries of all the blocks, which together must be symmetric. */
export function patternOfBlocks(size: number, blocks: readonly Block[]): SparseMatrix {
  const memberships = Array.from({ length: size }, (): Int32Array[] => []);
  let most = 0;
  for (const { rows, cols } of blocks) {
    for (const dof of rows) if (dof >= 0) memberships[dof].push(cols);
    most += rows.length * cols.length;
  }
  const lastRow = new Int32Array(size).fill(-1);
  const rowStarts = new Int32Array(size + 1);
  const unsorted = new Int32Array(most);
  let count = 0;
  for (let row = 0; row < size; row++) {
    for (const group of memberships[row]) {
      for (let i = 0; i < group.length; i++) {
        if (group[i] < 0 || lastRow[group[i]] === row) continue;
        lastRow[group[i]] = row;
        unsorted[count++] = group[i];
      }
    }
    rowStarts[row + 1] = count;
  }
  // The pattern is symmetric, so transposing it sorts its rows.
  const [columns, next] = [new Int32Array(count), rowStarts.slice()];
  for (let row = 0; row < size; row++) {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) columns[next[unsorted[at]]++] = row;
  }
  return { rows: size, cols: size, rowStarts, columns, values: new Float64Array(count) };
}

/** Where each two unknowns of one of the pattern's groups meet in its values, row after row; −1 for a negative one. */
export function placesOf({ rowStarts, columns }: SparseMatrix, dofs: Int32Array): number[] {
  const count = dofs.length;
  const places = new Array<number>(count * count).fill(-1);
  const ascending = [...dofs.keys()].filter((i) => dofs[i] >= 0).sort((i, j) => dofs[i] - dofs[j]);
  for (const i of ascending) {
    let at = rowStarts[dofs[i]];
    for (const j of ascending) {
      while (columns[at] < dofs[j]) at++;
      places[i * count + j] = at;
    }
  }
  return places;
}
