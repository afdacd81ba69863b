import type { Point } from "../../../geometry/mesh";
import type { Box } from "../../../geometry/plane";
import type { SectionDrawing } from "../../../studies/silencer/result";
import { tidy } from "../../../studies/wording";
import type { Draw } from "../../plots/drawing";
import { tracedPath } from "../../plots/picture";
import { THEME } from "../../plots/theme";
import { roundStep } from "../../plots/ticks";
import { block, type Mark, paintMarks, pathData, type Projection, STYLES } from "../sketch/marks";
import type { SectionScene } from "./section-scene";

const MARGIN = { left: 48, right: 12, top: 16, bottom: 34 };
const PADDING = 10;
const TICK_SPACING = 40;
/** Pixels between points, below which they are too crowded to number. */
const ROOM_TO_NUMBER = 12;

/** Pixels for metres, at one scale in both directions. */
export interface Mapping {
  scale: number;
  x(y: number): number;
  y(z: number): number;
}

export function mappingFor({ low: [left, bottom], high: [right, top] }: Box, width: number, height: number): Mapping {
  const room = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  const fit = (pixels: number, span: number): number => Math.max(1, pixels - 2 * PADDING) / Math.max(span, 1e-6);
  const scale = Math.min(fit(room[0], right - left), fit(room[1], top - bottom));
  return {
    scale,
    x: (y) => MARGIN.left + room[0] / 2 + scale * (y - (left + right) / 2),
    y: (z) => MARGIN.top + room[1] / 2 - scale * (z - (bottom + top) / 2),
  };
}

/** `stretch` is the factor by which the drawing's heights have been multiplied. */
export function drawAxes(
  context: CanvasRenderingContext2D,
  map: Mapping,
  axes: SectionScene["axes"],
  width: number,
  height: number,
  stretch = 1,
): void {
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const step = roundStep(TICK_SPACING / map.scale);
  const ticks = (from: number, to: number): number[] => {
    const first = Math.ceil(from / map.scale / step);
    const count = Math.floor(to / map.scale / step) - first + 1;
    return Array.from({ length: Math.min(count, 100) }, (_, i) => (first + i) * step);
  };
  const rule = (colour: string, x: number, y: number, across: number, down: number): void => {
    context.fillStyle = colour;
    context.fillRect(Math.round(x), Math.round(y), across, down);
  };
  const label = (text: string | number, x: number, y: number, align: CanvasTextAlign): void => {
    Object.assign(context, { fillStyle: THEME.muted, textAlign: align });
    context.fillText(typeof text === "number" ? String(tidy(text * 1000, 6)).replace("-", "−") : text, x, y);
  };

  for (const y of ticks(left - map.x(0), right - map.x(0))) {
    rule(THEME.grid, map.x(y), top, 1, bottom - top);
    label(y, map.x(y), bottom + 11, "center");
  }
  for (const z of ticks(map.y(0) - bottom, map.y(0) - top)) {
    rule(THEME.grid, left, map.y(z), right - left, 1);
    label(z / stretch, left - 5, map.y(z), "right");
  }
  rule(THEME.axis, left, bottom, right - left, 1);
  rule(THEME.axis, left, top, 1, bottom - top);
  label(`${axes[0]} (mm)`, (left + right) / 2, bottom + 27, "center");
  context.save();
  context.rotate(-Math.PI / 2);
  label(`${axes[1]} (mm)`, -(top + bottom) / 2, 12, "center");
  context.restore();
}

function drawKnob(context: CanvasRenderingContext2D, [x, y]: Point, text?: string): void {
  context.beginPath();
  context.arc(x, y, text ? 6.5 : 3.5, 0, 2 * Math.PI);
  Object.assign(context, { fillStyle: THEME.text }).fill();
  if (text) Object.assign(context, { fillStyle: THEME.paper }).fillText(text, x, y + 0.5);
}

export function drawGrips(
  context: CanvasRenderingContext2D,
  { lines, handles, labels = [] }: SectionScene,
  project: Projection,
): void {
  Object.assign(context, { font: `600 9px ${THEME.font}`, textAlign: "center" });
  for (const { points } of lines) {
    const places = points.map(project);
    const hasRoom = ([x, y]: Point, i: number): boolean =>
      [places[i - 1], places[i + 1]].every(
        (other) => !other || Math.hypot(other[0] - x, other[1] - y) >= ROOM_TO_NUMBER,
      );
    places.forEach((place, i) => drawKnob(context, place, hasRoom(place, i) ? String(i + 1) : undefined));
  }
  for (const { point, area } of handles) if (!area) drawKnob(context, project(point));
  Object.assign(context, { font: `600 10px ${THEME.font}`, fillStyle: THEME.accent });
  for (const { text, at } of labels) context.fillText(text, ...project(at));
}

/** `mesh` is the solver's drawing in the same plane, if there is one. */
export function drawSection(
  scene: SectionScene,
  mesh: SectionDrawing | undefined,
  isImpossible: boolean,
  box: Box,
): Draw {
  return (context, width, height) => {
    const map = mappingFor(box, width, height);
    const project: Projection = ([along, up]) => [map.x(along), map.y(up)];
    const areas = scene.marks.filter(({ role }) => STYLES[role].fill);
    const lines = scene.marks.filter(({ role }) => !STYLES[role].fill);
    const insets = (mesh?.insets ?? []).map(({ outline }): Mark => ({
      role: "partition",
      points: [...outline, outline[0]],
    }));
    Object.assign(context, { font: `11px ${THEME.font}`, textBaseline: "middle" });
    drawAxes(context, map, scene.axes, width, height);
    paintMarks(context, areas, project);

    context.save();
    // In a drag the mesh is a frame or two behind the wall. Of a body of revolution only half is shown.
    const region = mesh?.lengthwise ? block("gas", box.low[0], box.high[0], box.low[1], box.high[1]) : areas[0];
    context.clip(tracedPath(pathData(region, project)));
    paintMarks(
      context,
      [...insets, ...(mesh?.meshLines ?? []).map((points): Mark => ({ role: "mesh", points }))],
      project,
    );
    context.restore();
    paintMarks(
      context,
      isImpossible
        ? lines.map((line) => (line.role === "wall" || line.role === "perforate" ? { ...line, role: "fault" } : line))
        : lines,
      project,
    );
    drawGrips(context, scene, project);
  };
}
