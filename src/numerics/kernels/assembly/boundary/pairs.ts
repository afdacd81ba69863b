// Chooses how to integrate a pair of elements, from their distance and their size in wavelengths.
import { lanewise, minus, plus, scaled } from "../complex";
import { both, CENTRE, countOf, distance, distanceSquared, lane, LAST_RULE, NODE_CURLS, POINT_CURLS, radiusOf, SET_0, SET_1, SET_STEP, setOf } from "./elements";
import { NEAR_SET, placeNear } from "./near";
import { addFans, ADJOINT, CHANNEL, CHANNELS, clearSums, CURLS, DOUBLE, evaluateKernels, isWanted, sumOverX, sumOverY, SUMS, swapSums, takeCurls, wanted } from "./sums";
import { addTouching, sharedVertices } from "./touching";
import { GREEN, kSize, RECORD, RECORDS } from "./waves";

const X_SET = memory.data(72 * 224, 16), Y_SET = memory.data(72 * 224, 16), KEPT = memory.data(5 * 576, 16);
const POINT = memory.data(24);

/** A gap below this many radii is thin. */
const THIN: f64 = 0.35;

@inline export function ruleForWaves(radius: f64): i32 {
  const phase = kSize * radius;
  return phase < 1.25 ? 0 : phase < 2.4 ? 1 : phase < 3.6 ? 2 : phase < 5 ? 3 : phase < 8 ? 4 : LAST_RULE;
}

/** `clearance` is from the element's centre to the other's bounding sphere. */
@inline export function ruleFor(radius: f64, clearance: f64): i32 {
  return max(ruleForWaves(radius), clearance > 6 * radius ? 0 : clearance > 2.6 * radius ? 1 : 2);
}

@inline function ruleForGap(radius: f64, gap: f64): i32 {
  return gap > 3 * radius ? 1 : gap > 1.1 * radius ? 2 : gap > 0.6 * radius ? 3 : 4;
}

/** The least distance among the nodes, and among the points of rule 1. */
function gapBetween(x: usize, y: usize): f64 {
  let least: f64 = Infinity;
  for (let p = x; p < x + 144; p += 24) for (let q = y; q < y + 144; q += 24) least = min(least, distanceSquared(p, q));
  let leasts = f64x2.splat(least);
  for (let i = 0; i < 12; i++) {
    const p = lane(x + SET_1, SET_STEP, i);
    for (let q = y + SET_1; q < y + SET_1 + 6 * SET_STEP; q += SET_STEP) {
      const dx = minus(v128.load(q), both(p)), dy = minus(v128.load(q, 16), both(p + 16)), dz = minus(v128.load(q, 32), both(p + 32));
      leasts = f64x2.pmin(leasts, plus(plus(lanewise(dx, dx), lanewise(dy, dy)), lanewise(dz, dz)));
    }
  }
  return sqrt(min(f64x2.extract_lane(leasts, 0), f64x2.extract_lane(leasts, 1)));
}

/** A fixed rule on x, and from each of its points a divided one on y. */
function addFromPoints(x: usize, y: usize): void {
  const rule = max(3, ruleForWaves(radiusOf(x))), xs = setOf(x, rule, X_SET);
  for (let i = 0; i < countOf(rule); i++) {
    for (let axis = 0; axis < 3; axis++) store<f64>(POINT + 8 * axis, load<f64>(lane(xs, SET_STEP, i) + 16 * axis));
    const count = placeNear(y, POINT, 1e4);
    evaluateKernels(xs, i, 1, NEAR_SET, count, 0);
    sumOverY(wanted, i, 1, NEAR_SET, count, 0);
  }
  sumOverX(wanted, xs, countOf(rule));
}

/**
 * Across a thin gap the double layer of one element jumps at its rim, which no fixed rule follows. Its neighbours' jumps
 * cancel that if they are taken at the same points, so K and K′ each have the side of their normal innermost.
 */
function integrateThin(x: usize, y: usize): void {
  addFromPoints(y, x);
  swapSums();
  memory.copy(KEPT, SUMS, CHANNEL * CHANNELS);
  clearSums();
  addFromPoints(x, y);
  for (let at: usize = 0; at < CHANNEL * CHANNELS; at += 16) {
    const channel = <i32>(at / CHANNEL), other = v128.load(KEPT + at);
    if (channel != DOUBLE) v128.store(SUMS + at, channel == ADJOINT ? other : scaled(plus(v128.load(SUMS + at), other), 0.5));
  }
}

function addOwnSwap(): void {
  memory.copy(KEPT, SUMS, CHANNEL * CHANNELS);
  swapSums();
  for (let at: usize = 0; at < CHANNEL * CHANNELS; at += 16) v128.store(SUMS + at, plus(v128.load(SUMS + at), v128.load(KEPT + at)));
}

/** With six points on each element, the curls are taken at the points, which saves a channel. */
function integrateFar(x: usize, y: usize): void {
  evaluateKernels(x + SET_0, 0, 6, y + SET_0, 6, 0);
  sumOverY(wanted & ~(1 << CURLS), 0, 6, y + SET_0, 6, 0);
  sumOverX(wanted & ~(1 << CURLS), x + SET_0, 6);
  if (!isWanted(CURLS)) return;
  for (let to = SUMS, from = RECORDS + GREEN; to < SUMS + 96; to += 16) {
    for (let at = to; at < SUMS + CHANNEL; at += 192, from += RECORD) {
      v128.store(at, v128.load(from));
      v128.store(at, v128.load(from, 16), 96);
    }
  }
  takeCurls(x + POINT_CURLS, y + POINT_CURLS);
}

/** Fills the sums. */
export function integratePair(x: usize, y: usize): void {
  clearSums();
  const apart = distance(x + CENTRE, y + CENTRE), xRadius = radiusOf(x), yRadius = radiusOf(y);
  let xRule = ruleFor(xRadius, apart - yRadius), yRule = ruleFor(yRadius, apart - xRadius);
  if ((xRule | yRule) == 0) return integrateFar(x, y);

  const isClose = apart < xRadius + yRadius + 1.1 * max(xRadius, yRadius);
  const shared = isClose ? sharedVertices(x, y) : 0, gap = isClose && !shared ? gapBetween(x, y) : Infinity;
  if (shared) {
    addTouching(shared);
    if (x == y) addOwnSwap();
  } else if (gap < THIN * max(xRadius, yRadius)) integrateThin(x, y);
  else {
    xRule = max(xRule, isClose ? ruleForGap(xRadius, gap) : 0);
    yRule = max(yRule, isClose ? ruleForGap(yRadius, gap) : 0);
    addFans(setOf(x, xRule, X_SET), countOf(xRule), setOf(y, yRule, Y_SET), countOf(yRule), 0);
  }
  if (isWanted(CURLS)) takeCurls(x + NODE_CURLS, y + NODE_CURLS);
}
