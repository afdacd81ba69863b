import type { Annotations, Data, LayoutAxis, Shape } from "plotly.js";
import type { Warning } from "../../../studies/problems";
import { axisStyle, BASE_LAYOUT, type Figure, plainLabel } from "../../plots/figure";
import type { FrequencyAxis } from "../../plots/frequency-cursor";
import { THEME } from "../../plots/theme";
import type { Range } from "../../plots/ticks";
import type { Curve, Series } from "./series";

export const CURVE_MARGIN = { l: 52, r: 20, t: 12, b: 36 };

/** Fewer points than this are marked, since the line between them is only a guide. */
const SPARSE = 40;
const CROWDED = 150;
const MOST_MARKERS = 600;
const MOST_BAND_TICKS = 12;
/** Of the axis. Cut-ons that are closer than this to a labelled one go unlabelled. */
const LABEL_ROOM = 0.03;

/** Bands always get a logarithmic axis, on which they are equally wide. */
export function frequencyAxis(curves: readonly Curve[], wantsLogarithmic: boolean): FrequencyAxis {
  const logarithmic = wantsLogarithmic || curves.some(({ bands }) => bands);
  const all = curves.flatMap(({ x, bands }) => (bands ? [...bands.lower, ...bands.upper] : x));
  const [low, high] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  if (low === high) return { range: [low / 2, 1.5 * high], logarithmic };
  return { range: [!logarithmic && low < 0.05 * high ? 0 : low, high], logarithmic };
}

function trace({ x, y, bands, name, colour, width, dash, isMeasured, isTones }: Series, unit: string): Data {
  const values = y.map((value) => (Number.isFinite(value) ? value : null));
  const common = {
    type: "scatter",
    name: plainLabel(name),
    line: { color: colour, width, dash, simplify: false },
  } as const;
  const value = unit ? `%{y:.2f}${unit}` : "%{y:.3~g}";
  if (isMeasured) {
    const marker = { color: colour, symbol: "circle-open", size: x.length < CROWDED ? 6 : 2.5 };
    const hovertemplate = `Measured ${value} at %{x:.6~g} Hz<extra></extra>`;
    // Each marker is an element of the page, so very many become a line.
    return { ...common, mode: x.length < MOST_MARKERS ? "markers" : "lines", x, y: values, marker, hovertemplate };
  }
  if (!bands) {
    return {
      ...common,
      mode: isTones ? "markers" : x.length < SPARSE ? "lines+markers" : "lines",
      ...(isTones && { marker: { color: colour, size: 9 }, cliponaxis: false }),
      x,
      y: values,
      hovertemplate: `${value} at %{x:.6~g} Hz<extra></extra>`,
    };
  }
  return {
    ...common,
    mode: "lines",
    x: x.flatMap((centre, i) => [bands.lower[i], centre, bands.upper[i]]),
    y: values.flatMap((level) => [level, level, level]),
    customdata: x.flatMap((centre) => [centre, centre, centre]),
    hovertemplate: `${value} in the %{customdata} Hz band<extra></extra>`,
  };
}

function errorBand({ x, y }: Curve, errors: readonly number[]): Data {
  // Where the loss is endless the band has no width, and so is not seen.
  const isEdge = (i: number): boolean => !Number.isFinite(y[i - 1] ?? 0) || !Number.isFinite(y[i + 1] ?? 0);
  const kept = [...x.keys()].filter((i) => Number.isFinite(y[i]));
  const edge = (sign: number): number[] => kept.map((i) => y[i] + (isEdge(i) ? 0 : sign * (errors[i] || 0)));
  return {
    type: "scatter",
    mode: "none",
    x: [...kept, ...kept.toReversed()].map((i) => x[i]),
    y: [...edge(1), ...edge(-1).reverse()],
    name: "Error estimate",
    fill: "toself",
    fillcolor: THEME.accentWash,
    hoverinfo: "skip",
  };
}

/** Overlapping bands are shaded once. One that spans the whole curve would mark nothing, and hide those that do. */
function warningShapes(warnings: readonly Warning[], { x }: Curve): Partial<Shape>[] {
  const merged: [number, number][] = [];
  for (const [low, high] of warnings.flatMap(({ band }) => (band ? [band] : [])).sort((a, b) => a[0] - b[0])) {
    if (low <= x[0] && high >= x[x.length - 1]) continue;
    const last = merged.at(-1);
    if (last && low <= last[1]) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged.map(([x0, x1], i) => ({
    type: "rect",
    yref: "paper",
    x0,
    x1,
    y0: 0,
    y1: 1,
    layer: "below",
    fillcolor: THEME.warningWash,
    line: { color: THEME.warningWash, width: 1 },
    name: "Result in doubt",
    showlegend: i === 0,
  }));
}

export interface Marker {
  frequency: number;
  label: string;
}

function cutOnMarks(
  cutOns: readonly Marker[],
  { range, logarithmic }: FrequencyAxis,
): { shapes: Partial<Shape>[]; notes: Partial<Annotations>[] } {
  const scaled = (frequency: number): number => (logarithmic ? Math.log10(frequency) : frequency);
  const place = (frequency: number): number =>
    (scaled(frequency) - scaled(range[0])) / (scaled(range[1]) - scaled(range[0]));
  const inRange = cutOns.filter(({ frequency }) => frequency >= range[0] && frequency <= range[1]);
  const labelled: Marker[] = [];
  for (const cutOn of inRange) {
    if (labelled.every(({ frequency }) => place(cutOn.frequency) - place(frequency) > LABEL_ROOM)) labelled.push(cutOn);
  }
  const text = ({ frequency, label }: Marker): string => plainLabel(`${label}, ${Math.round(frequency)} Hz`);
  const note = { xref: "paper", yref: "paper", xanchor: "right", showarrow: false, font: { size: 10 } } as const;
  return {
    shapes: inRange.map(({ frequency }, i) => ({
      type: "line",
      yref: "paper",
      x0: frequency,
      x1: frequency,
      y0: 0,
      y1: 1,
      layer: "below",
      line: { color: THEME.stale, width: 1, dash: "dot" },
      name: "Cut-on",
      showlegend: i === 0,
    })),
    notes: [
      ...labelled.map((it) => ({
        ...note,
        x: place(it.frequency),
        y: 1,
        yanchor: "top" as const,
        textangle: "-90",
        text: text(it),
      })),
      ...(cutOns.length > 0 && inRange.length === 0
        ? [{ ...note, x: 1, y: 0, yanchor: "bottom" as const, text: `First cut-on: ${text(cutOns[0])}` }]
        : []),
    ],
  };
}

function frequencyTicks({ range, logarithmic }: FrequencyAxis, { x, bands }: Curve): Partial<LayoutAxis> {
  if (bands) {
    const tickvals =
      x.length <= MOST_BAND_TICKS ? x : x.filter((centre) => Math.round(10 * Math.log10(centre)) % 3 === 0);
    return { tickvals, ticktext: tickvals.map(String) };
  }
  return { nticks: 11, ...(logarithmic && range[1] > 10 * range[0] && { dtick: "D2", minorloglabels: "complete" }) };
}

export interface CurvePlot {
  /** The last is on top. */
  series: readonly Series[];
  /** Of the last series. */
  errors?: readonly number[];
  title: string;
  /** With its leading space. */
  unit: string;
  caption: string;
  warnings: readonly Warning[];
  cutOns: readonly Marker[];
  axis: FrequencyAxis;
  range: Range;
}

export function curveFigure({
  series,
  errors,
  title,
  unit,
  caption,
  warnings,
  cutOns,
  axis,
  range,
}: CurvePlot): Figure {
  const main = series[series.length - 1];
  const { shapes, notes } = cutOnMarks(cutOns, axis);
  return {
    data: [...(errors?.some(Number.isFinite) ? [errorBand(main, errors)] : []), ...series.map((it) => trace(it, unit))],
    layout: {
      ...BASE_LAYOUT,
      margin: CURVE_MARGIN,
      hovermode: "closest",
      xaxis: {
        ...axisStyle(main.bands ? "Band centre (Hz)" : "Frequency (Hz)"),
        type: axis.logarithmic ? "log" : "linear",
        range: axis.logarithmic ? axis.range.map(Math.log10) : [...axis.range],
        ...frequencyTicks(axis, main),
      },
      yaxis: { ...axisStyle(title), range: [...range] },
      shapes: [...warningShapes(warnings, main), ...shapes],
      annotations: [
        {
          xref: "paper",
          yref: "paper",
          x: 0,
          y: 1,
          xanchor: "left",
          yanchor: "top",
          xshift: 4,
          showarrow: false,
          text: caption,
        },
        ...notes,
      ],
    },
  };
}
