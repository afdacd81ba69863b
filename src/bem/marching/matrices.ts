// With σ = s/c and ∂p/∂n = σu, the scheme is
//   filter·[(½ − K)p + σSu − incident] + second·[Wp + σ(½ + K′)u − ∂incident/∂n] = 0,
// tested in space and met at every step. Each exp(−σr) is a sum over lags, and each σ a derivative of that by r.
import { type Address, type Arena, emptyArena } from "../../numerics/kernels/arena";
import { defineTask, type Work } from "../../numerics/work";
import type { BoundarySpace } from "../contract";
import { frameAt, TRIANGLE_RULES } from "../shapes";
import { elementMasses } from "../space";
import { type Filter, lagTable, lagWeights, REACHED, ROWS_PER_STEP } from "./lags";
import { type PairRule, productRule, touchingRule } from "./pair-rules";

/** Plain data. One step's state has `columns` numbers: the space's pressures, then the walls' u = ρc·(velocity into them). */
export interface Scheme {
  space: BoundarySpace;
  /** m: how far sound goes in a step. */
  reach: number;
  filter: Filter;
  second: number;
  /** The column of u at each element's six nodes, or −1 where the wall is rigid and still. */
  fluxes: Int32Array;
  /** Even. */
  columns: number;
  lags: number;
}

const ELEMENTS_PER_JOB = 24;

/** Each element's centre and radius. */
export function ballsOf(space: BoundarySpace): { centre: readonly number[]; radius: number }[] {
  return Array.from({ length: space.elements }, (_, element) => {
    const centre = frameAt(space, element, 1 / 3, 1 / 3).point;
    const away = (node: number): number =>
      Math.hypot(...centre.map((x, i) => x - space.nodes[18 * element + 3 * node + i]));
    return { centre, radius: Math.max(...[0, 1, 2, 3, 4, 5].map(away)) };
  });
}

/** How many lags span the surface. */
export function lagsOf({ nodes, vertices }: BoundarySpace, reach: number): number {
  let square = 0;
  for (let i = 0; i < 6 * vertices.length; i += 3) {
    for (let j = 0; j < i; j += 3) {
      square = Math.max(
        square,
        (nodes[i] - nodes[j]) ** 2 + (nodes[i + 1] - nodes[j + 1]) ** 2 + (nodes[i + 2] - nodes[j + 2]) ** 2,
      );
    }
  }
  return Math.max(REACHED, Math.floor((1.01 * Math.sqrt(square)) / reach - 2.5) + REACHED);
}

const PRODUCT_RULES: PairRule[] = [];

/** Points must lie about a step's reach apart, or closer, and closer still where the elements are near. */
function ruleChooser({ space, reach }: Scheme): (test: number, trial: number) => PairRule {
  const balls = ballsOf(space);
  return (test, trial) => {
    const [a, b] = [balls[test], balls[trial]];
    const steps = Math.max(a.radius, b.radius) / reach;
    const apart =
      Math.hypot(a.centre[0] - b.centre[0], a.centre[1] - b.centre[1], a.centre[2] - b.centre[2]) /
      (a.radius + b.radius);
    if (apart <= 1.001) {
      const [own, other] = [test, trial].map((element) => space.vertices.subarray(3 * element, 3 * element + 3));
      const shared = [0, 1, 2].filter((corner) => other.includes(own[corner]));
      const order = Math.min(8, Math.max(4, Math.ceil(2 + 0.7 * steps)));
      if (shared.length)
        return touchingRule(
          shared,
          shared.map((corner) => other.indexOf(own[corner])),
          order,
        );
    }
    const level = Math.max(
      [2.5, 1.2, 0.7, 0.4].filter((least) => apart < least).length,
      [1.5, 3, 4, 6].filter((most) => steps > most).length,
    );
    return (PRODUCT_RULES[level] ??= productRule(TRIANGLE_RULES[level]));
  };
}

const dofsOf = ({ dofs }: BoundarySpace, first: number, end: number): number[] => [
  ...new Set(dofs.subarray(6 * first, 6 * end)),
];

/** The rows of some test elements' unknowns, each laid out as a history is: the columns of lag 0, then of lag 1. */
const ROWS = defineTask("bem/retarded", ({ scheme, first, end }: { scheme: Scheme; first: number; end: number }) => {
  const { space, reach, filter, second, fluxes, columns, lags } = scheme;
  const [own, width, ruleOf] = [dofsOf(space, first, end), lags + 2, ruleChooser(scheme)];
  const rows = new Float64Array(own.length * lags * columns);
  const arena = emptyArena();
  const [nodes, table] = [arena.copyIn(space.nodes), arena.copyIn(lagTable(reach, filter))];
  const [sums, block] = [arena.zeros(30 * width), arena.zeros(72 * width)];
  const placed = new Map<PairRule, Address>();
  for (let test = first; test < end; test++) {
    const starts = Array.from({ length: 6 }, (_, i) => own.indexOf(space.dofs[6 * test + i]) * lags * columns);
    for (let trial = 0; trial < space.elements; trial++) {
      const rule = ruleOf(test, trial);
      if (!placed.has(rule)) placed.set(rule, arena.copyIn(rule));
      const hasFlux = fluxes[6 * trial] >= 0;
      const span = arena.kernels.retardedPair(
        rule.length / 5,
        placed.get(rule) as Address,
        nodes + 144 * test,
        nodes + 144 * trial,
        table,
        ROWS_PER_STEP,
        reach,
        second,
        hasFlux,
        width,
        sums,
        block,
      );
      const [values, low, high] = [arena.view(block, 72 * width), span & 65535, span >> 16];
      for (let pair = 0; pair < (hasFlux ? 72 : 36); pair++) {
        const start = starts[Math.floor(pair / 6) % 6] + (pair < 36 ? space.dofs : fluxes)[6 * trial + (pair % 6)];
        for (let lag = low, from = pair * width + low; lag < high; lag++, from++) {
          rows[start + lag * columns] += values[from];
          values[from] = 0;
        }
      }
    }
  }
  return rows;
});

function addIdentities({ space, reach, filter, second, fluxes, columns, lags }: Scheme, matrix: Float64Array): void {
  const [masses, [, slope]] = [elementMasses(space), lagWeights(0, reach)];
  space.dofs.forEach((dof, at) => {
    for (let b = 0, other = at - (at % 6); b < 6; b++, other++) {
      const [row, half] = [dof * lags * columns, masses[6 * at + b] / 2];
      filter.forEach((factor, lag) => (matrix[row + lag * columns + space.dofs[other]] += factor * half));
      if (fluxes[other] >= 0)
        slope.forEach((value, lag) => (matrix[row + lag * columns + fluxes[other]] -= second * half * value));
    }
  });
}

/**
 * A steady, even pressure meets a room's equation exactly, and is a double root of the scheme. Quadrature misses that
 * by a little, which splits the root by its square root, and one half grows. This takes the miss off the diagonal.
 */
export function holdStaticMode({ space, filter, columns, lags }: Scheme, matrix: Float64Array): void {
  for (let row = 0, start = 0; row < space.size; row++, start += lags * columns) {
    let miss = 0;
    for (let lag = 0; lag < lags; lag++) for (let j = 0; j < space.size; j++) miss += matrix[start + lag * columns + j];
    filter.forEach((factor, lag) => (matrix[start + lag * columns + row] -= (miss * factor) / (filter[0] + filter[1])));
  }
}

/** Puts the matrices of all lags in `arena`, a row for each of the space's unknowns. */
export function* assembleLags(scheme: Scheme, arena: Arena): Work<Address> {
  const { space, lags, columns } = scheme;
  const length = lags * columns;
  const address = arena.zeros(space.size * length);
  const matrix = arena.view(address, space.size * length);
  const jobs = Array.from({ length: Math.ceil(space.elements / ELEMENTS_PER_JOB) }, (_, job) => ({
    scheme,
    first: job * ELEMENTS_PER_JOB,
    end: Math.min(space.elements, (job + 1) * ELEMENTS_PER_JOB),
  }));
  // Rounding depends on the order of a sum, so a job that comes early waits its turn.
  const waiting = new Map<number, Float64Array>();
  let next = 0;
  yield* ROWS.each("Assembling retarded potentials", jobs, (output, index) => {
    waiting.set(index, output);
    for (let rows; (rows = waiting.get(next)); waiting.delete(next++)) {
      for (const [i, dof] of dofsOf(space, jobs[next].first, jobs[next].end).entries()) {
        for (let k = 0, to = dof * length, from = i * length; k < length; k++) matrix[to + k] += rows[from + k];
      }
    }
  });
  addIdentities(scheme, matrix);
  return address;
}
