import { z } from "zod";
import { infoOf, isOptional, isRecord, tagOf, unwrap } from "../studies/explain";
import { explainNumber } from "../studies/explain-number";
import type { FieldInfo } from "../studies/fields";
import { KINDS, type Study } from "../studies/kinds";
import { formatPath, type Path } from "../studies/problems";

type Schema = z.core.$ZodType;

/** A number of a study that a plan may vary. */
export interface Parameter {
  /** As plans name it, such as `components[0].length`. */
  path: string;
  keys: Path;
  title: string;
  /** The titles of the groups that hold it, outermost first, such as `["Chamber 1", "Section"]`. */
  groups: string[];
  /** SI; absent if it has none. */
  unit?: string;
  /** Absent if the study leaves it to its default. */
  value?: number;
  /** The span of usual values, if the schema gives one. */
  usual?: readonly [number, number];
  logarithmic: boolean;
  integer: boolean;
  /** Why it can never have this value, whatever the rest of the study; nothing if it can. */
  refusal(value: number): string | undefined;
}

/** Fields of a study that say what to compute or to compare with, and nothing of the thing itself. */
const SETTINGS = new Set(
  "frequencies accuracy resolution solver grid duration count near fictitiousMode design measurements engine".split(
    " ",
  ),
);

const accepts = (schema: Schema, value: unknown): boolean => z.safeParse(schema, value).success;

/** By its fields alone, since a study in an editor may hold impossible values. */
function hasFormOf(option: Schema, value: unknown): boolean {
  if (!(option instanceof z.ZodObject) || !isRecord(value)) return accepts(option, value);
  const tag = tagOf(option);
  return (!tag || value[tag.key] === tag.value) && Object.keys(value).every((key) => key in option.shape);
}

interface Place {
  keys: Path;
  groups: string[];
  info: Partial<FieldInfo>;
}

function parameterAt(schema: z.ZodNumber, value: unknown, { keys, groups, info }: Place): Parameter {
  const title = info.title ?? String(keys.at(-1));
  return {
    path: formatPath(keys),
    keys,
    title,
    groups,
    unit: info.unit,
    value: typeof value === "number" ? value : undefined,
    usual: info.slider,
    logarithmic: info.logarithmic ?? false,
    integer: schema.format === "safeint",
    refusal: (given) => (accepts(schema, given) ? undefined : explainNumber(schema, given, { ...info, title })),
  };
}

function inObject(schema: z.ZodObject, value: unknown, { keys, groups, info }: Place): Parameter[] {
  // A liner's fit in time is a setting wherever it stands.
  const isSetting = (key: string): boolean => key === "timeDomain" || (keys.length === 0 && SETTINGS.has(key));
  const fields = Object.entries<Schema>(schema.shape).filter(([key]) => !isSetting(key));
  const required = fields.filter(([, field]) => !isOptional(field)).map(([key]) => key);
  const within = keys.length && info.title ? [...groups, info.title] : groups;
  return fields.flatMap(([key, field]) => {
    const place = { keys: [...keys, key], groups: within, info: infoOf(field) };
    if (isRecord(value)) return walk(field, value[key], place);
    // An absent group offers only the numbers that can stand in it alone.
    const standsAlone = unwrap(field) instanceof z.ZodNumber && required.every((other) => other === key);
    return standsAlone ? walk(field, undefined, place) : [];
  });
}

function inTuple(schema: z.ZodTuple, value: unknown, { keys, groups, info }: Place): Parameter[] {
  const isOrigin = info.format === "point" && Array.isArray(info.initial) && info.initial.every((part) => part === 0);
  if (!Array.isArray(value) && !isOrigin) return [];
  const parts =
    info.format === "complex"
      ? ["real part", "imaginary part"]
      : ["first", "second", "third"].map((place) => `${place} coordinate`);
  return schema.def.items.flatMap((item, i) =>
    walk(item, Array.isArray(value) ? value[i] : undefined, {
      keys: [...keys, i],
      groups,
      info: { ...info, title: `${info.title}, ${parts[i]}` },
    }),
  );
}

function inList(schema: z.ZodArray, entries: unknown[], { keys, groups, info }: Place): Parameter[] {
  const element = unwrap(schema.element);
  return entries.flatMap((entry, i) => {
    const form = element instanceof z.ZodUnion ? element.options.find((option) => hasFormOf(option, entry)) : element;
    if (!form) return [];
    const title = `${infoOf(form).title ?? info.title} ${i + 1}`;
    return walk(form, entry, { keys: [...keys, i], groups, info: { ...info, title } });
  });
}

function walk(given: Schema, value: unknown, place: Place): Parameter[] {
  const schema = unwrap(given);
  if (place.info.format === "spectrum") return [];
  if (schema instanceof z.ZodNumber) return [parameterAt(schema, value, place)];
  if (schema instanceof z.ZodObject) return inObject(schema, value, place);
  if (schema instanceof z.ZodTuple) return inTuple(schema, value, place);
  if (schema instanceof z.ZodArray) return Array.isArray(value) ? inList(schema, value, place) : [];
  if (!(schema instanceof z.ZodUnion)) return [];
  const form = value === undefined ? schema.options[0] : schema.options.find((option) => hasFormOf(option, value));
  return form ? walk(form, value, place) : [];
}

/** Every number that describes the studied thing, in the schema's order, with those that the study could add. */
export function listParameters(study: Study): Parameter[] {
  const kind = KINDS.get(study.kind);
  return kind ? walk(kind.schema, study, { keys: [], groups: [], info: {} }) : [];
}
