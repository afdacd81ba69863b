import type { Facet } from "../mesh";
import { MeshError } from "../mesh-error";
import type { Point3, Surface } from "./surface";
import { diagonalOf, midway } from "./vector";
import { sideKey, weld } from "./weld";

/** One curved triangle, which does not yet know its neighbours. */
export interface Tile {
  face: string;
  place: (xi: number, eta: number) => Point3;
}

const MOST_TRIANGLES = 400_000;

/** Refuses a mesh before it is made, from an estimate of its triangles. */
export function checkCount(triangles: number): void {
  if (!(triangles <= MOST_TRIANGLES)) throw new MeshError(`The mesh would need more than ${MOST_TRIANGLES} triangles.`);
}

/** The sides that belong to one triangle only. */
export function freeSides(cells: readonly (readonly number[])[]): Omit<Facet, "tag">[] {
  const lone = new Map<number, Omit<Facet, "tag">>();
  cells.forEach((corners, cell) => {
    for (let side = 0; side < 3; side++) {
      const key = sideKey(corners[side], corners[(side + 1) % 3]);
      if (!lone.delete(key)) lone.set(key, { cell, side });
    }
  });
  return [...lone.values()];
}

/** Joins tiles where their corners meet. `edgeAt` names a free side from the middle of its chord. */
export function stitch(tiles: readonly Tile[], edgeAt: (middle: Point3) => string = () => "rim"): Surface {
  const corners = tiles.flatMap(({ place }) => [place(0, 0), place(1, 0), place(0, 1)]);
  const { vertices, numbers } = weld(corners, 1e-9 * diagonalOf(corners));
  const cells = tiles.map((_, cell) => numbers.slice(3 * cell, 3 * cell + 3));
  return {
    dimension: 2,
    vertices,
    cells,
    regions: tiles.map(({ face }) => face),
    facets: freeSides(cells).map(({ cell, side }) => ({
      tag: edgeAt(midway(vertices[cells[cell][side]], vertices[cells[cell][(side + 1) % 3]])),
      cell,
      side,
    })),
    place: (cell, xi, eta) => tiles[cell].place(xi, eta),
  };
}
