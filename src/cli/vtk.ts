import { writeVtk } from "../formats/vtk";
import type { Study } from "../studies/parse";
import type { Warning } from "../studies/problems";
import { inspect, solve, solveHole } from "../studies/solve";
import { badInput } from "./errors";

/** The study's field at one frequency, as the text of a VTK file. */
export function fieldAsVtk(study: Study, frequency: number | undefined): { text: string; warnings: Warning[] } {
  if (study.kind === "pulse") throw badInput("--vtk writes a field at one frequency, which a pulse does not have.");
  if (study.kind === "field") {
    const result = solve({ ...study, frequency: frequency ?? study.frequency, frequencies: undefined });
    return { text: writeVtk(result), warnings: result.warnings };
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
