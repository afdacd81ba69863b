import type { Point } from "../../geometry/mesh";
import type { Path } from "../problems";
import type { Channel } from "./channel/schema";
import { type Duct, roundDuct } from "./duct";
import type { Profile } from "./profile/schema";
import type { Component } from "./schema";

/** Where a component meets a neighbour. */
export interface End {
  duct: Duct;
  /** The field that sets its size, within the component. */
  path: Path;
}

const tipsOf = (points: readonly Point[]): Point[] => [points[0], points[points.length - 1]];

function profileEnds({ points, hub }: Profile): End[] {
  return tipsOf(points).map(([x, radius], end) => {
    const tip = hub && tipsOf(hub)[end];
    return { duct: roundDuct(radius, tip?.[0] === x ? tip[1] : 0), path: ["points"] };
  });
}

function channelEnds({ points, oppositeWall, height }: Channel): End[] {
  return tipsOf(points).map(([, y], end) => ({
    duct: { shape: "rectangle", width: y - (oppositeWall ? tipsOf(oppositeWall)[end][1] : -y), height },
    path: ["points"],
  }));
}

/** The inlet, then the outlet. */
export function endsOf(component: Component): End[] {
  const both = (duct: Duct, ...path: Path): End[] => [0, 1].map(() => ({ duct, path }));
  switch (component.type) {
    case "pipe":
    case "lined":
      return both(roundDuct(component.radius, component.hub), "radius");
    case "foam":
    case "helmholtz":
    case "quarter-wave":
      return both(roundDuct(component.radius), "radius");
    case "chamber":
      return both(roundDuct(component.pipe.radius), "pipe", "radius");
    case "duct":
    case "splitter":
      return both({ shape: "rectangle", width: component.width, height: component.height }, "width");
    case "expansion":
      return (["inlet", "outlet"] as const).map((end) => ({
        duct: roundDuct(component[end].radius),
        path: [end, "radius"],
      }));
    case "profile":
      return profileEnds(component);
    case "channel":
      return channelEnds(component);
  }
}
