import { infoOf } from "../../studies/explain";
import type { ExteriorCost, ExteriorResult } from "../../studies/exterior/result";
import { exteriorSchema, type ExteriorStudy } from "../../studies/exterior/schema";
import type { Path } from "../../studies/problems";
import { tidy } from "../../studies/wording";
import { coreCount } from "./cores";
import { encloses } from "./enclosure";

export const figures = (value: number, digits = 3): string => String(tidy(value, digits)).replaceAll("-", "−");

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-GB")} ${noun}${count === 1 ? "" : "s"}`;

export const percent = (share: number): string => `${figures(100 * share, 2)}%`;

export const toneName = ({ frequency }: { frequency: number }): string => `${tidy(frequency, 6)} Hz`;

export function placeOf([key, index]: Path): string | undefined {
  const group = exteriorSchema.shape[key as keyof ExteriorStudy];
  const title = group && infoOf(group).title;
  return title && typeof index === "number" ? `${title.replace(/(?<=ch)es$|s$/, "")} ${index + 1}` : title;
}

/** The share of a solve that spreads over the cores. */
const SHARED = 0.8;

export function describeCost({ unknowns, solves, bytes, seconds }: ExteriorCost): string {
  const wait = seconds * (1 - SHARED + SHARED / coreCount());
  const time =
    wait < 90
      ? `${Math.ceil(tidy(wait, 2))} s`
      : wait < 5400
        ? `${Math.round(wait / 60)} min`
        : `${tidy(wait / 3600, 2)} h`;
  const memory = bytes < 1e9 ? `${tidy(bytes / 1e6, 2)} MB` : `${tidy(bytes / 1e9, 2)} GB`;
  const size = counted(tidy(unknowns, 2), "unknown") + (solves > 1 ? ` in ${counted(solves, "solve")}` : "");
  return `About ${size}: ${memory} and ${time} on ${counted(coreCount(), "core")}.`;
}

const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M"];

/** The unit in which a peak has one to three whole figures, and the factor that takes values into it. */
export function unitFor(peak: number, unit: string): { factor: number; unit: string } {
  const power = peak > 0 ? Math.max(-5, Math.min(2, Math.floor(Math.log10(2 * peak) / 3))) : 0;
  return { factor: 1000 ** -power, unit: PREFIXES[power + 5] + unit };
}

/** What the body sends out, by its usual name. */
export function outgoingName(study: ExteriorStudy, { surface: { drawing } }: ExteriorResult): string {
  const { sources = [], patches = [], shell } = study;
  const isFilled = shell?.inside === "fluid" && !drawing.isSheet;
  const falling = sources.filter(
    (it) => it.type === "plane" || (it.type === "point" && !(isFilled && encloses(drawing, it.position))),
  );
  if (falling.length === 0) return "Radiated";
  return falling.length < sources.length || patches.some(({ velocity }) => velocity) ? "Outgoing" : "Scattered";
}
