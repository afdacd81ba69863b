import { type HTMLAttributes, type MouseEvent, useState } from "react";
import type { Point } from "../../../geometry/mesh";
import { between, type Box, distance, distanceToSegment, fractionAlong } from "../../../geometry/plane";
import { distanceToPolygon } from "../../../geometry/polygon";
import { lengthLimits } from "../../../studies/explain";
import { profile } from "../../../studies/silencer/profile/schema";
import type { Path } from "../../../studies/problems";
import { tidy } from "../../../studies/wording";
import { claimTouch } from "../../controls/touch";
import { roundStep } from "../../plots/ticks";
import { boxOfMarks } from "../sketch/layout";
import { mappingFor } from "./draw-section";
import type { Handle, Line, SectionScene } from "./section-scene";

/** Pixels within which a point or a side is taken, and within which a point falls into line with a neighbour. */
const REACH = 9;
const SNAP = 3;
/** How many times further a finger reaches. */
const FINGER = 2.5;
const MOST_POINTS = lengthLimits(profile.shape.points).maximum;

/** A line's point as a handle. */
interface Grip extends Handle {
  line?: Line;
  index?: number;
}

interface Drag extends Grip {
  /** Where the pointer went down, in metres. */
  from: Point;
  box: Box;
}

function nearest<Item>(items: readonly Item[], distanceOf: (item: Item) => number, reach: number): Item | undefined {
  const distances = items.map(distanceOf);
  const least = Math.min(...distances);
  return least <= reach ? items[distances.lastIndexOf(least)] : undefined;
}

function gripAt({ lines, handles }: SectionScene, at: Point, scale: number): Grip | undefined {
  // The two feet of a thin baffle lie in one place, and move as one. Neighbours in one place can be parted.
  const corners = lines.flatMap((line) =>
    line.points.map((point, index): Grip => {
      const isTwin = (other: Point, i: number): boolean => Math.abs(i - index) !== 1 && distance(other, point) === 0;
      return {
        point,
        line,
        index,
        edits: (to) => [[line.path, line.points.map((other, i) => (isTwin(other, i) ? to : other))]],
      };
    }),
  );
  const knobs = [...corners, ...handles.filter(({ area }) => !area)];
  return (
    nearest(knobs, ({ point }) => distance(point, at), REACH / scale) ??
    handles.findLast(({ area }) => area && distanceToPolygon(area, at) > 0)
  );
}

/** Round steps of about a pixel keep the numbers short, and let a pipe find the centre again. */
function rounded(value: number, scale: number): number {
  const step = roundStep(1 / scale);
  return tidy(step * Math.round(value / step)) + 0;
}

function placeOf({ point, from, line, index = 0 }: Drag, at: Point, scale: number): Point {
  const neighbours = line
    ? [index - 1, index + 1].flatMap((i) =>
        line.isClosed ? [line.points.at(i % line.points.length) ?? point] : line.points.slice(Math.max(0, i), i + 1),
      )
    : [];
  const [first, second] = [0, 1].map((axis) => {
    const value = point[axis] + at[axis] - from[axis];
    // Its own place counts too, so that a drag along one axis leaves the other as it was.
    const stops = [...neighbours, point].map((it) => it[axis]);
    return nearest(stops, (stop) => Math.abs(stop - value), SNAP / scale) ?? rounded(value, scale);
  });
  return [first, Math.max(line?.floor ?? -Infinity, second)];
}

/** Removes the point at a place, or else adds one to the side there. */
function toggledPoint(scene: SectionScene, at: Point, scale: number): [Path, unknown][] {
  const { line, index = 0 } = gripAt(scene, at, scale) ?? {};
  if (line) return line.points.length > (line.isClosed ? 3 : 2) ? [[line.path, line.points.toSpliced(index, 1)]] : [];
  const sides = scene.lines.flatMap(({ path, points, isClosed }) =>
    points
      .slice(0, isClosed ? undefined : -1)
      .map((a, i) => ({ path, points, i, a, b: points[(i + 1) % points.length] })),
  );
  const side = nearest(sides, ({ a, b }) => distanceToSegment(a, b, at), REACH / scale);
  if (!side || side.points.length >= MOST_POINTS) return [];
  const { path, points, i, a, b } = side;
  const added = between(a, b, fractionAlong(a, b, at)).map((it, axis) =>
    a[axis] === b[axis] ? it : rounded(it, scale),
  );
  return [[path, points.toSpliced(i + 1, 0, [added[0], added[1]])]];
}

interface SectionDrag {
  /** What the drawing spans. It holds still in a drag, or a point would run from the pointer. */
  box: Box;
  /** For the element that the drawing fills. */
  stage: HTMLAttributes<HTMLElement>;
}

/** Lets the pointer move, add and remove what the scene offers. The edits of one drag share a `gesture`. */
export function useSectionDrag(
  scene: SectionScene,
  apply: (edits: [Path, unknown][], gesture?: string) => void,
): SectionDrag {
  const [drag, setDrag] = useState<Drag>();
  const [hovering, setHovering] = useState(false);
  const box = drag?.box ?? boxOfMarks(scene.marks);

  function locate({ currentTarget, clientX, clientY }: MouseEvent): [at: Point, scale: number] {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const map = mappingFor(box, width, height);
    return [[(clientX - left - map.x(0)) / map.scale, (map.y(0) - clientY + top) / map.scale], map.scale];
  }

  return {
    box,
    stage: {
      style: {
        cursor: drag ? "grabbing" : hovering ? "grab" : undefined,
        touchAction: "manipulation",
        userSelect: "none",
      },
      onPointerDown(event) {
        const [at, scale] = locate(event);
        const reachScale = event.pointerType === "touch" ? scale / FINGER : scale;
        const grip = event.button === 0 ? gripAt(scene, at, reachScale) : undefined;
        if (grip) {
          event.currentTarget.setPointerCapture(event.pointerId);
          claimTouch(event);
        }
        setDrag(grip && { ...grip, from: at, box });
      },
      onPointerMove(event) {
        if (drag) apply(drag.edits(placeOf(drag, ...locate(event))), `drag from ${drag.from.join()}`);
        else setHovering(gripAt(scene, ...locate(event)) !== undefined);
      },
      onLostPointerCapture: () => setDrag(undefined),
      onDoubleClick: (event) => apply(toggledPoint(scene, ...locate(event))),
    },
  };
}
