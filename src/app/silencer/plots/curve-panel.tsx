import { type ReactElement, useMemo, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { safeFileName } from "../../../formats/file-name";
import type { PlaneWaveResult } from "../../../studies/silencer/result";
import { tidy } from "../../../studies/wording";
import { nearestIndex } from "../../controls/slider-scale";
import { Deviations } from "../../files/deviations";
import { measuredSeries, useCompared } from "../../files/measured";
import { JobNotice } from "../../jobs/job-notice";
import { isBusy, useFreshness } from "../../jobs/line";
import { withEngineOrders } from "../../plots/engine-orders";
import { FrequencyCursor } from "../../plots/frequency-cursor";
import { Plot } from "../../plots/plot";
import { figureToPng } from "../../plots/plotly";
import { cssColour } from "../../plots/theme";
import { type Range, steadyRange } from "../../plots/ticks";
import { Panel } from "../../shell/panel";
import { componentName } from "../components";
import { useDocument } from "../document";
import { pinCurrent, useComparison } from "../pins";
import { curveRunner, useCurve, useObstacle, usePlaneWaves, useResultName } from "../results";
import { pickFrequency, useView } from "../view-state";
import { WarningList } from "../warning-list";
import { RESULT_TITLES } from "./captions";
import { type CurveContent, curveContent, curveCsv, type CurveView, isLoss, MEASURED_AS } from "./curve-content";
import { CURVE_MARGIN, curveFigure, frequencyAxis, type Marker } from "./curve-figure";
import { formatError, LossSummary } from "./loss-summary";
import { OverallLevel } from "./noise-tools";
import { PinList } from "./pin-list";
import { CurveOptions, Lacking, Readout, ResultChoice } from "./result-tools";
import { lossCurve, type Series, valueAt } from "./series";

/** Each quantity of each study starts with an axis of its own. */
function useSteadyRange(content: CurveContent | undefined, generation: number | undefined): Range {
  const [before, setBefore] = useState<{ subject: string; range: Range }>();
  const subject = `${content?.title} of ${generation}`;
  const range = steadyRange(content?.extent ?? [], before?.subject === subject ? before.range : undefined);
  if (range !== before?.range) setBefore({ subject, range });
  return range;
}

/** The plane-wave answer, unless it is another design's and will stay so for a while. */
function usePlaneWaveAnswer(isWanted: boolean): {
  answer?: PlaneWaveResult;
  markers: Marker[];
  failure?: string;
  busy: boolean;
} {
  const { shown, wantedKey, status } = usePlaneWaves();
  const current = isWanted && (shown?.key === wantedKey || status.state === "running") ? shown : undefined;
  const markers = useMemo(
    () =>
      current?.result.cutOns.map(({ frequency, component, place }) => {
        const part = current.study.components[component];
        return {
          frequency,
          label: place === "pipe" ? "Pipe" : place === "duct" ? "Duct" : componentName(part, component),
        };
      }) ?? [],
    [current],
  );
  const failure = isWanted && status.state === "failed" ? status.message : undefined;
  return { answer: current?.result, markers, failure, busy: isWanted && isBusy(status) };
}

function Key({
  series,
  unit,
  frequency,
}: {
  series: readonly Series[];
  unit: string;
  frequency: number;
}): ReactElement | null {
  if (series.length === 0) return null;
  return (
    <ul className="pins key" aria-label="Key">
      {series.map((it) => {
        const value = valueAt(it, frequency);
        return (
          <li key={it.name}>
            <span className={it.dash ? "swatch broken" : "swatch"} style={{ background: cssColour(it.colour) }} />
            {it.name}
            {Number.isFinite(value) && (
              <span className="note">
                {unit ? value.toFixed(1) + unit : Math.abs(value) < 10 ? value.toFixed(3) : tidy(value, 4)}
              </span>
            )}
          </li>
        );
      })}
    </ul>
  );
}

function LossReading({ content, frequency }: { content?: CurveContent; frequency: number }): ReactElement {
  const own = content?.series.at(-1);
  const loss = valueAt(own, frequency);
  const error = (Number.isFinite(loss) && own && content?.errors?.[own.x.indexOf(frequency)]) || NaN;
  const band = own?.bands && valueAt({ ...own, y: own.x }, frequency);
  return (
    <output aria-label="Loss at the picked frequency" aria-live="off">
      {!Number.isNaN(loss) && (
        <>
          <strong>{loss === Infinity ? "∞" : loss.toFixed(2).replace("-", "−")}</strong>
          {error >= 0 && ` ± ${formatError(error, 2)}`} dB {band ? `(${band} Hz band) at` : "at"}
        </>
      )}
    </output>
  );
}

/** Every result that is a curve over frequency. */
export function CurvePanel({ view }: { view: CurveView }): ReactElement {
  const channel = useCurve();
  const { shown, status } = channel;
  const { stale, busy } = useFreshness(channel);
  const obstacle = useObstacle();
  const name = useResultName(shown?.study);
  const { pins, label } = useComparison(shown?.study, name);
  const [logarithmic, wanted, bandwidth, part, showsCutOns, showsPlaneWaves] = useView(
    useShallow(
      (it) =>
        [
          it.logarithmic,
          it.frequency,
          it.bandwidth,
          it.part,
          it.cutOns,
          it.planeWaves && view === "transmissionLoss",
        ] as const,
    ),
  );
  const noise = useView((it) => it.noise);
  const overlay = usePlaneWaveAnswer(showsCutOns || showsPlaneWaves);
  const planeWaves = showsPlaneWaves ? overlay.answer : undefined;
  const { markers } = overlay;

  const compared = useCompared(shown?.result, MEASURED_AS[view]);
  const measured = useMemo(() => measuredSeries(compared), [compared]);

  const content = useMemo(
    () =>
      shown && curveContent({ ...shown, view, name: label, stale, pins, bandwidth, part, noise, planeWaves, measured }),
    [shown, view, label, stale, pins, bandwidth, part, noise, planeWaves, measured],
  );
  const range = useSteadyRange(content, shown?.generation);
  const engine = useDocument(({ study }) => study.engine);
  const plot = useMemo(() => {
    if (!content?.series.length) return undefined;
    const axis = frequencyAxis(content.series, logarithmic);
    const figure = curveFigure({ ...content, axis, range, cutOns: showsCutOns ? markers : [] });
    return { axis, figure: withEngineOrders(figure, engine) };
  }, [content, logarithmic, range, showsCutOns, markers, engine]);
  const frequencies = useMemo(() => shown?.result.frequencies.toSorted((a, b) => a - b) ?? [], [shown]);
  const frequency = frequencies[nearestIndex(frequencies, wanted)] ?? wanted;
  const canPin = shown !== undefined && !stale && status.state !== "slow" && (busy || shown.final);
  const failure = overlay.failure && {
    code: "no-plane-waves",
    message: `There is no plane-wave answer. ${overlay.failure}`,
  };

  const tools = (
    <>
      {view === "noise" && <OverallLevel noise={shown?.result.noise} />}
      <Readout frequency={frequency} frequencies={frequencies}>
        {isLoss(view) && <LossReading content={content} frequency={frequency} />}
      </Readout>
      {isLoss(view) && (
        <button title="Keep this curve, to compare designs" disabled={!canPin} onClick={pinCurrent}>
          Pin
        </button>
      )}
    </>
  );

  return (
    <Panel
      title={RESULT_TITLES[view]}
      heading={<ResultChoice />}
      className="results"
      tools={tools}
      busy={busy || overlay.busy}
      stale={stale}
      exports={{
        fileName: `${safeFileName(name)}-${content?.code}${shown?.final ? "" : "-unrefined"}`,
        png: plot && (() => figureToPng(plot.figure, content?.warnings.length ? `${name} (with warnings)` : name)),
        csv: plot && content && (() => curveCsv(content, showsCutOns ? overlay.answer : undefined)),
      }}
    >
      <CurveOptions view={view} />
      <div className="keys">
        {content && plot && <Key series={content.keyed} unit={content.unit} frequency={frequency} />}
        {isLoss(view) && (
          <PinList
            pins={pins}
            current={content?.series.at(-1)}
            lossOf={(pin) => valueAt(lossCurve(pin.result, view, bandwidth), frequency)}
          />
        )}
      </div>
      <div className="stage curves">
        {plot && (
          <Plot figure={plot.figure}>
            <FrequencyCursor
              axis={plot.axis}
              margin={CURVE_MARGIN}
              frequencies={frequencies}
              value={frequency}
              onPick={pickFrequency}
            />
          </Plot>
        )}
        {content && !plot && <Lacking view={view} />}
        <JobNotice
          status={status}
          stale={stale}
          obstacle={obstacle}
          onCancel={() => curveRunner.cancel()}
          onRetry={() => curveRunner.start()}
        />
      </div>
      <Deviations compared={compared} />
      <WarningList study={shown?.study} warnings={[...(content?.warnings ?? []), ...(failure ? [failure] : [])]} />
      <LossSummary answer={shown} />
    </Panel>
  );
}
