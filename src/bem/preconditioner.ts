import type { LinearMap } from "../numerics/gmres";
import type { SparseMatrix } from "../numerics/sparse";

/** On quadratic triangles, the mass matrix over its diagonal has its eigenvalues between these (Wathen, 1987). */
const [LOWEST, HIGHEST] = [0.39, 2.06];
/** They invert it within 2%. */
const STEPS = 5;

/** Chebyshev's iteration: unlike a factorisation, its cost is proportional to the unknowns. */
export function inverseMass({ rows, rowStarts, columns, values }: SparseMatrix): LinearMap {
  const diagonal = Float64Array.from({ length: rows }, (_, i) => values[columns.indexOf(i, rowStarts[i])]);
  const [centre, radius] = [(HIGHEST + LOWEST) / 2, (HIGHEST - LOWEST) / 2];
  return (b) => {
    const step = b.map((value, i) => value / (centre * diagonal[i >> 1]));
    const x = step.slice();
    for (let count = 1, ratio = radius / centre; count < STEPS; count++) {
      const next = 1 / ((2 * centre) / radius - ratio);
      for (let i = 0; i < rows; i++) {
        let re = b[2 * i];
        let im = b[2 * i + 1];
        for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
          re -= values[k] * x[2 * columns[k]];
          im -= values[k] * x[2 * columns[k] + 1];
        }
        const gain = (2 * next) / (radius * diagonal[i]);
        step[2 * i] = next * ratio * step[2 * i] + gain * re;
        step[2 * i + 1] = next * ratio * step[2 * i + 1] + gain * im;
      }
      for (let i = 0; i < x.length; i++) x[i] += step[i];
      ratio = next;
    }
    return x;
  };
}
