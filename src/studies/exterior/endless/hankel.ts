import { abs, add, type Complex, divide, exp, multiply, ONE, scale, sqrt, subtract } from "../../../numerics/complex";
import { hankel2 } from "../../../numerics/special/bessel";

/** Writes G = −(i/4)·H₀⁽²⁾(kr) and r·dG/dr, each as two parts. */
export type LineKernel = (r: number, into: Float64Array) => void;

/** Steps of |k|r above 1, and of its logarithm below. Cubics between them are good to about 1e-8. */
const STEP = 0.05;
const SMALLEST = -16;
const LARGE = 25;

/** Hankel's expansion (DLMF 10.17.6) where it is good, since the recurrences take |z| steps. */
function outgoing(order: number, z: Complex): Complex {
  if (abs(z) < LARGE) return hankel2(order, z);
  const inverse = divide([0, -0.125], z);
  let [term, sum] = [ONE, ONE];
  for (let j = 1; j <= 8; j++) {
    term = scale(multiply(term, inverse), (4 * order * order - (2 * j - 1) ** 2) / j);
    sum = add(sum, term);
  }
  const phase = exp([z[1], -z[0] + (Math.PI / 4) * (2 * order + 1)]);
  return multiply(multiply(sqrt(divide([2 / Math.PI, 0], z)), phase), sum);
}

/** G and r·dG/dr. */
export function lineSource(k: Complex, r: number): [Complex, Complex] {
  const z = scale(k, r);
  return [multiply([0, -0.25], outgoing(0, z)), multiply(multiply([0, 0.25], z), outgoing(1, z))];
}

/** Four coefficients of each of the four parts, for each step. */
function cubics(
  k: Complex,
  steps: number,
  radius: (step: number) => number,
  logSlope: (r: number) => number,
): Float64Array {
  const knots = Array.from({ length: steps + 1 }, (_, step) => {
    const r = radius(step);
    const [g, slope] = lineSource(k, r);
    // Bessel's equation: r·d(r·G′)/dr = −(kr)²·G.
    const bend = subtract([0, 0], multiply(scale(multiply(k, k), r * r), g));
    return { values: [...g, ...slope], slopes: [...slope, ...bend].map((value) => value * logSlope(r)) };
  });
  const table = new Float64Array(16 * steps);
  for (let at = 0; at < 4 * steps; at++) {
    const [from, to, part] = [knots[at >> 2], knots[(at >> 2) + 1], at & 3];
    const [rise, first, last] = [to.values[part] - from.values[part], from.slopes[part], to.slopes[part]];
    table.set([from.values[part], first, 3 * rise - 2 * first - last, first + last - 2 * rise], 4 * at);
  }
  return table;
}

/** Tabulated out to `reach`, and computed beyond. */
export function lineKernel(k: Complex, reach: number): LineKernel {
  const size = abs(k);
  const steps = Math.max(1, Math.ceil((size * reach - 1) / STEP));
  const near = cubics(
    k,
    Math.round(-SMALLEST / STEP) + 1,
    (step) => Math.exp(SMALLEST + step * STEP) / size,
    () => STEP,
  );
  const far = cubics(
    k,
    steps,
    (step) => (1 + step * STEP) / size,
    (r) => STEP / (size * r),
  );
  return (r, into) => {
    const z = size * r;
    const place = (z < 1 ? Math.log(z) - SMALLEST : z - 1) / STEP;
    if (place < 0 || (z >= 1 && place >= steps)) return into.set(lineSource(k, r).flat());
    const table = z < 1 ? near : far;
    const step = Math.floor(place);
    const t = place - step;
    for (let part = 0, at = 16 * step; part < 4; part++, at += 4) {
      into[part] = table[at] + t * (table[at + 1] + t * (table[at + 2] + t * table[at + 3]));
    }
  };
}
