export { sizeOf } from "./design/kinds";
export { optimize } from "./design/optimize";
export { listParameters, type Parameter } from "./design/parameters";
export type {
  OptimizeProgress,
  OptimizeResult,
  SweptDesign,
  ToleranceProgress,
  ToleranceResult,
} from "./design/results";
export { sweep } from "./design/sweep";
export { toleranceBand } from "./design/tolerances";
export { setParameters } from "./design/vary";
export { readMeasurement } from "./formats/import/measurement";
export { readMesh, type MeshBody } from "./formats/import/mesh";
export type { Answers, Question, Reading } from "./formats/import/reading";
export { readOutline, readProfile, type Shape } from "./formats/import/shape";
export { resultToCsv } from "./formats/result-csv";
export { readStudy, writeStudy } from "./formats/study-file";
export { type Deviation, deviation } from "./studies/deviation";
export type { ExteriorCost, ExteriorField, ExteriorResult } from "./studies/exterior/result";
export type { ExteriorStudy } from "./studies/exterior/schema";
export type { FieldResult, SensitivityMap } from "./studies/field/result";
export type { FieldStudy } from "./studies/field/schema";
export type { HoleInspection, LinerResult } from "./studies/liner/result";
export type { LinerStudy } from "./studies/liner/schema";
export type { TimeDomainResult } from "./studies/liner/time-domain/result";
export type { Measurement } from "./studies/measurements";
export type { ImpedanceMap, ModesResult } from "./studies/modes/result";
export type { SectionStudy } from "./studies/modes/schema";
export type { WedgeResult } from "./studies/modes/wedge/result";
export type { WedgeStudy } from "./studies/modes/wedge/schema";
export { parseStudy, type Study } from "./studies/parse";
export { InputError, type Problem, type Warning } from "./studies/problems";
export type { PulseFrame, PulseResult, PulseRun } from "./studies/pulse/result";
export type { PulseStudy } from "./studies/pulse/schema";
export type { NearField, NearFieldRequest, RadiationResult } from "./studies/radiation/result";
export type { RadiationStudy } from "./studies/radiation/schema";
export { bandLevels } from "./studies/silencer/bands";
export type {
  BandLevels,
  NoiseResult,
  PlaneWaveResult,
  ScatteringMatrix,
  SilencerResult,
  SolveOptions,
} from "./studies/silencer/result";
export type { SilencerStudy } from "./studies/silencer/schema";
export {
  equivalentField,
  exteriorCost,
  type Result,
  scatteringMatrix,
  solve,
  solveExteriorField,
  solveExteriorFrames,
  solveHole,
  solveImpedanceMap,
  solveNearField,
  solvePlaneWaves,
  solveSensitivity,
  solveTimeDomain,
  startPulse,
} from "./studies/solve";
