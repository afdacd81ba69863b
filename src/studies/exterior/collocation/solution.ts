import { farPotential, interpolate, type Potential, potentialAt } from "../../../bem/collocation/field";
import { type CurvedElements, NORMAL, WEIGHT } from "../../../bem/collocation/rules";
import { collocate } from "../../../bem/collocation/solve";
import type { Point3 } from "../../../geometry/surface/surface";
import { abs, absSquared, add, type Complex, I, multiply, scale, subtract, ZERO } from "../../../numerics/complex";
import { gaussRule } from "../../../numerics/quadrature";
import type { Work } from "../../../numerics/work";
import { canvasOf } from "../drawing";
import { fluidOf, wavenumberOf } from "../fluid";
import { incidentOf, waveAt } from "../incident";
import type { Solution } from "../method";
import type { ExteriorStudy } from "../schema";
import { admittancesAt, patchesOf, velocitiesAt } from "../walls";
import { jumpErrors } from "./jumps";

const NAMES = ["constant", "linear", "quadratic"];

const placeOf = (rule: Float64Array, at: number): Point3 => [rule[at], rule[at + 1], rule[at + 2]];

/** A product rule over all directions, which is exact for the square of a far field of about this degree. */
export function directionRule(degree: number): { directions: Float64Array; weights: number[] } {
  const { points, weights } = gaussRule(degree);
  const turns = Array.from({ length: 2 * degree }, (_, j) => (Math.PI * j) / degree);
  const directions = points.flatMap((t) => {
    const across = 2 * Math.sqrt(t * (1 - t));
    return turns.flatMap((turn) => [2 * t - 1, across * Math.cos(turn), across * Math.sin(turn)]);
  });
  return {
    directions: Float64Array.from(directions),
    weights: weights.flatMap((weight) => turns.map(() => (2 * Math.PI * weight) / degree)),
  };
}

/** ∫ |far field|² over all directions. */
function farSquare(potential: Potential): number {
  const { nodes, stride, size } = potential.elements;
  const places = Array.from({ length: size }, (_, node) => placeOf(nodes, node * stride));
  const centre = [0, 1, 2].map((axis) => places.reduce((sum, place) => sum + place[axis], 0) / size);
  const radius = Math.max(...places.map((place) => Math.hypot(...place.map((x, axis) => x - centre[axis]))));
  const { directions, weights } = directionRule(Math.ceil(1.2 * abs(potential.k) * radius) + 5);
  const far = farPotential(potential, directions);
  return weights.reduce((sum, weight, i) => sum + weight * (far[2 * i] ** 2 + far[2 * i + 1] ** 2), 0);
}

export function* solveByCollocation(study: ExteriorStudy, elements: CurvedElements, omega: Complex): Work<Solution> {
  const { surface, size, count, stride, nodes, basis } = elements;
  const { density, soundSpeed } = fluidOf(study);
  const k = wavenumberOf(study, omega);
  const patches = patchesOf(study, surface);
  const admittances = admittancesAt(study, omega);
  const velocityAt = velocitiesAt(study, omega);
  const incident = incidentOf(study, k);
  const [data, weight, arriving] = [0, 1, 2].map(() => new Float64Array(2 * size));
  for (let node = 0; node < size; node++) {
    const patch = patches[Math.floor(node / count)];
    const [point, normal] = [placeOf(nodes, node * stride), placeOf(nodes, node * stride + NORMAL)];
    const { value, slope } = incident(point, normal);
    const b = multiply(multiply(I, k), admittances[patch] ?? ZERO);
    const g = multiply(multiply([0, -density], omega), velocityAt(patch, point, normal));
    data.set(add(subtract(g, slope), multiply(b, value)), 2 * node);
    weight.set(b, 2 * node);
    arriving.set(value, 2 * node);
  }
  const { potential, pressure, isConverged } = yield* collocate(
    elements,
    k,
    data,
    weight.some((b) => b !== 0) ? weight : undefined,
  );
  const total = pressure.map((value, i) => value + arriving[i]);
  const shapes = new Float64Array(count);
  const totalAt = (cell: number, xi: number, eta: number): Complex => {
    basis.write(xi, eta, shapes, 0);
    return shapes.reduce(
      (sum, shape, j) => add(sum, scale([total[2 * (cell * count + j)], total[2 * (cell * count + j) + 1]], shape)),
      ZERO,
    );
  };
  let kept: ReturnType<typeof jumpErrors> | undefined;
  const errors = (): ReturnType<typeof jumpErrors> => (kept ??= jumpErrors(elements, totalAt));
  const message = "The iteration stopped before the equations were met. Use the Galerkin method, or a lower frequency.";

  return {
    method: `Collocation, ${NAMES[basis.degree]}, GMRES`,
    elements: surface.cells.length,
    unknowns: size,
    warnings: isConverged ? [] : [{ code: "not-converged", message }],
    errorEstimate: () => errors().overall,
    farField: (directions) => farPotential(potential, directions),
    surface() {
      const { drawing, paint } = canvasOf(surface, patches);
      return { drawing, pressure: paint(2, totalAt), error: paint(1, (cell) => [errors().each[cell]]) };
    },
    fieldAt(points) {
      const { values, solid } = potentialAt(potential, points);
      const free = waveAt(incident, points).map((value, i) => (solid[i >> 1] ? 0 : value));
      return { total: values.map((value, i) => value + free[i]), incident: free, solid };
    },
    power() {
      let [absorbed, input] = [0, 0];
      patches.forEach((patch, cell) => {
        if (patch < 0) return;
        const rule = elements.smoothRule(cell, abs(k));
        for (let at = 0; at < rule.length; at += stride) {
          const p: Complex = [
            interpolate(total, 0, cell, count, rule, at),
            interpolate(total, 1, cell, count, rule, at),
          ];
          const velocity = velocityAt(patch, placeOf(rule, at), placeOf(rule, at + NORMAL));
          absorbed += (rule[at + WEIGHT] * admittances[patch][0] * absSquared(p)) / (2 * density * soundSpeed);
          input += (rule[at + WEIGHT] * (p[0] * velocity[0] + p[1] * velocity[1])) / 2;
        }
      });
      return { radiated: farSquare(potential) / (2 * density * soundSpeed), absorbed, input };
    },
  };
}
