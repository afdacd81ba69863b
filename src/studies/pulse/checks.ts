import { checkBuildUp } from "../liner/checks";
import type { Path, Problem } from "../problems";
import { checkFrequencies, countFrequencies } from "../silencer/frequencies";
import { listed, millimetres, tidy } from "../wording";
import { ductOf } from "./duct";
import type { PulseStudy, PulseWall } from "./schema";

const MOST_FREQUENCIES = 2000;
const FASTEST_PEAK = 0.8;
/** In periods of the highest frequency, where the pulse's spectrum is then 0.002 of its peak. */
const WIDEST_PULSE = 0.8;
const TREATMENTS = ["impedance", "oscillator", "branches", "liner"] as const;

function checkBand({ frequencies }: PulseStudy): Problem[] {
  const count = Array.isArray(frequencies) ? frequencies.length : countFrequencies(frequencies);
  if (count <= MOST_FREQUENCIES) return checkFrequencies(frequencies);
  const message = `There are ${count} frequencies, but the most is ${MOST_FREQUENCIES}. Use fewer, or a longer step.`;
  return [{ path: Array.isArray(frequencies) ? ["frequencies"] : ["frequencies", "step"], message }];
}

function checkTreatment(wall: PulseWall, path: Path): Problem[] {
  const fault = (message: string, ...place: Path): Problem[] => [{ path: [...path, ...place], message }];
  const given = TREATMENTS.filter((key) => wall[key]);
  if (!given.length) return fault(`The stretch has no lining. Give it ${listed(TREATMENTS, "or")}, or remove it.`);
  if (given.length > 1) return fault(`The wall has ${listed(given, "and")} at once. Keep one of them.`, given[1]);
  if (wall.matchedAt !== undefined && !wall.impedance) {
    return fault("This is the frequency of an impedance, but the stretch has none. Remove it.", "matchedAt");
  }
  if (wall.timeDomain && !wall.liner) {
    return fault("These settings fit a liner's build-up, but the stretch has none. Remove them.", "timeDomain");
  }
  const resistance = wall.impedance?.[0] ?? wall.oscillator?.resistance ?? 0;
  if (resistance < 0) {
    return fault(`A resistance of ${resistance} would create sound without end. Give 0 or more.`, given[0]);
  }
  return wall.liner ? checkBuildUp(wall.liner, false, [...path, "liner"]) : [];
}

function checkSpans({ walls = [], duct }: PulseStudy): Problem[] {
  return walls.flatMap(({ from, to, on = "top" }, i) => {
    const fault = (key: string, message: string): Problem[] => [{ path: ["walls", i, key], message }];
    if (to <= from) {
      return fault("to", `The stretch runs from ${millimetres(from)} to ${millimetres(to)}. End it after its start.`);
    }
    if (to > duct.length) {
      const ends = `The stretch ends at ${millimetres(to)}, but the duct at ${millimetres(duct.length)}.`;
      return fault("to", `${ends} Shorten the stretch or lengthen the duct.`);
    }
    const other = walls.findIndex((each, k) => k < i && (each.on ?? "top") === on && each.from < to && from < each.to);
    return other < 0 ? [] : fault("from", `The stretch overlaps stretch ${other + 1}. Move one of them.`);
  });
}

function checkInside([x, y]: readonly number[], { duct: { length, height } }: PulseStudy, path: Path): Problem[] {
  if (x >= 0 && x <= length && y >= 0 && y <= height) return [];
  const message =
    `The point (${millimetres(x)}, ${millimetres(y)}) is outside the duct. ` +
    `Keep x from 0 to ${millimetres(length)}, and y from 0 to ${millimetres(height)}.`;
  return [{ path, message }];
}

function checkFlowAndPulse(study: PulseStudy): Problem[] {
  const { peakMach, frequencies, width } = ductOf(study);
  const problems: Problem[] = [];
  if (Math.abs(peakMach) > FASTEST_PEAK) {
    const message = `The flow peaks at Mach ${tidy(Math.abs(peakMach), 3)}, but the most is ${FASTEST_PEAK}. Lower it.`;
    problems.push({ path: ["flow", "mach"], message });
  }
  const highest = Math.max(...frequencies);
  if (width * highest > WIDEST_PULSE) {
    const message =
      `A pulse ${width} s wide has almost no sound at ${highest} Hz. ` +
      `Narrow it to ${tidy((0.95 * WIDEST_PULSE) / highest, 2)} s or less, or lower the frequencies.`;
    problems.push({ path: ["source", "width"], message });
  }
  return problems;
}

function checkGrid({ grid: { dy, wallDy } = {} }: PulseStudy): Problem[] {
  if (!dy || !wallDy || wallDy <= dy) return [];
  const message = `The spacing at the walls exceeds the largest, ${millimetres(dy)}. Lower it, or raise dy.`;
  return [{ path: ["grid", "wallDy"], message }];
}

/** What the schema cannot say about a pulse. */
export function checkPulse(study: PulseStudy, isSound: (path: Path) => boolean): Problem[] {
  const areSound = (...keys: (keyof PulseStudy)[]): boolean =>
    keys.every((key) => study[key] === undefined || isSound([key]));
  const { walls = [], probes = [], source } = study;
  const hasDuct = isSound(["duct"]);
  const band = isSound(["frequencies"]) ? checkBand(study) : undefined;
  return [
    ...(band ?? []),
    ...(areSound("walls") ? walls.flatMap((wall, i) => checkTreatment(wall, ["walls", i])) : []),
    ...(hasDuct && areSound("walls") ? checkSpans(study) : []),
    ...(hasDuct && areSound("probes") ? probes.flatMap((probe, i) => checkInside(probe, study, ["probes", i])) : []),
    ...(hasDuct && areSound("source") && source?.type === "point"
      ? checkInside(source.position, study, ["source", "position"])
      : []),
    ...(hasDuct && band?.length === 0 && areSound("gas", "flow", "source") ? checkFlowAndPulse(study) : []),
    ...(areSound("grid") ? checkGrid(study) : []),
  ];
}
