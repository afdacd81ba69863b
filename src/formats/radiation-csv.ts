import { abs, type Complex } from "../numerics/complex";
import type { NearField, RadiationCurve, RadiationResult } from "../studies/radiation/result";
import type { Column } from "./csv";

const parts = (name: string, values: readonly Complex[]): Column[] =>
  ["re", "im"].map((part, i) => ({ name: `${name}_${part}`, values: values.map((value) => value[i]) }));

const optional = (name: string, values: number[] | undefined): Column[] => (values ? [{ name, values }] : []);

function radiationCurveColumns(curve: RadiationCurve): Column[] {
  return [
    { name: "frequency_hz", values: curve.frequencies },
    { name: "radiated_fraction", values: curve.radiated },
    { name: "reflected_fraction", values: curve.reflected },
    { name: "reflection_abs", values: curve.reflection.map(abs) },
    ...parts("reflection", curve.reflection),
    ...optional("end_correction_m", curve.endCorrection),
    ...optional(
      "resistance",
      curve.impedance?.map(([re]) => re),
    ),
    ...optional(
      "reactance",
      curve.impedance?.map(([, im]) => im),
    ),
    ...optional("level_db", curve.level),
  ];
}

export function directivityColumns({ directivity }: RadiationResult): Column[] {
  return [
    { name: "angle_deg", values: directivity.angles },
    { name: "level_db", values: directivity.level },
    { name: "index_db", values: directivity.index },
    ...parts("pressure", directivity.pressure),
  ];
}

/** The curve if the study has one, and the directivity otherwise. */
export const radiationColumns = (result: RadiationResult): Column[] =>
  result.curve ? radiationCurveColumns(result.curve) : directivityColumns(result);

/** A row for each entry. */
export function modalMatrixColumns({ modes }: RadiationResult, matrix: readonly Complex[][]): Column[] {
  const entries = modes.flatMap((from, j) => modes.map((to, i) => ({ from, to, value: matrix[i][j] })));
  return [
    ...(["from", "to"] as const).flatMap((side) => [
      { name: `${side}_duct`, values: entries.map((entry) => entry[side].duct) },
      { name: `${side}_n`, values: entries.map((entry) => entry[side].n) },
    ]),
    { name: "re", values: entries.map(({ value }) => value[0]) },
    { name: "im", values: entries.map(({ value }) => value[1]) },
    { name: "abs", values: entries.map(({ value }) => abs(value)) },
  ];
}

export function returningModeColumns({ modes }: RadiationResult): Column[] {
  return [
    { name: "duct", values: modes.map(({ duct }) => duct) },
    { name: "n", values: modes.map(({ n }) => n) },
    { name: "cut_on_hz", values: modes.map(({ cutOn }) => cutOn) },
    ...parts(
      "outgoing_kx",
      modes.map((mode) => mode.outgoingWavenumber),
    ),
    ...parts(
      "returning_kx",
      modes.map((mode) => mode.returningWavenumber),
    ),
    ...parts(
      "amplitude",
      modes.map(({ amplitude }) => amplitude),
    ),
    { name: "power_w", values: modes.map(({ power }) => power) },
  ];
}

/** A row for each point in the gas. `pressure` leaves the instability waves out, and `total` has them. */
export function nearFieldColumns({ x, r, solid, pressure, instability }: NearField): Column[] {
  const points = [...solid.keys()].filter((k) => !solid[k]);
  const at = (values: Float64Array): Complex[] => points.map((k) => [values[2 * k], values[2 * k + 1]]);
  return [
    { name: "x_m", values: points.map((k) => x[k % x.length]) },
    { name: "r_m", values: points.map((k) => r[Math.floor(k / x.length)]) },
    ...parts("pressure", at(pressure)),
    ...(instability ? parts("total", at(pressure.map((value, k) => value + instability[k]))) : []),
  ];
}
