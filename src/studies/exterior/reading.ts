import type { Complex } from "../../numerics/complex";
import { NumericalError } from "../../numerics/numerical-error";
import type { Work } from "../../numerics/work";
import type { Warning } from "../problems";
import { diffusionOf } from "./diffusion";
import { extentOf } from "./extent";
import { omegaOf, wavenumberOf } from "./fluid";
import type { Method, Solution } from "./method";
import type { Diffusion, ExteriorPower } from "./result";
import type { ExteriorStudy } from "./schema";
import { complexList, listOf } from "./views";

/** The few numbers that a curve keeps of a solution. It is plain data. */
export interface Reading {
  power: ExteriorPower;
  microphones: Complex[];
  /** 1 for each microphone that is not in the fluid. */
  solid: Uint8Array;
  errorEstimate: number;
  diffusion?: Diffusion;
  warnings: Warning[];
}

/** ka. */
const COMPACT = 0.3;

/** A small body's wall works against a pressure that is almost all reactive, so its input is better found by balance. */
function balanced(study: ExteriorStudy, frequency: number, power: ExteriorPower): ExteriorPower {
  const { sources = [], side, flow, filling } = study;
  const ka = wavenumberOf(study, omegaOf(frequency))[0] * extentOf(study).radius;
  if (ka > COMPACT || sources.length > 0 || side === "inside" || flow || filling || power.reflected !== undefined)
    return power;
  return { ...power, input: power.radiated + power.absorbed };
}

/** `method` is the one that gave the solution. */
export function* readingOf(study: ExteriorStudy, method: Method, frequency: number, solution: Solution): Work<Reading> {
  const { total, solid } = solution.fieldAt(listOf(study.microphones ?? []));
  const [power, errorEstimate] = [balanced(study, frequency, solution.power()), solution.errorEstimate()];
  if (![...total, ...Object.values(power), errorEstimate].every(Number.isFinite)) {
    throw new NumericalError(
      `The field at ${frequency} Hz is not finite. If that is a resonance, add some absorption.`,
    );
  }
  const diffusion = yield* diffusionOf(study, method, frequency, solution);
  return {
    ...(diffusion && { diffusion }),
    power,
    microphones: complexList(total),
    solid,
    errorEstimate,
    warnings: solution.warnings.map((warning) => ({ band: [frequency, frequency], ...warning })),
  };
}
