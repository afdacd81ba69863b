import { type ReactElement, useMemo, useRef } from "react";
import { tidy } from "../../studies/wording";
import { QUANTITIES } from "../scene/colour-scale";
import type { SceneHandle } from "../scene/stage";
import { detectGraphics } from "../scene/graphics";
import { scenePicture } from "../scene/presentation";
import { SceneView } from "../scene/scene-view";
import { ViewControls } from "../scene/view-controls";
import { Panel } from "../shell/panel";
import { pointExports, soundArrays } from "./exports";
import { drawMap } from "./maps/draw-maps";
import { soundLayer, soundScale, withinDuct } from "./maps/layers";
import { mapPicture, MapView } from "./maps/map-view";
import { revolve } from "./maps/revolve";
import { Notice } from "./notice";
import { sound, usePlaying, useShown } from "./results";
import { setView, useView } from "./view-state";
import { EQUATION_NAMES } from "./wording";

export const SOUND_QUANTITIES = { ...QUANTITIES, intensity: "Intensity" };

export function SoundPanel(): ReactElement {
  const shown = useShown(sound);
  const { result, study, stale, busy } = shown;
  const view = useView();
  const { quantity, cut, flat } = view;
  const playing = usePlaying("sound", shown) && quantity === "instant";
  const scene = useRef<SceneHandle>(null);
  const canTurn = result?.symmetry === "axisymmetric" && detectGraphics() !== "none";
  const isTurned = canTurn && !flat;

  const drawn = useMemo(() => {
    if (!result || !study) return undefined;
    const layer = soundLayer(withinDuct(result.drawing, study), result, quantity);
    const scale = soundScale([layer], quantity);
    const field = isTurned ? revolve(layer, quantity === "intensity" ? 0 : result.order, cut, scale.high) : undefined;
    return { scale, field, drawAt: drawMap(study, layer, scale) };
  }, [result, study, quantity, cut, isTurned]);
  const order = result?.order ? `, order ${String(result.order).replace("-", "−")}` : "";
  const subtitle = result && `${EQUATION_NAMES[result.equations]}, ${tidy(result.frequency, 6)} Hz${order}`;
  const title = shown.caption(`${quantity === "intensity" ? "intensity" : "pressure"}, ${subtitle}`);
  const isOpen = study !== undefined && "box" in study.geometry;

  return (
    <Panel
      title="Sound field"
      className="sound"
      subtitle={subtitle}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("field"),
        png: drawn && (() => (isTurned ? scenePicture(title, scene, drawn.scale) : mapPicture(title, drawn.drawAt))),
        ...pointExports(result?.drawing, () => (result ? soundArrays(result) : {})),
      }}
    >
      <div className="stage">
        {drawn?.field ? (
          <SceneView
            field={drawn.field}
            scale={drawn.scale}
            playing={playing}
            handle={scene}
            endNames={isOpen ? ["−x", "+x"] : undefined}
          />
        ) : (
          drawn && <MapView label={`${drawn.scale.label} in the plane`} drawAt={drawn.drawAt} playing={playing} />
        )}
        <Notice line={sound} stale={stale} explains />
      </div>
      <ViewControls
        quantities={SOUND_QUANTITIES}
        view={view}
        onChange={setView}
        onResetCamera={isTurned ? () => scene.current?.resetCamera() : undefined}
      >
        {canTurn && (
          <button title="Show the meridian plane alone" aria-pressed={flat} onClick={() => setView({ flat: !flat })}>
            Flat
          </button>
        )}
        <span className="spacer" />
      </ViewControls>
    </Panel>
  );
}
