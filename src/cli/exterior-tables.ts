import type { Column } from "../formats/csv";
import {
  exteriorColumns,
  polarColumns,
  portColumns,
  refinementColumns,
  shellModeColumns,
  surfaceColumns,
  transientColumns,
} from "../formats/exterior-csv";
import type { ExteriorResult } from "../studies/exterior/result";
import type { ExteriorStudy } from "../studies/exterior/schema";
import type { SolveOptions } from "../studies/silencer/result";
import { exteriorCost, solve } from "../studies/solve";
import { badInput } from "./errors";
import { solveAloud } from "./exterior-solve";
import type { Table } from "./tables";

/** The part of a study that a table needs solved, and its columns. */
interface Sheet {
  part(study: ExteriorStudy): ExteriorStudy;
  columns(result: ExteriorResult): Column[];
}

export const atOneFrequency = (study: ExteriorStudy): ExteriorStudy => ({
  ...study,
  frequencies: undefined,
  transient: undefined,
});

function required<Value>(value: Value | undefined | false, message: string): Value {
  if (value) return value;
  throw badInput(message);
}

const NO_TRANSIENT = 'The study has no "transient". Add one.';

const SHEETS: Record<string, Sheet> = {
  curves: { part: (study) => study, columns: exteriorColumns },
  directivity: {
    part: atOneFrequency,
    columns: ({ directivity }) => polarColumns(required(directivity, "An enclosure has no directivity. Use curves.")),
  },
  surface: { part: atOneFrequency, columns: surfaceColumns },
  refinements: { part: atOneFrequency, columns: refinementColumns },
  transient: {
    part: (study) => ({ ...atOneFrequency(study), transient: required(study.transient, NO_TRANSIENT) }),
    columns: ({ transient }) => transientColumns(required(transient, NO_TRANSIENT)),
  },
  ports: {
    part: atOneFrequency,
    columns: ({ ports }) => portColumns(required(ports, "No duct opens on the body. Add a port.")),
  },
  "shell-modes": {
    part: atOneFrequency,
    columns: ({ shellModes }) => shellModeColumns(required(shellModes, 'Give the study a "shell" with "modes".')),
  },
};

/** With lists in place of typed arrays, as JSON needs. */
function plain(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float32Array, (entry) => Number(entry.toPrecision(9)));
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plain(entry)]));
}

function tableOf({ columns }: Sheet, result: ExteriorResult): Table {
  return { data: plain(result), columns: columns(result), warnings: result.warnings };
}

function cost(study: ExteriorStudy): Table {
  const data = exteriorCost(study);
  const { unknowns, perWavelength, solves, bytes, seconds } = data;
  const row = { unknowns, per_wavelength: perWavelength, solves, bytes, seconds };
  const columns = Object.entries(row).map(([name, value]) => ({ name, values: [value] }));
  return { data, columns, warnings: [] };
}

/** The table, solved across the cores; nothing if it is not one of the `SHEETS`. */
export async function pooledTable(study: ExteriorStudy, name = "curves", jobs?: number): Promise<Table | undefined> {
  const sheet = SHEETS[name];
  return sheet && tableOf(sheet, await solveAloud(sheet.part(study), jobs));
}

export const EXTERIOR: Record<string, (study: ExteriorStudy, options: SolveOptions) => Table> = {
  ...Object.fromEntries(
    Object.entries(SHEETS).map(([name, sheet]) => [
      name,
      (study: ExteriorStudy, options: SolveOptions) => tableOf(sheet, solve(sheet.part(study), options)),
    ]),
  ),
  cost,
};
