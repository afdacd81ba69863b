import { abs, ZERO } from "../numerics/complex";
import { solveLinear } from "../numerics/dense";
import type { LinearMap } from "../numerics/gmres";
import { identity, type Matrix, select } from "../numerics/matrix";
import type { SparseMatrix } from "../numerics/sparse";
import { partitionOf, type Span } from "./compressed/clusters";
import { productWith } from "./compressed/stored";
import type { BoundarySpace, Combination } from "./contract";
import { loadMesh } from "./resident";
import { frameAt } from "./shapes";
import { massMatrix } from "./space";

/** The matrix's blocks between each cluster of unknowns and itself. */
export interface Diagonal {
  order: Int32Array;
  blocks: { span: Span; matrix: Matrix }[];
}

/** On quadratic triangles, the mass matrix over its diagonal has its eigenvalues between these (Wathen, 1987). */
const [LOWEST, HIGHEST] = [0.39, 2.06];
/** They invert it within 2%. */
const STEPS = 5;
/** Of W to the identity, on the smallest element. */
const MOST_STIFFNESS = 2;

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

export function diagonalOf(space: BoundarySpace, matrix: Matrix): Diagonal {
  const { order, near } = partitionOf(space);
  const blocks = near.map(({ leaf }) => {
    const own = order.subarray(leaf.first, leaf.end);
    return { span: leaf, matrix: select(matrix, own, own) };
  });
  return { order, blocks };
}

/**
 * The mass matrix suits an equation of the second kind. But W grows as elements shrink, and rules on a sheet, on a graded
 * mesh and in long waves; the inverses of the diagonal blocks then take as little as a tenth of the steps.
 */
export function preconditionerOf(space: BoundarySpace, combination: Combination, diagonal: () => Diagonal): LinearMap {
  const { k, mirror, hyper = ZERO, identity: own = ZERO } = combination;
  let least = Infinity;
  for (let element = 0; element < space.elements; element++) {
    least = Math.min(least, frameAt(space, element, 1 / 3, 1 / 3).jacobian);
  }
  if (abs(hyper) <= MOST_STIFFNESS * abs(own) * Math.sqrt(least)) return inverseMass(massMatrix(space));
  const { order, blocks } = diagonal();
  const inverses = blocks.map(({ span, matrix }) => ({
    rows: span,
    cols: span,
    values: new Float32Array(solveLinear(matrix, identity(matrix.rows)).data),
  }));
  return productWith(inverses, order, () => loadMesh(space, mirror, k));
}
