import { bendingWavenumber, shellCautions, type ShellProperties } from "../../../materials/shell";
import type { Point } from "../../../geometry/mesh";
import type { Warning } from "../../problems";
import type { Setting, Stretch } from "../model";

/** The longest side of a cell along a shell. */
export const shellCellSize = (shell: ShellProperties, frequency: number): number =>
  Math.PI / bendingWavenumber(shell, frequency);

/** A flat plate has no ring frequency and is never thick beside its radius. */
export function shellWarnings(
  { isAxisymmetric, azimuthalOrder }: Setting,
  { path }: Stretch,
  shell: ShellProperties,
  corners: readonly Point[],
  frequency: number,
): Warning[] {
  const radius = isAxisymmetric ? Math.max(...corners.map(([, r]) => r)) : Infinity;
  return shellCautions(shell, radius, azimuthalOrder, frequency).map((caution) => ({
    ...caution,
    path: [...path, "shell"],
    band: [frequency, frequency],
  }));
}
