import { type ReactElement, useDeferredValue, useMemo } from "react";
import type { RadiationStudy } from "../../studies/radiation/schema";
import { IconButton } from "../controls/icon-button";
import { renderPicture } from "../plots/picture";
import { polarRange } from "../plots/polar-figure";
import { type Balloon, balloonDrawing, HOME_ORBIT } from "../scene/balloon";
import { OrbitView } from "../scene/orbit-view";
import { Panel } from "../shell/panel";
import { distanceOf, levelsOf, patternCsv, patternTitle } from "./pattern";
import { tone, useShown } from "./results";
import { setView, useView } from "./view-state";
import { orderOf, toneOf } from "./wording";

/** The pipe's size beside a balloon of radius 1. */
const [BORE, LENGTH, WIDEST] = [0.11, 1.35, 0.95];
const THINNEST = 0.008;

function bodiesOf({ pipe, core }: RadiationStudy): Balloon["bodies"] {
  const tube = (inner: number, outer: number): [number, number][] => [
    [-LENGTH, inner],
    [0, inner],
    [0, outer],
    [-LENGTH, outer],
    [-LENGTH, inner],
  ];
  const wall = pipe.flange ? 0 : (BORE * (pipe.wallThickness ?? 0)) / pipe.radius;
  const inner = core && (BORE * core.radius) / pipe.radius;
  const flange = [BORE, WIDEST].map((r) => [-THINNEST, r] as const);
  return [
    tube(BORE, Math.min(WIDEST, BORE + Math.max(THINNEST, wall))),
    ...(inner ? [tube(inner, inner + THINNEST)] : []),
    ...(pipe.flange ? [flange] : []),
  ];
}

export function BalloonPanel(): ReactElement {
  const shown = useShown(tone);
  const { result, study, stale, busy } = shown;
  const { patternQuantity: quantity, span, isCut, isStanding, orbit } = useView();
  const order = study && isStanding ? Math.abs(orderOf(study)) : 0;

  const drawFrom = useMemo(() => {
    if (!result || !study) return undefined;
    const levels = levelsOf(study, result.directivity, quantity, distanceOf(study));
    // A standing mode of the same peak amplitude has half the mean square, which raises its index.
    const gain = order && quantity === "index" ? 10 * Math.log10(2) : 0;
    const levelsAt = (azimuth: number): number[] => {
      const change = gain + 20 * Math.log10(Math.abs(Math.cos(order * azimuth)));
      return levels.map((level) => level + change);
    };
    return balloonDrawing({
      angles: result.directivity.angles,
      levelsAt,
      order,
      range: polarRange(levelsAt(0), Number(span)),
      label: patternTitle(quantity, distanceOf(study)),
      bodies: bodiesOf(study),
      isCut,
    });
  }, [result, study, quantity, span, isCut, order]);
  // The slider and the polar plot go first.
  const drawn = useDeferredValue(drawFrom);
  const subtitle = study && `${order ? "standing " : ""}${toneOf(study)}`;

  return (
    <Panel
      title="Balloon"
      className="balloon"
      subtitle={subtitle}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("balloon"),
        png: drawFrom && (() => renderPicture(shown.caption(`directivity balloon, ${subtitle}`), drawFrom(orbit))),
        csv: result && study && (() => patternCsv(study, result.directivity, [])),
      }}
    >
      <div className="stage">
        {drawn && (
          <OrbitView
            label="Directivity balloon round the pipe's mouth"
            drawFrom={drawn}
            orbit={orbit}
            onOrbit={(next) => setView({ orbit: next })}
          />
        )}
      </div>
      <div className="view-controls">
        <button
          title="Cut a quarter away, to show the mouth"
          aria-pressed={isCut}
          onClick={() => setView({ isCut: !isCut })}
        >
          Cut
        </button>
        <button
          title="Two modes that spin against each other, which go as cos mθ"
          aria-pressed={order > 0}
          disabled={!study || orderOf(study) === 0}
          onClick={() => setView({ isStanding: !isStanding })}
        >
          Standing
        </button>
        <span className="spacer" />
        <IconButton icon="frame" label="Reset the camera" onClick={() => setView({ orbit: HOME_ORBIT })} />
      </div>
    </Panel>
  );
}
