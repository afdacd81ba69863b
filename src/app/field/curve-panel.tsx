import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import type { FieldResult } from "../../studies/field/result";
import { frequenciesOf } from "../../studies/silencer/frequencies";
import { tidy } from "../../studies/wording";
import { Choice } from "../controls/choice";
import { Deviations } from "../files/deviations";
import { measuredSeries, useCompared } from "../files/measured";
import { bandAround } from "../modes/edits";
import { FrequencyCursor } from "../plots/frequency-cursor";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { SERIES_COLOURS } from "../plots/theme";
import { levelRange, steadyRange } from "../plots/ticks";
import { Panel } from "../shell/panel";
import { PinRow } from "../shell/pin-list";
import { CURVE_MARGIN, curveFigure, frequencyAxis } from "../silencer/plots/curve-figure";
import { AXIS_TITLES, CURVE_QUANTITIES, curveColumns, otherSeries, ownSeries, quantitiesOf } from "./curves";
import { Legend } from "./legend";
import { Notice } from "./notice";
import { board, curve, otherCurves, useShown } from "./results";
import { type Varied, variantsOf } from "./variants";
import { changeStudy, type CurveQuantity, pickFrequency, setView, useDocument, useView } from "./view-state";

const BAND_POINTS = 30;
const { usePins, pinCurrent } = board;

const addBand = (): void =>
  changeStudy((study) => ({ ...study, frequencies: bandAround(study.frequency, BAND_POINTS) }));

function Cursor(props: Pick<Parameters<typeof FrequencyCursor>[0], "axis" | "frequencies">): ReactElement {
  const frequency = useDocument(({ study }) => study.frequency);
  return <FrequencyCursor {...props} margin={CURVE_MARGIN} value={frequency} onPick={pickFrequency} />;
}

/** With `varied`, the other equations or frame models are drawn in place of the pins. */
export function CurvePanel({ varied }: { varied?: Varied }): ReactElement {
  const shown = useShown(curve);
  const rivals = useShown(otherCurves);
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const { study, stale } = shown;
  const result = hasBand ? shown.result : undefined;
  const logarithmic = useView((view) => view.logarithmic);
  const wanted = useView((view) => view.curveQuantity);
  const { offered, quantity } = useMemo(() => {
    const all = result ? quantitiesOf(result.curve) : [wanted];
    return { offered: all, quantity: all.includes(wanted) ? wanted : all.at(0) };
  }, [result, wanted]);
  const pins = usePins((state) => state.pins);
  // Of a result, a deviation reads only the curve.
  const compared = useCompared(
    result as FieldResult | undefined,
    quantity === "loss" ? "transmission-loss" : undefined,
  );
  const isForPage = rivals.task?.task === "curves" && rivals.task.varied === varied;
  const variants = isForPage && !rivals.stale ? rivals.result?.variants : undefined;

  const plot = useMemo(() => {
    if (!result || !study || !quantity) return undefined;
    const name = varied ? (variantsOf(study, varied).find(({ isOwn }) => isOwn)?.name ?? "As given") : "";
    const own = ownSeries(result.curve, quantity, name || (quantity === "loss" ? "This design" : ""), stale);
    const others = varied
      ? (variants ?? []).flatMap((it, i) => {
          const look = { name: it.name, colour: SERIES_COLOURS[i], width: 1.5, dash: i ? "dot" : "dash" } as const;
          return it.result ? otherSeries(it.result.curve, quantity, look) : [];
        })
      : pins.flatMap((pin) =>
          otherSeries(pin.result.curve, quantity, { name: pin.name, colour: pin.colour, width: 1.5 }),
        );
    const series = [...measuredSeries(compared), ...others, ...own];
    const values = series.flatMap(({ y }) => y);
    const axis = frequencyAxis(series, logarithmic);
    const { x } = own[own.length - 1];
    // A first curve has only a few of the frequencies that can be picked.
    const band = frequenciesOf({ frequencies: study.frequencies ?? x }).sort((a, b) => a - b);
    const figure = curveFigure({
      series,
      errors: x.map(() => result.errorEstimate ?? NaN),
      title: AXIS_TITLES[quantity],
      unit: " dB",
      caption: "",
      warnings: result.warnings,
      cutOns: [],
      axis,
      range: quantity === "loss" ? steadyRange(values) : levelRange(values),
    });
    return { figure, axis, band, others, keyed: [...own.toReversed(), ...(varied ? others : [])] };
  }, [result, study, quantity, varied, variants, pins, compared, logarithmic, stale]);
  const title = result && quantity ? CURVE_QUANTITIES[quantity] : "Over frequency";
  const error = result?.errorEstimate === undefined ? undefined : `± ${tidy(result.errorEstimate, 1)} dB`;
  const choices = Object.fromEntries(offered.map((it) => [it, CURVE_QUANTITIES[it]])) as Record<CurveQuantity, string>;

  return (
    <Panel
      title={title}
      className="over-frequency"
      heading={
        result && quantity && offered.length > 1 ? (
          <h2>
            <Choice
              label="Curve"
              choices={choices}
              value={quantity}
              onChange={(next) => setView({ curveQuantity: next })}
            />
          </h2>
        ) : undefined
      }
      subtitle={shown.isFinal ? error : "First estimate"}
      tools={
        plot && (
          <>
            <button
              title="A logarithmic frequency axis"
              aria-pressed={logarithmic}
              onClick={() => setView({ logarithmic: !logarithmic })}
            >
              Log
            </button>
            {!varied && (
              <button title="Keep this curve, to compare designs" disabled={stale} onClick={pinCurrent}>
                Pin
              </button>
            )}
          </>
        )
      }
      busy={shown.busy || rivals.busy}
      stale={hasBand && stale}
      exports={{
        fileName: shown.fileName("curve"),
        png: plot && (() => figureToPng(plot.figure, shown.caption(title.toLowerCase()))),
        csv: result && plot && (() => toCsv(curveColumns(result.curve, plot.others))),
      }}
    >
      {plot && <Legend series={plot.keyed} />}
      {!varied && <PinRow board={board} />}
      <Deviations compared={compared} />
      <div className="stage curves">
        {plot && (
          <Plot figure={plot.figure}>
            <Cursor axis={plot.axis} frequencies={plot.band} />
          </Plot>
        )}
        {result && !plot && (
          <p className="placeholder">Add a microphone, under Sources, to see its level over frequency.</p>
        )}
        {hasBand ? (
          <Notice line={varied && !shown.busy && !stale ? (otherCurves as never) : curve} stale={stale} />
        ) : (
          <div className="placeholder">
            <p>The study has one frequency.</p>
            <button onClick={addBand}>Add a band of frequencies</button>
          </div>
        )}
      </div>
    </Panel>
  );
}
