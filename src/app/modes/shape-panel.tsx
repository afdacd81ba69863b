import { type ReactElement, useMemo, useRef } from "react";
import { safeFileName } from "../../formats/file-name";
import type { Inspection } from "../../studies/silencer/result";
import { tidy } from "../../studies/wording";
import { vtkExport } from "../files/vtk";
import { isBusy } from "../jobs/line";
import type { Picture } from "../plots/picture";
import { colourScale, QUANTITIES } from "../scene/colour-scale";
import type { SceneHandle } from "../scene/stage";
import { detectGraphics } from "../scene/graphics";
import { scenePicture } from "../scene/presentation";
import { SceneView } from "../scene/scene-view";
import { ViewControls } from "../scene/view-controls";
import { useEnlarged } from "../shell/enlarged";
import { Panel } from "../shell/panel";
import { withoutDecay } from "../silencer/mode-shape";
import { fieldCsv } from "../silencer/tables";
import { useChosenMode, useCurves, useListed, useListFreshness, useMap, useName, useSpectrum } from "./results";
import { setView, useView } from "./view-state";
import { wayOf } from "./wording";

const ENDS = ["−x", "+x"] as const;

function Controls({ onResetCamera }: { onResetCamera: () => void }): ReactElement {
  const view = useView();
  const { decay } = view;
  return (
    <ViewControls quantities={QUANTITIES} view={view} onChange={setView} onResetCamera={onResetCamera}>
      <button
        title="Show how the mode dies out along the duct"
        aria-pressed={decay}
        onClick={() => setView({ decay: !decay })}
      >
        Decay
      </button>
      <span className="spacer" />
    </ViewControls>
  );
}

export function ShapePanel(): ReactElement {
  const shape = useListed((listed) => listed.shape);
  const chosen = useChosenMode();
  const list = useListFreshness();
  const isBehind = useListed(({ solved }) => solved?.key !== shape?.key) || chosen?.id !== shape?.mode.id;
  const isOnItsWay = useSpectrum(({ status }) => status.state === "running");
  const stale = shape !== undefined && (list.stale || (isBehind && !isOnItsWay));
  const name = useName();
  const quantity = useView((view) => view.quantity);
  const decay = useView((view) => view.decay);
  const graphics = detectGraphics();
  const canDraw = graphics !== "none";
  const othersAreBusy = [useCurves(({ status }) => status), useMap(({ status }) => status)].some(isBusy);
  // Software graphics share their cores with the solver.
  const givesWay = graphics === "software" && (list.busy || othersAreBusy);
  const isHidden = useEnlarged(({ panel = "shape" }) => panel !== "shape");
  const playing = useView((view) => view.playing) && quantity === "instant" && !stale && !givesWay && !isHidden;
  const scene = useRef<SceneHandle>(null);

  const field = useMemo(() => {
    if (!shape || decay) return shape?.field;
    const { attenuation, direction } = shape.mode;
    return withoutDecay({ field: shape.field, modes: [{ attenuation, direction }], mode: 0 } as Inspection);
  }, [shape, decay]);
  const scale = useMemo(() => colourScale(quantity, field, "peak"), [quantity, field]);
  const mode = shape?.mode;
  const subtitle = mode && `Mode ${mode.id}, ${mode.symmetry}, towards ${wayOf(mode.direction)}`;

  function toPng(): Promise<Picture> {
    const notes = `${decay ? "" : ", decay removed"}${stale ? " (stale)" : ""}`;
    return scenePicture(`${name}: ${subtitle} at ${tidy(shape?.frequency ?? 0, 6)} Hz${notes}`, scene, scale);
  }

  return (
    <Panel
      title="Shape"
      className="shape"
      subtitle={subtitle}
      busy={list.busy}
      stale={stale}
      exports={{
        fileName: `${safeFileName(name)}-mode-${mode?.id}`,
        png: field && toPng,
        csv: field && (() => fieldCsv(field)),
        vtk: vtkExport(field),
      }}
    >
      <div className="stage">
        <SceneView field={field} scale={scale} playing={playing} handle={scene} endNames={ENDS} />
      </div>
      {canDraw && <Controls onResetCamera={() => scene.current?.resetCamera()} />}
    </Panel>
  );
}
