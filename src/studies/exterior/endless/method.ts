import { factsOf } from "../body/facts";
import { fluidOf, omegaOf } from "../fluid";
import type { Method } from "../method";
import type { Refinement } from "../result";
import { DEFAULT_ACCURACY } from "../schema";
import { elementCount, firstMesh, MOST_ELEMENTS, refined } from "./mesh";
import { solveLines } from "./solution";

const MOST_MESHES = 16;
/** The least and the most of the estimate's square that the halved elements hold. */
const [LEAST_SHARE, MOST_SHARE] = [0.6, 0.98];

/** The worst elements: enough to reach the accuracy if halving takes away their error. */
function worstOf(shares: readonly number[], accuracy: number): boolean[] {
  const whole = shares.reduce((sum, share) => sum + share);
  let left = whole * Math.min(MOST_SHARE, Math.max(LEAST_SHARE, 1 - (0.5 * accuracy ** 2) / whole));
  const least = shares.toSorted((a, b) => b - a).find((share) => (left -= share) <= 0) ?? 0;
  // Mirror images differ by rounding, and are halved together.
  return shares.map((share) => share >= 0.999 * least);
}

export const endless: Method = {
  cost(study, frequency) {
    const count = elementCount(study, frequency);
    const unknowns = 2 * (count > MOST_ELEMENTS ? count : firstMesh(study, frequency).arcs.length);
    const wavelengths = (factsOf(study.body).area * frequency) / fluidOf(study).soundSpeed;
    return {
      unknowns,
      perWavelength: unknowns / wavelengths,
      bytes: 16 * unknowns ** 2,
      seconds: 0.005 + 7e-7 * unknowns ** 2,
    };
  },
  model(study, frequency) {
    const mesh = firstMesh(study, frequency);
    return { solveAt: (omega) => solveLines(study, mesh, omega) };
  },
  *converge(study, frequency, onSolution) {
    const { accuracy = DEFAULT_ACCURACY } = study;
    const refinements: Refinement[] = [];
    for (let mesh = firstMesh(study, frequency); ;) {
      const solution = yield* solveLines(study, mesh, omegaOf(frequency));
      const [{ elements, unknowns }, error, before] = [solution, solution.errorEstimate(), refinements.at(-1)];
      const order = before && Math.log(before.error / error) / Math.log(elements / before.elements);
      refinements.push({ elements, unknowns, error, ...(Number.isFinite(order) && { order }) });
      onSolution?.(solution);
      if (error <= accuracy || study.solver?.elementSize || refinements.length === MOST_MESHES)
        return { solution, refinements };
      mesh = refined(study, mesh, worstOf(solution.shares(), accuracy));
      if (mesh.arcs.length > MOST_ELEMENTS) return { solution, refinements };
    }
  },
};
