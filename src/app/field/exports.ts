// Values at the drawing's points, as CSV and VTK.
import { toCsv } from "../../formats/csv";
import type { FieldAnswer, FieldDrawing, FieldResult } from "../../studies/field/result";
import type { Exports } from "../shell/panel";

type Arrays = Record<string, readonly number[]>;

/** `arrays` is called only when a file is asked for. */
export function pointExports(drawing: FieldDrawing | undefined, arrays: () => Arrays): Pick<Exports, "csv" | "vtk"> {
  return {
    csv:
      drawing &&
      (() =>
        toCsv(
          Object.entries({ x_m: drawing.x, y_m: drawing.y, ...arrays() }).map(([name, values]) => ({ name, values })),
        )),
    vtk: drawing && (async () => (await import("../../formats/vtk")).writeMeridianVtk(drawing, arrays())),
  };
}

export const soundArrays = ({ pressure, intensity }: FieldAnswer): Arrays => ({
  pressure_re: pressure.re,
  pressure_im: pressure.im,
  intensity_x: intensity.axial,
  intensity_y: intensity.radial,
  intensity_theta: intensity.swirl,
});

export const flowArrays = ({ meanFlow }: FieldResult): Arrays => ({
  velocity_x: meanFlow.axial,
  velocity_y: meanFlow.radial,
  velocity_theta: meanFlow.swirl,
  mach: meanFlow.mach,
  density: meanFlow.density,
  sound_speed: meanFlow.soundSpeed,
});

/** As part of a column's name. */
export const columnName = (name: string): string => name.toLowerCase().replaceAll(" ", "_");
