import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import { polarColumns } from "../../formats/exterior-csv";
import { decibels } from "../../studies/exterior/levels";
import { Choice } from "../controls/choice";
import { IconButton } from "../controls/icon-button";
import { renderPicture } from "../plots/picture";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { polarFigure, polarRange } from "../plots/polar-figure";
import { THEME } from "../plots/theme";
import { SPANS } from "../radiation/pattern";
import { balloonDrawing, HOME_ORBIT } from "../scene/balloon";
import { OrbitView } from "../scene/orbit-view";
import { Panel } from "../shell/panel";
import { columnsOf, prefixed } from "./columns";
import { tone, useShown } from "./lines";
import { Notice } from "./notice";
import { PinButton } from "./pin-button";
import { board } from "./results";
import { setView, useView } from "./view-state";
import { figures, outgoingName, toneName } from "./wording";

const { usePins } = board;

function SpanChoice(): ReactElement {
  const span = useView((view) => view.span);
  return <Choice label="Range" choices={SPANS} value={span} onChange={(next) => setView({ span: next })} />;
}

export function PolarPanel(): ReactElement {
  const shown = useShown(tone);
  const { result, study, stale, busy } = shown;
  const span = useView((view) => view.span);
  const pins = usePins((state) => state.pins);

  const plot = useMemo(() => {
    if (!result?.directivity || !study) return undefined;
    const own = result.directivity;
    const others = pins.flatMap(({ name, colour, result: { directivity } }) =>
      directivity ? { name, colour, directivity } : [],
    );
    const curves = [
      ...others,
      { name: "This design", colour: stale ? THEME.stale : THEME.accent, directivity: own },
    ].map(({ directivity, ...look }) => ({
      ...look,
      width: directivity === own ? 2 : 1.5,
      angles: directivity.angles.map((angle) => (angle > 180 ? angle - 360 : angle)),
      levels: directivity.level,
    }));
    const [first, second] = study.directivity?.plane ?? "xy";
    const where = own.distance ? `at ${figures(own.distance)} m` : "far off, referred to 1 m";
    const levels = curves.flatMap((curve) => curve.levels);
    const title = `${outgoingName(study, result)} level (dB) ${where}; 0° is +${first}, 90° is +${second}`;
    return {
      figure: polarFigure({ curves, range: polarRange(levels, Number(span)), title }),
      csv: () =>
        toCsv([
          ...polarColumns(own),
          ...others.flatMap((it) => prefixed(it.name, polarColumns(it.directivity).slice(1))),
        ]),
    };
  }, [result, study, span, pins, stale]);

  const diffusion = result?.diffusion;
  return (
    <Panel
      title="Directivity"
      className="polar"
      subtitle={result && toneName(result)}
      tools={<PinButton />}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("directivity"),
        png: plot && result && (() => figureToPng(plot.figure, shown.caption(`directivity, ${toneName(result)}`))),
        csv: plot?.csv,
      }}
    >
      <div className="stage">{plot && <Plot figure={plot.figure} />}</div>
      <div className="view-controls">
        <SpanChoice />
        <span className="spacer" />
        {diffusion && (
          <span className="note">
            Diffusion coefficient {figures(diffusion.coefficient, 2)}, normalised {figures(diffusion.normalised, 2)}
          </span>
        )}
      </div>
    </Panel>
  );
}

export function BalloonPanel(): ReactElement {
  const shown = useShown(tone);
  const { result, study, stale, busy } = shown;
  const { span, isCut, orbit } = useView();

  const balloon = useMemo(() => {
    if (!result?.balloon || !study) return undefined;
    const { rings, pressure } = result.balloon;
    const around = 2 * rings;
    const levels = Array.from({ length: pressure.length / 2 }, (_, i) =>
      decibels([pressure[2 * i], pressure[2 * i + 1]]),
    );
    const angles = Array.from({ length: rings + 1 }, (_, ring) => (180 * ring) / rings);
    const drawFrom = balloonDrawing({
      angles,
      levelsAt(azimuth) {
        // The drawing has its y towards the viewer, where right-handed axes have −y.
        const place = (3 - azimuth / Math.PI) * rings;
        const [before, share] = [Math.floor(place), place % 1];
        const at = (ring: number, step: number): number => levels[ring * around + (step % around)];
        return angles.map((_, ring) => (1 - share) * at(ring, before) + share * at(ring, before + 1));
      },
      order: Math.ceil(rings / 12),
      range: polarRange(levels, Number(span)),
      label: `${outgoingName(study, result)} level (dB), referred to 1 m`,
      bodies: [],
      isCut,
    });
    const csv = (): string =>
      toCsv([
        { name: "angle_from_x_deg", values: levels.map((_, i) => angles[Math.floor(i / around)]) },
        { name: "azimuth_deg", values: levels.map((_, i) => (360 * (i % around)) / around) },
        { name: "level_db", values: levels },
        ...columnsOf(["pressure_re", "pressure_im"], pressure),
      ]);
    return { drawFrom, csv, caption: `directivity balloon, ${toneName(result)}` };
  }, [result, study, span, isCut]);

  return (
    <Panel
      title="Balloon"
      className="balloon"
      subtitle={result && `${toneName(result)}; 0° is +x, and z is up`}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("balloon"),
        png: balloon && (() => renderPicture(shown.caption(balloon.caption), balloon.drawFrom(orbit))),
        csv: balloon?.csv,
      }}
    >
      <div className="stage">
        {balloon && (
          <OrbitView
            label="Directivity balloon round the body"
            drawFrom={balloon.drawFrom}
            orbit={orbit}
            onOrbit={(next) => setView({ orbit: next })}
          />
        )}
        {result && !balloon && <p className="placeholder">Only a finite body in open space has a balloon.</p>}
        <Notice part="frequency" stale={stale} />
      </div>
      <div className="view-controls">
        <SpanChoice />
        <button title="Cut a quarter away" aria-pressed={isCut} onClick={() => setView({ isCut: !isCut })}>
          Cut
        </button>
        <span className="spacer" />
        <IconButton icon="frame" label="Reset the camera" onClick={() => setView({ orbit: HOME_ORBIT })} />
      </div>
    </Panel>
  );
}
