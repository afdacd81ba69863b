import { innerProducts, type RealEigensystem, realProduct, symmetricEigen } from "../numerics/real-dense";
import { addScaled, column, dot, fromColumns, type RealMatrix, realZeros } from "../numerics/real-matrix";
import { combine, type SparseMatrix, sparseProduct } from "../numerics/sparse";
import { factorPositive } from "../numerics/sparse-cholesky";
import type { Laplacian, Spectrum } from "./spectrum";

/** A vector that keeps less than this of its length lies in the span already. */
const DEPENDENT = 1e-7;
/** The response is judged at the band's top with this loss factor, so that no resonance decides by itself. */
const PROBE_DAMPING = 0.05;
/** Convergence is checked whenever the basis has grown by this factor. */
const GROWTH = 1.15;

/** The columns of a matrix that grows. */
class Columns {
  count = 0;
  private values: Float64Array;

  constructor(private readonly rows: number) {
    this.values = new Float64Array(32 * rows);
  }

  push(vector: Float64Array): void {
    if ((this.count + 1) * this.rows > this.values.length) {
      const larger = new Float64Array(2 * this.values.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values.set(vector, this.rows * this.count++);
  }

  from(first: number): RealMatrix {
    const { rows, count } = this;
    return { rows, cols: count - first, values: this.values.subarray(first * rows, count * rows) };
  }
}

/** Appends what is new in each column, orthonormal under `metric`. `overlaps` are the columns' with the basis. */
function extend(basis: Columns, metric: SparseMatrix, block: RealMatrix, overlaps: RealMatrix): void {
  const known = basis.from(0);
  if (known.cols > 0) addScaled(block.values, -1, realProduct(known, overlaps).values);
  const images = sparseProduct(metric, block);
  if (known.cols > 0) addScaled(block.values, -1, realProduct(known, innerProducts(known, images)).values);
  const added: [vector: Float64Array, image: Float64Array][] = [];
  for (let j = 0; j < block.cols; j++) {
    const [vector, image] = [column(block, j), column(images, j)];
    let removed = dot(column(overlaps, j), column(overlaps, j));
    for (let pass = 0, again = true; pass < 2 && again; pass++) {
      for (const [other, otherImage] of added) {
        const overlap = dot(otherImage, vector);
        removed += overlap * overlap;
        addScaled(vector, -overlap, other);
        addScaled(image, -overlap, otherImage);
      }
      again = dot(image, vector) < 1e-4 * removed;
    }
    const length = Math.sqrt(dot(image, vector));
    if (!(length > DEPENDENT * Math.sqrt(removed))) continue;
    for (let i = 0; i < vector.length; i++) {
      vector[i] /= length;
      image[i] /= length;
    }
    added.push([vector, image]);
    basis.push(vector);
  }
}

/**
 * Whether the modes in the band, and the response to each load at its top, have residuals within the tolerance.
 * `leaks` holds each Ritz vector's residual, and `starts` the static response to each load in the Ritz vectors.
 */
function hasConverged(
  { values }: RealEigensystem,
  leaks: RealMatrix,
  starts: RealMatrix,
  top: number,
  tolerance: number,
): boolean {
  const sizeOf = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));
  if (values.some((value, j) => value * top > 1 && sizeOf(column(leaks, j)) > tolerance * value)) return false;
  const [re, im] = [0, 1].map((part) => {
    const gains = values.map((value) => {
      const [a, b] = [1 - top * value, PROBE_DAMPING * top * value];
      return (top * (part ? b : a)) / (a * a + b * b);
    });
    return realProduct(leaks, { ...starts, values: starts.values.map((value, at) => value * gains[at % starts.rows]) });
  });
  const isSmall = (j: number): boolean =>
    Math.hypot(sizeOf(column(re, j)), sizeOf(column(im, j))) <= tolerance * sizeOf(column(starts, j));
  return Array.from({ length: starts.cols }, (_, j) => j).every(isSmall);
}

/**
 * Ritz modes that give the response to the loads at every squared wavenumber up to `reach`, by block Lanczos. Unlike
 * `drivenSpectrum` it seeks no mode that the loads do not drive. The response's error goes as the tolerance squared.
 * If `reach` is a number of modes, only those lowest ones need converge, and the loads merely start the iteration.
 */
export function krylovSpectrum(
  laplacian: Laplacian,
  loads: RealMatrix,
  reach: number | { modes: number },
  tolerance: number,
): Spectrum {
  const { stiffness, mass, scale, floating } = laplacian;
  const { rows } = loads;
  const metric = combine(stiffness, scale, mass);
  const respond = factorPositive(metric);
  const basis = new Columns(rows);
  if (floating) extend(basis, metric, fromColumns(rows, [new Float64Array(rows).fill(1)]), realZeros(0, 1));
  // Column j holds the projected mass down to its diagonal, at least.
  const projected: Float64Array[] = floating ? [Float64Array.of(1 / scale)] : [];
  extend(basis, metric, respond(loads), floating ? innerProducts(basis.from(0), loads) : realZeros(0, loads.cols));
  const starts = innerProducts(basis.from(0), loads);

  for (let nextCheck = 4 * loads.cols + (typeof reach === "number" ? 0 : reach.modes); ;) {
    const first = projected.length;
    const drives = sparseProduct(mass, basis.from(first));
    const overlaps = innerProducts(basis.from(0), drives);
    for (let j = 0; j < overlaps.cols; j++) projected.push(column(overlaps, j));
    const size = basis.count;
    extend(basis, metric, respond(drives), overlaps);
    const isComplete = basis.count === size || size >= rows;
    if (size < nextCheck && !isComplete) continue;

    const matrix = realZeros(size, size);
    projected.forEach((values, j) => values.forEach((value, i) => i <= j && (matrix.values[i * size + j] = value)));
    const ritz = symmetricEigen(matrix);
    const rowsOf = (from: number, to: number): RealMatrix =>
      fromColumns(
        to - from,
        Array.from(ritz.values, (_, j) => column(ritz.vectors, j).subarray(from, to)),
      );
    const isDriven = typeof reach === "number";
    const top = isDriven ? reach + scale : (1 + 1e-9) / ritz.values[Math.max(0, size - reach.modes)];
    const isDone =
      isComplete ||
      hasConverged(
        ritz,
        realProduct(innerProducts(basis.from(size), drives), rowsOf(first, size)),
        isDriven ? innerProducts(rowsOf(0, starts.rows), starts) : realZeros(size, 0),
        top,
        tolerance,
      );
    const inBand = ritz.values.filter((value) => value * top > 1).length;
    nextCheck = Math.max(GROWTH * size, 2 * inBand + 2 * loads.cols);
    if (!isDone) continue;

    // Next to the others, the stiffest modes' mass is lost in rounding; any small one serves.
    const masses = ritz.values.map((value) => Math.max(value, 1e-14 / scale)).reverse();
    const eigenvalues = masses.map((value) => Math.max(0, 1 / value - scale));
    if (floating) eigenvalues[0] = 0;
    const mixes = Array.from(masses, (value, j) => column(ritz.vectors, size - 1 - j).map((v) => v / Math.sqrt(value)));
    const span = { rows, cols: size, values: basis.from(0).values.subarray(0, rows * size) };
    return { eigenvalues, vectors: realProduct(span, fromColumns(size, mixes)) };
  }
}
