import type { Warning } from "../../problems";
import { InputError } from "../../problems";
import type { ExteriorStudy } from "../schema";
import type { Duct } from "./duct";
import { flowModelOf } from "./plan";
import type { WallFacet } from "./sites";

/** The zone's radius, round a body that reaches this far from its middle, and `girth` across the stream. */
export function zoneRadiusOf({ flow }: ExteriorStudy, { reach, girth }: { reach: number; girth: number }): number {
  const radius = flow?.zone ?? reach + Math.max(girth, reach / 4);
  if (radius >= 1.1 * reach) return radius;
  const message =
    `The zone must enclose the body, which reaches ${reach.toPrecision(3)} m from its middle. ` +
    `Give it a radius of ${(1.11 * reach).toPrecision(3)} m or more.`;
  throw new InputError([{ path: ["flow", "zone"], message }]);
}

export function sonicError({ flow }: ExteriorStudy): InputError {
  const message =
    "The mean flow reaches the speed of sound on the body, where potential flow no longer holds. " +
    "Lower the Mach numbers, or round and thicken the body's edges.";
  return new InputError([{ path: flow ? ["flow", "mach"] : ["ports"], message }]);
}

export interface FlowFacts {
  /** The greatest local Mach number, away from sharp corners. */
  peakMach: number;
  /** The greatest change of velocity across the edge of the zone, over the sound speed. */
  jump: number;
}

/** The least turn, in radians, that is an edge. */
export const SHARP = 0.45;
const TRANSONIC = 0.85;
const MOST_JUMP = 0.06;
/** Of the flow through the walls, in the mean square, over the sound speed. */
const MOST_LEAK = 0.1;

export function flowWarnings(
  study: ExteriorStudy,
  { peakMach, jump, isSharp }: FlowFacts & { isSharp: boolean },
  facets: readonly WallFacet[],
  ducts: readonly Duct[],
): Warning[] {
  const warnings: Warning[] = [];
  const isUniform = flowModelOf(study) === "uniform";
  if (!isUniform && peakMach > TRANSONIC) {
    const message =
      `The mean flow reaches Mach ${peakMach.toFixed(2)} on the body. Sound that travels against it is then very short ` +
      "and may steepen, which this model leaves out. Lower the Mach numbers, or round the body's edges.";
    warnings.push({ code: "flow-transonic", message, path: ["flow"] });
  }
  if (!isUniform && isSharp) {
    const message =
      "A real flow leaves the body at a sharp edge, where potential flow turns the corner at great speed, so the " +
      "flow's effect on the sound is only a guide. Round the edges.";
    warnings.push({ code: "flow-sharp-edge", message, path: ["body"] });
  }
  if (jump > MOST_JUMP) {
    const message =
      `The mean flow still differs from the stream by Mach ${jump.toFixed(2)} at the edge of its zone, so the bending ` +
      "of sound further out is missed. Give the zone a greater radius.";
    warnings.push({ code: "flow-zone-small", message, path: ["flow", "zone"] });
  }
  const points = facets.flatMap((facet) => (ducts.some(({ face }) => face === facet.face) ? [] : facet.points));
  const total = (of: (normalX: number) => number): number =>
    points.reduce((sum, { area, normal }) => sum + area * of(normal[0]), 0);
  const leak = Math.abs(study.flow?.mach ?? 0) * Math.sqrt(total((x) => x * x) / total(() => 1));
  if (isUniform && leak > MOST_LEAK) {
    const message =
      `A uniform flow passes through this body's walls at Mach ${leak.toFixed(2)}, which no real flow does. ` +
      "Choose potential flow, unless this model is meant.";
    warnings.push({ code: "flow-through-body", message, path: ["flow", "model"] });
  }
  return warnings;
}
