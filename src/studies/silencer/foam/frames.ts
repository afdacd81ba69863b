import type { SilencerResult } from "../result";
import type { Component, SilencerStudy } from "../schema";
import type { FoamPipe } from "./schema";

const isCompared = (component: Component): component is FoamPipe => component.type === "foam" && !!component.compare;

export const comparesFrames = ({ components }: SilencerStudy): boolean => components.some(isCompared);

/** Adds the loss with each model of the frame, and a warning for any that missed the accuracy. */
export function withFrames(
  study: SilencerStudy,
  result: SilencerResult,
  solve: (study: SilencerStudy) => SilencerResult,
): SilencerResult {
  const warnings = [...result.warnings];
  const lossWith = (frame: NonNullable<FoamPipe["frame"]>): number[] => {
    if (study.components.filter(isCompared).every((pipe) => (pipe.frame ?? "elastic") === frame)) {
      return [...result.transmissionLoss];
    }
    const components = study.components.map((each) => (isCompared(each) ? { ...each, frame } : each));
    const other = solve({ ...study, components });
    for (const warning of other.warnings.filter(({ code }) => code === "unconverged")) {
      warnings.push({ ...warning, message: `With the ${frame} frame: ${warning.message}` });
    }
    return other.transmissionLoss;
  };
  const frames = { elastic: lossWith("elastic"), rigid: lossWith("rigid"), limp: lossWith("limp") };
  return { ...result, frames, warnings };
}
