// The outside of each component, as lengths of wall between two sections. Walls have no thickness.
import type { Point } from "../../../geometry/mesh";
import { sampleOutline, type SectionShape } from "../../../geometry/section";
import { DEFAULT_ANGLE, tubeOf } from "../../silencer/branch/schema";
import { wholePassageOf } from "../../silencer/channel/passage";
import { crossingsAt, mirrored, openingsOf, stationsOf, type Passage } from "../../silencer/hybrid/passage";
import { passageOf } from "../../silencer/profile/passage";
import type { Component } from "../../silencer/schema";

/** [y, z] round a section, anticlockwise. */
export type Ring = readonly Point[];

/** Tubes on the side of a pipe, one on top of the other. `reach` is from the pipe's axis to a tube's far end. */
export interface SideBranch {
  pipeRadius: number;
  angle: number;
  tubes: { radius: number; reach: number }[];
}

export interface Slice {
  length: number;
  rings: readonly [Ring, Ring];
  branch?: SideBranch;
}

/** Measured from the axis of the inlet. `exit` is the axis of the outlet. */
export interface Outside {
  slices: Slice[];
  exit?: Point;
  reverses?: boolean;
}

/** A polygon of this many sides is nowhere further than 0.06 % of the radius from its circle. */
const CIRCLE_SIDES = 96;
/** A side branch stands on this many of its widest radii of pipe, so that it clears its neighbours. */
const BRANCH_ROOM = 2.5;

export const circleRing = (radius: number): Ring =>
  Array.from({ length: CIRCLE_SIDES }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_SIDES;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

export const movedRing = (ring: Ring, [dy, dz]: Point): Ring => ring.map(([y, z]) => [y + dy, z + dz]);

export const spanRing = (low: number, high: number, height: number): Ring => [
  [high, height / 2],
  [low, height / 2],
  [low, -height / 2],
  [high, -height / 2],
];

const sectionRing = (section: SectionShape, [y, z]: Point = [0, 0]): Ring =>
  movedRing(section.shape === "circle" ? circleRing(section.radius) : sampleOutline(section), [-y, -z]);

const uniform = (length: number, ring: Ring): Slice[] => [{ length, rings: [ring, ring] }];

/** The outermost wall and the cavities behind it. What a wall that turns back leaves under itself is filled in. */
function passageSlices(passage: Passage): Slice[] {
  const { upper, lower, height, facings } = passage;
  const stations = stationsOf({
    ...passage,
    obstacles: [],
    lower: height === undefined ? [] : lower,
    facings: facings.filter(({ depth }) => depth),
  });
  return stations.slice(1).map((to, i) => {
    const from = stations[i];
    const reachOf = (isLower: boolean): number[] => {
      const wall = isLower ? lower.map(mirrored) : upper;
      const [first, second] = [0.25, 0.75].map((share) =>
        Math.max(...crossingsAt(wall, from + share * (to - from)).map(([y]) => y)),
      );
      const behind = facings.filter(
        (it) => (it.isLower ?? false) === isLower && Math.abs(it.from + it.to - from - to) < it.to - it.from,
      );
      const depth = Math.max(0, ...behind.map((facing) => facing.depth ?? 0));
      return [1.5 * first - 0.5 * second + depth, 1.5 * second - 0.5 * first + depth];
    };
    const [start, end] = reachOf(false).map((high, k) =>
      height === undefined ? circleRing(high) : spanRing(-reachOf(true)[k], high, height),
    );
    return { length: to - from, rings: [start, end] };
  });
}

export function outsideOf(component: Component): Outside {
  switch (component.type) {
    case "pipe":
      return { slices: uniform(component.length, circleRing(component.radius)) };
    case "lined":
      return { slices: uniform(component.length, circleRing(component.radius + (component.cavity?.depth ?? 0))) };
    case "foam":
      return { slices: uniform(component.length, circleRing(component.radius + component.thickness)) };
    case "duct":
    case "splitter":
      return {
        slices: uniform(component.length, spanRing(-component.width / 2, component.width / 2, component.height)),
      };
    case "chamber":
      return { slices: uniform(component.length, sectionRing(component.section, component.pipe.offset)) };
    case "expansion": {
      const [from, to] = [component.inlet.offset ?? [0, 0], component.outlet.offset ?? [0, 0]];
      return {
        slices: uniform(component.length, sectionRing(component.section, component.inlet.offset)),
        exit: [to[0] - from[0], to[1] - from[1]],
        reverses: component.outlet.end === "same",
      };
    }
    case "profile":
      return { slices: passageSlices(passageOf(component)) };
    case "channel": {
      const passage = wholePassageOf(component);
      const [low, high] = openingsOf(passage)[1];
      return { slices: passageSlices(passage), exit: [(low + high) / 2, 0] };
    }
    case "helmholtz":
    case "quarter-wave": {
      const { radius, length } = tubeOf(component);
      const tubes = [{ radius, reach: component.radius + length }];
      if (component.type === "helmholtz")
        tubes.push({ radius: component.cavity.radius, reach: tubes[0].reach + component.cavity.length });
      const branch = {
        pipeRadius: component.radius,
        angle: ((component.angle ?? DEFAULT_ANGLE) * Math.PI) / 180,
        tubes,
      };
      const [slice] = uniform(BRANCH_ROOM * tubes[tubes.length - 1].radius, circleRing(component.radius));
      return { slices: [{ ...slice, branch }] };
    }
  }
}
