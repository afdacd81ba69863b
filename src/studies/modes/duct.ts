import { sectionArea, sectionPerimeter } from "../../geometry/section";
import { resolveGas } from "../../materials/gas";
import { scale } from "../../numerics/complex";
import { cached, keyOf } from "../cache";
import type { Warning } from "../problems";
import { wavenumberOf } from "../silencer/part";
import type { DuctSection } from "./fields";
import { admittanceOf, type Lining, liningOf } from "./lining";
import { meshedSolver } from "./meshed/solver";
import { outerShapeOf, piecesOf } from "./pieces";
import { extrasOf, needsRadialSolver } from "./radial/extras";
import { radialSolver } from "./radial/spectrum";
import type { WallImpedance } from "./result";
import { DEFAULT_ACCURACY, DEFAULT_COUNT, type SectionStudy } from "./schema";
import type { SectionProblem, SectionSolver, Spectrum } from "./section-solver";
import { obstacleToSeparation } from "./separable";
import { spectralSolver } from "./spectral/solver";

/** A checked study, ready to be solved at any frequency. */
export interface Duct {
  linings: Lining[];
  isSpectral: boolean;
  solver: SectionSolver;
  problemAt(frequency: number): SectionProblem;
}

const ROOT_BYTES = 4000;

/** Twice the area over the perimeter: a circle's radius, or the gap of an annulus or a slit. */
export function depthOf(section: DuctSection): number {
  if (section.shape === "annulus") return section.radius - section.hubRadius;
  return (2 * sectionArea(outerShapeOf(section))) / sectionPerimeter(outerShapeOf(section));
}

export function ductOf(study: SectionStudy): Duct {
  const gas = resolveGas(study.gas);
  const flow = study.flow?.mach ? study.flow : { mach: 0 };
  const extras = needsRadialSolver(study) ? extrasOf(study, gas) : undefined;
  const { pieces, linings: placed } = piecesOf(study);
  const isGalerkinAsked = study.solver?.method === "discontinuous-galerkin";
  const isSpectral = !extras && !isGalerkinAsked && !obstacleToSeparation(study);
  const solver = isSpectral ? spectralSolver : extras ? radialSolver : meshedSolver;
  const problemWith = (linings: readonly Lining[], frequency: number): SectionProblem => ({
    section: study.section,
    pieces,
    flow,
    wavenumber: [wavenumberOf(frequency, gas), 0],
    admittances: linings.map((lining) => admittanceOf(lining.impedance(frequency))),
    order: study.order,
    count: study.count ?? DEFAULT_COUNT,
    near: study.near && scale(study.near, wavenumberOf(frequency, gas)),
    accuracy: study.accuracy ?? DEFAULT_ACCURACY,
    isGalerkinAsked,
    ...(extras && { extras }),
  });
  // A liner's grazing flow is the mean over the section, however the study measures its flow.
  const needsMean = flow.profile && flow.measure !== "mean" && placed.some(({ treatment }) => treatment.liner);
  const grazing = flow.mach * (needsMean ? solver.meanShare(problemWith([], study.frequency)) : 1);
  const linings = placed.map((lining) => liningOf(lining, gas, grazing));
  return { linings, isSpectral, solver, problemAt: (frequency) => problemWith(linings, frequency) };
}

export function spectrumOf({ solver }: Duct, problem: SectionProblem): Spectrum {
  return cached(
    keyOf("duct modes", problem),
    () => solver.solve(problem),
    ({ roots, bytes }) => ROOT_BYTES * roots.length + bytes,
  );
}

export const wallsAt = ({ linings }: Duct, frequency: number): WallImpedance[] =>
  linings.map(({ path, impedance }) => ({ path, impedance: impedance(frequency) }));

/** Each caution once, with the band in which it holds. */
export function wallWarnings({ linings }: Duct, frequencies: readonly number[]): Warning[] {
  const found = new Map<string, Warning>();
  for (const frequency of frequencies) {
    for (const caution of linings.flatMap((lining) => lining.cautions(frequency))) {
      const [low, high] = found.get(keyOf(caution))?.band ?? [frequency, frequency];
      found.set(keyOf(caution), { ...caution, band: [Math.min(low, frequency), Math.max(high, frequency)] });
    }
  }
  return [...found.values()];
}
