// Real operators on complex columns, which are interleaved.
import type { Complex } from "../../../numerics/complex";
import type { RealMatrix } from "../../../numerics/real-matrix";
import { type SparseMatrix, sparseProduct } from "../../../numerics/sparse";

/** Applies a real map to the real and the imaginary part. */
export function byParts(map: (parts: RealMatrix) => RealMatrix, x: Float64Array): Float64Array {
  const rows = x.length / 2;
  const values = new Float64Array(x.length);
  for (let i = 0; i < rows; i++) {
    values[i] = x[2 * i];
    values[i + rows] = x[2 * i + 1];
  }
  const image = map({ rows, cols: 2, values });
  const result = new Float64Array(image.values.length);
  for (let i = 0; i < image.rows; i++) {
    result[2 * i] = image.values[i];
    result[2 * i + 1] = image.values[i + image.rows];
  }
  return result;
}

export const apply = (matrix: SparseMatrix, x: Float64Array): Float64Array =>
  byParts((parts) => sparseProduct(matrix, parts), x);

export function scaled(x: Float64Array, [re, im]: Complex): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i += 2) {
    result[i] = re * x[i] - im * x[i + 1];
    result[i + 1] = re * x[i + 1] + im * x[i];
  }
  return result;
}

/** Σ conj(x)·y. */
export function overlap(x: Float64Array, y: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < x.length; i += 2) {
    re += x[i] * y[i] + x[i + 1] * y[i + 1];
    im += x[i] * y[i + 1] - x[i + 1] * y[i];
  }
  return [re, im];
}

export const asColumn = (data: Float64Array): { rows: number; cols: 1; data: Float64Array } => ({
  rows: data.length / 2,
  cols: 1,
  data,
});
