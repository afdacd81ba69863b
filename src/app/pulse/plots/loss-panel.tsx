import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../../formats/csv";
import { tidy } from "../../../studies/wording";
import { nearestIndex } from "../../controls/slider-scale";
import { Deviations } from "../../files/deviations";
import { measuredSeries, useCompared } from "../../files/measured";
import { isBusy } from "../../jobs/line";
import { FrequencyCursor } from "../../plots/frequency-cursor";
import { Plot } from "../../plots/plot";
import { figureToPng } from "../../plots/plotly";
import { useEnlarged } from "../../shell/enlarged";
import { Panel } from "../../shell/panel";
import { PinRow } from "../../shell/pin-list";
import { describeChange } from "../../silencer/describe-change";
import { ascending } from "../../silencer/plots/series";
import { board, comparison, type Standing, useFilm, waveKey } from "../results";
import { pickFrequency, setView, useDocument, useView } from "../view-state";
import { absenceOf, Unstable } from "./absence";
import { MARGIN } from "./line-figure";
import { differencesOf, lossColumns, lossFigure, type LossPlot } from "./loss-figure";

const { usePins } = board;
const { use: useComparison } = comparison;
const NO_POINTS: NonNullable<LossPlot["points"]> = [];

function agreementOf(plot: LossPlot): string {
  const sizes = differencesOf(plot).map(Math.abs);
  const largest = Math.max(...sizes);
  const worst = plot.points?.[sizes.indexOf(largest)];
  if (!worst) return "";
  return `◇ Frequency domain: the pulse differs by at most ${largest.toFixed(2)} dB, at ${tidy(worst.frequency, 5)} Hz`;
}

export function LossPanel({ standing }: { standing: Standing }): ReactElement {
  const film = useFilm((state) => state.film);
  const result = useFilm((state) => state.earlier);
  const pins = usePins((state) => state.pins);
  const compares = useView((view) => view.compares);
  const wanted = useView((view) => view.frequency);
  const isShown = useEnlarged(({ panel = "loss" }) => panel === "loss");
  const { shown, status } = useComparison();
  const measured = useCompared(result, "transmission-loss");
  const saved = useDocument((state) => state.saved);
  const name = (film && pins.length > 0 && describeChange(saved, film.study)) || "Pulse";
  const isCurrent = film !== undefined && result === film.result;
  const stale = standing.stale || (result?.spectrum !== undefined && !isCurrent);
  const solved = isCurrent && shown && waveKey(shown.study) === film.key ? shown.result.points : NO_POINTS;
  const points = compares && status.state !== "failed" ? solved : undefined;

  const plot = useMemo(() => {
    if (!result?.spectrum) return undefined;
    const pinned = pins.map(({ name, colour, result: its }) => ({
      name,
      colour,
      width: 1.5,
      ...ascending(its.frequencies, its.transmissionLoss),
    }));
    const content = {
      result,
      spectrum: result.spectrum,
      name,
      stale,
      others: [...measuredSeries(measured), ...pinned],
      points,
    };
    return { content, ...lossFigure(content) };
  }, [result, pins, measured, name, stale, points]);

  const index = result ? nearestIndex(result.frequencies, wanted) : 0;
  const isComparing = isBusy(status);
  const failure = compares && status.state === "failed" && `No frequency-domain answer: ${status.message}`;
  const agreement = failure || (isComparing ? "◇ Solving in the frequency domain…" : plot && agreementOf(plot.content));
  return (
    <Panel
      title="Transmission loss"
      className="loss"
      subtitle={
        plot &&
        `${stale ? "Stale: " : ""}${plot.content.spectrum.transmissionLoss[index].toFixed(2)} dB at ${tidy(plot.content.result.frequencies[index], 5)} Hz`
      }
      tools={
        <>
          <button
            title="Solve the same duct in the frequency domain, and show the difference"
            aria-pressed={compares}
            onClick={() => setView({ compares: !compares })}
          >
            Compare
          </button>
          <button
            title="Keep this curve, to compare designs"
            disabled={!plot || standing.stale}
            onClick={board.pinCurrent}
          >
            Pin
          </button>
        </>
      }
      busy={standing.busy || isComparing}
      stale={stale}
      exports={{
        fileName: standing.fileName("loss"),
        png: plot && (() => figureToPng(plot.figure, standing.caption("transmission loss"))),
        csv: plot && (() => toCsv(lossColumns(plot.content))),
      }}
    >
      <PinRow board={board} />
      <Deviations compared={measured} />
      <div className="stage curves">
        {plot && isShown && (
          <Plot figure={plot.figure}>
            <FrequencyCursor
              axis={plot.axis}
              margin={MARGIN}
              frequencies={plot.frequencies}
              value={plot.content.result.frequencies[index]}
              onPick={pickFrequency}
            />
          </Plot>
        )}
        {film?.instability && <Unstable instability={film.instability} />}
        {film && !plot && !film.instability && <p className="placeholder">{absenceOf(film)}</p>}
      </div>
      {plot && compares && (
        <footer>
          <span className={failure ? "whole bad" : "whole"} title={agreement}>
            {agreement}
          </span>
        </footer>
      )}
    </Panel>
  );
}
