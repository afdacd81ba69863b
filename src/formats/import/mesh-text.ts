import type { Point3 } from "../../geometry/surface/surface";
import { quote } from "../../studies/wording";
import { refuse } from "./reading";

/** A mesh as its file has it. A face that the file does not name has the name "". */
export interface RawMesh {
  vertices: Point3[];
  triangles: { face: string; nodes: number[] }[];
}

/** Calls `read` with the words of each line that has any, and its number from 1. */
export function eachLine(text: string, read: (words: string[], line: number) => void): void {
  text.split(/\r\n|\r|\n/).forEach((line, i) => {
    const trimmed = line.trim();
    if (trimmed) read(trimmed.split(/\s+/), i + 1);
  });
}

/** Exporters that follow the computer's language write a decimal comma, and Fortran writes 1D-3. */
export function numberOf(word: string): number {
  const plain = word.replace(",", ".").replace(/d/i, "e").replaceAll("−", "-");
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

export function pointOf(words: readonly string[], line: number): Point3 {
  const [x, y, z] = words.map(numberOf);
  if ([x, y, z].every(Number.isFinite)) return [x, y, z];
  return refuse(
    `Line ${line} has ${quote(words.join(" "))} where x, y and z belong. Mend it, or export the mesh again.`,
  );
}
