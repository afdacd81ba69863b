import { decibels, powerLevel } from "../../studies/exterior/levels";
import type { ExteriorCurve } from "../../studies/exterior/result";
import { THEME } from "../plots/theme";
import { ascending, type Series } from "../silencer/plots/series";
import type { CurveQuantity } from "./view-state";

/** Apart from those that pins take first. */
const COLOURS = [THEME.accent, "#7b4fb5", "#8c6239", "#444444", "#56b4e9", "#e69f00"];
const DASHES = [undefined, "dash", "dot"] as const;
export const MOST_LINES = COLOURS.length;
export const lineColour = (line: number): string => COLOURS[line];

interface Plotted {
  name: string;
  title: string;
  unit: string;
  /** By their names; none if the curve lacks it. */
  lines(curve: ExteriorCurve, firstMicrophone: number): [string, number[]][];
}

const levelsOf = (
  { power }: ExteriorCurve,
  part: keyof ExteriorCurve["power"][number],
  name: string,
): [string, number[]][] =>
  power.some((each) => (each[part] ?? 0) > 0) ? [[name, power.map((each) => powerLevel(each[part] ?? 0))]] : [];

export const CURVES: Readonly<Record<CurveQuantity, Plotted>> = {
  power: {
    name: "Radiated power",
    title: "Power level (dB re 1 pW)",
    unit: " dB",
    lines: (curve) => levelsOf(curve, "radiated", ""),
  },
  level: {
    name: "Microphones",
    title: "Level (dB re 20 µPa)",
    unit: " dB",
    lines: ({ microphones }, first) =>
      microphones.slice(first, first + MOST_LINES).map((it, i) => [`Microphone ${first + i + 1}`, it.map(decibels)]),
  },
  balance: {
    name: "Power balance",
    title: "Power level (dB re 1 pW)",
    unit: " dB",
    lines: (curve) => [
      ...levelsOf(curve, "radiated", "Radiated"),
      ...levelsOf(curve, "input", "Put in"),
      ...levelsOf(curve, "absorbed", "Absorbed"),
      ...levelsOf(curve, "reflected", "Reflected"),
    ],
  },
  diffusion: {
    name: "Diffusion",
    title: "Diffusion coefficient",
    unit: "",
    lines: ({ diffusion }) =>
      diffusion
        ? [
            ["Coefficient", diffusion.map((it) => it.coefficient)],
            ["Normalised", diffusion.map((it) => it.normalised)],
          ]
        : [],
  },
  error: {
    name: "Error estimate",
    title: "Error of the surface pressure (%)",
    unit: "%",
    lines: ({ errorEstimate }) => [["", errorEstimate.map((error) => 100 * error)]],
  },
};

/** A pin's lines share its colour. */
export function seriesOf(
  curve: ExteriorCurve,
  quantity: CurveQuantity,
  firstMicrophone: number,
  pin?: { name: string; colour: string },
): Series[] {
  return CURVES[quantity].lines(curve, firstMicrophone).map(([part, values], line) => ({
    name: [pin?.name, part].filter(Boolean).join(": ") || "This design",
    colour: pin?.colour ?? lineColour(line),
    width: pin ? 1.5 : 2,
    dash: DASHES[line % DASHES.length],
    ...ascending(curve.frequencies, values),
  }));
}
