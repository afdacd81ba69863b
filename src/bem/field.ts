// The field of layers on the surface. Points and directions are lists of x, y, z; values are interleaved.
import type { Point3 } from "../geometry/surface/surface";
import { zeros } from "../numerics/matrix";
import type { BoundarySpace, Layers } from "./contract";
import { loadMesh } from "./resident";

/** In the order in which the kernel numbers them. */
const QUANTITIES = ["value", "derivative", "principal", "far"] as const;
const BATCH = 32;

function evaluate(
  space: BoundarySpace,
  { k, p, q, mirror }: Layers,
  quantity: (typeof QUANTITIES)[number],
  targets: Float64Array,
  along?: Float64Array,
): Float64Array {
  const memory = loadMesh(space, mirror, k);
  const count = targets.length / 3;
  const [double, single] = [p, q].map((layer) =>
    layer ? memory.copyIn(layer.data) : memory.zeros(12 * space.elements),
  );
  const values = memory.reserve(2 * count);
  const sources = memory.reserve((memory.kernels.sourceBytes() / 8) * space.elements * (mirror ? 2 : 1));
  memory.kernels.layField(double, single, sources);
  const [places, vectors] = [memory.copyIn(targets), along ? memory.copyIn(along) : 0];
  // The engine puts optimised code in place only between calls.
  for (let first = 0; first < count; first += BATCH) {
    const [which, some] = [QUANTITIES.indexOf(quantity), Math.min(BATCH, count - first)];
    memory.kernels.evaluateField(which, some, places + 24 * first, vectors + 24 * first, values + 16 * first);
  }
  return memory.copyOut(values, 2 * count);
}

/** ∫ (p ∂G/∂n − G q) dS at points off the surface, however near to it. */
export function fieldAt(space: BoundarySpace, layers: Layers, points: Float64Array): Float64Array {
  return evaluate(space, layers, "value", points);
}

/** The field's gradient, dotted with one vector, or with a list that has one for each point. */
export function derivativeAt(
  space: BoundarySpace,
  layers: Layers,
  points: Float64Array,
  along: Point3 | Float64Array,
): Float64Array {
  const vectors = points.map((_, i) => along[i % along.length]);
  return evaluate(space, layers, "derivative", points, vectors);
}

/** The limit of R·exp(ikR) times the field, at a distance R from the origin along each unit direction. */
export function farField(space: BoundarySpace, layers: Layers, directions: Float64Array): Float64Array {
  return evaluate(space, layers, "far", directions);
}

/** The principal value K p − S q at places listed as element, ξ, η. The fluid's side has p/2 more where it is smooth. */
export function onSurface(space: BoundarySpace, layers: Layers, places: Float64Array): Float64Array {
  return evaluate(space, layers, "principal", places);
}

/** 1 for each point that a closed surface encloses, whichever way its normals point. A mirror may close it. */
export function isInside(space: BoundarySpace, points: Float64Array, mirror?: Layers["mirror"]): Uint8Array {
  const p = zeros(6 * space.elements, 1);
  for (let i = 0; i < p.rows; i++) p.data[2 * i] = 1;
  const angles = fieldAt(space, { k: [0, 0], p, mirror: mirror && { ...mirror, sign: 1 } }, points);
  return Uint8Array.from({ length: points.length / 3 }, (_, i) => Number(Math.abs(angles[2 * i]) > 0.5));
}
