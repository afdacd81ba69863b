import { absSquared, type Complex, scale, ZERO } from "../../numerics/complex";
import { entry } from "../../numerics/matrix";
import { NumericalError } from "../../numerics/numerical-error";
import { InputError, type Warning } from "../problems";
import { frequenciesOf } from "../silencer/frequencies";
import type { SolveOptions } from "../silencer/result";
import { type Answer, endCorrectionOf, levelAt } from "./answer";
import { solveCurve } from "./curve";
import { checkCutOns, cutOnOf } from "./cut-ons";
import { solveDirectivity } from "./directivity";
import type { RadiationMode, RadiationResult } from "./result";
import type { RadiationStudy } from "./schema";
import { isPlaneWave, type Setting, settingOf } from "./setting";
import { stabilityWarnings } from "./stability";
import { convergenceWarnings, observerWarnings, wallWarnings } from "./warnings";

/** Where the theory has no answer, the study cannot be solved as given. */
export function refusing<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof NumericalError ? new InputError([{ path: ["frequency"], message: error.message }]) : error;
  }
}

/** W for each of the end's units of power. */
const wattsOf = ({ incident, radius, outside }: Setting): number =>
  (incident.amplitude * radius) ** 2 / (outside.density * outside.soundSpeed);

function modesOf(setting: Setting, { solution, amplitudes }: Answer): RadiationMode[] {
  return solution.modes.map((mode, i) => ({
    duct: mode.duct,
    n: mode.n,
    cutOn: cutOnOf(setting, mode),
    propagates: mode.outgoingPower > 0,
    outgoingWavenumber: scale(mode.outgoing, 1 / setting.radius),
    returningWavenumber: scale(mode.returning, 1 / setting.radius),
    amplitude: scale(amplitudes[i], setting.incident.amplitude),
    power: wattsOf(setting) * mode.returningPower * absSquared(amplitudes[i]),
  }));
}

function matricesOf({ solution }: Answer): Pick<RadiationResult, "reflectionMatrix" | "impedanceMatrix"> {
  const { modes, reflection, impedance } = solution;
  const table = (at: (i: number, j: number) => Complex): Complex[][] =>
    modes.map((_, i) => modes.map((_, j) => at(i, j)));
  return {
    reflectionMatrix: table((i, j) =>
      modes[j].outgoingPower > 0
        ? scale(entry(reflection, i, j), Math.sqrt(modes[i].meanSquare / modes[j].meanSquare))
        : ZERO,
    ),
    ...(impedance && { impedanceMatrix: table((i, j) => entry(impedance, i, j)) }),
  };
}

/** The sound does not depend on finding them, so a failed search is no refusal. */
function instabilitiesOf(
  { radius }: Setting,
  frequency: number,
  { solution }: Answer,
): Pick<RadiationResult, "instabilities" | "warnings"> {
  try {
    const instabilities = solution.sheetWaves().map(({ lip, wavenumber }) => ({
      lip,
      wavenumber: scale(wavenumber, 1 / radius),
      phaseSpeed: (2 * Math.PI * frequency * radius) / wavenumber[0],
    }));
    return { instabilities, warnings: [] };
  } catch (error) {
    if (!(error instanceof NumericalError)) throw error;
    const message = `No instability wave is listed, though the sound is unaffected. ${error.message}`;
    return { instabilities: [], warnings: [{ code: "instability-not-found", message }] };
  }
}

function resultAt(study: RadiationStudy, setting: Setting): RadiationResult {
  const { frequency, observer } = study;
  const { fine, change, directivity } = solveDirectivity(setting, frequency);
  const { solution, incident, amplitudes } = fine;
  const [arriving, reflected, radiated] = [fine.power.incident, fine.power.reflected, fine.power.radiated].map(
    (power) => power * wattsOf(setting),
  );
  const { instabilities, warnings } = instabilitiesOf(setting, frequency, fine);
  return {
    kind: "radiation",
    name: study.name ?? "",
    model: setting.end.model,
    frequency,
    ka: frequency / setting.hertz,
    modes: modesOf(setting, fine),
    incident,
    ...matricesOf(fine),
    ...(isPlaneWave(setting) && {
      endCorrection: setting.radius * endCorrectionOf(amplitudes[incident], solution.modes[incident]),
    }),
    power: { incident: arriving, reflected, radiated, shed: arriving - reflected - radiated },
    directivity,
    ...(observer && { level: levelAt(setting, observer.distance, solution.farField(incident, [observer.angle])[0]) }),
    instabilities,
    errorEstimate: change,
    converged: change <= setting.accuracy,
    warnings: [
      ...wallWarnings(study, setting),
      ...stabilityWarnings(setting),
      ...convergenceWarnings(setting, change, "The far field"),
      ...warnings,
    ],
  };
}

/** The result at the study's frequency, and then with its curve if it has `frequencies`. */
export function* solveRadiation(study: RadiationStudy, { onProgress }: SolveOptions = {}): Generator<RadiationResult> {
  const { frequency, frequencies, observer } = study;
  const setting = settingOf(study);
  const first = refusing(() => {
    checkCutOns(setting, frequency);
    return resultAt(study, setting);
  });
  const warningsAt = (heard: number[]): Warning[] => [...first.warnings, ...observerWarnings(study, setting, heard)];
  yield { ...first, warnings: warningsAt([frequency]) };
  if (!frequencies) return;

  const { curve, change, warnings } = refusing(() =>
    solveCurve(setting, frequenciesOf({ frequencies }), observer, (fraction) => onProgress?.(0, fraction)),
  );
  const errorEstimate = Math.max(first.errorEstimate, change);
  yield {
    ...first,
    curve,
    errorEstimate,
    converged: errorEstimate <= setting.accuracy,
    warnings: [
      ...warningsAt([frequency, ...curve.frequencies]),
      ...convergenceWarnings(setting, change, "The curve"),
      ...warnings,
    ],
  };
}
