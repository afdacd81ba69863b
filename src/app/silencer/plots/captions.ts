import { infoOf } from "../../../studies/explain";
import { silencerSchema, type SilencerStudy } from "../../../studies/silencer/schema";
import { variantIndex } from "../../controls/schema-values";
import type { ResultView } from "../view-state";

export const RESULT_TITLES: Readonly<Record<ResultView, string>> = {
  transmissionLoss: "Transmission loss",
  insertionLoss: "Insertion loss",
  noiseReduction: "Noise reduction",
  noise: "Radiated sound",
  power: "Power fractions",
  fourPole: "Four-pole parameters",
  scattering: "Scattering matrix",
};

export function describeIncident({ incident }: SilencerStudy): string {
  if (!incident || incident.type === "plane") return "Plane wave incident";
  if (incident.type === "mode") return `Mode (${incident.m}, ${incident.n}) incident`;
  return `Equal energy density in ${incident.modes === "even" ? "even" : "all"} modes, ${incident.phases ?? "incoherent"}`;
}

export function describeEnds({ ends }: SilencerStudy): string {
  const { shape } = silencerSchema.shape.ends.unwrap();
  const describe = (key: "source" | "termination"): string => {
    const end = ends?.[key];
    if (end?.model === "impedance") return `[${end.value.join(", ")}] ρc`;
    return infoOf(shape[key].options[variantIndex(shape[key], end)]).title?.toLowerCase() ?? "";
  };
  return ends ? `Source: ${describe("source")}. Termination: ${describe("termination")}` : "";
}
