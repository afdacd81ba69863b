// Plotly's cartesian bundle has no polar trace, so the rings and spokes are lines on hidden axes.
import type { Data, LayoutAxis } from "plotly.js";
import { BASE_LAYOUT, type Figure, plainLabel } from "./figure";
import { THEME } from "./theme";
import { type Range, ticksBetween } from "./ticks";

/** Angles are in degrees, anticlockwise from the right. A level that is not finite leaves a gap. */
export interface PolarCurve {
  name: string;
  colour: string;
  width: number;
  angles: readonly number[];
  levels: readonly number[];
}

export interface PolarPlot {
  /** The last is on top. A click on one gives its angle to the plot's `onPick`. */
  curves: readonly PolarCurve[];
  /** dB, at the centre and at the rim. */
  range: Range;
  /** What the radius measures. */
  title: string;
  marks?: readonly { name: string; angle: number; level: number }[];
}

const SPOKES = Array.from({ length: 12 }, (_, i) => 30 * i - 150);
const CIRCLE = Array.from({ length: 121 }, (_, i) => 3 * i);
const LABEL_RADIUS = 1.11;

type Place = readonly [angle: number, radius: number];

const signed = (value: number): string => String(value).replace("-", "−");

function coordinates(places: readonly Place[]): Record<"x" | "y", (number | null)[]> {
  const along = (part: (angle: number) => number): (number | null)[] =>
    places.map(([angle, radius]) => (Number.isFinite(radius) ? radius * part((Math.PI * angle) / 180) : null));
  return { x: along(Math.cos), y: along(Math.sin) };
}

/** `span` dB down from a round level that holds the highest. */
export function polarRange(levels: readonly number[], span: number): Range {
  const highest = levels.reduce((most, level) => (level > most && level < Infinity ? level : most), -Infinity);
  const top = Number.isFinite(highest) ? 5 * Math.ceil(highest / 5 - 1e-3) + 0 : 0;
  return [top - span, top];
}

export function polarFigure({ curves, range: [low, high], title, marks = [] }: PolarPlot): Figure {
  const radiusOf = (level: number): number => Math.max(0, (level - low) / (high - low));
  const rings = ticksBetween(low, high, 5).filter((level) => level > low);
  const scenery = { type: "scatter", hoverinfo: "skip", showlegend: false } as const;
  const lines = (runs: Place[][], color: string): Data => ({
    ...scenery,
    ...coordinates(runs.flatMap((run): Place[] => [...run, [0, NaN]])),
    mode: "lines",
    line: { color, width: 1, simplify: false },
  });
  const ring = (radius: number): Place[] => CIRCLE.map((angle) => [angle, radius]);
  const spoke = (angle: number): Place[] => [0, 1].map((radius) => [angle, radius]);
  const note = { showarrow: false, font: { size: 10 }, bgcolor: THEME.paper, borderpad: 0, opacity: 0.9 } as const;
  const axis: Partial<LayoutAxis> = { visible: false, fixedrange: true, constrain: "domain" };
  return {
    data: [
      lines([...rings.map((level) => ring(radiusOf(level))), ...SPOKES.map(spoke)], THEME.grid),
      lines([ring(1)], THEME.axis),
      {
        ...scenery,
        ...coordinates(
          SPOKES.map((angle) => [angle, LABEL_RADIUS + 0.04 * Math.abs(Math.cos((Math.PI * angle) / 180))]),
        ),
        mode: "text",
        text: SPOKES.map((angle) => `${signed(angle)}°`),
        textfont: { size: 10 },
        cliponaxis: false,
      },
      ...curves.map(({ name, colour, width, angles, levels }): Data => ({
        type: "scatter",
        mode: "lines",
        name: plainLabel(name),
        line: { color: colour, width, simplify: false },
        ...coordinates(angles.map((angle, i) => [angle, radiusOf(levels[i])])),
        customdata: [...angles],
        text: levels.map((level) => level.toFixed(2).replace("-", "−")),
        hovertemplate: "%{text} dB at %{customdata:.4~g}°<extra></extra>",
      })),
      ...marks.map(({ name, angle, level }): Data => ({
        type: "scatter",
        mode: "lines+markers",
        name: plainLabel(name),
        ...coordinates([0, radiusOf(level), 1].map((radius) => [angle, radius])),
        line: { color: THEME.muted, width: 1, dash: "dot" },
        marker: { color: THEME.text, size: [0, 8, 0], opacity: 1, line: { color: THEME.paper, width: 1 } },
        hovertemplate: "%{fullData.name}<extra></extra>",
      })),
    ],
    layout: {
      ...BASE_LAYOUT,
      margin: { l: 12, r: 12, t: 4, b: 14 },
      hovermode: "closest",
      xaxis: axis,
      yaxis: { ...axis, scaleanchor: "x" },
      annotations: [
        ...rings.map((level) => ({
          ...note,
          x: 0,
          y: -radiusOf(level),
          xanchor: "left" as const,
          yanchor: "bottom" as const,
          text: signed(level),
        })),
        {
          showarrow: false,
          xref: "paper",
          yref: "paper",
          x: 0.5,
          y: 0,
          yanchor: "top",
          yshift: 3,
          text: plainLabel(title),
        },
      ],
    },
  };
}
