// Adaptive cross approximation (Bebendorf 2000) of a boundary operator's kernel between the quadrature points of two
// distant sets of elements. A row costs one value for each point, where a Galerkin row would cost some twenty.
//
// The table has a record for each pair of points, and `pairs` of them for each element. A side lists elements, each
// as its number and the rows of its six functions, or −1.
import { ENTRY, absSquared, at, lanewise, minus, normSquared, pair, plus, reciprocal, scaled, swapped, times } from "../complex";
import { addColumns } from "../krylov";
import { multiplyLine } from "../lu";
import { FACTORS, GREEN, INVERSE, kImaginary, kReal, propagate, RECORD, RECORDS, SLOPE, takeRoots } from "./waves";

/** Two lanes each of x, y, z, the normal's three parts and the area. */
const POINTS: usize = 112;
const ITEM: usize = 28;
/** Elements whose kernel values are found together, within the first cache. */
const BATCH = 16;
const FIXED = memory.data(96, 16), PROBED = memory.data(12 * 16, 16);

// The complex constants. The mirror's are its axis and place, and then its sign, which is 0 if there is none.
const DOUBLE = 0, HYPER = 1, SINGLE = 2, ADJOINT = 3, MIRROR = 4;

let table: usize = 0, pairs = 0, weights: usize = 0;

/** `ofElements` has the complex weight b of the flux for each element. */
export function usePoints(records: usize, pairsPerElement: i32, ofElements: usize): void {
  table = records;
  pairs = pairsPerElement;
  weights = ofElements;
}

@inline function part(record: usize, index: i32): v128 { return v128.load(record + <usize>index * 16); }
@inline function pointsOf(item: usize): usize { return table + <usize>(load<i32>(item) * pairs) * POINTS; }
@inline function dot(x: v128, y: v128, z: v128, record: usize): v128 {
  return plus(plus(lanewise(x, part(record, 3)), lanewise(y, part(record, 4))), lanewise(z, part(record, 5)));
}

/** Writes r², d·nx, d·ny and nx·ny, with d = y − x, between the fixed point and the elements' points. Returns their end. */
function measure(isRow: bool, item: usize, end: usize): usize {
  const onFixed = isRow ? FACTORS : FACTORS + 16, onOther = isRow ? FACTORS + 16 : FACTORS, turn = f64x2.splat(isRow ? 1 : -1);
  let to = RECORDS;
  for (; item < end; item += ITEM) {
    for (let y = pointsOf(item), last = y + <usize>pairs * POINTS; y < last; y += POINTS, to += RECORD) {
      const dx = minus(part(y, 0), part(FIXED, 0)), dy = minus(part(y, 1), part(FIXED, 1)), dz = minus(part(y, 2), part(FIXED, 2));
      v128.store(to, plus(plus(lanewise(dx, dx), lanewise(dy, dy)), lanewise(dz, dz)));
      v128.store(to + onFixed, lanewise(turn, dot(dx, dy, dz, FIXED)));
      v128.store(to + onOther, lanewise(turn, dot(dx, dy, dz, y)));
      v128.store(to, dot(part(FIXED, 3), part(FIXED, 4), part(FIXED, 5), y), FACTORS + 32);
    }
  }
  return to;
}

/**
 * Adds sign times the kernel between the fixed point, of element `own`, and some elements' points. With
 * s = (d·nx)(d·ny)/r², it is G·(single·b − hyper·k²·s) + E·(double·d·ny − adjoint·b·d·nx + hyper·(nx·ny − 3s)).
 */
function addLine(c: usize, sign: f64, isRow: bool, own: i32, item: usize, count: i32, to: usize): void {
  const k = pair(kReal, kImaginary), double = scaled(part(c, DOUBLE), sign), hyper = scaled(part(c, HYPER), sign);
  const byBoth = times(hyper, times(k, k));
  for (; count > 0; count -= BATCH) {
    const end = item + <usize>min(count, BATCH) * ITEM, filled = measure(isRow, item, end);
    takeRoots(filled);
    propagate(filled);
    for (let from = RECORDS; item < end; item += ITEM) {
      const b = scaled(part(weights, isRow ? load<i32>(item) : own), sign);
      const single = times(part(c, SINGLE), b), adjoint = times(part(c, ADJOINT), b);
      for (let q = 0; q < 2 * pairs; q++, to += ENTRY) {
        const lane = from + <usize>(q & 1) * 8, values = from + <usize>(q & 1) * 16;
        const onX = v128.load64_splat(lane, FACTORS), onY = v128.load64_splat(lane, FACTORS + 16), inverse = v128.load64_splat(lane, INVERSE);
        const both = lanewise(lanewise(onX, inverse), lanewise(onY, inverse));
        const facing = minus(v128.load64_splat(lane, FACTORS + 32), plus(both, plus(both, both)));
        const ofSlope = plus(minus(lanewise(double, onY), lanewise(adjoint, onX)), lanewise(hyper, facing));
        const ofGreen = minus(single, lanewise(byBoth, both));
        const byReal = plus(lanewise(ofGreen, v128.load64_splat(values, GREEN)), lanewise(ofSlope, v128.load64_splat(values, SLOPE)));
        const byImaginary = plus(lanewise(ofGreen, v128.load64_splat(values, GREEN + 8)), lanewise(ofSlope, v128.load64_splat(values, SLOPE + 8)));
        v128.store(to, plus(plus(v128.load(to), byReal), lanewise(swapped(byImaginary), pair(-1, 1))));
        from += <usize>(q & 1) * RECORD;
      }
    }
  }
}

/** The kernel between one point of the side `own` and the points of `count` elements. */
function setLine(c: usize, isRow: bool, point: i32, own: usize, other: usize, count: i32, to: usize): void {
  const item = own + <usize>(point / (2 * pairs)) * ITEM;
  const lane = pointsOf(item) + <usize>((point >> 1) % pairs) * POINTS + <usize>(point & 1) * 8;
  for (let i: usize = 0; i < 96; i += 16) v128.store(FIXED + i, v128.load64_splat(lane + i));
  memory.fill(to, 0, <usize>(2 * pairs * count) * ENTRY);
  addLine(c, 1, isRow, load<i32>(item), other, count, to);
  const sign = load<f64>(c + MIRROR * 16 + 16), axis = <i32>load<f64>(c + MIRROR * 16);
  if (sign == 0) return;
  // Reflecting either point gives the same.
  v128.store(FIXED + <usize>axis * 16, minus(f64x2.splat(2 * load<f64>(c + MIRROR * 16 + 8)), part(FIXED, axis)));
  v128.store(FIXED + <usize>(3 + axis) * 16, f64x2.neg(part(FIXED, 3 + axis)));
  addLine(c, sign, isRow, load<i32>(item), other, count, to);
}

/** A row or a column of the kernel less u·vᵀ, written as the next column of `factor`. */
function residualLine(
  c: usize, isRow: bool, point: i32, own: usize, ownPoints: i32, ownFactor: usize,
  other: usize, points: i32, factor: usize, rank: i32, work: usize,
): usize {
  const line = at(factor, <usize>points * ENTRY, 0, rank);
  setLine(c, isRow, point, own, other, points / (2 * pairs), line);
  for (let k = 0; k < rank; k++) v128.store(work + <usize>k * ENTRY, f64x2.neg(v128.load(at(ownFactor, <usize>ownPoints * ENTRY, point, k))));
  addColumns(points, rank, factor, work, line);
  return line;
}

function largestOf(count: i32, x: usize, skipped: i32): i32 {
  let best = 0, largest: f64 = -1;
  for (let i = 0; i < count; i++, x += ENTRY) {
    const size = absSquared(v128.load(x));
    if (size > largest && i != skipped) {
      largest = size;
      best = i;
    }
  }
  return best;
}

/** The row of the worst of some random entries of the residual, or −1 if they put its squared norm under `allowed`. */
function worstRow(c: usize, tests: usize, m: i32, u: usize, trials: usize, n: i32, v: usize, rank: i32, allowed: f64): i32 {
  const count = 12 + (m + n) / 200, each = 2 * pairs;
  let seed = <u32>(m + 31 * n + 977 * rank), sum: f64 = 0, largest: f64 = -1, worst = 0;
  for (let probe = 0; probe < count; probe++) {
    seed = seed * 1664525 + 1013904223;
    const i = <i32>((<u64>seed * <u64>m) >> 32);
    seed = seed * 1664525 + 1013904223;
    const j = <i32>((<u64>seed * <u64>(n / each)) >> 32);
    setLine(c, true, i, tests, trials + <usize>j * ITEM, 1, PROBED);
    for (let q = 0; q < each; q++) {
      let rest = part(PROBED, q);
      for (let k = 0; k < rank; k++) {
        rest = minus(rest, times(v128.load(at(u, <usize>m * ENTRY, i, k)), v128.load(at(v, <usize>n * ENTRY, each * j + q, k))));
      }
      sum += absSquared(rest);
      if (absSquared(rest) > largest) {
        largest = absSquared(rest);
        worst = i;
      }
    }
  }
  return (sum / (each * count)) * m * n <= allowed ? -1 : worst;
}

/**
 * Writes u and v of kernel ≈ u·vᵀ, with a row for each point, and returns the rank: −1 if `most` steps are too few.
 * The error's mean square is about that of `tolerance` times the kernel, plus floor². `work` has `most` entries.
 */
export function crossApproximate(
  c: usize, tests: usize, testCount: i32, trials: usize, trialCount: i32,
  tolerance: f64, floor: f64, most: i32, u: usize, v: usize, work: usize,
): i32 {
  const m = 2 * pairs * testCount, n = 2 * pairs * trialCount;
  let allowed = floor * floor * m * n, rank = 0, i = 0;
  for (let step = 0; step < most; step++) {
    const row = residualLine(c, true, i, tests, m, u, trials, n, v, rank, work);
    const j = largestOf(n, row, -1), pivot = v128.load(row + <usize>j * ENTRY);
    let size: f64 = 0;
    if (absSquared(pivot) * m * n > 1e-4 * allowed) {
      const column = residualLine(c, false, j, trials, n, v, tests, m, u, rank, work);
      multiplyLine(n, ENTRY, row, reciprocal(pivot));
      size = normSquared(m, column) * normSquared(n, row);
      allowed += tolerance * tolerance * size;
      i = largestOf(m, column, i);
      rank++;
    }
    if (size > allowed) continue;
    // A small step may mean only that this part of the block is done, as where faces meet at an edge.
    i = worstRow(c, tests, m, u, trials, n, v, rank, 4 * allowed);
    if (i < 0) return rank;
  }
  return -1;
}

/** Integrates each column, given at the points, against the side's functions. `shapes` has six values for each point. */
export function addIntegrals(side: usize, count: i32, shapes: usize, rank: i32, from: usize, rows: i32, to: usize): void {
  for (let k = 0; k < rank; k++, to += <usize>rows * ENTRY) {
    for (let item = side; item < side + <usize>count * ITEM; item += ITEM) {
      const areas = pointsOf(item) + 96;
      let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0;
      for (let q = 0, shape = shapes; q < 2 * pairs; q++, from += ENTRY, shape += 48) {
        const value = lanewise(v128.load(from), v128.load64_splat(areas + <usize>(q >> 1) * POINTS + <usize>(q & 1) * 8));
        s0 = plus(s0, lanewise(value, v128.load64_splat(shape, 0)));
        s1 = plus(s1, lanewise(value, v128.load64_splat(shape, 8)));
        s2 = plus(s2, lanewise(value, v128.load64_splat(shape, 16)));
        s3 = plus(s3, lanewise(value, v128.load64_splat(shape, 24)));
        s4 = plus(s4, lanewise(value, v128.load64_splat(shape, 32)));
        s5 = plus(s5, lanewise(value, v128.load64_splat(shape, 40)));
      }
      addAt(to, load<i32>(item, 4), s0);
      addAt(to, load<i32>(item, 8), s1);
      addAt(to, load<i32>(item, 12), s2);
      addAt(to, load<i32>(item, 16), s3);
      addAt(to, load<i32>(item, 20), s4);
      addAt(to, load<i32>(item, 24), s5);
    }
  }
}

@inline function addAt(column: usize, row: i32, value: v128): void {
  if (row >= 0) v128.store(column + <usize>row * ENTRY, plus(v128.load(column + <usize>row * ENTRY), value));
}
