import { abs, type Complex } from "../../numerics/complex";
import type { Work } from "../../numerics/work";
import { type CurvedElements, NORMAL, VALUES, WEIGHT } from "./rules";

/** Row-major, a row for each node. Single precision is finer than the quadrature, and halves the memory. */
export interface Operators {
  /** S₀ and K₀′, at k = 0: real. */
  staticSingle: Float32Array;
  staticAdjoint: Float32Array;
  /** S, K, K′ and N − N₀: complex. */
  single: Float32Array;
  double: Float32Array;
  adjoint: Float32Array;
  hyper: Float32Array;
}

const PARTS = 10;
export const BYTES_PER_ENTRY = 4 * PARTS;

/** Adds the ten real parts of the six kernels, times each basis function, to `sums`. */
function integrate(
  rule: Float64Array,
  count: number,
  node: Float64Array,
  kRe: number,
  kIm: number,
  sums: Float64Array,
): void {
  const stride = VALUES + count;
  for (let at = 0; at < rule.length; at += stride) {
    const dx = node[0] - rule[at];
    const dy = node[1] - rule[at + 1];
    const dz = node[2] - rule[at + 2];
    const r = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const inverse = 1 / r;
    const nx = rule[at + NORMAL];
    const ny = rule[at + NORMAL + 1];
    const nz = rule[at + NORMAL + 2];
    const a = (dx * node[NORMAL] + dy * node[NORMAL + 1] + dz * node[NORMAL + 2]) * inverse;
    const b = (dx * nx + dy * ny + dz * nz) * inverse;
    const normals = nx * node[NORMAL] + ny * node[NORMAL + 1] + nz * node[NORMAL + 2];
    // z = −ikr, e = exp(z), d = e·(z − 1), f = e·(z² − 3z + 3) − 3.
    const zRe = kIm * r;
    const zIm = -kRe * r;
    const decay = kIm === 0 ? 1 : Math.exp(zRe);
    const eRe = decay * Math.cos(zIm);
    const eIm = decay * Math.sin(zIm);
    const dRe = eRe * (zRe - 1) - eIm * zIm;
    const dIm = eRe * zIm + eIm * (zRe - 1);
    const squareRe = zRe * zRe - zIm * zIm;
    const squareIm = 2 * zRe * zIm;
    // d + 1 and f cancel to z², but the rounding that is left, over r³, integrates to far less than the rule's error.
    const fRe = eRe * squareRe - eIm * squareIm - 3 * (dRe + 1);
    const fIm = eRe * squareIm + eIm * squareRe - 3 * dIm;
    const first = (rule[at + WEIGHT] * inverse) / (4 * Math.PI);
    const second = first * inverse;
    const hyperRe = -((dRe + 1) * normals + fRe * a * b) * second * inverse;
    const hyperIm = -(dIm * normals + fIm * a * b) * second * inverse;
    for (let j = 0, to = 0; j < count; j++, to += PARTS) {
      const value = rule[at + VALUES + j];
      const single = first * value;
      const adjoint = a * second * value;
      const double = -b * second * value;
      sums[to] += single;
      sums[to + 1] -= adjoint;
      sums[to + 2] += single * eRe;
      sums[to + 3] += single * eIm;
      sums[to + 4] += double * dRe;
      sums[to + 5] += double * dIm;
      sums[to + 6] += adjoint * dRe;
      sums[to + 7] += adjoint * dIm;
      sums[to + 8] += value * hyperRe;
      sums[to + 9] += value * hyperIm;
    }
  }
}

export function* operatorsOf(elements: CurvedElements, k: Complex): Work<Operators> {
  const { size, count, stride, nodes } = elements;
  const [staticSingle, staticAdjoint, single, double, adjoint, hyper] = [1, 1, 2, 2, 2, 2].map(
    (parts) => new Float32Array(parts * size * size),
  );
  const sums = new Float64Array(PARTS * count);
  const node = new Float64Array(stride);
  const wavenumber = abs(k);
  const visit = (rule: Float64Array): void => integrate(rule, count, node, k[0], k[1], sums);
  const fillRow = (row: number): void => {
    node.set(nodes.subarray(row * stride, (row + 1) * stride));
    for (let cell = 0, to = row * size; cell < size / count; cell++) {
      sums.fill(0);
      if (cell === Math.floor(row / count)) visit(elements.ownRule(row, wavenumber));
      else elements.rulesFrom(cell, node[0], node[1], node[2], wavenumber, visit);
      for (let from = 0; from < sums.length; from += PARTS, to++) {
        staticSingle[to] = sums[from];
        staticAdjoint[to] = sums[from + 1];
        for (let part = 0; part < 2; part++) {
          single[2 * to + part] = sums[from + 2 + part];
          double[2 * to + part] = sums[from + 4 + part];
          adjoint[2 * to + part] = sums[from + 6 + part];
          hyper[2 * to + part] = sums[from + 8 + part];
        }
      }
    }
  };
  for (let row = 0; row < size; row++) {
    if (row % 64 === 0) yield { label: "Assembling", fraction: row / size };
    fillRow(row);
  }
  return { staticSingle, staticAdjoint, single, double, adjoint, hyper };
}

/** One of the operators, real or complex, times a complex list. */
export function apply(operator: Float32Array, x: Float64Array): Float64Array {
  const y = new Float64Array(x.length);
  const isReal = 4 * operator.length === x.length ** 2;
  for (let i = 0, at = 0; i < x.length; i += 2) {
    let re = 0;
    let im = 0;
    if (isReal) {
      for (let j = 0; j < x.length; j += 2, at++) {
        re += operator[at] * x[j];
        im += operator[at] * x[j + 1];
      }
    } else {
      for (let j = 0; j < x.length; j += 2, at += 2) {
        re += operator[at] * x[j] - operator[at + 1] * x[j + 1];
        im += operator[at] * x[j + 1] + operator[at + 1] * x[j];
      }
    }
    y[i] = re;
    y[i + 1] = im;
  }
  return y;
}
