import { refine } from "../../../geometry/surface/refine";
import type { Surface } from "../../../geometry/surface/surface";
import type { Complex } from "../../../numerics/complex";
import type { Work } from "../../../numerics/work";
import { factsOf } from "../body/facts";
import { omegaOf } from "../fluid";
import type { Method } from "../method";
import type { ExteriorStudy } from "../schema";
import { adapt, type Stage } from "./adapt";
import { solveOn } from "./equations";
import { costOf, firstSurface } from "./meshing";
import { closedErrors } from "./residual";
import { parentsOf, sheetErrors } from "./sheet-errors";
import { type MappedSolution, type Meshed, meshedOf, solutionOf } from "./solution";

function* solveClosed(meshed: Meshed, omega: Complex): Work<MappedSolution> {
  const solved = yield* solveOn(meshed, omega);
  return solutionOf(meshed, { ...solved, errors: (rough) => closedErrors(meshed, solved, rough) });
}

function* solveSheet(meshed: Meshed, coarse: Surface, omega: Complex): Work<MappedSolution> {
  const solved = yield* solveOn(meshed, omega);
  return solutionOf(meshed, { ...solved, errors: () => sheetErrors(meshed, solved.layers.p, coarse, omega) });
}

const coarsenessOf = ({ body }: ExteriorStudy): number => (factsOf(body).isSheet ? 2 : 1);

/** A sheet is solved on `surface` halved once. */
function solverOn(study: ExteriorStudy, surface: Surface): (omega: Complex) => Work<MappedSolution> {
  const isSheet = coarsenessOf(study) === 2;
  let meshed: Meshed | undefined;
  return (omega) => {
    meshed ??= meshedOf(study, isSheet ? refine(surface) : surface);
    return isSheet ? solveSheet(meshed, surface, omega) : solveClosed(meshed, omega);
  };
}

function stageOf(study: ExteriorStudy, surface: Surface, omega: Complex): Stage {
  return {
    elements: coarsenessOf(study) ** 2 * surface.cells.length,
    solve: () => solverOn(study, surface)(omega),
    refined(marked) {
      const parentAt = coarsenessOf(study) === 2 ? parentsOf(surface) : undefined;
      return stageOf(study, refine(surface, parentAt ? marked.map((cell) => parentAt(cell, 0, 0)[0]) : marked), omega);
    },
  };
}

export const galerkin: Method = {
  cost: (study, frequency) => costOf(study, frequency, coarsenessOf(study)),
  model: (study, frequency) => ({ solveAt: solverOn(study, firstSurface(study, frequency, coarsenessOf(study))) }),
  converge: (study, frequency, onSolution) =>
    adapt(study, stageOf(study, firstSurface(study, frequency, coarsenessOf(study)), omegaOf(frequency)), onSolution),
};
