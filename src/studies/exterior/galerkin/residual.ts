// Geng, Oden and Demkowicz (1995): twice the residual of the plain equation tends to the error.
import type { BoundarySpace, Layers } from "../../../bem/contract";
import { onSurface } from "../../../bem/field";
import { frameAt } from "../../../bem/shapes";
import { absSquared, add, type Complex, scale, subtract, ZERO } from "../../../numerics/complex";
import { defineTask, type Work } from "../../../numerics/work";
import type { Wave } from "../incident";
import { RULE, valueAt } from "./elementwise";

const PRINCIPAL = defineTask(
  "exterior-residual",
  ({ space, layers, places }: { space: BoundarySpace; layers: Layers; places: Float64Array }) =>
    onSurface(space, layers, places),
);

/** Places times elements in one job. */
const JOB = 1e6;
const MOST_JOBS = 64;

/**
 * ∫ |2r|² dS over each element, with r = p_inc − (½ − K)p − Sq. A `rough` one takes a quarter of the points, and other
 * ones on each element, so that only its sum is good.
 */
export function* residualsOf(space: BoundarySpace, layers: Layers, incident: Wave, rough: boolean): Work<Float64Array> {
  const stride = rough ? 4 : 1;
  const samples = Array.from({ length: space.elements }, (_, element) =>
    RULE.filter((_, index) => (index + element + (element >> 2)) % stride === 0).map((point) => [element, ...point]),
  ).flat();
  const length = Math.ceil(Math.max(JOB / space.elements, samples.length / MOST_JOBS));
  const jobs = Array.from({ length: Math.ceil(samples.length / length) }, (_, job) => ({
    space,
    layers,
    places: Float64Array.from(samples.slice(job * length, (job + 1) * length).flatMap((sample) => sample.slice(0, 3))),
  }));
  const values = yield* PRINCIPAL.all("Estimating the error", jobs);
  const errors = new Float64Array(space.elements);
  samples.forEach(([element, xi, eta, weight], index) => {
    const { point, normal, jacobian } = frameAt(space, element, xi, eta);
    const [own, at] = [values[Math.floor(index / length)], 2 * (index % length)];
    const made: Complex = add(incident(point, normal).value, [own[at], own[at + 1]]);
    const residual = subtract(scale(made, 2), layers.p ? valueAt(layers.p, element, xi, eta) : ZERO);
    errors[element] += stride * weight * jacobian * absSquared(residual);
  });
  return errors;
}
