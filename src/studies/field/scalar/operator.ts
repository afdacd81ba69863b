// Both operators in one form: ∫ a [∇t·∇φ − (Dt)* Dφ / c²] = −∫ σ t Q, with the pressure p = −σ Dφ.
// Goldstein's has a = σ = ρ. Pierce's has a = 1/ρ and σ = 1, and φ is minus his momentum potential.
import { gradients, integrateOn, product, type Term } from "../../../fem/integrate";
import { directed } from "../../../fem/patch";
import type { Domain } from "../../../fem/space";
import type { SparseMatrix } from "../../../numerics/sparse";
import type { Setting } from "../model";

export interface Operator {
  /** a */
  weight(density: number): number;
  /** σ */
  inertia(density: number): number;
  /** The power of the density in σ/ρ, which a wall's test function carries. */
  wallPower: 0 | -1;
}

export const OPERATORS = {
  goldstein: { weight: (density) => density, inertia: (density) => density, wallPower: 0 },
  pierce: { weight: (density) => 1 / density, inertia: () => 1, wallPower: -1 },
} as const satisfies Record<string, Operator>;

export type ScalarEquations = keyof typeof OPERATORS;

export type Medium = Pick<Setting, "flow" | "azimuthalOrder" | "measure">;

export interface Volume {
  bytes: number;
  /** On the pattern: the operator is fixed − ω²·mass − iω·convection, but for what swirl adds. */
  parts: { fixed: Float64Array; mass: Float64Array; convection?: Float64Array };
  /** The complex values on the pattern. */
  at(omega: number): Float64Array;
}

/** Takes the transpose away, in place. The pattern is symmetric. */
function antisymmetrise({ rowStarts, columns }: SparseMatrix, values: Float64Array): void {
  const next = rowStarts.slice();
  for (let k = 0; k < columns.length; k++) {
    const mirror = next[columns[k]]++;
    if (mirror < k) continue;
    values[k] -= values[mirror];
    values[mirror] = -values[k];
  }
}

/** The operator in the gas. It is Hermitian, and quadratic in the frequency. */
export function volumeOf(operator: Operator, setting: Medium, pattern: SparseMatrix, gas: Domain): Volume {
  const { flow, azimuthalOrder: m } = setting;
  const turns = flow.swirl !== undefined && m !== 0;
  let forms: Term[][] = [];
  let arrays: Float64Array[] = [];
  const forEach: Domain["forEach"] = (visit) =>
    gas.forEach((patch) => {
      const { u, v, rotation, density, soundSpeed } = flow.at(patch);
      if (arrays.length === 0) arrays = Array.from({ length: 6 }, () => new Float64Array(u.length));
      const [weight, compliance, axial, round, carried, turned] = arrays;
      // A flow along x needs no derivative of its own, which saves a term.
      const isParallel = v.every((speed) => speed === 0);
      for (let q = 0; q < u.length; q++) {
        weight[q] = operator.weight(density[q]) * setting.measure(patch.y[q]);
        compliance[q] = weight[q] / soundSpeed[q] ** 2;
        axial[q] = isParallel ? weight[q] - compliance[q] * u[q] ** 2 : -compliance[q];
        if (m !== 0) round[q] = m * m * (weight[q] / patch.y[q] ** 2 - compliance[q] * rotation[q] ** 2);
        carried[q] = isParallel ? compliance[q] * u[q] : compliance[q];
        turned[q] = m * rotation[q];
      }
      const along = isParallel ? "dx" : "dn";
      const slopes: Term[] = isParallel ? [["dy", "dy", weight]] : gradients(weight);
      forms = [[...slopes, [along, along, axial], ...(m === 0 ? [] : product(round))], product(compliance)];
      if (!flow.isAtRest) forms.push([[along, "value", carried]]);
      if (turns) {
        const [still, moving] = [compliance, carried].map((values) => values.map((value, q) => value * turned[q]));
        forms.push(product(still), [[along, "value", moving]]);
      }
      visit(isParallel ? patch : directed(patch, u, v));
    });
  const matrices = integrateOn(pattern, { size: gas.size, forEach }, () => forms).map(({ values }) => values);
  for (const odd of [2, 4]) if (odd < matrices.length) antisymmetrise(pattern, matrices[odd]);
  const [fixed, mass, convection, turnedMass, turnedConvection] = matrices;

  return {
    bytes: matrices.length * fixed.byteLength,
    parts: { fixed, mass, convection },
    at: (omega) => {
      const sum = new Float64Array(2 * fixed.length);
      for (let k = 0; k < fixed.length; k++) sum[2 * k] = fixed[k] - omega * omega * mass[k];
      if (matrices.length > 2) for (let k = 0; k < fixed.length; k++) sum[2 * k + 1] = -omega * convection[k];
      if (matrices.length > 3) {
        for (let k = 0; k < fixed.length; k++) {
          sum[2 * k] += 2 * omega * turnedMass[k];
          sum[2 * k + 1] += turnedConvection[k];
        }
      }
      return sum;
    },
  };
}
