import { type Box, boxAround, subtract } from "../../../geometry/plane";
import type { FieldStudy } from "../../../studies/field/schema";
import { THEME } from "../../plots/theme";
import { COLOUR_BAR_WIDTH, type ColourScale, drawColourBar } from "../../scene/colour-scale";
import { drawAxes, mappingFor } from "../../silencer/section/draw-section";
import { paintMarks, type Projection } from "../../silencer/sketch/marks";
import { marksOf } from "../duct/outline";
import { axesOf } from "../wording";
import type { Layer } from "./layers";
import { extentOf, paintLayer, paintSpots, stretched, stretchFor } from "./paint";

type Context = CanvasRenderingContext2D;

/** A drawing at a phase of the wave, in radians. */
export type DrawAt = (context: Context, width: number, height: number, phase: number) => void;

/** Pixels that the axes take. */
export const AXES_ROOM = { across: 80, down: 70 };
const TALLEST_BAR = 320;
const CAPTION = 18;
const GAP = 10;

export function paintBar(context: Context, scale: ColourScale, right: number, top: number, height: number): void {
  const own = Math.min(TALLEST_BAR, height);
  context.save();
  context.translate(right - COLOUR_BAR_WIDTH, top + (height - own) / 2);
  drawColourBar(context, scale, own);
  context.restore();
}

export function noteStretch(context: Context, stretch: number, x: number, y: number): void {
  Object.assign(context, { font: `10px ${THEME.font}`, fillStyle: THEME.muted, textAlign: "right" });
  if (stretch > 1) context.fillText(`Heights × ${stretch}`, x, y);
}

function mapPainter(study: FieldStudy): (...given: Parameters<typeof paintLayer>) => void {
  const marks = marksOf(study).filter(({ role }) => role !== "gas" && role !== "fill");
  return (context, layer, scale, project, phase) => {
    paintLayer(context, layer, scale, project, phase);
    paintMarks(context, marks, project);
    paintSpots(context, study, project);
  };
}

function boxWith(study: FieldStudy, layers: readonly Layer[]): Box {
  const corners = layers.map(({ drawing }) => extentOf(drawing)).flatMap(({ low, high }) => [low, high]);
  return boxAround([...corners, ...marksOf(study).flatMap(({ points }) => points)]);
}

export interface Overlay {
  /** In metres above and below the field. */
  room: number;
  paint(context: Context, project: Projection, phase: number): void;
}

/** One field, with axes and a colour bar. */
export function drawMap(study: FieldStudy, layer: Layer, scale: ColourScale, overlay?: Overlay): DrawAt {
  const { low, high } = boxWith(study, [layer]);
  const box: Box = { low: [low[0], low[1]], high: [high[0], high[1] + (overlay?.room ?? 0)] };
  const paint = mapPainter(study);
  return (context, whole, height, phase) => {
    const width = whole - COLOUR_BAR_WIDTH;
    const stretch = stretchFor(study, box, width - AXES_ROOM.across, height - AXES_ROOM.down);
    const map = mappingFor(stretched(box, stretch), width, height);
    const project: Projection = ([x, y]) => [map.x(x), map.y(stretch * y)];
    Object.assign(context, { font: `11px ${THEME.font}`, textBaseline: "middle" });
    drawAxes(context, map, axesOf(study), width, height, stretch);
    noteStretch(context, stretch, width - 12, height - 7);
    paint(context, layer, scale, project, phase);
    overlay?.paint(context, project, phase);
    paintBar(context, scale, whole, 0, height);
  };
}

/** Fields that share a colour scale. A tile with no layer is left empty, so that groups stay in line. */
export interface TileGroup {
  scale: ColourScale;
  tiles: { caption: string; layer?: Layer }[];
}

/** Groups side by side with their tiles stacked, or the reverse: whichever draws the fields larger. */
export function drawTiles(study: FieldStudy, groups: readonly TileGroup[]): DrawAt {
  const box = boxWith(
    study,
    groups.flatMap(({ tiles }) => tiles.flatMap(({ layer }) => layer ?? [])),
  );
  const [length, depth] = subtract(box.high, box.low);
  const count = Math.max(...groups.map(({ tiles }) => tiles.length));
  const paint = mapPainter(study);
  return (context, width, height, phase) => {
    const [stacked, inRow] = [true, false].map((isStacked) => {
      const group = isStacked ? [width / groups.length, height - 14] : [width, (height - 14) / groups.length];
      const free = group[0] - COLOUR_BAR_WIDTH - GAP;
      const tile = isStacked ? [free, group[1] / count] : [free / count, group[1]];
      const room = [Math.max(1, tile[0] - GAP), Math.max(1, tile[1] - CAPTION - GAP / 2)];
      return { isStacked, group, tile, room, size: Math.min(room[0] / length, room[1] / depth) };
    });
    const { isStacked, group, tile, room, size } = stacked.size >= inRow.size ? stacked : inRow;
    const stretch = stretchFor(study, box, room[0], room[1]);
    groups.forEach(({ scale, tiles }, g) => {
      const [groupLeft, groupTop] = isStacked ? [g * group[0], 0] : [0, g * group[1]];
      tiles.forEach(({ caption, layer }, i) => {
        const left = groupLeft + GAP + (isStacked ? 0 : i * tile[0]) + (room[0] - size * length) / 2;
        const top = groupTop + CAPTION + (isStacked ? i * tile[1] : 0) + (room[1] - size * stretch * depth) / 2;
        Object.assign(context, { font: `500 11px ${THEME.font}`, textAlign: "left", textBaseline: "middle" });
        Object.assign(context, { fillStyle: layer ? THEME.text : THEME.muted }).fillText(
          caption,
          left,
          top - 9,
          room[0],
        );
        const project: Projection = ([x, y]) => [
          left + size * (x - box.low[0]),
          top + size * stretch * (box.high[1] - y),
        ];
        if (layer) paint(context, layer, scale, project, phase);
      });
      paintBar(context, scale, groupLeft + group[0], groupTop, group[1]);
    });
    noteStretch(context, stretch, width - 12, height - 8);
  };
}
