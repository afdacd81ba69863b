import { type ReactElement, useMemo, useRef } from "react";
import { toCsv } from "../../../formats/csv";
import { resolveGas } from "../../../materials/gas";
import { tidy } from "../../../studies/wording";
import { Choice } from "../../controls/choice";
import { Drawing } from "../../plots/drawing";
import { useElementSize } from "../../plots/element-size";
import { type Picture, renderPicture } from "../../plots/picture";
import { useEnlarged } from "../../shell/enlarged";
import { Panel } from "../../shell/panel";
import { type Film, frameAt } from "../film";
import { timeIn, useClock, usePlayback, useTime } from "../playback";
import { addProbe, MOST_PROBES } from "../probes";
import { type Standing, useFilm } from "../results";
import { setView, useDocument, useView, type ViewState } from "../view-state";
import { drawWave, type WaveScene } from "./draw-wave";
import { layoutOf } from "./layout";
import { ProbeLayer } from "./probe-layer";
import { type Raster, rasterOf } from "./raster";
import { QUANTITIES, waveScale } from "./scale";
import { formatTime, Transport } from "./transport";

function sceneOf(film: Film, raster: Raster, time: number, { quantity, follows, toScale }: ViewState): WaveScene {
  const { study, lattice, frames, instability } = film;
  if (frames.length === 0) return { study, lattice, toScale, growth: instability?.position };
  const scale = waveScale(frames, quantity, follows ? time : undefined);
  return { study, lattice, toScale, wave: { raster, scale, values: frameAt(frames, time)[quantity] } };
}

const presentTime = (film: Film): number => timeIn(film, usePlayback.getState().time);

/** The nearest frame as it was computed, not a blend. */
function frameCsv(film: Film): string {
  const time = presentTime(film);
  const frame = film.frames.reduce((a, b) => (Math.abs(b.time - time) < Math.abs(a.time - time) ? b : a));
  const { x, y } = film.lattice;
  const { density, soundSpeed } = resolveGas(film.study.gas);
  const column = (values: Float32Array, unit = 1): number[] => Array.from(values, (value) => tidy(value / unit, 7));
  return toCsv([
    { name: "time_s", values: Array.from(frame.pressure, () => frame.time) },
    { name: "x_m", values: y.flatMap(() => x) },
    { name: "y_m", values: y.flatMap((level) => x.map(() => level)) },
    { name: "pressure_pa", values: column(frame.pressure) },
    { name: "velocity_x_m_per_s", values: column(frame.axialVelocity, density * soundSpeed) },
    { name: "velocity_y_m_per_s", values: column(frame.transverseVelocity, density * soundSpeed) },
  ]);
}

function picture(film: Film, standing: Standing): Promise<Picture> {
  const [time, view] = [presentTime(film), useView.getState()];
  const { probes } = useDocument.getState().study;
  const draw = drawWave({ ...sceneOf(film, rasterOf(film.lattice), time, view), probes });
  const subject = `${QUANTITIES[view.quantity].toLowerCase()} at ${formatTime(film, time)}`;
  const note = view.toScale ? "" : ", height not to scale";
  return renderPicture(
    standing.caption(film.instability ? "unstable, so there is no wave to show" : subject + note),
    draw,
  );
}

/** Only this is drawn again as time passes. */
function Wave({ film }: { film: Film }): ReactElement {
  const view = useView();
  const time = useTime(film);
  const raster = useMemo(() => rasterOf(film.lattice), [film.lattice]);
  const draw = useMemo(() => drawWave(sceneOf(film, raster, time, view)), [film, raster, time, view]);
  const label = film.instability
    ? "The duct, with no wave: the run is unstable"
    : `${QUANTITIES[view.quantity]} in the duct`;
  return <Drawing label={label} draw={draw} />;
}

export function WavePanel({ standing }: { standing: Standing }): ReactElement {
  const film = useFilm((state) => state.film);
  const { quantity, follows, toScale } = useView();
  const isFull = useDocument(({ study }) => (study.probes?.length ?? 0) >= MOST_PROBES);
  const isShown = useEnlarged(({ panel = "wave" }) => panel === "wave");
  const stage = useRef<HTMLDivElement>(null);
  const size = useElementSize(stage);
  const layout = film && size && layoutOf(film.study.duct, size, toScale);
  useClock(film, isShown);

  const notes = [
    layout && layout.stretch > 1 && `Height drawn ×${layout.stretch}.`,
    !isFull && "Click to place a probe.",
  ];
  return (
    <Panel
      title="Wave"
      className="wave"
      heading={
        <>
          <h2>Wave</h2>
          <Choice label="Quantity" choices={QUANTITIES} value={quantity} onChange={(it) => setView({ quantity: it })} />
        </>
      }
      subtitle={notes.filter(Boolean).join(" ")}
      tools={
        <>
          <button className="add-probe" title="Add a probe" disabled={isFull} onClick={() => addProbe()}>
            + Probe
          </button>
          <button
            title="Let the colours span what is left of the sound, so that the weak end of a run shows"
            aria-pressed={follows}
            onClick={() => setView({ follows: !follows })}
          >
            Auto gain
          </button>
          <button
            title="Draw the duct's height to the scale of its length"
            aria-pressed={toScale}
            onClick={() => setView({ toScale: !toScale })}
          >
            To scale
          </button>
        </>
      }
      busy={standing.busy}
      stale={standing.stale}
      exports={{
        fileName: standing.fileName("wave"),
        png: film && (() => picture(film, standing)),
        csv: film?.frames.length ? () => frameCsv(film) : undefined,
      }}
    >
      <div ref={stage} className="stage">
        {film && <Wave film={film} />}
        {layout && <ProbeLayer duct={film.study.duct} layout={layout} />}
      </div>
      <Transport film={film} />
    </Panel>
  );
}
