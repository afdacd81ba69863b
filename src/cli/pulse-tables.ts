import type { Column } from "../formats/csv";
import { pulseColumns, signalColumns, wallPressureColumns } from "../formats/pulse-csv";
import type { PulseResult } from "../studies/pulse/result";
import type { PulseStudy } from "../studies/pulse/schema";
import type { SolveOptions } from "../studies/silencer/result";
import { equivalentField, solve } from "../studies/solve";
import { badInput } from "./errors";
import type { Table } from "./tables";

type Maker = (study: PulseStudy, options: SolveOptions) => Table;

const tabled =
  (columnsOf: (result: PulseResult) => Column[]): Maker =>
  (study, options) => {
    const result = solve(study, options);
    return { data: result, columns: columnsOf(result), warnings: result.warnings };
  };

const signals = tabled(signalColumns);

const wall: Maker = (study, options) => {
  if (study.source?.type !== "point") return tabled(wallPressureColumns)(study, options);
  throw badInput("A point pulse has no spectrum. Use a plane pulse, or the signals table.");
};

const comparison: Maker = (study, options) => {
  const equivalent = equivalentField(study);
  const pulse = solve(study, options);
  // The frequency domain knows nothing of an instability, and would give a loss that the duct never shows.
  const field = pulse.spectrum && solve(equivalent, options);
  const data = {
    frequencies: field ? pulse.frequencies : [],
    transmissionLoss: pulse.spectrum?.transmissionLoss ?? [],
    fieldTransmissionLoss: field?.curve.transmissionLoss ?? [],
    warnings: [...pulse.warnings, ...(field?.warnings ?? []).map((warning) => ({ ...warning, path: undefined }))],
  };
  const others = data.fieldTransmissionLoss.map((loss) => loss ?? NaN);
  const columns = [
    { name: "frequency_hz", values: data.frequencies },
    { name: "tl_db", values: data.transmissionLoss },
    { name: "field_tl_db", values: others },
    { name: "difference_db", values: data.transmissionLoss.map((loss, k) => loss - others[k]) },
  ];
  return { data, columns, warnings: data.warnings };
};

/** A point pulse has only signals, so they are its first table. */
export const PULSE: Record<string, Maker> = {
  curves: (study, options) => (study.source?.type === "point" ? signals : tabled(pulseColumns))(study, options),
  signals,
  "wall-pressure": wall,
  comparison,
};
