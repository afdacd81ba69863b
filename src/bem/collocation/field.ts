import { abs, type Complex } from "../../numerics/complex";
import { type CurvedElements, NORMAL, VALUES, WEIGHT } from "./rules";

/** The field ∫ (single·G + double·∂G/∂n) dS, with both densities given at the nodes. */
export interface Potential {
  elements: CurvedElements;
  k: Complex;
  single: Float64Array;
  double: Float64Array;
}

/** The real (0) or imaginary (1) part of nodal values, at a sample of an element's rule. */
export function interpolate(
  values: Float64Array,
  part: number,
  cell: number,
  count: number,
  rule: Float64Array,
  at: number,
): number {
  let sum = 0;
  for (let j = 0; j < count; j++) sum += rule[at + VALUES + j] * values[2 * (cell * count + j) + part];
  return sum;
}

/** Adds exp(z)·factor·(single + lever·double) at one sample to `sum`. */
function addSample(
  { elements: { count }, single, double }: Potential,
  cell: number,
  rule: Float64Array,
  at: number,
  zRe: number,
  zIm: number,
  factor: number,
  leverRe: number,
  leverIm: number,
  sum: Float64Array,
): void {
  const doubleRe = interpolate(double, 0, cell, count, rule, at);
  const doubleIm = interpolate(double, 1, cell, count, rule, at);
  const re = interpolate(single, 0, cell, count, rule, at) + leverRe * doubleRe - leverIm * doubleIm;
  const im = interpolate(single, 1, cell, count, rule, at) + leverRe * doubleIm + leverIm * doubleRe;
  const size = ((zRe === 0 ? 1 : Math.exp(zRe)) * factor * rule[at + WEIGHT]) / (4 * Math.PI);
  const cos = size * Math.cos(zIm);
  const sin = size * Math.sin(zIm);
  sum[0] += cos * re - sin * im;
  sum[1] += cos * im + sin * re;
}

/** `solid` is 1 where the surface's solid angle shows a point to be inside the body. */
export function potentialAt(potential: Potential, points: Float64Array): { values: Float64Array; solid: Uint8Array } {
  const { elements, k } = potential;
  const values = new Float64Array((2 * points.length) / 3);
  const solid = new Uint8Array(points.length / 3);
  const wavenumber = abs(k);
  // The third is the solid angle.
  const sum = new Float64Array(3);
  for (let point = 0; point < solid.length; point++) {
    const [x, y, z] = points.subarray(3 * point, 3 * point + 3);
    let cell = 0;
    const visit = (rule: Float64Array): void => {
      for (let at = 0; at < rule.length; at += elements.stride) {
        const dx = x - rule[at];
        const dy = y - rule[at + 1];
        const dz = z - rule[at + 2];
        const r = Math.sqrt(dx * dx + dy * dy + dz * dz);
        if (r === 0) continue;
        const slope = (dx * rule[at + NORMAL] + dy * rule[at + NORMAL + 1] + dz * rule[at + NORMAL + 2]) / (r * r);
        addSample(potential, cell, rule, at, k[1] * r, -k[0] * r, 1 / r, (1 - k[1] * r) * slope, k[0] * r * slope, sum);
        sum[2] -= (rule[at + WEIGHT] * slope) / (4 * Math.PI * r);
      }
    };
    sum.fill(0);
    for (; cell < elements.surface.cells.length; cell++) elements.rulesFrom(cell, x, y, z, wavenumber, visit);
    // On the surface the angle is a half, and the double layer lacks its jump.
    if (sum[2] > 0.75) solid[point] = 1;
    else if (sum[2] > 0.05) addJump(potential, x, y, z, sum);
    if (!solid[point]) values.set(sum.subarray(0, 2), 2 * point);
  }
  return { values, solid };
}

/** Adds the missing share of the double layer's density, taken at the nearest sample of the finest rules. */
function addJump({ elements, double }: Potential, x: number, y: number, z: number, sum: Float64Array): void {
  let [least, re, im] = [Infinity, 0, 0];
  elements.surface.cells.forEach((_, cell) =>
    elements.rulesFrom(cell, x, y, z, 0, (rule) => {
      for (let at = 0; at < rule.length; at += elements.stride) {
        const distance = Math.hypot(x - rule[at], y - rule[at + 1], z - rule[at + 2]);
        if (distance >= least) continue;
        least = distance;
        [re, im] = [0, 1].map((part) => interpolate(double, part, cell, elements.count, rule, at));
      }
    }),
  );
  sum[0] += sum[2] * re;
  sum[1] += sum[2] * im;
}

/** p·R·exp(ikR) far away along unit directions. */
export function farPotential(potential: Potential, directions: Float64Array): Float64Array {
  const { elements, k } = potential;
  const values = new Float64Array((2 * directions.length) / 3);
  const rules = elements.surface.cells.map((_, cell) => elements.smoothRule(cell, abs(k)));
  for (let i = 0; i < directions.length / 3; i++) {
    const [x, y, z] = directions.subarray(3 * i, 3 * i + 3);
    const sum = values.subarray(2 * i, 2 * i + 2);
    rules.forEach((rule, cell) => {
      for (let at = 0; at < rule.length; at += elements.stride) {
        const lead = x * rule[at] + y * rule[at + 1] + z * rule[at + 2];
        const facing = x * rule[at + NORMAL] + y * rule[at + NORMAL + 1] + z * rule[at + NORMAL + 2];
        addSample(potential, cell, rule, at, -k[1] * lead, k[0] * lead, 1, -k[1] * facing, k[0] * facing, sum);
      }
    });
  }
  return values;
}
