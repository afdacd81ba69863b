// On a wall, ∂p/∂n = ik·admittance·p − iωρ·velocity, with n and the velocity into the fluid.
import type { Point3, Surface } from "../../geometry/surface/surface";
import { abs, add, type Complex, divide, exp, I, multiply, ONE, scale, subtract, ZERO } from "../../numerics/complex";
import { admittanceOf, liningOf } from "../modes/lining";
import type { Warning } from "../problems";
import { wellDepthsOf } from "./body/diffuser";
import { fluidOf, wavenumberOf } from "./fluid";
import { dot, mirrorOf, sourceWaveOf, unit, type Wave, withImage } from "./incident";
import type { Patch } from "./patches";
import type { ExteriorStudy } from "./schema";

/** The study's patches, and after them those that the body brings. */
export function wallsOf(study: ExteriorStudy): Patch[] {
  const wells = [...wellDepthsOf(study.body, fluidOf(study).soundSpeed)];
  return [...(study.patches ?? []), ...wells.map(([on, wellDepth]) => ({ on, wellDepth }))];
}

/** m. A box whose side lies in a face holds that face. */
const SLACK = 1e-9;

function covers({ on, within }: Patch, face: string, point: Point3): boolean {
  if (on && on !== face) return false;
  if (!within) return true;
  const { from, to } = within;
  return point.every((x, i) => x >= Math.min(from[i], to[i]) - SLACK && x <= Math.max(from[i], to[i]) + SLACK);
}

/** Gives the index in `wallsOf` of the patch at a point of a face, or −1. */
export function patchFinder(study: ExteriorStudy): (face: string, point: Point3) => number {
  const walls = wallsOf(study);
  return (face, point) => {
    const own = (study.patches ?? []).findLastIndex((patch) => covers(patch, face, point));
    return own >= 0 ? own : walls.findLastIndex((patch) => covers(patch, face, point));
  };
}

/** Of each element, by its centre. */
export function patchesOf(study: ExteriorStudy, surface: Surface): Int32Array {
  const find = patchFinder(study);
  return Int32Array.from(surface.regions, (face, cell) => find(face, surface.place(cell, 1 / 3, 1 / 3)));
}

function admittanceAt(study: ExteriorStudy, patch: Patch, omega: Complex): Complex {
  const fluid = fluidOf(study);
  const { impedance, liner, oscillator, filter, wellDepth } = patch;
  if (impedance) return admittanceOf(impedance);
  if (filter) {
    const delay = exp(multiply([0, -filter.step], omega));
    const sum = (terms: number[]): Complex =>
      terms.reduceRight<Complex>((total, term) => add(multiply(total, delay), [term, 0]), ZERO);
    const passed = scale(sum(filter.b), fluid.density * fluid.soundSpeed);
    return abs(passed) === 0 ? ZERO : admittanceOf(divide(sum(filter.a), passed));
  }
  if (wellDepth) {
    const echo = exp(multiply([0, (-2 * wellDepth) / fluid.soundSpeed], omega));
    return abs(subtract(ONE, echo)) === 0 ? ZERO : admittanceOf(divide(add(ONE, echo), subtract(ONE, echo)));
  }
  if (!liner && !oscillator) return ZERO;
  const lining = liningOf({ path: [], treatment: patch }, fluid, 0);
  if (omega[1] === 0) return admittanceOf(lining.impedance(omega[0] / (2 * Math.PI)));
  const real = Math.max(omega[0], -omega[1]);
  return admittanceOf(lining.causal(real / (2 * Math.PI), scale(omega, 1 / real)));
}

/** ρc/Z of each of `wallsOf`, at a frequency in rad/s that may have a negative imaginary part. */
export const admittancesAt = (study: ExteriorStudy, omega: Complex): Complex[] =>
  wallsOf(study).map((patch) => admittanceAt(study, patch, omega));

/** The field of the source as which a patch moves, if it does. */
export function innerWaveOf(study: ExteriorStudy, { velocity }: Patch, k: Complex): Wave | undefined {
  if (velocity?.type !== "inner-source") return undefined;
  const wave = sourceWaveOf(study)(k, velocity.position, ONE, velocity.dipole && unit(velocity.dipole));
  return withImage(wave, mirrorOf(study));
}

/** Gives the prescribed velocity into the fluid, in m/s, at a point of a patch, which may be −1. */
export function velocitiesAt(
  study: ExteriorStudy,
  omega: Complex,
): (patch: number, point: Point3, normal: Point3) => Complex {
  const { density, soundSpeed } = fluidOf(study);
  const k = wavenumberOf(study, omega);
  const each = wallsOf(study).map((patch): ((point: Point3, normal: Point3) => Complex) => {
    const { velocity } = patch;
    if (velocity?.type === "normal") return () => velocity.amplitude;
    if (velocity?.type === "translation") {
      const direction = unit(velocity.direction);
      return (_, normal) => scale(velocity.amplitude, dot(direction, normal));
    }
    const wave = innerWaveOf(study, patch, k);
    if (!wave) return () => ZERO;
    const yielding = scale(admittanceAt(study, patch, omega), 1 / (density * soundSpeed));
    const perSlope = divide(I, scale(omega, density));
    return (point, normal) => {
      const { value, slope } = wave(point, normal);
      return add(multiply(perSlope, slope), multiply(yielding, value));
    };
  });
  return (patch, point, normal) => (patch < 0 ? ZERO : each[patch](point, normal));
}

/** Active walls, and liners outside their models' range. No message names the frequency. */
export function wallWarnings(study: ExteriorStudy, frequency: number): Warning[] {
  return (study.patches ?? []).flatMap((patch, index): Warning[] => {
    const path = ["patches", index];
    const cautions = patch.liner ? liningOf({ path, treatment: patch }, fluidOf(study), 0).cautions(frequency) : [];
    const others = cautions.filter(({ code }) => code !== "wall-active");
    const admittance = admittanceAt(study, patch, [2 * Math.PI * frequency, 0]);
    if (admittance[0] >= -1e-9 * abs(admittance)) return others;
    const message =
      "The patch's resistance is negative, so it creates sound, and a steady state may never be reached. " +
      "Give it a resistance of zero or more unless that is meant.";
    return [{ code: "wall-active", message, path }, ...others];
  });
}
