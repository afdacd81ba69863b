// The linearised Euler equations on a duct's grid, four single-precision columns at a time.
// The layout of states and tables is described in studies/pulse/scheme.ts.

const GHOSTS: usize = 16;
const ROW_BYTES: usize = 80;

@inline function plus(a: v128, b: v128): v128 { return f32x4.add(a, b); }
@inline function minus(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
@inline function times(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
@inline function entry(table: usize, index: usize): v128 { return v128.load32_splat(table + 4 * index); }
@inline function rowOf(table: usize, index: usize, stride: usize): usize { return <usize>(<i32>load<f32>(table + 4 * index)) * stride; }

/** `left` is three columns before the point. */
@inline function alongX(left: usize, a: v128, b: v128, c: v128): v128 {
  const near = times(a, minus(v128.load(left, 16), v128.load(left, 8)));
  const middle = times(b, minus(v128.load(left, 20), v128.load(left, 4)));
  return plus(plus(near, middle), times(c, minus(v128.load(left, 24), v128.load(left))));
}

/** The rates of columns `first` to `last`, in bytes, of one row. `wall` is 0, or the row of the wall's velocity. */
@inline function rowRates(
  first: usize, last: usize, isLayer: bool, wall: usize, outward: f32, row: usize, stride: usize, plane: usize,
  constants: usize, table: usize, absorption: usize, base: usize, from: usize, to: usize, span: v128,
): void {
  const a = entry(constants, 0), b = entry(constants, 1), c = entry(constants, 2);
  const mach = entry(table, 0), shear = entry(table, 1);
  const w0 = entry(table, 2), w1 = entry(table, 3), w2 = entry(table, 4), w3 = entry(table, 5);
  const r0 = from + rowOf(table, 6, stride), r1 = from + rowOf(table, 7, stride);
  const r2 = from + rowOf(table, 8, stride), r3 = from + rowOf(table, 9, stride);
  for (let i = first; i < last; i += 16) {
    const atP = row + i, atU = atP + plane, atV = atU + plane, iv = i + 2 * plane;
    const v = v128.load(from + atV);
    let acrossP = plus(
      plus(times(w0, v128.load(r0 + iv)), times(w1, v128.load(r1 + iv))),
      plus(times(w2, v128.load(r2 + iv)), times(w3, v128.load(r3 + iv))),
    );
    let acrossV = plus(
      plus(times(w0, v128.load(r0 + i)), times(w1, v128.load(r1 + i))),
      plus(times(w2, v128.load(r2 + i)), times(w3, v128.load(r3 + i))),
    );
    const acrossU = times(shear, v);
    if (wall) {
      const sign = f32x4.splat(outward);
      const penalty = times(entry(constants, 3), minus(times(sign, v), v128.load(wall + i)));
      acrossP = minus(acrossP, penalty);
      acrossV = plus(acrossV, times(sign, penalty));
    }
    const px = alongX(from + atP - 12, a, b, c), ux = alongX(from + atU - 12, a, b, c);
    let fallP = plus(plus(times(mach, px), ux), acrossP);
    let fallU = plus(plus(times(mach, ux), px), acrossU);
    let fallV = plus(times(mach, alongX(from + atV - 12, a, b, c)), acrossV);
    if (isLayer) {
      const sigma = v128.load(absorption + i), skew = entry(constants, 4), leak = entry(constants, 5);
      const own = plus(f32x4.splat(1), times(skew, mach));
      const p = v128.load(from + atP), u = v128.load(from + atU);
      const sumP = atV + plane, sumU = sumP + plane, sumV = sumU + plane;
      const sp = v128.load(from + sumP), su = v128.load(from + sumU), sv = v128.load(from + sumV);
      fallP = plus(fallP, times(sigma, plus(sp, plus(times(own, p), times(skew, u)))));
      fallU = plus(fallU, times(sigma, plus(su, plus(times(own, u), times(skew, p)))));
      fallV = plus(fallV, times(sigma, plus(sv, times(own, v))));
      v128.store(to + sumP, plus(v128.load(base + sumP), times(span, minus(acrossP, times(leak, sp)))));
      v128.store(to + sumU, plus(v128.load(base + sumU), times(span, minus(acrossU, times(leak, su)))));
      v128.store(to + sumV, plus(v128.load(base + sumV), times(span, minus(acrossV, times(leak, sv)))));
    }
    v128.store(to + atP, minus(v128.load(base + atP), times(span, fallP)));
    v128.store(to + atU, minus(v128.load(base + atU), times(span, fallU)));
    v128.store(to + atV, minus(v128.load(base + atV), times(span, fallV)));
  }
}

/** to = base + span·(the rate of change of `from`). `walls` holds the bottom wall's velocity, then the top's. */
export function eulerStage(
  columns: i32, rows: i32, layer: i32, constants: usize, tables: usize, absorption: usize, walls: usize,
  base: usize, from: usize, to: usize, span: f32,
): void {
  const stride = GHOSTS + 4 * <usize>columns, plane = <usize>rows * stride + GHOSTS;
  const inner = GHOSTS + 4 * <usize>layer, outer = stride - 4 * <usize>layer, all = f32x4.splat(span);
  for (let j = 0; j < rows; j++) {
    const wall = j == 0 ? walls : j == rows - 1 ? walls + stride : 0, outward: f32 = j == 0 ? -1 : 1;
    const row = <usize>j * stride, table = tables + <usize>j * ROW_BYTES;
    rowRates(GHOSTS, inner, true, wall, outward, row, stride, plane, constants, table, absorption, base, from, to, all);
    rowRates(inner, outer, false, wall, outward, row, stride, plane, constants, table, absorption, base, from, to, all);
    rowRates(outer, stride, true, wall, outward, row, stride, plane, constants, table, absorption, base, from, to, all);
  }
}

/** Adding and taking this away rounds tiny values to zero, since subnormal numbers are slow. */
@inline function flushed(value: v128): v128 {
  const floor = f32x4.splat(1e-18);
  return minus(plus(value, floor), floor);
}

/** to = `from` after one step's selective damping. */
export function eulerDamp(columns: i32, rows: i32, layer: i32, constants: usize, tables: usize, from: usize, to: usize): void {
  const stride = GHOSTS + 4 * <usize>columns, plane = <usize>rows * stride + GHOSTS;
  const x1 = entry(constants, 6), x2 = entry(constants, 7), x3 = entry(constants, 8), x4 = entry(constants, 9);
  for (let j = 0; j < rows; j++) {
    const table = tables + <usize>j * ROW_BYTES;
    const y0 = entry(table, 10), y1 = entry(table, 11), y2 = entry(table, 12), y3 = entry(table, 13);
    const y4 = entry(table, 14), y5 = entry(table, 15), y6 = entry(table, 16);
    const lowest = rowOf(table, 17, stride), row = <usize>j * stride;
    for (let field: usize = 0; field < 3; field++) {
      const start = field * plane, twice = stride + stride;
      for (let i = start + GHOSTS; i < start + stride; i += 16) {
        const left = from + row + i - 16, low = from + lowest + i, middle = low + twice, high = middle + twice;
        const along = plus(
          plus(times(x1, plus(v128.load(left, 12), v128.load(left, 20))), times(x2, plus(v128.load(left, 8), v128.load(left, 24)))),
          plus(times(x3, plus(v128.load(left, 4), v128.load(left, 28))), times(x4, plus(v128.load(left), v128.load(left, 32)))),
        );
        const across = plus(
          plus(plus(times(y0, v128.load(low)), times(y1, v128.load(low + stride))), plus(times(y2, v128.load(middle)), times(y3, v128.load(middle + stride)))),
          plus(plus(times(y4, v128.load(high)), times(y5, v128.load(high + stride))), times(y6, v128.load(high + twice))),
        );
        v128.store(to + row + i, flushed(minus(v128.load(left, 16), plus(along, across))));
      }
      const near = start + 3 * plane + row + GHOSTS, far = <usize>(4 * (columns - layer));
      for (let i = near; i < near + 4 * <usize>layer; i += 16) {
        v128.store(to + i, flushed(v128.load(from + i)));
        v128.store(to + i + far, flushed(v128.load(from + i + far)));
      }
    }
  }
}
