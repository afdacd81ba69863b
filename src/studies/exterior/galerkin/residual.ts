// Geng, Oden and Demkowicz (1995): twice the residual of the plain equation tends to the error.
import { onWholeSurface } from "../../../bem/compressed/whole-surface";
import type { BoundarySpace, Layers } from "../../../bem/contract";
import { onSurface } from "../../../bem/field";
import { frameAt } from "../../../bem/shapes";
import { dot, minus } from "../../../geometry/surface/vector";
import { abs, absSquared, add, type Complex, scale, subtract, ZERO } from "../../../numerics/complex";
import { defineTask, type Work } from "../../../numerics/work";
import { extentOf } from "../extent";
import type { Wave } from "../incident";
import { integrals, RULE, total, valueAt } from "./elementwise";
import type { Solved } from "./equations";
import type { Meshed } from "./solution";

const PRINCIPAL = defineTask(
  "exterior-residual",
  ({ space, layers, places }: { space: BoundarySpace; layers: Layers; places: Float64Array }) =>
    onSurface(space, layers, places),
);

const LABEL = "Estimating the error";
/** Places times elements in one job. */
const JOB = 1e6;
const MOST_JOBS = 64;
/** From this many elements on, distant ones are summed at low rank. */
const MANY = 1500;

/**
 * ∫ |2r|² dS over each element, with r = p_inc − (½ − K)p − Sq. A `rough` one takes a quarter of the points, and other
 * ones on each element, so that only its sum is good.
 */
export function* residualsOf(space: BoundarySpace, layers: Layers, incident: Wave, rough: boolean): Work<Float64Array> {
  const isLarge = space.elements >= (rough ? 4 : 1) * MANY;
  const stride = rough && !isLarge ? 4 : 1;
  const samples = Array.from({ length: space.elements }, (_, element) =>
    RULE.filter((_, index) => (index + element + (element >> 2)) % stride === 0).map((point) => [element, ...point]),
  ).flat();
  const length = isLarge ? samples.length : Math.ceil(Math.max(JOB / space.elements, samples.length / MOST_JOBS));
  const jobs = Array.from({ length: Math.ceil(samples.length / length) }, (_, job) => ({
    space,
    layers,
    places: Float64Array.from(samples.slice(job * length, (job + 1) * length).flatMap((sample) => sample.slice(0, 3))),
  }));
  const values = isLarge ? [yield* onWholeSurface(space, layers, LABEL)] : yield* PRINCIPAL.all(LABEL, jobs);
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

/** What quadrature leaves of ½ − K applied to a constant. */
const QUADRATURE = 2e-6;

/** ∫ |error|² dS over each element of a closed body: the residual, and what the residual cannot see. */
export function* closedErrors(meshed: Meshed, solved: Solved, rough: boolean): Work<Float64Array> {
  const { study, surface, space } = meshed;
  const { layers, incident, flux } = solved;
  const residuals = yield* residualsOf(space, layers, incident, rough);
  // The pressure changes at about this rate as the elements stray from the true surface.
  const { radius } = extentOf(study);
  const rate = Math.max(abs(layers.k), 1 / radius);
  const strays = integrals(space, (...place) => {
    const { point, normal } = frameAt(space, ...place);
    return absSquared(valueAt(layers.p, ...place)) * (rate * dot(minus(surface.place(...place), point), normal)) ** 2;
  });
  const errors = residuals.map((residual, element) => residual + strays[element]);
  if (study.side !== "inside" || total(errors) === 0) return errors;
  // An enclosure's resonances shift with its shape and with the square of the residual. Its gain magnifies that.
  const whole = total(integrals(space, (...place) => absSquared(valueAt(layers.p, ...place))));
  const gain = Math.sqrt(whole / total(yield* residualsOf(space, { k: layers.k, q: flux }, incident, true)));
  const misshapen = 2 * Math.min(1, abs(layers.k) * radius) ** 2 * Math.sqrt(total(strays) / whole);
  const shift = gain * (misshapen + (solved.holdsMean ? 0 : total(residuals) / whole + QUADRATURE));
  const growth = 1 + (whole * shift ** 2) / total(errors);
  return errors.map((error) => growth * error);
}
