import type { Point } from "../../geometry/mesh";
import { boxAround } from "../../geometry/plane";
import type { Path } from "../../studies/problems";
import { tidy } from "../../studies/wording";
import type { Draw } from "../plots/drawing";
import { tracedPath } from "../plots/picture";
import { THEME } from "../plots/theme";
import { type Mark, paintMarks, pathData, type Projection } from "../silencer/sketch/marks";
import { samePath } from "../store/paths";
import { fitInto, type WallMark } from "./outline";

export interface SectionPicture {
  marks: readonly WallMark[];
  meshLines: readonly (readonly Point[])[];
  /** A polygon's, which are numbered. */
  corners: readonly Point[];
  /** Each lining's lines of text. */
  linings: readonly { path: Path; lines: string[] }[];
  /** Of the walls that have no lining. */
  bareName: string;
  notes: readonly string[];
}

const LINING_COLOURS = [THEME.lining, "#009e73", "#7b4fb5", "#2a9bd0", "#cc79a7"];
/** Pixels. */
const [KEY_WIDTH, MARGIN, LINE] = [142, 12, 15];
const MOST_NUMBERED = 24;

export function sizeOf({ points }: Mark): string {
  const { low, high } = boxAround(points);
  return `${[0, 1].map((axis) => tidy(1000 * (high[axis] - low[axis]), 3)).join(" × ")} mm`;
}

function drawKey(
  context: CanvasRenderingContext2D,
  { marks, linings, bareName, notes }: SectionPicture,
  height: number,
): void {
  const entries = [
    ...linings.map(({ lines }, i) => ({ lines, colour: LINING_COLOURS[i % LINING_COLOURS.length], weight: 4 })),
    ...(marks.some(({ role }) => role === "wall") ? [{ lines: [bareName], colour: THEME.text, weight: 2 }] : []),
  ];
  const count = entries.reduce((sum, { lines }) => sum + lines.length, notes.length);
  let y = Math.max(LINE / 2, (height - count * LINE) / 2);
  for (const { lines, colour, weight } of entries) {
    Object.assign(context, { fillStyle: colour }).fillRect(0, y - weight / 2, 14, weight);
    for (const [i, line] of lines.entries()) {
      Object.assign(context, { fillStyle: i ? THEME.muted : THEME.text }).fillText(line, 20, y, KEY_WIDTH - 24);
      y += LINE;
    }
  }
  context.fillStyle = THEME.muted;
  notes.forEach((note, i) => context.fillText(note, 0, y + 6 + i * LINE, KEY_WIDTH - 4));
}

function drawCorners(context: CanvasRenderingContext2D, corners: readonly Point[], project: Projection): void {
  Object.assign(context, { font: `600 9px ${THEME.font}`, textAlign: "center" });
  corners.map(project).forEach(([x, y], i) => {
    context.beginPath();
    context.arc(x, y, 6.5, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: THEME.text }).fill();
    Object.assign(context, { fillStyle: THEME.paper }).fillText(String(i + 1), x, y + 0.5);
  });
}

/** The section with y to the right and z up, beside a key to its linings. */
export function drawDuctSection(picture: SectionPicture): Draw {
  const { marks, meshLines, corners, linings } = picture;
  return (context, width, height) => {
    Object.assign(context, { font: `11px ${THEME.font}`, textBaseline: "middle" });
    context.save();
    context.translate(width - KEY_WIDTH, 0);
    drawKey(context, picture, height);
    context.restore();

    context.translate(MARGIN, MARGIN - 4);
    const { project } = fitInto(marks[0].points, width - KEY_WIDTH - 2 * MARGIN - 4, height - 2 * MARGIN + 4);
    const areas = marks.filter(({ role }) => role === "fill" || role === "gas" || role === "solid");
    paintMarks(context, [...areas, ...meshLines.map((points): Mark => ({ role: "mesh", points }))], project);
    for (const wall of marks.slice(areas.length)) {
      const index = linings.findIndex(({ path }) => wall.lining && samePath(path, wall.lining));
      const strokeStyle = index < 0 ? THEME.text : LINING_COLOURS[index % LINING_COLOURS.length];
      Object.assign(context, { strokeStyle, lineWidth: index < 0 ? 2 : 4 }).stroke(tracedPath(pathData(wall, project)));
    }
    if (corners.length <= MOST_NUMBERED) drawCorners(context, corners, project);
  };
}
