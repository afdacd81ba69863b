import type { Path, Problem } from "../problems";
import { checkFrequencies, frequenciesOf } from "../silencer/frequencies";
import { millimetres, tidy } from "../wording";
import type { RadiationStudy } from "./schema";
import { openEndOf, settingOf, streamsOf } from "./setting";

/** On the slowest of the gases' sound speeds. */
export const HIGHEST_KA = 100;

function checkMach(mach: number | undefined, path: Path): Problem[] {
  if (mach === undefined || (mach >= 0 && mach < 1)) return [];
  const message =
    mach < 0
      ? `Mach ${mach} flows into the pipe, but this theory is of exhausts. Use 0 or more, or a "field" study for an intake.`
      : `Mach ${mach} is not subsonic, and the theory holds only for subsonic streams. Keep it below 1.`;
  return [{ path, message }];
}

function checkCore({ pipe, core, incident }: RadiationStudy): Problem[] {
  if (!core) {
    const message = "The sound arrives in a core, but the pipe has none. Add a core, or let it arrive in the pipe.";
    return incident?.duct === "core" ? [{ path: ["incident", "duct"], message }] : [];
  }
  if (core.radius < pipe.radius) return [];
  const message =
    `The core's radius, ${millimetres(core.radius)}, does not fit inside the pipe's, ${millimetres(pipe.radius)}. ` +
    "Narrow the core or widen the pipe.";
  return [{ path: ["core", "radius"], message }];
}

function checkFlange(study: RadiationStudy): Problem[] {
  if (!study.pipe.flange || openEndOf(study).model === "multimodal") return [];
  const message =
    "A flange can be solved only for one pipe in one gas at rest. " +
    "Remove the flange, or else the flow, the core and the pipe's own gas.";
  return [{ path: ["pipe", "flange"], message }];
}

function checkHighest(study: RadiationStudy, frequency: number, path: Path): Problem[] {
  const { end, hertz } = settingOf(study);
  const limit = HIGHEST_KA * hertz * Math.min(...streamsOf(end).map(({ soundSpeed }) => soundSpeed));
  if (frequency <= limit) return [];
  const message =
    `At ${frequency} Hz, ka is ${tidy((HIGHEST_KA * frequency) / limit, 4)}, but the most is ${HIGHEST_KA}. ` +
    `Stay below ${tidy(0.995 * limit, 3)} Hz, or narrow the pipe.`;
  return [{ path, message }];
}

/** What the schema cannot say about an open end. Cut-ons need its modes, so the solver checks those. */
export function checkRadiation(study: RadiationStudy, isSound: (path: Path) => boolean): Problem[] {
  const areSound = (...keys: (keyof RadiationStudy)[]): boolean =>
    keys.every((key) => study[key] === undefined || isSound([key]));
  const { frequencies } = study;
  const hasEnd = isSound(["pipe"]) && areSound("gas", "core", "outerMach", "incident");
  const band = frequencies && isSound(["frequencies"]) ? checkFrequencies(frequencies) : undefined;
  return [
    ...(band ?? []),
    ...(isSound(["pipe", "mach"]) ? checkMach(study.pipe.mach, ["pipe", "mach"]) : []),
    ...(isSound(["core", "mach"]) ? checkMach(study.core?.mach, ["core", "mach"]) : []),
    ...(isSound(["outerMach"]) ? checkMach(study.outerMach, ["outerMach"]) : []),
    ...(hasEnd ? [...checkCore(study), ...checkFlange(study)] : []),
    ...(hasEnd && isSound(["frequency"]) ? checkHighest(study, study.frequency, ["frequency"]) : []),
    ...(hasEnd && frequencies && band?.length === 0
      ? checkHighest(study, Math.max(...frequenciesOf({ frequencies })), ["frequencies"])
      : []),
  ];
}
