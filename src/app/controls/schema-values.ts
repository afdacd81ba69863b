import { z } from "zod";
import { infoOf, isOptional, isRecord, lengthLimits, tagOf, unwrap } from "../../studies/explain";

export type Schema = z.core.$ZodType;

/** Whether controls can show the value: all is as the schema says, save that numbers may be out of range. */
export function hasShapeOf(schema: Schema, value: unknown): boolean {
  if (isOptional(schema)) return value === undefined || hasShapeOf(unwrap(schema), value);
  if (schema instanceof z.ZodNumber) return Number.isFinite(value);
  if (schema instanceof z.ZodUnion) return variantIndex(schema, value) >= 0;
  if (schema instanceof z.ZodObject) {
    if (!isRecord(value) || !Object.keys(value).every((key) => Object.hasOwn(schema.shape, key))) return false;
    return Object.keys(schema.shape).every((key) => hasShapeOf(schema.shape[key], value[key]));
  }
  if (schema instanceof z.ZodTuple) {
    const { items } = schema.def;
    return Array.isArray(value) && value.length === items.length && items.every((it, i) => hasShapeOf(it, value[i]));
  }
  if (schema instanceof z.ZodArray) {
    const { minimum, maximum } = lengthLimits(schema);
    if (!Array.isArray(value) || value.length < minimum || value.length > maximum) return false;
    return value.every((entry) => hasShapeOf(schema.element, entry));
  }
  return z.safeParse(schema, value).success;
}

/** -1 if the value is none of the variants. */
export function variantIndex(union: z.ZodUnion, value: unknown): number {
  return union.options.findIndex((option) => hasShapeOf(option, value));
}

/** What holds while an optional field is absent, in its description's words. */
export function absenceOf(schema: Schema): string {
  const { description } = infoOf(schema);
  // A rule that takes a sentence of its own is too long to show.
  if (description?.includes("If absent,")) return "Automatic";
  const clause = description?.match(/(?:^|[.;] )((?:(?![.;] ).)+?),? if absent/)?.[1] ?? "None";
  return clause[0].toUpperCase() + clause.slice(1);
}

/** Whether it is a point in space, or a list of them. */
export function isInSpace(schema: Schema): boolean {
  const inner = unwrap(schema);
  const point = inner instanceof z.ZodArray ? inner.element : inner;
  return point instanceof z.ZodTuple && point.def.items.length === 3;
}

/** The names of a point's coordinates, as its description gives them. */
export function axesOf(schema: Schema): string[] {
  if (isInSpace(schema)) return ["x", "y", "z"];
  return (
    infoOf(schema)
      .description?.match(/\[(\w), (\w)\]/)
      ?.slice(1) ?? ["y", "z"]
  );
}

/** What a newly added field holds. Its own optional fields stay absent. */
export function initialValue(schema: Schema): unknown {
  const inner = unwrap(schema);
  if (inner instanceof z.ZodLiteral) return inner.value;
  if (inner instanceof z.ZodUnion) return initialValue(inner.options[0]);
  const { initial } = infoOf(inner);
  if (initial !== undefined) return structuredClone(initial);
  if (inner instanceof z.ZodBoolean) return false;
  if (inner instanceof z.ZodEnum) return inner.options[0];
  if (inner instanceof z.ZodTuple) return inner.def.items.map((item) => initialValue(item) ?? 0);
  if (inner instanceof z.ZodArray)
    return Array.from({ length: lengthLimits(inner).minimum }, () => initialValue(inner.element));
  if (!(inner instanceof z.ZodObject)) return undefined;
  const required = Object.entries<Schema>(inner.shape).filter(([, field]) => !isOptional(field));
  return Object.fromEntries(required.map(([key, field]) => [key, initialValue(field)]));
}

/** A value of the variant that keeps the fields it shares with `current`, and else what it held `earlier`. */
export function switchVariant(variant: Schema, current: unknown, earlier: unknown): unknown {
  const start = earlier ?? initialValue(variant);
  if (!(variant instanceof z.ZodObject) || !isRecord(start) || !isRecord(current)) return start;
  const isShared = (key: string): boolean =>
    key in variant.shape && key !== tagOf(variant)?.key && hasShapeOf(variant.shape[key], current[key]);
  return { ...start, ...Object.fromEntries(Object.entries(current).filter(([key]) => isShared(key))) };
}
