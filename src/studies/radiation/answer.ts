import { abs, absSquared, type Complex } from "../../numerics/complex";
import { DB_PER_NEPER } from "../../numerics/constants";
import { entry } from "../../numerics/matrix";
import { NumericalError } from "../../numerics/numerical-error";
import { incidentIn } from "./cut-ons";
import type { EndMode, EndSolution } from "./end";
import { solveEnd } from "./ends";
import type { Setting } from "./setting";

const FINEST_LEVEL = 4;
/** dB. */
const SILENCE = -200;
/** Pa. */
const REFERENCE_PRESSURE = 2e-5;

/** An end's solution for the study's incident mode, at unit amplitude. */
export interface Answer {
  solution: EndSolution;
  level: number;
  incident: number;
  /** What returns in each mode. */
  amplitudes: Complex[];
  power: { incident: number; reflected: number; radiated: number };
}

export const decibels = (size: number): number => Math.max(SILENCE, DB_PER_NEPER * Math.log(size));

/** In dB, of two sizes; two silences agree. */
export const gapBetween = (a: number, b: number): number => (a === b ? 0 : Math.abs(DB_PER_NEPER * Math.log(a / b)));

export function answerAt(setting: Setting, frequency: number, level: number): Answer {
  const solution = solveEnd(setting.end, setting.order, frequency / setting.hertz, level);
  const { modes, reflection } = solution;
  const incident = incidentIn(setting, modes);
  const amplitudes = modes.map((_, i) => entry(reflection, i, incident));
  const reflected = modes.reduce((sum, mode, i) => sum + mode.returningPower * absSquared(amplitudes[i]), 0);
  const radiated = solution.radiatedPower(incident);
  if (!Number.isFinite(reflected + radiated)) throw new NumericalError("The solution is not finite.");
  const power = { incident: modes[incident].outgoingPower, reflected, radiated };
  return { solution, level, incident, amplitudes, power };
}

export interface Climb {
  coarse: Answer;
  fine: Answer;
  /** dB between the two. */
  change: number;
}

/** Refines until two levels differ by no more than the accuracy, or there is no finer one. */
export function climb(
  setting: Setting,
  frequency: number,
  changeOf: (coarse: Answer, fine: Answer) => number,
  first = 0,
): Climb {
  const step = (coarse: Answer): Climb => {
    const fine = answerAt(setting, frequency, coarse.level + 1);
    const power = gapBetween(Math.sqrt(coarse.power.radiated), Math.sqrt(fine.power.radiated));
    const change = Math.max(power, changeOf(coarse, fine));
    if (Number.isNaN(change)) throw new NumericalError("The far field is not finite.");
    return { coarse, fine, change: Math.min(change, -SILENCE) };
  };
  let last = step(answerAt(setting, frequency, first));
  try {
    while (last.change > setting.accuracy && last.fine.level < FINEST_LEVEL) last = step(last.fine);
  } catch (error) {
    // A level too large to solve leaves the last one standing, as unconverged.
    if (!(error instanceof NumericalError)) throw error;
  }
  return last;
}

/** dB re 20 µPa, from the far field's p·R. */
export const levelAt = ({ radius, incident }: Setting, distance: number, farField: Complex): number =>
  decibels((incident.amplitude * radius * abs(farField)) / (distance * Math.SQRT2 * REFERENCE_PRESSURE));

/** In radii: how far beyond the mouth a pressure node would give the same phase. */
export const endCorrectionOf = (
  [re, im]: Complex,
  { outgoing, returning }: Pick<EndMode, "outgoing" | "returning">,
): number => Math.atan2(im, -re) / (outgoing[0] - returning[0]);
