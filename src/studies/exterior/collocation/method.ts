import { BYTES_PER_ENTRY } from "../../../bem/collocation/operators";
import { CurvedElements } from "../../../bem/collocation/rules";
import { InputError } from "../../problems";
import { tidy } from "../../wording";
import { factsOf } from "../body/facts";
import { fluidOf, omegaOf, wavenumberOf } from "../fluid";
import type { Method, Solution } from "../method";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { type Ladder, ladderOf, MOST_UNKNOWNS } from "./meshes";
import { solveByCollocation } from "./solution";
import { convergenceTable } from "./table";

const perWavelength = (study: ExteriorStudy, frequency: number, unknowns: number): number =>
  (Math.sqrt(unknowns / factsOf(study.body).area) * fluidOf(study).soundSpeed) / frequency;

/** Unknowns to a wavelength, under which no mesh holds the wave, and the quadrature that follows it takes for ever. */
const FEWEST = 2;

/** The ladder, if its level fits in memory and some level could hold the wave. */
function fitting(study: ExteriorStudy, frequency: number): Ladder {
  const highest = perWavelength(study, FEWEST, MOST_UNKNOWNS);
  if (frequency > highest) {
    const message =
      `On this body collocation cannot follow sound above ${tidy(highest, 2)} Hz, and the study reaches ${tidy(frequency, 3)} Hz. ` +
      "Choose the Galerkin method.";
    throw new InputError([{ path: ["solver", study.solver?.method ? "method" : "collocation"], message }]);
  }
  const ladder = ladderOf(study, frequency);
  const unknowns = ladder.unknownsAt(ladder.level);
  if (unknowns <= MOST_UNKNOWNS) return ladder;
  const [path, cure] =
    ladder.level > 0
      ? [["solver", "collocation", "level"], "Refine less"]
      : study.solver?.elementSize
        ? [["solver", "elementSize"], "Give a larger element size"]
        : [["solver"], "Lower the degree"];
  const message = `Collocation would need ${unknowns} unknowns, and at most ${MOST_UNKNOWNS} fit. ${cure}, or choose the Galerkin method.`;
  throw new InputError([{ path, message }]);
}

export const collocation: Method = {
  cost(study, frequency) {
    const ladder = ladderOf(study, frequency);
    const unknowns = ladder.unknownsAt(ladder.level);
    return {
      unknowns,
      perWavelength: perWavelength(study, frequency, unknowns),
      bytes: BYTES_PER_ENTRY * unknowns ** 2,
      seconds: 6e-4 * unknowns + 6e-7 * unknowns ** 2,
    };
  },
  model(study, frequency) {
    const { surfaceAt, level, degree } = fitting(study, frequency);
    const elements = new CurvedElements(surfaceAt(level), degree);
    return { solveAt: (omega) => solveByCollocation(study, elements, omega) };
  },
  *converge(study, frequency, onSolution) {
    const { surfaceAt, unknownsAt, level: planned, degree, isFixed } = fitting(study, frequency);
    const omega = omegaOf(frequency);
    const solutions: Solution[] = [];
    // The coarser meshes together cost less than a third of the last, and make the table.
    for (let level = 0; ; level++) {
      const solution = yield* solveByCollocation(study, new CurvedElements(surfaceAt(level), degree), omega);
      solutions.push(solution);
      if (level >= planned - 1) onSolution?.(solution);
      if (level < planned) continue;
      if (
        isFixed ||
        solution.errorEstimate() <= (study.accuracy ?? DEFAULT_ACCURACY) ||
        unknownsAt(level + 1) > MOST_UNKNOWNS
      ) {
        return { solution, refinements: convergenceTable(study, wavenumberOf(study, omega)[0], degree, solutions) };
      }
    }
  },
};
