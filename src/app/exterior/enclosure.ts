// What lies within a closed surface, as it is drawn.
import type { Point3 } from "../../geometry/surface/surface";
import { norm } from "../../geometry/surface/vector";
import type { FieldPlane, SurfaceDrawing } from "../../studies/exterior/result";
import type { ExteriorStudy } from "../../studies/exterior/schema";

type Drawn = Pick<SurfaceDrawing, "positions" | "triangles">;

/** Of the greatest coordinate: keeps a cut off the vertices, whose copies differ by rounding. */
const NUDGE = 1e-5;

/** Where a chain of points passes a level of one coordinate. */
function crossings(corners: readonly number[][], axis: number, level: number): number[][] {
  return corners.flatMap((from, i) => {
    const to = corners[i + 1];
    if (!to || from[axis] > level === to[axis] > level) return [];
    const share = (level - from[axis]) / (to[axis] - from[axis]);
    return [from.map((x, each) => x + share * (to[each] - x))];
  });
}

/** Cuts the surface across the third axis. The result gives, at a level of `up`, the spans of `along` within it. */
function sectionOf(
  { positions, triangles }: Drawn,
  along: number,
  up: number,
  at: number,
): (level: number) => number[][] {
  const normal = 3 - along - up;
  const nudge = NUDGE * positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const segments: number[][][] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = [0, 1, 2, 0].map((n) => [0, 1, 2].map((axis) => positions[3 * triangles[i + n] + axis]));
    const ends = crossings(corners, normal, at + nudge);
    if (ends.length) segments.push(ends);
  }
  return (level) => {
    const walls = segments.flatMap((ends) => crossings(ends, up, level + nudge)).map((point) => point[along]);
    return walls.sort((a, b) => a - b).flatMap((wall, i) => (i % 2 ? [[walls[i - 1], wall]] : []));
  };
}

export const encloses = (drawing: Drawn, [x, y, z]: Point3): boolean =>
  sectionOf(drawing, 0, 1, z)(y).some(([from, to]) => from < x && x < to);

/** Of a cell: the solver's curved wall lies this near the drawn one. */
const MARGIN = 0.2;

/** `solid`, and the points of a plane along two axes that the surface hides. */
function hiddenBy(drawing: Drawn, plane: FieldPlane, solid: Uint8Array): Uint8Array {
  const { origin, columns, rows } = plane;
  const [along, up] = [plane.across, plane.up].map((side) => side.findIndex((x) => x !== 0));
  const [width, height] = [norm(plane.across) / (columns - 1), norm(plane.up) / (rows - 1)];
  const spansAt = sectionOf(drawing, along, up, origin[3 - along - up]);
  const hidden = solid.slice();
  for (let row = 0; row < rows; row++) {
    for (const span of [-MARGIN, MARGIN].flatMap((shift) => spansAt(origin[up] + (row + shift) * height))) {
      const [from, to] = span.map((x) => (x - origin[along]) / width);
      const last = Math.min(columns - 1, to + MARGIN);
      for (let i = Math.max(0, Math.ceil(from - MARGIN)); i <= last; i++) hidden[row * columns + i] = 1;
    }
  }
  return hidden;
}

/** The sound within a filled shell may be a thousand times louder, and would colour the cells that cross its wall. */
export const unseenOn = (
  { shell }: ExteriorStudy,
  drawing: SurfaceDrawing,
  { plane, field: { solid } }: { plane: FieldPlane; field: { solid: Uint8Array } },
): Uint8Array => (shell?.inside === "fluid" && !drawing.isSheet ? hiddenBy(drawing, plane, solid) : solid);
