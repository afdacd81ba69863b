import type { Column } from "../formats/csv";
import {
  fieldCurveColumns,
  fieldModeColumns,
  fieldPointColumns,
  fieldPowerColumns,
  fieldWallColumns,
  sensitivityColumns,
  wallSensitivityColumns,
} from "../formats/field-csv";
import type { FieldResult, SensitivityMap } from "../studies/field/result";
import type { FieldStudy } from "../studies/field/schema";
import type { SolveOptions } from "../studies/silencer/result";
import { solve, solveSensitivity } from "../studies/solve";
import type { Table } from "./tables";

type Maker = (study: FieldStudy, options: SolveOptions) => Table;

function tabled(result: FieldResult, columnsOf: (result: FieldResult) => Column[]): Table {
  return { data: result, columns: columnsOf(result), warnings: result.warnings };
}

const atOneFrequency =
  (columnsOf: (result: FieldResult) => Column[]): Maker =>
  (study, options) =>
    tabled(solve({ ...study, frequencies: undefined }, options), columnsOf);

const mapped =
  (columnsOf: (map: SensitivityMap) => Column[]): Maker =>
  (study) => {
    const map = solveSensitivity(study);
    return { data: map, columns: columnsOf(map), warnings: map.warnings };
  };

export const FIELD: Record<string, Maker> = {
  curves: (study, options) => tabled(solve(study, options), fieldCurveColumns),
  field: atOneFrequency(fieldPointColumns),
  "wall-pressure": atOneFrequency(fieldWallColumns),
  modes: atOneFrequency(fieldModeColumns),
  power: atOneFrequency(fieldPowerColumns),
  sensitivity: mapped(sensitivityColumns),
  "wall-sensitivity": mapped(wallSensitivityColumns),
};
