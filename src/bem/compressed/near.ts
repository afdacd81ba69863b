import { defineTask } from "../../numerics/work";
import { type Group, sumTile } from "../assemble";
import { loadMesh } from "../resident";
import { type NearStrip, sizeOf, type Span } from "./clusters";
import { groupsOf, type Setting } from "./groups";
import { type Built, packed } from "./stored";

/** Rows from `top` on of a column-major matrix with this height. */
function rowsOf(values: Float64Array, height: number, top: number, count: number): Float64Array {
  const part = new Float64Array((values.length / height) * count);
  for (let from = 2 * top, to = 0; to < part.length; from += 2 * height, to += 2 * count) {
    part.set(values.subarray(from, from + 2 * count), to);
  }
  return part;
}

/** Integrates every entry of one block. */
export function exactBlock(built: Built, setting: Setting, rows: Span, tests: Group, cols: Span, trials?: Group): void {
  const { forward, onTests } = sumTile({ ...setting, columns: setting.data.cols, tests, trials });
  built.blocks.push({ rows, cols, values: new Float32Array(forward) });
  built.applied.push({ rows, values: onTests });
}

export const NEAR = defineTask("bem/near", ({ setting, strips }: { setting: Setting; strips: NearStrip[] }): Built => {
  const groupOf = groupsOf(setting);
  const built: Built = { blocks: [], applied: [] };
  for (const { leaf, others } of strips) {
    // A pair of elements on a leaf's rim recurs in the next few strips, so a large mesh should keep the latest pairs.
    loadMesh(setting.space, setting.combination.mirror, setting.combination.k).kernels.renewKeptPairs();
    const tests = groupOf([leaf]);
    exactBlock(built, setting, leaf, tests, leaf);
    if (others.length === 0) continue;
    // Neighbours share elements, which are integrated once if the neighbours are taken together.
    const trials = groupOf(others);
    const { forward, backward, onTests, onTrials } = sumTile({ ...setting, columns: setting.data.cols, tests, trials });
    built.applied.push({ rows: leaf, values: onTests });
    let top = 0;
    for (const other of others) {
      const [count, height] = [sizeOf(other), trials.dofs.length];
      const above = forward.subarray(2 * sizeOf(leaf) * top, 2 * sizeOf(leaf) * (top + count));
      built.blocks.push(
        { rows: leaf, cols: other, values: new Float32Array(above) },
        { rows: other, cols: leaf, values: new Float32Array(rowsOf(backward, height, top, count)) },
      );
      built.applied.push({ rows: other, values: rowsOf(onTrials, height, top, count) });
      top += count;
    }
  }
  return { ...built, blocks: packed(built.blocks) };
});
