import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import type { InstabilityWave, NearField } from "../../studies/radiation/result";
import { Choice } from "../controls/choice";
import { IconButton } from "../controls/icon-button";
import { mapPicture, MapView } from "../field/maps/map-view";
import { QUANTITIES } from "../scene/colour-scale";
import { useEnlarged } from "../shell/enlarged";
import { Panel } from "../shell/panel";
import { drawNearField } from "./draw-near-field";
import { Notice } from "./notice";
import { near, tone, useShown } from "./results";
import { setView, useView } from "./view-state";
import { figures, toneOf } from "./wording";

function nearCsv({ x, r, solid, pressure, instability }: NearField): string {
  const points = [...solid.keys()].filter((at) => !solid[at]);
  const parts = (name: string, values?: Float64Array): { name: string; values: number[] }[] =>
    values
      ? ["re", "im"].map((part, i) => ({ name: `${name}_${part}`, values: points.map((at) => values[2 * at + i]) }))
      : [];
  return toCsv([
    { name: "x_m", values: points.map((at) => x[at % x.length]) },
    { name: "r_m", values: points.map((at) => r[Math.floor(at / x.length)]) },
    ...parts("pressure", pressure),
    ...parts("instability", instability),
  ]);
}

function describeWave({ lip, wavenumber: [, growth], phaseSpeed }: InstabilityWave, hasCore: boolean): string {
  const place = hasCore ? `, ${lip === "core" ? "inner" : "outer"} lip` : "";
  return `Kelvin-Helmholtz wave${place}: growth ${figures(growth)} /m, speed ${figures(phaseSpeed)} m/s`;
}

/** Apart from the panel, since it follows another worker. `step` is the grid's, while the waves are drawn. */
function Waves({ step }: { step?: number }): ReactElement | null {
  const { result, study } = useShown(tone);
  if (!result?.instabilities.length) return null;
  return (
    <ul className="waves note" aria-label="Instability waves">
      {result.instabilities.map((wave, i) => (
        <li key={i}>
          {describeWave(wave, study?.core !== undefined)}
          {step !== undefined && Math.abs(wave.wavenumber[0]) * step > Math.PI / 2 && (
            <strong>; too short for this grid</strong>
          )}
        </li>
      ))}
    </ul>
  );
}

export function NearPanel(): ReactElement {
  const shown = useShown(near);
  const { result, study, stale, busy } = shown;
  const quantity = useView((view) => view.quantity);
  const playing = useView((view) => view.playing);
  const withInstability = useView((view) => view.showsInstability) && result?.instability !== undefined;
  const isClose = useView((view) => view.isClose);
  const isHidden = useEnlarged(({ panel = "near" }) => panel !== "near");
  const drawAt = useMemo(
    () => result && study && drawNearField(study, result, quantity, withInstability),
    [result, study, quantity, withInstability],
  );
  const subtitle = study && toneOf(study);
  const content = result?.instability ? `, ${withInstability ? "with" : "without"} the instability wave` : "";

  return (
    <Panel
      title="Near field"
      className="near"
      subtitle={subtitle}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("near-field"),
        png: drawAt && (() => mapPicture(shown.caption(`near field, ${subtitle}${content}`), drawAt)),
        csv: result && (() => nearCsv(result)),
      }}
    >
      <div className="stage">
        {drawAt && (
          <MapView
            label={`Pressure in a plane through the axis${content}`}
            drawAt={drawAt}
            playing={playing && quantity === "instant" && !stale && !isHidden}
          />
        )}
        <Notice line={near} stale={stale} />
      </div>
      <Waves step={withInstability ? result.x[1] - result.x[0] : undefined} />
      <div className="view-controls">
        <IconButton
          icon={playing ? "pause" : "play"}
          label={playing ? "Pause" : "Play"}
          disabled={quantity !== "instant"}
          onClick={() => setView({ playing: !playing })}
        />
        <Choice
          label="Quantity"
          choices={QUANTITIES}
          value={quantity}
          onChange={(next) => setView({ quantity: next })}
        />
        <button
          title={
            result?.instability
              ? "Add the wave that grows along the vortex sheet"
              : "This end sheds no instability wave"
          }
          aria-pressed={withInstability}
          disabled={!result?.instability}
          onClick={() => setView({ showsInstability: !withInstability })}
        >
          Instability wave
        </button>
        <button
          title="Show only the mouth, on a finer grid"
          aria-pressed={isClose}
          onClick={() => setView({ isClose: !isClose })}
        >
          Close-up
        </button>
      </div>
    </Panel>
  );
}
