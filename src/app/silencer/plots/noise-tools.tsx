import type { ReactElement } from "react";
import type { SilencerResult } from "../../../studies/silencer/result";
import { Choice } from "../../controls/choice";
import { withValue } from "../../store/paths";
import { changeStudy, useDocument } from "../document";
import { setView, useView } from "../view-state";
import { NOISE_QUANTITIES, type NoiseQuantity, shownQuantity } from "./noise-content";

/** The whole spectrum's level with the silencer. */
export function OverallLevel({ noise }: Pick<SilencerResult, "noise">): ReactElement | null {
  const wanted = useView((view) => view.noise);
  const quantity = shownQuantity(wanted, noise?.silenced.level !== undefined);
  const after = noise?.silenced[quantity];
  if (!after || after.levels.length === 0) return null;
  return (
    <span className="readout">
      <output aria-label="Overall level" aria-live="off">
        <strong>{after.overall.toFixed(1).replace("-", "−")}</strong> {NOISE_QUANTITIES[quantity].unit} in all
      </output>
    </span>
  );
}

export function NoiseChoice(): ReactElement {
  const hasObserver = useDocument(({ study }) => study.ends?.noise?.observer !== undefined);
  const wanted = useView((view) => view.noise);
  const offered = (Object.keys(NOISE_QUANTITIES) as NoiseQuantity[]).filter(
    (quantity) => shownQuantity(quantity, hasObserver) === quantity,
  );
  const choices = Object.fromEntries(offered.map((quantity) => [quantity, NOISE_QUANTITIES[quantity].title]));
  return (
    <Choice
      label="Quantity"
      choices={choices as Record<NoiseQuantity, string>}
      value={shownQuantity(wanted, hasObserver)}
      onChange={(noise) => setView({ noise })}
    />
  );
}

/** Takes the source's levels from an imported measurement. */
export function MeasuredSources(): ReactElement {
  const noise = useDocument(({ study }) => study.ends?.noise);
  const measurements = useDocument(({ study }) => study.measurements);
  const used = noise && "measurement" in noise.levels ? noise.levels.measurement : undefined;
  const offered = measurements?.filter(({ name, quantity }) => noise && quantity === "level" && name !== used) ?? [];
  const take = (measurement: string): void =>
    changeStudy((study) => withValue(study, ["ends", "noise", "levels"], { measurement }));
  return (
    <>
      {offered.map(({ name }, i) => (
        <div className="row" key={i}>
          <div className="row-wide">
            <button onClick={() => take(name)}>Use “{name}” as the source</button>
          </div>
        </div>
      ))}
    </>
  );
}
