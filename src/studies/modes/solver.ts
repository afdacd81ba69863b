import { frequenciesOf } from "../silencer/frequencies";
import { attenuationCurves } from "./curves";
import { ductOf, wallsAt, wallWarnings } from "./duct";
import { describeModes, type Listing, listingWarnings, listModes } from "./listing";
import type { ModesOptions, ModesResult } from "./result";
import type { SectionStudy } from "./schema";

function searchedOf({ problem, spectrum: { searched } }: Listing): Pick<ModesResult, "searched"> {
  if (!searched) return {};
  const {
    box: [low, high],
    radius,
  } = searched;
  const [k] = problem.wavenumber;
  const [real, imaginary] = [0, 1].map((part) => [low[part] / k, high[part] / k] as const);
  return { searched: { real, imaginary, ...(radius !== undefined && { radius: radius / k }) } };
}

function continuousSpectrumOf({ problem, spectrum }: Listing): Pick<ModesResult, "continuousSpectrum"> {
  if (!spectrum.unsearched) return {};
  const { share, ...wedge } = spectrum.unsearched;
  const { convectedFrom, peakMach = problem.flow.mach } = spectrum;
  const peak = convectedFrom === undefined ? peakMach : problem.wavenumber[0] / convectedFrom;
  const unsearched = { from: share / peak, ...wedge };
  return { continuousSpectrum: { from: 1 / peak, towards: peak > 0 ? 1 : -1, unsearched } };
}

/** The modes of a study that has been checked. Throws an `InputError` if it is too large. */
export function solveModes(study: SectionStudy, options: ModesOptions = {}): ModesResult {
  const { frequency, frequencies } = study;
  const duct = ductOf(study);
  const listing = listModes(duct, frequency);
  const modes = describeModes(listing);
  const band = frequencies ? frequenciesOf({ frequencies }) : [];
  const swept = frequencies && attenuationCurves(duct, { frequency, listing, modes }, band, options);
  const warnings = [
    ...wallWarnings(duct, [frequency, ...band]),
    ...listingWarnings(listing),
    ...(swept?.warnings ?? []),
  ];
  return {
    kind: "modes",
    name: study.name ?? "",
    frequency,
    modes,
    walls: wallsAt(duct, frequency),
    ...continuousSpectrumOf(listing),
    ...searchedOf(listing),
    ...(swept && { curves: swept.curves }),
    converged: warnings.every(({ code }) => code !== "unconverged" && code !== "modes-incomplete"),
    warnings,
    effort: listing.spectrum.effort,
  };
}
