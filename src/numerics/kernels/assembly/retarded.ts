// Galerkin integrals of retarded potentials, and the sums over their history. `src/bem/marching` explains both.
import { laneSum, lanewise, plus, scaled } from "./complex";
import { dot, get, item, put } from "./real";

/** Bytes of the eight lags that one distance reaches, and of a row of the table, which has five such sets. */
const SET: usize = 64;
const ROW: usize = 5 * SET;
/** A point: its place, its normal times the Jacobian, the Jacobian, six functions, and three parts of their curls. */
const NORMAL = 3, JACOBIAN = 6, SHAPES = 7, CURLS = 13;
const TEST = memory.data(32 * 8, 16), TRIAL = memory.data(32 * 8, 16), SLOPES = memory.data(12 * 8, 16);

function locate(point: usize, nodes: usize, xi: f64, eta: f64, hasCurls: bool): void {
  const rest = 1 - xi - eta, shapes = item(point, SHAPES);
  put(shapes, 0, rest * (2 * rest - 1)); put(shapes, 1, xi * (2 * xi - 1)); put(shapes, 2, eta * (2 * eta - 1));
  put(shapes, 3, 4 * rest * xi); put(shapes, 4, 4 * xi * eta); put(shapes, 5, 4 * eta * rest);
  put(SLOPES, 0, 1 - 4 * rest); put(SLOPES, 2, 4 * xi - 1); put(SLOPES, 6, 4 * (rest - xi)); put(SLOPES, 8, 4 * eta); put(SLOPES, 10, -4 * eta);
  put(SLOPES, 1, 1 - 4 * rest); put(SLOPES, 5, 4 * eta - 1); put(SLOPES, 7, -4 * xi); put(SLOPES, 9, 4 * xi); put(SLOPES, 11, 4 * (rest - eta));
  let x: f64 = 0, y: f64 = 0, z: f64 = 0, byX = f64x2.splat(0), byY = byX, byZ = byX;
  for (let node = 0; node < 6; node++, nodes += 24) {
    const shape = get(shapes, node), slope = v128.load(item(SLOPES, 2 * node));
    const a = get(nodes, 0), b = get(nodes, 1), c = get(nodes, 2);
    x += shape * a; y += shape * b; z += shape * c;
    byX = plus(byX, scaled(slope, a)); byY = plus(byY, scaled(slope, b)); byZ = plus(byZ, scaled(slope, c));
  }
  const sx = f64x2.extract_lane(byX, 0), sy = f64x2.extract_lane(byY, 0), sz = f64x2.extract_lane(byZ, 0);
  const tx = f64x2.extract_lane(byX, 1), ty = f64x2.extract_lane(byY, 1), tz = f64x2.extract_lane(byZ, 1);
  const nx = sy * tz - sz * ty, ny = sz * tx - sx * tz, nz = sx * ty - sy * tx;
  put(point, 0, x); put(point, 1, y); put(point, 2, z);
  put(point, NORMAL, nx); put(point, NORMAL + 1, ny); put(point, NORMAL + 2, nz);
  put(point, JACOBIAN, Math.sqrt(nx * nx + ny * ny + nz * nz));
  for (let node = 0; hasCurls && node < 6; node++) {
    const u = get(SLOPES, 2 * node), v = get(SLOPES, 2 * node + 1);
    put(point, CURLS + node, u * tx - v * sx); put(point, CURLS + 6 + node, u * ty - v * sy); put(point, CURLS + 12 + node, u * tz - v * sz);
  }
}

@inline function entry(row: usize, share: v128): v128 {
  const low = v128.load(row);
  return plus(low, lanewise(share, f64x2.sub(v128.load(row, ROW), low)));
}

const KERNELS = memory.data(3 * 64, 16);

/** Adds one kernel's eight lags, times each of `count` factors, to as many rows. */
@inline function spread(kernel: usize, factors: usize, count: i32, to: usize, stride: usize): void {
  const a = v128.load(kernel), b = v128.load(kernel, 16), c = v128.load(kernel, 32), d = v128.load(kernel, 48);
  for (let j = 0; j < count; j++, to += stride) {
    const factor = v128.load64_splat(item(factors, j));
    v128.store(to, plus(v128.load(to), lanewise(factor, a)));
    v128.store(to, plus(v128.load(to, 16), lanewise(factor, b)), 16);
    v128.store(to, plus(v128.load(to, 32), lanewise(factor, c)), 32);
    v128.store(to, plus(v128.load(to, 48), lanewise(factor, d)), 48);
  }
}

/** Tests the sums over the trial element at one test point, and clears them. */
function flush(sums: usize, block: usize, stride: usize, low: i32, high: i32, hasCurls: bool, hasFlux: bool): void {
  const zero = f64x2.splat(0);
  for (let j: usize = 0; j < 6; j++) {
    for (let lag = low; lag < high; lag += 2) {
      const from = item(sums + j * stride, lag), to = item(block + j * stride, lag), part = stride * 6;
      const value = v128.load(from), x = v128.load(from + part), y = v128.load(from + 2 * part), z = v128.load(from + 3 * part);
      const flux = v128.load(from + 4 * part);
      for (let k: usize = 0; k < 5; k++) v128.store(from + k * part, zero);
      for (let i = 0, at = to; i < 6; i++, at += part) {
        const shape = v128.load64_splat(item(TEST, SHAPES + i));
        let sum = lanewise(shape, value);
        if (hasCurls) {
          sum = plus(plus(sum, scaled(x, get(TEST, CURLS + i))), plus(scaled(y, get(TEST, CURLS + 6 + i)), scaled(z, get(TEST, CURLS + 12 + i))));
        }
        v128.store(at, plus(v128.load(at), sum));
        if (hasFlux) v128.store(at + 6 * part, plus(v128.load(at + 6 * part), lanewise(shape, flux)));
      }
    }
  }
}

/**
 * One pair of elements by a rule of `count` rows: ξ and η on each, and a weight. `block` gets 36 rows of `width` lags
 * for the pressure and 36 for the flux, and `sums` is 30 such rows of zeros. Returns first lag + 65536·(last lag + 1).
 */
export function retardedPair(
  count: i32, rule: usize, tests: usize, trials: usize, table: usize, rowsPerStep: f64, reach: f64,
  second: f64, hasFlux: bool, width: i32, sums: usize, block: usize,
): i32 {
  const stride = <usize>width * 8, hasCurls = second != 0;
  let low = width, high = 0, least = width, most = 0, xi: f64 = -1, eta: f64 = -1;
  for (let n = 0; n <= count; n++, rule += 40) {
    if (n == count || get(rule, 0) != xi || get(rule, 1) != eta) {
      flush(sums, block, stride, low, high, hasCurls, hasFlux);
      least = min(least, low); most = max(most, high);
      if (n == count) break;
      low = width; high = 0;
      xi = get(rule, 0); eta = get(rule, 1);
      locate(TEST, tests, xi, eta, hasCurls);
    }
    locate(TRIAL, trials, get(rule, 2), get(rule, 3), hasCurls);
    const dx = get(TRIAL, 0) - get(TEST, 0), dy = get(TRIAL, 1) - get(TEST, 1), dz = get(TRIAL, 2) - get(TEST, 2);
    const r = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (!(r > 0)) continue;
    const over = 1 / r, green = get(rule, 4) * over * (0.25 / Math.PI), steps = r / reach;
    const first = min(width - 10, max(0, <i32>(steps - 2.5))), place = min(steps - first, 3.5) * rowsPerStep, index = <i32>place;
    low = min(low, first); high = max(high, first + 8);
    const nx = item(TEST, NORMAL), ny = item(TRIAL, NORMAL), onTest = get(TEST, JACOBIAN), onTrial = get(TRIAL, JACOBIAN);
    const double = green * onTest * over * (dx * get(ny, 0) + dy * get(ny, 1) + dz * get(ny, 2));
    const adjoint = second * green * onTrial * over * (dx * get(nx, 0) + dy * get(nx, 1) + dz * get(nx, 2));
    const facing = second * green * (get(nx, 0) * get(ny, 0) + get(nx, 1) * get(ny, 1) + get(nx, 2) * get(ny, 2));
    const single = green * onTest * onTrial, share = f64x2.splat(place - index);
    for (let at: usize = 0, row = table + <usize>index * ROW; at < SET; at += 16, row += 16) {
      const filtered = entry(row + 3 * SET, share), filteredSlope = entry(row + 4 * SET, share);
      let pressure = scaled(f64x2.sub(scaled(filtered, over), filteredSlope), double), flux = scaled(filteredSlope, -single);
      if (hasCurls) {
        const bend = entry(row + 2 * SET, share);
        pressure = plus(pressure, scaled(bend, facing));
        flux = plus(flux, scaled(f64x2.sub(bend, scaled(entry(row + SET, share), over)), adjoint));
        v128.store(KERNELS + SET + at, scaled(entry(row, share), second * green));
      }
      v128.store(KERNELS + at, pressure);
      v128.store(KERNELS + 2 * SET + at, flux);
    }
    const to = item(sums, first);
    spread(KERNELS, item(TRIAL, SHAPES), 6, to, stride);
    if (hasCurls) spread(KERNELS + SET, item(TRIAL, CURLS), 18, to + 6 * stride, stride);
    if (hasFlux) spread(KERNELS + 2 * SET, item(TRIAL, SHAPES), 6, to + 24 * stride, stride);
  }
  return least + 65536 * most;
}

/**
 * For each row, its products with `count` numbers of the history from `x`, and from one, two and three `shift`s
 * before that. Four steps thus share one pass through the matrix. `count` is even.
 */
export function historySums(rows: i32, count: i32, a: usize, stride: usize, x: usize, shift: usize, sums: usize): void {
  const x1 = x - shift, x2 = x1 - shift, x3 = x2 - shift, end = <usize>count * 8;
  for (let i = 0; i < rows; i++, a += stride, sums += 32) {
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    for (let k: usize = 0; k < end; k += 16) {
      const value = v128.load(a + k);
      s0 = plus(s0, lanewise(value, v128.load(x + k)));
      s1 = plus(s1, lanewise(value, v128.load(x1 + k)));
      s2 = plus(s2, lanewise(value, v128.load(x2 + k)));
      s3 = plus(s3, lanewise(value, v128.load(x3 + k)));
    }
    put(sums, 0, laneSum(s0)); put(sums, 1, laneSum(s1)); put(sums, 2, laneSum(s2)); put(sums, 3, laneSum(s3));
  }
}

/** Each row's product with `count` numbers from `x`. */
export function rowSums(rows: i32, count: i32, a: usize, stride: usize, x: usize, sums: usize): void {
  for (let i = 0; i < rows; i++, a += stride) put(sums, i, dot(count, a, x));
}
