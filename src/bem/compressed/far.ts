// Between functions that lie apart, W is minus the second normal derivative of G, so one kernel gives the whole block.
import { abs, type Complex, ZERO } from "../../numerics/complex";
import type { Address } from "../../numerics/kernels/arena";
import type { BoundaryArena } from "../../numerics/kernels/boundary";
import { defineTask } from "../../numerics/work";
import type { Group } from "../assemble";
import type { Combination } from "../contract";
import { loadMesh } from "../resident";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../shapes";
import { type FarPair, sizeOf, type Span } from "./clusters";
import { groupsOf, type Setting } from "./groups";
import { exactBlock } from "./near";
import { type Built, packed } from "./stored";

/** Relative to each block's norm. */
const TOLERANCE = 1e-4;
const MOST_RANK = 500;
/** Up to this many radians along an element's side, six points on it are enough. */
const MOST_PHASE = 2.5;
const RECORD = 14;

interface Points {
  records: Address;
  shapes: Address;
  perElement: number;
}

/** Laid out as `cross.ts` reads them. */
function loadPoints(arena: BoundaryArena, { space }: Setting, level: number): Points {
  const rule = TRIANGLE_RULES[level];
  const length = (RECORD * space.elements * rule.length) / 2;
  const records = arena.reserve(length);
  const view = arena.view(records, length);
  for (let element = 0, index = 0; element < space.elements; element++) {
    for (const [xi, eta, weight] of rule) {
      const { point, normal, jacobian } = frameAt(space, element, xi, eta);
      const at = RECORD * (index >> 1) + (index++ & 1);
      for (let axis = 0; axis < 3; axis++) {
        view[at + 2 * axis] = point[axis];
        view[at + 6 + 2 * axis] = normal[axis];
      }
      view[at + 12] = weight * jacobian;
    }
  }
  const shapes = arena.copyIn(Float64Array.from(rule.flatMap(([xi, eta]) => shapesAt(xi, eta))));
  return { records, shapes, perElement: rule.length };
}

/** The matrix's kernel, or with `isFlux` that of F alone. */
function constantsOf({ double, hyper, flux, mirror }: Combination, isFlux: boolean): Float64Array {
  const terms: (Complex | undefined)[] = [...(isFlux ? [ZERO, ZERO] : [double, hyper]), flux?.single, flux?.adjoint];
  const reflection = mirror ? [mirror.axis, mirror.at, mirror.sign] : [0, 0, 0];
  return Float64Array.from([...terms.flatMap((term) => term ?? ZERO), ...reflection]);
}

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

interface Factors {
  rank: number;
  u: Address;
  v: Address;
  work: Address;
}

/** Gives u and v of a block, or nothing if its rank is too high. They last until the next call. */
type Approximation = (
  pair: FarPair,
  isFlux: boolean,
  tests: Int32Array,
  rows: number,
  trials: Int32Array,
  cols: number,
) => Factors | undefined;

function approximation(arena: BoundaryArena, setting: Setting, pairs: readonly FarPair[]): Approximation {
  const { kernels } = arena;
  const { combination } = setting;
  const { k, double = ZERO, flux, weight } = combination;
  const levelOf = ({ coarsest }: FarPair): number => (abs(k) * coarsest <= MOST_PHASE ? 0 : 1);
  const tables = [0, 1].map(
    (level) => pairs.some((pair) => levelOf(pair) === level) && loadPoints(arena, setting, level),
  );
  const constants = [false, true].map((isFlux) => arena.copyIn(constantsOf(combination, isFlux)));
  const length = 2 * setting.space.elements;
  const ones = Float64Array.from({ length }, (_, i) => 1 - (i % 2));
  const weights = [weight ? arena.copyIn(weight) : arena.zeros(length), arena.copyIn(ones)];
  const start = arena.reserve(0);

  return (pair, isFlux, tests, rows, trials, cols) => {
    const { records, shapes, perElement } = tables[levelOf(pair)] as Points;
    arena.release(start);
    const [testCount, trialCount] = [tests.length / 7, trials.length / 7];
    let heaviest = Number(isFlux);
    for (let item = 0; weight && !isFlux && item < trials.length; item += 7) {
      heaviest = Math.max(heaviest, abs([weight[2 * trials[item]], weight[2 * trials[item] + 1]]));
    }
    // In one plane K and K′ vanish, and the rounding that is left of them has full rank.
    const vanishing = (isFlux ? 0 : abs(double)) + heaviest * abs(flux?.adjoint ?? ZERO);
    const floor = (0.01 * TOLERANCE * vanishing) / (4 * Math.PI * pair.reach ** 2);
    const [m, n] = [perElement * testCount, perElement * trialCount];
    const most = Math.min(MOST_RANK, 2 * Math.min(m, n));
    const [one, other, work] = [arena.copyInIntegers(tests), arena.copyInIntegers(trials), arena.reserve(2 * most)];
    const [left, right] = [arena.reserve(2 * m * most), arena.reserve(2 * n * most)];
    kernels.usePoints(records, perElement / 2, weights[Number(isFlux)]);
    const kernel = constants[Number(isFlux)];
    const rank = kernels.crossApproximate(
      kernel,
      one,
      testCount,
      other,
      trialCount,
      TOLERANCE,
      floor,
      most,
      left,
      right,
      work,
    );
    if (rank < 0) return undefined;
    const [u, v] = [arena.zeros(2 * rows * rank), arena.zeros(2 * cols * rank)];
    kernels.addIntegrals(one, testCount, shapes, rank, left, rows, u);
    kernels.addIntegrals(other, trialCount, shapes, rank, right, cols, v);
    return { rank, u, v, work };
  };
}

/** u·vᵀ·data. */
function applyFactors(
  arena: BoundaryArena,
  { rank, u, v }: Factors,
  rows: number,
  cols: number,
  data: Float64Array,
): Float64Array {
  const columns = data.length / (2 * cols);
  const [given, result] = [arena.copyIn(data), arena.zeros(2 * rows * columns)];
  for (let col = 0; col < columns; col++) {
    arena.kernels.addFactored(rank, rows, u, cols, v, given + 16 * cols * col, result + 16 * rows * col);
  }
  return arena.copyOut(result, 2 * rows * columns);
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
