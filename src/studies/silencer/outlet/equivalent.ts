import type { Gas } from "../../../materials/gas";
import type { RadiationStudy } from "../../radiation/schema";
import { tidy } from "../../wording";
import type { Face } from "../part";
import type { SilencerStudy } from "../schema";
import { isFlanged, isOpening, nozzleOf } from "./nozzle";

const DIGITS = 8;

const propertiesOf = ({ soundSpeed, density }: Gas): RadiationStudy["gas"] => ({
  soundSpeed: tidy(soundSpeed, DIGITS),
  density: tidy(density, DIGITS),
});

/** The silencer's open end as a study of its own, if it has one. */
export function radiationStudyOf(study: SilencerStudy, outlet: Face, frequency: number): RadiationStudy | undefined {
  const { termination, noise } = study.ends ?? {};
  if (!termination || !isOpening(termination)) return undefined;
  const { end, radius, outside, duct } = nozzleOf(termination, outlet);
  const size = { radius: tidy(radius, DIGITS) };
  const common = {
    version: 1,
    kind: "radiation",
    name: study.name ? `Outlet of ${study.name}`.slice(0, 200) : "Outlet",
    frequency,
    frequencies: study.frequencies,
    ...(noise?.observer && { observer: noise.observer }),
  } as const;
  if (termination.model !== "jet" && termination.model !== "coaxial") {
    const wall = termination.model === "pipe" && termination.wallThickness;
    const pipe = { ...size, ...(isFlanged(termination) ? { flange: true } : wall && { wallThickness: wall }) };
    return { ...common, gas: propertiesOf(outside), pipe };
  }
  const { gas, outerMach = 0, kutta = true } = termination;
  const jet = { ...common, ...(gas && { gas }), outerMach, kutta };
  const own = { mach: tidy(outlet.conditions.mach, DIGITS), gas: propertiesOf(outlet.conditions.gas) };
  if (termination.model === "jet" || end.model === "multimodal" || !end.core) {
    return { ...jet, pipe: { ...size, ...own } };
  }
  const { stream } = termination;
  const other = { mach: stream.mach ?? 0, ...(stream.gas && { gas: stream.gas }) };
  return {
    ...jet,
    pipe: { ...size, ...(duct === "pipe" ? own : other) },
    core: { radius: tidy(end.core.radius * radius, DIGITS), ...(duct === "core" ? own : other) },
    incident: { m: 0, n: 0, duct },
  };
}
