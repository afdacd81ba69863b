import type { Column } from "../formats/csv";
import {
  directivityColumns,
  modalMatrixColumns,
  nearFieldColumns,
  radiationColumns,
  returningModeColumns,
} from "../formats/radiation-csv";
import type { RadiationResult } from "../studies/radiation/result";
import type { RadiationStudy } from "../studies/radiation/schema";
import type { SolveOptions } from "../studies/silencer/result";
import { solve, solveNearField } from "../studies/solve";
import { badInput } from "./errors";
import type { Table } from "./tables";

type Maker = (study: RadiationStudy, options: SolveOptions) => Table;

const tabled =
  (columnsOf: (result: RadiationResult) => Column[]): Maker =>
  (study, options) => {
    const result = solve(study, options);
    return { data: result, columns: columnsOf(result), warnings: result.warnings };
  };

const atOneFrequency =
  (columnsOf: (result: RadiationResult) => Column[]): Maker =>
  (study, options) =>
    tabled(columnsOf)({ ...study, frequencies: undefined }, options);

function impedanceColumns(result: RadiationResult): Column[] {
  if (result.impedanceMatrix) return modalMatrixColumns(result, result.impedanceMatrix);
  throw badInput("An impedance matrix belongs to one pipe in one gas at rest. Use the reflection-matrix table.");
}

const nearField: Maker = (study) => {
  const field = solveNearField(study);
  const { solid, pressure, instability, warnings } = field;
  const lists = { solid: [...solid], pressure: [...pressure], ...(instability && { instability: [...instability] }) };
  return { data: { ...field, ...lists }, columns: nearFieldColumns(field), warnings };
};

/** A study without `frequencies` has no curves, so its directivity is its first table. */
export const RADIATION: Record<string, Maker> = {
  curves: tabled(radiationColumns),
  directivity: atOneFrequency(directivityColumns),
  modes: atOneFrequency(returningModeColumns),
  "reflection-matrix": atOneFrequency((result) => modalMatrixColumns(result, result.reflectionMatrix)),
  "impedance-matrix": atOneFrequency(impedanceColumns),
  "near-field": nearField,
};
