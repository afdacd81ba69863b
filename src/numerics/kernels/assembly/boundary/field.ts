// The field ∫ (p ∂G/∂n − G q) dS of layers on the elements, as a sum of E·a − G·b over quadrature points.
import { im, lanewise, minus, pair, plus, re, scaled } from "../complex";
import { AREA, both, CENTRE, countOf, distance, dot, elementAt, elementCount, imageSign, locate, NORMAL, radiusOf, SET_STEP, setOf, SHAPES } from "./elements";
import { NEAR_SET, placeAround, placeNear } from "./near";
import { ruleForWaves } from "./pairs";
import { FACTORS, GREEN, INVERSE, kImaginary, kReal, propagate, RECORD, RECORDS, SLOPE, takeRoots } from "./waves";

const VALUE = 0, DERIVATIVE = 1, PRINCIPAL = 2, FAR = 3;

/** Two sources: place, normal × area, p, and q × area, with real and imaginary parts apart. */
const DIPOLE: usize = 96, MONOPOLE: usize = 128, SOURCE: usize = 160;
/** Each element keeps the sources of its first three rules, of 6, 12 and 16 points. */
const KEPT: usize = 17 * SOURCE;
const SPARE_SET = memory.data(72 * 224, 16), SPARE_SOURCES = memory.data(8192 * 160, 16);
const POINT = memory.data(24), ALONG = memory.data(48, 16), TOTAL = memory.data(16, 16);

/** Records are summed while they are still in the nearest cache. */
const FULL: usize = 96 * RECORD;

let ps: usize = 0, qs: usize = 0, sources: usize = 0, quantity = VALUE, filled: usize = 0;

export function sourceBytes(): usize { return KEPT; }

@inline function keptSources(index: i32, rule: i32): usize { return sources + KEPT * index + SOURCE * (rule == 2 ? 9 : 3 * rule); }
@inline function sourceCount(): i32 { return imageSign != 0 ? 2 * elementCount : elementCount; }

@inline function interpolate(set: usize, values: usize): v128 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < 96; at += 16) sum = plus(sum, lanewise(v128.load(set + at, SHAPES), both(values + at)));
  return sum;
}

function laySources(index: i32, set: usize, count: i32, to: usize): void {
  const sign = f64x2.splat(index < elementCount ? 1 : imageSign), offset = <usize>(96 * (index % elementCount));
  for (; count > 0; count -= 2, set += SET_STEP, to += SOURCE) {
    for (let at: usize = 0; at < DIPOLE; at += 16) v128.store(to + at, v128.load(set + at));
    const area = lanewise(sign, v128.load(set, AREA));
    v128.store(to, lanewise(sign, interpolate(set, ps + offset)), DIPOLE);
    v128.store(to, lanewise(sign, interpolate(set, ps + offset + 8)), DIPOLE + 16);
    v128.store(to, lanewise(area, interpolate(set, qs + offset)), MONOPOLE);
    v128.store(to, lanewise(area, interpolate(set, qs + offset + 8)), MONOPOLE + 16);
  }
}

/** Takes p and q at every element's nodes, and `sourceBytes` of space for each element and image. */
export function layField(p: usize, q: usize, space: usize): void {
  ps = p;
  qs = q;
  sources = space;
  for (let index = 0; index < sourceCount(); index++) {
    for (let rule = 0; rule < 3; rule++) {
      laySources(index, setOf(elementAt(index), rule, SPARE_SET), countOf(rule), keptSources(index, rule));
    }
  }
}

@inline function weighed(kernel: usize, factor: usize): v128 {
  return plus(lanewise(v128.load(kernel), both(factor)), lanewise(v128.load(kernel, 16), both(factor + 8)));
}

function sumRecords(): void {
  const end = RECORDS + filled;
  if (quantity != FAR) takeRoots(end);
  propagate(end);
  let real = f64x2.splat(0), imaginary = real;
  for (let at = RECORDS; at < end; at += RECORD) {
    real = plus(real, minus(weighed(at + SLOPE, at + FACTORS), weighed(at + GREEN, at + FACTORS + 32)));
    imaginary = plus(imaginary, minus(weighed(at + SLOPE, at + FACTORS + 16), weighed(at + GREEN, at + FACTORS + 48)));
  }
  v128.store(TOTAL, plus(v128.load(TOTAL), pair(re(real) - im(imaginary), im(real) + re(imaginary))));
  filled = 0;
}

@inline function putFactors(at: usize, aReal: v128, aImaginary: v128, bReal: v128, bImaginary: v128): void {
  v128.store(at, aReal, FACTORS);
  v128.store(at, aImaginary, FACTORS + 16);
  v128.store(at, bReal, FACTORS + 32);
  v128.store(at, bImaginary, FACTORS + 48);
}

/** With d = y − x: the gradient of G is −E d, and that of E d·n is −E n + (3E + k²G)(d·n) d/r². */
function recordDerivative(at: usize, from: usize, dx: v128, dy: v128, dz: v128, square: v128): void {
  const pReal = v128.load(from, DIPOLE), pImaginary = v128.load(from, DIPOLE + 16), along = dot(dx, dy, dz, ALONG);
  const bent = f64x2.div(lanewise(along, dot(dx, dy, dz, from + NORMAL)), f64x2.pmax(square, f64x2.splat(1e-100)));
  const ofP = minus(scaled(bent, 3), dot(v128.load(ALONG), v128.load(ALONG, 16), v128.load(ALONG, 32), from + NORMAL));
  const real = scaled(bent, kImaginary * kImaginary - kReal * kReal), imaginary = scaled(bent, -2 * kReal * kImaginary);
  putFactors(
    at,
    plus(lanewise(ofP, pReal), lanewise(along, v128.load(from, MONOPOLE))),
    plus(lanewise(ofP, pImaginary), lanewise(along, v128.load(from, MONOPOLE + 16))),
    minus(lanewise(real, pReal), lanewise(imaginary, pImaginary)),
    plus(lanewise(real, pImaginary), lanewise(imaginary, pReal)),
  );
}

/** Far away r − R is −x̂·y, the amplitude is 1, and ∂G/∂n is ik (x̂·n) G. */
function recordFar(at: usize, from: usize): void {
  const x = both(POINT), y = both(POINT + 8), z = both(POINT + 16), facing = dot(x, y, z, from + NORMAL), zero = f64x2.splat(0);
  const real = lanewise(facing, v128.load(from, DIPOLE)), imaginary = lanewise(facing, v128.load(from, DIPOLE + 16));
  v128.store(at, f64x2.neg(dot(x, y, z, from)));
  v128.store(at, f64x2.splat(1), INVERSE);
  putFactors(
    at,
    zero,
    zero,
    plus(v128.load(from, MONOPOLE), plus(scaled(real, kImaginary), scaled(imaginary, kReal))),
    plus(v128.load(from, MONOPOLE + 16), minus(scaled(imaginary, kImaginary), scaled(real, kReal))),
  );
}

@inline function addSources(from: usize, count: i32): void {
  let at = RECORDS + filled;
  for (; count > 0; count -= 2, from += SOURCE, at += RECORD) {
    if (quantity == FAR) {
      recordFar(at, from);
      continue;
    }
    const dx = minus(v128.load(from), both(POINT)), dy = minus(v128.load(from, 16), both(POINT + 8));
    const dz = minus(v128.load(from, 32), both(POINT + 16));
    const square = plus(plus(lanewise(dx, dx), lanewise(dy, dy)), lanewise(dz, dz));
    v128.store(at, square);
    if (quantity == DERIVATIVE) recordDerivative(at, from, dx, dy, dz, square);
    else {
      const facing = dot(dx, dy, dz, from + NORMAL);
      const real = lanewise(facing, v128.load(from, DIPOLE)), imaginary = lanewise(facing, v128.load(from, DIPOLE + 16));
      putFactors(at, real, imaginary, v128.load(from, MONOPOLE), v128.load(from, MONOPOLE + 16));
    }
  }
  filled = at - RECORDS;
  if (filled >= FULL) sumRecords();
}

/** Targets are three numbers each: a point, a direction, or an element with ξ and η. A derivative takes `vectors` too. */
export function evaluateField(which: i32, count: i32, targets: usize, vectors: usize, values: usize): void {
  quantity = which;
  const gain = which == DERIVATIVE ? 1e8 : 1e5, caution = which == DERIVATIVE ? 1.4 : 1;
  for (let n = 0; n < count; n++, targets += 24, vectors += 24, values += 16) {
    const own = which == PRINCIPAL ? <i32>load<f64>(targets) : -1, xi = load<f64>(targets, 8), eta = load<f64>(targets, 16);
    if (own >= 0) locate(elementAt(own), xi, eta, POINT);
    else memory.copy(POINT, targets, 24);
    if (which == DERIVATIVE) for (let axis = 0; axis < 3; axis++) v128.store(ALONG + 16 * axis, both(vectors + 8 * axis));
    v128.store(TOTAL, f64x2.splat(0));
    for (let index = 0, end = sourceCount(); index < end; index++) {
      const element = elementAt(index), radius = radiusOf(element), unit = caution * radius;
      const apart = which == FAR ? Infinity : distance(POINT, element + CENTRE);
      const rule = max(ruleForWaves(radius), apart > 6 * unit ? 0 : apart > 3 * unit ? 1 : 2);
      let from = keptSources(index, rule), points = countOf(rule);
      if (index == own || apart < 2 * unit) {
        points = index == own ? placeAround(element, POINT, xi, eta, gain) : placeNear(element, POINT, gain);
        laySources(index, NEAR_SET, points, (from = SPARE_SOURCES));
      } else if (rule > 2) laySources(index, setOf(element, rule, SPARE_SET), points, (from = SPARE_SOURCES));
      addSources(from, points);
    }
    sumRecords();
    v128.store(values, v128.load(TOTAL));
  }
}
