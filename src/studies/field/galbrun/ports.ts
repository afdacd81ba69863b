// The modes of an end at one frequency: which come in, which go out, and what the solution says of them.
import { absSquared, add, type Complex, ZERO } from "../../../numerics/complex";
import { NumericalError } from "../../../numerics/numerical-error";
import type { RadialMode } from "../../modes/radial/model";
import { keyOf } from "../../cache";
import type { Warning } from "../../problems";
import type { EndMode, Setting, Wave } from "../model";
import { carried, type EndWave, endWave, modeCount, type ModeFinder, radialProblem } from "./end-waves";
import type { Incident, Section } from "./ends";

export interface Port {
  section: Section;
  outgoing: readonly EndWave[];
  incidents: readonly Incident[];
  warnings: Warning[];
  /** From the outgoing waves' amplitudes in the end's plane. */
  report(amplitudes: readonly Complex[]): EndMode[];
}

function lostMode(tag: string, radialOrder: number, frequency: number): Warning {
  return {
    code: "end-mode-lost",
    message:
      `Radial order ${radialOrder} could not be told from the convected waves at the ${tag}, so that end may reflect ` +
      "it. Shift the frequency a little, or weaken the shear or the swirl.",
    band: [frequency, frequency],
  };
}

function portOf(setting: Setting, section: Section, frequency: number, findModes: ModeFinder): Port {
  const { end, sides } = section;
  const count = modeCount(setting, end, 2 * Math.PI * frequency);
  const { forward, backward } = findModes(radialProblem(setting, end, frequency, count));
  const [leaving, entering] = end.outward > 0 ? [forward, backward] : [backward, forward];
  const ofOrder = (modes: readonly RadialMode[], order: number): RadialMode | undefined =>
    modes.find(({ radialOrder }) => radialOrder === order);
  const outgoing = leaving.map((mode) => endWave(mode, end, sides));

  const given = new Map<number, Complex>();
  for (const { end: index, radialOrder, amplitude } of setting.modeSources) {
    if (setting.ends[index].tag === end.tag) given.set(radialOrder, add(given.get(radialOrder) ?? ZERO, amplitude));
  }
  const incidents = [...given].map(([order, amplitude]) => {
    const mode = ofOrder(entering, order);
    if (!mode) throw new NumericalError(lostMode(end.tag, order, frequency).message);
    return { wave: endWave(mode, end, sides), amplitude: carried(amplitude, mode, end.x - end.reference) };
  });

  const firstCutOff = leaving.find(({ isCutOn }) => !isCutOn)?.radialOrder ?? count;
  const lost = [...Array(firstCutOff).keys()].find((order) => !ofOrder(leaving, order));
  const waveOf = ({ wavenumber }: RadialMode, amplitude: Complex, power: number): Wave => ({
    wavenumber,
    amplitude,
    power: power * absSquared(amplitude),
  });
  return {
    section,
    outgoing,
    incidents,
    warnings: lost === undefined ? [] : [lostMode(end.tag, lost, frequency)],
    report: (amplitudes) =>
      outgoing.flatMap(({ mode, power }, j) => {
        const { radialOrder, isCutOn } = mode;
        if (!isCutOn && !given.has(radialOrder)) return [];
        const incident = incidents.find(({ wave }) => wave.mode.radialOrder === radialOrder)?.wave;
        const opposite = ofOrder(entering, radialOrder) ?? mode;
        return {
          radialOrder,
          isCutOn,
          incoming: waveOf(opposite, given.get(radialOrder) ?? ZERO, incident?.power ?? 0),
          outgoing: waveOf(mode, carried(amplitudes[j], mode, end.reference - end.x), power),
        };
      }),
  };
}

/** The ports at any frequency. Ends with the same section and flow share their modes, which cost as much as a small solve. */
export function portsOf(
  sections: readonly Section[],
  findModes: ModeFinder,
): (setting: Setting, frequency: number) => Port[] {
  const keys = sections.map(({ end: { breaks, stateAt } }) => {
    const middles = breaks.slice(1).map((y, i) => (y + breaks[i]) / 2);
    return keyOf(
      breaks,
      [...breaks, ...middles].map((y) => stateAt(y)),
    );
  });
  return (setting, frequency) => {
    const found: ReturnType<ModeFinder>[] = [];
    return sections.map((section, end) =>
      portOf(setting, section, frequency, (problem) => (found[keys.indexOf(keys[end])] ??= findModes(problem))),
    );
  };
}
