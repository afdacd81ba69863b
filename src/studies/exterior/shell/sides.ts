// The fluid on a shell's faces. On each side A·p + D·q = incident terms, where q = ρω²·w is the pressure's normal slope.
import { assemble } from "../../../bem/assemble";
import { tested } from "../../../bem/space";
import { abs, add, type Complex, multiply, ONE, scale } from "../../../numerics/complex";
import { factorInPlace } from "../../../numerics/dense-lu";
import { denseMap, type LinearMap } from "../../../numerics/gmres";
import { addToEntry, type Matrix } from "../../../numerics/matrix";
import type { SparseMatrix } from "../../../numerics/sparse";
import type { Work } from "../../../numerics/work";
import { projected } from "../galerkin/elementwise";
import { incidentOf, mirrorOf } from "../incident";
import type { ExteriorSource } from "../schema";
import { isFilled, lengthOf } from "./plan";
import { apply, asColumn, scaled } from "./vectors";
import type { Wetted } from "./wetted";

export interface Side {
  /** 1 if its pressure pushes against the normal, and −1 if along it. */
  sign: 1 | -1;
  /** The pressure on the shell held still. */
  blocked: Float64Array;
  /** A⁻¹·D·q for each column q: minus the pressure that it makes. */
  react(slopes: Matrix): Matrix;
}

/**
 * Burton and Miller's coupling. A quarter of the usual −i/k also leaves the equation inside uniquely solvable, and it
 * fades below the first irregular frequency, where its errors would pass for damping.
 */
function couplingAt(k: Complex, length: number): Complex {
  const rise = ((abs(k) * length) / (2 * Math.PI)) ** 4;
  return [0, (-0.25 * k[0] * rise) / (abs(k) ** 2 * (1 + rise))];
}

/** factor·mass − a. */
function complement(a: Matrix, factor: Complex, { rows, rowStarts, columns, values }: SparseMatrix): Matrix {
  const result = { ...a, data: a.data.map((value) => -value) };
  for (let i = 0; i < rows; i++) {
    for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++)
      addToEntry(result, i, columns[at], scale(factor, values[at]));
  }
  return result;
}

function eachColumn(map: LinearMap, { rows, cols, data }: Matrix): Matrix {
  const result = new Float64Array(data.length);
  for (let at = 0; at < data.length; at += 2 * rows) result.set(map(data.subarray(at, at + 2 * rows)), at);
  return { rows, cols, data: result };
}

/**
 * A sheet has one side, whose unknown is the jump in pressure. A filled shell has two rather than one jump, since what
 * passes a steel wall in air is far less than the error of the field that falls on it.
 */
export function* sidesOf(wetted: Wetted, k: Complex): Work<Side[]> {
  const { study, space, mass } = wetted;
  const mirror = mirrorOf(study);
  const byMass: LinearMap = (q) => apply(mass, q);
  function* side(sign: 1 | -1, a: Matrix, d: LinearMap, sources: ExteriorSource[], mix: Complex[]): Work<Side> {
    const wave = incidentOf({ ...study, sources }, k);
    const data = projected(space, (point, normal) => {
      const { value, slope } = wave(point, normal);
      return add(multiply(mix[0], value), multiply(mix[1], slope));
    });
    const solve = yield* factorInPlace(a);
    return { sign, blocked: solve(tested(space, data)).data, react: (slopes) => solve(eachColumn(d, slopes)) };
  }

  if (wetted.isSheet) {
    const { matrix } = yield* assemble(space, { k, hyper: ONE, mirror });
    return [yield* side(1, matrix, byMass, wetted.outer, [[0, 0], ONE])];
  }
  const alpha = couplingAt(k, lengthOf(study));
  const { matrix } = yield* assemble(space, { k, identity: [0.5, 0], double: [-1, 0], hyper: alpha, mirror });
  const weight = new Float64Array(2 * space.elements).map((_, i) => 1 - (i % 2));
  const flux = { identity: scale(alpha, 0.5), single: ONE, adjoint: alpha };
  const outwards = denseMap((yield* assemble(space, { k, flux, weight, mirror })).matrix);
  // Calderón's identities give the equation inside from the same two matrices.
  const within = isFilled(study) ? complement(matrix, ONE, mass) : undefined;
  const inwards: LinearMap = (q) => {
    const out = outwards(q);
    return scaled(byMass(q), alpha).map((value, i) => value - out[i]);
  };
  const outside = yield* side(1, matrix, outwards, wetted.outer, [ONE, alpha]);
  return within ? [outside, yield* side(-1, within, inwards, wetted.inner, [ONE, alpha])] : [outside];
}

/** The pressure jump across the shell that a slope makes. */
export function jumpOf(sides: readonly Side[], slope: Float64Array): Float64Array {
  const jump = new Float64Array(slope.length);
  for (const { sign, react } of sides) react(asColumn(slope)).data.forEach((value, i) => (jump[i] -= sign * value));
  return jump;
}
