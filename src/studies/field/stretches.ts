import type { Gas } from "../../materials/gas";
import { type Complex, scale } from "../../numerics/complex";
import { branchesImpedance } from "../liner/branches";
import { admittanceOf, type Lining, liningOf } from "../modes/lining";
import type { Path } from "../problems";
import type { WallStretch } from "./fields";
import { wallLine } from "./mesh/outline";
import type { Stretch } from "./model";
import type { FieldStudy } from "./schema";
import { reachOf, sideOf } from "./sides";

export function liningOn(given: WallStretch, path: Path, gas: Gas, mach: number): Lining | undefined {
  const { impedance, liner, oscillator } = given;
  return impedance || liner || oscillator
    ? liningOf({ path, treatment: { impedance, liner, oscillator } }, gas, mach)
    : undefined;
}

function velocityOf({ amplitude, direction, shape }: NonNullable<WallStretch["velocity"]>): Stretch["velocity"] {
  const factor = shape && wallLine(shape);
  return ([x], normal) => scale(amplitude, (factor?.at(x) ?? 1) * (direction === "axial" ? normal[0] : 1));
}

/** `mach` is that which grazes a liner. */
export function stretchesOf(study: FieldStudy, gas: Gas, mach: number): Stretch[] {
  return (study.walls ?? []).map((given, index) => {
    const [path, on, { branches }] = [["walls", index], sideOf(study, given), given];
    const [start, end] = reachOf(study, on) ?? [0, 0];
    const impedance = branches
      ? (frequency: number): Complex => branchesImpedance(branches, frequency)
      : liningOn(given, path, gas, mach)?.impedance;
    return {
      tag: `stretch ${index}`,
      path,
      on,
      from: given.from ?? start,
      to: given.to ?? end,
      given,
      admittance:
        impedance && ((frequency) => scale(admittanceOf(impedance(frequency)), 1 / (gas.density * gas.soundSpeed))),
      velocity: given.velocity && velocityOf(given.velocity),
      foam: given.foam && { region: `foam ${index}`, back: `foam ${index} back`, sides: `foam ${index} sides` },
    };
  });
}
