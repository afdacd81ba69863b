import { type ReactElement, useState } from "react";
import { type Measurement, QUANTITIES } from "../../studies/measurements";
import { IconButton } from "../controls/icon-button";
import { documentOf, useShownDocument } from "../store/document";
import { withValue } from "../store/paths";
import { describeSpan } from "./measured";
import { ValuePreview } from "./preview";

export const LONGEST_NAME = 200;

function rename(index: number, name: string): void {
  documentOf().changeStudy((study) => withValue(study, ["measurements", index, "name"], name), `measurement ${index}`);
}

function remove(index: number): void {
  documentOf().changeStudy((study) => {
    const rest = study.measurements?.toSpliced(index, 1);
    return withValue(study, ["measurements"], rest?.length ? rest : undefined);
  });
}

const describeMeasurement = ({ quantity, frequencies }: Measurement): string =>
  `${QUANTITIES[quantity]}, ${describeSpan(frequencies.length, [frequencies[0], frequencies[frequencies.length - 1]])}`;

/** The study's measurements, of which one is plotted: some, such as a source's spectrum, have no plot elsewhere. */
export function MeasurementList(): ReactElement | null {
  const measurements = useShownDocument(({ study }) => study.measurements);
  const [chosen, setChosen] = useState(Infinity);
  if (!measurements?.length) return null;
  const shown = Math.min(chosen, measurements.length - 1);
  return (
    <div className="import-form measurements">
      <div>
        <h3>Measurements in this study</h3>
        <ul aria-label="Measurements">
          {measurements.map((measurement, i) => (
            <li key={i}>
              <input
                type="text"
                aria-label={`Name of measurement ${i + 1}`}
                maxLength={LONGEST_NAME}
                value={measurement.name}
                onChange={({ target }) => rename(i, target.value)}
              />
              <button aria-pressed={i === shown} onClick={() => setChosen(i)}>
                Show
              </button>
              <IconButton icon="bin" label={`Remove ${measurement.name}`} onClick={() => remove(i)} />
              <span className="note">{describeMeasurement(measurement)}</span>
            </li>
          ))}
        </ul>
      </div>
      <ValuePreview value={measurements[shown]} />
    </div>
  );
}
