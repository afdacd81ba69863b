// Pairs with six points on each element, which are most of a matrix.
import { lanewise, plus } from "../complex";
import { both, lane, POINT_CURLS, SET_0, SET_STEP, SHAPES } from "./elements";
import { ADJOINT, CHANNEL, CHANNELS, CURLS, DOUBLE, evaluateKernels, isWanted, SUMS, takeCurls } from "./sums";
import { FACTORS, GREEN, RECORD, RECORDS, SLOPE } from "./waves";

/**
 * The rule is two orbits of three points, and the functions two of three. On an orbit a function has one common value
 * and an excess at its own point, which halves the work. Here are the vertices' common values and excesses, then the sides'.
 */
const ORBITS = memory.data(8 * 16, 16);

export function noteOrbits(element: usize): void {
  for (let i = 0; i < 4; i++) {
    const shapes = lane(element + SET_0, SET_STEP, 3 * (i & 1)) + SHAPES;
    const common = load<f64>(shapes + (i < 2 ? 16 : 48)), own = load<f64>(shapes + (i < 2 ? 0 : 64));
    v128.store(ORBITS + 64 * (i >> 1) + 16 * (i & 1), f64x2.splat(common));
    v128.store(ORBITS + 64 * (i >> 1) + 16 * (i & 1), f64x2.splat(own - common), 32);
  }
}

@inline function mixed(first: v128, second: v128, factors: usize): v128 {
  return plus(lanewise(first, v128.load(factors)), lanewise(second, v128.load(factors, 16)));
}

/** From values at the six points to their sums against the six functions. */
@inline function toFunctions(p0: v128, p1: v128, p2: v128, q0: v128, q1: v128, q2: v128, to: usize, step: usize): void {
  const p = plus(plus(p0, p1), p2), q = plus(plus(q0, q1), q2);
  const vertices = mixed(p, q, ORBITS), sides = mixed(p, q, ORBITS + 64);
  v128.store(to, plus(vertices, mixed(p0, q0, ORBITS + 32)));
  v128.store(to + 4 * step, plus(sides, mixed(p0, q0, ORBITS + 96)));
  v128.store(to + 2 * step, plus(vertices, mixed(p1, q1, ORBITS + 32)));
  v128.store(to + 3 * step, plus(sides, mixed(p1, q1, ORBITS + 96)));
  v128.store(to + step, plus(vertices, mixed(p2, q2, ORBITS + 32)));
  v128.store(to + 5 * step, plus(sides, mixed(p2, q2, ORBITS + 96)));
}

@inline function valueAt(kernel: usize, factor: usize, record: usize, half: usize): v128 {
  return lanewise(v128.load(kernel + (record + 2 * half)), both(factor + (record + half)));
}

/** Fills the sums. The curls are taken at the points, which saves a channel. */
export function integrateFar(x: usize, y: usize): void {
  evaluateKernels(x + SET_0, 0, 6, y + SET_0, 6, 0);
  for (let channel = CURLS + 1; channel < CHANNELS; channel++) {
    if (!isWanted(channel)) continue;
    const sums = SUMS + CHANNEL * channel;
    let g = RECORDS + (channel == DOUBLE || channel == ADJOINT ? SLOPE : GREEN), f = RECORDS + FACTORS + 16 * channel;
    for (let to = sums; to < sums + 96; to += 16, g += 3 * RECORD, f += 3 * RECORD) {
      toFunctions(
        valueAt(g, f, 0, 0), valueAt(g, f, 0, 8), valueAt(g, f, RECORD, 0),
        valueAt(g, f, RECORD, 8), valueAt(g, f, 2 * RECORD, 0), valueAt(g, f, 2 * RECORD, 8),
        to, 96,
      );
    }
    for (let at = sums; at < sums + CHANNEL; at += 96) {
      toFunctions(v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48), v128.load(at, 64), v128.load(at, 80), at, 16);
    }
  }
  if (!isWanted(CURLS)) return;
  for (let to = SUMS, from = RECORDS + GREEN; to < SUMS + 96; to += 16) {
    for (let at = to; at < SUMS + CHANNEL; at += 192, from += RECORD) {
      v128.store(at, v128.load(from));
      v128.store(at, v128.load(from, 16), 96);
    }
  }
  takeCurls(x + POINT_CURLS, y + POINT_CURLS);
}
