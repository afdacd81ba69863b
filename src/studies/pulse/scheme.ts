// The differences, as tables for the stepper. Time is the distance c·t, pressures are in Pa and velocities times ρc.
//
// A state has six planes: p, u, v, and the absorbing ends' time integrals of their terms across the duct. A plane
// holds the rows one after another, with GHOSTS zeros before each and after the last.
import type { Duct } from "./duct";
import type { Grid } from "./grid";

export const GHOSTS = 4;
export const ROW_LENGTH = 20;

/** The sixth-order first derivative along x: the weights one, two and three columns on. */
export const ALONG = [3 / 4, -3 / 20, 1 / 60] as const;

/** Strand's (1994) summation-by-parts derivative: of fourth order, and of second in these rows by a wall. */
const BY_WALL = [
  { weight: 17 / 48, rows: [0, 1, 2, 3], factors: [-24 / 17, 59 / 34, -4 / 17, -3 / 34] },
  { weight: 59 / 48, rows: [0, 1, 2, 3], factors: [-1 / 2, 0, 1 / 2, 0] },
  { weight: 43 / 48, rows: [0, 1, 3, 4], factors: [4 / 43, -59 / 86, 59 / 86, -4 / 43] },
  { weight: 49 / 48, rows: [0, 2, 4, 5], factors: [3 / 98, -59 / 98, 32 / 49, -4 / 49] },
];
const THIRD_DIFFERENCE = [-1, 3, -3, 1];
/** From the centre outwards. They damp a wave as the sixth and the eighth power of sin(k·dx/2). */
const SIXTH_POWER = [20, -15, 6, -1, 0].map((weight) => weight / 64);
const EIGHTH_POWER = [70, -56, 28, -8, 1].map((weight) => weight / 256);

/** Over the first cut-on: the frequency under which the ends absorb as a sponge does. */
const LEAK = 0.03;

export interface Scheme {
  columns: number;
  rows: number;
  layer: number;
  stride: number;
  plane: number;
  /** m: each row's share of the height. */
  weights: number[];
  mach: number[];
  /** 1/m: dM/dy. */
  shear: number[];
  /** What a step's damping along x takes away, from the centre outwards. */
  filter: number[];
  /** The three weights of d/dx, the walls' penalty, the ends' skew and leak, and `filter` without its centre. */
  constants: number[];
  /** For each row: M, dM/dy, the 4 weights of d/dy and their rows, then 7 weights of the damping and their first row. */
  tables: number[];
  /** 1/m, along one row with its ghosts. */
  absorption: number[];
}

function differenceAt(j: number, count: number): (typeof BY_WALL)[number] {
  if (j < BY_WALL.length) return BY_WALL[j];
  const mirrored = BY_WALL.at(count - 1 - j);
  if (!mirrored) return { weight: 1, rows: [j - 2, j - 1, j + 1, j + 2], factors: [1 / 12, -2 / 3, 2 / 3, -1 / 12] };
  const { weight, rows, factors } = mirrored;
  return { weight, rows: rows.map((row) => count - 1 - row), factors: factors.map((factor) => -factor) };
}

/** Row j of TᵀT/64, with T the third difference, over the seven rows from `first`. It can only remove energy. */
function dampingAt(j: number, first: number, count: number): number[] {
  const row = new Array<number>(7).fill(0);
  for (let start = Math.max(0, j - 3); start <= Math.min(j, count - 4); start++) {
    THIRD_DIFFERENCE.forEach((factor, k) => (row[start + k - first] += (THIRD_DIFFERENCE[j - start] * factor) / 64));
  }
  return row;
}

export function schemeOf(duct: Duct, grid: Grid): Scheme {
  const { columns, layer, dx, y, stretch } = grid;
  const [rows, stride] = [y.length, columns + GHOSTS];
  const differences = y.map((_, j) => differenceAt(j, rows));
  const weights = differences.map(({ weight }, j) => weight * stretch[j]);
  const mach = y.map((each) => duct.machAt(each));
  const shear = differences.map(
    (each, j) => each.factors.reduce((sum, factor, k) => sum + factor * (mach[each.rows[k]] - mach[j]), 0) / stretch[j],
  );
  const strength = grid.damping * duct.gas.soundSpeed * grid.timeStep;
  const filter = (duct.isIllPosed ? SIXTH_POWER : EIGHTH_POWER).map((weight) => (weight * strength) / dx);
  const tables = differences.flatMap((each, j) => {
    const first = Math.min(Math.max(0, j - 3), rows - 7);
    const damping = dampingAt(j, first, rows).map((weight) => (weight * strength) / weights[j]);
    damping[j - first] += filter[0];
    const factors = each.factors.map((factor) => factor / stretch[j]);
    return [mach[j], shear[j], ...factors, ...each.rows, ...damping, first, 0, 0];
  });
  // Hu's (2005) matched layer. The skew keeps waves whose crests and energy go opposite ways from growing in it, and
  // the leak turns it into a plain sponge for slow eddies.
  const skew = duct.meanMach / (1 - duct.meanMach ** 2);
  const leak = (LEAK * Math.PI) / duct.height;
  const absorption = Array.from({ length: stride }, (_, at) => {
    const depth = Math.max(0, layer - (at - GHOSTS), at - GHOSTS - (columns - 1 - layer));
    return grid.absorption * (depth / layer) ** 2;
  });
  const constants = [...ALONG.map((weight) => weight / dx), 1 / weights[0], skew, leak, ...filter.slice(1)];
  const plane = rows * stride + GHOSTS;
  return { columns, rows, layer, stride, plane, weights, mach, shear, filter, constants, tables, absorption };
}
