// The field tables of docs/study-format.md, made from the schema.
import { z } from "zod";
import { infoOf, isOptional, lengthLimits, tagOf, unwrap } from "../src/studies/explain";
import { describeLimits } from "../src/studies/explain-number";
import { KINDS } from "../src/studies/kinds";

type Schema = z.core.$ZodType;

const START = "<!-- `npm run docs` writes the tables from here to the closing comment. -->";
const END = "<!-- End of the written tables. -->";

const code = (value: unknown): string => `\`${JSON.stringify(value)}\``;

function hasTable(schema: Schema): boolean {
  if (schema instanceof z.ZodArray) return hasTable(schema.element);
  return schema instanceof z.ZodObject || schema instanceof z.ZodUnion;
}

/** A group of fields that several places share is described once, under the first path to it. */
const paths = new Map<Schema, string>();

const anchorOf = (schema: Schema): string =>
  (paths.get(schema) ?? "")
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

function describeValue(schema: Schema): string {
  if (schema instanceof z.ZodBoolean) return "`true`, `false`";
  if (schema instanceof z.ZodLiteral) return code(schema.value);
  if (schema instanceof z.ZodEnum) return schema.options.map(code).join(", ");
  if (schema instanceof z.ZodNumber) return describeLimits(schema);
  if (schema instanceof z.ZodString) return `text of up to ${schema.maxLength} characters`;
  if (schema instanceof z.ZodTuple) return `${schema.def.items.length} numbers, ${describeValue(schema.def.items[0])}`;
  if (!(schema instanceof z.ZodArray)) return `see [${infoOf(schema).title}](#${anchorOf(schema)})`;
  const { minimum, maximum } = lengthLimits(schema);
  return `a list of ${minimum} to ${maximum} entries; each: ${describeValue(schema.element)}`;
}

function fieldTable(schema: z.ZodObject): string {
  const rows = Object.entries<Schema>(schema.shape).map(([key, field]) => {
    const { title, description, unit = "" } = infoOf(field);
    const meaning = [title && `${title}.`, description].filter(Boolean).join(" ");
    return [`\`${key}\``, isOptional(field) ? "no" : "yes", describeValue(unwrap(field)), unit, meaning];
  });
  const header = ["Field", "Required", "Value", "Unit", "Meaning"];
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** The paragraphs for one field: a table for each of its forms. */
function describe(schema: Schema, heading: string): string[] {
  if (schema instanceof z.ZodArray && hasTable(schema)) return describe(schema.element, heading);
  if (schema instanceof z.ZodUnion) {
    const variants = schema.options.flatMap((option) => describe(option, `#### ${infoOf(option).title}`));
    return [heading, `One of these ${schema.options.length} forms.`, ...variants];
  }
  const { description, unit } = infoOf(schema);
  if (!(schema instanceof z.ZodObject)) return [heading, `In ${unit}: ${describeValue(schema)}.`];
  return [heading, ...(description && tagOf(schema) ? [description] : []), fieldTable(schema)];
}

/** The fields that have tables of their own, outermost first, each with its path. */
function nestedFields(schema: Schema, path: string): [path: string, schema: Schema][] {
  if (schema instanceof z.ZodArray) return nestedFields(schema.element, `${path}[]`);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => nestedFields(option, path));
  if (!(schema instanceof z.ZodObject)) return [];
  const owner = infoOf(schema).title;
  const tag = schema.shape.type;
  if (path === "components[]" && tag instanceof z.ZodLiteral) path = String(tag.value);
  return Object.entries<Schema>(schema.shape)
    .map(([key, field]): [string, Schema] => [path ? `${path}.${key}` : key, unwrap(field)])
    .filter(([, field]) => hasTable(field))
    .flatMap(([name, field]): [string, Schema][] => {
      if (paths.has(field)) return [];
      const isTaken = [...paths.values()].includes(name);
      const heading = isTaken ? `${name} of ${owner}` : name;
      for (const each of field instanceof z.ZodArray ? [field, field.element] : [field]) paths.set(each, heading);
      return [[heading, field], ...nestedFields(field, name)];
    });
}

/** The page with its tables brought up to date, before Prettier aligns them. */
export function withCurrentTables(page: string): string {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error("The page has lost the comments that mark its tables.");
  paths.clear();
  const tables = [...KINDS].flatMap(([kind, { schema }]) => {
    const nested = nestedFields(schema, "");
    return [
      ...describe(schema, `## Fields of ${/^[aeiou]/.test(kind) ? "an" : "a"} \`${kind}\` study`),
      ...nested.flatMap(([path, field]) => describe(field, `### \`${path}\``)),
    ];
  });
  return [page.slice(0, start) + START, ...tables, page.slice(end)].join("\n\n");
}
