import { type Gas, resolveGas } from "../../materials/gas";
import { type Complex, scale } from "../../numerics/complex";
import type { ExteriorStudy } from "./schema";

/** Water's at 20 °C. Only a liner's losses depend on them. */
const LIQUID = { kinematicViscosity: 1e-6, heatRatio: 1.007, prandtl: 7 };

export const fluidOf = ({ fluid }: Pick<ExteriorStudy, "fluid">): Gas =>
  fluid && "liquid" in fluid ? { ...LIQUID, ...fluid.liquid } : resolveGas(fluid);

export const omegaOf = (frequency: number): Complex => [2 * Math.PI * frequency, 0];

export const wavenumberOf = (study: Pick<ExteriorStudy, "fluid">, omega: Complex): Complex =>
  scale(omega, 1 / fluidOf(study).soundSpeed);
