// Quadrature points of finite elements, in the meridian plane (where z is 0) or in space.
import type { Point3 } from "../../../geometry/surface/surface";
import { add, type Complex, scale, ZERO } from "../../../numerics/complex";
import { product } from "../../../numerics/dense";
import { type Matrix, transpose, zeros } from "../../../numerics/matrix";

export interface WallPoint {
  position: Point3;
  /** Into the fluid. */
  normal: Point3;
  area: number;
  density: number;
  /** The part of the mean flow that lies along the wall. */
  velocity: Point3;
  /** Each shape function, and `velocity`·∇ of it. */
  value: readonly number[];
  along: readonly number[];
}

export interface WallFacet {
  dofs: Int32Array;
  face: string;
  /** The index in `wallsOf`, or −1. */
  patch: number;
  points: WallPoint[];
}

/** A cell where the fluid differs from the stream. Shape functions are stored node after node. */
export interface ZoneCell {
  dofs: Int32Array;
  weights: Float64Array;
  position: readonly Float64Array[];
  value: Float64Array;
  /** Along x, y and, in space, z; and likewise the mean flow. */
  slopes: readonly Float64Array[];
  velocity: readonly Float64Array[];
  density: Float64Array;
  soundSpeed: Float64Array;
}

export const dofsOf = (facets: readonly { dofs: Int32Array }[]): Int32Array =>
  Int32Array.from(new Set(facets.flatMap(({ dofs }) => [...dofs])));

export const sumAt = (shapes: readonly number[], dofs: Int32Array, field: Float64Array): Complex =>
  shapes.reduce((sum, shape, i) => add(sum, scale([field[2 * dofs[i]], field[2 * dofs[i] + 1]], shape)), ZERO);

/** ∫ shape · wave, with a row for each of `dofs` and a column for each wave. Points are numbered through all facets. */
export function momentsOf(
  facets: readonly WallFacet[],
  dofs: Int32Array,
  count: number,
  wavesAt: (point: WallPoint, index: number) => readonly Complex[],
): Matrix {
  const rowOf = new Map([...dofs].map((dof, row) => [dof, row]));
  const moments = zeros(dofs.length, count);
  const { data } = moments;
  let index = 0;
  for (const facet of facets) {
    const rows = Array.from(facet.dofs, (dof) => rowOf.get(dof) ?? 0);
    for (const point of facet.points) {
      wavesAt(point, index++).forEach(([re, im], column) => {
        for (let node = 0; node < rows.length; node++) {
          const at = 2 * (rows[node] + column * dofs.length);
          data[at] += point.area * point.value[node] * re;
          data[at + 1] += point.area * point.value[node] * im;
        }
      });
    }
  }
  return moments;
}

/** Adds tests · diag(factors) · trialsᵀ to the values of a sparse matrix, at the places of their unknowns. */
export function addWaves(
  values: Float64Array,
  places: readonly number[],
  [tests, trials]: readonly Matrix[],
  factors: readonly Complex[],
): void {
  const weighted = transpose(tests);
  for (let at = 0; at < weighted.data.length; at += 2) {
    const [[a, b], re, im] = [factors[(at / 2) % factors.length], weighted.data[at], weighted.data[at + 1]];
    weighted.data[at] = a * re - b * im;
    weighted.data[at + 1] = a * im + b * re;
  }
  // The transpose, by columns, is the block by rows.
  const { data } = product(trials, weighted);
  for (let at = 0; at < places.length; at++) {
    values[2 * places[at]] += data[2 * at];
    values[2 * places[at] + 1] += data[2 * at + 1];
  }
}

/** trialsᵀ · field */
export function amplitudesOf(trials: Matrix, dofs: Int32Array, field: Float64Array): Complex[] {
  return Array.from({ length: trials.cols }, (_, column): Complex => {
    let [re, im] = [0, 0];
    for (let i = 0, at = 2 * column * dofs.length; i < dofs.length; i++, at += 2) {
      re += trials.data[at] * field[2 * dofs[i]] - trials.data[at + 1] * field[2 * dofs[i] + 1];
      im += trials.data[at] * field[2 * dofs[i] + 1] + trials.data[at + 1] * field[2 * dofs[i]];
    }
    return [re, im];
  });
}

export function addAt(list: Float64Array, index: number, value: Complex): void {
  list[2 * index] += value[0];
  list[2 * index + 1] += value[1];
}

export const complexAt = (list: ArrayLike<number>, index: number): Complex => [list[2 * index], list[2 * index + 1]];

/** Values on a pattern, of the operator fixed − ω²·mass − iω·convection. */
export interface Polynomial {
  fixed: Float64Array;
  mass: Float64Array;
  convection?: Float64Array;
}

export function writePolynomial(values: Float64Array, { fixed, mass, convection }: Polynomial, [a, b]: Complex): void {
  for (let at = 0; at < fixed.length; at++) {
    const carried = convection ? convection[at] : 0;
    values[2 * at] = fixed[at] - (a * a - b * b) * mass[at] + b * carried;
    values[2 * at + 1] = -2 * a * b * mass[at] - a * carried;
  }
}
