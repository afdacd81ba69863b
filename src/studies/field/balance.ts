import type { Setting, Solution } from "./model";
import type { PowerBalance } from "./result";

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The end from which sound counts as reflected. */
export const entryOf = ({ modeSources }: Setting): number =>
  modeSources.length > 0 && modeSources.every(({ end }) => end === 1) ? 1 : 0;

export function balanceOf(setting: Setting, { modes, power }: Solution): PowerBalance {
  const leaving = (end: number): number => sum((modes[end] ?? []).map(({ outgoing }) => outgoing.power));
  const incident = sum(modes.flat().map(({ incoming }) => incoming.power));
  const [reflected, transmitted] = [leaving(entryOf(setting)), leaving(1 - entryOf(setting))];
  const { source, radiated } = power;
  const absorbed = sum(power.absorbed);
  const [gained, lost] = [incident + source, reflected + transmitted + radiated + absorbed];
  const imbalance = (gained - lost) / (Math.max(Math.abs(gained), Math.abs(lost)) || 1);
  return { incident, source, reflected, transmitted, radiated, absorbed, imbalance };
}

/** In dB; undefined unless power both enters and leaves. */
export const lossOf = (incident: number, transmitted: number): number | undefined =>
  incident > 0 && transmitted > 0 ? 10 * Math.log10(incident / transmitted) : undefined;
