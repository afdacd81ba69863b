import type { Component, SilencerStudy } from "../../studies/silencer/schema";

const PAPERS = "Papers' cases";

export const EXAMPLE_GROUPS = ["Exhaust and intake", "Resonators and profiles", "Ventilation", "Liners", PAPERS];

const CITATION = /\((19|20)\d\d\b(?! ?(Hz|mm))| et al\b|Kirby's|Taktak|Wang/;

function purposeOf(components: readonly Component[]): string {
  const has = (...types: Component["type"][]): boolean => components.some(({ type }) => types.includes(type));
  if (has("duct", "splitter", "channel")) return "Ventilation";
  if (has("chamber", "expansion")) return "Exhaust and intake";
  return has("lined", "foam") || components.some((part) => "linings" in part) ? "Liners" : "Resonators and profiles";
}

/** The main one first. A study that cites a paper is among the papers' cases, and mainly so if its name does. */
export function groupsOf({ name = "", description = "", components }: SilencerStudy): string[] {
  const purpose = purposeOf(components);
  if (CITATION.test(name)) return [PAPERS, purpose];
  return CITATION.test(description) ? [purpose, PAPERS] : [purpose];
}
