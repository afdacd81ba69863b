import { abs, subtract } from "../../numerics/complex";
import type { Warning } from "../problems";
import { tidy } from "../wording";
import { type Classed, classify, eigenvalueOf, isSound } from "./classify";
import { type Duct, spectrumOf } from "./duct";
import type { DuctMode } from "./result";
import type { Root, SectionProblem, Spectrum } from "./section-solver";
import { probesOf, signatureOf } from "./signature";

/** The modes at one frequency. */
export interface Listing {
  problem: SectionProblem;
  spectrum: Spectrum;
  classed: Classed[];
}

const ATTEMPTS = 4;

const missingFrom = ({ near, count }: SectionProblem, classed: readonly Classed[]): number =>
  near ? count - classed.length : 2 * count - classed.filter(isSound).length;

export function listModes(duct: Duct, frequency: number, changes?: Partial<SectionProblem>): Listing {
  const problem = { ...duct.problemAt(frequency), ...changes };

  // A root may turn out to go the other way, which leaves its side of the list short.
  for (let [count, attempt] = [problem.count, 1]; ; attempt++) {
    const spectrum = spectrumOf(duct, { ...problem, count });
    const classed = classify(duct, frequency, problem, spectrum);
    const missing = missingFrom(problem, classed);
    if (missing === 0 || !(duct.isSpectral || problem.extras) || attempt === ATTEMPTS)
      return { problem, spectrum, classed };
    count += attempt * (missing + 1);
  }
}

function labelsOf(root: Root): Pick<DuctMode, "radialOrder" | "cutOffFrequency" | "shellDisplacement"> {
  const [{ radialOrder, shellDisplacement }, cutOffFrequency] = [root, root.cutOff?.()];
  return {
    ...(radialOrder !== undefined && { radialOrder }),
    ...(cutOffFrequency !== undefined && { cutOffFrequency }),
    ...(shellDisplacement && { shellDisplacement }),
  };
}

export function describeModes({ problem, classed }: Listing): DuctMode[] {
  const probes = probesOf(problem.section);
  return classed.map(({ root, direction, kind, attenuation }, id) => ({
    id,
    eigenvalue: eigenvalueOf(root.wavenumber, problem),
    wavenumber: root.wavenumber,
    attenuation,
    direction,
    upstream: direction * problem.flow.mach < 0,
    kind,
    unstable: attenuation < 0,
    ...(root.order !== undefined && { order: root.order }),
    ...labelsOf(root),
    symmetry: root.symmetry,
    errorEstimate: root.error,
    signature: signatureOf(root, probes),
  }));
}

/** Whether a mode in the part that is not searched could be nearer to `near` than one that is listed. */
function reachesUnsearched({ problem: { near, wavenumber, flow }, spectrum, classed }: Listing): boolean {
  const { unsearched, peakMach = flow.mach, convectedFrom = wavenumber[0] / peakMach } = spectrum;
  if (!near || !unsearched) return false;
  const radius = Math.max(0, ...classed.map(({ root }) => abs(subtract(root.wavenumber, near))));
  const [re, im] = [near[0] * Math.sign(convectedFrom), Math.abs(near[1])];
  const { share, slope } = unsearched;
  const tip = share * Math.abs(convectedFrom);
  if (slope === undefined) return tip - re < radius;
  const foot = Math.max(tip, im > slope * re ? (re + slope * im) / (1 + slope * slope) : re);
  return Math.hypot(foot - re, Math.max(0, im - slope * foot)) < radius;
}

export function listingWarnings(listing: Listing): Warning[] {
  const { problem, spectrum, classed } = listing;
  const warnings = [...spectrum.warnings];
  if (missingFrom(problem, classed) > 0 && warnings.every(({ code }) => code !== "modes-incomplete")) {
    const message =
      "Fewer modes were found than were asked for. Look near an eigenvalue for the others or, if a wall has no " +
      "resistance, give it a little.";
    warnings.push({ code: "modes-incomplete", message, path: ["count"] });
  }
  if (reachesUnsearched(listing)) {
    const message =
      "The eigenvalues asked for reach those that the flow convects, among which no mode is sought, so a nearer one " +
      "may be missing. Ask for fewer modes, or look further from the continuous spectrum.";
    warnings.push({ code: "continuous-spectrum", message, path: ["near"] });
  }
  const worst = Math.max(0, ...classed.map(({ root }) => root.error));
  if (worst > problem.accuracy) {
    const message =
      `The error in an eigenvalue may be ${tidy(worst, 2)}, more than the ${problem.accuracy} asked for. ` +
      "Each mode has its own estimate; ask for fewer modes or less accuracy.";
    warnings.push({ code: "unconverged", message, path: ["accuracy"] });
  }
  if (classed.some(({ attenuation, kind }) => attenuation < 0 && kind === "hydrodynamic")) {
    const message =
      "A surface wave grows along the flow. That verdict rests on how the wall's impedance varies with frequency" +
      (problem.flow.profile
        ? ", and neglects viscosity. Check it with the liner's own build-up."
        : ", and a flow that slips exaggerates it. Give the flow a boundary layer to check it.");
    warnings.push({ code: "mode-unstable", message, path: ["flow"] });
  }
  if (classed.some(({ isDoubtful }) => isDoubtful)) {
    const message =
      "A mode that is listed as decaying could not be followed to a complex frequency, so it may in truth grow in " +
      "the other direction. Treat its direction as unknown.";
    warnings.push({ code: "direction-uncertain", message });
  }
  return warnings;
}
