import { resolveGas } from "../../../materials/gas";
import type { Warning } from "../../problems";
import { settingOf } from "../../radiation/setting";
import { stabilityWarnings } from "../../radiation/stability";
import { observerWarnings } from "../../radiation/warnings";
import { tidy } from "../../wording";
import type { Chain } from "../chain";
import { cutOnOfDuct } from "../cut-ons";
import type { Face } from "../part";
import type { SilencerStudy } from "../schema";
import { bandWhere } from "../warnings";
import { radiationStudyOf } from "./equivalent";
import { isStill } from "./nozzle";

/** Below this Mach number, an open end reflects much as it does at rest. */
export const SLOW_JET = 0.05;
/** Of the sound speed. A gas that differs from the air by less radiates much as the air does. */
const LIKE_AIR = 0.05;

const isPipe = ({ duct }: Face): boolean => duct.shape === "round" && duct.hub === 0;

/** Where an open end, or its far field, is outside its theory. Frequencies ascend. */
export function outletWarnings(
  study: SilencerStudy,
  { inlet, outlet }: Chain,
  frequencies: readonly number[],
): Warning[] {
  const alone = radiationStudyOf(study, outlet, frequencies[0]);
  if (!study.ends || !alone) return [];
  const { termination, noise } = study.ends;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string, holds: (frequency: number) => boolean, ...path: string[]): void => {
    const band = bandWhere(frequencies, (i) => holds(frequencies[i]));
    if (band) warnings.push({ code, message, path: ["ends", ...path], band });
  };
  const { model } = termination;
  const { gas, mach } = outlet.conditions;
  const isHot = Math.abs(gas.soundSpeed / resolveGas(undefined).soundSpeed - 1) > LIKE_AIR;
  warn(
    "open-end-still",
    "This open end radiates into the outlet's own gas, at rest. A jet, above all a hot one, reflects differently, " +
      "loses sound to its vortices and bends the rest away from the axis. For an exhaust into air, choose the jet.",
    () => isStill(termination) && (model === "pipe" || noise !== undefined) && (Math.abs(mach) > SLOW_JET || isHot),
    "termination",
  );
  warn(
    "open-end-shape",
    "The outlet or the plain duct is no round pipe, so its open end is taken as that of a pipe of the same area. " +
      "That is rough once the duct is a third of a wavelength across.",
    () => (model === "pipe" || model === "jet") && !(isPipe(inlet) && isPipe(outlet)),
    "termination",
  );
  for (const { code, message } of stabilityWarnings(settingOf(alone))) warn(code, message, () => true, "termination");
  if (!noise?.observer) return warnings;

  const cutOn = cutOnOfDuct(outlet);
  warn(
    "directivity-above-cut-on",
    `From ${tidy(cutOn, 4)} Hz the outlet carries higher modes. Any power that the chain puts into them is spread ` +
      "evenly over all directions, so the level at the observer may be several decibels out.",
    (frequency) => frequency > cutOn,
    "noise",
    "observer",
  );
  const placed = observerWarnings(alone, settingOf(alone), [...frequencies]);
  return [...warnings, ...placed.map((warning) => ({ ...warning, path: ["ends", "noise", ...(warning.path ?? [])] }))];
}
