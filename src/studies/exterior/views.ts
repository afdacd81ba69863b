// What any method's solution shows of the space round the body.
import type { Point3 } from "../../geometry/surface/surface";
import { norm, unit } from "../../geometry/surface/vector";
import type { Complex } from "../../numerics/complex";
import { InputError } from "../problems";
import { decibels } from "./levels";
import type { Solution } from "./method";
import type { Balloon, ExteriorDirectivity, ExteriorField, FieldPlane, PointField } from "./result";
import type { ExteriorStudy } from "./schema";

export const listOf = (points: readonly Point3[]): Float64Array => Float64Array.from(points.flat());

export const complexList = (values: Float64Array): Complex[] =>
  Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i], values[2 * i + 1]]);

/** All but the incident sound. */
export const sentOut = ({ total, incident }: PointField): Float64Array => total.map((value, i) => value - incident[i]);

/** The points of the study's directivity, every `step` degrees and with both ends. */
export function circleOf({ directivity }: ExteriorStudy, step: number): Float64Array {
  const { plane = "xy", distance = 1 } = directivity ?? {};
  const [first, second] = [...plane].map((axis) => "xyz".indexOf(axis));
  const points = new Float64Array(3 * (360 / step + 1));
  for (let i = 0; i * step <= 360; i++) {
    points[3 * i + first] = distance * Math.cos((Math.PI * i * step) / 180);
    points[3 * i + second] = distance * Math.sin((Math.PI * i * step) / 180);
  }
  return points;
}

export function directivityOf(study: ExteriorStudy, solution: Solution): ExteriorDirectivity {
  const distance = study.directivity?.distance;
  const [angles, points] = [Array.from({ length: 361 }, (_, degrees) => degrees), circleOf(study, 1)];
  const pressure = complexList(distance ? sentOut(solution.fieldAt(points)) : solution.farField(points));
  return { angles, ...(distance && { distance }), pressure, level: pressure.map(decibels) };
}

export function fieldOnPlane(solution: Solution, { origin, across, up, columns, rows }: FieldPlane): PointField {
  const points = new Float64Array(3 * columns * rows).map((_, index) => {
    const [axis, point] = [index % 3, Math.floor(index / 3)];
    const [i, j] = [(point % columns) / Math.max(1, columns - 1), Math.floor(point / columns) / Math.max(1, rows - 1)];
    return origin[axis] + i * across[axis] + j * up[axis];
  });
  return solution.fieldAt(points);
}

/** The far field in every direction, on `rings` + 1 circles about x. */
export function balloonOf(solution: Solution, rings = 45): Balloon {
  const around = 2 * rings;
  const [directions, triangles]: number[][] = [[], []];
  for (let j = 0; j <= rings; j++) {
    for (let i = 0; i < around; i++) {
      const [polar, azimuth] = [(Math.PI * j) / rings, (Math.PI * i) / rings];
      directions.push(Math.cos(polar), Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth));
      const [here, next] = [j * around + i, j * around + ((i + 1) % around)];
      if (j < rings - 1) triangles.push(here, here + around, next + around);
      if (j > 0 && j < rings) triangles.push(here, next + around, next);
    }
  }
  return {
    directions: Float32Array.from(directions),
    triangles: Uint32Array.from(triangles),
    pressure: Float32Array.from(solution.farField(Float64Array.from(directions))),
  };
}

function checked(name: string, points: readonly Point3[], isDirection = false): readonly Point3[] {
  const isSound = (point: Point3): boolean =>
    point?.length === 3 && point.every(Number.isFinite) && (!isDirection || norm(point) > 0);
  const wrong = Array.isArray(points) ? points.findIndex((point) => !isSound(point)) : 0;
  if (wrong < 0) return points;
  const message = `Give [x, y, z] as three finite numbers${isDirection ? ", not all 0" : ""}.`;
  throw new InputError([{ path: [name, wrong], message }]);
}

/** For the library, whose callers' points are not yet checked. */
export const probesOf = (solution: Solution): Omit<ExteriorField, "result"> => ({
  at: (points) => solution.fieldAt(listOf(checked("points", points))),
  far: (directions) => complexList(solution.farField(listOf(checked("directions", directions, true).map(unit)))),
  onPlane(plane) {
    checked("plane", [plane.origin, plane.across, plane.up]);
    const wrong = (["columns", "rows"] as const).find((key) => !(Number.isInteger(plane[key]) && plane[key] > 0));
    if (wrong) throw new InputError([{ path: ["plane", wrong], message: "Give a whole number, 1 or more." }]);
    return fieldOnPlane(solution, plane);
  },
});
