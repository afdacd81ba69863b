import type { Data } from "plotly.js";
import type { Column } from "../../../formats/csv";
import type { PulseResult, PulseSpectrum } from "../../../studies/pulse/result";
import { axisStyle, type Figure } from "../../plots/figure";
import type { FrequencyAxis } from "../../plots/frequency-cursor";
import { THEME } from "../../plots/theme";
import { roundStep, steadyRange } from "../../plots/ticks";
import { curveFigure, frequencyAxis } from "../../silencer/plots/curve-figure";
import { ascending, type Series } from "../../silencer/plots/series";
import type { Comparison } from "../comparison";
import { MARGIN } from "./line-figure";

export interface LossPlot {
  result: PulseResult;
  spectrum: PulseSpectrum;
  name: string;
  stale: boolean;
  /** Measured and pinned. */
  others: Series[];
  /** Absent while the comparison is off. */
  points?: Comparison["points"];
}

/** dB: the pulse's loss less that of the frequency domain. */
export const differencesOf = ({ spectrum, points = [] }: LossPlot): number[] =>
  points.map(({ index, loss }) => spectrum.transmissionLoss[index] - loss);

export function lossFigure(plot: LossPlot): { figure: Figure; axis: FrequencyAxis; frequencies: number[] } {
  const { result, spectrum, name, stale, others, points } = plot;
  const colour = stale ? THEME.stale : THEME.accent;
  const own = { name, colour, width: 2, ...ascending(result.frequencies, spectrum.transmissionLoss) };
  const series = [...others, own];
  const axis = frequencyAxis(series, false);
  const { data, layout } = curveFigure({
    series,
    errors: ascending(result.frequencies, spectrum.errorEstimate).y,
    title: "Loss (dB)",
    unit: " dB",
    caption: "",
    warnings: result.warnings,
    cutOns: [],
    axis,
    range: steadyRange([...series.flatMap(({ y }) => y), ...(points ?? []).map(({ loss }) => loss)]),
  });
  const whole = { ...layout, margin: MARGIN, annotations: [] };
  if (!points) return { figure: { data, layout: whole }, axis, frequencies: own.x };

  const differences = differencesOf(plot);
  const reach = roundStep(Math.max(0.1, ...differences.map(Math.abs)));
  const marks = (label: string, y: number[], symbol: string, size: number): Data => ({
    type: "scatter",
    mode: "markers",
    name: label,
    x: points.map(({ frequency }) => frequency),
    y,
    cliponaxis: false,
    marker: { color: THEME.text, symbol, size },
    hovertemplate: `${label}: %{y:.2f} dB at %{x:.6~g} Hz<extra></extra>`,
  });
  const losses = points.map(({ loss }) => loss);
  const figure: Figure = {
    data: [
      ...data,
      marks("Frequency domain", losses, "diamond-open", 6),
      { ...marks("Pulse − frequency domain", differences, "circle", 4), yaxis: "y2", showlegend: false } as Data,
    ],
    layout: {
      ...whole,
      xaxis: { ...layout.xaxis, anchor: "y2" },
      yaxis: { ...layout.yaxis, domain: [0.32, 1] },
      yaxis2: {
        ...axisStyle("Δ (dB)"),
        domain: [0, 0.23],
        range: [-1.15 * reach, 1.15 * reach],
        tickvals: [-reach, 0, reach],
        zeroline: true,
        zerolinecolor: THEME.axis,
      },
    },
  };
  return { figure, axis, frequencies: own.x };
}

export function lossColumns(plot: LossPlot): Column[] {
  const { result, spectrum, others, points } = plot;
  const sparse = (values: number[]): number[] =>
    result.frequencies.map((_, i) => values[points?.findIndex(({ index }) => index === i) ?? -1] ?? NaN);
  const compared = points && [
    { name: "frequency_domain_tl_db", values: sparse(points.map(({ loss }) => loss)) },
    { name: "difference_db", values: sparse(differencesOf(plot)) },
  ];
  return [
    { name: "frequency_hz", values: result.frequencies },
    { name: "tl_db", values: spectrum.transmissionLoss },
    { name: "error_db", values: spectrum.errorEstimate },
    { name: "reflected_fraction", values: spectrum.reflected },
    { name: "absorbed_fraction", values: spectrum.absorbed },
    ...(compared ?? []),
    ...others.flatMap(({ name, x, y }) => [
      { name: `${name} frequency_hz`, values: x },
      { name: `${name} tl_db`, values: y },
    ]),
  ];
}
