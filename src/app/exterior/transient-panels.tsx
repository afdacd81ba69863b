import { type CSSProperties, type ReactElement, useEffect, useMemo, useRef } from "react";
import { toCsv } from "../../formats/csv";
import { transientColumns } from "../../formats/exterior-csv";
import type { ExteriorTransient } from "../../studies/exterior/result";
import { tidy } from "../../studies/wording";
import { IconButton } from "../controls/icon-button";
import { nearestIndex } from "../controls/slider-scale";
import { Legend } from "../field/legend";
import { FrequencyCursor } from "../plots/frequency-cursor";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { THEME } from "../plots/theme";
import { lineFigure, MARGIN, rangeOver } from "../pulse/plots/line-figure";
import { colourScale } from "../scene/colour-scale";
import { detectGraphics } from "../scene/graphics";
import { runPhase } from "../scene/phase-clock";
import type { SceneHandle } from "../scene/stage";
import { Panel } from "../shell/panel";
import type { Series } from "../silencer/plots/series";
import { columnsOf, placeColumns } from "./columns";
import { lineColour, MOST_LINES } from "./curves";
import { addMicrophone, addTransient } from "./edits";
import { unseenOn } from "./enclosure";
import { preview, time, useShown } from "./lines";
import { MicrophoneChoice, useFirstMicrophone } from "./microphone-choice";
import { Notice } from "./notice";
import { PinButton } from "./pin-button";
import { roomOf, usePlane } from "./plane";
import { PlaneControls, PlaneNotice } from "./plane-controls";
import { board } from "./results";
import { asComplex, patchPainting, peakOf, planeShape, usualPeakOf } from "./scene/painting";
import { BodyView, pictureOf } from "./scene/view";
import { useDocument, usePlayback, useView } from "./view-state";
import { unitFor } from "./wording";

const { usePins } = board;

/** A film lasts this many of the phase clock's cycles. */
const CYCLES = 3;

const milliseconds = (seconds: number): number => tidy(1000 * seconds, 4);

function useFrame(record: ExteriorTransient | undefined): number {
  const loudest = useMemo(() => {
    const peaks = record?.frames.map((frame) => peakOf(frame, 1)) ?? [0];
    return peaks.indexOf(Math.max(...peaks));
  }, [record]);
  return usePlayback(({ frame = loudest }) => Math.min(Math.floor(frame), (record?.frames.length ?? 1) - 1));
}

const scrubTo = (frame: number): void => usePlayback.setState({ frame, playing: false });

function Transport({ record, frame }: { record?: ExteriorTransient; frame: number }): ReactElement {
  const playing = usePlayback((state) => state.playing);
  const count = record?.frames.length ?? 0;
  useEffect(() => {
    if (!playing || count < 2) return undefined;
    return runPhase((step) =>
      usePlayback.setState(({ frame: before = 0 }) => ({
        frame: (before + (count * step) / (2 * Math.PI * CYCLES)) % count,
      })),
    );
  }, [playing, count]);
  const label = record ? `${milliseconds(record.frameTimes[frame])} ms` : "";
  return (
    <>
      <IconButton
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play"}
        disabled={!record}
        onClick={() => usePlayback.setState({ playing: !playing, frame })}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={label}
        style={{ "--filled": `${(100 * frame) / Math.max(1, count - 1)}%` } as CSSProperties}
        disabled={!record}
        max={Math.max(1, count - 1)}
        value={frame}
        onChange={({ target }) => scrubTo(target.valueAsNumber)}
      />
      <span className="clock">{label}</span>
    </>
  );
}

export function FilmPanel(): ReactElement {
  const shown = useShown(time);
  const drawn = useShown(preview);
  const hasTransient = useDocument(({ study }) => study.transient !== undefined);
  const isOutgrown = shown.stale && drawn.study?.body !== shown.study?.body;
  const record = hasTransient && !isOutgrown ? shown.result : undefined;
  const { study, stale } = record ? shown : drawn;
  const reach = useView((view) => (view.plane === "none" ? "body" : view.reach));
  const scene = useRef<SceneHandle>(null);
  const frame = useFrame(record);
  const probed = usePlane(time, record?.unknowns);
  const { found } = probed;
  const shape = useMemo(
    () => found && record && study && planeShape(found.plane, unseenOn(study, record.drawing, found)),
    [found, record, study],
  );

  const look = useMemo(() => {
    const peaks = [
      record?.frames.map((it) => peakOf(it, 1)),
      shape && found?.field.frames.map((it) => usualPeakOf(shape.filled(asComplex(it)))),
    ];
    const peak = Math.max(...peaks.flatMap((list) => list ?? 0));
    const { factor, unit } = unitFor(peak, "Pa");
    const scale = colourScale("instant", { surfaces: [], peak: factor * peak }, "");
    return { factor, scale: { ...scale, label: `Pressure (${unit})` } };
  }, [record, found, shape]);
  const sketch = drawn.result?.drawing;
  const onPlane = found?.field.frames[frame];
  const painting = useMemo(() => {
    if (!record) return sketch && patchPainting(sketch);
    return {
      body: { shape: record.drawing, values: asComplex(record.frames[frame], look.factor) },
      plane: shape && onPlane && { shape, values: shape.filled(asComplex(onPlane, look.factor)) },
      scale: look.scale,
    };
  }, [record, sketch, frame, look, shape, onPlane]);
  const room = useMemo(() => study && roomOf(study, record ? reach : "body"), [study, record, reach]);
  const moment = record && `${milliseconds(record.frameTimes[frame])} ms`;

  return (
    <Panel
      title="Pressure in time"
      className="body"
      busy={shown.busy || drawn.busy || probed.busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("frame"),
        png:
          record && detectGraphics() !== "none"
            ? () => pictureOf(shown.caption(`pressure at ${moment}`), scene, look.scale)
            : undefined,
        csv:
          record &&
          (() =>
            toCsv([
              { name: "time_s", values: [record.frameTimes[frame]] },
              ...placeColumns(record.drawing.positions),
              ...columnsOf([record.drawing.isSheet ? "jump_pa" : "pressure_pa"], record.frames[frame]),
              ...(shape && onPlane
                ? [...placeColumns(shape.positions, "plane_"), ...columnsOf(["plane_pa"], onPlane)]
                : []),
            ])),
      }}
    >
      <div className="stage">
        {study && room && (
          <BodyView
            {...{ study, room, painting }}
            meshLines={record ? undefined : sketch?.meshLines}
            hasPhase={false}
            playing={false}
            handle={scene}
          />
        )}
        {!stale && !shown.busy && <PlaneNotice line={time} probed={probed} />}
        <Notice part="transient" stale={stale} />
      </div>
      <div className="view-controls transport">
        <Transport record={record} frame={frame} />
        <IconButton icon="frame" label="Reset the camera" onClick={() => scene.current?.resetCamera()} />
      </div>
      <PlaneControls placed={probed.placed} />
    </Panel>
  );
}

function Cursor({ record, end }: { record: ExteriorTransient; end: number }): ReactElement {
  const times = useMemo(() => record.frameTimes.map(milliseconds), [record]);
  return (
    <FrequencyCursor
      label="Picked time"
      unit="ms"
      axis={{ range: [0, end], logarithmic: false }}
      margin={MARGIN}
      frequencies={times}
      value={times[useFrame(record)]}
      onPick={(at) => scrubTo(nearestIndex(times, at))}
    />
  );
}

export function SignalPanel(): ReactElement {
  const shown = useShown(time);
  const hasTransient = useDocument(({ study }) => study.transient !== undefined);
  const record = hasTransient ? shown.result : undefined;
  const stale = hasTransient && shown.stale;
  const pins = usePins((state) => state.pins);
  const first = useFirstMicrophone(record?.microphones.length);

  const plot = useMemo(() => {
    if (!record?.microphones.length) return undefined;
    const peak = Math.max(...record.microphones.map((signal) => peakOf(signal, 1)));
    const { factor, unit } = unitFor(peak, "Pa");
    const seriesOf = ({ times, microphones }: Pick<ExteriorTransient, "times" | "microphones">): Series[] =>
      microphones.slice(first, first + MOST_LINES).map((signal, i) => ({
        name: `Microphone ${first + i + 1}`,
        colour: stale ? THEME.stale : lineColour(i),
        width: 1.75,
        x: times.map((at) => 1000 * at),
        y: signal.map((value) => factor * value),
      }));
    const own = seriesOf(record);
    const pinned = pins.flatMap(({ name, colour, result }) =>
      (result.record ? seriesOf(result.record) : []).map((it) => ({
        ...it,
        name: `${name}: ${it.name}`,
        colour,
        width: 1,
      })),
    );
    const series = [...pinned, ...own];
    const end = own[0].x[own[0].x.length - 1];
    const range = rangeOver(
      series.map(({ y }) => y),
      1e-3,
    );
    return {
      own,
      end,
      figure: lineFigure(series, { name: "Time", unit: "ms", range: [0, end] }, { name: "Pressure", unit, range }),
    };
  }, [record, pins, stale, first]);

  return (
    <Panel
      title="Microphone signals"
      className="signals"
      tools={<PinButton />}
      busy={shown.busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("signals"),
        png: plot && (() => figureToPng(plot.figure, shown.caption("microphone signals"))),
        csv: record && (() => toCsv(transientColumns(record))),
      }}
    >
      {plot && <Legend series={plot.own} />}
      <div className="stage curves">
        {plot && record && (
          <Plot figure={plot.figure}>
            <Cursor record={record} end={plot.end} />
          </Plot>
        )}
        {record && !plot && (
          <div className="placeholder">
            <p>The study has no microphone.</p>
            <button onClick={addMicrophone}>Add a microphone</button>
          </div>
        )}
        {!hasTransient && (
          <div className="placeholder">
            <p>The study has no transient.</p>
            <button onClick={addTransient}>Add a pulse</button>
          </div>
        )}
      </div>
      <MicrophoneChoice count={record?.microphones.length} />
    </Panel>
  );
}
