// A hierarchical matrix (Hackbusch 1999): exact between neighbours, and of low rank between distant clusters.
import type { LinearMap } from "../../numerics/gmres";
import { type Matrix, zeros } from "../../numerics/matrix";
import type { Work } from "../../numerics/work";
import type { BoundarySpace, Combination, ElementData } from "../contract";
import type { Diagonal } from "../preconditioner";
import { loadMesh } from "../resident";
import { partitionOf, sizeOf } from "./clusters";
import { FAR } from "./far";
import { NEAR } from "./near";
import { type Built, productWith } from "./stored";

/** An `Assembly` whose matrix can only be multiplied by. */
export interface Compressed {
  product: LinearMap;
  applied: Matrix;
  diagonal(): Diagonal;
}

/** Each job is sent the whole mesh, so there should not be many; but enough to keep a large pool evenly busy. */
const MOST_JOBS = 64;
const UNKNOWNS_PER_JOB = 250;

export function dealt<Item>(items: readonly Item[], jobs: number): Item[][] {
  const length = Math.min(items.length, jobs);
  return Array.from({ length }, (_, job) => items.filter((_, index) => index % length === job));
}

/** Into runs of neighbours. */
function cut<Item>(items: readonly Item[], jobs: number): Item[][] {
  const run = Math.ceil(items.length / jobs);
  return Array.from({ length: Math.ceil(items.length / run) }, (_, job) => items.slice(job * run, (job + 1) * run));
}

/** The result is the same to the last bit on any number of workers. */
export function* compress(
  space: BoundarySpace,
  combination: Combination,
  data: ElementData = zeros(6 * space.elements, 0),
): Work<Compressed> {
  const { order, far, near } = partitionOf(space);
  const setting = { space, combination, order, data };
  const jobs = Math.min(MOST_JOBS, Math.ceil(space.size / UNKNOWNS_PER_JOB));
  far.sort((a, b) => sizeOf(b.one) - sizeOf(a.one));
  const strips = cut(near, jobs).map((strips) => ({ setting, strips }));
  const pairs = dealt(far, jobs).map((pairs) => ({ setting, pairs }));
  const built: Built[] = [...(yield* NEAR.all("Assembling", strips)), ...(yield* FAR.all("Compressing", pairs))];

  const applied = zeros(space.size, data.cols);
  for (const { rows, values } of built.flatMap((part) => part.applied)) {
    for (let col = 0, from = 0; col < data.cols; col++) {
      for (let place = rows.first; place < rows.end; place++, from += 2) {
        applied.data[2 * (order[place] + col * space.size)] += values[from];
        applied.data[2 * (order[place] + col * space.size) + 1] += values[from + 1];
      }
    }
  }
  const blocks = built.flatMap((part) => part.blocks);
  const diagonal = (): Diagonal => ({
    order,
    blocks: blocks
      .filter(({ rows, cols }) => rows.first === cols.first)
      .map(({ rows, values }) => ({
        span: rows,
        matrix: { rows: sizeOf(rows), cols: sizeOf(rows), data: new Float64Array(values) },
      })),
  });
  return {
    product: productWith(blocks, order, () => loadMesh(space, combination.mirror, combination.k)),
    applied,
    diagonal,
  };
}
