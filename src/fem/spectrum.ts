import { innerProducts, pencilEigen, realProduct, symmetricEigen } from "../numerics/real-dense";
import { addScaled, column, dot, fromColumns, type RealMatrix } from "../numerics/real-matrix";
import { combine, type SparseMatrix, sparseProduct, toDense } from "../numerics/sparse";
import { factorPositive } from "../numerics/sparse-cholesky";

/** ∫∇p·∇q and ∫pq on a region. */
export interface Laplacian {
  stiffness: SparseMatrix;
  mass: SparseMatrix;
  /** Of the order of the lowest eigenvalues; it only keeps the arithmetic well scaled. */
  scale: number;
  /** Whether a uniform field is a mode. Its eigenvalue is then exactly zero, which low frequencies depend on. */
  floating: boolean;
}

/** Mass-orthonormal functions that make the stiffness diagonal: the rigid-wall modes, as far as they are resolved. */
export interface Spectrum {
  /** Squared transverse wavenumbers, ascending. */
  eigenvalues: Float64Array;
  /** Nodal values, a column for each function. */
  vectors: RealMatrix;
}

/** Solves the inverted pencil, which is accurate for the low modes however finely the mesh is graded. */
export function diagonalise(
  mass: RealMatrix,
  shifted: RealMatrix,
  { scale, floating }: Pick<Laplacian, "scale" | "floating">,
): Spectrum {
  const { values, vectors } = pencilEigen(mass, shifted);
  const kept = [...values.keys()].reverse().filter((j) => values[j] * scale > 1e-14);
  const eigenvalues = Float64Array.from(kept, (j) => Math.max(0, 1 / values[j] - scale));
  if (floating) eigenvalues[0] = 0;
  const columns = kept.map((j) => column(vectors, j).map((value) => value / Math.sqrt(values[j])));
  return { eigenvalues, vectors: fromColumns(vectors.rows, columns) };
}

/** Every mode of the discretisation. */
export function fullSpectrum(laplacian: Laplacian): Spectrum {
  const { stiffness, mass, scale } = laplacian;
  return diagonalise(toDense(mass), toDense(combine(stiffness, scale, mass)), laplacian);
}

/** A vector that keeps less than this of its length is taken to lie in the span already. */
const DEPENDENT = 1e-7;

/** A growing basis, orthonormal under a positive definite matrix. */
class OrthonormalBasis {
  readonly vectors: Float64Array[] = [];
  private readonly images: Float64Array[] = [];

  constructor(private readonly metric: SparseMatrix) {}

  /** Adds what is new in each column, and returns the vectors added. */
  extend(block: RealMatrix): RealMatrix {
    const first = this.vectors.length;
    for (let j = 0; j < block.cols; j++) this.add(column(block, j).slice());
    return fromColumns(block.rows, this.vectors.slice(first));
  }

  private add(vector: Float64Array): void {
    let removed = 0;
    for (let pass = 0; pass < 2; pass++) {
      this.vectors.forEach((known, i) => {
        const overlap = dot(this.images[i], vector);
        removed += overlap * overlap;
        addScaled(vector, -overlap, known);
      });
    }
    const image = sparseProduct(this.metric, { rows: vector.length, cols: 1, values: vector }).values;
    const length = Math.sqrt(dot(image, vector));
    if (!(length > DEPENDENT * Math.sqrt(removed))) return;
    for (let i = 0; i < vector.length; i++) {
      vector[i] /= length;
      image[i] /= length;
    }
    this.vectors.push(vector);
    this.images.push(image);
  }
}

export interface Excitation {
  /** A column for each way in which the region is driven, the smoothest first. */
  loads: RealMatrix;
  /** Ascending squared wavenumbers beyond the Laplacian's scale, at which the static response to each load is wanted. */
  shifts: readonly number[];
  /** Every mode with an eigenvalue up to this is wanted. */
  reach: number;
  /** The relative residual at which a mode has converged. Its eigenvalue's error goes as the square. */
  tolerance: number;
}

/** Loads that start the iteration. The rougher ones hold next to nothing of the low modes. */
const ITERATED_LOADS = 3;
/** Convergence is checked whenever the basis has grown by this factor. */
const GROWTH = 1.2;

/** Whether the modes within reach, and the next one, owe almost nothing to the basis's last `newest` vectors. */
function hasConverged(projectedMass: RealMatrix, newest: number, least: number, tolerance: number): boolean {
  const { values, vectors } = symmetricEigen(projectedMass);
  for (let j = values.length - 1; j >= 0; j--) {
    const tail = column(vectors, j).subarray(values.length - newest);
    if (dot(tail, tail) > tolerance ** 2) return false;
    if (values[j] < least) return true;
  }
  return false;
}

/** The Ritz modes of a rational Krylov space: the low modes, and the near fields of the loads. */
export function drivenSpectrum(laplacian: Laplacian, { loads, shifts, reach, tolerance }: Excitation): Spectrum {
  const { stiffness, mass, scale, floating } = laplacian;
  const { rows } = loads;
  const metric = combine(stiffness, scale, mass);
  const basis = new OrthonormalBasis(metric);
  const project = (form: SparseMatrix): RealMatrix => {
    const span = fromColumns(rows, basis.vectors);
    return innerProducts(span, sparseProduct(form, span));
  };
  if (floating) basis.extend({ rows, cols: 1, values: new Float64Array(rows).fill(1) });

  const respond = factorPositive(metric);
  // An irregular start reaches the modes that the loads barely touch.
  const irregular = Float64Array.from({ length: rows }, (_, i) => Math.sin((i + 1) ** 2));
  const starts = Array.from({ length: Math.min(loads.cols, ITERATED_LOADS) }, (_, j) => column(loads, j));
  starts.push(sparseProduct(mass, respond(sparseProduct(mass, fromColumns(rows, [irregular])))).values);
  let block = basis.extend(respond(fromColumns(rows, starts)));
  for (let checked = 2 * starts.length; block.cols > 0;) {
    block = basis.extend(respond(sparseProduct(mass, block)));
    if (basis.vectors.length < GROWTH * checked) continue;
    checked = basis.vectors.length;
    if (hasConverged(project(mass), block.cols, 1 / (reach + scale), tolerance)) break;
  }
  basis.extend(respond(loads));
  for (const shift of shifts) basis.extend(factorPositive(combine(stiffness, shift, mass))(loads));

  const { eigenvalues, vectors } = diagonalise(project(mass), project(metric), laplacian);
  return { eigenvalues, vectors: realProduct(fromColumns(rows, basis.vectors), vectors) };
}

/** A response is left out if less than this share of its energy is new. */
const LEAST_NOVELTY = 1e-7;

/** By a Cholesky factorisation with pivoting: the first `forced` columns, and those that add to their span. */
function independentColumns(gram: RealMatrix, forced: number): number[] {
  const sizes = Float64Array.from({ length: gram.cols }, (_, j) => column(gram, j)[j]);
  const novelty = sizes.map((size) => (size > 0 ? 1 : 0));
  const factors: Float64Array[] = [];
  const chosen: number[] = [];
  for (;;) {
    const next = chosen.length < forced ? chosen.length : novelty.indexOf(Math.max(...novelty));
    if (!(novelty[next] > LEAST_NOVELTY)) return chosen;
    const factor = column(gram, next).slice();
    for (const known of factors) addScaled(factor, -known[next], known);
    const pivot = Math.sqrt(factor[next]);
    for (let j = 0; j < factor.length; j++) {
      factor[j] /= pivot;
      if (sizes[j] > 0) novelty[j] -= factor[j] ** 2 / sizes[j];
    }
    factors.push(factor);
    chosen.push(next);
  }
}

/** The Ritz modes of the span of `modes` and of the static responses to loads, which are listed under their shifts. */
export function enrichedSpectrum(
  laplacian: Laplacian,
  modes: readonly Float64Array[],
  loads: ReadonlyMap<number, readonly Float64Array[]>,
): Spectrum {
  const { stiffness, mass, scale } = laplacian;
  const { rows } = mass;
  const columns = [...modes];
  for (const [shift, group] of loads) {
    const responses = factorPositive(combine(stiffness, shift, mass))(fromColumns(rows, group));
    columns.push(...group.map((_, j) => column(responses, j)));
  }
  const all = fromColumns(rows, columns);
  const gram = innerProducts(all, sparseProduct(combine(stiffness, scale, mass), all));
  const chosen = independentColumns(gram, modes.length);
  const span = fromColumns(
    rows,
    chosen.map((j) => columns[j]),
  );
  const shifted = fromColumns(
    chosen.length,
    chosen.map((j) => Float64Array.from(chosen, (i) => gram.values[i + j * gram.rows])),
  );
  const { eigenvalues, vectors } = diagonalise(innerProducts(span, sparseProduct(mass, span)), shifted, laplacian);
  return { eigenvalues, vectors: realProduct(span, vectors) };
}
