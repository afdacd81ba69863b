import { infoOf } from "../../studies/explain";
import type { WallStretch } from "../../studies/field/fields";
import { type Equations, fieldSchema, type FieldStudy } from "../../studies/field/schema";
import type { Path } from "../../studies/problems";
import { treatmentsOf } from "../controls/treatments";

export const EQUATION_NAMES: Readonly<Record<Equations, string>> = {
  galbrun: "Galbrun",
  goldstein: "Goldstein",
  pierce: "Pierce",
};

export const FRAME_NAMES = { elastic: "Elastic frame", rigid: "Rigid frame", limp: "Limp frame" } as const;

export function stretchName(stretch: WallStretch, index: number): string {
  const isLined = treatmentsOf(stretch).length > 0;
  const noun = stretch.foam ? "Foam" : stretch.shell ? "Shell" : isLined ? "Liner" : stretch.velocity && "Vibration";
  return `${noun ?? "Stretch"} ${index + 1}`;
}

export function placeOf([key, index]: Path): string | undefined {
  if (typeof index === "number" && key === "walls") return `Stretch ${index + 1}`;
  if (typeof index === "number" && key === "sources") return `Source ${index + 1}`;
  if (typeof index === "number" && key === "microphones") return `Microphone ${index + 1}`;
  const group = fieldSchema.shape[key as keyof FieldStudy];
  return group && infoOf(group).title;
}

export const isPlane = ({ geometry }: FieldStudy): boolean => geometry.symmetry === "plane";

export const hasDefaultSource = ({ geometry, sources, walls }: FieldStudy): boolean =>
  "wall" in geometry && !sources && !walls?.some(({ velocity }) => velocity);

export const axesOf = (study: FieldStudy): readonly [string, string] => ["x", isPlane(study) ? "y" : "r"];

/** The peak pressure of a tone at 0 dB, in Pa. */
export const QUIETEST = Math.SQRT2 * 20e-6;

export const levelOf = ([re, im]: readonly number[]): number => 20 * Math.log10(Math.hypot(re, im) / QUIETEST);

/** With a true minus, and a dash for what has no value. */
export const fixed = (value: number | null | undefined, digits: number): string =>
  typeof value === "number" && Number.isFinite(value)
    ? (Number(value.toFixed(digits)) + 0).toFixed(digits).replace("-", "−")
    : "–";
