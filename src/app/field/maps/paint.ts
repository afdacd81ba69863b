// The parts of a flat drawing of a field.
import type { Point } from "../../../geometry/mesh";
import type { Box } from "../../../geometry/plane";
import type { FieldDrawing } from "../../../studies/field/result";
import type { FieldStudy } from "../../../studies/field/schema";
import { SERIES_COLOURS, THEME } from "../../plots/theme";
import type { ColourScale } from "../../scene/colour-scale";
import { type Grid, onGrid, paintGrid } from "../../scene/raster";
import type { Projection } from "../../silencer/sketch/marks";
import type { Layer } from "./layers";
import { streamlines } from "./streamlines";

type Context = CanvasRenderingContext2D;

const STRETCHES = [20, 10, 5, 2];
const LINE_SPACING = 15;
/** More would slow the animation, and show little. */
const MOST_PIXELS = 600_000;
/** More microphones than this go unnamed. */
const MOST_NAMED = 12;

export function extentOf({ x, y }: FieldDrawing): Box {
  const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
  const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));
  return { low: [least(x), least(y)], high: [most(x), most(y)] };
}

/** The round factor on heights with which a slender duct best fills its room, given in pixels. */
export function stretchFor({ geometry }: FieldStudy, { low, high }: Box, width: number, height: number): number {
  const spare = (height / width) * ((high[0] - low[0]) / (high[1] - low[1]));
  return ("wall" in geometry && STRETCHES.find((factor) => factor <= spare)) || 1;
}

export const stretched = ({ low, high }: Box, stretch: number): Box => ({
  low: [low[0], stretch * low[1]],
  high: [high[0], stretch * high[1]],
});

export function strokeLines(
  context: Context,
  lines: readonly (readonly Point[])[],
  colour: string,
  width: number,
): void {
  context.beginPath();
  for (const line of lines) line.forEach(([x, y], i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
  Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: "round" }).stroke();
}

interface Sampled {
  grid: Grid;
  values: Float32Array;
  image: ImageData;
  canvas: HTMLCanvasElement;
  lines?: Point[][];
}

/** Kept while a layer is drawn at one size, so that a frame of the animation costs one look-up a pixel. */
const sampled = new WeakMap<Layer, Sampled>();
const extents = new WeakMap<FieldDrawing, Box>();

export function paintLayer(
  context: Context,
  layer: Layer,
  scale: ColourScale,
  project: Projection,
  phase: number,
): void {
  const { drawing, vectors } = layer;
  const box = extents.get(drawing) ?? extentOf(drawing);
  extents.set(drawing, box);
  const [[left, bottom], [right, top]] = [project(box.low), project(box.high)];
  const [width, height] = [right - left, bottom - top];
  const density = Math.min(context.getTransform().a, Math.sqrt(MOST_PIXELS / (width * height)));
  const gridAt = (fineness: number): Grid => ({
    ...box,
    columns: Math.max(1, Math.round(fineness * width)),
    rows: Math.max(1, Math.round(fineness * height)),
  });
  const grid = gridAt(density);
  let kept = sampled.get(layer);
  if (kept?.grid.columns !== grid.columns || kept.grid.rows !== grid.rows) {
    kept = {
      grid,
      values: onGrid(drawing, grid, 2, layer.values),
      image: new ImageData(grid.columns, grid.rows),
      canvas: Object.assign(document.createElement("canvas"), { width: grid.columns, height: grid.rows }),
      lines: vectors && streamlines(gridAt(1), onGrid(drawing, gridAt(1), 2, vectors), LINE_SPACING),
    };
    sampled.set(layer, kept);
  }
  paintGrid(kept.image, kept.values, scale, phase);
  kept.canvas.getContext("2d")?.putImageData(kept.image, 0, 0);
  context.drawImage(kept.canvas, left, top, width, height);
  const lines = kept.lines?.map((line) => line.map(project));
  if (lines) strokeLines(context, lines, THEME.onScale, 0.7);
}

/** Point sources and microphones, with their names. */
export function paintSpots(
  context: Context,
  { sources = [], microphones = [] }: FieldStudy,
  project: Projection,
): void {
  const spots = [
    ...sources.flatMap((it, i) =>
      it.type === "point" ? { at: it.position, name: `S${i + 1}`, colour: SERIES_COLOURS[0] } : [],
    ),
    ...microphones.map((at, i) => ({
      at,
      name: microphones.length > MOST_NAMED ? "" : `M${i + 1}`,
      colour: SERIES_COLOURS[1],
    })),
  ];
  Object.assign(context, { font: `600 9px ${THEME.font}`, textAlign: "left", textBaseline: "middle" });
  for (const { at, name, colour } of spots) {
    const [x, y] = project(at);
    if (name) {
      Object.assign(context, { fillStyle: THEME.paper }).fillRect(
        x + 6,
        y - 6,
        context.measureText(name).width + 4,
        11,
      );
      Object.assign(context, { fillStyle: THEME.text }).fillText(name, x + 8, y);
    }
    context.beginPath();
    context.arc(x, y, name ? 4.5 : 2.5, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: colour, strokeStyle: THEME.paper, lineWidth: 1.25 }).fill();
    context.stroke();
  }
}
