import { type ReactElement, useMemo } from "react";
import { Choice } from "../controls/choice";
import { nearestIndex } from "../controls/slider-scale";
import { fixed } from "../field/wording";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { type PolarCurve, polarFigure, polarRange } from "../plots/polar-figure";
import { THEME } from "../plots/theme";
import { Panel } from "../shell/panel";
import { placeObserver } from "./edits";
import { Notice } from "./notice";
import { distanceOf, levelsOf, PATTERN_QUANTITIES, patternCsv, patternTitle, SPANS } from "./pattern";
import { board, pinDesign, tone, useShown } from "./results";
import { setView, useView } from "./view-state";
import { figures, toneOf } from "./wording";

const { usePins } = board;

/** A spinning mode is as loud on both sides of the axis. */
const mirrored = ({ angles, levels, ...look }: PolarCurve): PolarCurve => ({
  ...look,
  angles: [...angles.map((angle) => 0 - angle).reverse(), ...angles],
  levels: [...levels.toReversed(), ...levels],
});

export function PolarPanel(): ReactElement {
  const shown = useShown(tone);
  const { result, study, stale, busy } = shown;
  const quantity = useView((view) => view.patternQuantity);
  const span = useView((view) => view.span);
  const pins = usePins((state) => state.pins);

  const plot = useMemo(() => {
    if (!result || !study) return undefined;
    const distance = distanceOf(study);
    const { angles } = result.directivity;
    const levels = levelsOf(study, result.directivity, quantity, distance);
    const others = pins.map(({ name, colour, study: pinned, result: { directivity } }) => ({
      name,
      colour,
      width: 1.5,
      angles: directivity.angles,
      levels: levelsOf(pinned, directivity, quantity, distance),
    }));
    const curves = [
      ...others,
      { name: "This design", colour: stale ? THEME.stale : THEME.accent, width: 2, angles, levels },
    ];
    const angle = (180 / Math.PI) * (study.observer?.angle ?? 0);
    const heard = study.observer && `${fixed(result.level, 1)} dB at ${figures(distance)} m, ${figures(angle)}°`;
    const figure = polarFigure({
      curves: curves.map(mirrored),
      range: polarRange(
        curves.flatMap((curve) => curve.levels),
        Number(span),
      ),
      title: patternTitle(quantity, distance),
      marks: heard ? [{ name: `Observer: ${heard}`, angle, level: levels[nearestIndex(angles, angle)] }] : [],
    });
    return { figure, others, heard };
  }, [result, study, quantity, span, pins, stale]);

  return (
    <Panel
      title="Directivity"
      className="polar"
      subtitle={study && toneOf(study)}
      tools={
        <button title="Keep this design's curves, to compare" disabled={stale || !result} onClick={pinDesign}>
          Pin
        </button>
      }
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("directivity"),
        png: plot && study && (() => figureToPng(plot.figure, shown.caption(`directivity, ${toneOf(study)}`))),
        csv: plot && study && result && (() => patternCsv(study, result.directivity, plot.others)),
      }}
    >
      <div className="stage">
        {plot && <Plot figure={plot.figure} onPick={placeObserver} />}
        <Notice line={tone} stale={stale} explains />
      </div>
      <div className="view-controls">
        <Choice
          label="Pattern"
          choices={PATTERN_QUANTITIES}
          value={quantity}
          onChange={(next) => setView({ patternQuantity: next })}
        />
        <Choice label="Range" choices={SPANS} value={span} onChange={(next) => setView({ span: next })} />
        <span className="spacer" />
        <span className="note" title="Click the curve to place the observer">
          {plot && (plot.heard ?? "Click to place an observer")}
        </span>
      </div>
    </Panel>
  );
}
