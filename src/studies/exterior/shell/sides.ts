// The fluid on a shell's faces. On each side A·p + D·q = incident terms, where q = ρω²·w is the pressure's normal slope.
import { assemble } from "../../../bem/assemble";
import { tested } from "../../../bem/space";
import { abs, add, type Complex, multiply, ONE, scale, ZERO } from "../../../numerics/complex";
import { factorInPlace } from "../../../numerics/dense-lu";
import { denseMap, type LinearMap } from "../../../numerics/gmres";
import { addToEntry, type Matrix } from "../../../numerics/matrix";
import { addScaled } from "../../../numerics/real-matrix";
import type { SparseMatrix } from "../../../numerics/sparse";
import type { Work } from "../../../numerics/work";
import { projected } from "../galerkin/elementwise";
import { incidentOf, mirrorOf } from "../incident";
import type { ExteriorSource } from "../schema";
import { isFilled, lengthOf } from "./plan";
import { apply, scaled } from "./vectors";
import type { Wetted } from "./wetted";

/** Each list has the outside, or a sheet's jump, and then the inside of a filled shell. */
export interface Sides {
  /** The pressure on the shell held still. */
  blocked: Float64Array[];
  /** The pressure that each column of slopes makes. */
  react(slopes: Matrix): Float64Array[];
}

/**
 * Burton and Miller's coupling. A quarter of the usual −i/k also leaves the equation inside uniquely solvable, and it
 * fades below the first irregular frequency, where its errors would pass for damping.
 */
function couplingAt(k: Complex, length: number): Complex {
  const rise = ((abs(k) * length) / (2 * Math.PI)) ** 4;
  return [0, (-0.25 * k[0] * rise) / (abs(k) ** 2 * (1 + rise))];
}

/** mass − a. */
function complement(a: Matrix, { rows, rowStarts, columns, values }: SparseMatrix): Matrix {
  const result = { ...a, data: scaled(a.data, [-1, 0]) };
  for (let i = 0; i < rows; i++) {
    for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) addToEntry(result, i, columns[at], [values[at], 0]);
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
export function* sidesOf(wetted: Wetted, k: Complex): Work<Sides> {
  const { study, space, mass, outer, inner } = wetted;
  const mirror = mirrorOf(study);
  const drive = (sources: ExteriorSource[], ofValue: Complex, ofSlope: Complex): Matrix => {
    const wave = incidentOf({ ...study, sources }, k);
    const data = projected(space, (point, normal) => {
      const { value, slope } = wave(point, normal);
      return add(multiply(ofValue, value), multiply(ofSlope, slope));
    });
    return tested(space, data);
  };
  const byMass = (factor: Complex, slopes: Matrix): Matrix => eachColumn((q) => scaled(apply(mass, q), factor), slopes);

  if (wetted.isSheet) {
    const solve = yield* factorInPlace((yield* assemble(space, { k, hyper: ONE, mirror })).matrix);
    return { blocked: [solve(drive(outer, ZERO, ONE)).data], react: (slopes) => [solve(byMass([-1, 0], slopes)).data] };
  }
  const alpha = couplingAt(k, lengthOf(study));
  const { matrix } = yield* assemble(space, { k, identity: [0.5, 0], double: [-1, 0], hyper: alpha, mirror });
  const weight = new Float64Array(2 * space.elements).map((_, i) => (i % 2) - 1);
  const flux = { identity: scale(alpha, 0.5), single: ONE, adjoint: alpha };
  const push = denseMap((yield* assemble(space, { k, flux, weight, mirror })).matrix);
  // Calderón's identities give the equation inside from the same two matrices.
  const inside = isFilled(study) ? yield* factorInPlace(complement(matrix, mass)) : undefined;
  const outside = yield* factorInPlace(matrix);
  return {
    blocked: [outside(drive(outer, ONE, alpha)).data, ...(inside ? [inside(drive(inner, ONE, alpha)).data] : [])],
    react(slopes) {
      const pushed = eachColumn(push, slopes);
      if (!inside) return [outside(pushed).data];
      const pulled = byMass(scale(alpha, -1), slopes);
      addScaled(pulled.data, -1, pushed.data);
      return [outside(pushed).data, inside(pulled).data];
    },
  };
}

/** What pushes the shell against its normal. */
export const jumpOf = ([outside, inside]: readonly Float64Array[]): Float64Array =>
  inside ? outside.map((value, i) => value - inside[i]) : outside;
