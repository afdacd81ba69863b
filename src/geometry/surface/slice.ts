import type { Point } from "../mesh";
import { between, inTriangle } from "../plane";
import { stitch, type Tile } from "./stitch";
import { SIX_NODES, type Surface } from "./surface";
import { diagonalOf } from "./vector";

/** Cuts the cells that a plane across one axis passes through. Free edges are all named rim. */
export function sliced(surface: Surface, axis: number, level: number): Surface {
  const tolerance = 1e-5 * diagonalOf(surface.vertices);
  const heights = surface.vertices.map((point) =>
    Math.abs(point[axis] - level) < tolerance ? 0 : point[axis] - level,
  );
  const tiles = surface.cells.flatMap((corners, cell) => {
    const own = corners.map((vertex) => heights[vertex]);
    const signs = Math.min(...own) < 0 && Math.max(...own) > 0 ? [1, -1] : [0];
    return signs.flatMap((sign) => {
      const part = own.flatMap((height, i): Point[] => {
        const next = own[(i + 1) % 3];
        const crossing = between(SIX_NODES[i], SIX_NODES[(i + 1) % 3], height / (height - next));
        return [...(sign * height >= 0 ? [SIX_NODES[i]] : []), ...(height * next < 0 ? [crossing] : [])];
      });
      return part.slice(2).map((last, i): Tile => ({
        face: surface.regions[cell],
        place: (xi, eta) => surface.place(cell, ...inTriangle(part[0], part[i + 1], last, xi, eta)),
      }));
    });
  });
  return stitch(tiles);
}
