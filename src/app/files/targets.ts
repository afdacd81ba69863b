// The places in a study that a file can go, found from its schema.
import { z } from "zod";
import { readMeasurement } from "../../formats/import/measurement";
import { readMesh } from "../../formats/import/mesh";
import type { Answers, Reading } from "../../formats/import/reading";
import { readOutline, readPlaneWall, readProfile, type Shape } from "../../formats/import/shape";
import { infoOf, lengthLimits, tagOf } from "../../studies/explain";
import type { MeshBody } from "../../studies/exterior/body/imported";
import { type Measurement, measurements } from "../../studies/measurements";
import type { Study } from "../../studies/parse";
import type { Path } from "../../studies/problems";
import { isClosed } from "../controls/points-field";
import { axesOf, isInSpace, type Schema, switchVariant } from "../controls/schema-values";
import { editDuct } from "../modes/edits";
import { editSilencer } from "../silencer/edits";
import { withValue } from "../store/paths";
import { type Place, placesOf } from "./study-walk";

export type Imported = Measurement | Shape | MeshBody;

export interface Target {
  label: string;
  group: "Measurements" | "Impedance of a liner" | "Outlines and profiles" | "Surface meshes";
  path: Path;
  /** Of a shape. */
  plane?: { axes: string[]; closed: boolean };
  read(data: Uint8Array | string, answers: Answers): Reading<Imported>;
  /** Throws if the study cannot hold it. */
  put(study: Study, value: Imported): Study;
}

/** As typed edits do, so that a neighbour follows a profile's port. */
function edit(study: Study, path: Path, value: unknown): Study {
  if (study.kind === "silencer") return editSilencer(study, path, value);
  return study.kind === "modes" ? editDuct(study, path, value) : withValue(study, path, value);
}

const MEASUREMENTS: Target = {
  label: "A measurement, to compare with the result",
  group: "Measurements",
  path: ["measurements"],
  read: (data, answers) => readMeasurement(data, "", answers),
  put(study, measurement: Measurement) {
    const { measurements: others = [] } = study;
    const { maximum } = lengthLimits(measurements);
    if (others.length >= maximum) throw new Error(`A study holds at most ${maximum} measurements. Remove one first.`);
    return { ...study, measurements: [...others, measurement] };
  },
};

export const BODY: Target = {
  label: "The body, from an STL, OBJ or Gmsh file",
  group: "Surface meshes",
  path: ["body"],
  read: readMesh,
  put: (study, body) => withValue(study, ["body"], body),
};

function shapeTarget(schema: z.ZodArray, label: string, path: Path, wrap: (points: unknown) => unknown): Target {
  const [axes, closed] = [axesOf(schema), isClosed(schema)];
  const readWall = axes[1] === "r" ? readProfile : readPlaneWall;
  // An obstacle stands where it was drawn, in the coordinates of the walls.
  const given = axes[0] === "x" ? { origin: "keep" } : {};
  return {
    label,
    group: "Outlines and profiles",
    path,
    plane: { axes, closed },
    read: (data, answers) => (closed ? readOutline : readWall)(data, { ...given, ...answers }),
    put: (study, { points }: Shape) => edit(study, path, wrap(points)),
  };
}

function tableTarget(schema: z.ZodArray, label: string, path: Path, wrap: (table: unknown) => unknown): Target {
  const { minimum, maximum } = lengthLimits(schema);
  return {
    label,
    group: "Impedance of a liner",
    path,
    read: (data, answers) => readMeasurement(data, "", { ...answers, quantity: "impedance" }),
    put(study, { frequencies, values }: Measurement) {
      const count = frequencies.length;
      if (count < minimum || count > maximum) {
        throw new Error(`A layer takes ${minimum} to ${maximum} frequencies, but there are ${count}. Export it again.`);
      }
      return edit(study, path, wrap(frequencies.map((frequency, i) => [frequency, values[i]].flat())));
    },
  };
}

const holds = (schema: Schema, format: "points" | "spectrum"): schema is z.ZodArray =>
  schema instanceof z.ZodArray &&
  infoOf(schema).format === format &&
  (format !== "points" || (infoOf(schema).unit === "m" && !isInSpace(schema)));

/** The variant of a union that is given by one list, as a polygon is by its corners. */
function variantWith(
  union: Schema,
  format: "points" | "spectrum",
): { option: Schema; key: string; list: z.ZodArray } | undefined {
  for (const option of union instanceof z.ZodUnion ? union.options : []) {
    if (!(option instanceof z.ZodObject)) continue;
    const [only, ...others] = Object.entries<Schema>(option.shape).filter(([key]) => key !== tagOf(option)?.key);
    if (only && others.length === 0 && holds(only[1], format)) return { option, key: only[0], list: only[1] };
  }
  return undefined;
}

function targetsAt({ schema, variant, value, path, title, within }: Place, above: string[]): Target[] {
  const names = path.length === 1 && Array.isArray(value) && within.length > 0 ? above : [...above, title];
  const label = names.join(" › ");
  if (holds(schema, "points")) return [shapeTarget(schema, label, path, (points) => points)];
  if (holds(schema, "spectrum")) return [tableTarget(schema, label, path, (table) => table)];
  const targets = within.flatMap((place) => targetsAt(place, names));
  const polygon = value !== undefined && variantWith(schema, "points");
  if (polygon && polygon.option !== variant) {
    const wrap = (points: unknown): unknown =>
      withValue(switchVariant(polygon.option, value, undefined), [polygon.key], points);
    targets.push(shapeTarget(polygon.list, `${label}, as a polygon`, path, wrap));
  }
  const layer = value !== undefined && schema instanceof z.ZodArray && variantWith(schema.element, "spectrum");
  if (layer) {
    const wrap = (table: unknown): unknown => [
      withValue(switchVariant(layer.option, {}, undefined), [layer.key], table),
    ];
    targets.push(tableTarget(layer.list, `${label}: replace all with a measured layer`, path, wrap));
  }
  return targets;
}

export const targetsOf = (study: Study): Target[] => [
  MEASUREMENTS,
  ...(study.kind === "exterior" ? [BODY] : []),
  ...placesOf(study).flatMap((place) => targetsAt(place, [])),
];
