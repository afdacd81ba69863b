import type { Point3 } from "../../../geometry/surface/surface";
import { abs, type Complex } from "../../../numerics/complex";
import { defineTask, runHere, type Work } from "../../../numerics/work";
import { cached, digestOf, isCached, keyOf } from "../../cache";
import { InputError, type Warning } from "../../problems";
import type { Solution } from "../method";
import { methodOf } from "../methods";
import type { ExteriorTransient, FieldPlane, PlaneFrames, SurfaceDrawing } from "../result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { lastingOf, meshError } from "./estimate";
import { signalOf } from "./signal";
import { type Grid, gridOf, omegaAt, SYNTHESIS_FLOOR, synthesise, type Synthesised } from "./spectrum";
import { firstArrival, frameTimesOf, leadOf, type TransientStudy } from "./timing";

interface Question {
  study: ExteriorStudy;
  /** Hz, which the mesh serves. */
  served: number;
  omega: Complex;
  points: Float64Array;
  wantsSurface: boolean;
  wantsError: boolean;
}

interface Answer {
  /** At the points, and then on the surface. */
  values: Float64Array;
  solid: Uint8Array;
  unknowns: number;
  warnings: Warning[];
  drawing?: SurfaceDrawing;
  error?: number;
}

const MOST_BINS = 20_000;
const BYTES_PER_UNKNOWN = 4000;
/** Of the study's accuracy, what interpolation between frequencies may take. */
const INTERPOLATION_SHARE = 0.1;

/** Above this a solve is shared across the pool, in place of a solve and its matrix in every worker. */
const SHARED_BYTES = 2e8;

/** Solutions are kept, so that moving a field plane solves little anew. */
function* answer({ study, served, omega, points, wantsSurface, wantsError }: Question): Work<Answer> {
  const key = digestOf(keyOf({ ...study, transient: undefined, microphones: undefined }, served));
  const model = cached(
    keyOf("transient model", key),
    () => methodOf(study).model(study, served),
    () => 1e7,
    "fields",
  );
  const own = keyOf("transient solution", key, omega);
  const fresh = isCached(own, "fields") ? undefined : yield* model.solveAt(omega);
  const solution = cached(
    own,
    () => fresh as Solution,
    ({ unknowns }) => BYTES_PER_UNKNOWN * unknowns,
    "fields",
  );
  const { total, solid } = solution.fieldAt(points);
  const surface = wantsSurface ? solution.surface() : undefined;
  const values = new Float64Array(total.length + (surface?.pressure.length ?? 0));
  values.set(total);
  values.set(surface?.pressure ?? [], total.length);
  const { unknowns, warnings } = solution;
  const drawing = omega[0] === 0 ? surface?.drawing : undefined;
  return { values, solid, unknowns, warnings, drawing, error: wantsError ? solution.errorEstimate() : undefined };
}

const ANSWER = defineTask("exterior transient", (question: Question) => runHere(answer(question)));

function* answerAll(label: string, questions: readonly Question[]): Work<Answer[]> {
  const [{ study, served }] = questions;
  if (methodOf(study).cost(study, served).bytes < SHARED_BYTES) return yield* ANSWER.all(label, questions);
  const answers: Answer[] = [];
  for (const question of questions) answers.push(yield* answer(question));
  return answers;
}

export function gridFor(study: TransientStudy, duration: number, points: readonly Point3[] = []): Grid {
  const [{ top }, lead] = [signalOf(study.transient), leadOf(study, points)];
  const grid = gridOf(top, duration, lead);
  if (grid.bins <= MOST_BINS) return grid;
  const message =
    `The sound lasts ${Math.round(top * (duration + lead))} periods of its highest frequency, which is too many. ` +
    (lead > duration ? "Give a greater delay." : "Shorten the duration, or widen the pulse.");
  throw new InputError([{ path: ["transient", lead > duration ? "delay" : "duration"], message }]);
}

/** `answers` holds each solve with its frequency; the first is the one at 0 Hz. */
function* sweep(
  study: TransientStudy,
  grid: Grid,
  points: Float64Array,
  wantsSurface: boolean,
): Work<Synthesised & { answers: [Complex, Answer][] }> {
  const signal = signalOf(study.transient);
  const answers: [Complex, Answer][] = [];
  const synthesised = yield* synthesise({
    grid,
    signal,
    lag: firstArrival(study),
    tolerance: INTERPOLATION_SHARE * (study.accuracy ?? DEFAULT_ACCURACY),
    leading: wantsSurface ? points.length / 3 : 0,
    *solve(bins) {
      const questions = bins.map((bin, i) => ({
        study,
        served: signal.served,
        omega: omegaAt(grid, bin),
        points,
        wantsSurface,
        wantsError: wantsSurface && answers.length === 0 && i % 2 === 1,
      }));
      const found = yield* answerAll(`Synthesising, ${answers.length + bins.length} frequencies`, questions);
      found.forEach((each, i) => answers.push([questions[i].omega, each]));
      return found.map(({ values }) => values);
    },
  });
  return { ...synthesised, answers };
}

/** The mesh's error at each frequency counts as much as the signal does there. */
function meanResidual({ transient }: TransientStudy, answers: readonly [Complex, Answer][]): number {
  let [weighted, whole] = [0, 0];
  for (const [omega, { error }] of answers) {
    const weight = error === undefined ? 0 : abs(signalOf(transient).transform([omega[0], 0]));
    [weighted, whole] = [weighted + weight * (error ?? 0), whole + weight];
  }
  return weighted / whole;
}

/** The same from two solves, for a march on the same mesh whose sound stays loud for `lasting` seconds. */
export function* sampledResidual(study: TransientStudy, lasting: number): Work<number> {
  const { centre, served } = signalOf(study.transient);
  const omegas = [centre, served].map((frequency): Complex => [
    2 * Math.PI * frequency,
    -Math.min(4 / lasting, centre),
  ]);
  const questions = omegas.map((omega) => ({
    study,
    served,
    omega,
    points: new Float64Array(),
    wantsSurface: false,
    wantsError: true,
  }));
  const answers = yield* answerAll("Estimating the error", questions);
  return meanResidual(
    study,
    answers.map((each, i) => [omegas[i], each]),
  );
}

export function* synthesisedTransient(study: TransientStudy): Work<ExteriorTransient> {
  const { microphones = [], transient } = study;
  const [signal, grid] = [signalOf(transient), gridFor(study, transient.duration, microphones)];
  const { answers, solves, error, record, frames } = yield* sweep(
    study,
    grid,
    Float64Array.from(microphones.flat()),
    true,
  );
  const onSurface = answers[0][1].values.length / 2 - microphones.length;
  const watched = [0, onSurface >> 1, onSurface - 1].map((point) => record(microphones.length + point));
  const ofMesh = meshError(study, meanResidual(study, answers), lastingOf(study, grid.step, watched));
  const [[, { drawing, unknowns }], frameTimes] = [answers[0], frameTimesOf(transient)];
  const times = Array.from({ length: grid.times }, (_, n) => n * grid.step);
  const warnings = new Map(
    answers.flatMap(([, each]) => each.warnings).map((each) => [keyOf(each.code, each.path), each]),
  );
  return {
    method: "synthesis",
    times,
    signal: times.map(signal.at),
    microphones: microphones.map((_, i) => [...record(i)]),
    errorEstimate: ofMesh + error + SYNTHESIS_FLOOR + signal.lost,
    drawing: drawing as SurfaceDrawing,
    frameTimes,
    frames: frames(microphones.length, frameTimes),
    unknowns,
    solves,
    warnings: [...warnings.values()],
  };
}

export function* synthesisedPlane(study: TransientStudy, plane: FieldPlane): Work<PlaneFrames> {
  const { origin, across, up, columns, rows } = plane;
  const at = (u: number, v: number): Point3 => origin.map((x, i) => x + u * across[i] + v * up[i]) as unknown as Point3;
  const points = new Float64Array(3 * columns * rows);
  for (let n = 0; n < columns * rows; n++) {
    points.set(at((n % columns) / Math.max(1, columns - 1), Math.floor(n / columns) / Math.max(1, rows - 1)), 3 * n);
  }
  const { transient, microphones, sources = [] } = study;
  const frameTimes = frameTimesOf(transient);
  const span = Math.min(transient.duration, 1.02 * frameTimes[frameTimes.length - 1]);
  const own = transient.duration < 2 * span ? gridFor(study, transient.duration, microphones) : undefined;
  const reached = [
    at(0, 0),
    at(1, 0),
    at(0, 1),
    at(1, 1),
    ...sources.flatMap((each) => (each.type === "point" ? [each.position] : [])),
  ];
  // The record's own frequencies are solved already, and serve while what comes early wraps round to beyond its end.
  const grid =
    own && own.period > 1.05 * (transient.duration + leadOf(study, reached)) ? own : gridFor(study, span, reached);
  const { answers, frames } = yield* sweep(study, grid, points, false);
  return { frameTimes, frames: frames(0, frameTimes), solid: answers[0][1].solid };
}
