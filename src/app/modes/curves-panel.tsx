import type { Data } from "plotly.js";
import { type ReactElement, useMemo, useState } from "react";
import { toCsv } from "../../formats/csv";
import { safeFileName } from "../../formats/file-name";
import { attenuationColumns } from "../../formats/modes-csv";
import { FrequencyCursor } from "../plots/frequency-cursor";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { cssColour } from "../plots/theme";
import { type Range, steadyRange } from "../plots/ticks";
import { Panel } from "../shell/panel";
import { CURVE_MARGIN, curveFigure, frequencyAxis } from "../silencer/plots/curve-figure";
import { ATTENUATION_VIEWS, AttenuationChoice } from "./attenuation-choice";
import { changeStudy, useDocument } from "./document";
import { isCostly, isWedge } from "./study";
import { bandAround } from "./edits";
import { Notice } from "./notice";
import { attenuationSeries, curvesOf } from "./plots/attenuation-series";
import { curves, useChosenMode, useCurves, useLaterFreshness, useListed, useName } from "./results";
import { setView, useView } from "./view-state";
import { Warnings } from "./warnings";

/** Frequencies in a new band. A mesh is solved afresh at each. */
const STEPS = { separable: 40, meshed: 10 };
/** Above the least attenuation, so that the next modes show too. Modes that are cut off run off the top. */
const HEADROOM = 1.4;

const pickFrequency = (frequency: number): void => changeStudy((study) => ({ ...study, frequency }), "frequency");

function addBand(): void {
  changeStudy((study) => {
    if (isWedge(study)) return study;
    return {
      ...study,
      frequencies: bandAround(study.frequency, STEPS[isCostly(study) ? "meshed" : "separable"]),
    };
  });
  setView({ tab: "study" });
}

export function CurvesPanel(): ReactElement {
  const channel = useCurves();
  const { stale, busy } = useLaterFreshness(channel);
  const name = useName();
  const hasBand = useDocument(({ study }) => !isWedge(study) && study.frequencies !== undefined);
  const frequency = useDocument(({ study }) => study.frequency);
  const direction = useView((view) => view.direction);
  const chosen = useChosenMode();
  const listedWarnings = useListed(({ solved }) => solved?.listing.warnings);
  const result = hasBand ? channel.shown?.result : undefined;
  const modes = useListed(({ lineage }) => lineage.modes);

  const swept = useMemo(() => result && curvesOf(modes, result), [modes, result]);
  const series = useMemo(
    () => swept && attenuationSeries(swept, modes, chosen?.id, direction),
    [swept, modes, chosen, direction],
  );
  const [before, setBefore] = useState<Range>();
  const least = series?.keyed.slice(0, 2).flatMap(({ y }) => y.map((value) => HEADROOM * value)) ?? [];
  const range = steadyRange([...least, HEADROOM * (chosen?.attenuation ?? 0)], before);
  if (range !== before) setBefore(range);
  const plot = useMemo(() => {
    if (!series || !result) return undefined;
    const all = [...series.background, ...series.keyed];
    const axis = frequencyAxis(series.keyed, false);
    const labels = { title: "Attenuation (dB/m)", unit: " dB/m", caption: "" };
    const { data, layout } = curveFigure({
      ...labels,
      series: all,
      warnings: result.warnings,
      cutOns: [],
      axis,
      range,
    });
    const named = data.map((trace, i) => ({
      ...trace,
      ...(all[i].x.length > 1 && { mode: "lines" }),
      showlegend: i >= series.background.length,
      hovertemplate: `${all[i].name}: %{y:.2f} dB/m at %{x:.6~g} Hz<extra></extra>`,
    }));
    return { axis, figure: { data: named as Data[], layout } };
  }, [series, result, range]);
  const warnings = result?.warnings.filter(({ code }) => !listedWarnings?.some((other) => other.code === code));
  const notes = `${result?.warnings.length ? " (with warnings)" : ""}${stale ? " (stale)" : ""}`;

  return (
    <Panel
      title={ATTENUATION_VIEWS.curves}
      heading={<AttenuationChoice />}
      className="attenuation"
      busy={busy}
      stale={stale}
      exports={{
        fileName: `${safeFileName(name)}-attenuation`,
        png: plot && (() => figureToPng(plot.figure, name + notes)),
        csv: swept && (() => toCsv(attenuationColumns(swept))),
      }}
    >
      <div className="keys">
        <ul className="pins key" aria-label="Key">
          {series?.keyed.map((it) => (
            <li key={it.name}>
              <span className={it.dash ? "swatch broken" : "swatch"} style={{ background: cssColour(it.colour) }} />
              {it.name}
            </li>
          ))}
        </ul>
      </div>
      <div className="stage curves">
        {!hasBand && (
          <div className="placeholder">
            <p>The study has one frequency, and these curves need a band.</p>
            <button onClick={addBand}>Add a band of frequencies</button>
          </div>
        )}
        {plot && series && (
          <Plot figure={plot.figure}>
            <FrequencyCursor
              axis={plot.axis}
              margin={CURVE_MARGIN}
              frequencies={series.keyed[0].x}
              value={frequency}
              onPick={pickFrequency}
            />
          </Plot>
        )}
        {hasBand && <Notice line={curves} stale={stale} />}
      </div>
      <Warnings warnings={warnings} />
    </Panel>
  );
}
