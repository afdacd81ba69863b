import type { Shape } from "plotly.js";
import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../../formats/csv";
import { tidy } from "../../../studies/wording";
import { nearestIndex } from "../../controls/slider-scale";
import { Plot } from "../../plots/plot";
import { figureToPng } from "../../plots/plotly";
import { THEME } from "../../plots/theme";
import { useEnlarged } from "../../shell/enlarged";
import { Panel } from "../../shell/panel";
import { type Standing, useFilm } from "../results";
import { useView } from "../view-state";
import { absenceOf } from "./absence";
import { lineFigure, rangeOver } from "./line-figure";

/** Of the plot's height. Liners are marked along its top and bottom. */
const LINER_BAR = 0.03;

export function WallPanel({ standing }: { standing: Standing }): ReactElement {
  const film = useFilm((state) => state.film);
  const wanted = useView((view) => view.frequency);
  const isShown = useEnlarged(({ panel = "wall-level" }) => panel === "wall-level");
  const [result, study] = [film?.result, film?.study];

  const plot = useMemo(() => {
    if (!result?.spectrum || !study) return undefined;
    const { on, x, pressure } = result.spectrum.wall;
    const index = nearestIndex(result.frequencies, wanted);
    const subject = `${on} wall, ${tidy(result.frequencies[index], 5)} Hz`;
    const levels = pressure[index].map(([re, im]) => 20 * Math.log10(Math.hypot(re, im)));
    const { data, layout } = lineFigure(
      [{ name: "Level re the incident wave", colour: THEME.accent, width: 2, x: x.map((at) => 1000 * at), y: levels }],
      { name: "Position", unit: "mm", range: [0, 1000 * study.duct.length] },
      { name: "Level", unit: "dB", range: rangeOver([levels], 6) },
    );
    const shapes = (study.walls ?? []).map(({ on: side, from, to }, i): Partial<Shape> => ({
      type: "rect",
      yref: "paper",
      x0: 1000 * from,
      x1: 1000 * to,
      y0: side === "bottom" ? 0 : 1 - LINER_BAR,
      y1: side === "bottom" ? LINER_BAR : 1,
      layer: "below",
      fillcolor: THEME.denseFill,
      line: { color: THEME.lining, width: 1 },
      name: "Liner",
      showlegend: i === 0,
    }));
    const csv = (): string =>
      toCsv([
        { name: "frequency_hz", values: x.map(() => result.frequencies[index]) },
        { name: "x_m", values: x },
        { name: "level_db", values: levels },
        { name: "pressure_re", values: pressure[index].map(([re]) => re) },
        { name: "pressure_im", values: pressure[index].map(([, im]) => im) },
      ]);
    return { subject, figure: { data, layout: { ...layout, shapes } }, csv };
  }, [result, study, wanted]);

  return (
    <Panel
      title="Wall level"
      className="wall-level"
      subtitle={plot?.subject}
      busy={standing.busy}
      stale={standing.stale}
      exports={{
        fileName: standing.fileName("wall-level"),
        png: plot && (() => figureToPng(plot.figure, standing.caption(`level along the ${plot.subject}`))),
        csv: plot?.csv,
      }}
    >
      <div className="stage">
        {plot && isShown && <Plot figure={plot.figure} />}
        {film && !plot && <p className="placeholder">{absenceOf(film)}</p>}
      </div>
    </Panel>
  );
}
