import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import { exteriorCurveColumns } from "../../formats/exterior-csv";
import { Choice } from "../controls/choice";
import { Legend } from "../field/legend";
import { Deviations } from "../files/deviations";
import { measuredSeries, useCompared } from "../files/measured";
import { FrequencyCursor } from "../plots/frequency-cursor";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { THEME } from "../plots/theme";
import { levelRange, steadyRange } from "../plots/ticks";
import { Panel } from "../shell/panel";
import { CURVE_MARGIN, curveFigure, frequencyAxis } from "../silencer/plots/curve-figure";
import { CURVES, seriesOf } from "./curves";
import { addBand, pickFrequency } from "./edits";
import { band, tone, useShown } from "./lines";
import { Notice } from "./notice";
import { board } from "./results";
import { type CurveQuantity, setView, useDocument, useView } from "./view-state";

const { usePins } = board;

function Cursor(props: Pick<Parameters<typeof FrequencyCursor>[0], "axis" | "frequencies">): ReactElement {
  const frequency = useDocument(({ study }) => study.frequency);
  return <FrequencyCursor {...props} margin={CURVE_MARGIN} value={frequency} onPick={pickFrequency} />;
}

export function CurvePanel(): ReactElement {
  const shown = useShown(band);
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const result = hasBand ? shown.result : undefined;
  const stale = hasBand && shown.stale;
  const logarithmic = useView((view) => view.logarithmic);
  const wanted = useView((view) => view.curveQuantity);
  const pins = usePins((state) => state.pins);
  const single = useShown(tone).result;
  const whole = useMemo(() => single && result && { ...single, curve: result.curve }, [single, result]);
  const measured = useCompared(whole, "level");

  const plot = useMemo(() => {
    if (!result?.curve.frequencies.length) return undefined;
    const { curve, warnings } = result;
    const offered = (Object.keys(CURVES) as CurveQuantity[]).filter((it) => CURVES[it].lines(curve).length);
    const liked = [wanted, measured.length ? "level" : undefined, "diffusion"] as const;
    const quantity = liked.find((it) => it && offered.includes(it)) ?? offered[0];
    const compared = quantity === "level" ? measured : [];
    const own = seriesOf(curve, quantity).map((it) => (stale ? { ...it, colour: THEME.stale } : it));
    const pinned = pins.flatMap((pin) => (pin.result.curve ? seriesOf(pin.result.curve, quantity, pin) : []));
    const others = [...measuredSeries(compared), ...pinned];
    const series = [...others, ...own];
    const values = series.flatMap(({ y }) => y);
    const axis = frequencyAxis(series, logarithmic);
    const { title, unit } = CURVES[quantity];
    const range = unit === " dB" ? levelRange(values) : steadyRange(values);
    const figure = curveFigure({ series, title, unit, caption: "", warnings, cutOns: [], axis, range });
    const choices = Object.fromEntries(offered.map((it) => [it, CURVES[it].name])) as Record<CurveQuantity, string>;
    const csv = (): string =>
      toCsv([
        ...exteriorCurveColumns(curve),
        ...others.flatMap(({ name, x, y }) => [
          { name: `${name}: frequency_hz`, values: x },
          { name, values: y },
        ]),
      ]);
    return { figure, axis, own, compared, csv, quantity, choices };
  }, [result, wanted, measured, pins, logarithmic, stale]);

  return (
    <Panel
      title="Over frequency"
      className="over-frequency"
      heading={
        plot && (
          <h2>
            <Choice
              label="Curve"
              choices={plot.choices}
              value={plot.quantity}
              onChange={(next) => setView({ curveQuantity: next })}
            />
          </h2>
        )
      }
      tools={
        plot && (
          <button
            title="A logarithmic frequency axis"
            aria-pressed={logarithmic}
            onClick={() => setView({ logarithmic: !logarithmic })}
          >
            Log
          </button>
        )
      }
      busy={shown.busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("curve"),
        png: plot && (() => figureToPng(plot.figure, shown.caption(CURVES[plot.quantity].name.toLowerCase()))),
        csv: plot?.csv,
      }}
    >
      {plot && <Legend series={plot.own} />}
      <div className="stage curves">
        {plot && (
          <Plot figure={plot.figure}>
            <Cursor axis={plot.axis} frequencies={plot.own[0].x} />
          </Plot>
        )}
        {hasBand ? (
          <Notice part="frequencies" stale={stale} />
        ) : (
          <div className="placeholder">
            <p>The study has one frequency.</p>
            <button onClick={addBand}>Add a band of frequencies</button>
          </div>
        )}
      </div>
      {plot && <Deviations compared={plot.compared} />}
    </Panel>
  );
}
