// `onSurface` at every element at once. Summed directly, that would take longer than a large mesh's solve.
import { ONE } from "../../numerics/complex";
import { defineTask, type Work } from "../../numerics/work";
import type { BoundarySpace, Combination, Layers } from "../contract";
import { onSurface } from "../field";
import { loadMesh } from "../resident";
import { TRIANGLE_RULES } from "../shapes";
import { applyFactors, approximation } from "./approximation";
import { type FarPair, partitionOf, type Span } from "./clusters";
import { dealt } from "./compress";

const RULE = TRIANGLE_RULES[1];
/** Doubles for each element. */
const VALUES = 2 * RULE.length;
const MOST_JOBS = 32;

interface Scene {
  space: BoundarySpace;
  layers: Layers;
  /** The element at each place of the tree's order. */
  order: Int32Array;
}

const elementsOf = (order: Int32Array, spans: readonly Span[]): number[] =>
  spans.flatMap(({ first, end }) => Array.from(order.subarray(first, end)));

/** The `each` numbers of every element listed. */
function gathered(values: Float64Array | Int32Array, each: number, elements: readonly number[]): Float64Array {
  const part = new Float64Array(each * elements.length);
  elements.forEach((element, i) => part.set(values.subarray(each * element, each * (element + 1)), each * i));
  return part;
}

function addAt(sums: Float64Array, { first }: Span, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) sums[VALUES * first + i] += values[i];
}

/** On the target's elements, from those of the sources, which may include them. */
function directly({ space, layers, order }: Scene, target: Span, sources: readonly Span[]): Float64Array {
  const elements = elementsOf(order, [target, ...sources.filter(({ first }) => first !== target.first)]);
  const count = target.end - target.first;
  const isSilent = !sources.some(({ first }) => first === target.first);
  const [p, q] = [layers.p, layers.q].map((layer) => {
    const data = layer && gathered(layer.data, 12, elements).fill(0, 0, isSilent ? 12 * count : 0);
    return data && { rows: 6 * elements.length, cols: 1, data };
  });
  const part = {
    size: 0,
    elements: elements.length,
    nodes: gathered(space.nodes, 18, elements),
    vertices: new Int32Array(gathered(space.vertices, 3, elements)),
    dofs: new Int32Array(6 * elements.length).fill(-1),
  };
  const places = Array.from({ length: count }, (_, element) => RULE.flatMap(([xi, eta]) => [element, xi, eta]));
  return onSurface(part, { ...layers, p, q }, Float64Array.from(places.flat()));
}

/** Its sums are in the tree's order. */
const SHARE = defineTask("bem/whole-surface", (job: Scene & { pairs: FarPair[]; near: [Span, Span[]][] }) => {
  const { space, layers, order, pairs } = job;
  const { k, mirror, p, q } = layers;
  const combination: Combination = { k, mirror, double: ONE, flux: { single: [-1, 0] } };
  const arena = loadMesh(space, mirror, k);
  const approximate = approximation(arena, { space, combination }, pairs, true);
  const [sums, near] = [new Float64Array(VALUES * space.elements), [...job.near]];
  const sideOf = (elements: number[]): Int32Array =>
    Int32Array.from({ length: 7 * elements.length }, (_, i) => (i % 7 ? i - 1 - Math.floor(i / 7) : elements[i / 7]));

  const add = (pair: FarPair, target: Span, source: Span): void => {
    const [tests, trials] = [elementsOf(order, [target]), elementsOf(order, [source])];
    const [rows, cols] = [RULE.length * tests.length, 6 * trials.length];
    const parts = [p, q].flatMap((layer, isFlux) => {
      const data = layer && gathered(layer.data, 12, trials);
      if (!data?.some((value) => value !== 0)) return [];
      const factors = approximate(pair, isFlux === 1, sideOf(tests), rows, sideOf(trials), cols);
      return [factors && applyFactors(arena, factors, rows, cols, data)];
    });
    if (parts.every((part) => part !== undefined)) for (const part of parts) addAt(sums, target, part);
    else near.push([target, [source]]);
  };
  for (const pair of pairs) {
    add(pair, pair.one, pair.other);
    add(pair, pair.other, pair.one);
  }
  for (const [target, sources] of near) addAt(sums, target, directly(job, target, sources));
  return sums;
});

/** K p − S q at the twelve points of `TRIANGLE_RULES[1]` on each element in turn, to about 1e-4 of its far part. */
export function* onWholeSurface(space: BoundarySpace, layers: Layers, label: string): Work<Float64Array> {
  // One unknown on each element makes the tree's clusters those of elements.
  const dofs = space.dofs.map((_, at) => (at % 6 === 3 ? (at - 3) / 6 : -1));
  const { order, far, near } = partitionOf({ ...space, size: space.elements, dofs });
  const sources = new Map(near.map(({ leaf, others }) => [leaf.first, [leaf, ...others]]));
  for (const { leaf, others } of near) for (const other of others) sources.get(other.first)?.push(leaf);
  const leaves = near.map(({ leaf }): [Span, Span[]] => [leaf, sources.get(leaf.first) ?? []]);
  const shares = dealt(leaves, MOST_JOBS);
  const pairs = dealt(far, shares.length);
  const jobs = shares.map((share, job) => ({ space, layers, order, near: share, pairs: pairs[job] ?? [] }));
  const values = new Float64Array(VALUES * space.elements);
  for (const sums of yield* SHARE.all(label, jobs)) {
    order.forEach((element, place) => {
      for (let i = 0; i < VALUES; i++) values[VALUES * element + i] += sums[VALUES * place + i];
    });
  }
  return values;
}
