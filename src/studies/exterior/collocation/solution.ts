import { farPotential, interpolate, potentialAt } from "../../../bem/collocation/field";
import { type CurvedElements, NORMAL, WEIGHT } from "../../../bem/collocation/rules";
import { collocate } from "../../../bem/collocation/solve";
import type { Point3 } from "../../../geometry/surface/surface";
import { distance } from "../../../geometry/surface/vector";
import { abs, absSquared, add, type Complex, I, multiply, scale, subtract, ZERO } from "../../../numerics/complex";
import type { Work } from "../../../numerics/work";
import type { Warning } from "../../problems";
import { factsOf } from "../body/facts";
import { canvasOf } from "../drawing";
import { fluidOf, wavenumberOf } from "../fluid";
import { incidentOf, waveAt } from "../incident";
import type { Solution } from "../method";
import { radiatedPower } from "../power";
import type { ExteriorStudy } from "../schema";
import { admittancesAt, patchesOf, velocitiesAt } from "../walls";
import { jumpErrors } from "./jumps";

const NAMES = ["constant", "linear", "quadratic"];

const placeOf = (rule: Float64Array, at: number): Point3 => [rule[at], rule[at + 1], rule[at + 2]];

/** A smooth outline has a corner between any two of its faces, and where a ring closes. */
const isSmooth = (body: ExteriorStudy["body"]): boolean =>
  body.shape === "revolution"
    ? body.smooth === true && body.points[0][1] === 0 && factsOf(body).faces.length === 1
    : body.shape === "sphere" || body.shape === "ellipsoid";

/** All but the point sources that are buried in the body. */
function heardSources({ sources }: ExteriorStudy, elements: CurvedElements): ExteriorStudy["sources"] {
  const none = new Float64Array(2 * elements.size);
  const silence = { elements, k: ZERO, single: none, double: none };
  return sources?.filter(
    (source) => source.type !== "point" || !potentialAt(silence, Float64Array.from(source.position)).solid[0],
  );
}

function edgeWarnings({ body }: ExteriorStudy): Warning[] {
  if (isSmooth(body)) return [];
  const message =
    "Collocation is made for smooth bodies. At edges it loses its order, and its error may be more than the estimate. " +
    "Compare with the Galerkin method.";
  return [{ code: "collocation-edges", message, path: ["solver"] }];
}

/** The meshes are even, so the peak under a source that is nearer than the nodes are to each other slips between them. */
function sourceWarnings({ body, sources = [] }: ExteriorStudy, { nodes, size, stride }: CurvedElements): Warning[] {
  const spacing = Math.sqrt(factsOf(body).area / size);
  const places = Array.from({ length: size }, (_, node) => placeOf(nodes, node * stride));
  return sources.flatMap((source, i) => {
    if (source.type !== "point" || places.every((place) => distance(place, source.position) > spacing)) return [];
    const message =
      "The source is too near the surface for collocation's even mesh, so the error may be far more than the estimate. " +
      "Choose the Galerkin method.";
    return { code: "collocation-near-source", message, path: ["sources", i, "position"] };
  });
}

export function* solveByCollocation(study: ExteriorStudy, elements: CurvedElements, omega: Complex): Work<Solution> {
  const { surface, size, count, stride, nodes, basis } = elements;
  const { density, soundSpeed } = fluidOf(study);
  const k = wavenumberOf(study, omega);
  const patches = patchesOf(study, surface);
  const admittances = admittancesAt(study, omega);
  const velocityAt = velocitiesAt(study, omega);
  const incident = incidentOf({ ...study, sources: heardSources(study, elements) }, k);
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
  const farField = (directions: Float64Array): Float64Array => farPotential(potential, directions);
  const message = "The iteration stopped before the equations were met. Use the Galerkin method, or a lower frequency.";

  return {
    method: `Collocation, ${NAMES[basis.degree]}, GMRES`,
    elements: surface.cells.length,
    unknowns: size,
    warnings: [
      ...edgeWarnings(study),
      ...sourceWarnings(study, elements),
      ...(isConverged ? [] : [{ code: "unconverged", message }]),
    ],
    errorEstimate: () => errors().overall,
    farField,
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
      return { radiated: radiatedPower(study, k[0], farField), absorbed, input };
    },
  };
}
