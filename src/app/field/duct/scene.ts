// What can be dragged on the drawing of a duct.
import type { Point } from "../../../geometry/mesh";
import type { WallStretch } from "../../../studies/field/fields";
import type { FieldStudy } from "../../../studies/field/schema";
import type { Path } from "../../../studies/problems";
import { tidy } from "../../../studies/wording";
import type { Handle, Line, SectionScene } from "../../silencer/section/section-scene";
import { mark, type Mark, moved } from "../../silencer/sketch/marks";
import { samePath } from "../../store/paths";
import { axesOf, isPlane, stretchName } from "../wording";
import { boxOf, heightAt, marksOf, sideNameOf, sideOf } from "./outline";

/** Of the duct's height: how far outside the wall a stretch is taken hold of. */
const STAND_OFF = 0.22;

type Grips = Required<Pick<SectionScene, "marks" | "handles" | "labels">>;

function stretchGrips({ geometry }: FieldStudy, stretch: WallStretch, index: number): Grips {
  const side = sideNameOf(geometry, stretch);
  const line = sideOf(geometry, side);
  if (side === "body" || line.length === 0) return { marks: [], handles: [], labels: [] };
  const [start, end] = [line[0][0], line[line.length - 1][0]];
  const { from = start, to = end, foam } = stretch;
  const { low, high } = boxOf(geometry);
  const outwards = side === "hub" ? -1 : 1;
  const standOff = STAND_OFF * (high[1] - low[1]);
  const at = (x: number, depth: number): Point => [x, heightAt(line, x) + outwards * depth];
  const depth = (foam?.thickness ?? 0) + standOff;
  const within = (x: number): number => Math.max(start, Math.min(end, x));
  const path = ["walls", index];
  const middle = (from + to) / 2;
  const whole: Handle = {
    point: at(from, 0),
    area: [at(from, 0), at(middle, 0), at(to, 0), at(to, depth), at(middle, depth), at(from, depth)],
    edits([x]) {
      const first = Math.max(start, Math.min(end - (to - from), x));
      return [[path, { ...stretch, from: tidy(first), to: tidy(first + to - from) }]];
    },
  };
  const ends = (["from", "to"] as const).map((key): Handle => ({
    point: at({ from, to }[key], depth),
    edits: ([x]) => [[[...path, key], within(x)]],
  }));
  const back: Handle[] = foam
    ? [
        {
          point: at(middle, foam.thickness),
          edits: ([, y]) => [[[...path, "foam", "thickness"], tidy(outwards * (y - heightAt(line, middle)), 3)]],
        },
      ]
    : [];
  return {
    marks: [from, to].map((x): Mark => mark("link", at(x, 0), at(x, depth))),
    handles: [whole, ...ends, ...back],
    labels: [{ text: stretchName(stretch, index), at: at(middle, depth) }],
  };
}

const pointHandle = (path: Path, point: Point, floor: number): Handle => ({
  point,
  edits: ([x, y]) => [[path, [x, Math.max(floor, y)]]],
});

function shapeGrips({ geometry }: FieldStudy, floor: number): Pick<SectionScene, "lines" | "handles"> {
  const line = (path: Path, points: Point[], isClosed: boolean): Line => ({ path, points, isClosed, floor });
  if ("wall" in geometry) {
    const { wall, hub } = geometry;
    const hubs = hub ? [line(["geometry", "hub"], hub, false)] : [];
    return { lines: [line(["geometry", "wall"], wall, false), ...hubs], handles: [] };
  }
  const { box, body } = geometry;
  const handles = (["from", "to"] as const).map((key) => pointHandle(["geometry", "box", key], box[key], floor));
  if (body?.shape !== "circle") {
    return { lines: body ? [line(["geometry", "body", "points"], body.points, true)] : [], handles };
  }
  const [x, y] = body.centre ?? [0, 0];
  const rim: Handle = {
    point: [x, y + body.radius],
    edits: (to) => [[["geometry", "body", "radius"], tidy(Math.abs(to[1] - y))]],
  };
  return { lines: [], handles: [...handles, pointHandle(["geometry", "body", "centre"], [x, y], floor), rim] };
}

export interface DuctScene extends SectionScene {
  /** Puts a dragged line's points back to true heights. */
  trueValue(path: Path, value: unknown): unknown;
}

/** With every height multiplied by `stretch`. */
export function ductScene(study: FieldStudy, stretch: number): DuctScene {
  const { walls = [], sources = [], microphones = [] } = study;
  const floor = isPlane(study) ? -Infinity : 0;
  const up = ([x, y]: Point): Point => [x, y * stretch];
  const down = ([x, y]: Point): Point => [x, tidy(y / stretch)];
  const shape = shapeGrips(study, floor);
  const grips = walls.map((each, i) => stretchGrips(study, each, i));
  const handles = [
    ...shape.handles,
    ...grips.flatMap((each) => each.handles),
    ...sources.flatMap((it, i) =>
      it.type === "point" ? pointHandle(["sources", i, "position"], it.position, floor) : [],
    ),
    ...microphones.map((place, i) => pointHandle(["microphones", i], place, floor)),
  ];
  return {
    axes: axesOf(study),
    marks: moved([...marksOf(study), ...grips.flatMap(({ marks }) => marks)], up),
    lines: shape.lines.map((line) => ({ ...line, points: line.points.map(up) })),
    handles: handles.map((it) => ({ point: up(it.point), area: it.area?.map(up), edits: (to) => it.edits(down(to)) })),
    labels: grips.flatMap(({ labels }) => labels).map(({ text, at }) => ({ text, at: up(at) })),
    trueValue: (path, value) =>
      shape.lines.some((line) => samePath(line.path, path)) ? (value as Point[]).map(down) : value,
  };
}
