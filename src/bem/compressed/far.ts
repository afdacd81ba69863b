import { defineTask } from "../../numerics/work";
import type { Group } from "../assemble";
import { loadMesh } from "../resident";
import { applyFactors, approximation, TOLERANCE } from "./approximation";
import { type FarPair, sizeOf, type Span } from "./clusters";
import { groupsOf, type Setting } from "./groups";
import { exactBlock } from "./near";
import { type Built, packed } from "./stored";

/** The elements that have any data, with a place for each of their six functions, and those data. */
function sourcesOf({ side, data }: Group, columns: number): Omit<Group, "dofs"> {
  const count = side.length / 7;
  const items: number[] = [];
  for (let item = 0; item < count; item++) {
    let isSilent = true;
    for (let at = 12 * item; at < data.length; at += 12 * count) {
      for (let i = 0; i < 12; i++) isSilent &&= data[at + i] === 0;
    }
    if (!isSilent) items.push(item);
  }
  const kept = { side: new Int32Array(7 * items.length), data: new Float64Array(12 * items.length * columns) };
  items.forEach((item, place) => {
    kept.side[7 * place] = side[7 * item];
    for (let node = 0; node < 6; node++) kept.side[7 * place + 1 + node] = 6 * place + node;
    for (let col = 0; col < columns; col++) {
      const from = 12 * (col * count + item);
      kept.data.set(data.subarray(from, from + 12), 12 * (col * items.length + place));
    }
  });
  return kept;
}

export const FAR = defineTask("bem/far", ({ setting, pairs }: { setting: Setting; pairs: FarPair[] }): Built => {
  const arena = loadMesh(setting.space, setting.combination.mirror, setting.combination.k);
  const [groupOf, approximate] = [groupsOf(setting), approximation(arena, setting, pairs)];
  const built: Built = { blocks: [], applied: [] };
  const stubborn: [Span, Span][] = [];

  const build = (pair: FarPair, rows: Span, tests: Group, cols: Span, trials: Group): void => {
    const [m, n] = [sizeOf(rows), sizeOf(cols)];
    const factors = approximate(pair, false, tests.side, m, trials.side, n);
    if (!factors) return void stubborn.push([rows, cols]);
    const rank = arena.kernels.recompress(factors.rank, m, factors.u, n, factors.v, TOLERANCE, factors.work);
    const values = new Float32Array(2 * rank * (m + n));
    values.set(arena.view(factors.u, 2 * rank * m));
    values.set(arena.view(factors.v, 2 * rank * n), 2 * rank * m);

    const { side, data } = sourcesOf(trials, setting.data.cols);
    if (side.length > 0) {
      const count = (6 * side.length) / 7;
      const flux = approximate(pair, true, tests.side, m, side, count);
      if (!flux) return void stubborn.push([rows, cols]);
      built.applied.push({ rows, values: applyFactors(arena, flux, m, count, data) });
    }
    if (rank > 0) built.blocks.push({ rows, cols, rank, values });
  };
  for (const pair of pairs) {
    const [one, other] = [groupOf([pair.one]), groupOf([pair.other])];
    build(pair, pair.one, one, pair.other, other);
    build(pair, pair.other, other, pair.one, one);
  }
  for (const [rows, cols] of stubborn) exactBlock(built, setting, rows, groupOf([rows]), cols, groupOf([cols]));
  return { ...built, blocks: packed(built.blocks) };
});
