// What the plot over frequency can show.
import type { Column } from "../../formats/csv";
import type { FieldCurve } from "../../studies/field/result";
import { seriesOf } from "../liner/series";
import { SERIES_COLOURS, THEME } from "../plots/theme";
import type { Series } from "../silencer/plots/series";
import type { CurveQuantity } from "./view-state";
import { levelOf } from "./wording";

export const CURVE_QUANTITIES: Readonly<Record<CurveQuantity, string>> = {
  loss: "Transmission loss",
  powers: "Power leaving",
  microphones: "Microphone levels",
};

export const AXIS_TITLES: Readonly<Record<CurveQuantity, string>> = {
  loss: "Transmission loss (dB)",
  powers: "Power, dB re 1 pW",
  microphones: "Level, dB re 20 µPa",
};

/** W at 0 dB. */
const FEEBLEST = 1e-12;
/** More curves than this cannot be told apart. */
const MOST_MICROPHONES = 6;

export function quantitiesOf({ transmissionLoss, microphones, transmitted, reflected }: FieldCurve): CurveQuantity[] {
  const has = {
    loss: transmissionLoss !== undefined,
    microphones: microphones.some((values) => values.length > 0),
    powers: [...transmitted, ...reflected].some((power) => power > 0),
  };
  return (["loss", "microphones", "powers"] as const).filter((quantity) => has[quantity]);
}

interface Reading {
  label: string;
  column: string;
  valueAt(index: number): number;
}

/** The main one first. */
function readingsOf(curve: FieldCurve, quantity: CurveQuantity): Reading[] {
  const { transmissionLoss, microphones } = curve;
  if (quantity === "loss") return [{ label: "", column: "tl_db", valueAt: (i) => transmissionLoss?.[i] ?? NaN }];
  if (quantity === "microphones") {
    return microphones.map((values, m) => ({
      label: `M${m + 1}`,
      column: `microphone_${m + 1}_db`,
      valueAt: (i) => levelOf(values[i]),
    }));
  }
  return (["transmitted", "reflected"] as const).map((key) => ({
    label: key,
    column: `${key}_db`,
    valueAt: (i) => 10 * Math.log10(curve[key][i] / FEEBLEST),
  }));
}

/** The study's own curves, with the main one last. */
export function ownSeries(curve: FieldCurve, quantity: CurveQuantity, name: string, stale: boolean): Series[] {
  return readingsOf(curve, quantity)
    .slice(0, MOST_MICROPHONES)
    .map(({ label, valueAt }, i) =>
      seriesOf(curve.frequencies, valueAt, {
        name: [name, label].filter(Boolean).join(", "),
        colour: stale ? THEME.stale : i ? SERIES_COLOURS[SERIES_COLOURS.length - i] : THEME.accent,
        width: i ? 1.5 : 2,
      }),
    )
    .reverse();
}

/** The main curve of a pin or of another model. */
export function otherSeries(curve: FieldCurve, quantity: CurveQuantity, look: Omit<Series, "x" | "y">): Series[] {
  if (!quantitiesOf(curve).includes(quantity)) return [];
  const [{ label, valueAt }] = readingsOf(curve, quantity);
  return [seriesOf(curve.frequencies, valueAt, { ...look, name: [look.name, label].filter(Boolean).join(", ") })];
}

export function curveColumns(curve: FieldCurve, others: readonly Series[]): Column[] {
  const { frequencies, incident, reflected, transmitted } = curve;
  const blank = (value: number): number | string => (Number.isFinite(value) ? value : "");
  const readings = quantitiesOf(curve).flatMap((quantity) =>
    quantity === "powers" ? [] : readingsOf(curve, quantity),
  );
  return [
    { name: "frequency_hz", values: frequencies },
    ...readings.map(({ column, valueAt }) => ({ name: column, values: frequencies.map((_, i) => blank(valueAt(i))) })),
    ...Object.entries({ incident, reflected, transmitted }).map(([name, values]) => ({ name: `${name}_w`, values })),
    ...others.flatMap(({ name, x, y }) => [
      { name: `${name}: frequency_hz`, values: x },
      { name: `${name}: db`, values: y.map(blank) },
    ]),
  ];
}
