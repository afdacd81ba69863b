import type { Point } from "../../../geometry/mesh";
import { boxAround } from "../../../geometry/plane";
import type { Component } from "../../../studies/silencer/schema";
import type { ComponentOf } from "../components";
import { sketchBranch } from "./branches";
import { sketchChamber, sketchExpansion } from "./chambers";
import { block, type Mark, moved, withMirror } from "./marks";
import { oppositeWallOf, planOfChannel, planOfSplitter, straightDuct } from "./rectangular";
import { halfOfFoam, halfOfPipe, halfOfProfile } from "./revolved";
import type { Across, Sketch } from "./sketch";

/** Marks in a component's own coordinates, in which its ends lie at `start` and `end`. */
function between(marks: readonly Mark[], start: Point, end: Point): Sketch {
  const fromInlet = ([x, y]: Point): Point => [x - start[0], y - start[1]];
  return { marks: moved(marks, fromInlet), exit: fromInlet(end) };
}

function sketchChannel(channel: ComponentOf<"channel">, across: Across): Sketch {
  const { points, height } = channel;
  const opposite = oppositeWallOf(channel);
  const [start, end] = [0, -1].map((tip): Point => {
    const [[x, y], [, other]] = [points, opposite].map((wall) => wall.slice(tip)[0]);
    return [x, across === 0 ? (y + other) / 2 : 0];
  });
  const plan = planOfChannel(channel);
  if (across === 0) return between(plan, start, end);
  const obstacles = plan
    .filter(({ role }) => role === "solid")
    .map((obstacle) => boxAround(obstacle.points))
    .map(({ low, high }) => block("solid", low[0], high[0], -height / 2, height / 2));
  return between([...straightDuct(start[0], end[0], height), ...obstacles], start, end);
}

export function sketchOf(component: Component, across: Across): Sketch {
  switch (component.type) {
    case "chamber":
      return sketchChamber(component, across);
    case "expansion":
      return sketchExpansion(component, across);
    case "helmholtz":
    case "quarter-wave":
      return sketchBranch(component, across);
    case "channel":
      return sketchChannel(component, across);
    case "pipe":
    case "lined":
      return { marks: withMirror(halfOfPipe(component)), exit: [component.length, 0] };
    case "foam":
      return { marks: withMirror(halfOfFoam(component)), exit: [component.length, 0] };
    case "profile": {
      const { points } = component;
      return between(withMirror(halfOfProfile(component)), [points[0][0], 0], [points[points.length - 1][0], 0]);
    }
    case "duct":
      return {
        marks: straightDuct(0, component.length, across ? component.height : component.width),
        exit: [component.length, 0],
      };
    case "splitter": {
      const { length, height, fill } = component;
      const fromSide = [
        block(fill ? "fill" : "gas", 0, length, -height / 2, height / 2),
        ...straightDuct(0, length, height).slice(1),
      ];
      return { marks: across ? fromSide : planOfSplitter(component), exit: [length, 0] };
    }
  }
}
