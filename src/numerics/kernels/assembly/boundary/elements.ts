// Six-node triangles and the quadrature points on them. Points come in twos, one in each SIMD lane.
import { lanewise, minus, plus } from "../complex";

/** A rule holds ξ, η and the weight of each two points. */
export const RULE_STEP: usize = 48;

/** A set holds, for each two points: place, normal × area, area, reference weight, and the six functions. */
export const NORMAL: usize = 48, AREA: usize = 96, WEIGHT: usize = 112, SHAPES: usize = 128, SET_STEP: usize = 224;

/**
 * An element starts with its nodes. curl u dS is a quadratic vector, so `NODE_CURLS` gives it exactly: 3 axes × 6 nodes
 * × 5 functions, the sixth being minus their sum. `POINT_CURLS` is the same at the weighted points of rule 0.
 */
export const CENTRE: usize = 144, RADIUS: usize = 168, VERTICES: usize = 184, FIRST_KEPT: usize = 196;
export const NODE_CURLS: usize = 352, POINT_CURLS: usize = 1072, SET_0: usize = 1792, SET_1: usize = 2464;
const HANDEDNESS: usize = 176, POWERS: usize = 208, ELEMENT: usize = 3808;

export const LAST_RULE = 5, MOST_POINTS = 144, MOST_GAUSS = 12;
const RULES = memory.data(6 * 72 * 48, 16), COUNTS = memory.data(6 * 4), GAUSS = memory.data(13 * 12 * 16, 16);
const SLOPES = memory.data(12 * 8);

/** The mirror's images follow the elements, and `imageSign` is 0 if there are none. */
export let elementCount = 0, imageSign: f64 = 0;
let elements: usize = 0;

@inline export function elementAt(index: i32): usize { return elements + <usize>index * ELEMENT; }
@inline export function radiusOf(element: usize): f64 { return load<f64>(element, RADIUS); }
@inline export function countOf(rule: i32): i32 { return load<i32>(COUNTS + 4 * rule); }
@inline export function gaussPoint(order: i32, i: i32): f64 { return load<f64>(GAUSS + 16 * (12 * order + i)); }
@inline export function gaussWeight(order: i32, i: i32): f64 { return load<f64>(GAUSS + 16 * (12 * order + i), 8); }
@inline export function both(address: usize): v128 { return v128.load64_splat(address); }
@inline export function lane(base: usize, step: usize, i: i32): usize { return base + <usize>(i >> 1) * step + 8 * (i & 1); }
@inline function ruleAt(rule: i32): usize { return RULES + <usize>rule * 72 * RULE_STEP; }

@inline export function dot(x: v128, y: v128, z: v128, vector: usize): v128 {
  return plus(plus(lanewise(x, v128.load(vector)), lanewise(y, v128.load(vector, 16))), lanewise(z, v128.load(vector, 32)));
}

@inline export function distanceSquared(p: usize, q: usize): f64 {
  const x = load<f64>(p) - load<f64>(q), y = load<f64>(p, 8) - load<f64>(q, 8), z = load<f64>(p, 16) - load<f64>(q, 16);
  return x * x + y * y + z * z;
}

@inline export function distance(p: usize, q: usize): f64 { return sqrt(distanceSquared(p, q)); }

@inline export function putPoint(rule: usize, i: i32, xi: f64, eta: f64, weight: f64): void {
  const at = lane(rule, RULE_STEP, i);
  store<f64>(at, xi);
  store<f64>(at, eta, 16);
  store<f64>(at, weight, 32);
}

/** Fills a last empty lane with a point of no weight, and returns the even count. */
@inline export function padded(rule: usize, count: i32): i32 {
  if ((count & 1) == 0) return count;
  const last = lane(rule, RULE_STEP, count - 1);
  putPoint(rule, count, load<f64>(last), load<f64>(last, 16), 0);
  return count + 1;
}

export function elementBytes(): usize { return ELEMENT; }

export function setRule(rule: i32, i: i32, xi: f64, eta: f64, weight: f64): void {
  putPoint(ruleAt(rule), i, xi, eta, weight);
  store<i32>(COUNTS + 4 * rule, i + 1);
}

export function setGauss(order: i32, i: i32, point: f64, weight: f64): void {
  store<f64>(GAUSS + 16 * (12 * order + i), point);
  store<f64>(GAUSS + 16 * (12 * order + i), weight, 8);
}

/** Writes x, y and z. */
export function locate(element: usize, xi: f64, eta: f64, point: usize): void {
  for (let c = element + POWERS, end = point + 24; point < end; point += 8, c += 48) {
    const alongXi = load<f64>(c, 8) + xi * load<f64>(c, 24) + eta * load<f64>(c, 32);
    store<f64>(point, load<f64>(c) + xi * alongXi + eta * (load<f64>(c, 16) + eta * load<f64>(c, 40)));
  }
}

/** One coordinate, from its factors of 1, ξ, η, ξ², ξη and η². Its two derivatives go to `slopes` and 48 bytes on. */
@inline function placeAxis(c: usize, xi: v128, eta: v128, to: usize, slopes: usize): void {
  const xx = lanewise(xi, both(c + 24)), yy = lanewise(eta, both(c + 40)), mixed = both(c + 32);
  const alongXi = plus(plus(both(c + 8), xx), lanewise(eta, mixed)), alongEta = plus(both(c + 16), yy);
  v128.store(to, plus(both(c), plus(lanewise(xi, alongXi), lanewise(eta, alongEta))));
  v128.store(slopes, plus(alongXi, xx));
  v128.store(slopes, plus(plus(alongEta, yy), lanewise(xi, mixed)), 48);
}

@inline function crossed(i: usize, j: usize): v128 {
  return minus(lanewise(v128.load(i), v128.load(j, 48)), lanewise(v128.load(j), v128.load(i, 48)));
}

/** Lays a rule of an even count on an element. */
export function place(element: usize, rule: usize, count: i32, set: usize): void {
  const one = f64x2.splat(1), handedness = both(element + HANDEDNESS);
  for (; count > 0; count -= 2, rule += RULE_STEP, set += SET_STEP) {
    const xi = v128.load(rule), eta = v128.load(rule, 16), weight = v128.load(rule, 32);
    placeAxis(element + POWERS, xi, eta, set, SLOPES);
    placeAxis(element + POWERS + 48, xi, eta, set + 16, SLOPES + 16);
    placeAxis(element + POWERS + 96, xi, eta, set + 32, SLOPES + 32);
    const signed = lanewise(weight, handedness);
    const x = lanewise(signed, crossed(SLOPES + 16, SLOPES + 32));
    const y = lanewise(signed, crossed(SLOPES + 32, SLOPES));
    const z = lanewise(signed, crossed(SLOPES, SLOPES + 16));
    v128.store(set, x, NORMAL);
    v128.store(set, y, NORMAL + 16);
    v128.store(set, z, NORMAL + 32);
    v128.store(set, f64x2.sqrt(plus(plus(lanewise(x, x), lanewise(y, y)), lanewise(z, z))), AREA);
    v128.store(set, weight, WEIGHT);
    const rest = minus(minus(one, xi), eta), rest2 = plus(rest, rest), xi2 = plus(xi, xi), eta2 = plus(eta, eta);
    v128.store(set, lanewise(rest, minus(rest2, one)), SHAPES);
    v128.store(set, lanewise(xi, minus(xi2, one)), SHAPES + 16);
    v128.store(set, lanewise(eta, minus(eta2, one)), SHAPES + 32);
    v128.store(set, lanewise(rest2, xi2), SHAPES + 48);
    v128.store(set, lanewise(xi2, eta2), SHAPES + 64);
    v128.store(set, lanewise(eta2, rest2), SHAPES + 80);
  }
}

/** The set of one of the fixed rules. Those too large to keep are laid in `spare`. */
@inline export function setOf(element: usize, rule: i32, spare: usize): usize {
  if (rule < 2) return element + (rule ? SET_1 : SET_0);
  place(element, ruleAt(rule), countOf(rule), spare);
  return spare;
}

/** curl u dS = (∂u/∂ξ) t₂ − (∂u/∂η) t₁, for the first five functions. */
function putCurls(element: usize, xi: f64, eta: f64, weight: f64, to: usize): void {
  const rest = 1 - xi - eta;
  weight *= load<f64>(element, HANDEDNESS);
  for (let axis = 0, c = element + POWERS; axis < 3; axis++, c += 48, to += 240) {
    const first = weight * (load<f64>(c, 8) + 2 * xi * load<f64>(c, 24) + eta * load<f64>(c, 32));
    const second = weight * (load<f64>(c, 16) + xi * load<f64>(c, 32) + 2 * eta * load<f64>(c, 40));
    store<f64>(to, (1 - 4 * rest) * (second - first));
    store<f64>(to, (4 * xi - 1) * second, 8);
    store<f64>(to, (1 - 4 * eta) * first, 16);
    store<f64>(to, 4 * ((rest - xi) * second + xi * first), 24);
    store<f64>(to, 4 * (eta * second - xi * first), 32);
  }
}

function prepare(element: usize): void {
  for (let n = element, c = element + POWERS; n < element + 24; n += 8, c += 48) {
    const origin = load<f64>(n), p1 = load<f64>(n, 24) - origin, p2 = load<f64>(n, 48) - origin;
    const p3 = load<f64>(n, 72) - origin, p4 = load<f64>(n, 96) - origin, p5 = load<f64>(n, 120) - origin;
    store<f64>(c, origin);
    store<f64>(c, 4 * p3 - p1, 8);
    store<f64>(c, 4 * p5 - p2, 16);
    store<f64>(c, 2 * p1 - 4 * p3, 24);
    store<f64>(c, 4 * (p4 - p3 - p5), 32);
    store<f64>(c, 2 * p2 - 4 * p5, 40);
  }
  locate(element, 1.0 / 3, 1.0 / 3, element + CENTRE);
  let radius: f64 = 0;
  for (let node = 0; node < 6; node++) {
    radius = max(radius, distance(element + CENTRE, element + 24 * node));
    const xi: f64 = node == 1 ? 1 : node == 3 || node == 4 ? 0.5 : 0, eta: f64 = node == 2 ? 1 : node > 3 ? 0.5 : 0;
    putCurls(element, xi, eta, 1, element + NODE_CURLS + 40 * node);
    const point = lane(ruleAt(0), RULE_STEP, node);
    putCurls(element, load<f64>(point), load<f64>(point, 16), load<f64>(point, 32), element + POINT_CURLS + 40 * node);
  }
  store<f64>(element, radius, RADIUS);
  place(element, ruleAt(0), countOf(0), element + SET_0);
  place(element, ruleAt(1), countOf(1), element + SET_1);
}

/** With a `sign`, the nodes and vertices of the images follow those of the `count` elements. */
export function prepareElements(count: i32, sign: f64, nodes: usize, vertices: usize, space: usize): void {
  elements = space;
  elementCount = count;
  imageSign = sign;
  for (let index = 0; index < (sign != 0 ? 2 * count : count); index++) {
    const element = elementAt(index);
    memory.copy(element, nodes + 144 * index, 144);
    memory.copy(element + VERTICES, vertices + 12 * index, 12);
    store<f64>(element, index < count ? 1 : -1, HANDEDNESS);
    store<usize>(element, 0, FIRST_KEPT);
    prepare(element);
  }
}
