import { runHere, type Work } from "../numerics/work";
import type { Solution } from "./exterior/method";
import type { ExteriorCost, ExteriorField, ExteriorResult, FieldPlane, PlaneFrames } from "./exterior/result";
import type { ExteriorStudy } from "./exterior/schema";
import { costOf, type ExteriorStep, stepsOf } from "./exterior/solver";
import { transientOnPlane } from "./exterior/transient/solver";
import { probesOf } from "./exterior/views";
import type { FieldResult, SensitivityMap, SensitivityRequest } from "./field/result";
import type { FieldStudy } from "./field/schema";
import { sensitivityOf } from "./field/sensitivity";
import { solveWithFrames } from "./field/solver";
import { inspectHole } from "./liner/hole";
import type { HoleInspection, HoleRequest, LinerResult } from "./liner/result";
import type { LinerStudy } from "./liner/schema";
import { solveLiner } from "./liner/solver";
import type { TimeDomainResult } from "./liner/time-domain/result";
import { fitTimeDomain } from "./liner/time-domain/solver";
import { impedanceMap } from "./modes/map";
import type { ImpedanceMap, MapRequest, ModesResult } from "./modes/result";
import type { SectionStudy } from "./modes/schema";
import { solveModes } from "./modes/solver";
import type { WedgeResult } from "./modes/wedge/result";
import type { WedgeStudy } from "./modes/wedge/schema";
import { solveWedge } from "./modes/wedge/solver";
import { parseKind, parseStudy, type Study } from "./parse";
import { InputError } from "./problems";
import { fieldStudyOf } from "./pulse/equivalent";
import type { PulseResult, PulseRun } from "./pulse/result";
import { solvePulse, startRun } from "./pulse/run";
import type { PulseStudy } from "./pulse/schema";
import { nearFieldOf } from "./radiation/near-field";
import type { NearField, NearFieldRequest, RadiationResult } from "./radiation/result";
import type { RadiationStudy } from "./radiation/schema";
import { solveRadiation } from "./radiation/solver";
import type { SilencerResult, SolveOptions } from "./silencer/result";
import type { SilencerStudy } from "./silencer/schema";
import { solveSilencer } from "./silencer/solver";

export { inspect, scatteringMatrix, solveInSteps, solvePlaneWaves } from "./silencer/entries";

export type Result =
  | SilencerResult
  | FieldResult
  | PulseResult
  | LinerResult
  | ModesResult
  | WedgeResult
  | RadiationResult
  | ExteriorResult;

/** Checks and solves a study. Throws an `InputError` if it cannot be solved as given. */
export function solve(study: SilencerStudy, options?: SolveOptions): SilencerResult;
export function solve(study: LinerStudy, options?: SolveOptions): LinerResult;
export function solve(study: SectionStudy, options?: SolveOptions): ModesResult;
export function solve(study: WedgeStudy, options?: SolveOptions): WedgeResult;
export function solve(study: FieldStudy, options?: SolveOptions): FieldResult;
export function solve(study: PulseStudy, options?: SolveOptions): PulseResult;
export function solve(study: RadiationStudy, options?: SolveOptions): RadiationResult;
export function solve(study: ExteriorStudy, options?: SolveOptions): ExteriorResult;
export function solve(study: Study, options?: SolveOptions): Result;
export function solve(given: Study, options: SolveOptions = {}): Result {
  const study = parseStudy(given);
  if (study.kind === "liner") return solveLiner(study, options);
  if (study.kind === "field") return [...solveWithFrames(study, options, false)][0].result;
  if (study.kind === "pulse") return solvePulse(study, options);
  if (study.kind === "exterior") {
    return runHere(stepsOf(study), ({ fraction }) => options.onProgress?.(0, fraction)).result;
  }
  if (study.kind === "radiation") {
    const [first, withCurve = first] = solveRadiation(study, options);
    return withCurve;
  }
  if (study.kind === "modes") {
    const onProgress = (fraction: number): void => options.onProgress?.(0, fraction);
    return "wedge" in study ? solveWedge(study, { onProgress }) : solveModes(study, { onProgress });
  }
  const steps = [...solveSilencer(study, options)];
  return steps[steps.length - 1].result;
}

/** The flow round one hole of a liner, and its Rayleigh conductivity beside the classical formulas. */
export function solveHole(study: Study, request: HoleRequest): HoleInspection {
  return inspectHole(parseKind(study, "liner", "A hole's conductivity"), request);
}

/** A passive, causal model of a liner, for a solver that steps in time. */
export function solveTimeDomain(study: Study): TimeDomainResult {
  return fitTimeDomain(parseKind(study, "liner", "A time-domain model"));
}

/** The least attenuation of a duct's modes over the impedance plane, and the best wall. */
export function solveImpedanceMap(given: Study, request?: MapRequest): ImpedanceMap {
  const study = parseKind(given, "modes", "An impedance map");
  if (!("wedge" in study)) return impedanceMap(study, request);
  throw new InputError([{ path: ["wedge"], message: "An impedance map needs a duct of one section, not a wedge." }]);
}

/** How strongly a source at each point of a field reaches one microphone. */
export function solveSensitivity(study: Study, request: SensitivityRequest = {}): SensitivityMap {
  return sensitivityOf(parseKind(study, "field", "A sensitivity map"), request);
}

/** The pressure round an open end, with the instability waves of its jets apart. */
export function solveNearField(study: Study, request: NearFieldRequest = {}): NearField {
  return nearFieldOf(parseKind(study, "radiation", "A near field"), request);
}

/** A pulse's run at time 0, to be advanced and watched a little at a time. */
export function startPulse(study: Study): PulseRun {
  return startRun(parseKind(study, "pulse", "A run in time"));
}

/** The `field` study of a pulse's duct, which gives the same loss in the frequency domain. */
export function equivalentField(study: Study): FieldStudy {
  return fieldStudyOf(parseKind(study, "pulse", "An equivalent field study"));
}

/** The size, memory and time of a body's solve, found without solving. */
export function exteriorCost(study: Study): ExteriorCost {
  return costOf(parseKind(study, "exterior", "An estimate of cost"));
}

/** A body's solve, for a pool to share. `stepsOf` tells what the callbacks are given. */
export function exteriorSteps(
  study: Study,
  onStep?: (step: ExteriorStep) => void,
  onSolution?: (solution: Solution) => void,
): Work<ExteriorStep> {
  return stepsOf(parseKind(study, "exterior", "A body's solve"), onStep, onSolution);
}

/** The frames of a body's transient on a plane. */
export function solveExteriorFrames(study: Study, plane: FieldPlane): PlaneFrames {
  return runHere(transientOnPlane(parseKind(study, "exterior", "A transient's field"), plane));
}

/** A body's result at its one frequency, and the means to ask for its field anywhere without solving again. */
export function solveExteriorField(study: Study): ExteriorField {
  const body = parseKind(study, "exterior", "A body's field");
  const { result, solution } = runHere(stepsOf({ ...body, frequencies: undefined, transient: undefined }));
  return { result, ...probesOf(solution) };
}
