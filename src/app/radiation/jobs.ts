// The worker's side of the workspace.
import type { Warning } from "../../studies/problems";
import { solveCurve } from "../../studies/radiation/curve";
import { nearFieldOf } from "../../studies/radiation/near-field";
import type { NearFieldRequest, RadiationCurve } from "../../studies/radiation/result";
import type { RadiationStudy } from "../../studies/radiation/schema";
import { settingOf } from "../../studies/radiation/setting";
import { refusing, solveRadiation } from "../../studies/radiation/solver";
import { convergenceWarnings, observerWarnings } from "../../studies/radiation/warnings";
import { frequenciesOf } from "../../studies/silencer/frequencies";
import type { ProgressListener } from "../jobs/job-server";

export type Task = "tone" | "near" | "close-up" | "band";

export interface Band {
  kind: "radiation";
  curve: RadiationCurve;
  warnings: Warning[];
}

/** It stands even where the mode is cut off at the study's own frequency. */
function bandOf(study: RadiationStudy, onProgress: ProgressListener): Band {
  const { frequencies = [study.frequency], observer } = study;
  const setting = settingOf(study);
  const { curve, change, warnings } = refusing(() =>
    solveCurve(setting, frequenciesOf({ frequencies }), observer, (fraction) => onProgress(0, fraction)),
  );
  return {
    kind: "radiation",
    curve,
    warnings: [
      ...observerWarnings(study, setting, curve.frequencies),
      ...convergenceWarnings(setting, change, "The curve"),
      ...warnings,
    ],
  };
}

/** Round the lips, finely enough for the short waves of a vortex sheet. */
function closeUp({ pipe }: RadiationStudy): NearFieldRequest {
  const size = 1.4 * pipe.radius + (pipe.flange ? 0 : (pipe.wallThickness ?? 0));
  return { from: -0.6 * size, to: 1.8 * size, reach: size, columns: 241 };
}

export function* runTask(
  { study, request }: { study: RadiationStudy; request: Task },
  onProgress: ProgressListener,
): Generator<{ result: unknown; final: boolean }> {
  if (request === "band") yield { result: bandOf(study, onProgress), final: true };
  else if (request === "near") yield { result: nearFieldOf(study, {}), final: true };
  else if (request === "close-up") yield { result: nearFieldOf(study, closeUp(study)), final: true };
  else for (const result of solveRadiation(study)) yield { result, final: true };
}
