import type { ReactElement, ReactNode } from "react";
import { observer } from "../../../studies/radiation/fields";
import type { Ends } from "../../../studies/silencer/fields/ends";
import type { Incident } from "../../../studies/silencer/fields/incident";
import { isOpening } from "../../../studies/silencer/outlet/nozzle";
import { type Noise, noise } from "../../../studies/silencer/outlet/schema";
import { Choice } from "../../controls/choice";
import { initialValue } from "../../controls/schema-values";
import { useTypedValue } from "../../controls/typed-value";
import { formatQuantity, parseQuantity, type Reading } from "../../controls/units";
import { changeStudy, useDocument } from "../document";
import { withValue } from "../../store/paths";
import { OutletLink } from "../outlet-link";
import { pickFrequency, setView, useView } from "../view-state";
import { RESULT_TITLES } from "./captions";
import { type CurveView, isLoss } from "./curve-content";
import { NoiseChoice } from "./noise-tools";
import { COMPLEX_PARTS } from "./series";

export function ResultChoice(): ReactElement {
  const view = useView(({ result }) => result);
  return (
    <h2>
      <Choice label="Result" choices={RESULT_TITLES} value={view} onChange={(result) => setView({ result })} />
    </h2>
  );
}

interface ReadoutProps {
  frequency: number;
  /** The study's, ascending. */
  frequencies: readonly number[];
  children?: ReactNode;
}

/** The picked frequency, after what is read there. */
export function Readout({ frequency, frequencies, children }: ReadoutProps): ReactElement {
  function read(text: string): Reading<number> {
    const reading = parseQuantity(text, "Hz");
    const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]];
    const isOutside = "value" in reading && (reading.value < low || reading.value > high);
    return isOutside ? { error: `Outside ${formatQuantity(low)}–${formatQuantity(high)} Hz` } : reading;
  }
  const { input, error } = useTypedValue(formatQuantity(frequency), read, pickFrequency);
  return (
    <span className="readout">
      {error ? (
        <span className="bad" role="alert" title={error}>
          {error}
        </span>
      ) : (
        children
      )}
      <input {...input} className="number" aria-label="Frequency" aria-invalid={Boolean(error)} />
      Hz
    </span>
  );
}

const INCIDENTS = {
  plane: "Plane wave incident",
  mode: "One mode incident",
  incoherent: "All modes, incoherent",
  coherent: "All modes, coherent",
};

function IncidentChoice(): ReactElement {
  const incident = useDocument(({ study }) => study.incident);
  const value = incident?.type === "equal-energy" ? (incident.phases ?? "incoherent") : (incident?.type ?? "plane");

  function choose(choice: keyof typeof INCIDENTS): void {
    const many: Incident = { ...(incident?.type === "equal-energy" && incident), type: "equal-energy" };
    const next =
      choice === "plane" ? undefined : choice === "mode" ? { type: "mode", m: 1, n: 0 } : { ...many, phases: choice };
    changeStudy((study) => withValue(study, ["incident"], next));
    // A mode's orders, and the frequencies above its cut-on, are set there.
    if (choice === "mode") setView({ tab: "study" });
  }

  return <Choice label="Incident" choices={INCIDENTS} value={value} onChange={choose} />;
}

const BANDWIDTHS = { narrow: "Narrow band", "third-octave": "Third octaves", octave: "Octaves" };
const PARTS = Object.fromEntries(Object.entries(COMPLEX_PARTS).map(([key, { title }]) => [key, title])) as Record<
  keyof typeof COMPLEX_PARTS,
  string
>;

function Toggle({
  setting,
  label,
  help,
}: {
  setting: "logarithmic" | "planeWaves" | "cutOns";
  label: string;
  help: string;
}): ReactElement {
  const isOn = useView((view) => view[setting]);
  return (
    <button title={help} aria-pressed={isOn} onClick={() => setView({ [setting]: !isOn })}>
      {setting === "planeWaves" && isOn && <span className="swatch broken" />}
      {label}
    </button>
  );
}

export function CurveOptions({ view }: { view: CurveView }): ReactElement {
  const bandwidth = useView((state) => state.bandwidth);
  const part = useView((state) => state.part);
  return (
    <div className="plot-options">
      {isLoss(view) && (
        <Choice
          label="Bands"
          choices={BANDWIDTHS}
          value={bandwidth}
          onChange={(next) => setView({ bandwidth: next })}
        />
      )}
      {view === "noise" && <NoiseChoice />}
      {view === "fourPole" && (
        <Choice label="Part" choices={PARTS} value={part} onChange={(next) => setView({ part: next })} />
      )}
      {(!isLoss(view) || bandwidth === "narrow") && (
        <Toggle setting="logarithmic" label="Log" help="Logarithmic frequency axis" />
      )}
      <Toggle setting="cutOns" label="Cut-ons" help="Mark where each section starts to carry more than a plane wave" />
      {view === "transmissionLoss" && (
        <Toggle setting="planeWaves" label="Plane-wave theory" help="What a one-dimensional tool would say" />
      )}
      <span className="spacer" />
      {(view === "noise" || view === "insertionLoss") && <OutletLink />}
      {view === "insertionLoss" || view === "noiseReduction" || view === "noise" ? (
        <button onClick={() => setView({ tab: "study" })}>Source and termination…</button>
      ) : (
        <IncidentChoice />
      )}
    </div>
  );
}

// An undamped source would fill the insertion loss with the resonances of the reference pipe.
const USUAL_ENDS: Ends = {
  source: { model: "impedance", value: [0.707, -0.707] },
  termination: { model: "unflanged" },
};

function addEnds(): void {
  changeStudy((study) => ({ ...withValue(study, ["incident"], undefined), ends: USUAL_ENDS }));
  setView({ tab: "study" });
}

function addNoise(): void {
  changeStudy((study) => {
    const { flow, ends: given } = study;
    const ends: Ends = given ?? { ...USUAL_ENDS, termination: { model: flow && flow.mach > 0 ? "jet" : "pipe" } };
    const heard = isOpening(ends.termination) && { observer: initialValue(observer) };
    const added = withValue({ ...study, ends }, ["ends", "noise"], { ...(initialValue(noise) as Noise), ...heard });
    return withValue(added, ["incident"], undefined);
  });
  setView({ tab: "study" });
}

/** Says what the study lacks for this view. */
export function Lacking({ view }: { view: CurveView }): ReactElement {
  const lacksEnds = useDocument(({ study }) => !study.ends) && (view === "insertionLoss" || view === "noiseReduction");
  const lacksNoise = useDocument(({ study }) => !study.ends?.noise);
  if (view === "noise") {
    return (
      <div className="placeholder">
        <p>The radiated sound needs a source spectrum within the study's frequencies.</p>
        {lacksNoise && (
          <button className="primary" onClick={addNoise}>
            Add a source spectrum
          </button>
        )}
      </div>
    );
  }
  return (
    <div className="placeholder">
      {lacksEnds ? (
        <>
          <p>{RESULT_TITLES[view]} depends on the source and on the pipe's end, for a plane wave incident.</p>
          <button className="primary" onClick={addEnds}>
            Add a source and a termination
          </button>
        </>
      ) : (
        view === "fourPole" && <p>Four-pole parameters need the plane wave among the incident sound.</p>
      )}
    </div>
  );
}
