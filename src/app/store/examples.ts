import texts from "virtual:examples";
import { readStudy } from "../../formats/study-file";
import type { Study } from "../../studies/parse";

const OPENING_FILES: Readonly<Record<Study["kind"], string>> = {
  silencer: "kirby-a.json",
  liner: "liner-single.json",
  modes: "modes-bypass-duct.json",
  field: "field-intake.json",
  pulse: "pulse-grazing-tube.json",
  radiation: "radiation-tailpipe.json",
  exterior: "exterior-sphere.json",
};

export function openingStudy<Kind extends Study["kind"]>(kind: Kind): Extract<Study, { kind: Kind }> {
  return readStudy(texts[OPENING_FILES[kind]]) as Extract<Study, { kind: Kind }>;
}

export function allExamples(): Study[] {
  return [...new Set([...Object.values(OPENING_FILES), ...Object.keys(texts)])].map((file) => readStudy(texts[file]));
}
