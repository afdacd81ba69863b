import { GOLDEN_ANGLE } from "../../numerics/constants";
import { type Matrix, setEntry, zeros } from "../../numerics/matrix";
import { InputError } from "../problems";
import { tidy } from "../wording";
import type { Chain } from "./chain";
import { areaOf, type Duct } from "./duct";
import type { Incident } from "./fields/incident";
import { LADDER } from "./ladder";
import { wavenumberOf } from "./part";
import { admittanceOf, ordersOf, type Port, type PortMode, portOf } from "./port";
import { type Harmonic, sameHarmonic } from "./symmetry";

/** Whether the incident sound may hold a harmonic. */
function holdsHarmonic(incident: Incident, duct: Duct, harmonic: Harmonic): boolean {
  if (incident.type === "equal-energy") return incident.modes !== "even" || (!harmonic.sine && harmonic.m % 2 === 0);
  const { m, n } = incident.type === "mode" ? incident : { m: 0, n: 0 };
  return sameHarmonic(harmonic, duct.shape === "round" ? { m, sine: false } : { m: n, sine: m % 2 === 1 });
}

export function holdsMode(incident: Incident, duct: Duct, mode: PortMode): boolean {
  if (!holdsHarmonic(incident, duct, mode)) return false;
  const [m, n] = ordersOf(duct, mode);
  return (
    incident.type === "equal-energy" || (incident.type === "mode" ? m === incident.m && n === incident.n : m + n === 0)
  );
}

export const isIncoherent = (incident: Incident): boolean =>
  incident.type === "equal-energy" && incident.phases !== "coherent";

/**
 * The incident amplitude of each of the inlet's true modes, whose square is its power. All that are present have the
 * same energy density, so their powers go as their group velocities, and they are in phase near the axis.
 */
export function amplitudesOf({ incident, inlet }: Chain, { duct, modes }: Port, frequency: number): number[] {
  const { gas, mach } = inlet.conditions;
  const k = wavenumberOf(frequency, gas);
  return modes.map((mode) => {
    if (!holdsMode(incident, duct, mode)) return 0;
    const [kappa] = admittanceOf(mode.alpha, k, mach);
    const sign = duct.shape === "round" && mode.n % 2 === 1 ? -1 : 1;
    return sign * Math.sqrt((kappa * (1 - mach * mach)) / (k - mach * kappa));
  });
}

/** The inlet's modes that the incident sound holds, of those that propagate somewhere in the band. */
export function incidentModes({
  incident,
  inlet: { duct },
  band,
  method,
}: Pick<Chain, "incident" | "inlet" | "band" | "method">): PortMode[] {
  const isWanted = (harmonic: Harmonic): boolean => holdsHarmonic(incident, duct, harmonic);
  const { modes } = portOf(duct, Infinity, isWanted, { rung: LADDER[0], band, method });
  return modes.filter((mode) => mode.alpha <= band && holdsMode(incident, duct, mode));
}

/** Throws if the incident mode carries no power at this frequency. */
export function requirePropagation(
  chain: Pick<Chain, "incident" | "inlet" | "band" | "method">,
  frequency: number,
): void {
  const { incident, inlet } = chain;
  if (incident.type !== "mode") return;
  const { gas, mach } = inlet.conditions;
  const [mode] = incidentModes(chain);
  const cutOn = mode ? (mode.alpha * Math.sqrt(1 - mach * mach)) / wavenumberOf(1, gas) : Infinity;
  if (frequency > cutOn) return;
  const message = `Mode (${incident.m}, ${incident.n}) ${
    mode
      ? `cuts on in the inlet at ${tidy(cutOn, 5)} Hz, so it carries no power at ${tidy(frequency, 5)} Hz. Start the frequencies above its cut-on`
      : "does not propagate in the inlet at any of the frequencies. Raise them"
  }, or choose a lower mode.`;
  throw new InputError([{ path: ["incident"], message }]);
}

/**
 * One incident field to draw, with a mean square pressure of 1 over the inlet. Incoherent modes have no single field,
 * so they get fixed, scattered phases.
 */
export function oneWaveOf(chain: Chain, frequency: number): (port: Port) => Matrix {
  const { duct, conditions } = chain.inlet;
  const { gas, mach } = conditions;
  const k = wavenumberOf(frequency, gas);
  const modes = incidentModes(chain);
  const square = amplitudesOf(chain, { duct, modes }, frequency).reduce((sum, amplitude, i) => {
    const [kappa] = admittanceOf(modes[i].alpha, k, mach);
    const convection = (1 - (mach * kappa) / k) / (1 - mach * mach);
    return amplitude === 0 ? sum : sum + (gas.density * (amplitude * convection) ** 2) / kappa;
  }, 0);
  return (port) => {
    const waves = zeros(port.modes.length, 1);
    amplitudesOf(chain, port, frequency).forEach((amplitude, i) => {
      const { m, n, sine } = port.modes[i];
      const phase = isIncoherent(chain.incident) ? GOLDEN_ANGLE * (7 * m + 3 * n + Number(sine)) ** 2 : 0;
      const size = amplitude * Math.sqrt(areaOf(duct) / square);
      setEntry(waves, i, 0, [size * Math.cos(phase), size * Math.sin(phase)]);
    });
    return waves;
  };
}
