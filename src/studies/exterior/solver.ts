// A worker that imports this file knows every task of an exterior study.
import { mostBytes } from "../../bem/system-cost";
import type { Work } from "../../numerics/work";
import { merged } from "../field/warnings";
import { InputError, type Path, type Warning } from "../problems";
import { frequenciesOf } from "../silencer/frequencies";
import { tidy } from "../wording";
import { isCollocated } from "./collocation/checks";
import { bodyWarnings } from "./body/imported";
import { curveCost, curveOf } from "./curve";
import { wellWarnings } from "./diffusion";
import { withSourcesLifted } from "./flush-sources";
import type { Solution } from "./method";
import { methodOf } from "./methods";
import { readingOf } from "./reading";
import type { ExteriorCost, ExteriorResult, Refinement } from "./result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "./schema";
import { transientCost, transientOf } from "./transient/solver";
import { directivityOf } from "./views";
import { wallWarnings } from "./walls";
import { accuracyWarnings, exactErrorOf, placeWarnings } from "./warnings";

/** A result, and the solution at its frequency, from which `views.ts` gives the field anywhere. */
export interface ExteriorStep {
  result: ExteriorResult;
  solution: Solution;
}

export function partsOf(given: ExteriorStudy): { path: Path; cost: ExteriorCost }[] {
  const { study } = withSourcesLifted(given);
  const method = methodOf(study);
  const parts = [{ path: ["frequency"], cost: { ...method.cost(study, study.frequency), solves: 1 } }];
  if (study.frequencies) {
    const frequencies = frequenciesOf({ frequencies: study.frequencies });
    const cost = { ...method.cost(study, Math.max(...frequencies)), ...curveCost(study, frequencies) };
    parts.push({ path: ["frequencies"], cost });
  }
  if (study.transient) parts.push({ path: ["transient"], cost: transientCost(study, method) });
  return parts;
}

/** Of the largest first mesh, with the solves and time of the frequency, the curve and the transient together. */
export function costOf(study: ExteriorStudy): ExteriorCost {
  const costs = partsOf(study).map(({ cost }) => cost);
  const sum = (key: "solves" | "seconds"): number => costs.reduce((total, cost) => total + cost[key], 0);
  const largest = costs.reduce((a, b) => (b.bytes > a.bytes ? b : a));
  return { ...largest, bytes: Math.round(largest.bytes), solves: sum("solves"), seconds: sum("seconds") };
}

export function requireRoom(study: ExteriorStudy): void {
  const { elementSize, algebra = "compressed" } = study.solver ?? {};
  const { path, cost } = partsOf(study).find((part) => part.cost.bytes > mostBytes(algebra)) ?? {};
  if (!path || !cost) return;
  const cures = [
    elementSize ? "Use larger elements" : path[0] === "transient" ? "Widen the pulse" : "Lower the frequency",
    ...(elementSize ? [] : ["ask for less accuracy"]),
    ...(algebra === "compressed" ? [] : ['use the "compressed" algebra']),
  ];
  const message =
    `This needs about ${tidy(cost.unknowns, 2)} unknowns and ${tidy(cost.bytes / 1e9, 2)} GB, ` +
    `but the most is ${mostBytes(algebra) / 1e9} GB. ${cures.join(", or ")}.`;
  throw new InputError([{ path: elementSize ? ["solver", "elementSize"] : path, message }]);
}

export const wallsAt = (study: ExteriorStudy, frequencies: readonly number[]): Warning[] => [
  ...frequencies.flatMap((at) => wallWarnings(study, at).map((warning): Warning => ({ ...warning, band: [at, at] }))),
  ...wellWarnings(study, Math.min(...frequencies), Math.max(...frequencies)),
];

function* resultOf(study: ExteriorStudy, solution: Solution, refinements: Refinement[]): Work<ExteriorResult> {
  const { frequency, accuracy = DEFAULT_ACCURACY } = study;
  const reading = yield* readingOf(study, methodOf(study), frequency, solution);
  const { microphones, power, diffusion } = reading;
  // Collocation's table is of the far field, which is far better than the surface pressure.
  const errorEstimate = (isCollocated(study) ? undefined : refinements.at(-1)?.error) ?? reading.errorEstimate;
  const misplaced = placeWarnings(study, solution);
  const exactError = misplaced.some(({ path }) => path?.[0] === "patches") ? undefined : exactErrorOf(study, solution);
  const shellModes = solution.shellModes?.();
  return {
    kind: "exterior",
    name: study.name ?? "",
    method: solution.method,
    frequency,
    surface: solution.surface(),
    microphones,
    power,
    ...(study.side !== "inside" && { directivity: directivityOf(study, solution) }),
    ...(diffusion && { diffusion }),
    ...(solution.ports && { ports: solution.ports }),
    ...(shellModes && { shellModes }),
    errorEstimate,
    ...(exactError !== undefined && { exactError }),
    refinements,
    converged: errorEstimate <= accuracy,
    warnings: [...bodyWarnings(study.body), ...misplaced, ...solution.warnings, ...wallsAt(study, [frequency])],
  };
}

/**
 * Solves at the study's frequency, then for its curve, then for its transient. `onStep` is given each result that is
 * not yet whole, and `onSolution` the solution on each mesh that is then refined.
 */
export function* stepsOf(
  given: ExteriorStudy,
  onStep?: (step: ExteriorStep) => void,
  onSolution?: (solution: Solution) => void,
): Work<ExteriorStep> {
  const { study, warnings: lifted } = withSourcesLifted(given);
  requireRoom(study);
  const { solution, refinements } = yield* methodOf(study).converge(study, study.frequency, onSolution);
  let result = yield* resultOf(study, solution, refinements);
  const step = (): ExteriorStep => {
    const doubts = accuracyWarnings(study, result, result.curve);
    const warnings = merged([...lifted, ...result.warnings, ...doubts]);
    return { solution, result: { ...result, warnings, converged: doubts.length === 0 } };
  };
  if (study.frequencies) {
    onStep?.(step());
    const { curve, warnings } = yield* curveOf(study, study.frequencies);
    result = { ...result, curve, warnings: [...result.warnings, ...warnings, ...wallsAt(study, curve.frequencies)] };
  }
  if (study.transient) {
    onStep?.(step());
    const transient = yield* transientOf(study);
    result = { ...result, transient, warnings: [...result.warnings, ...transient.warnings] };
  }
  return step();
}
