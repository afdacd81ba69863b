import { resolveGas } from "../../../materials/gas";
import type { Complex } from "../../../numerics/complex";
import { bandLevels } from "../../../studies/silencer/bands";
import { areaOf } from "../../../studies/silencer/duct";
import type { BandLevels, SilencerResult } from "../../../studies/silencer/result";
import type { SilencerStudy } from "../../../studies/silencer/schema";
import { SERIES_COLOURS, THEME } from "../../plots/theme";
import { INLET, portOf } from "../chain/ports";
import type { ComplexPart, LossView, ViewState } from "../view-state";

/** dB. The solver gives 999 where nothing is transmitted, and a band's mean of that may round just below it. */
const ENDLESS_FROM = 998;

/** Values at ascending frequencies. An endless loss is `Infinity`, which is drawn as a gap. */
export interface Curve {
  x: number[];
  y: number[];
  /** Present if each value is a band's, and `x` holds their nominal centres. */
  bands?: Pick<BandLevels, "lower" | "upper">;
}

export interface Series extends Curve {
  name: string;
  colour: string;
  width: number;
  dash?: "dash" | "dot";
  /** Drawn as points. */
  isMeasured?: boolean;
  /** Drawn as dots, with nothing between them. */
  isTones?: boolean;
}

/** A list of frequencies may come in any order. */
export function ascending(frequencies: readonly number[], values: readonly number[]): Curve {
  const order = [...frequencies.keys()].sort((a, b) => frequencies[a] - frequencies[b]);
  return { x: order.map((i) => frequencies[i]), y: order.map((i) => values[i]) };
}

type Losses = Parameters<typeof bandLevels>[0];

/** Undefined if the result lacks that loss. */
export function lossCurve(result: Losses, view: LossView, bandwidth: ViewState["bandwidth"]): Curve | undefined {
  const bands = bandwidth === "narrow" ? undefined : bandLevels(result, bandwidth);
  const losses = (bands ?? result)[view]?.map((loss) => (loss >= ENDLESS_FROM ? Infinity : loss));
  return losses && (bands ? { x: bands.centres, y: losses, bands } : ascending(result.frequencies, losses));
}

/** NaN if the curve has no value there. */
export function valueAt(curve: Curve | undefined, frequency: number): number {
  const { bands } = curve ?? {};
  const index = bands
    ? bands.lower.findIndex((low, i) => low <= frequency && frequency < bands.upper[i])
    : curve?.x.indexOf(frequency);
  return curve?.y[index ?? -1] ?? NaN;
}

export function powerSeries({ frequencies, reflected, absorbed, transmissionLoss }: SilencerResult): Series[] {
  const transmitted = transmissionLoss.map((loss) => 10 ** (-loss / 10));
  return [
    { name: "Reflected", colour: SERIES_COLOURS[0], width: 2, ...ascending(frequencies, reflected) },
    { name: "Absorbed", colour: SERIES_COLOURS[1], width: 2, ...ascending(frequencies, absorbed) },
    { name: "Transmitted", colour: THEME.accent, width: 2, ...ascending(frequencies, transmitted) },
  ];
}

export const COMPLEX_PARTS: Readonly<
  Record<ComplexPart, { title: string; axis: string; of: (value: Complex) => number }>
> = {
  magnitude: { title: "Magnitude", axis: "Magnitude (dB re 1)", of: ([re, im]) => 20 * Math.log10(Math.hypot(re, im)) },
  phase: { title: "Phase", axis: "Phase (°)", of: ([re, im]) => (Math.atan2(im, re) * 180) / Math.PI },
  real: { title: "Real part", axis: "Real part", of: ([re]) => re },
  imaginary: { title: "Imaginary part", axis: "Imaginary part", of: ([, im]) => im },
};

/** B and C are scaled by Z = ρc/S of the inlet, so that all four share an axis. */
export function fourPoleSeries(
  { frequencies, fourPole }: SilencerResult,
  study: SilencerStudy,
  part: ComplexPart,
): Series[] {
  if (!fourPole) return [];
  const { density, soundSpeed } = resolveGas(study.gas);
  const impedance = (density * soundSpeed) / areaOf(portOf(study.components[0], INLET));
  const poles = [
    ["A", fourPole.a, 1, THEME.accent],
    ["B/Z", fourPole.b, 1 / impedance, SERIES_COLOURS[0]],
    ["C·Z", fourPole.c, impedance, SERIES_COLOURS[1]],
    ["D", fourPole.d, 1, SERIES_COLOURS[2]],
  ] as const;
  return poles.map(([name, values, factor, colour]) => ({
    name,
    colour,
    width: 1.75,
    // In a symmetric silencer D is A, and would hide it.
    dash: name === "D" ? "dash" : undefined,
    ...ascending(
      frequencies,
      values.map(([re, im]) => COMPLEX_PARTS[part].of([factor * re, factor * im])),
    ),
  }));
}
