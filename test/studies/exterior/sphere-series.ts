// The spherical series of a unit sphere, with exp(+iωt). It shares no code with the solvers.
import { add, type Complex, divide, multiply, scale, subtract, ZERO } from "../../../src/numerics/complex";

/** j − iy of orders 0 to `count`, with j by recurrence downwards. */
function hankels(x: number, count: number): Complex[] {
  const j = new Array(count + 42).fill(0);
  j[count + 40] = 1e-200;
  for (let n = count + 40; n > 0; n--) j[n - 1] = ((2 * n + 1) / x) * j[n] - j[n + 1];
  const y = [-Math.cos(x) / x, -Math.cos(x) / x ** 2 - Math.sin(x) / x];
  for (let n = 1; n < count; n++) y.push(((2 * n + 1) / x) * y[n] - y[n - 1]);
  const wronskian = x * x * (j[1] * y[0] - j[0] * y[1]);
  return y.map((value, n) => [j[n] / wronskian, -value]);
}

const slopeOf = (h: Complex[], n: number, x: number): Complex => subtract(scale(h[n], n / x), h[n + 1]);

function summed(terms: Complex[], cosine: number): Complex {
  let [before, legendre, sum] = [0, 1, ZERO];
  terms.forEach((term, n) => {
    sum = add(sum, scale(term, (2 * n + 1) * legendre));
    [before, legendre] = [legendre, ((2 * n + 1) * cosine * legendre - n * before) / (n + 1)];
  });
  return sum;
}

const ORDERS = [...Array(24).keys()];

/** On a rigid sphere in exp(−ikx), at a point with this x. */
export function scatteredOn(k: number): (x: number) => Complex {
  const h = hankels(k, ORDERS.length);
  const phase = (n: number): Complex => [Math.cos((n * Math.PI) / 2), -Math.sin((n * Math.PI) / 2)];
  const terms = ORDERS.map((n) => divide(phase(n + 1), scale(slopeOf(h, n, k), k * k)));
  return (x) => summed(terms, x);
}

/** On the wall of a rigid spherical room with a unit source at [at, 0, 0]. */
export function roomWall(k: number, at: number): (x: number) => Complex {
  const [wall, source] = [hankels(k, ORDERS.length), hankels(k * at, ORDERS.length)];
  const terms = ORDERS.map((n) => multiply([source[n][0] / slopeOf(wall, n, k)[0], 0], [1 / (4 * Math.PI * k), 0]));
  return (x) => summed(terms, x);
}
