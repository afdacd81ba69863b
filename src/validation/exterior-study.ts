import { abs, type Complex, subtract } from "../numerics/complex";
import type { ExteriorStudy } from "../studies/exterior/schema";

export const AIR = { soundSpeed: 343, density: 1.21 };
export const RHO_C = AIR.soundSpeed * AIR.density;

export const hertzOf = (k: number): number => (k * AIR.soundSpeed) / (2 * Math.PI);

/** In the references' air, at a wavenumber in rad/m. */
export function bodyAt(k: number, rest: Omit<ExteriorStudy, "version" | "kind" | "frequency">): ExteriorStudy {
  return { version: 1, kind: "exterior", fluid: AIR, frequency: hertzOf(k), ...rest };
}

export const relativeGap = (actual: Complex, expected: Complex): number =>
  abs(subtract(actual, expected)) / abs(expected);
