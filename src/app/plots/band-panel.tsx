// Curves over a study's band of frequencies, on which a click sets its one frequency.
import type { ReactElement, ReactNode } from "react";
import { type Column, toCsv } from "../../formats/csv";
import type { Warning } from "../../studies/problems";
import { Choice } from "../controls/choice";
import { Legend } from "../field/legend";
import { Deviations } from "../files/deviations";
import type { Compared } from "../files/measured";
import type { Answered } from "../jobs/shown";
import { Panel } from "../shell/panel";
import { CURVE_MARGIN, curveFigure, frequencyAxis } from "../silencer/plots/curve-figure";
import type { Series } from "../silencer/plots/series";
import { type FrequencyAxis, FrequencyCursor } from "./frequency-cursor";
import { Plot } from "./plot";
import { figureToPng } from "./plotly";
import { levelRange, steadyRange } from "./ticks";

interface Curves<Quantity extends string> {
  quantities: Readonly<Record<Quantity, { name: string; title: string; unit: string }>>;
  offered: readonly Quantity[];
  quantity: Quantity;
  own: Series[];
  /** Measured and pinned. */
  others: Series[];
  compared: Compared[];
  warnings: Warning[];
  logarithmic: boolean;
  columns(): Column[];
}

interface BandPlot<Quantity extends string> extends Curves<Quantity> {
  axis: FrequencyAxis;
  figure: ReturnType<typeof curveFigure>;
}

export function bandPlot<Quantity extends string>(curves: Curves<Quantity>): BandPlot<Quantity> {
  const { title, unit } = curves.quantities[curves.quantity];
  const series = [...curves.others, ...curves.own];
  const values = series.flatMap(({ y }) => y);
  const axis = frequencyAxis(series, curves.logarithmic);
  const range = unit === " dB" ? levelRange(values) : steadyRange(values);
  const figure = curveFigure({ series, title, unit, caption: "", warnings: curves.warnings, cutOns: [], axis, range });
  return { ...curves, axis, figure };
}

function csvOf<Quantity extends string>({ columns, others }: Curves<Quantity>): string {
  return toCsv([
    ...columns(),
    ...others.flatMap(({ name, x, y }) => [
      { name: `${name}: frequency_hz`, values: x },
      { name, values: y },
    ]),
  ]);
}

interface Props<Quantity extends string> {
  plot?: BandPlot<Quantity>;
  shown: Pick<Answered<unknown, unknown, unknown>, "busy" | "stale" | "fileName" | "caption">;
  hasBand: boolean;
  frequency: number;
  onPick: (frequency: number) => void;
  onAddBand: () => void;
  onView: (change: { curveQuantity?: Quantity; logarithmic?: boolean }) => void;
  /** Beneath the plot. */
  controls?: ReactNode;
  /** Notices over the plot, if the study has a band. */
  children: ReactNode;
}

export function BandPanel<Quantity extends string>(props: Props<Quantity>): ReactElement {
  const { plot, shown, hasBand, frequency, onPick, onAddBand, onView, controls, children } = props;
  return (
    <Panel
      title="Over frequency"
      className="over-frequency"
      heading={
        plot && (
          <h2>
            <Choice
              label="Curve"
              choices={
                Object.fromEntries(plot.offered.map((it) => [it, plot.quantities[it].name])) as Record<Quantity, string>
              }
              value={plot.quantity}
              onChange={(next) => onView({ curveQuantity: next })}
            />
          </h2>
        )
      }
      tools={
        plot && (
          <button
            title="A logarithmic frequency axis"
            aria-pressed={plot.logarithmic}
            onClick={() => onView({ logarithmic: !plot.logarithmic })}
          >
            Log
          </button>
        )
      }
      busy={shown.busy}
      stale={hasBand && shown.stale}
      exports={{
        fileName: shown.fileName("curve"),
        png: plot && (() => figureToPng(plot.figure, shown.caption(plot.quantities[plot.quantity].name.toLowerCase()))),
        csv: plot && (() => csvOf(plot)),
      }}
    >
      {plot && <Legend series={plot.own} />}
      <div className="stage curves">
        {plot && (
          <Plot figure={plot.figure}>
            <FrequencyCursor
              axis={plot.axis}
              frequencies={plot.own[0].x}
              margin={CURVE_MARGIN}
              value={frequency}
              onPick={onPick}
            />
          </Plot>
        )}
        {hasBand ? (
          children
        ) : (
          <div className="placeholder">
            <p>The study has one frequency.</p>
            <button onClick={onAddBand}>Add a band of frequencies</button>
          </div>
        )}
      </div>
      {controls}
      {plot && <Deviations compared={plot.compared} />}
    </Panel>
  );
}
