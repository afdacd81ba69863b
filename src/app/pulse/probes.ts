import type { Point } from "../../geometry/mesh";
import { lengthLimits } from "../../studies/explain";
import { pulseSchema } from "../../studies/pulse/schema";
import { SERIES_COLOURS } from "../plots/theme";
import { withValue } from "../store/paths";
import { inDuct } from "./edits";
import { changeStudy } from "./view-state";

export const MOST_PROBES = lengthLimits(pulseSchema.shape.probes.unwrap()).maximum;

export const probeColour = (index: number): string => SERIES_COLOURS[index % SERIES_COLOURS.length];

/** With no place given, each goes on the bottom wall, in a gap that the others leave. */
export function addProbe(place?: Point): void {
  changeStudy((study) => {
    const { duct, probes = [] } = study;
    if (probes.length >= MOST_PROBES) return study;
    const edges = [0, ...probes.map(([x]) => x).sort((a, b) => a - b), duct.length];
    const gaps = edges.slice(1).map((x, i) => x - edges[i]);
    const widest = gaps.indexOf(Math.max(...gaps));
    return { ...study, probes: [...probes, inDuct(place ?? [edges[widest] + gaps[widest] / 2, 0], duct)] };
  });
}

export function moveProbe(index: number, place: Point): void {
  changeStudy((study) => withValue(study, ["probes", index], inDuct(place, study.duct)), `probe ${index}`);
}

export function removeProbe(index: number): void {
  changeStudy((study) => {
    const others = study.probes?.toSpliced(index, 1);
    return withValue(study, ["probes"], others?.length ? others : undefined);
  });
}
