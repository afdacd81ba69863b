import type { ReactElement } from "react";
import type { Instability } from "../../../studies/pulse/result";
import type { Film } from "../film";
import { withValue } from "../../store/paths";
import { changeStudy, setView, useDocument } from "../view-state";

/** Stands where the spectrum would. */
export function Unstable({ instability }: { instability: Instability }): ReactElement {
  const isPlug = useDocument(({ study }) => study.flow?.profile?.type === "uniform");
  return (
    <div className="unstable" role="alert">
      <h3>No result: an instability grew</h3>
      <p>{instability.explanation}</p>
      <div className="tools">
        {isPlug && (
          <button
            className="primary"
            onClick={() => changeStudy((study) => withValue(study, ["flow", "profile"], undefined))}
          >
            Use a sheared flow
          </button>
        )}
        <button onClick={() => setView({ tab: "sound" })}>Edit the flow</button>
        <button onClick={() => setView({ tab: "study" })}>Edit the grid</button>
      </div>
    </div>
  );
}

/** Why a run has no spectrum to show. */
export function absenceOf({ result, instability, study }: Film): string {
  if (instability) return "An unstable run has no spectrum.";
  if (study.source?.type === "point") return "A point pulse gives no spectrum. Choose a plane pulse for one.";
  if (result) return "The run ended before the pulse had crossed the duct. Lengthen the duration, or leave it out.";
  return "The spectrum comes at the end of the run.";
}
