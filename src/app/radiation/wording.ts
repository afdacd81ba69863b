import { infoOf } from "../../studies/explain";
import type { Path } from "../../studies/problems";
import type { RadiationMode, RadiationResult } from "../../studies/radiation/result";
import { radiationSchema, type RadiationStudy } from "../../studies/radiation/schema";
import { tidy } from "../../studies/wording";

export const figures = (value: number, digits = 3): string => String(tidy(value, digits)).replaceAll("-", "−");

export function placeOf([key]: Path): string | undefined {
  const group = radiationSchema.shape[key as keyof RadiationStudy];
  return group && infoOf(group).title;
}

export const orderOf = ({ incident }: RadiationStudy): number => incident?.m ?? 0;

export function modeName(study: RadiationStudy, { duct, n }: Pick<RadiationMode, "duct" | "n">): string {
  const place = study.core ? (duct === "core" ? "core " : "annulus ") : "";
  return `${place}(${figures(orderOf(study))}, ${n})`;
}

/** The tone that a view shows. */
export const toneOf = (study: RadiationStudy): string =>
  `${modeName(study, { duct: study.incident?.duct ?? "pipe", n: study.incident?.n ?? 0 })} at ${tidy(study.frequency, 6)} Hz`;

export function modelName({ pipe, core }: RadiationStudy, { model }: RadiationResult): string {
  if (model === "wiener-hopf") return core ? "Coaxial pipes, by Wiener-Hopf" : "Thin pipe, by Wiener-Hopf";
  return pipe.flange ? "Flanged pipe at rest" : pipe.wallThickness ? "Thick pipe at rest" : "Thin pipe at rest";
}
