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

export const negated = (values: Float64Array): Float64Array => values.map((value) => -value);

/** t′φ − tφ′, where a prime is the given derivative. */
export const skew = (derivative: "dn" | "dx", weight: Float64Array): Term[] => [
  [derivative, "value", weight],
  ["value", derivative, negated(weight)],
];

export interface Volume {
  bytes: number;
  /** The complex values on the pattern. */
  at(omega: number): Float64Array;
}

/** The operator in the gas. It is Hermitian, and quadratic in the frequency. */
export function volumeOf(operator: Operator, setting: Setting, pattern: SparseMatrix, gas: Domain): Volume {
  const { flow, azimuthalOrder: m } = setting;
  const turns = flow.swirl !== undefined && m !== 0;
  let forms: Term[][] = [];
  const forEach: Domain["forEach"] = (visit) =>
    gas.forEach((patch) => {
      const { u, v, rotation, density, soundSpeed } = flow.at(patch);
      const weight = patch.y.map((y, q) => operator.weight(density[q]) * setting.measure(y));
      const compliance = weight.map((value, q) => value / soundSpeed[q] ** 2);
      const fixed = gradients(weight);
      if (m !== 0) {
        fixed.push(...product(patch.y.map((y, q) => m * m * (weight[q] / (y * y) - compliance[q] * rotation[q] ** 2))));
      }
      forms = [fixed, product(compliance)];
      if (flow.isAtRest) return visit(patch);
      fixed.push(["dn", "dn", negated(compliance)]);
      forms.push(skew("dn", compliance));
      if (turns) {
        const turning = compliance.map((value, q) => value * m * rotation[q]);
        forms.push(product(turning), skew("dn", turning));
      }
      visit(directed(patch, u, v));
    });
  const matrices = integrateOn(pattern, { size: gas.size, forEach }, () => forms).map(({ values }) => values);
  const [fixed, mass, convection, turnedMass, turnedConvection] = matrices;

  return {
    bytes: matrices.length * fixed.byteLength,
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
