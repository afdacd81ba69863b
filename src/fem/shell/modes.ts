import { fromColumns } from "../../numerics/real-matrix";
import { sparseProduct } from "../../numerics/sparse";
import { krylovSpectrum } from "../krylov";
import type { Laplacian, Spectrum } from "../spectrum";
import type { Wall } from "./stiffness";
import type { Structure } from "./structure";

/** Above the six rigid motions, and the copies of a mode that a mesh's symmetry can make. */
const BLOCK = 8;
const TOLERANCE = 5e-3;

/** √(D/ρh) in m²/s: a plate's bending waves have ω = this × k². */
export const bendingConstant = ({ thickness, youngsModulus, poissonRatio, density }: Wall): number =>
  thickness * Math.sqrt(youngsModulus / (12 * density * (1 - poissonRatio ** 2)));

/** The eigenvalues are ω². `extent` is the shell's greatest length. */
export function pencilOf({ stiffness, mass }: Structure, wall: Wall, extent: number): Laplacian {
  return { stiffness, mass, scale: (100 * bendingConstant(wall) ** 2) / extent ** 4, floating: false };
}

/** How many of the modes are rigid motions. */
export const rigidCount = ({ scale }: Laplacian, { eigenvalues }: Spectrum): number =>
  eigenvalues.filter((value) => value < 1e-3 * scale).length;

/** The rigid motions and the next `count` modes, if there are as many, followed by rougher ones. */
export function dryModes(pencil: Laplacian, count: number): Spectrum {
  const { rows } = pencil.mass;
  const irregular = Array.from({ length: BLOCK }, (_, j) =>
    Float64Array.from({ length: rows }, (_, i) => Math.sin((i + 1 + j * rows) ** 2)),
  );
  const loads = sparseProduct(pencil.mass, fromColumns(rows, irregular));
  for (let expected = 6; ;) {
    const spectrum = krylovSpectrum(pencil, loads, { modes: expected + count }, TOLERANCE);
    const rigid = rigidCount(pencil, spectrum);
    if (rigid <= expected) return spectrum;
    expected = rigid;
  }
}
