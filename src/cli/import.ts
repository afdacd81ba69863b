import { parse } from "node:path";
import { type Command, Option } from "commander";
import { type Column, toCsv } from "../formats/csv";
import { isDrawing } from "../formats/import/dxf-groups";
import { readMeasurement } from "../formats/import/measurement";
import { readMesh } from "../formats/import/mesh";
import { type Answers, LARGEST_IMPORT_BYTES, type Question, QUESTIONS, type Reading } from "../formats/import/reading";
import { readOutline, readProfile } from "../formats/import/shape";
import { writeJson } from "../formats/json-writer";
import { measurementColumns } from "../formats/measurement-csv";
import { parseStudy, type Study } from "../studies/parse";
import { InputError } from "../studies/problems";
import { quote } from "../studies/wording";
import { badInput } from "./errors";
import { checkOutput, readInput, STANDARD_STREAM, writeOutput } from "./files";
import { loadStudy } from "./study-input";
import { harmless, report } from "./terminal";

interface ImportOptions {
  as?: "measurement" | "outline" | "profile" | "mesh";
  name?: string;
  into?: string;
  component?: string;
  json?: boolean;
  output?: string;
}

interface Imported {
  data: unknown;
  /** Absent if it is no table, and so is printed as JSON. */
  columns?: Column[];
  /** The study with this in it, not yet checked. */
  addTo: (study: Study) => unknown;
}

const ANSWER_OPTIONS = Object.entries(QUESTIONS).map(([id, help]) => new Option(`--${id} <answer>`, help));

function describeQuestion({ id, text, choices, other }: Question): string {
  const flags = choices.map(({ value, label }) => `--${id} ${value} (${label})`);
  return `${text} Give ${[...flags, ...(other ? [`--${id} with ${other}`] : [])].join("; or ")}.`;
}

function valueOf<Value>(reading: Reading<Value>): Value {
  if (reading.status === "read") {
    for (const note of reading.notes) report(`note: ${note}`);
    return reading.value;
  }
  const { preview, questions } = reading;
  for (const row of preview ? [preview.header, ...preview.rows.slice(0, 3)] : []) {
    if (row.some(Boolean))
      report(
        `  ${row
          .slice(0, 8)
          .map((cell) => cell.slice(0, 24))
          .join(" | ")}`,
      );
  }
  throw new InputError(questions.map((question) => ({ path: [], message: describeQuestion(question) })));
}

function importMeasurement(data: Uint8Array, name: string, answers: Answers): Imported {
  const measurement = valueOf(readMeasurement(data, name, answers));
  const addTo = (study: Study): Study => {
    const { measurements = [] } = study;
    if (!measurements.some((other) => other.name === name))
      return { ...study, measurements: [...measurements, measurement] };
    throw badInput(`The study already has a measurement named ${quote(name)}. Give another name with --name.`);
  };
  return { data: measurement, columns: measurementColumns(measurement), addTo };
}

function importShape(data: Uint8Array, { as, component }: ImportOptions, answers: Answers): Imported {
  const isOutline = as === "outline";
  const shape = valueOf((isOutline ? readOutline : readProfile)(data, answers));
  const { points } = shape;
  const change = isOutline ? { section: { shape: "polygon", points } } : { points };
  const addTo = (study: Study): unknown => {
    if (isOutline && "section" in study && component === undefined) return { ...study, ...change };
    const parts = study.kind === "silencer" ? study.components : [];
    const able = parts.flatMap((part, i) =>
      (isOutline ? "section" in part : part.type === "profile") ? [String(i + 1)] : [],
    );
    if (able.length === 0)
      throw badInput(`No component of the study takes ${isOutline ? "an outline" : "a profile"}. Add one first.`);
    const chosen = component ?? (able.length === 1 ? able[0] : "");
    if (!able.includes(chosen))
      throw badInput(`Which component takes the ${as}? Give --component ${able.join(" or ")}.`);
    return { ...study, components: parts.map((part, i) => (String(i + 1) === chosen ? { ...part, ...change } : part)) };
  };
  const names = isOutline ? ["y_m", "z_m"] : ["x_m", "r_m"];
  return {
    data: shape,
    columns: names.map((name, axis) => ({ name, values: points.map((point) => point[axis]) })),
    addTo,
  };
}

function importMesh(data: Uint8Array, answers: Answers): Imported {
  const body = valueOf(readMesh(data, answers));
  const addTo = (study: Study): unknown => {
    if (study.kind === "exterior") return { ...study, body };
    throw badInput(
      `A mesh is the body of an exterior study, but this study's kind is ${quote(study.kind)}. Give another.`,
    );
  };
  return { data: body, addTo };
}

async function importFile(file: string, options: ImportOptions & Record<string, unknown>): Promise<void> {
  const { as, into, json, component, output = STANDARD_STREAM } = options;
  const isShape = as === "outline" || as === "profile";
  if (component !== undefined && !(isShape && into))
    throw badInput("--component is for a shape that goes --into a study. Leave it out.");
  if (file === STANDARD_STREAM && into === file)
    throw badInput("Only one of the file and the study can be standard input.");
  const data = await readInput(file, LARGEST_IMPORT_BYTES);
  checkOutput(output, file, "imported file");
  if (!isShape && as !== "mesh" && isDrawing(data))
    throw badInput("The file is a drawing. Give --as outline or --as profile.");
  if (!as && /\.(stl|obj|msh)$/i.test(file)) throw badInput("The file is a mesh. Give --as mesh.");
  const study = into === undefined ? undefined : await loadStudy(into);
  const answers: Answers = Object.fromEntries(
    ANSWER_OPTIONS.map((option) => [option.name(), options[option.attributeName()]]),
  );
  const name = options.name ?? (file === STANDARD_STREAM ? "Measured" : parse(file).name);
  const imported =
    as === "mesh"
      ? importMesh(data, answers)
      : isShape
        ? importShape(data, options, answers)
        : importMeasurement(data, name, answers);
  const value = study ? parseStudy(imported.addTo(study)) : imported.data;
  const columns = study || json ? undefined : imported.columns;
  writeOutput(output, columns ? toCsv(columns) : writeJson(value).split("\n").map(harmless).join("\n"));
}

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("read a measurement, a shape or a mesh, and print it as clean CSV or JSON")
    .argument("<file>", 'a table, a UFF58 file, a DXF drawing or an STL, OBJ or Gmsh mesh, or "-" for standard input')
    .addOption(
      new Option("--as <kind>", "what the file holds (default: measurement)").choices([
        "measurement",
        "outline",
        "profile",
        "mesh",
      ]),
    )
    .option("--name <text>", "the measurement's name (default: the file's)")
    .option("--into <study>", "print this study with the import in it")
    .option("--component <number>", "the component that takes the shape, from 1")
    .option("--json", "print JSON")
    .option("--output <file>", "write to a file instead of standard output")
    .action(importFile);
  for (const option of ANSWER_OPTIONS) command.addOption(option.helpGroup("Answers, for what the file leaves open:"));
}
