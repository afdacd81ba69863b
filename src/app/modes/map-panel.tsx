import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import { safeFileName } from "../../formats/file-name";
import { impedanceMapColumns } from "../../formats/modes-csv";
import type { Complex } from "../../numerics/complex";
import { tidy } from "../../studies/wording";
import { IconButton } from "../controls/icon-button";
import { figureToPng } from "../plots/plotly";
import { roundStep } from "../plots/ticks";
import { Panel } from "../shell/panel";
import { ATTENUATION_VIEWS, AttenuationChoice } from "./attenuation-choice";
import { changeStudy, useDocument } from "./document";
import { isCostly } from "./study";
import { placeName, withImpedance } from "./linings";
import { Notice } from "./notice";
import { type Frame, holds, placeIn } from "./plots/frame";
import { frameOfMap, MAP_MARGIN, mapFigure, WALL_COLOUR, withWalls } from "./plots/map-figure";
import { PlanePlot } from "./plots/plane-plot";
import { map, useLaterFreshness, useListed, useMap, useName } from "./results";
import { setView, useView } from "./view-state";
import { Warnings } from "./warnings";
import { formatComplex, formatLoss, wayOf } from "./wording";

/** A click cannot mean more than this many steps across the map. */
const CLICK_STEPS = 500;
/** The peak is a cusp, so that rounding the optimum costs as its square root. */
const OPTIMUM_DIGITS = 7;

const apply = (impedance: Complex): void => changeStudy((study) => withImpedance(study, impedance));

function roundedIn({ x }: Frame, point: Complex): Complex {
  const step = roundStep((x[1] - x[0]) / CLICK_STEPS);
  return [tidy(Math.round(point[0] / step) * step), tidy(Math.round(point[1] / step) * step)];
}

/** One that is off the map stands at its edge. */
function WallMark({ name, impedance, frame }: { name: string; impedance: Complex; frame: Frame }): ReactElement {
  const [across, down] = placeIn(frame, impedance).map((part) => Math.max(0, Math.min(1, part)));
  const isOff = !holds(frame, impedance);
  const classes = ["wall-mark", isOff && "off", across > 0.7 && "leftwards"].filter(Boolean).join(" ");
  return (
    <div className={classes} style={{ left: `${100 * across}%`, top: `${100 * down}%`, color: WALL_COLOUR }}>
      <span>{isOff ? `${name}, off the map` : name}</span>
    </div>
  );
}

export function MapPanel(): ReactElement {
  const channel = useMap();
  const { stale, busy } = useLaterFreshness(channel);
  const name = useName();
  const isZoomed = useView(({ mapZoom }) => mapZoom !== undefined);
  const listing = useListed(({ solved }) => solved?.listing);
  const walls = listing?.walls.map(({ path, impedance }) => ({ name: placeName(path), impedance })) ?? [];
  const isAsked = useView(({ mapsMesh }) => mapsMesh);
  const needsAsking = useDocument(({ study }) => isCostly(study)) && !isAsked;
  const result = needsAsking ? undefined : channel.shown?.result;
  const plot = useMemo(() => result && { figure: mapFigure(result), frame: frameOfMap(result) }, [result]);
  const optimum = result?.optimum;
  const subject = result && (result.order === undefined ? "all orders" : `order ${result.order}`);
  const title = result && `${name}: ${tidy(result.frequency, 6)} Hz, ${subject}, towards ${wayOf(result.direction)}`;

  function applyOptimum(): void {
    if (optimum) apply([tidy(optimum.impedance[0], OPTIMUM_DIGITS), tidy(optimum.impedance[1], OPTIMUM_DIGITS)]);
  }

  return (
    <Panel
      title={ATTENUATION_VIEWS.map}
      heading={<AttenuationChoice />}
      className="attenuation"
      subtitle={subject}
      busy={busy}
      stale={stale}
      tools={
        <IconButton
          icon="frame"
          label="Reset the map's zoom"
          disabled={!isZoomed}
          onClick={() => setView({ mapZoom: undefined })}
        />
      }
      exports={{
        fileName: `${safeFileName(name)}-impedance-map`,
        png: plot && (() => figureToPng(withWalls(plot.figure, walls), `${title}${stale ? " (stale)" : ""}`)),
        csv: result && (() => toCsv(impedanceMapColumns(result))),
      }}
    >
      <div className="stage">
        {plot && (
          <PlanePlot
            {...plot}
            margin={MAP_MARGIN}
            onPick={(point) => apply(roundedIn(plot.frame, point))}
            onZoom={({ x, y }) => setView({ mapZoom: { x: [Math.max(0, x[0]), x[1]], y } })}
          >
            {walls.map((wall) => (
              <WallMark key={wall.name} {...wall} frame={plot.frame} />
            ))}
          </PlanePlot>
        )}
        {needsAsking ? (
          <div className="placeholder">
            <p>The map of this duct takes from seconds to minutes.</p>
            <button onClick={() => setView({ mapsMesh: true })}>Compute the map</button>
          </div>
        ) : (
          <Notice line={map} stale={stale} />
        )}
      </div>
      {/* Those of the walls are shown with the eigenvalues, and may here be of an earlier impedance. */}
      <Warnings warnings={result?.warnings.filter(({ path }) => path?.[0] !== "wall" && path?.[0] !== "hub")} />
      <footer className="optimum">
        {optimum && (
          <>
            <output aria-label="Optimum" aria-live="off">
              {optimum.method === "cremer" ? "Cremer's optimum" : "Best found"}:{" "}
              <strong>{formatLoss(optimum.attenuation)}</strong> dB/m at Z = {formatComplex(optimum.impedance, 3)}
            </output>
            <button title="Give every lining this impedance" disabled={stale} onClick={applyOptimum}>
              Apply
            </button>
            <span className="spacer" />
            <span>Click to apply, drag to zoom</span>
          </>
        )}
      </footer>
    </Panel>
  );
}
