import { noiseColumns } from "../../../formats/result-csv";
import type { NoiseLevels, NoiseResult } from "../../../studies/silencer/result";
import type { SilencerStudy } from "../../../studies/silencer/schema";
import { tidy } from "../../../studies/wording";
import { SERIES_COLOURS, THEME } from "../../plots/theme";
import type { CurveContent, CurveSource } from "./curve-content";
import type { Series } from "./series";

export type NoiseQuantity = keyof NoiseLevels;

export const NOISE_QUANTITIES: Readonly<Record<NoiseQuantity, { title: string; axis: string; unit: string }>> = {
  weightedLevel: { title: "A-weighted level", axis: "Level (dB(A) re 20 µPa)", unit: "dB(A)" },
  level: { title: "Level", axis: "Level (dB re 20 µPa)", unit: "dB" },
  weightedPower: { title: "A-weighted power", axis: "Radiated power (dB(A) re 1 pW)", unit: "dB(A)" },
  power: { title: "Radiated power", axis: "Radiated power (dB re 1 pW)", unit: "dB" },
};

/** dB. The axis reaches no further below the loudest level. */
const DEPTH = 100;

/** Without an observer, a level gives way to the power of the same weighting. */
export function shownQuantity(wanted: NoiseQuantity, hasObserver: boolean): NoiseQuantity {
  if (hasObserver) return wanted;
  return wanted === "weightedLevel" ? "weightedPower" : wanted === "level" ? "power" : wanted;
}

function describePlace({ ends }: SilencerStudy, quantity: NoiseQuantity): string {
  const observer = ends?.noise?.observer;
  if (!observer || quantity === "power" || quantity === "weightedPower") return "In all directions";
  return `At ${tidy(observer.distance, 4)} m, ${tidy((observer.angle * 180) / Math.PI, 3)}° from the axis`;
}

function seriesOf({ study, name, stale }: CurveSource, noise: NoiseResult, quantity: NoiseQuantity): Series[] {
  const spectrum = study.ends?.noise?.spectrum;
  const shape = {
    x: noise.frequencies,
    ...(spectrum === "tones" ? { isTones: true } : spectrum !== "narrow" && { bands: noise }),
  };
  const levels = (state: NoiseLevels): number[] => state[quantity]?.levels ?? [];
  const label = (subject: string, state: NoiseLevels): string =>
    `${subject}, ${state[quantity]?.overall.toFixed(1)} ${NOISE_QUANTITIES[quantity].unit} in all`;
  const { silenced, unsilenced } = noise;
  return [
    { ...shape, y: levels(unsilenced), name: label("Plain duct", unsilenced), colour: SERIES_COLOURS[0], width: 1.5 },
    {
      ...shape,
      y: levels(silenced),
      name: label(stale ? `${name} (stale)` : name, silenced),
      colour: stale ? THEME.stale : THEME.accent,
      width: 2.25,
    },
  ];
}

export function noiseContent(source: CurveSource): CurveContent {
  const { study, result } = source;
  const { noise } = result;
  const quantity = shownQuantity(source.noise, noise?.silenced.level !== undefined);
  const series = noise?.frequencies.length ? seriesOf(source, noise, quantity) : [];
  const all = series.flatMap(({ y }) => y);
  const floor = all.reduce((a, b) => Math.max(a, b), -Infinity) - DEPTH;
  const { axis, unit } = NOISE_QUANTITIES[quantity];
  return {
    series,
    keyed: series,
    extent: all.map((level) => Math.max(level, floor)),
    title: axis,
    unit: ` ${unit}`,
    caption: describePlace(study, quantity),
    warnings: result.warnings,
    code: "noise",
    columns: () => (noise ? noiseColumns(noise) : []),
  };
}
