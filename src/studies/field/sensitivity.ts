import type { Complex } from "../../numerics/complex";
import { InputError } from "../problems";
import { strided } from "./answer";
import { canvasOf } from "./drawing";
import { isInGas } from "./geometry-checks";
import { checkedSurvey, explained } from "./refusals";
import type { SensitivityMap, SensitivityRequest } from "./result";
import type { ScalarModel } from "./scalar/model";
import { equationsOf, type FieldStudy } from "./schema";
import { settledRung } from "./solver";
import { levelWarnings, merged, studyWarnings } from "./warnings";

/** By the study's scalar operator. In place of Galbrun's equations, it is Goldstein's or in a hot flow Pierce's. */
export function sensitivityOf(
  given: FieldStudy,
  { microphone = given.microphones?.[0] }: SensitivityRequest,
): SensitivityMap {
  if (!microphone || !isInGas(given.geometry, microphone)) {
    throw new InputError([
      { path: ["microphones"], message: "A sensitivity map needs a microphone in the gas. Add one." },
    ]);
  }
  const named = [equationsOf(given), ...(given.compare ?? [])].find((equations) => equations !== "galbrun");
  const equations = named ?? (given.flow?.coreTemperature ? "pierce" : "goldstein");
  const isMute = given.order && given.geometry.symmetry !== "plane" && microphone[1] === 0;
  if (isMute) {
    throw new InputError([
      { path: ["microphones"], message: "A spinning field vanishes on the axis. Move the microphone off it." },
    ]);
  }
  // The adjoint field is that of a source at the microphone in the reversed flow, so such a source chooses the mesh.
  const sources: FieldStudy["sources"] = [{ type: "point", position: [...microphone] }];
  const walls = given.walls?.map((stretch) => ({ ...stretch, velocity: undefined }));
  const study = { ...given, equations, compare: [], microphones: [], sources, walls };
  try {
    const survey = checkedSurvey(study);
    const { frequency } = study;
    const { level, change } = settledRung(study, equations);
    const { setting, model } = level;
    const { drawing, places } = canvasOf(setting, survey.outline);
    const { source, wall } = (model as ScalarModel)
      .adjoint(frequency, setting, setting.locate(microphone))
      .sample(places);
    const warnings = merged([
      ...studyWarnings(study, survey, setting, [frequency]),
      ...levelWarnings(study, survey, equations, level, change, [frequency, frequency]),
    ]);
    const transfer = { re: strided(source, 0, 2), im: strided(source, 1, 2) };
    const wallTransfer = drawing.walls.map(({ points }) =>
      points.map((at): Complex => [wall[2 * at], wall[2 * at + 1]]),
    );
    return { equations, frequency, microphone, drawing, transfer, wallTransfer, warnings };
  } catch (error) {
    throw explained(study, error);
  }
}
