import { type ReactElement, useMemo, useRef } from "react";
import { safeFileName } from "../../formats/file-name";
import { tidy } from "../../studies/wording";
import { vtkExport } from "../files/vtk";
import { JobNotice } from "../jobs/job-notice";
import { isBusy, useFreshness } from "../jobs/line";
import type { Picture } from "../plots/picture";
import { colourScale } from "../scene/colour-scale";
import type { SceneHandle } from "../scene/stage";
import { detectGraphics } from "../scene/graphics";
import { scenePicture } from "../scene/presentation";
import { SceneView } from "../scene/scene-view";
import { useEnlarged } from "../shell/enlarged";
import { Panel } from "../shell/panel";
import { FieldControls } from "./field-controls";
import { withoutDecay } from "./mode-shape";
import { inspectionRunner, useCurve, useInspection, useObstacle, useResultName } from "./results";
import { fieldCsv } from "./tables";
import { setView, useView } from "./view-state";

export function FieldPanel(): ReactElement {
  const channel = useInspection();
  const { shown, status } = channel;
  const { stale, busy } = useFreshness(channel);
  const impossible = useObstacle() !== undefined;
  const name = useResultName(shown?.study);
  const quantity = useView((view) => view.quantity);
  const decay = useView((view) => view.decay);
  const graphics = detectGraphics();
  const canDraw = graphics !== "none";
  const curveIsBusy = useCurve(({ status }) => isBusy(status));
  // Software graphics share their cores with the solver.
  const givesWay = graphics === "software" && (busy || curveIsBusy);
  const isHidden = useEnlarged(({ panel = "field" }) => panel !== "field");
  const playing = useView((view) => view.playing) && quantity === "instant" && !stale && !givesWay && !isHidden;
  const scene = useRef<SceneHandle>(null);

  const inspection = shown?.result;
  const mode = inspection?.mode ?? null;
  const field = useMemo(() => inspection && (decay ? inspection.field : withoutDecay(inspection)), [inspection, decay]);
  const scale = useMemo(
    () => colourScale(quantity, field, mode === null ? "incident" : "peak"),
    [quantity, field, mode],
  );
  const subject = mode === null ? "Total pressure" : `Mode ${mode + 1}`;
  const subtitle =
    inspection && `${subject} at ${tidy(inspection.frequency, 6)} Hz${mode === null || decay ? "" : ", decay removed"}`;

  function toPng(): Promise<Picture> {
    return scenePicture(`${name}: ${subtitle}${stale ? " (stale)" : ""}`, scene, scale);
  }

  return (
    <Panel
      title="Sound field"
      className="field"
      subtitle={subtitle}
      tools={
        mode !== null && (
          <button
            title="Show how the mode dies out along the duct"
            aria-pressed={decay}
            onClick={() => setView({ decay: !decay })}
          >
            Decay
          </button>
        )
      }
      busy={busy}
      stale={stale}
      exports={{
        fileName: `${safeFileName(name)}-${safeFileName(subtitle)}`,
        png: canDraw && inspection ? toPng : undefined,
        csv: field && (() => fieldCsv(field)),
        vtk: vtkExport(field),
      }}
    >
      <div className="stage">
        <SceneView field={field} scale={scale} playing={playing} handle={scene} />
        <JobNotice
          status={status}
          stale={stale}
          obstacle={impossible ? "The input is impossible." : undefined}
          onCancel={() => inspectionRunner.cancel()}
          onRetry={() => inspectionRunner.start()}
        />
      </div>
      {canDraw && <FieldControls onResetCamera={() => scene.current?.resetCamera()} />}
    </Panel>
  );
}
