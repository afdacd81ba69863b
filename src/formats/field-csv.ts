import type { Complex } from "../numerics/complex";
import type { FieldAnswer, FieldCurve, FieldResult, PowerBalance, SensitivityMap } from "../studies/field/result";
import { levelOf } from "../studies/field/sources";
import type { Column } from "./csv";

const complexColumns = (name: string, unit: string, values: readonly Complex[]): Column[] =>
  ["re", "im"].map((part, i) => ({ name: `${name}_${part}_${unit}`, values: values.map((value) => value[i]) }));

/** The main answer's columns, and then each compared one's under the name of its equations. */
const sideBySide = (result: FieldResult, columnsOf: (answer: FieldAnswer) => Column[]): Column[] => [
  ...columnsOf(result),
  ...result.compared.flatMap((answer) =>
    columnsOf(answer).map(({ name, values }) => ({ name: `${answer.equations}_${name}`, values })),
  ),
];

const lossCells = ({ frequencies, transmissionLoss }: FieldCurve): (number | "")[] =>
  frequencies.map((_, i) => transmissionLoss?.[i] ?? "");

/** A row for each frequency. */
export const fieldCurveColumns = (result: FieldResult): Column[] => [
  { name: "frequency_hz", values: result.curve.frequencies },
  ...sideBySide(result, ({ curve }) => [
    { name: "tl_db", values: lossCells(curve) },
    ...(["incident", "reflected", "transmitted"] as const).map((key) => ({ name: `${key}_w`, values: curve[key] })),
    ...curve.microphones.flatMap((values, i) => [
      { name: `microphone_${i + 1}_db`, values: values.map(levelOf) },
      ...complexColumns(`microphone_${i + 1}`, "pa", values),
    ]),
  ]),
  ...Object.entries(result.frames ?? {}).flatMap(([frame, curve]) => [
    { name: `${frame}_frame_tl_db`, values: lossCells(curve) },
    ...curve.microphones.map((values, i) => ({
      name: `${frame}_frame_microphone_${i + 1}_db`,
      values: values.map(levelOf),
    })),
  ]),
];

const placeColumns = ({ x, y }: FieldResult["drawing"]): Column[] => [
  { name: "x_m", values: x },
  { name: "y_m", values: y },
];

/** A row for each point of the drawing. */
export const fieldPointColumns = (result: FieldResult): Column[] => [
  ...placeColumns(result.drawing),
  { name: "mach", values: result.meanFlow.mach },
  ...sideBySide(result, ({ pressure, intensity }) => [
    { name: "pressure_re_pa", values: pressure.re },
    { name: "pressure_im_pa", values: pressure.im },
    ...Object.entries(intensity).map(([way, values]) => ({ name: `${way}_intensity_w_per_m2`, values })),
  ]),
];

/** A row for each point of each wall. */
export function fieldWallColumns(result: FieldResult): Column[] {
  const { x, y, walls } = result.drawing;
  const rows = walls.flatMap(({ on, stretch, points }) => points.map((point) => ({ on, stretch, point })));
  return [
    { name: "on", values: rows.map(({ on }) => on) },
    { name: "stretch", values: rows.map(({ stretch }) => stretch ?? "") },
    { name: "x_m", values: rows.map(({ point }) => x[point]) },
    { name: "y_m", values: rows.map(({ point }) => y[point]) },
    ...sideBySide(result, ({ wallPressure }) => [
      { name: "level_db", values: wallPressure.flat().map(levelOf) },
      ...complexColumns("pressure", "pa", wallPressure.flat()),
    ]),
  ];
}

/** A row for each mode at each end. */
export function fieldModeColumns(result: FieldResult): Column[] {
  const rows = [result, ...result.compared].flatMap(({ equations, modes }) =>
    modes.map((mode) => ({ equations, ...mode })),
  );
  return [
    { name: "equations", values: rows.map(({ equations }) => equations) },
    { name: "end", values: rows.map(({ end }) => end) },
    { name: "radial_order", values: rows.map(({ radialOrder }) => radialOrder) },
    { name: "cut_on", values: rows.map(({ isCutOn }) => Number(isCutOn)) },
    ...(["incoming", "outgoing"] as const).flatMap((way) => [
      { name: `${way}_w`, values: rows.map((row) => row[way].power) },
      ...complexColumns(
        way,
        "pa",
        rows.map((row) => row[way].amplitude),
      ),
      ...complexColumns(
        `${way}_kx`,
        "per_m",
        rows.map((row) => row[way].wavenumber),
      ),
    ]),
  ];
}

const POWERS: (keyof PowerBalance)[] = ["incident", "source", "reflected", "transmitted", "radiated", "absorbed"];

/** A row for each set of equations. */
export function fieldPowerColumns(result: FieldResult): Column[] {
  const answers = [result, ...result.compared];
  return [
    { name: "equations", values: answers.map(({ equations }) => equations) },
    ...POWERS.map((key) => ({ name: `${key}_w`, values: answers.map(({ power }) => power[key]) })),
    { name: "imbalance", values: answers.map(({ power }) => power.imbalance) },
    { name: "error_db", values: answers.map(({ errorEstimate }) => errorEstimate ?? "") },
  ];
}

/** A row for each place of a source. */
export const sensitivityColumns = ({ drawing, transfer }: SensitivityMap): Column[] => [
  ...placeColumns(drawing),
  { name: "transfer_re", values: transfer.re },
  { name: "transfer_im", values: transfer.im },
];

/** A row for each place of a wall's vibration. */
export function wallSensitivityColumns({ drawing: { x, y, walls }, wallTransfer }: SensitivityMap): Column[] {
  const rows = walls.flatMap(({ on, points }) => points.map((point) => ({ on, point })));
  return [
    { name: "on", values: rows.map(({ on }) => on) },
    { name: "x_m", values: rows.map(({ point }) => x[point]) },
    { name: "y_m", values: rows.map(({ point }) => y[point]) },
    ...["re", "im"].map((part, i) => ({
      name: `transfer_${part}`,
      values: wallTransfer.flat().map((value) => value[i]),
    })),
  ];
}
