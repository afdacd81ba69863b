import { refine } from "../../../geometry/surface/refine";
import { freeSides } from "../../../geometry/surface/stitch";
import type { Point3, Surface } from "../../../geometry/surface/surface";
import { inTriangle, midway, minus, plus, times } from "../../../geometry/surface/vector";
import { sideKey } from "../../../geometry/surface/weld";
import { InputError, type Warning } from "../../problems";
import { mend, type Mended, type Soup } from "./mend";
import type { Body } from "./schema";

export type MeshBody = Extract<Body, { shape: "mesh" }>;

const known = new WeakMap<MeshBody, Mended>();

/** Why the surface is not what `isSheet` says, if it is not. */
export function closureFault({ holes, closed }: Mended, isSheet: boolean, sheetCure: string): string | undefined {
  if (!isSheet) return holes && `${holes} Close the surface in the mesher or, if it is a thin sheet, ${sheetCure}.`;
  if (!holes) return "The surface is closed, so it is no thin sheet. Take it as a solid.";
  return closed > 0 ? `${holes} Other parts of it are closed. Give only solids, or only sheets.` : undefined;
}

export function mendedOf(body: MeshBody): Mended {
  const triangles = (): Soup["triangles"] =>
    body.faces.flatMap((face) => face.triangles.map((nodes) => ({ face: face.name, nodes })));
  const mended = known.get(body) ?? mend({ vertices: body.vertices, triangles: triangles() });
  known.set(body, mended);
  const message = closureFault(mended, body.sheet ?? false, 'set "sheet" to true');
  if (message) throw new InputError([{ path: ["body"], message }]);
  return mended;
}

/** What had to be mended in the study's own mesh. */
export function bodyWarnings(body: Body): Warning[] {
  const repairs = body.shape === "mesh" ? mendedOf(body).repairs : [];
  return repairs.length
    ? [{ code: "mesh-mended", path: ["body"], message: `The mesh was mended. ${repairs.join(" ")}` }]
    : [];
}

/** The triangles as they are. Curved ones are quartered, so that their chords do not seem to meet at creases. */
export function surfaceOfSoup({ vertices, triangles }: Soup): Surface {
  const cells = triangles.map(({ nodes }) => nodes.slice(0, 3));
  // Kept by side, so that a flat triangle bends to meet a curved neighbour.
  const bulges = new Map<number, Point3>();
  for (const { nodes } of triangles) {
    nodes.slice(3).forEach((middle, side) => {
      const [a, b] = [nodes[side], nodes[(side + 1) % 3]];
      bulges.set(sideKey(a, b), minus(vertices[middle], midway(vertices[a], vertices[b])));
    });
  }
  const surface: Surface = {
    dimension: 2,
    vertices,
    cells,
    regions: triangles.map(({ face }) => face),
    facets: freeSides(cells).map((side) => ({ ...side, tag: "rim" })),
    place: (cell, xi, eta) => {
      const corners = cells[cell];
      const weights = [1 - xi - eta, xi, eta];
      return corners.reduce(
        (point, vertex, side) => {
          const bulge = bulges.get(sideKey(vertex, corners[(side + 1) % 3]));
          return bulge ? plus(point, times(bulge, 4 * weights[side] * weights[(side + 1) % 3])) : point;
        },
        inTriangle(vertices[corners[0]], vertices[corners[1]], vertices[corners[2]], xi, eta),
      );
    },
  };
  return bulges.size > 0 && cells.length < 20_000 ? refine(surface) : surface;
}
