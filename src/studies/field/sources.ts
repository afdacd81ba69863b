// The main thread of the app loads this file, so it must import no solver.
import { abs, type Complex } from "../../numerics/complex";
import type { ModeSource } from "./model";
import type { FieldStudy } from "./schema";

/** In Pa. */
const HEARING = 2e-5;

export function modeSourcesOf({ sources, walls, geometry }: FieldStudy): ModeSource[] {
  const isDriven = "box" in geometry || walls?.some(({ velocity }) => velocity);
  const all: FieldStudy["sources"] = sources ?? (isDriven ? [] : [{ type: "mode" }]);
  return all.flatMap((source): ModeSource[] => {
    if (source.type !== "mode") return [];
    const { end, radialOrder = 0, amplitude = [1, 0] } = source;
    return [{ end: end === "outlet" ? 1 : 0, radialOrder, amplitude }];
  });
}

/** Whether modes that enter at one end are the only source, so that there is a transmission loss. */
export const hasLoss = (study: FieldStudy): boolean =>
  new Set(modeSourcesOf(study).map(({ end }) => end)).size === 1 &&
  !study.sources?.some(({ type }) => type === "point") &&
  !study.walls?.some(({ velocity }) => velocity);

/** The sound pressure level of a peak pressure, in dB. */
export const levelOf = (pressure: Complex): number => 20 * Math.log10(abs(pressure) / (Math.SQRT2 * HEARING));
