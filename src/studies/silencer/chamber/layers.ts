import { gradients, integrate, integrateLoads, product } from "../../../fem/integrate";
import { chooseCandidates, unitVector } from "../../../fem/reduction";
import { type Domain, lagrangeSpace, type Space } from "../../../fem/space";
import { fullSpectrum } from "../../../fem/spectrum";
import { intervalMesh } from "../../../geometry/interval-mesh";
import { innerProducts, realProduct } from "../../../numerics/real-dense";
import { column, dot, type RealMatrix, realTranspose } from "../../../numerics/real-matrix";
import { type SparseMatrix, sparseProduct } from "../../../numerics/sparse";
import { highestHarmonic } from "../port";
import { gradedDistances, ORDER, PHASE_PER_CELL, THINNEST } from "../radial";
import { modeWeights, type Region, responseCandidates } from "../region";
import { areCoupled, type Harmonic, harmonicAt, harmonicsUpTo } from "../symmetry";
import { interfaceTag, type LayerForms, type SectionRequest, symmetryOf } from "./section";

/** What a fill's region needs in order to hold its layers. */
export interface Layering {
  /** For each interface, a flux through it, which makes a kink; a column for each of `ringHarmonics`. */
  rings: RealMatrix[];
  /** Likewise a source spread over the layer inside it, which makes the curvature jump. */
  spreads: RealMatrix[];
  /** For these combinations of the region's functions. */
  formsOf(coefficients: RealMatrix): LayerForms[];
}

/** A layering in nodal values. */
export interface NodalLayering extends Omit<Layering, "formsOf"> {
  forms: { stiffness: SparseMatrix; mass: SparseMatrix }[];
}

function ringHarmonics({ geometry, resolution, leader }: SectionRequest): Harmonic[] {
  const symmetry = symmetryOf(geometry, resolution.method);
  if (symmetry.round) return [leader];
  const highest = highestHarmonic(Math.max(...(geometry.interfaces ?? [])), resolution);
  return harmonicsUpTo(highest).filter((harmonic) => areCoupled(symmetry, leader, harmonic));
}

/** The cells of each layer. No cell straddles an interface, so its mean radius tells. */
function layerDomains({ interior }: Space, { geometry }: SectionRequest): Domain[] {
  const { centre, radius, interfaces = [] } = geometry;
  return interfaces.map((outer, layer) => ({
    size: interior.size,
    forEach: (visit) =>
      interior.forEach((patch) => {
        const { x, y, weights } = patch;
        const radii = weights.map((_, q) => Math.hypot(x[q] - centre[0], y[q] - centre[1]));
        const mean = dot(radii, weights) / weights.reduce((sum, weight) => sum + weight);
        if (mean < outer && mean > (interfaces[layer - 1] ?? radius / 2)) visit(patch);
      }),
  }));
}

export function meshedLayering(space: Space, request: SectionRequest): NodalLayering {
  const { centre } = request.geometry;
  const domains = layerDomains(space, request);
  const sources = ringHarmonics(request).map(
    (harmonic) => (y: number, z: number) => harmonicAt(harmonic, y - centre[0], z - centre[1]),
  );
  return {
    rings: domains.map((_, layer) => integrateLoads(space.boundary(interfaceTag(layer)), sources)),
    spreads: domains.map((domain) => integrateLoads(domain, sources)),
    forms: domains.map((domain) => ({ stiffness: integrate(domain, gradients()), mass: integrate(domain, product()) })),
  };
}

/** In the functions that have these nodal values. */
export function layeringIn(vectors: RealMatrix, { rings, spreads, forms }: NodalLayering): Layering {
  return {
    rings: rings.map((loads) => innerProducts(vectors, loads)),
    spreads: spreads.map((loads) => innerProducts(vectors, loads)),
    formsOf: (coefficients) => {
      const nodal = realProduct(vectors, coefficients);
      const project = (form: SparseMatrix): RealMatrix => innerProducts(nodal, sparseProduct(form, nodal));
      return forms.map(({ stiffness, mass }) => ({ stiffness: project(stiffness), mass: project(mass) }));
    },
  };
}

/** One harmonic between the perforate and a concentric wall, on a mesh with a vertex at each interface. */
export function layeredAnnulus(request: SectionRequest, wall: number): { region: Region; layering: Layering } {
  const { geometry, leader, fill } = request;
  const { radius, interfaces = [] } = geometry;
  const bounds = [radius, ...interfaces, wall];
  const points = bounds.slice(1).flatMap((to, layer) => {
    const from = bounds[layer];
    const fastest = Math.max(fill.reach, fill.edge, (2 + leader.m) / from);
    const panels = Math.ceil((Math.min(fastest, 4 * fill.reach + 2 / from) * (to - from)) / PHASE_PER_CELL);
    // A dense layer has a skin at each face, though a milder one than the perforate's rim makes.
    const distances = gradedDistances(to - from, panels, layer === 0 ? THINNEST * radius : 0.5 / fill.edge);
    return distances.slice(1).map((distance) => from + distance);
  });
  const space = lagrangeSpace(intervalMesh([radius, ...points], "outer", { start: "perforate" }), ORDER);
  const formsOn = (domain: Domain): NodalLayering["forms"][number] => ({
    stiffness: integrate(domain, [...gradients((r) => r), ...product((r) => leader.m ** 2 / r)]),
    mass: integrate(
      domain,
      product((r) => r),
    ),
  });
  const scale = (1 + leader.m ** 2) / wall ** 2;
  const { eigenvalues, vectors } = fullSpectrum({ ...formsOn(space.interior), scale, floating: leader.m === 0 });
  const onPerforate = (operand: "value" | "dn"): RealMatrix =>
    innerProducts(vectors, integrateLoads(space.boundary("perforate"), [() => Math.sqrt(radius)], operand));
  const at = (radii: readonly number[]): RealMatrix => sparseProduct(space.sampler(radii.map((r) => [r, 0])), vectors);
  const domains = layerDomains(space, request);
  const spreads = domains.map((domain) => integrateLoads(domain, [(r) => r]));
  return {
    region: {
      eigenvalues,
      traces: onPerforate("value"),
      slopes: onPerforate("dn"),
      unknowns: space.size,
      sample: (points) => {
        const samples = at(points.map(([y, z]) => Math.hypot(y, z)));
        const factors = points.map(([y, z]) => harmonicAt(leader, y, z));
        return { ...samples, values: samples.values.map((value, i) => value * factors[i % points.length]) };
      },
    },
    layering: {
      ...layeringIn(vectors, { rings: [], spreads, forms: domains.map(formsOn) }),
      rings: interfaces.map((r) => realTranspose(at([r]))),
    },
  };
}

/** An interface meets the end walls squarely, so its field is not singular, and fine scales fade fast. */
const INTERFACE_EXPONENT = -1;
/** A harmonic's share at an interface is judged without the materials, whose contrast may raise it. */
const CONTRAST = 2;

/** What must be added to `given` for the fill to bend at its interfaces, whatever the materials on either side. */
export function interfaceResponses(
  region: Region,
  { rings, spreads }: Layering,
  given: readonly Float64Array[],
  perforateShares: readonly number[],
  { geometry, resolution, fill }: SectionRequest,
): Float64Array[] {
  const { eigenvalues } = region;
  const { threshold } = resolution.rung;
  const energies = eigenvalues.map((eigenvalue) => eigenvalue + fill.slowest ** 2);
  const drivers = [
    ...modeWeights(region, fill).map((weight, mode) => ({ vector: unitVector(eigenvalues.length, mode), weight })),
    ...responseCandidates(region, perforateShares, fill, threshold),
  ];
  const norms = drivers.map(({ vector }) => Math.sqrt(vector.reduce((sum, v, j) => sum + v * v * energies[j], 0)));
  const candidates = (geometry.interfaces ?? []).flatMap((radius, layer) => {
    const loads = Array.from({ length: rings[layer].cols }, (_, h) => column(rings[layer], h));
    const shares = loads.map((load) => {
      const size = Math.sqrt(load.reduce((sum, value, j) => sum + (value * value) / energies[j], 0));
      const cosines = drivers.map(({ vector, weight }, i) => (weight * Math.abs(dot(load, vector))) / norms[i] / size);
      return loads.length === 1 ? 1 : Math.min(1, CONTRAST * Math.max(...cosines));
    });
    const edge = Math.max(fill.edge, fill.reach, 0.5 / (radius - geometry.radius));
    const scales = { ...fill, edge, exponent: INTERFACE_EXPONENT };
    return [rings[layer], spreads[layer]].flatMap((traces) =>
      responseCandidates({ eigenvalues, traces }, shares, scales, threshold),
    );
  });
  return chooseCandidates(eigenvalues, fill.slowest ** 2, given, candidates, threshold);
}
