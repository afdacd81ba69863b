// A study with each model of its foams' frames.
import type { Foam } from "../../foam/schema";
import type { Warning } from "../../problems";
import type { WallStretch } from "../fields";
import type { FieldResult } from "../result";
import type { FieldStudy } from "../schema";

type Frame = NonNullable<Foam["frame"]>;

export const comparesFrames = ({ walls = [] }: FieldStudy): boolean => walls.some(({ foam }) => foam?.compare);

/** The foams that ask for the comparison or, if none does, all. */
const isVaried = (study: FieldStudy, { foam }: WallStretch): boolean =>
  foam !== undefined && (Boolean(foam.compare) || !comparesFrames(study));

export const hasFrame = (study: FieldStudy, frame: Frame): boolean =>
  (study.walls ?? []).every((stretch) => !isVaried(study, stretch) || (stretch.foam?.frame ?? "elastic") === frame);

export function withFrame(study: FieldStudy, frame: Frame): FieldStudy {
  const walls = study.walls?.map((stretch) => {
    if (!stretch.foam || !isVaried(study, stretch)) return stretch;
    const { mounting, ...foam } = stretch.foam;
    return { ...stretch, foam: { ...foam, frame, ...(frame === "elastic" && mounting && { mounting }) } };
  });
  return { ...study, walls };
}

/** Adds the curve with each frame, and those warnings of the other frames that the study's own does not give. */
export function withFrames(
  study: FieldStudy,
  result: FieldResult,
  solve: (study: FieldStudy) => FieldResult,
): FieldResult {
  const warnings = [...result.warnings];
  const keyOf = ({ code, path, band }: Warning): string => JSON.stringify([code, path, band]);
  const known = new Set(warnings.map(keyOf));
  let { converged } = result;
  const curveWith = (frame: Frame): FieldResult["curve"] => {
    if (hasFrame(study, frame)) return result.curve;
    const other = solve(withFrame(study, frame));
    converged &&= other.converged;
    for (const warning of other.warnings.filter((each) => !known.has(keyOf(each)))) {
      warnings.push({ ...warning, message: `With the ${frame} frame: ${warning.message}` });
    }
    return other.curve;
  };
  const frames = { elastic: curveWith("elastic"), rigid: curveWith("rigid"), limp: curveWith("limp") };
  return { ...result, frames, converged, warnings };
}
