// Kleefeld and Lin (2012): p = S·s − iη·K·S₀²·s, whose normal derivative is of the second kind in s.
import { abs, type Complex } from "../../numerics/complex";
import { gmres } from "../../numerics/gmres";
import type { Work } from "../../numerics/work";
import type { Potential } from "./field";
import { apply, operatorsOf } from "./operators";
import type { CurvedElements } from "./rules";

export interface Collocated {
  potential: Potential;
  /** Its limit from the fluid, at the nodes. */
  pressure: Float64Array;
  isConverged: boolean;
}

/** −iη·x */
const coupled = (x: Float64Array, eta: number): Float64Array => x.map((_, i) => eta * (i % 2 ? -x[i - 1] : x[i + 1]));

/**
 * The outgoing field with ∂p/∂n − weight·p = data, both given at the nodes. The operators' products are never formed:
 * GMRES needs a few dozen steps on any mesh.
 */
export function* collocate(
  elements: CurvedElements,
  k: Complex,
  data: Float64Array,
  weight?: Float64Array,
  eta = abs(k) / 2,
): Work<Collocated> {
  const operators = yield* operatorsOf(elements, k);
  const { staticSingle, staticAdjoint } = operators;
  const pressureOf = (single: Float64Array, double: Float64Array): Float64Array => {
    const layer = apply(operators.double, double);
    return apply(operators.single, single).map((value, i) => value + layer[i] + double[i] / 2);
  };
  const condition = (single: Float64Array): Float64Array => {
    const once = coupled(apply(staticSingle, single), eta);
    const double = apply(staticSingle, once);
    // N₀·S₀ = K₀′² − ¼ takes the place of the hypersingular integral.
    const [rest, calderon] = [apply(operators.hyper, double), apply(staticAdjoint, apply(staticAdjoint, once))];
    const slope = apply(operators.adjoint, single).map(
      (value, i) => value - single[i] / 2 + rest[i] + calderon[i] - once[i] / 4,
    );
    if (!weight) return slope;
    const p = pressureOf(single, double);
    for (let i = 0; i < p.length; i += 2) {
      slope[i] -= weight[i] * p[i] - weight[i + 1] * p[i + 1];
      slope[i + 1] -= weight[i] * p[i + 1] + weight[i + 1] * p[i];
    }
    return slope;
  };
  const { x: single, isConverged } = yield* gmres(condition, data, { tolerance: 1e-8, mostSteps: 600 });
  const double = apply(staticSingle, coupled(apply(staticSingle, single), eta));
  return { potential: { elements, k, single, double }, pressure: pressureOf(single, double), isConverged };
}
