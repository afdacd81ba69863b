import type { Path, Problem } from "../../problems";
import { millimetres, quote } from "../../wording";
import type { Duct } from "../duct";
import type { Ends, Termination } from "../fields/ends";
import type { SilencerStudy } from "../schema";
import { isFlanged, isOpening } from "./nozzle";
import type { Noise } from "./schema";
import { bandNumberOf, givenLevels } from "./spectrum";

/** Each is solved beside the study's frequencies. */
const MOST_TONES = 2000;
/** Nominal centres lie within 0.07 of their band's number. */
const OFF_CENTRE = 0.15;
const LOUDEST = 300;

const fault = (message: string, ...path: Path): Problem[] => [{ path: ["ends", ...path], message }];

function checkMach(mach: number | undefined, ...path: Path): Problem[] {
  if (mach === undefined || (mach >= 0 && mach < 1)) return [];
  const message = "The theory is that of subsonic streams that go the jet's way. Give a Mach number from 0 to under 1.";
  return fault(message, "termination", ...path);
}

function checkJet(termination: Termination, { flow }: SilencerStudy, outlet: Duct | undefined): Problem[] {
  if (termination.model !== "jet" && termination.model !== "coaxial") return [];
  const problems = checkMach(termination.outerMach, "outerMach");
  if (flow && flow.mach < 0) {
    const message = "The flow enters at this end, so there is no jet. Reverse the flow, or choose another open end.";
    problems.push(...fault(message, "termination"));
  }
  if (termination.model === "jet") return problems;
  const { radius, mach } = termination.stream;
  problems.push(...checkMach(mach, "stream", "mach"));
  if (outlet?.shape === "rectangle") {
    problems.push(...fault("A coaxial nozzle needs a round outlet. Choose another termination.", "termination"));
  } else if (outlet?.hub === 0 && radius !== undefined && radius <= outlet.radius) {
    const message = `The bypass must enclose the outlet. Make its radius more than ${millimetres(outlet.radius)}.`;
    problems.push(...fault(message, "termination", "stream", "radius"));
  }
  return problems;
}

function checkLevels(noise: Noise, study: SilencerStudy): Problem[] {
  const given = givenLevels(noise, study);
  const at = (key: string): Path => ["noise", "levels", "measurement" in noise.levels ? "measurement" : key];
  if (!given) {
    const names = (study.measurements ?? []).flatMap(({ name, quantity }) => (quantity === "level" ? quote(name) : []));
    const cure = names.length ? `Name one of ${names.join(", ")}.` : "Import one, or type the levels.";
    return fault(`The study has no measurement of a level with this name. ${cure}`, ...at(""));
  }
  const { frequencies, values } = given;
  const wrong = (message: string): Problem[] => fault(message, ...at("frequencies"));
  if (values.length !== frequencies.length) {
    const message = `There are ${values.length} levels for ${frequencies.length} frequencies. Give one for each.`;
    return fault(message, ...at("values"));
  }
  if (values.some((value) => Math.abs(value) > LOUDEST)) {
    return fault(`Some levels are beyond ±${LOUDEST}. Give them in dB.`, ...at("values"));
  }
  const falls = frequencies.findIndex((frequency, i) => frequency <= frequencies[i - 1]);
  if (falls >= 0) {
    return wrong(`${frequencies[falls]} Hz follows ${frequencies[falls - 1]} Hz. List each once, in ascending order.`);
  }
  if (noise.spectrum === "tones") {
    if (frequencies.length <= MOST_TONES) return [];
    return wrong(`There are ${frequencies.length} tones, but the most is ${MOST_TONES}. Call them narrow bands.`);
  }
  if (noise.spectrum === "narrow") {
    return frequencies.length > 1 ? [] : wrong("One narrow band has no width. Add its neighbours, or call it a tone.");
  }
  const numbers = frequencies.map((frequency) => bandNumberOf(frequency, noise.spectrum === "octave" ? 3 : 1));
  const odd = frequencies.find(
    (frequency, i) => Math.abs(10 * Math.log10(frequency) - numbers[i]) > OFF_CENTRE || numbers[i] === numbers[i - 1],
  );
  if (odd === undefined) return [];
  return wrong(
    `${odd} Hz is not the centre of a further ${noise.spectrum} band. Use the standard centres, or another spectrum.`,
  );
}

function checkObserver({ observer, quantity }: Noise, termination: Termination): Problem[] {
  if (!observer) {
    if (quantity !== "unsilenced") return [];
    return fault("These levels are heard at an observer. Add one, or give them in the duct.", "noise", "quantity");
  }
  if (!isOpening(termination)) {
    const message = "No sound reaches an observer from this termination. Choose an open end, or remove the observer.";
    return fault(message, "noise", "observer");
  }
  if (!isFlanged(termination) || observer.angle <= Math.PI / 2 + 1e-3) return [];
  return fault("The observer is behind the flange. Keep the angle within 90°.", "noise", "observer", "angle");
}

/** `outlet` is absent if the last component is at fault. */
export function checkOutlet(
  { termination, noise }: Ends,
  study: SilencerStudy,
  outlet: Duct | undefined,
  isSound: (path: Path) => boolean,
): Problem[] {
  return [
    ...checkJet(termination, study, outlet),
    ...(noise && (study.measurements === undefined || isSound(["measurements"])) ? checkLevels(noise, study) : []),
    ...(noise ? checkObserver(noise, termination) : []),
  ];
}
