import { InputError } from "../problems";
import { tidy } from "../wording";
import { HIGHEST_KA } from "./checks";
import type { EndMode } from "./end";
import { endModes } from "./end-modes";
import { type Setting, streamIn } from "./setting";

/** Within this fraction of its cut-on, a mode's two waves cannot be told apart. */
const AT_CUT_ON = 1e-8;

/** Hz. Flow lowers it. */
export function cutOnOf({ end, hertz }: Setting, { duct, radial }: EndMode): number {
  const { soundSpeed, velocity } = streamIn(end, duct);
  return hertz * radial * Math.sqrt(soundSpeed ** 2 - velocity ** 2);
}

export const isAtCutOn = (frequency: number, cutOn: number): boolean => Math.abs(frequency - cutOn) < AT_CUT_ON * cutOn;

export const modesAt = ({ end, order, hertz }: Setting, frequency: number): EndMode[] =>
  endModes(end, order, frequency / hertz);

export const incidentIn = ({ incident }: Setting, modes: readonly EndMode[]): number =>
  modes.findIndex(({ duct, n }) => duct === incident.duct && n === incident.n);

/** Hz; `Infinity` if it is far above any frequency that a study may have. */
export function incidentCutOn(setting: Setting): number {
  for (let frequency = setting.hertz; frequency < 2 * HIGHEST_KA * setting.hertz; frequency *= 2) {
    const modes = modesAt(setting, frequency);
    const index = incidentIn(setting, modes);
    if (index >= 0) return cutOnOf(setting, modes[index]);
  }
  return Infinity;
}

/** Throws an `InputError` unless the incident mode propagates and no mode is at its cut-on. */
export function checkCutOns(setting: Setting, frequency: number): void {
  const { order, incident } = setting;
  const refuse = (message: string): never => {
    throw new InputError([{ path: ["frequency"], message }]);
  };
  const cutOn = incidentCutOn(setting);
  if (frequency < cutOn && !isAtCutOn(frequency, cutOn)) {
    const cure =
      cutOn < Infinity
        ? `Raise the frequency above its cut-on, ${tidy(cutOn, 6)} Hz, or choose a lower mode.`
        : "Choose a lower mode, or widen its duct.";
    refuse(
      `The incident mode (${order}, ${incident.n}) is cut off at ${tidy(frequency, 6)} Hz, so it brings no sound. ${cure}`,
    );
  }
  const resonant = modesAt(setting, frequency).find((mode) => isAtCutOn(frequency, cutOnOf(setting, mode)));
  if (!resonant) return;
  refuse(
    `Mode (${order}, ${resonant.n}) of the ${resonant.duct} is exactly at its cut-on, where its outgoing and ` +
      `returning waves are one. Move the frequency a little, say to ${tidy(1.001 * frequency, 5)} Hz.`,
  );
}
