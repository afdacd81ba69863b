// Absorbing layers with the unbounded stretch of Bermúdez and others (2007), laid on φ exp(iμx) rather than on φ.
// With μ midway between a mode's two wavenumbers, phase and energy travel the same way and no wave is amplified.
import { integrateOn, type Term } from "../../../fem/integrate";
import type { Domain } from "../../../fem/space";
import { add, type Complex, divide, multiply, ONE, scale, subtract } from "../../../numerics/complex";
import type { SparseMatrix } from "../../../numerics/sparse";
import type { Layers, Setting } from "../model";
import type { Operator } from "./operator";

/** A wave that meets the layer squarely falls as this power of the depth that is left. */
const DECAY = 3;
/** The real stretch, for waves that are cut off, as a share of the imaginary one. */
const LENGTHENING = 0.5;

const skew = (weight: Float64Array): Term[] => [
  ["dx", "value", weight],
  ["value", "dx", weight.map((value) => -value)],
];

/** The stretch at a depth, and by how much the complex coordinate exceeds the real one. */
function stretchAt(depth: number, thickness: number, k: number): { rate: Complex; excess: Complex } {
  const s = Math.max(0, depth / thickness);
  const unit = scale([LENGTHENING, -1], DECAY / k);
  return { rate: add(ONE, scale(unit, s / (1 - s) / thickness)), excess: scale(unit, -s - Math.log1p(-s)) };
}

/** The layers' complex values on the pattern. `middles` holds μ before the inlet and beyond the outlet of a duct. */
export function layerValues(
  operator: Operator,
  setting: Setting,
  { left, right, bottom, top, thickness }: Layers,
  { pattern, domain }: { pattern: SparseMatrix; domain: Domain },
  omega: number,
  middles: readonly number[],
  stretch = stretchAt,
): Float64Array {
  const m = setting.azimuthalOrder;
  const parts = integrateOn(pattern, domain, (patch) => {
    const { u, rotation, density, soundSpeed } = setting.flow.at(patch);
    const weights = Array.from({ length: 8 }, () => new Float64Array(u.length));
    patch.x.forEach((x, n) => {
      const [y, c] = [patch.y[n], soundSpeed[n]];
      const mach = u[n] / c;
      const beta = 1 - mach * mach;
      const along = stretch(Math.max(left - x, x - right), thickness, omega / (c * beta)).rate;
      const across = stretch(Math.max(bottom - y, y - top), thickness, omega / (c * Math.sqrt(beta)));
      const radius = add([y, 0], across.excess);
      const measure = setting.isAxisymmetric ? scale(radius, setting.measure(1)) : ONE;
      const volume = scale(multiply(multiply(along, across.rate), measure), operator.weight(density[n]));
      // ∂/∂x becomes g ∂/∂x + iq.
      const g = divide(ONE, along);
      const middle = middles.length ? middles[x < left ? 0 : 1] : (-omega * mach) / (c * beta);
      const q = scale(subtract(g, ONE), middle);
      const k = add([(omega - m * rotation[n]) / c, 0], scale(q, mach));
      const mass = subtract(multiply(q, q), multiply(k, k));
      const factors = [
        scale(multiply(g, g), beta),
        divide(ONE, multiply(across.rate, across.rate)),
        m === 0 ? mass : add(mass, divide([m * m, 0], multiply(radius, radius))),
        multiply([-g[1], g[0]], subtract(q, scale(k, mach))),
      ];
      factors.forEach((factor, i) => ([weights[i][n], weights[4 + i][n]] = multiply(factor, volume)));
    });
    return [0, 4].map((at): Term[] => [
      ["dx", "dx", weights[at]],
      ["dy", "dy", weights[at + 1]],
      ["value", "value", weights[at + 2]],
      ...(setting.flow.isAtRest ? [] : skew(weights[at + 3])),
    ]);
  });
  const values = new Float64Array(2 * pattern.columns.length);
  parts.forEach(({ values: part }, offset) => {
    for (let k = 0; k < part.length; k++) values[2 * k + offset] = part[k];
  });
  return values;
}
