// Fields on triangles in VTK's legacy text format, which ParaView, VisIt and meshio read.
import type { Complex } from "../numerics/complex";
import type { SurfaceField } from "../studies/exterior/result";
import type { FieldResult } from "../studies/field/result";
import type { HoleFlow } from "../studies/liner/result";
import type { WedgeField } from "../studies/modes/wedge/result";
import type { NearField } from "../studies/radiation/result";
import type { FieldDrawing } from "../studies/silencer/result";

const TRIANGLE = 5;

/** A row for each point or cell: one number for a scalar, three for a vector. */
type Arrays = Record<string, readonly (readonly number[])[]>;

const rowsOf = (values: ArrayLike<number>, width: number): number[][] =>
  Array.from({ length: values.length / width }, (_, i) =>
    Array.from({ length: width }, (_, j) => values[i * width + j]),
  );

/** Nine digits give back a single-precision number exactly. */
const lineOf = (row: readonly number[]): string => row.map((value) => Number(value.toPrecision(9))).join(" ");

function dataOf(heading: string, count: number, arrays: Arrays): string[] {
  const lines = Object.entries(arrays).flatMap(([name, rows]) => [
    rows[0]?.length === 3 ? `VECTORS ${name} double` : `SCALARS ${name} double 1\nLOOKUP_TABLE default`,
    ...rows.map(lineOf),
  ]);
  return lines.length ? [`${heading} ${count}`, ...lines] : [];
}

function gridOf(
  title: string,
  points: Arrays[string],
  triangles: number[][],
  onPoints: Arrays,
  onCells: Arrays = {},
): string {
  return [
    `# vtk DataFile Version 3.0\n${title}\nASCII\nDATASET UNSTRUCTURED_GRID`,
    `POINTS ${points.length} double`,
    ...points.map(([x, y, z = 0]) => lineOf([x, y, z])),
    `CELLS ${triangles.length} ${4 * triangles.length}`,
    ...triangles.map((corners) => `3 ${corners.join(" ")}`),
    `CELL_TYPES ${triangles.length}`,
    ...triangles.map(() => TRIANGLE),
    ...dataOf("POINT_DATA", points.length, onPoints),
    ...dataOf("CELL_DATA", triangles.length, onCells),
    "",
  ].join("\n");
}

const complexArrays = (name: string, values: readonly (Complex | number[])[]): Arrays => ({
  [`${name}_re`]: values.map(([re]) => [re]),
  [`${name}_im`]: values.map(([, im]) => [im]),
  [`${name}_abs`]: values.map(([re, im]) => [Math.hypot(re, im)]),
});

function silencerGrid({ surfaces }: FieldDrawing): string {
  let start = 0;
  const triangles = surfaces.flatMap(({ triangles: own, positions }) => {
    const shifted = rowsOf(own, 3).map((corners) => corners.map((corner) => corner + start));
    start += positions.length / 3;
    return shifted;
  });
  const points = surfaces.flatMap(({ positions }) => rowsOf(positions, 3));
  const pressure = surfaces.flatMap((surface) => rowsOf(surface.pressure, 2));
  const wall = surfaces.flatMap(({ role, triangles: own }) => rowsOf(own, 3).map(() => [Number(role === "wall")]));
  return gridOf(
    "Sordino: pressure in a silencer; metres, exp(+iwt)",
    points,
    triangles,
    complexArrays("pressure", pressure),
    { wall },
  );
}

function holeGrid({ positions, triangles, pressure, velocity }: HoleFlow): string {
  const speeds = rowsOf(velocity, 4);
  return gridOf(
    "Sordino: flow round a hole, for 1 m/s in it; metres, Pa, exp(+iwt)",
    rowsOf(positions, 2),
    rowsOf(triangles, 3),
    {
      ...complexArrays("pressure", rowsOf(pressure, 2)),
      velocity_re: speeds.map(([x, , r]) => [x, r, 0]),
      velocity_im: speeds.map(([, x, , r]) => [x, r, 0]),
    },
  );
}

function wedgeGrid({ points, triangles, fictitious, adiabatic }: WedgeField): string {
  return gridOf("Sordino: pressure in a wedge; metres, exp(+iwt)", points, rowsOf(triangles, 3), {
    ...complexArrays("fictitious", fictitious.approximate),
    ...complexArrays("fictitious_exact", fictitious.exact),
    ...complexArrays("adiabatic", adiabatic.approximate),
    ...complexArrays("adiabatic_exact", adiabatic.exact),
  });
}

/** Real values at the points of a drawing in the meridian plane. */
export function writeMeridianVtk(
  { x, y, triangles }: { x: readonly number[]; y: readonly number[]; triangles: readonly number[] },
  arrays: Record<string, readonly number[]>,
): string {
  return gridOf(
    "Sordino: a field in the meridian plane; SI units, exp(+iwt)",
    x.map((along, i) => [along, y[i]]),
    rowsOf(triangles, 3),
    Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, rowsOf(values, 1)])),
  );
}

/** Cells that touch a solid are left out. */
export function writeNearFieldVtk({ x, r, solid, pressure, instability }: NearField): string {
  const width = x.length;
  const triangles = r.slice(1).flatMap((_, j) =>
    x.slice(1).flatMap((_, i) => {
      const k = j * width + i;
      return [
        [k, k + 1, k + width + 1],
        [k, k + width + 1, k + width],
      ];
    }),
  );
  return gridOf(
    "Sordino: pressure round an open end; metres, Pa, exp(+iwt)",
    r.flatMap((across) => x.map((along) => [along, across])),
    triangles.filter((corners) => corners.every((k) => !solid[k])),
    {
      ...complexArrays("pressure", rowsOf(pressure, 2)),
      ...(instability && complexArrays("instability", rowsOf(instability, 2))),
    },
  );
}

export function writeSurfaceVtk({ drawing, pressure, error, displacement }: SurfaceField): string {
  const moves = displacement && rowsOf(displacement, 6);
  return gridOf(
    "Sordino: pressure on a body; metres, Pa, exp(+iwt)",
    rowsOf(drawing.positions, 3),
    rowsOf(drawing.triangles, 3),
    {
      ...complexArrays(drawing.isSheet ? "jump" : "pressure", rowsOf(pressure, 2)),
      ...(error && { relative_error: rowsOf(error, 1) }),
      ...(moves && {
        displacement_re: moves.map(([x, , y, , z]) => [x, y, z]),
        displacement_im: moves.map(([, x, , y, , z]) => [x, y, z]),
      }),
    },
    { patch: rowsOf(drawing.patches, 1) },
  );
}

function meridianGrid(result: FieldResult): string {
  const { drawing, intensity, meanFlow, compared } = result;
  const zipped = (...columns: number[][]): number[][] => columns[0].map((_, i) => columns.map((column) => column[i]));
  const triangles = rowsOf(drawing.triangles, 3);
  const others = compared.map(({ equations, pressure: { re, im } }) =>
    complexArrays(`${equations}_pressure`, zipped(re, im)),
  );
  return gridOf(
    "Sordino: sound in a flow; metres, Pa, exp(+iwt)",
    zipped(drawing.x, drawing.y),
    triangles,
    {
      ...complexArrays("pressure", zipped(result.pressure.re, result.pressure.im)),
      ...Object.fromEntries(others.flatMap((arrays) => Object.entries(arrays))),
      intensity: zipped(intensity.axial, intensity.radial, intensity.swirl),
      mean_velocity: zipped(meanFlow.axial, meanFlow.radial, meanFlow.swirl),
      mach: zipped(meanFlow.mach),
    },
    { foam: triangles.map((_, i) => [Number(i >= drawing.firstFoamTriangle)]) },
  );
}

/** The text of a .vtk file. */
export function writeVtk(field: FieldDrawing | HoleFlow | WedgeField | FieldResult): string {
  if ("drawing" in field) return meridianGrid(field);
  if ("surfaces" in field) return silencerGrid(field);
  return "velocity" in field ? holeGrid(field) : wedgeGrid(field);
}
