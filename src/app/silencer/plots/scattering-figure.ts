import type { Data, Shape } from "plotly.js";
import type { PortWave, ScatteringMatrix } from "../../../studies/silencer/result";
import { axisStyle, BASE_LAYOUT, type Figure } from "../../plots/figure";
import { SERIES_COLOURS, THEME } from "../../plots/theme";
import { steadyRange } from "../../plots/ticks";

/** dB below the arriving power at which the colour runs out, unless that would hide all that is transmitted. */
const LEAST_DEPTH = 40;
/** dB. More than this is below the solver's noise. */
const MOST_ATTENUATION = 100;
const MOST_WITH_NUMBERS = 8;
const COLOURS: [number, string][] = [
  [0, "#f7fbff"],
  [0.5, "#c6dbef"],
  [0.75, "#85bcdc"],
  [0.88, "#2171b5"],
  [1, "#08306b"],
];

const waveLabel = ({ end, m, n, sine }: PortWave): string =>
  `${end === "inlet" ? "In" : "Out"} (${m},${n})${sine ? "s" : ""}`;

/** The least and the greatest attenuation that any mixture of arriving waves can have, in dB. */
export function attenuationLimits({ powerEigenvalues }: ScatteringMatrix): { worst: number; best: number } {
  const [worst, best] = [powerEigenvalues[0], powerEigenvalues[powerEigenvalues.length - 1]].map(
    (it) => -10 * Math.log10(it),
  );
  return { worst, best };
}

export const formatAttenuation = (decibels: number): string =>
  decibels > MOST_ATTENUATION
    ? `over ${MOST_ATTENUATION} dB`
    : `${(Math.abs(decibels) < 0.005 ? 0 : decibels).toFixed(2)} dB`;

/** The matrix as a heat map, beside each arriving wave's attenuation. */
export function scatteringFigure(scattering: ScatteringMatrix): Figure {
  const { waves, matrix, attenuation } = scattering;
  const labels = waves.map(waveLabel);
  const levels = matrix.map((row) => row.map(([re, im]) => 20 * Math.log10(Math.hypot(re, im))));
  const transmitted = levels.flatMap((row, i) => row.filter((_, j) => waves[i].end !== waves[j].end));
  const strongest = transmitted.reduce((a, b) => Math.max(a, b), -MOST_ATTENUATION);
  const depth = Math.min(MOST_ATTENUATION, Math.max(LEAST_DEPTH, 20 * Math.ceil(1.4 - strongest / 20)));
  const details = matrix.map((row, i) =>
    row.map(
      ([re, im], j) =>
        `${labels[j]} to ${labels[i]}<br>${levels[i][j] < -MOST_ATTENUATION ? "none" : `${levels[i][j].toFixed(2)} dB, ${((Math.atan2(im, re) * 180) / Math.PI).toFixed(0)}°`}`,
    ),
  );
  const numbers = levels.map((row) =>
    row.map((level) =>
      level < -MOST_ATTENUATION ? "" : String(Number(level.toFixed(waves.length > 4 ? 0 : 1))).replace("-", "−"),
    ),
  );
  const { worst, best } = attenuationLimits(scattering);
  const capped = (decibels: number): number => Math.min(MOST_ATTENUATION, decibels);
  const limit = (name: string, decibels: number, color: string): Partial<Shape> => ({
    type: "line",
    xref: "x2",
    yref: "paper",
    x0: capped(decibels),
    x1: capped(decibels),
    y0: 0,
    y1: 1,
    line: { color, width: 1.5, dash: "dash" },
    name: `${name} case, ${formatAttenuation(decibels)}`,
    showlegend: true,
  });
  const middle = waves.filter(({ end }) => end === "inlet").length - 0.5;
  const divider = { type: "line", line: { color: THEME.text, width: 1 } } as const;
  const last = waves.length - 0.5;
  const categories = { type: "category", showgrid: false, automargin: true, tickfont: { size: 10 } } as const;
  const heatMap = {
    type: "heatmap",
    x: labels,
    y: labels,
    z: levels.map((row) => row.map((level) => Math.max(-depth, level))),
    zmin: -depth,
    zmax: 0,
    colorscale: COLOURS,
    colorbar: {
      title: { text: "|S|² (dB)", side: "right", font: { size: 11 } },
      x: 0.53,
      xpad: 4,
      ypad: 0,
      thickness: 9,
      outlinewidth: 0,
    },
    customdata: details,
    hovertemplate: "%{customdata}<extra></extra>",
    ...(waves.length <= MOST_WITH_NUMBERS && {
      text: numbers,
      texttemplate: "%{text}",
      textfont: { size: 10 },
      xgap: 1,
      ygap: 1,
    }),
  };
  return {
    data: [
      heatMap as Data,
      {
        type: "bar",
        orientation: "h",
        xaxis: "x2",
        yaxis: "y2",
        x: attenuation.map(capped),
        y: labels,
        marker: { color: THEME.axis },
        showlegend: false,
        hovertemplate: "%{y}: %{x:.2f} dB<extra></extra>",
      },
    ],
    layout: {
      ...BASE_LAYOUT,
      margin: { l: 52, r: 16, t: 6, b: 36 },
      xaxis: { ...axisStyle("Arriving wave"), ...categories, domain: [0, 0.53] },
      yaxis: { ...axisStyle("Leaving wave"), ...categories, range: [last, -0.5] },
      xaxis2: {
        ...axisStyle("Attenuation (dB)"),
        domain: [0.79, 1],
        anchor: "y2",
        range: [...steadyRange([worst, best].map(capped))],
      },
      yaxis2: { ...axisStyle(""), ...categories, anchor: "x2", range: [last, -0.5] },
      shapes: [
        { ...divider, x0: middle, x1: middle, y0: -0.5, y1: last },
        { ...divider, x0: -0.5, x1: last, y0: middle, y1: middle },
        limit("Worst", worst, SERIES_COLOURS[0]),
        limit("Best", best, SERIES_COLOURS[1]),
      ],
    },
  };
}
