import type { ElementData } from "../../../bem/contract";
import { refine } from "../../../geometry/surface/refine";
import type { Surface } from "../../../geometry/surface/surface";
import { absSquared, type Complex, subtract } from "../../../numerics/complex";
import type { Work } from "../../../numerics/work";
import { factsOf } from "../body/facts";
import { omegaOf } from "../fluid";
import type { Method } from "../method";
import type { ExteriorStudy } from "../schema";
import { adapt, type Stage } from "./adapt";
import { integrals, valueAt } from "./elementwise";
import { solveOn } from "./equations";
import { costOf, firstSurface } from "./meshing";
import { closedErrors } from "./residual";
import { type MappedSolution, type Meshed, meshedOf, solutionOf } from "./solution";

function* solveClosed(meshed: Meshed, omega: Complex): Work<MappedSolution> {
  const solved = yield* solveOn(meshed, omega);
  return solutionOf(meshed, { ...solved, errors: (rough) => closedErrors(meshed, solved, rough) });
}

/** The element of a surface that each place of `refine(surface)` lies in, with its ξ and η there. */
const parentsOf = (surface: Surface): Surface["place"] => refine({ ...surface, place: (...place) => place }).place;

/**
 * A sheet has no plain equation, so its error is judged from the change since the mesh of twice the size. The change
 * is the error itself if halving the size halves the error, as it does beside a free edge; elsewhere it is more.
 */
function* solveSheet(meshed: Meshed, coarse: Surface, omega: Complex): Work<MappedSolution> {
  const state = yield* solveOn(meshed, omega);
  let before: ElementData | undefined;
  function* errors(): Work<Float64Array> {
    const old = (before ??= (yield* solveOn(meshedOf(meshed.study, coarse), omega)).layers.p);
    const parentAt = parentsOf(coarse);
    return integrals(meshed.space, (...place) =>
      absSquared(subtract(valueAt(state.layers.p, ...place), valueAt(old, ...parentAt(...place)))),
    );
  }
  return solutionOf(meshed, { ...state, errors });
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
