import type { Mesh } from "../mesh";

export type Point3 = readonly [number, number, number];

/**
 * Curved triangles in space, anticlockwise seen from the fluid, or from a sheet's + face. `regions` names the faces,
 * and `facets` lists a sheet's free edges and nothing else, so a surface with none is closed. `place` is exact where
 * the shape is known. Neighbours share whole sides and both their vertices.
 */
export type Surface = Mesh<Point3>;

/** The reference coordinates of a six-node triangle: the vertices, then the middles of sides 0, 1 and 2. */
export const SIX_NODES: readonly (readonly [number, number])[] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0.5, 0],
  [0.5, 0.5],
  [0, 0.5],
];
