import { toCsv } from "../formats/csv";
import { writeJson } from "../formats/json-writer";
import { parseStudy, type Study } from "../studies/parse";
import { InputError, type Warning } from "../studies/problems";
import { tidy } from "../studies/wording";
import { badInput } from "./errors";
import { pooledTable } from "./exterior-tables";
import { checkOutput, STANDARD_STREAM, writeOutput } from "./files";
import { loadStudy } from "./study-input";
import { scatteringTable, type Table, tableOf } from "./tables";
import { describeProblem, harmless, progressLine, report } from "./terminal";
import { fieldAsVtk, sensitivityAsVtk, surfaceAsVtk } from "./vtk";

export interface RunOptions {
  json?: boolean;
  output?: string;
  method?: string;
  accuracy?: number;
  table?: string;
  /** Hz. */
  scattering?: number;
  vtk?: string;
  /** Hz, of the field in the VTK file. */
  frequency?: number;
  jobs?: number;
}

/** What they may be depends on the study's kind, so they are checked as part of it. */
function withOverrides(study: Study, { method, accuracy }: RunOptions): Study {
  const solver = { ...("solver" in study && study.solver), method };
  try {
    return parseStudy({
      ...study,
      ...(accuracy !== undefined && { accuracy }),
      ...(method !== undefined && { solver }),
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ path, message }] = error.problems;
    const option = path[0] === "accuracy" ? "--accuracy" : "--method";
    const isForeign =
      study.kind === "liner" ||
      (("wedge" in study || ["field", "pulse", "radiation"].includes(study.kind)) && option === "--method");
    throw badInput(`${option}: ${isForeign ? "This kind of study has no such setting. Leave it out." : message}`);
  }
}

async function solveWithProgress(study: Study, { table, scattering, jobs }: RunOptions): Promise<Table> {
  if (scattering !== undefined) return scatteringTable(study, scattering);
  const pooled = study.kind === "exterior" && (await pooledTable(study, table, jobs));
  if (pooled) return pooled;
  const progress = progressLine(process.stderr);
  try {
    return tableOf(study, table, { onProgress: progress.update });
  } finally {
    progress.clear();
  }
}

export function describeWarning({ code, message, path = [], band }: Warning): string {
  const ends = [...new Set(band?.map((frequency) => tidy(frequency, 6)))];
  const where = ends.length ? `, ${ends.join(" to ")} Hz` : "";
  return `warning (${code}${where}): ${describeProblem({ path, message })}`;
}

export async function run(file: string, options: RunOptions): Promise<void> {
  const { json, output = STANDARD_STREAM } = options;
  const study = withOverrides(await loadStudy(file), options);
  if (options.jobs !== undefined && study.kind !== "exterior") {
    throw badInput("--jobs: Only a body in open space is solved on several cores. Leave it out.");
  }
  checkOutput(options.vtk ?? output, file);
  if (options.vtk !== undefined) {
    if (options.table !== undefined && options.table !== "sensitivity") {
      throw badInput("--vtk cannot be used with any --table but sensitivity. Leave one of them out.");
    }
    const { text, warnings } = options.table
      ? sensitivityAsVtk(study, options.frequency)
      : study.kind === "exterior"
        ? await surfaceAsVtk(study, options.frequency, options.jobs)
        : fieldAsVtk(study, options.frequency);
    for (const warning of warnings) report(describeWarning(warning));
    return writeOutput(options.vtk, text);
  }
  if (options.frequency !== undefined) throw badInput("--frequency belongs to --vtk. Add that, or leave it out.");
  const { data, columns, warnings } = await solveWithProgress(study, options);
  for (const warning of warnings) report(describeWarning(warning));
  writeOutput(output, json ? writeJson(data).split("\n").map(harmless).join("\n") : toCsv(columns));
}
