import { type ReactElement, useMemo } from "react";
import { tidy } from "../../studies/wording";
import { Choice } from "../controls/choice";
import { QUANTITIES } from "../scene/colour-scale";
import { ViewControls } from "../scene/view-controls";
import { Panel } from "../shell/panel";
import { placeWithin } from "./edits";
import { pointExports } from "./exports";
import { drawMap } from "./maps/draw-maps";
import { paired, soundScale, withinDuct } from "./maps/layers";
import { mapPicture, MapView } from "./maps/map-view";
import { Notice } from "./notice";
import { microphoneIndex, sensitivity, usePlaying, useShown } from "./results";
import { changeStudy, setView, useDocument, useView } from "./view-state";
import { EQUATION_NAMES, isPlane } from "./wording";

const addMicrophone = (): void => changeStudy((study) => ({ ...study, microphones: [placeWithin(study, 0.85)] }));

export function SensitivityPanel(): ReactElement {
  const shown = useShown(sensitivity);
  const view = useView();
  const quantity = view.sensitivityQuantity;
  const count = useDocument(({ study }) => study.microphones?.length ?? 0);
  const index = useDocument(({ study }) => microphoneIndex(study, view.microphone));
  const { study, stale, busy } = shown;
  const result = count ? shown.result : undefined;
  const playing = usePlaying("sensitivity", shown) && quantity === "instant";
  const drawAt = useMemo(() => {
    if (!result || !study) return undefined;
    const layer = {
      drawing: withinDuct(result.drawing, study),
      values: paired(result.transfer.re, result.transfer.im),
    };
    const unit = isPlane(study) ? "Pa s/m²" : "Pa s/m³";
    const label = quantity === "level" ? `Transfer, dB re 1 ${unit}` : `Transfer (${unit})`;
    return drawMap(study, layer, { ...soundScale([layer], quantity), label });
  }, [result, study, quantity]);
  const subtitle = result && `${EQUATION_NAMES[result.equations]}'s adjoint, ${tidy(result.frequency, 6)} Hz`;
  const microphones = Object.fromEntries(Array.from({ length: count }, (_, i) => [String(i), `Microphone ${i + 1}`]));
  const title = shown.caption(`sensitivity of microphone ${index + 1}, ${subtitle}`);

  return (
    <Panel
      title="Sensitivity"
      className="sensitivity"
      subtitle={subtitle}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("sensitivity"),
        png: drawAt && (() => mapPicture(title, drawAt)),
        ...pointExports(result?.drawing, () => ({
          transfer_re: result?.transfer.re ?? [],
          transfer_im: result?.transfer.im ?? [],
        })),
      }}
    >
      <div className="stage">
        {drawAt && <MapView label={title} drawAt={drawAt} playing={playing} />}
        {count ? (
          <Notice line={sensitivity} stale={stale} explains />
        ) : (
          <div className="placeholder">
            <p>The map shows how strongly a source at each point reaches a microphone.</p>
            <button onClick={addMicrophone}>Add a microphone</button>
          </div>
        )}
      </div>
      <ViewControls
        quantities={QUANTITIES}
        view={{ ...view, quantity }}
        onChange={({ quantity: next = quantity, ...rest }) => setView({ ...rest, sensitivityQuantity: next })}
      >
        {count > 1 && (
          <Choice
            label="Microphone"
            choices={microphones}
            value={String(index)}
            onChange={(next) => setView({ microphone: Number(next) })}
          />
        )}
        <span className="spacer" />
        {result && <span className="note">The pressure at M{index + 1} for a unit source at each point</span>}
      </ViewControls>
    </Panel>
  );
}
