import { writeMeridianVtk, writeNearFieldVtk, writeSurfaceVtk, writeVtk } from "../formats/vtk";
import type { ExteriorStudy } from "../studies/exterior/schema";
import type { Study } from "../studies/parse";
import type { Warning } from "../studies/problems";
import { inspect, solve, solveHole, solveNearField, solveSensitivity } from "../studies/solve";
import { badInput } from "./errors";
import { solveAloud } from "./exterior-solve";
import { atOneFrequency } from "./exterior-tables";

/** The study's field at one frequency, as the text of a VTK file. */
export function fieldAsVtk(
  study: Exclude<Study, ExteriorStudy>,
  frequency: number | undefined,
): { text: string; warnings: Warning[] } {
  if (study.kind === "pulse") throw badInput("--vtk writes a field at one frequency, which a pulse does not have.");
  if (study.kind === "field") {
    const result = solve({ ...study, frequency: frequency ?? study.frequency, frequencies: undefined });
    return { text: writeVtk(result), warnings: result.warnings };
  }
  if (study.kind === "radiation") {
    const field = solveNearField({ ...study, frequency: frequency ?? study.frequency });
    return { text: writeNearFieldVtk(field), warnings: field.warnings };
  }
  if (study.kind === "modes") {
    if (!("wedge" in study))
      throw badInput("--vtk writes the field of a silencer, a liner's hole or a wedge, not a section's modes.");
    const { field, warnings } = solve({ ...study, frequency: frequency ?? study.frequency });
    return { text: writeVtk(field), warnings };
  }
  if (frequency === undefined) throw badInput("A field belongs to one frequency. Give it with --frequency, in Hz.");
  if (study.kind === "liner") {
    const { flow, warnings } = solveHole(study, { frequency });
    return { text: writeVtk(flow), warnings };
  }
  const { field, warnings } = inspect(study, { frequency });
  return { text: writeVtk(field), warnings };
}

/** A body's surface pressure, likewise. */
export async function surfaceAsVtk(
  study: ExteriorStudy,
  frequency = study.frequency,
  jobs?: number,
): Promise<{ text: string; warnings: Warning[] }> {
  const { surface, warnings } = await solveAloud({ ...atOneFrequency(study), frequency }, jobs);
  return { text: writeSurfaceVtk(surface), warnings };
}

/** The sensitivity map of the study's first microphone, likewise. */
export function sensitivityAsVtk(study: Study, frequency: number | undefined): { text: string; warnings: Warning[] } {
  if (study.kind !== "field") throw badInput("Only a field study has a sensitivity map. Leave out --table.");
  const { drawing, transfer, warnings } = solveSensitivity({ ...study, frequency: frequency ?? study.frequency });
  const sizes = transfer.re.map((re, i) => Math.hypot(re, transfer.im[i]));
  const arrays = { transfer_re: transfer.re, transfer_im: transfer.im, transfer_abs: sizes };
  return { text: writeMeridianVtk(drawing, arrays), warnings };
}
