// Chooses how to integrate a pair of elements, from their distance and their size in wavelengths.
import { lanewise, minus, pair, plus, scaled } from "../complex";
import { both, CENTRE, countOf, distance, distanceSquared, lane, LAST_RULE, NODE_CURLS, radiusOf, SET_1, SET_STEP, setOf } from "./elements";
import { integrateFar } from "./far";
import { entryFor, KEPT_CHANNELS, KEPT_SUMS } from "./kept";
import { NEAR_SET, placeNear } from "./near";
import { addFans, ADJOINT, CHANNEL, CHANNELS, clearSums, CURLS, DOUBLE, evaluateKernels, isWanted, sumOverX, sumOverY, SUMS, swapSums, takeCurls, wanted } from "./sums";
import { addTouching, sharedVertices } from "./touching";
import { kImaginary, kReal, kSize, useSeries } from "./waves";

const X_SET = memory.data(72 * 224, 16), Y_SET = memory.data(72 * 224, 16), OTHER = memory.data(5 * 576, 16);
const POINT = memory.data(24);

/** Gaps in radii: between bounding spheres that makes a pair close, and between elements that makes it thin. */
const CLOSE: f64 = 0.8, THIN: f64 = 0.35;
/** The most |k| × radius at which two terms of the series leave a smooth rest. */
const SERIES_PHASE: f64 = 1.8;

@inline export function ruleForWaves(radius: f64): i32 {
  const phase = kSize * radius;
  return phase < 1.25 ? 0 : phase < 2.4 ? 1 : phase < 3.6 ? 2 : phase < 5 ? 3 : phase < 8 ? 4 : LAST_RULE;
}

/** `clearance` is from the element's centre to the other's bounding sphere. */
@inline function ruleFor(radius: f64, clearance: f64): i32 {
  return max(ruleForWaves(radius), clearance > 4.5 * radius ? 0 : clearance > 2.1 * radius ? 1 : 2);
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
function addFromPoints(x: usize, y: usize, gap: f64): void {
  const rule = gap < 0.2 * radiusOf(x) ? LAST_RULE : max(ruleForGap(radiusOf(x), gap), ruleForWaves(radiusOf(x))), xs = setOf(x, rule, X_SET);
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
function integrateThin(x: usize, y: usize, gap: f64): void {
  addFromPoints(y, x, gap);
  swapSums();
  memory.copy(OTHER, SUMS, CHANNEL * CHANNELS);
  clearSums();
  addFromPoints(x, y, gap);
  for (let at: usize = 0; at < CHANNEL * CHANNELS; at += 16) {
    const channel = <i32>(at / CHANNEL), other = v128.load(OTHER + at);
    if (channel != DOUBLE) v128.store(SUMS + at, channel == ADJOINT ? other : scaled(plus(v128.load(SUMS + at), other), 0.5));
  }
}

function addOwnSwap(): void {
  memory.copy(OTHER, SUMS, CHANNEL * CHANNELS);
  swapSums();
  for (let at: usize = 0; at < CHANNEL * CHANNELS; at += 16) v128.store(SUMS + at, plus(v128.load(SUMS + at), v128.load(OTHER + at)));
}

/** By the rules that the pair's own shape needs. */
function integrateClose(x: usize, y: usize): void {
  const xRadius = radiusOf(x), yRadius = radiusOf(y);
  const shared = sharedVertices(x, y), gap = shared ? 0 : gapBetween(x, y);
  if (shared) {
    addTouching(shared);
    if (x == y) addOwnSwap();
  } else if (gap < THIN * max(xRadius, yRadius)) integrateThin(x, y, gap);
  else addProduct(x, max(ruleForWaves(xRadius), ruleForGap(xRadius, gap)), y, max(ruleForWaves(yRadius), ruleForGap(yRadius, gap)));
}

@inline function addProduct(x: usize, xRule: i32, y: usize, yRule: i32): void {
  addFans(setOf(x, xRule, X_SET), countOf(xRule), setOf(y, yRule, Y_SET), countOf(yRule), 0);
}

/** A rule for smooth kernels. Elements that coincide take two rules, so that no two points meet. */
function integratePlainly(x: usize, y: usize): void {
  clearSums();
  addProduct(x, 1, y, sharedVertices(x, y) == 3 ? 2 : 1);
  if (x != y) return;
  addOwnSwap();
  for (let at = SUMS; at < SUMS + CHANNEL * CHANNELS; at += 16) v128.store(at, scaled(v128.load(at), 0.5));
}

/**
 * In powers of k, all that is singular or has a kink is in the terms in 1 and k². What the plain rule misses of those
 * two does not depend on k, so it is found once and kept.
 */
function integrateBySeries(x: usize, y: usize): void {
  const entry = entryFor(x, y), missed = entry + KEPT_SUMS;
  if (wanted & ~load<i32>(entry, KEPT_CHANNELS)) {
    useSeries(true);
    clearSums();
    integrateClose(x, y);
    memory.copy(missed, SUMS, CHANNEL * CHANNELS);
    integratePlainly(x, y);
    for (let at: usize = 0; at < CHANNEL * CHANNELS; at += 16) v128.store(missed + at, minus(v128.load(missed + at), v128.load(SUMS + at)));
    store<i32>(entry, wanted, KEPT_CHANNELS);
    useSeries(false);
  }
  integratePlainly(x, y);
  const one = pair(1, 0), kSquared = pair(kReal * kReal - kImaginary * kImaginary, 2 * kReal * kImaginary);
  for (let at: usize = 0; at < CHANNEL * CHANNELS; at += 16) {
    const terms = plus(lanewise(one, both(missed + at)), lanewise(kSquared, both(missed + at + 8)));
    v128.store(SUMS + at, plus(v128.load(SUMS + at), terms));
  }
}

/** Fills the sums. */
export function integratePair(x: usize, y: usize): void {
  const apart = distance(x + CENTRE, y + CENTRE), xRadius = radiusOf(x), yRadius = radiusOf(y), radius = max(xRadius, yRadius);
  const xRule = ruleFor(xRadius, apart - yRadius), yRule = ruleFor(yRadius, apart - xRadius);
  if ((xRule | yRule) == 0) {
    integrateFar(x, y);
    return;
  }
  const isClose = apart < xRadius + yRadius + CLOSE * radius;
  if (isClose && kSize * radius < SERIES_PHASE) integrateBySeries(x, y);
  else {
    clearSums();
    if (isClose) integrateClose(x, y);
    else addProduct(x, xRule, y, yRule);
  }
  if (isWanted(CURLS)) takeCurls(x + NODE_CURLS, y + NODE_CURLS);
}
