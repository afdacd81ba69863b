// What the polar plot and the balloon share.
import { toCsv } from "../../formats/csv";
import type { Directivity } from "../../studies/radiation/result";
import type { RadiationStudy } from "../../studies/radiation/schema";
import { QUIETEST } from "../field/wording";
import type { PatternQuantity } from "./view-state";
import { figures } from "./wording";

export const PATTERN_QUANTITIES: Readonly<Record<PatternQuantity, string>> = {
  index: "Directivity index",
  level: "Sound level",
  relative: "Re incident wave",
};

export const SPANS = { 20: "20 dB", 40: "40 dB", 60: "60 dB", 80: "80 dB" };

/** m. */
export const distanceOf = ({ observer }: RadiationStudy): number => observer?.distance ?? 1;

export function patternTitle(quantity: PatternQuantity, distance: number): string {
  if (quantity === "index") return "Directivity index (dB)";
  return quantity === "level" ? `Far field at ${figures(distance)} m (dB re 20 µPa)` : "p·R / (a·p incident) (dB)";
}

export function levelsOf(
  study: RadiationStudy,
  { index, level }: Directivity,
  quantity: PatternQuantity,
  distance: number,
): number[] {
  if (quantity !== "level") return quantity === "index" ? index : level;
  const gain = 20 * Math.log10(((study.incident?.amplitude ?? 1) * study.pipe.radius) / (distance * QUIETEST));
  return level.map((value) => value + gain);
}

/** Each of `others` adds its angles and the levels on show. */
export function patternCsv(
  study: RadiationStudy,
  directivity: Directivity,
  others: readonly { name: string; angles: readonly number[]; levels: readonly number[] }[],
): string {
  const { angles, pressure, level, index } = directivity;
  return toCsv([
    { name: "angle_deg", values: angles },
    { name: "pressure_re", values: pressure.map(([re]) => re) },
    { name: "pressure_im", values: pressure.map(([, im]) => im) },
    { name: "level_db", values: level },
    { name: "index_db", values: index },
    { name: "sound_level_db", values: levelsOf(study, directivity, "level", distanceOf(study)) },
    ...others.flatMap((other) => [
      { name: `${other.name}: angle_deg`, values: other.angles },
      { name: `${other.name}: db`, values: other.levels },
    ]),
  ]);
}
