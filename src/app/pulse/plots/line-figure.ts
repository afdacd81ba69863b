import type { Data } from "plotly.js";
import { axisStyle, BASE_LAYOUT, type Figure, plainLabel } from "../../plots/figure";
import type { Range } from "../../plots/ticks";
import type { Series } from "../../silencer/plots/series";

export const MARGIN = { l: 52, r: 20, t: 10, b: 36 };

/** A long record is drawn by the extremes of this many stretches. */
const MOST_STRETCHES = 700;

/** Keeps every peak, so that the line looks as the whole record would. */
export function thinned(x: readonly number[], y: readonly number[]): { x: number[]; y: number[] } {
  const size = Math.ceil(x.length / MOST_STRETCHES);
  if (size <= 2) return { x: [...x], y: [...y] };
  const kept: number[] = [];
  for (let start = 0; start < x.length; start += size) {
    let [least, most] = [start, start];
    for (let i = start; i < Math.min(x.length, start + size); i++) {
      if (y[i] < y[least]) least = i;
      if (y[i] > y[most]) most = i;
    }
    kept.push(Math.min(least, most), Math.max(least, most));
  }
  return { x: kept.map((i) => x[i]), y: kept.map((i) => y[i]) };
}

export interface Axis {
  name: string;
  unit: string;
  range: Range;
}

export function lineFigure(series: readonly Series[], across: Axis, up: Axis): Figure {
  const axis = ({ name, unit, range }: Axis): object => ({ ...axisStyle(`${name} (${unit})`), range: [...range] });
  const inSight = (x: readonly number[]): number => x.findLastIndex((at) => at <= across.range[1]) + 2;
  const data = series.map(({ name, colour, width, x, y }): Data => ({
    type: "scatter",
    mode: "lines",
    name: plainLabel(name),
    line: { color: colour, width },
    ...thinned(x.slice(0, inSight(x)), y.slice(0, inSight(x))),
    hovertemplate: `%{y:.3~g} ${up.unit} at %{x:.4~g} ${across.unit}<extra></extra>`,
  }));
  return {
    data,
    layout: { ...BASE_LAYOUT, margin: MARGIN, hovermode: "closest", xaxis: axis(across), yaxis: axis(up) },
  };
}

/** Holds the values, with a little room. It is at least `least` wide. */
export function rangeOver(lists: readonly (readonly number[])[], least: number): Range {
  const values = lists.flat().filter(Number.isFinite);
  const [low, high] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
  const room = Math.max(0.06 * (high - low), (least - (high - low)) / 2);
  return [low - room, high + room];
}
