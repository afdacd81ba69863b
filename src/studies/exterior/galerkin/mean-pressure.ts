// In a hard enclosure far smaller than the wave, ½ − K leaves only about (ka)² of a constant, which quadrature swamps.
// Green's identity with u = sin(kr)/(kr), ∮ (uq − p ∂u/∂n) dS = Σ A·u(source), gives the constant with no such loss.
import type { ElementData } from "../../../bem/contract";
import { frameAt } from "../../../bem/shapes";
import type { Point3 } from "../../../geometry/surface/surface";
import { dot, minus } from "../../../geometry/surface/vector";
import { abs, add, type Complex, divide, multiply, ONE, scale, subtract, ZERO } from "../../../numerics/complex";
import { extentOf } from "../extent";
import { integrals, RULE, total, valueAt } from "./elementwise";
import { heardSources, type Meshed } from "./solution";

/** Under this ka, and this mean of |q/p| times a, the pressure is nearly the same everywhere. */
const SMALL = 0.1;

/** Each piece of the surface that faces inwards holds a fluid with a constant of its own. The others are obstacles. */
function isOneRoom({ space }: Meshed): boolean {
  const parents = Int32Array.from({ length: space.size }, (_, dof) => dof);
  const rootOf = (dof: number): number => {
    while (parents[dof] !== dof) dof = parents[dof] = parents[parents[dof]];
    return dof;
  };
  space.dofs.forEach((dof, at) => (parents[rootOf(dof)] = rootOf(space.dofs[at - (at % 6)])));
  const volumes = new Float64Array(space.size);
  integrals(space, (...place) => {
    const { point, normal } = frameAt(space, ...place);
    return dot(point, normal) / 3;
  }).forEach((volume, element) => (volumes[rootOf(space.dofs[6 * element])] += volume));
  return volumes.filter((volume) => volume < 0).length === 1;
}

/** What `p` lacks everywhere, where q = weight·p + flux. Undefined unless the study is of such an enclosure. */
export function missingMean(
  meshed: Meshed,
  k: Complex,
  p: ElementData,
  weightAt: (element: number) => Complex,
  flux?: ElementData,
): Complex | undefined {
  const { study, space } = meshed;
  const { centre, radius } = extentOf(study);
  if (study.side !== "inside" || abs(k) * radius > SMALL || !isOneRoom(meshed)) return undefined;
  if (total(integrals(space, (element) => abs(weightAt(element)))) > SMALL * 4 * Math.PI * radius) return undefined;
  const squared = multiply(k, k);
  const waveAt = (point: Point3, normal: Point3): { value: Complex; slope: Complex } => {
    const way = minus(point, centre);
    const z = scale(squared, dot(way, way));
    return {
      value: subtract(ONE, multiply(scale(z, 1 / 6), subtract(ONE, scale(z, 1 / 20)))),
      slope: multiply(scale(squared, -dot(way, normal) / 3), subtract(ONE, scale(z, 1 / 10))),
    };
  };
  let [lack, perPascal] = [ZERO, ZERO];
  for (const source of heardSources(meshed) ?? []) {
    if (source.type !== "point") continue;
    lack = add(lack, multiply(source.amplitude ?? ONE, waveAt(source.position, [0, 0, 0]).value));
  }
  for (let element = 0; element < space.elements; element++) {
    for (const [xi, eta, weight] of RULE) {
      const { point, normal, jacobian } = frameAt(space, element, xi, eta);
      const { value, slope } = waveAt(point, normal);
      const factor = scale(subtract(multiply(value, weightAt(element)), slope), weight * jacobian);
      const driven = flux ? scale(multiply(value, valueAt(flux, element, xi, eta)), weight * jacobian) : ZERO;
      lack = subtract(lack, add(multiply(factor, valueAt(p, element, xi, eta)), driven));
      perPascal = add(perPascal, factor);
    }
  }
  return divide(lack, perPascal);
}
