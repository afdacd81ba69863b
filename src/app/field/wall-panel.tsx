import { type ReactElement, useMemo } from "react";
import { toCsv } from "../../formats/csv";
import { between, boxAround } from "../../geometry/plane";
import type { Complex } from "../../numerics/complex";
import type { FieldResult, FieldWall } from "../../studies/field/result";
import type { FieldStudy } from "../../studies/field/schema";
import { axisStyle, BASE_LAYOUT, type Figure } from "../plots/figure";
import { Plot } from "../plots/plot";
import { figureToPng } from "../plots/plotly";
import { SERIES_COLOURS, THEME } from "../plots/theme";
import { levelRange } from "../plots/ticks";
import { Panel } from "../shell/panel";
import { CURVE_MARGIN } from "../silencer/plots/curve-figure";
import type { Series } from "../silencer/plots/series";
import { boxOf, sideOf } from "./duct/outline";
import { Legend } from "./legend";
import { sound, useShown } from "./results";
import { shellMotion } from "./shell-motion";
import { levelOf } from "./wording";

const LOOKS = {
  wall: { name: "Wall", colour: THEME.accent },
  hub: { name: "Hub", colour: SERIES_COLOURS[0] },
  body: { name: "Body", colour: THEME.accent },
};

const QUANTITIES = {
  pressure: {
    title: "Wall pressure",
    axis: "Level (dB)",
    unit: "dB",
    read: levelOf,
    of: (result: FieldResult): Complex[][] => result.wallPressure,
  },
  displacement: {
    title: "Shell displacement",
    axis: "Amplitude (nm)",
    unit: "nm",
    read: ([re, im]: Complex): number => 1e9 * Math.hypot(re, im),
    of: (result: FieldResult, study: FieldStudy): Complex[][] =>
      shellMotion(result, study).map((run) => run.map(({ displacement }) => displacement)),
  },
};

type WallQuantity = keyof typeof QUANTITIES;

/** `x` is in millimetres along a duct, or in degrees round a body. */
type Run = FieldWall & { x: number[]; values: readonly Complex[] };
type Look = Pick<Series, "name" | "colour">;

function runsOf(result: FieldResult, study: FieldStudy, quantity: WallQuantity): Run[] {
  const { walls, x, y } = result.drawing;
  const body = boxAround(sideOf(study.geometry, "body"));
  const [middleX, middleY] = between(body.low, body.high, 0.5);
  const centreY = result.symmetry === "plane" ? middleY : 0;
  const placeOf = (point: number): number =>
    "box" in study.geometry ? (180 / Math.PI) * Math.atan2(y[point] - centreY, x[point] - middleX) : 1000 * x[point];
  const { low, high } = boxOf(study.geometry);
  const hair = 1e-9 * (high[0] - low[0]);
  // The solver may have added straight pipes to the ends.
  const isOwn = (point: number): boolean => x[point] > low[0] - hair && x[point] < high[0] + hair;
  const values = QUANTITIES[quantity].of(result, study);
  return walls
    .map((wall, i) => {
      const points = wall.points.filter(isOwn);
      return { ...wall, points, x: points.map(placeOf), values: values[i].filter((_, j) => isOwn(wall.points[j])) };
    })
    .filter((run) => run.values.length > 0);
}

function plotOf(result: FieldResult, runs: readonly Run[], quantity: WallQuantity): { figure: Figure; looks: Look[] } {
  const { axis, unit, read } = QUANTITIES[quantity];
  const sides = [...new Set(runs.map(({ on }) => on))];
  const isBody = sides.includes("body");
  const lookOf = (side: FieldWall["on"]): Look =>
    side === "hub" && result.symmetry === "plane" ? { ...LOOKS.hub, name: "Lower wall" } : LOOKS[side];
  const data = sides.map((side): Figure["data"][number] => {
    // The line breaks between runs, and where the angle comes round.
    const samples = runs
      .filter(({ on }) => on === side)
      .flatMap(({ x, values }) =>
        x.flatMap((at, i) => [
          ...(i === 0 || (isBody && Math.abs(at - x[i - 1]) > 180) ? [undefined] : []),
          [at, read(values[i])],
        ]),
      );
    const { name, colour } = lookOf(side);
    return {
      type: "scatter",
      mode: "lines",
      name,
      x: samples.map((sample) => sample?.[0] ?? null),
      y: samples.map((sample) => (sample && Number.isFinite(sample[1]) ? sample[1] : null)),
      line: { color: colour, width: 1.75 },
      hovertemplate: `%{y:.4~g} ${unit} at %{x:.4~g}${isBody ? "°" : " mm"}<extra></extra>`,
    };
  });
  const treated = runs.filter(({ stretch }) => stretch !== undefined && quantity === "pressure" && !isBody);
  const shapes = treated.map(({ x }, i) => ({
    ...({ type: "rect", yref: "paper", y0: 0, y1: 1, layer: "below" } as const),
    x0: Math.min(...x),
    x1: Math.max(...x),
    fillcolor: THEME.fill,
    opacity: 0.5,
    line: { width: 0 },
    name: "Treated wall",
    showlegend: i === 0,
  }));
  const scale =
    quantity === "pressure"
      ? { range: [...levelRange(runs.flatMap(({ values }) => values.map(read)))] }
      : { rangemode: "tozero" as const };
  const layout = {
    ...BASE_LAYOUT,
    margin: CURVE_MARGIN,
    shapes,
    xaxis: isBody ? { ...axisStyle("Angle from +x (°)"), dtick: 90 } : axisStyle("x (mm)"),
    yaxis: { ...axisStyle(axis), ...scale },
  };
  return { figure: { data, layout }, looks: sides.map(lookOf) };
}

function wallCsv(result: FieldResult, runs: readonly Run[], quantity: WallQuantity): string {
  const { x, y } = result.drawing;
  const rows = runs.flatMap(({ on, points, values }) =>
    points.map((point, i) => [on, x[point], y[point], ...values[i]]),
  );
  const names = ["on", "x_m", "y_m", `${quantity}_re`, `${quantity}_im`];
  return toCsv(names.map((name, i) => ({ name, values: rows.map((row) => row[i]) })));
}

/** Values along the walls. */
export function WallPanel({ quantity }: { quantity: WallQuantity }): ReactElement {
  const { result, study, stale, busy, fileName, caption } = useShown(sound);
  const { title } = QUANTITIES[quantity];
  const runs = useMemo(() => (result && study ? runsOf(result, study, quantity) : []), [result, study, quantity]);
  const drawn = useMemo(() => result && plotOf(result, runs, quantity), [result, runs, quantity]);
  const plot = drawn?.looks.length ? drawn : undefined;
  return (
    <Panel
      title={title}
      className="along-wall"
      busy={busy}
      stale={stale}
      exports={{
        fileName: fileName(`wall-${quantity}`),
        png: plot && (() => figureToPng(plot.figure, caption(`${title.toLowerCase()} at ${result?.frequency} Hz`))),
        csv: result && plot && (() => wallCsv(result, runs, quantity)),
      }}
    >
      {plot && <Legend series={plot.looks} />}
      <div className="stage">
        {plot && <Plot figure={plot.figure} />}
        {drawn && !plot && <p className="placeholder">There is no wall in this study.</p>}
      </div>
    </Panel>
  );
}
