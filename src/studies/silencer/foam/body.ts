import type { Point } from "../../../geometry/mesh";
import type { Matrix } from "../../../numerics/matrix";
import { drawRevolved } from "../drawing/revolved";
import { evenly, type Sheet } from "../drawing/sheet";
import type { Solid } from "../part";
import type { Harmonic } from "../symmetry";
import type { FoamPipe } from "./schema";

/** One harmonic's pressure, with a column for each fraction of the length. */
export interface HarmonicField {
  harmonic: Harmonic;
  inAirway(radii: readonly number[], along: readonly number[]): Matrix;
  inPores(depths: readonly number[], along: readonly number[]): Matrix;
}

const stepsOver = (span: number, band: number, fewest: number, most: number): number =>
  Math.min(most, Math.max(fewest, Math.ceil(4 * band * span)));

/** Each field has a row for each radius, and a column for each x. */
function gridSheet(xs: readonly number[], radii: readonly number[], fields: readonly Matrix[]): Sheet {
  const rows = radii.length;
  const triangles: number[] = [];
  for (let j = 0; j + 1 < xs.length; j++) {
    for (let at = j * rows; at < (j + 1) * rows - 1; at++) {
      triangles.push(at, at + rows, at + rows + 1, at, at + rows + 1, at + 1);
    }
  }
  return {
    points: xs.flatMap((x) => radii.map((r): Point => [x, r])),
    triangles,
    fields: fields.map(({ data }) => data),
  };
}

/** The pressure in the airway and in the pores. They are drawn apart, since a screen may lie between them. */
export function foamBody({ radius, thickness, length }: FoamPipe, fields: readonly HarmonicField[]): Solid {
  return {
    length,
    draw: (view) => {
      const along = evenly(0, 1, stepsOver(length, view.band, 48, 240));
      const radii = evenly(0, radius, stepsOver(radius, view.band, 10, 40));
      const depths = evenly(0, 1, stepsOver(thickness, 2 * view.band, 10, 40));
      const xs = along.map((t) => t * length);
      const sheets = [
        gridSheet(
          xs,
          radii,
          fields.map((field) => field.inAirway(radii, along)),
        ),
        gridSheet(
          xs,
          depths.map((t) => radius + t * thickness),
          fields.map((field) => field.inPores(depths, along)),
        ),
      ];
      const pieces = sheets.map((sheet) =>
        drawRevolved(
          sheet,
          fields.map(({ harmonic }) => harmonic),
          view,
        ),
      );
      // The airway is open all round, so only its cut faces are shown.
      const open = pieces[0].surfaces.filter(({ role }) => role !== "wall");
      return { surfaces: [...open, ...pieces[1].surfaces], edges: pieces.flatMap(({ edges }) => edges) };
    },
  };
}
