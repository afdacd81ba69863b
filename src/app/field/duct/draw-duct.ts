import type { Point } from "../../../geometry/mesh";
import type { Box } from "../../../geometry/plane";
import type { FieldStudy } from "../../../studies/field/schema";
import type { Draw } from "../../plots/drawing";
import { tracedPath } from "../../plots/picture";
import { SERIES_COLOURS, THEME } from "../../plots/theme";
import { COLOUR_BAR_WIDTH, type ColourScale } from "../../scene/colour-scale";
import { type Grid, onGrid } from "../../scene/raster";
import { drawAxes, drawGrips, mappingFor } from "../../silencer/section/draw-section";
import type { SectionScene } from "../../silencer/section/section-scene";
import { type Mark, paintMarks, pathData, type Projection } from "../../silencer/sketch/marks";
import { noteStretch, paintBar } from "../maps/draw-maps";
import type { Layer } from "../maps/layers";
import { paintLayer, paintSpots, strokeLines } from "../maps/paint";
import { hasDefaultSource } from "../wording";
import { boxOf, heightAt, sideOf } from "./outline";

/** Where the flow's profile is drawn, and the length of its fastest arrow, as shares of the duct's. */
const STATIONS = [0.1, 0.46, 0.82];
const REACH = 0.075;
const ROWS = 240;
const ARROWS = 4;

export type FlowLayer = Layer & { scale: ColourScale };

/** The axial velocity across the duct at a few stations, as lines in pixels. */
function profilesOf(
  study: FieldStudy,
  { drawing, vectors = new Float32Array() }: Layer,
  project: Projection,
): Point[][] {
  const { low, high } = boxOf(study.geometry);
  const stations = STATIONS.map((share) => {
    const x = low[0] + share * (high[0] - low[0]);
    const grid: Grid = { low: [x - 0.5, low[1]], high: [x + 0.5, high[1]], columns: 1, rows: ROWS };
    const values = onGrid(drawing, grid, 2, vectors);
    const rows = Array.from({ length: ROWS }, (_, i) => ({
      y: low[1] + ((i + 0.5) / ROWS) * (high[1] - low[1]),
      speed: values[2 * i],
    }));
    return { x, rows: rows.filter(({ speed }) => !Number.isNaN(speed)) };
  });
  const fastest = Math.max(0, ...stations.flatMap(({ rows }) => rows.map(({ speed }) => Math.abs(speed))));
  if (fastest === 0) return [];
  return stations.flatMap(({ x, rows }) => {
    if (rows.length < ARROWS) return [];
    const feet = rows.map(({ y }) => project([x, y]));
    const tips = rows.map(({ y, speed }) => project([x + (REACH * (high[0] - low[0]) * speed) / fastest, y]));
    const arrows = Array.from({ length: ARROWS }, (_, i) => Math.floor(((i + 0.5) * rows.length) / ARROWS)).flatMap(
      (i) => {
        const [tipX, tipY] = tips[i];
        const back = tipX - Math.max(-4, Math.min(4, tipX - feet[i][0]));
        const head: Point[] = [[back, tipY - 2], tips[i], [back, tipY + 2]];
        return [[feet[i], tips[i]], head];
      },
    );
    return [[feet[0], ...tips, feet[feet.length - 1], feet[0]], ...arrows];
  });
}

/** Arrows into the ends at which modes enter, in pixels. */
function entriesOf(study: FieldStudy, project: Projection): Point[][] {
  const { geometry, sources = [] } = study;
  if ("box" in geometry) return [];
  const ends = hasDefaultSource(study)
    ? ["inlet"]
    : sources.flatMap((it) => (it.type === "mode" ? (it.end ?? "inlet") : []));
  const { low, high } = boxOf(geometry);
  return ends.flatMap((end): Point[][] => {
    const [station, way] = end === "inlet" ? [low[0], 1] : [high[0], -1];
    const [wall, hub] = (["wall", "hub"] as const).map((side) => heightAt(sideOf(geometry, side), station));
    const [x, y] = project([station, (wall + hub) / 2]);
    const tip: Point = [x + 6 * way, y];
    return [
      [[x - 10 * way, y], tip],
      [[x, y - 4], tip, [x, y + 4]],
    ];
  });
}

interface Parts {
  study: FieldStudy;
  /** Its heights, and those of `box`, are multiplied by `stretch`. */
  scene: SectionScene;
  box: Box;
  stretch: number;
  flow?: FlowLayer;
  isImpossible: boolean;
}

/** Room for the colour bar is left on the right, with or without a flow, so that the duct holds still. */
export function drawDuct({ study, scene, box, stretch, flow, isImpossible }: Parts): Draw {
  const isDuct = "wall" in study.geometry;
  const colours = flow && isDuct ? { drawing: flow.drawing, values: flow.values } : flow;
  const isBeneath = ({ role }: Mark): boolean => role === "gas";
  const faulty = (each: Mark): Mark => (isImpossible && each.role === "wall" ? { ...each, role: "fault" } : each);
  return (context, whole, height) => {
    const width = whole - COLOUR_BAR_WIDTH;
    const map = mappingFor(box, width, height);
    const inScene: Projection = ([x, y]) => [map.x(x), map.y(y)];
    const project: Projection = ([x, y]) => inScene([x, stretch * y]);
    Object.assign(context, { font: `11px ${THEME.font}`, textBaseline: "middle" });
    drawAxes(context, map, scene.axes, width, height, stretch);
    noteStretch(context, stretch, width - 12, height - 7);
    const beneath = scene.marks.filter(isBeneath);
    paintMarks(context, beneath, inScene);
    if (flow && colours) {
      context.save();
      // In a drag the flow is a frame or two behind the wall.
      context.clip(tracedPath(pathData(beneath[0], inScene)));
      paintLayer(context, colours, flow.scale, project, 0);
      if (isDuct) strokeLines(context, profilesOf(study, flow, project), THEME.onScale, 0.8);
      context.restore();
      paintBar(context, flow.scale, whole, 0, height);
    }
    paintMarks(context, scene.marks.filter((each) => !isBeneath(each)).map(faulty), inScene);
    strokeLines(context, entriesOf(study, project), SERIES_COLOURS[0], 2);
    drawGrips(context, scene, inScene);
    paintSpots(context, study, project);
  };
}
