// Between functions that lie apart, W is minus the second normal derivative of G, so one kernel gives the whole block.
import { abs, type Complex, ZERO } from "../../numerics/complex";
import type { Address } from "../../numerics/kernels/arena";
import type { BoundaryArena } from "../../numerics/kernels/boundary";
import type { Combination } from "../contract";
import { frameAt, shapesAt, TRIANGLE_RULES } from "../shapes";
import type { FarPair } from "./clusters";
import type { Setting } from "./groups";

/** Relative to each block's norm. */
export const TOLERANCE = 1e-4;
const MOST_RANK = 500;
/** Up to this many radians along an element's side, six points on it are enough. */
const MOST_PHASE = 2.5;
const RECORD = 14;

type Scene = Pick<Setting, "space" | "combination">;

interface Points {
  records: Address;
  shapes: Address;
  perElement: number;
}

/** Laid out as `cross.ts` reads them. */
function loadPoints(arena: BoundaryArena, { space }: Scene, level: number): Points {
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

/** With `atPoints`, u has a row for each of the twelve points of each test element, and is not integrated. */
export function approximation(
  arena: BoundaryArena,
  setting: Scene,
  pairs: readonly FarPair[],
  atPoints = false,
): Approximation {
  const { kernels } = arena;
  const { combination } = setting;
  const { k, double = ZERO, flux, weight } = combination;
  const levelOf = ({ coarsest }: FarPair): number => (!atPoints && abs(k) * coarsest <= MOST_PHASE ? 0 : 1);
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
    const [u, v] = [atPoints ? left : arena.zeros(2 * rows * rank), arena.zeros(2 * cols * rank)];
    if (!atPoints) kernels.addIntegrals(one, testCount, shapes, rank, left, rows, u);
    kernels.addIntegrals(other, trialCount, shapes, rank, right, cols, v);
    return { rank, u, v, work };
  };
}

/** u·vᵀ·data. */
export function applyFactors(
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
