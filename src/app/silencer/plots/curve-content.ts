import { type Column, toCsv } from "../../../formats/csv";
import {
  bandColumns,
  cutOnColumns,
  fourPoleColumns,
  planeWaveColumns,
  resultColumns,
} from "../../../formats/result-csv";
import type { Quantity } from "../../../studies/measurements";
import type { Warning } from "../../../studies/problems";
import { bandLevels } from "../../../studies/silencer/bands";
import type { PlaneWaveResult, SilencerResult } from "../../../studies/silencer/result";
import type { SilencerStudy } from "../../../studies/silencer/schema";
import { SERIES_COLOURS, THEME } from "../../plots/theme";
import type { Pin } from "../pins";
import type { LossView, ResultView, ViewState } from "../view-state";
import { describeEnds, describeIncident, RESULT_TITLES } from "./captions";
import { noiseContent } from "./noise-content";
import { ascending, COMPLEX_PARTS, fourPoleSeries, lossCurve, powerSeries, type Series } from "./series";

export type CurveView = Exclude<ResultView, "scattering">;

export const isLoss = (view: ResultView): view is LossView => view in LOSS_CODES;

const LOSS_CODES: Readonly<Record<LossView, string>> = {
  transmissionLoss: "tl",
  insertionLoss: "il",
  noiseReduction: "nr",
};

export const MEASURED_AS: Readonly<Partial<Record<CurveView, Quantity>>> = {
  transmissionLoss: "transmission-loss",
  insertionLoss: "insertion-loss",
  noiseReduction: "noise-reduction",
};

/** dB. The axis stops near here, above the trusted losses, unless the curve is high throughout. */
const HIGHEST_SHOWN = 110;

export interface CurveSource extends Pick<ViewState, "bandwidth" | "part" | "noise"> {
  view: CurveView;
  study: SilencerStudy;
  result: SilencerResult;
  name: string;
  stale: boolean;
  pins: readonly Pin[];
  /** Given only if it is on show. */
  planeWaves?: PlaneWaveResult;
  /** Of the loss on show. */
  measured: readonly Series[];
}

/** What one view of a result plots and exports. It has no series if the study does not give that result. */
export interface CurveContent {
  series: Series[];
  /** Those that need a legend of their own. */
  keyed: Series[];
  errors?: number[];
  /** The values that the axis must hold. */
  extent: number[];
  title: string;
  unit: string;
  caption: string;
  warnings: Warning[];
  /** For file names. */
  code: string;
  columns(): Column[];
}

function cappedLosses({ y }: Series): number[] {
  const finite = y.filter(Number.isFinite).sort((a, b) => a - b);
  const cap = Math.max(HIGHEST_SHOWN, 2 * (finite[finite.length >> 1] ?? 0));
  return finite.map((loss) => Math.min(loss, cap));
}

function lossContent(view: LossView, source: CurveSource): CurveContent {
  const { study, result, name, stale, pins, bandwidth, measured } = source;
  const seriesOf = (losses: Parameters<typeof lossCurve>[0] | undefined, style: Omit<Series, "x" | "y">): Series[] => {
    const curve = losses && lossCurve(losses, view, bandwidth);
    return curve?.x.length ? [{ ...curve, ...style }] : [];
  };
  const own = seriesOf(
    result,
    stale
      ? { name: `${name} (stale)`, colour: THEME.stale, width: 2, dash: "dash" }
      : { name, colour: THEME.accent, width: 2.25 },
  );
  const pinned = pins.flatMap((pin) => seriesOf(pin.result, { name: pin.name, colour: pin.colour, width: 1.5 }));
  const frames = Object.entries((view === "transmissionLoss" && result.frames) || {}).flatMap(([frame, losses], i) =>
    losses.every((loss, at) => loss === result.transmissionLoss[at])
      ? []
      : seriesOf(
          { ...result, transmissionLoss: losses },
          { name: `With ${frame} frame`, colour: SERIES_COLOURS[2 - i], width: 1.5, dash: "dash" },
        ),
  );
  const plane = seriesOf(source.planeWaves, {
    name: "Plane-wave theory",
    colour: THEME.text,
    width: 1.25,
    dash: "dot",
  });
  const bands = bandwidth === "narrow" ? undefined : bandLevels(result, bandwidth);
  const extent = [...own, ...frames, ...pinned, ...measured].flatMap(cappedLosses);
  // The plane-wave answer has poles, which must not flatten the true curve.
  const ceiling = 1.5 * extent.reduce((a, b) => Math.max(a, b), 0);
  const code = LOSS_CODES[view];
  const planeColumns = bands
    ? plane.map(({ y }) => ({ name: "plane_wave_tl_db", values: y }))
    : source.planeWaves && plane.length
      ? planeWaveColumns(source.planeWaves).slice(1)
      : [];
  return {
    series: own.length ? [...measured, ...plane, ...frames, ...pinned, ...own] : [],
    keyed: frames,
    errors: view === "transmissionLoss" && !bands ? ascending(result.frequencies, result.errorEstimate).y : undefined,
    extent: [...extent, ...plane.flatMap(cappedLosses).map((loss) => Math.min(loss, ceiling))],
    title: `${RESULT_TITLES[view]} (dB)`,
    unit: " dB",
    caption: view === "transmissionLoss" ? describeIncident(study) : describeEnds(study),
    warnings: [...result.warnings, ...(bands?.warnings ?? [])],
    code: bands ? `${code}-${bandwidth}` : code,
    columns: () => [
      ...(bands ? bandColumns(bands) : resultColumns(result)),
      ...planeColumns,
      // A pinned curve may have other frequencies.
      ...[...pinned, ...measured].flatMap(({ name: pin, x, y }) => [
        { name: `${pin} frequency_hz`, values: x },
        { name: `${pin} ${code}_db`, values: y },
      ]),
    ],
  };
}

export function curveContent(source: CurveSource): CurveContent {
  const { view, study, result, part, stale } = source;
  if (isLoss(view)) return lossContent(view, source);
  if (view === "noise") return noiseContent(source);
  const fresh = view === "power" ? powerSeries(result) : fourPoleSeries(result, study, part);
  const series = stale ? fresh.map((it): Series => ({ ...it, dash: "dot" })) : fresh;
  const common = { series, keyed: series, warnings: result.warnings, extent: series.flatMap(({ y }) => y) };
  if (view === "power") {
    const transmitted = {
      name: "transmitted_fraction",
      values: result.transmissionLoss.map((loss) => 10 ** (-loss / 10)),
    };
    const columns = (): Column[] => [...resultColumns(result), transmitted];
    return {
      ...common,
      title: "Fraction of incident power",
      unit: "",
      caption: describeIncident(study),
      code: "power",
      columns,
    };
  }
  return {
    ...common,
    title: COMPLEX_PARTS[part].axis,
    unit: part === "magnitude" ? " dB" : part === "phase" ? "°" : "",
    caption: "Plane wave, Z = ρc/S at the inlet",
    code: "four-pole",
    columns: () => fourPoleColumns(result),
  };
}

export function curveCsv(content: CurveContent, cutOns?: PlaneWaveResult): string {
  const marks = cutOns ? cutOnColumns(cutOns).map(({ name, values }) => ({ name: `cut_on_${name}`, values })) : [];
  return toCsv([...content.columns(), ...marks]);
}
