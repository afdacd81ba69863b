import type { Column } from "../../formats/csv";

/** A column for each name, from values that are interleaved. */
export const columnsOf = (names: readonly string[], values: ArrayLike<number>): Column[] =>
  names.map((name, part) => ({
    name,
    values: Array.from({ length: values.length / names.length }, (_, i) =>
      Number(values[names.length * i + part].toPrecision(7)),
    ),
  }));

export const placeColumns = (points: ArrayLike<number>, prefix = ""): Column[] =>
  columnsOf(
    ["x_m", "y_m", "z_m"].map((name) => prefix + name),
    points,
  );

export const prefixed = (prefix: string, columns: readonly Column[]): Column[] =>
  columns.map((column) => ({ ...column, name: `${prefix}: ${column.name}` }));
