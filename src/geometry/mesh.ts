export type Point = readonly [number, number];

/** A side of a cell that lies on a named line: a wall, a mirror plane or the interface of two regions. */
export interface Facet {
  tag: string;
  cell: number;
  /** In a triangle, side s runs from vertex s to vertex s + 1. In an interval, side s is vertex s. */
  side: number;
}

/** Intervals or curved triangles. It knows the exact geometry, so elements of any order can be laid on it. */
export interface Mesh<Place = Point> {
  dimension: 1 | 2;
  /** The second coordinate is 0 in one dimension. */
  vertices: readonly Place[];
  /** Vertex numbers; anticlockwise in a triangle. Cells on both sides of an interface share its vertices. */
  cells: readonly (readonly number[])[];
  /** The name of each cell's region. */
  regions: readonly string[];
  /** An interface is listed twice, once from each side. */
  facets: readonly Facet[];
  /** The point of a cell at reference coordinates: its vertices are at (0, 0), (1, 0) and (0, 1). */
  place: (cell: number, xi: number, eta: number) => Place;
}
