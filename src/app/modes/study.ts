import { needsRadialSolver } from "../../studies/modes/radial/extras";
import type { SectionStudy } from "../../studies/modes/schema";
import { obstacleToSeparation } from "../../studies/modes/separable";
import type { WedgeStudy } from "../../studies/modes/wedge/schema";

export type DuctStudy = SectionStudy | WedgeStudy;

export const isWedge = (study: DuctStudy): study is WedgeStudy => "wedge" in study;

const isMeshed = (study: DuctStudy): boolean =>
  !isWedge(study) && (study.solver?.method === "discontinuous-galerkin" || obstacleToSeparation(study) !== undefined);

/** Whether each frequency or impedance takes a whole solve. */
export const isCostly = (study: DuctStudy): boolean => isMeshed(study) || (!isWedge(study) && needsRadialSolver(study));
