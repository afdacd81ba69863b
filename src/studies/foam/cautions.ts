import type { Caution } from "../../materials/caution";
import type { Path } from "../problems";
import type { Foam } from "./schema";

/** The least k over the wall's dM/dr at which the loss was seen to converge. At half of it, it does not. */
const STABLE_RATIO = 0.375;

const UNSTABLE: Caution = {
  code: "foam-shear-instability",
  message:
    "A boundary layer this steep can be unstable over a foam at these frequencies. Without viscosity a wave then " +
    "grows along the lining, and the loss may be far too low or fail to converge. Thicken the layer, lower the Mach " +
    "number, or use uniform flow here.",
};

/** `slope` is that of the Mach number at the wall, 1/m. */
export const shearCautions = (wavenumber: number, slope: number): Caution[] =>
  wavenumber < STABLE_RATIO * Math.abs(slope) ? [UNSTABLE] : [];

/** Paths are within the foam. */
export function foamCautions({ frame = "elastic", mounting }: Foam): (Caution & { path: Path })[] {
  if (frame === "elastic" || !mounting) return [];
  const message = `The mounting has no effect on a ${frame} frame. Remove it, or make the frame elastic.`;
  return [{ code: "foam-mounting-unused", message, path: ["mounting"] }];
}
