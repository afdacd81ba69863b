// The one mesh that this thread's kernels hold ready. It is prepared again only when another is asked for.
import { type Complex, ZERO } from "../numerics/complex";
import type { Address } from "../numerics/kernels/arena";
import { type BoundaryArena, boundaryArena } from "../numerics/kernels/boundary";
import { gaussRule } from "../numerics/quadrature";
import type { BoundarySpace, Combination, Mirror } from "./contract";
import { TRIANGLE_RULES } from "./shapes";
import { elementMasses, mirrorTolerance } from "./space";

const MOST_GAUSS_POINTS = 12;
/** For the parts of close pairs' integrals that do not depend on k. An element of a regular mesh takes 50 kB. */
const KEPT_BYTES = 48e6;

interface Resident {
  space: BoundarySpace;
  mirror?: Mirror;
  masses: Address;
  factors: Address;
  weights: Address;
  /** Scratch space starts here. */
  end: Address;
}

let memory: BoundaryArena | undefined;
let resident: Resident | undefined;

function start(): BoundaryArena {
  const arena = boundaryArena();
  TRIANGLE_RULES.forEach((rule, index) => rule.forEach((point, i) => arena.kernels.setRule(index, i, ...point)));
  for (let order = 1; order <= MOST_GAUSS_POINTS; order++) {
    const { points, weights } = gaussRule(order);
    points.forEach((point, i) => arena.kernels.setGauss(order, i, point, weights[i]));
  }
  return arena;
}

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** A worker is sent a new copy of the mesh with each job, so contents are compared. */
function isResident({ space, mirror }: Resident, other: BoundarySpace, plane?: Mirror): boolean {
  const isSamePlane = mirror?.axis === plane?.axis && mirror?.at === plane?.at && mirror?.sign === plane?.sign;
  return isSamePlane && areEqual(space.nodes, other.nodes) && areEqual(space.vertices, other.vertices);
}

/** The elements and then their images, which share the vertices that lie in the mirror. */
function withImages({ nodes, vertices }: BoundarySpace, { axis, at }: Mirror): [Float64Array, Int32Array] {
  const [places, numbers] = [new Float64Array(2 * nodes.length), new Int32Array(2 * vertices.length)];
  places.set(nodes);
  places.set(
    nodes.map((value, i) => (i % 3 === axis ? 2 * at - value : value)),
    nodes.length,
  );
  numbers.set(vertices);
  const tolerance = mirrorTolerance(nodes);
  vertices.forEach((vertex, i) => {
    const height = nodes[18 * Math.floor(i / 3) + 3 * (i % 3) + axis] - at;
    numbers[vertices.length + i] = Math.abs(height) <= tolerance ? vertex : -1 - vertex;
  });
  return [places, numbers];
}

function prepare(arena: BoundaryArena, space: BoundarySpace, mirror?: Mirror): Resident {
  const [nodes, vertices] = mirror ? withImages(space, mirror) : [space.nodes, space.vertices];
  arena.clear();
  const elements = arena.reserve((arena.kernels.elementBytes() / 8) * (vertices.length / 3));
  arena.kernels.keepPairsIn(arena.reserve(KEPT_BYTES / 8), KEPT_BYTES);
  const masses = arena.copyIn(elementMasses(space));
  const [factors, weights, end] = [arena.reserve(12), arena.reserve(2 * space.elements), arena.reserve(0)];
  const sign = mirror?.sign ?? 0;
  arena.kernels.prepareElements(space.elements, sign, arena.copyIn(nodes), arena.copyInIntegers(vertices), elements);
  return { space, mirror: mirror && { ...mirror }, masses, factors, weights, end };
}

function load(space: BoundarySpace, mirror: Mirror | undefined, k: Complex): [BoundaryArena, Resident] {
  memory ??= start();
  if (!resident || !isResident(resident, space, mirror)) {
    // Should memory run out, no half-written mesh may pass for the last one.
    resident = undefined;
    resident = prepare(memory, space, mirror);
  }
  resident.space = space;
  memory.release(resident.end);
  memory.kernels.setWavenumber(k[0], k[1]);
  return [memory, resident];
}

/** The kernels with this mesh ready and their scratch space empty, until the next call. */
export const loadMesh = (space: BoundarySpace, mirror: Mirror | undefined, k: Complex): BoundaryArena =>
  load(space, mirror, k)[0];

/** The same, ready for blocks of this combination. */
export function loadOperator(space: BoundarySpace, combination: Combination): BoundaryArena {
  const { k, identity, double, hyper, flux, weight, mirror } = combination;
  const [arena, { masses, factors, weights }] = load(space, mirror, k);
  const values = arena.view(factors, 12);
  [identity, double, hyper, flux?.identity, flux?.single, flux?.adjoint].forEach((value, i) =>
    values.set(value ?? ZERO, 2 * i),
  );
  if (weight) arena.view(weights, 2 * space.elements).set(weight);
  arena.kernels.setCombination(factors, weight ? weights : 0, masses);
  return arena;
}
