import type { Point } from "../../../geometry/mesh";
import { tracedPath } from "../../plots/picture";
import { SERIES_COLOURS, THEME } from "../../plots/theme";

interface Style {
  fill?: string;
  stroke?: string;
  /** Pixels. */
  width?: number;
  dashes?: number[];
}

/** A mark with a fill is closed. */
const ROLES = {
  airway: { fill: THEME.airway },
  gas: { fill: THEME.gas },
  fill: { fill: THEME.fill },
  layer: { fill: THEME.denseFill },
  solid: { fill: THEME.axis, stroke: THEME.text, width: 1 },
  wall: { stroke: THEME.text, width: 1.5 },
  partition: { stroke: THEME.stale, width: 0.75 },
  perforate: { stroke: THEME.accent, width: 1.75, dashes: [4, 2.5] },
  lining: { stroke: THEME.lining, width: 3.5 },
  shell: { stroke: THEME.accent, width: 3.5 },
  vibration: { stroke: SERIES_COLOURS[0], width: 3.5, dashes: [2, 2] },
  /** A duct that is drawn only to show what joins what. */
  lead: { stroke: THEME.axis, width: 1 },
  link: { stroke: THEME.stale, width: 1, dashes: [2, 3] },
  axis: { stroke: THEME.stale, width: 0.75, dashes: [10, 3, 2, 3] },
  mesh: { stroke: THEME.mesh, width: 0.75 },
  fault: { stroke: THEME.bad, width: 2 },
} satisfies Record<string, Style>;

export type Role = keyof typeof ROLES;
export const STYLES: Readonly<Record<Role, Style>> = ROLES;

/** A line or an area of a drawing, in metres. */
export interface Mark {
  role: Role;
  points: readonly Point[];
}

/** From metres to pixels. */
export type Projection = (point: Point) => Point;

export const mark = (role: Role, ...points: Point[]): Mark => ({ role, points });

export const closed = (points: readonly Point[]): Point[] => [...points, points[0]];

export const block = (role: Role, left: number, right: number, low: number, high: number): Mark =>
  mark(role, [left, low], [right, low], [right, high], [left, high], [left, low]);

export const level = (role: Role, from: number, to: number, y: number): Mark => mark(role, [from, y], [to, y]);

export const moved = (marks: readonly Mark[], move: (point: Point) => Point): Mark[] =>
  marks.map(({ role, points }) => ({ role, points: points.map(move) }));

/** The marks and their images in the x axis, each beside its own, so that they keep their order. */
export const withMirror = (marks: readonly Mark[]): Mark[] =>
  marks.flatMap((each) => [each, ...moved([each], ([x, y]) => [x, -y])]);

const CIRCLE_POINTS = 96;

export function sampleCircle(centre: Point, radius: number): Point[] {
  return Array.from({ length: CIRCLE_POINTS }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_POINTS;
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
  });
}

/** As both SVG and canvas read it. */
export function pathData({ role, points }: Mark, project: Projection): string {
  const steps = points.map((point) =>
    project(point)
      .map((value) => value.toFixed(2))
      .join(" "),
  );
  return `M${steps.join("L")}${STYLES[role].fill ? "Z" : ""}`;
}

export function paintMarks(context: CanvasRenderingContext2D, marks: readonly Mark[], project: Projection): void {
  for (const each of marks) {
    const { fill, stroke, width, dashes = [] } = STYLES[each.role];
    const path = tracedPath(pathData(each, project));
    context.setLineDash(dashes);
    if (fill) Object.assign(context, { fillStyle: fill }).fill(path);
    if (stroke) Object.assign(context, { strokeStyle: stroke, lineWidth: width, lineJoin: "round" }).stroke(path);
  }
  context.setLineDash([]);
}
