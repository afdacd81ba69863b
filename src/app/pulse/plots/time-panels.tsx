import { type ReactElement, type ReactNode, useMemo } from "react";
import { type Column, toCsv } from "../../../formats/csv";
import { tidy } from "../../../studies/wording";
import type { Figure } from "../../plots/figure";
import { FrequencyCursor } from "../../plots/frequency-cursor";
import { Plot } from "../../plots/plot";
import { figureToPng } from "../../plots/plotly";
import { cssColour, THEME } from "../../plots/theme";
import { type Range, roundStep } from "../../plots/ticks";
import { useEnlarged } from "../../shell/enlarged";
import { Panel } from "../../shell/panel";
import { type Film, placeIn, signalAt } from "../film";
import { scrubTo, useTime } from "../playback";
import { probeColour } from "../probes";
import { type Standing, useFilm } from "../results";
import { setView, useDocument, useView } from "../view-state";
import { type Axis, lineFigure, MARGIN, rangeOver } from "./line-figure";

/** dB. */
const ENERGY_FLOOR = -120;
const MOST_READ = 3;
/** Of the greatest signal. */
const FAINT = 0.02;

const inMilliseconds = (times: readonly number[]): number[] => times.map((time) => 1000 * time);

/** It grows in round steps while the run goes on, so that the curves do not creep. */
function timeAxis({ signals, result, study }: Film): Axis {
  const end = 1000 * (signals.times.at(-1) || 1e-3);
  return {
    name: "Time",
    unit: "ms",
    range: [0, result ? end : study.duration ? 1000 * study.duration : roundStep(end)],
  };
}

/** In milliseconds: a little after the signals last exceed `FAINT`. */
function loudEnd(times: readonly number[], lists: readonly number[][]): number {
  const peak = lists.flat().reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const last = Math.max(...lists.map((list) => list.findLastIndex((value) => Math.abs(value) > FAINT * peak)));
  return 1250 * (times[last] ?? Infinity);
}

const pickTime = (milliseconds: number): void => scrubTo(milliseconds / 1000);

function TimeCursor({ film, range, label }: { film: Film; range: Range; label: string }): ReactElement | null {
  const times = useMemo(() => film.frames.map(({ time }) => 1000 * time), [film.frames]);
  const value = 1000 * useTime(film);
  if (times.length === 0) return null;
  const axis = { range, logarithmic: false };
  return (
    <FrequencyCursor
      axis={axis}
      margin={MARGIN}
      frequencies={times}
      value={value}
      onPick={pickTime}
      label={label}
      unit="ms"
    />
  );
}

interface Props {
  title: string;
  code: string;
  readings?: ReactNode;
  subtitle?: string;
  tools?: ReactNode;
  figure?: Figure;
  columns?: () => Column[];
  /** Stands in for the figure. */
  absence?: string;
  standing: Standing;
}

function TimePanel({
  title,
  code,
  readings,
  subtitle,
  tools,
  figure,
  columns,
  absence,
  standing,
}: Props): ReactElement {
  const film = useFilm((state) => state.film);
  const isShown = useEnlarged(({ panel = code }) => panel === code);
  return (
    <Panel
      title={title}
      className={code}
      subtitle={subtitle}
      tools={tools}
      heading={
        <>
          <h2>{title}</h2>
          {readings}
        </>
      }
      busy={standing.busy}
      stale={standing.stale}
      exports={{
        fileName: standing.fileName(code),
        png: figure && (() => figureToPng(figure, standing.caption(title.toLowerCase()))),
        csv: columns && (() => toCsv(columns())),
      }}
    >
      <div className="stage curves">
        {film && figure && isShown && (
          <Plot figure={figure}>
            <TimeCursor film={film} range={figure.layout.xaxis?.range as unknown as Range} label={`Time on ${title}`} />
          </Plot>
        )}
        {film && !figure && <p className="placeholder">{absence}</p>}
      </div>
    </Panel>
  );
}

function Readings({ film, times, lists }: { film: Film; times: number[]; lists: number[][] }): ReactElement {
  const [at, share] = placeIn(times, useTime(film));
  const read = (list: number[]): string =>
    (list[at] + share * ((list[at + 1] ?? 0) - list[at]))
      .toFixed(3)
      .replace(/^-(?=.*[1-9])/, "−")
      .replace("-", "");
  return (
    <output className="probe-readings" aria-label="Pressures at the present time" aria-live="off">
      {lists.slice(0, MOST_READ).map((list, i) => (
        <span key={i} title={`Probe ${i + 1}, in Pa`}>
          <span className="swatch" style={{ background: cssColour(probeColour(i)) }} />
          {read(list)}
        </span>
      ))}
    </output>
  );
}

export function ProbePanel({ standing }: { standing: Standing }): ReactElement {
  const film = useFilm((state) => state.film);
  const probes = useDocument(({ study }) => study.probes);
  const wholeRun = useView((view) => view.wholeRun);
  const record = useMemo(() => {
    if (!film || !probes?.length || film.instability) return undefined;
    const isRecorded = JSON.stringify(probes) === JSON.stringify(film.study.probes);
    const times = isRecorded ? film.signals.times : film.frames.map(({ time }) => time);
    const lists = isRecorded ? film.signals.probes : probes.map((probe) => signalAt(film, probe));
    const x = inMilliseconds(times);
    const series = lists.map((y, i) => {
      const name = `Probe ${i + 1} (${probes[i].map((at) => tidy(1000 * at, 5)).join(", ")} mm)`;
      return { name, colour: probeColour(i), width: 1.5, x, y };
    });
    const whole = timeAxis(film);
    const end = wholeRun ? whole.range[1] : Math.min(whole.range[1], loudEnd(times, lists));
    const figure = lineFigure(
      series,
      { ...whole, range: [0, end] },
      { name: "Pressure", unit: "Pa", range: rangeOver(lists, 1e-3) },
    );
    const columns = (): Column[] => [
      { name: "time_s", values: times },
      ...lists.map((values, i) => ({ name: `probe_${i + 1}_pa`, values })),
    ];
    return times.length ? { times, lists, figure, columns: isRecorded ? columns : undefined } : undefined;
  }, [film, probes, wholeRun]);
  return (
    <TimePanel
      title="Probes"
      code="probes"
      readings={film && record && <Readings film={film} times={record.times} lists={record.lists} />}
      tools={
        <button
          title="Go on after the signals have become faint"
          aria-pressed={wholeRun}
          onClick={() => setView({ wholeRun: !wholeRun })}
        >
          Whole run
        </button>
      }
      figure={record?.figure}
      columns={record?.columns}
      absence={
        film?.instability ? "The signals of an unstable run are not sound." : "Click in the duct to place a probe."
      }
      standing={standing}
    />
  );
}

export function EnergyPanel({ standing }: { standing: Standing }): ReactElement {
  const film = useFilm((state) => state.film);
  const figure = useMemo(() => {
    if (!film) return undefined;
    const y = film.signals.energy.map((energy) => Math.max(ENERGY_FLOOR, 10 * Math.log10(energy)));
    const crest = y.findIndex((level) => level > -1);
    // The silence before the pulse must not set the axis.
    const range = rangeOver([y.slice(Math.max(0, crest))], 20);
    const [name, colour] = film.instability
      ? ["Growth of an instability", THEME.bad]
      : ["Sound in the duct", THEME.accent];
    const series = { name, colour, width: 2, x: inMilliseconds(film.signals.times), y };
    return lineFigure([series], timeAxis(film), { name: "Energy", unit: "dB", range });
  }, [film]);
  const columns =
    film &&
    ((): Column[] => [
      { name: "time_s", values: film.signals.times },
      { name: "energy_fraction", values: film.signals.energy },
    ]);
  const subtitle = film?.instability ? "growing" : "in the duct, re the pulse";
  return (
    <TimePanel title="Energy" code="energy" subtitle={subtitle} figure={figure} columns={columns} standing={standing} />
  );
}
