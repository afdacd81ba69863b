// The multimodal method of Félix, Doc and Boucher (2018), on a radial basis graded to the rim's corners and with an
// absorbing layer that scales with the wavelength.
import { NumericalError } from "../../../numerics/numerical-error";
import type { EndSolver, StillEnd } from "../end";
import { endModes } from "../end-modes";
import { type Pattern, patternOf } from "./far-field";
import { guidesOf } from "./guides";
import { match, type Matching } from "./matching";
import { pressureField } from "./near-field";

const SMALLEST_KA = 1e-5;
/** Radians from the axis to the layer. The work goes as its cube. */
const WIDEST = 400;
/** A thinner wall moves the end correction by under 10⁻⁵ radii. */
const THINNEST = 1e-6;

/** The band of ka that shares one set of guides: wide where the corners set their size, narrow where the waves do. */
function bandOf(ka: number, outer: number): { lowest: number; highest: number } {
  const knee = 4 / Math.max(1, 2 ** Math.ceil(Math.log2(outer / 3)));
  const ratio = ka <= knee ? 8 : ka * outer < 64 ? Math.SQRT2 : 2 ** (1 / 8);
  const highest = knee * ratio ** Math.ceil(Math.log(ka / knee) / Math.log(ratio));
  return { lowest: highest / ratio, highest };
}

function requireInRange(ka: number, outer: number): void {
  if (!(ka >= SMALLEST_KA)) {
    throw new NumericalError(`An open end is solved from ka = ${SMALLEST_KA} up. Raise the frequency or the radius.`);
  }
  if (ka > WIDEST) {
    throw new NumericalError(`An open end is solved up to ka = ${WIDEST}. Lower the frequency or the radius.`);
  }
  if (ka * outer > WIDEST) {
    throw new NumericalError(
      `The wall's outer radius is over ${Math.floor(WIDEST / (2 * Math.PI))} wavelengths. Make it a flange, or thinner.`,
    );
  }
}

export const solveStillEnd: EndSolver<StillEnd> = (end, signedOrder, ka, level) => {
  const order = Math.abs(signedOrder);
  const thickness = end.thickness < THINNEST ? 0 : end.thickness;
  const outer = thickness < Infinity ? 1 + thickness : 1;
  requireInRange(ka, outer);
  const modes = endModes(end, order, ka);
  const matchOutTo = (reach: number): Matching => {
    const band = bandOf(ka, Math.max(outer, reach));
    const boreWavenumber = Math.max(band.highest, modes[2].radial);
    return match(guidesOf({ thickness, order, ...band, boreWavenumber, reach, level }), modes, ka);
  };

  const matching = matchOutTo(0);
  const patterns: Pattern[] = [];
  const pattern = (incident: number): Pattern => (patterns[incident] ??= patternOf(matching, order, ka, incident));
  let impedance: ReturnType<Matching["impedance"]> | undefined;
  return {
    modes,
    reflection: matching.reflection,
    get impedance() {
      return (impedance ??= matching.impedance());
    },
    farField: (incident, angles) => Array.from(angles, (angle) => pattern(incident).at(angle)),
    radiatedPower: (incident) => pattern(incident).power(),
    sheetWaves: () => [],
    nearField: (incident, x, r) => {
      const reach = r.reduce((largest, radius) => Math.max(largest, radius), 1);
      if (ka * reach > WIDEST) {
        throw new NumericalError(
          `The near field reaches at most ${Math.floor(WIDEST / (2 * Math.PI))} wavelengths from the axis. Narrow its window.`,
        );
      }
      // Rounded up, so that a window that follows the wavelength keeps its guides.
      const rounded = 2 ** (Math.ceil(8 * Math.log2(reach)) / 8);
      return { acoustic: pressureField(matchOutTo(rounded), thickness, incident, x, r) };
    },
  };
};
