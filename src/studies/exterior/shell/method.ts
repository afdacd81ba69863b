import { runHere, type Work } from "../../../numerics/work";
import { cached, digestOf, keyOf } from "../../cache";
import { InputError } from "../../problems";
import { tidy } from "../../wording";
import { omegaOf } from "../fluid";
import type { Method, Solution } from "../method";
import type { Refinement } from "../result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { respond } from "./coupled";
import { estimateOf, shareOfDifference } from "./estimate";
import { naturalModes, type NaturalMode } from "./natural";
import { canRefine, costOf, piecesOf, planOf, type ShellStudy } from "./plan";
import { drawnModes, solutionOf } from "./solution";
import { facetWarnings, modeWarnings } from "./warnings";
import { type Wetted, wettedOf } from "./wetted";

const MOST_BYTES = 2.5e9;
/** Natural frequencies aim for this share of the accuracy. */
const MODES_SHARE = 1 / 3;

/** A sweep asks for the same meshes at every frequency, and their sparse factors share one analysis. */
function meshAt(study: ShellStudy, frequency: number, level: number): Wetted {
  const { body, shell, sources, mirror, fluid, accuracy, solver } = study;
  const key = digestOf(keyOf(body, shell, sources, mirror, fluid, accuracy, solver, frequency, level));
  const build = (): Wetted => {
    const { bytes } = costOf(study, frequency);
    if (bytes <= MOST_BYTES) return wettedOf(study, planOf(study, frequency, level));
    const message =
      `This shell needs ${tidy(bytes / 1e9, 2)} GB, but the most is ${MOST_BYTES / 1e9} GB. ` +
      "Lower the frequency, or use fewer and larger elements.";
    throw new InputError([{ path: ["shell"], message }]);
  };
  return cached(`shell ${key}`, build, ({ structure }) => 2000 * structure.size, "fields");
}

/** The greatest relative change of a dry or a wet frequency. */
function changeOf(fine: readonly NaturalMode[], coarse: readonly NaturalMode[]): number {
  const changes = (["dry", "wet"] as const).flatMap((kind) => {
    const [own, other] = [fine, coarse].map((modes) => modes.map((mode) => mode[kind]).sort((a, b) => a - b));
    return own.map((frequency, i) => Math.abs((other[i] ?? 0) / frequency - 1));
  });
  return Math.max(...changes);
}

function* converge(
  study: ShellStudy,
  frequency: number,
  onSolution?: (solution: Solution) => void,
): Work<{ solution: Solution; refinements: Refinement[] }> {
  const { accuracy = DEFAULT_ACCURACY, shell, solver } = study;
  const [omega, refinements] = [omegaOf(frequency), [] as Refinement[]];
  const listed = new Map<Wetted, NaturalMode[]>();
  let coarse = yield* respond(meshAt(study, frequency, -1), omega);
  for (let level = 0; ; level++) {
    const fine = yield* respond(meshAt(study, frequency, level), omega, true);
    const estimate = estimateOf(fine, coarse);
    const solution = solutionOf(fine, () => estimate);
    solution.warnings.push(...facetWarnings(study));
    const [error, before] = [solution.errorEstimate(), refinements.at(-1)];
    const growth = piecesOf(fine.wetted) / piecesOf(coarse.wetted);
    const order = before && (2 * Math.log(before.error / error)) / Math.log(growth);
    const { elements, unknowns } = solution;
    refinements.push({ elements, unknowns, error, ...(Number.isFinite(order) && { order }) });
    const isLast = solver?.elementSize !== undefined || !canRefine(fine.wetted);
    if (isLast || !(error > accuracy)) {
      if (!shell.modes) return { solution, refinements };
      const rough = listed.get(coarse.wetted) ?? (yield* naturalModes(coarse.wetted, shell.modes));
      const modes = yield* naturalModes(fine.wetted, shell.modes);
      listed.set(fine.wetted, modes);
      const doubt = changeOf(modes, rough) * shareOfDifference(fine.wetted, coarse.wetted);
      if (isLast || !(doubt > MODES_SHARE * accuracy)) {
        const warnings = [...solution.warnings, ...modeWarnings(study, modes, doubt, MODES_SHARE * accuracy)];
        return { solution: { ...solution, warnings, shellModes: () => drawnModes(fine.wetted, modes) }, refinements };
      }
    }
    onSolution?.(solution);
    coarse = fine;
  }
}

/** `methodOf` chooses this method only for a study that has a shell. */
const elastic = (study: ExteriorStudy): ShellStudy => study as ShellStudy;

export const elasticShell: Method = {
  cost: (study, frequency) => costOf(elastic(study), frequency),
  model: (study, frequency) => ({
    *solveAt(omega) {
      const fine = yield* respond(meshAt(elastic(study), frequency, 0), omega);
      return solutionOf(fine, () => estimateOf(fine, runHere(respond(meshAt(elastic(study), frequency, -1), omega))));
    },
  }),
  converge: (study, frequency, onSolution) => converge(elastic(study), frequency, onSolution),
};
