import { MeshError } from "../../../geometry/mesh-error";
import { distance } from "../../../geometry/plane";
import { boxTiles, faceTiles } from "../../../geometry/surface/boxes";
import { remesh } from "../../../geometry/surface/remesh";
import { revolvedTiles } from "../../../geometry/surface/revolve";
import { sphereTiles } from "../../../geometry/surface/sphere";
import { graded, stationsOf, stepsOver } from "../../../geometry/surface/stations";
import { stitch, type Tile } from "../../../geometry/surface/stitch";
import type { Point3, Surface } from "../../../geometry/surface/surface";
import type { Box3 } from "../../../geometry/surface/vector";
import { InputError } from "../../problems";
import { casingSoup } from "./casing-soup";
import { wellCount, wellFace } from "./diffuser";
import { factsOf } from "./facts";
import { mendedOf, surfaceOfSoup } from "./imported";
import { mend } from "./mend";
import { freeEndsOf, outlineOf, spheroidOutline, WHOLE_FACE } from "./outline";
import type { Body } from "./schema";

/** A spheroid about the axis that differs most from the other two, or about x if it is cut there, then squeezed. */
function ellipsoidTiles(radii: Point3, size: number, levels: readonly number[]): Tile[] {
  const unevenness = radii.map((_, axis) => Math.abs(Math.log(radii[(axis + 1) % 3] / radii[(axis + 2) % 3])));
  const axis = levels.length ? 0 : unevenness.indexOf(Math.min(...unevenness));
  const across = Math.max(radii[(axis + 1) % 3], radii[(axis + 2) % 3]);
  return revolvedTiles(spheroidOutline(radii[axis], across), size, levels).map(({ face, place }) => ({
    face,
    place: (xi, eta) => {
      const point = place(xi, eta);
      const along = (i: number): number => point[(i + 3 - axis) % 3] * (i === axis ? 1 : radii[i] / across);
      return [along(0), along(1), along(2)];
    },
  }));
}

/** A solve asks for the same mesh for its cost and for itself, and remeshing is slow. */
const lastRemeshed = new WeakMap<Body, { key: string; surface: Surface }>();

function remeshed(body: Extract<Body, { shape: "silencer" | "mesh" }>, size: number, cuts: readonly Box3[]): Surface {
  const key = JSON.stringify([size, cuts]);
  const last = lastRemeshed.get(body);
  if (last?.key === key) return last.surface;
  const soup = body.shape === "mesh" ? mendedOf(body) : mend(casingSoup(body.components));
  const surface = remesh(surfaceOfSoup(soup), size, cuts);
  lastRemeshed.set(body, { key, surface });
  return surface;
}

function meshOf(body: Body, size: number, cuts: readonly Box3[]): Surface {
  const { from, to } = factsOf(body).box;
  const levels = [0, 1, 2].map((axis) =>
    cuts.flatMap((cut) => [cut.from[axis], cut.to[axis]]).filter((level) => level > from[axis] && level < to[axis]),
  );
  const extents = [0, 1, 2].map((axis) => to[axis] - from[axis]).sort((a, b) => a - b);
  // A slender box would otherwise get slivers along its length.
  const step = Math.min(size, 3 * extents[1], Math.max(size / 3, 6 * (extents[0] || size)));
  const linesAlong = (axis: number, more: readonly number[] = []): number[] =>
    stationsOf(from[axis], to[axis], step, [...levels[axis], ...more]);

  switch (body.shape) {
    case "sphere": {
      const count = Math.max(2, stepsOver((Math.PI / 2) * body.radius, size));
      if (levels[0].every((level) => level === 0)) return stitch(sphereTiles(body.radius, count, WHOLE_FACE));
      return stitch(ellipsoidTiles(to, size, levels[0]));
    }
    case "ellipsoid":
      return stitch(ellipsoidTiles(to, size, levels[0]));
    case "box":
      return stitch(boxTiles([0, 1, 2].map((axis) => linesAlong(axis))));
    case "plate": {
      const grid = [[0], ...[1, 2].map((axis) => graded(linesAlong(axis, step < 2 * to[axis] ? [] : [0]), true, true))];
      const edgeAt = ([, y, z]: Point3): string =>
        Math.abs(y) / to[1] > Math.abs(z) / to[2] ? (y > 0 ? "+y" : "-y") : z > 0 ? "+z" : "-z";
      return stitch(
        faceTiles(grid, 0, 1, () => WHOLE_FACE),
        edgeAt,
      );
    }
    case "diffuser": {
      const fins = Array.from({ length: wellCount(body) }, (_, well) => from[1] + well * body.wellWidth);
      const longest = Math.min(step, 4 * body.wellWidth);
      const grid = [0, 1, 2].map((axis) =>
        stationsOf(from[axis], to[axis], longest, [...levels[axis], ...(axis === 1 ? fins : [])]),
      );
      const rename = (face: string, [, y]: Point3): string =>
        face === "+x" ? wellFace(Math.floor((y - from[1]) / body.wellWidth)) : face;
      return stitch(boxTiles(grid, rename));
    }
    case "cylinder":
    case "nacelle":
    case "disc":
      return stitch(revolvedTiles(outlineOf(body) ?? [], size, levels[0]));
    case "revolution": {
      const ends = freeEndsOf(body);
      const edgeAt = ([x, y, z]: Point3): string => {
        const gaps = ends.map(({ point }) => distance(point, [x, Math.hypot(y, z)]));
        return ends[gaps.indexOf(Math.min(...gaps))].name;
      };
      return stitch(revolvedTiles(outlineOf(body) ?? [], size, levels[0]), edgeAt);
    }
    case "silencer":
    case "mesh":
      return remeshed(body, size, cuts);
    case "endless":
      throw new InputError([{ path: ["body"], message: "An endless cylinder has no surface in 3-D. Use a cylinder." }]);
  }
}

/**
 * The body's surface in triangles whose sides are about `size` or, where its shape needs it, less. Their edges follow
 * the sides of `cuts` where they can: all of them on boxes, plates and imports, and those across x on round bodies.
 */
export function surfaceOf(body: Body, size: number, cuts: readonly Box3[] = []): Surface {
  try {
    return meshOf(body, size, cuts);
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    const message = `${error.message} Lower the frequency, use larger elements, or make the body smaller or less slender.`;
    throw new InputError([{ path: ["body"], message }]);
  }
}
