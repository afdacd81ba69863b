// The convergence table is of the far field, which shares the nodes' extra order.
import type { Degree } from "../../../bem/collocation/basis";
import { type Complex, exp, multiply, ONE, scale } from "../../../numerics/complex";
import { gaussRule } from "../../../numerics/quadrature";
import { dot, pointOf, unit } from "../incident";
import type { Solution } from "../method";
import type { Refinement } from "../result";
import type { ExteriorStudy } from "../schema";

// Fifty directions, which sample the error well enough at any frequency.
const RINGS = gaussRule(5);
const TURNS = Array.from({ length: 10 }, (_, i) => (Math.PI * i) / 5);
const weights = RINGS.weights.flatMap((weight) => TURNS.map(() => weight));
const directions = Float64Array.from(
  RINGS.points.flatMap((t) => {
    const across = 2 * Math.sqrt(t * (1 - t));
    return TURNS.flatMap((turn) => [2 * t - 1, across * Math.cos(turn), across * Math.sin(turn)]);
  }),
);

const normOf = (far: Float64Array): number =>
  Math.sqrt(far.reduce((sum, part, i) => sum + weights[i >> 1] * part * part, 0));
const gap = (one: Float64Array, other: Float64Array): number => normOf(one.map((part, i) => part - other[i]));

/** Known where the whole body moves as one source inside would move it, and nothing else sounds. */
function exactFarField({ patches, sources }: ExteriorStudy, k: number): Float64Array | undefined {
  const { velocity, on, within } = patches?.at(-1) ?? {};
  if (velocity?.type !== "inner-source" || on || within || sources?.length) return undefined;
  const values = weights.map((_, i): Complex => {
    const direction = pointOf(directions, i);
    const pattern: Complex = velocity.dipole ? [0, k * dot(direction, unit(velocity.dipole))] : ONE;
    return scale(multiply(pattern, exp([0, k * dot(direction, velocity.position)])), 1 / (4 * Math.PI));
  });
  return Float64Array.from(values.flat());
}

/** Each error is the true one if that is known, or else Richardson's estimate from the changes between meshes. */
export function convergenceTable(
  study: ExteriorStudy,
  k: number,
  degree: Degree,
  solutions: readonly Solution[],
): Refinement[] {
  const fields = solutions.map((solution) => solution.farField(directions));
  const exact = exactFarField(study, k);
  const size = normOf(exact ?? fields[fields.length - 1]) || 1;
  // Without the truth, the first mesh has no change of its own.
  const gaps = fields.map((field, i) => gap(field, exact ?? fields[i - 1] ?? field) / size);
  return solutions.map(({ elements, unknowns, errorEstimate }, i) => {
    const order = gaps[i - 1] > 0 && gaps[i] > 0 ? Math.log2(gaps[i - 1] / gaps[i]) : undefined;
    const trusted = Math.max(1, Math.min(order ?? 1, degree + 2));
    const error = exact ? gaps[i] : i > 0 ? gaps[i] / (2 ** trusted - 1) : (gaps[1] ?? errorEstimate());
    return { elements, unknowns, error, ...(order !== undefined && { order }) };
  });
}
