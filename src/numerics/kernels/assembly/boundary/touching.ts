// Elements that share a vertex, a side or all three vertices, by the maps of Sauter and Schwab (2011) from the cube
// (s, a, b, c). Each direction has the Gauss order that the elements' shapes need, and for slivers the cube is divided.
import { distance, gaussPoint, gaussWeight, MOST_GAUSS, padded, place, putPoint, radiusOf, SET_STEP, VERTICES } from "./elements";
import { MOST_ORDER, orderFor } from "./near";
import { addFans, swapSums } from "./sums";
import { kSize } from "./waves";

const GAIN: f64 = 2e4;
/** The most boxes in one map. */
const BUDGET = 128;

/** The maps. In each, one point is fixed while c varies, and in the first two while b varies also. */
const VERTEX = 0, SIDE_WIDE = 1, SIDE_NEAR = 2, SIDE_ACROSS = 3, SIDE_FAR = 4, SAME = 5;

const X_RULE = memory.data(72 * 48, 16), Y_RULE = memory.data(864 * 48, 16);
const X_SET = memory.data(72 * 224, 16), Y_SET = memory.data(864 * 224, 16);
/** Three by three by three differences y − x in a box, and their lengths. */
const GRID = memory.data(27 * 32, 16), ORIGIN = memory.data(24);

let map = 0, smoothOrder = 0;
/** Each element, and its vertices with the shared ones first, in two bits each. */
let fixed: usize = 0, moving: usize = 0, fixedOrder = 0, movingOrder = 0;
/** The points of the triangle 0 ≤ x2 ≤ x1 ≤ 1, before they are scaled by s. */
let x1: f64 = 0, x2: f64 = 0, y1: f64 = 0, y2: f64 = 0;

@inline function mapFixed(a: f64, b: f64): void {
  const isInside = map == SIDE_NEAR || map == SIDE_ACROSS || map == SAME + 1;
  x1 = isInside ? 1 - a * b : 1;
  x2 = isInside || map == SAME + 2 ? a * (1 - b) : map == SIDE_FAR ? a * b : map == SAME ? 1 - a + a * b : a;
}

/** The moving point is linear in c: this gives it at c = 0, and its rates. */
let rate1: f64 = 0, rate2: f64 = 0;

function mapMoving(a: f64, b: f64): void {
  const ab = a * b;
  y1 = 1;
  rate1 = -ab;
  rate2 = -ab;
  if (map == VERTEX) { y1 = b; y2 = 0; rate1 = 0; rate2 = b; }
  else if (map == SIDE_WIDE) y2 = ab;
  else if (map == SIDE_NEAR) { y2 = 0; rate1 = 0; rate2 = ab; }
  else if (map == SIDE_ACROSS) { y2 = 0; rate1 = 0; rate2 = a; }
  else if (map == SAME) { y2 = 1 - a; rate2 = 0; }
  else if (map == SAME + 1) { y2 = a - ab; rate1 = 0; rate2 = ab; }
  else y2 = a;
}

/** The barycentric coordinate of one of the element's own vertices. */
@inline function share(order: i32, vertex: i32, p1: f64, p2: f64): f64 {
  return (order & 3) == vertex ? 1 - p1 : order >> 4 == vertex ? p2 : p1 - p2;
}

@inline function flat(element: usize, order: i32, p1: f64, p2: f64): f64 {
  const first = load<f64>(element + 24 * (order & 3)), second = load<f64>(element + 24 * ((order >> 2) & 3));
  return p1 * (second - first) + p2 * (load<f64>(element + 24 * (order >> 4)) - second);
}

/** The least reach of the grid's lines in one direction, as `orderFor` takes it. */
function reachOf(along: usize, across: usize, beyond: usize, layers: i32): f64 {
  let reach: f64 = 1e6;
  for (let layer = 0; layer < layers; layer++) {
    for (let line = 0; line < 3; line++) {
      const p = GRID + across * line + beyond * layer, q = p + 2 * along, length = distance(p, q);
      if (length > 0) reach = min(reach, (load<f64>(p, 24) + load<f64>(q, 24)) / length);
    }
  }
  return reach;
}

/** Where sides are shared the distance is in proportion to a, and in one element to b also. */
function fillGrid(a0: f64, da: f64, b0: f64, db: f64, c0: f64, dc: f64): void {
  for (let i = 0, p = GRID; i < (map == VERTEX ? 3 : 1); i++) {
    for (let j = 0; j < 3; j++) {
      const a = map == VERTEX ? a0 + 0.5 * da * i : 1, b = map < SAME ? b0 + 0.5 * db * j : 1;
      mapFixed(a, b);
      mapMoving(a, b);
      for (let l = 0; l < 3; l++, p += 32) {
        const c = c0 + 0.5 * dc * l;
        for (let axis: usize = 0; axis < 24; axis += 8) {
          store<f64>(p + axis, flat(moving + axis, movingOrder, y1 + c * rate1, y2 + c * rate2) - flat(fixed + axis, fixedOrder, x1, x2));
        }
        store<f64>(p, distance(p, ORIGIN), 24);
      }
    }
  }
}

function integrateBox(a0: f64, da: f64, na: i32, b0: f64, db: f64, nb: i32, c0: f64, dc: f64, nc: i32): void {
  const isWide = map <= SIDE_WIDE, each = ((isWide ? nb * nc : nc) + 1) & ~1;
  for (let n = 0; n < smoothOrder; n++) {
    const s = gaussPoint(smoothOrder, n), scale = s * s * s * gaussWeight(smoothOrder, n) * da * db * dc;
    let xs = 0, ys = 0;
    for (let i = 0; i < na; i++) {
      const a = a0 + da * gaussPoint(na, i), xWeight = scale * gaussWeight(na, i) * (map == VERTEX ? 1 : a * a);
      for (let j = 0; j < nb; j++) {
        const b = b0 + db * gaussPoint(nb, j), yWeight = gaussWeight(nb, j) * (map == SIDE_ACROSS ? 1 : b);
        if (j == 0 || !isWide) {
          mapFixed(a, b);
          putPoint(X_RULE, xs++, share(fixedOrder, 1, s * x1, s * x2), share(fixedOrder, 2, s * x1, s * x2), xWeight);
        }
        mapMoving(a, b);
        const xi = share(movingOrder, 1, s * y1, s * y2), eta = share(movingOrder, 2, s * y1, s * y2);
        const xiRate = share(movingOrder, 1, s * (y1 + rate1), s * (y2 + rate2)) - xi;
        const etaRate = share(movingOrder, 2, s * (y1 + rate1), s * (y2 + rate2)) - eta;
        for (let l = 0; l < nc; l++) {
          const c = c0 + dc * gaussPoint(nc, l);
          putPoint(Y_RULE, ys++, xi + c * xiRate, eta + c * etaRate, yWeight * gaussWeight(nc, l));
        }
        if (j == nb - 1 || !isWide) ys = padded(Y_RULE, ys);
      }
    }
    place(fixed, X_RULE, padded(X_RULE, xs), X_SET);
    place(moving, Y_RULE, ys, Y_SET);
    addFans(X_SET, xs, Y_SET, each, <usize>(each >> 1) * SET_STEP);
  }
}

@inline function bounded(order: i32): i32 { return max(min(order, MOST_ORDER), smoothOrder); }

/** Returns how many boxes it took. */
function addBox(a0: f64, da: f64, b0: f64, db: f64, c0: f64, dc: f64, budget: i32): i32 {
  fillGrid(a0, da, b0, db, c0, dc);
  const layers = map == VERTEX ? 3 : 1;
  const aReach = map == VERTEX ? reachOf(288, 96, 32, 3) : 1e6, bReach = map < SAME ? reachOf(96, 32, 288, layers) : 1e6;
  const cReach = reachOf(32, 96, 288, layers), least = min(aReach, min(bReach, cReach));
  if (budget < 2 || orderFor(least, GAIN) <= MOST_ORDER) {
    const na = bounded(orderFor(aReach, GAIN)), nb = bounded(orderFor(bReach, GAIN));
    integrateBox(a0, da, na, b0, db, nb, c0, dc, bounded(orderFor(cReach, GAIN)));
    return 1;
  }
  const inA = least == aReach, inB = !inA && least == bReach, inC = !inA && !inB;
  // The half further from the singularity goes first, and leaves the other what it does not need of its share.
  const along: usize = inA ? 288 : inB ? 96 : 32;
  let low: f64 = Infinity, high: f64 = Infinity;
  for (let offset: usize = 0; offset < <usize>layers * 288; offset += 32) {
    const place = (offset / along) % 3, length = load<f64>(GRID + offset, 24);
    if (place == 0) low = min(low, length);
    if (place == 2) high = min(high, length);
  }
  const aShift = inA ? da / 2 : 0, bShift = inB ? db / 2 : 0, cShift = inC ? dc / 2 : 0;
  let used = 0;
  for (let turn = 0; turn < 2; turn++) {
    const half = f64((turn == 0) == high > low), allowed = turn ? budget - used : budget / 2;
    used += addBox(a0 + half * aShift, da - aShift, b0 + half * bShift, db - bShift, c0 + half * cShift, dc - cShift, allowed);
  }
  return used;
}

function addMaps(first: i32, last: i32): void {
  for (map = first; map <= last; map++) addBox(0, 1, 0, 1, 0, 1, BUDGET);
}

function swapElements(): void {
  const element = fixed, order = fixedOrder;
  fixed = moving;
  fixedOrder = movingOrder;
  moving = element;
  movingOrder = order;
  swapSums();
}

@inline function completed(order: i32, shared: i32): i32 {
  const first = order & 3, second = shared > 1 ? (order >> 2) & 3 : (first + 1) % 3;
  return first | (second << 2) | ((3 - first - second) << 4);
}

/** Counts the shared vertices, and readies `addTouching`. */
export function sharedVertices(x: usize, y: usize): i32 {
  let shared = 0, xOrder = 0, yOrder = 0;
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      if (load<i32>(x + 4 * i, VERTICES) != load<i32>(y + 4 * j, VERTICES)) continue;
      xOrder |= i << (2 * shared);
      yOrder |= j << (2 * shared++);
    }
  }
  fixed = y;
  fixedOrder = completed(yOrder, shared);
  moving = x;
  movingOrder = completed(xOrder, shared);
  return shared;
}

/** Fills the sums, which must be clear. Of an element with itself it gives half, whose other half is its swap. */
export function addTouching(shared: i32): void {
  smoothOrder = min(MOST_GAUSS, 4 + <i32>((kSize * (radiusOf(fixed) + radiusOf(moving))) / 3));
  if (shared == 1) addMaps(VERTEX, VERTEX);
  else if (shared == 2) {
    addMaps(SIDE_WIDE, SIDE_WIDE);
    addMaps(SIDE_ACROSS, SIDE_FAR);
  } else if (fixed != moving) addMaps(SAME, SAME + 2);
  swapElements();
  if (shared == 1) addMaps(VERTEX, VERTEX);
  else if (shared == 2) addMaps(SIDE_WIDE, SIDE_NEAR);
  else addMaps(SAME, SAME + 2);
}
