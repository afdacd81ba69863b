import type { Complex } from "../numerics/complex";
import { curveOrPoint, decibels, powerLevel } from "../studies/exterior/levels";
import type {
  ExteriorCurve,
  ExteriorDirectivity,
  ExteriorResult,
  ExteriorTransient,
  PortMode,
  ShellMode,
} from "../studies/exterior/result";
import type { Column } from "./csv";

const pressures = (name: string, level: string, values: readonly Complex[]): Column[] => [
  { name: level, values: values.map(decibels) },
  ...["re", "im"].map((part, i) => ({ name: `${name}_${part}`, values: values.map((value) => value[i]) })),
];

const numbers = <Key extends string>(
  rows: readonly Record<NoInfer<Key>, number>[],
  names: Record<Key, string>,
): Column[] => (Object.keys(names) as Key[]).map((key) => ({ name: names[key], values: rows.map((row) => row[key]) }));

export function exteriorCurveColumns(curve: ExteriorCurve): Column[] {
  const { frequencies, power, microphones, errorEstimate, diffusion } = curve;
  const reflected = power.flatMap((each) => each.reflected ?? []);
  return [
    { name: "frequency_hz", values: frequencies },
    { name: "power_level_db", values: power.map(({ radiated }) => powerLevel(radiated)) },
    ...numbers(power, { radiated: "radiated_w", absorbed: "absorbed_w", input: "input_w" }),
    ...(reflected.length ? [{ name: "reflected_w", values: reflected }] : []),
    ...(diffusion ? numbers(diffusion, { coefficient: "diffusion", normalised: "normalised_diffusion" }) : []),
    ...microphones.flatMap((values, i) => pressures(`microphone_${i + 1}`, `microphone_${i + 1}_db`, values)),
    { name: "relative_error", values: errorEstimate },
  ];
}

/** A row for each frequency of the curve, or one for the study's frequency. */
export const exteriorColumns = (result: ExteriorResult): Column[] => exteriorCurveColumns(curveOrPoint(result));

export const polarColumns = ({ angles, pressure }: ExteriorDirectivity): Column[] => [
  { name: "angle_deg", values: angles },
  ...pressures("pressure", "level_db", pressure),
];

export const transientColumns = ({ times, signal, microphones }: ExteriorTransient): Column[] => [
  { name: "time_s", values: times },
  { name: "signal", values: signal },
  ...microphones.map((values, i) => ({ name: `microphone_${i + 1}_pa`, values })),
];

export function surfaceColumns({ surface: { drawing, pressure, error } }: ExteriorResult): Column[] {
  const column = (name: string, values: Float32Array, width: number, part: number): Column => ({
    name,
    values: Array.from({ length: values.length / width }, (_, i) => Number(values[width * i + part].toPrecision(7))),
  });
  return [
    ...["x_m", "y_m", "z_m"].map((name, axis) => column(name, drawing.positions, 3, axis)),
    ...["re", "im"].map((part, i) => column(`${drawing.isSheet ? "jump" : "pressure"}_${part}`, pressure, 2, i)),
    ...(error ? [column("relative_error", error, 1, 0)] : []),
  ];
}

export const refinementColumns = ({ refinements }: ExteriorResult): Column[] => [
  ...numbers(refinements, { elements: "elements", unknowns: "unknowns", error: "relative_error" }),
  { name: "order", values: refinements.map(({ order }) => order ?? NaN) },
];

export const portColumns = (ports: readonly PortMode[]): Column[] => [
  ...numbers(ports, { port: "port", m: "m", n: "n", power: "power_w" }),
  ...pressures(
    "amplitude",
    "level_db",
    ports.map(({ amplitude }) => amplitude),
  ),
];

export const shellModeColumns = (modes: readonly ShellMode[]): Column[] => [
  { name: "mode", values: modes.map((_, i) => i + 1) },
  ...numbers(modes, { dry: "dry_hz", wet: "wet_hz" }),
];
