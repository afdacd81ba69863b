// Round an endless body a point source is a line, whose field is A·(−i/4)·H₀⁽²⁾(kr).
import type { Point3 } from "../../../geometry/surface/surface";
import { add, type Complex, multiply, scale } from "../../../numerics/complex";
import type { Wave } from "../incident";
import { lineSource } from "./hankel";

/** m. A field plane may pass through a source. */
const NEAREST = 1e-9;

/** With `dipole`, the derivative along it with respect to the line's position. */
export function lineWave(k: Complex, position: Point3, amplitude: Complex, dipole?: Point3): Wave {
  return (point, along) => {
    const [dx, dy] = [point[0] - position[0], point[1] - position[1]];
    const r = Math.max(Math.hypot(dx, dy), NEAREST);
    const [value, moment] = lineSource(k, r).map((part) => multiply(amplitude, part));
    const [first, cosine] = [scale(moment, 1 / r), (dx * along[0] + dy * along[1]) / r];
    if (!dipole) return { value, slope: scale(first, cosine) };
    const lean = (dx * dipole[0] + dy * dipole[1]) / r;
    const across = (2 * lean * cosine - dipole[0] * along[0] - dipole[1] * along[1]) / r;
    return {
      value: scale(first, -lean),
      slope: add(scale(multiply(multiply(k, k), value), lean * cosine), scale(first, across)),
    };
  };
}
