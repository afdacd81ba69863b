// Powers and microphones over a band: a few solves on each mesh, shared across the pool, and rational fits between.
import { sweepInSteps } from "../../numerics/adaptive-sweep";
import { abs, add, type Complex, exp, multiply, ZERO } from "../../numerics/complex";
import { defineTask, runHere, type Work } from "../../numerics/work";
import type { Warning } from "../problems";
import { frequenciesOf } from "../silencer/frequencies";
import { extentOf } from "./extent";
import { fluidOf, omegaOf, wavenumberOf } from "./fluid";
import { withSourcesLifted } from "./flush-sources";
import { incidentOf, waveAt } from "./incident";
import { methodOf } from "./methods";
import { type Reading, readingOf } from "./reading";
import type { ExteriorCurve } from "./result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "./schema";
import { complexList, listOf } from "./views";

/** The share of the accuracy that interpolation may take. */
const SHARE = 0.1;
/** Samples taken at once. It is fixed, so that the curve does not depend on the number of workers. */
const WIDTH = 4;
/** Above this a solve is shared across the pool, in place of a solve and its matrix in every worker. */
const SHARED_BYTES = 2e8;
/** A coarser mesh needs samples of its own, so it must cost no more than this share of the finer one. */
const WORTH_A_MESH = 0.3;

interface Job {
  study: ExteriorStudy;
  /** The highest frequency that the mesh serves. */
  top: number;
  frequency: number;
}

function* read({ study, top, frequency }: Job): Work<Reading> {
  const method = methodOf(study);
  return yield* readingOf(study, method, frequency, yield* method.model(study, top).solveAt(omegaOf(frequency)));
}

const READ = defineTask("exterior-frequency", (job: Job) => runHere(read(job)));

function* readAll(study: ExteriorStudy, top: number, frequencies: readonly number[]): Work<Reading[]> {
  const jobs = frequencies.map((frequency) => ({ study, top, frequency }));
  if (jobs.length > 1 && methodOf(study).cost(study, top).bytes < SHARED_BYTES) {
    return yield* READ.all("Sweeping the band", jobs);
  }
  const readings: Reading[] = [];
  for (const job of jobs) readings.push(yield* read(job));
  return readings;
}

/** Ascending lists of the study's frequencies, each for one mesh. */
function bandsOf(study: ExteriorStudy, frequencies: readonly number[]): number[][] {
  const secondsAt = (frequency: number): number => methodOf(study).cost(study, frequency).seconds;
  const sorted = [...new Set(frequencies)].sort((a, b) => a - b);
  const bands: number[][] = [];
  while (sorted.length > 0) {
    const top = sorted[sorted.length - 1];
    const edge = [0.7, 0.5, 0.35]
      .map((share) => share * top)
      .find((at) => secondsAt(at) < WORTH_A_MESH * secondsAt(top));
    bands.unshift(sorted.splice(sorted.findIndex((at) => at > (edge ?? 0))));
  }
  return bands;
}

/** About how many solves the curve takes, and their time on one core. */
export function curveCost(study: ExteriorStudy, frequencies: readonly number[]): { solves: number; seconds: number } {
  const perHertz = (2 * Math.PI * extentOf(study).radius) / fluidOf(study).soundSpeed;
  let [solves, seconds] = [0, 0];
  for (const band of bandsOf(study, frequencies)) {
    const top = band[band.length - 1];
    const count = Math.min(band.length, Math.round(10 + 3 * perHertz * (top - band[0])));
    solves += count;
    seconds += count * methodOf(study).cost(study, top).seconds;
  }
  return { solves, seconds };
}

/** Turns a reading into numbers that vary slowly with frequency, and back. */
function codecOf(study: ExteriorStudy): {
  pack(reading: Reading, frequency: number): Float64Array;
  unpack(values: Float64Array, frequency: number, like: Reading): Reading;
} {
  const { centre, radius } = extentOf(study);
  const { microphones = [] } = study;
  // The sound of a source within a shell does not reach a microphone directly.
  const isOpen =
    study.side !== "inside" && !study.flow && study.body.shape !== "endless" && study.shell?.inside !== "fluid";
  const distances = microphones.map((at) => (isOpen ? Math.hypot(...at.map((x, i) => x - centre[i])) : 0));
  const setting = (frequency: number): { k: number; size: number; direct: Complex[] } => {
    const k = wavenumberOf(study, omegaOf(frequency));
    const direct = isOpen
      ? complexList(waveAt(incidentOf(study, k), listOf(microphones)))
      : microphones.map(() => ZERO);
    // A small body's radiation falls as the square or the fourth power of the frequency.
    return { k: k[0], size: (k[0] * radius) ** 4 / (1 + (k[0] * radius) ** 2) ** 2, direct };
  };
  return {
    pack({ power, microphones: heard, solid, diffusion }, frequency) {
      const { k, size, direct } = setting(frequency);
      const reals = [power.radiated / size, power.absorbed, power.input / size, power.reflected ?? 0];
      const sent = heard.map(([re, im], i) =>
        solid[i] ? ZERO : multiply([re - direct[i][0], im - direct[i][1]], exp([0, k * distances[i]])),
      );
      const all = [...reals, diffusion?.coefficient ?? 0, diffusion?.normalised ?? 0].map((value) => [value, 0]);
      return Float64Array.from([...all, ...sent].flat());
    },
    unpack(values, frequency, like) {
      const { k, size, direct } = setting(frequency);
      const [[radiated], [absorbed], [input], [reflected], [coefficient], [normalised], ...sent] = complexList(values);
      return {
        ...like,
        power: {
          radiated: Math.max(0, radiated * size),
          absorbed: like.power.absorbed < 0 ? absorbed : Math.max(0, absorbed),
          input: input * size,
          ...(like.power.reflected !== undefined && { reflected: Math.max(0, reflected) }),
        },
        microphones: sent.map((value, i) =>
          like.solid[i] ? ZERO : add(direct[i], multiply(value, exp([0, -k * distances[i]]))),
        ),
        ...(like.diffusion && { diffusion: { coefficient, normalised: Math.max(0, normalised) } }),
      };
    },
  };
}

/** A reading for each frequency of a band. */
function* sweepBand(given: ExteriorStudy, band: readonly number[]): Work<Reading[]> {
  const { accuracy = DEFAULT_ACCURACY } = given;
  const [last, top] = [band.length - 1, band[band.length - 1]];
  let study = given;
  let [highest] = yield* readAll(study, top, [top]);
  if (highest.errorEstimate > accuracy && !study.solver?.elementSize) {
    // The first mesh fell short, so the band takes that of a stricter study.
    const stricter = { ...study, accuracy: accuracy * Math.max(0.25, (0.8 * accuracy) / highest.errorEstimate) ** 1.5 };
    const [before, after] = [study, stricter].map((each) => methodOf(each).cost(each, top));
    if (after.unknowns > before.unknowns && after.bytes < SHARED_BYTES) {
      study = stricter;
      [highest] = yield* readAll(study, top, [top]);
    }
  }

  const { pack, unpack } = codecOf(study);
  const known = new Map([[top, highest]]);
  const first = complexList(pack(highest, top));
  const loudest = Math.max(...first.slice(6).map(abs), 0);
  const watts = Math.max(...first.slice(0, 4).map(abs));
  const floors = first.map((_, i) => Math.max(1e-60, i < 4 ? 1e-4 * watts : i < 6 ? 3 : 0.02 * loudest));
  // The power put in is a small difference at low frequency, whose rounding must not draw samples.
  floors[2] = Math.max(floors[2], 0.3 * watts);
  const steps = sweepInSteps({
    abscissae: band,
    breaks: [],
    entries: first.length,
    groups: floors.map((floor, i) => ({ entries: [i], floor })),
    tolerance: SHARE * accuracy,
    width: WIDTH,
    evaluate: (frequency) => pack(known.get(frequency) as Reading, frequency),
  });
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    const wanted = step.value.filter((index) => index !== last).map((index) => band[index]);
    (yield* readAll(study, top, wanted)).forEach((reading, i) => known.set(wanted[i], reading));
  }

  const { values, errors } = step.value;
  const solved = [...known].sort(([a], [b]) => a - b);
  return band.map((frequency, i) => {
    const above = solved.findIndex(([at]) => at >= frequency);
    const [at, like] = solved[above];
    if (at === frequency) return like;
    const errorEstimate = Math.hypot(Math.max(like.errorEstimate, solved[above - 1][1].errorEstimate), errors[i]);
    const own = values.subarray(2 * first.length * i, 2 * first.length * (i + 1));
    return { ...unpack(own, frequency, like), errorEstimate, warnings: [] };
  });
}

/** At the study's frequencies, in their order. */
export function* curveOf(
  typed: ExteriorStudy,
  given: NonNullable<ExteriorStudy["frequencies"]>,
): Work<{ curve: ExteriorCurve; warnings: Warning[] }> {
  const { study } = withSourcesLifted(typed);
  const frequencies = frequenciesOf({ frequencies: given });
  const found = new Map<number, Reading>();
  for (const band of bandsOf(study, frequencies)) {
    (yield* sweepBand(study, band)).forEach((reading, i) => found.set(band[i], reading));
  }
  const readings = frequencies.map((frequency) => found.get(frequency) as Reading);
  const diffusion = readings.flatMap((reading) => reading.diffusion ?? []);
  return {
    curve: {
      frequencies,
      power: readings.map(({ power }) => power),
      microphones: (study.microphones ?? []).map((_, i) => readings.map(({ microphones }) => microphones[i])),
      errorEstimate: readings.map(({ errorEstimate }) => errorEstimate),
      ...(diffusion.length > 0 && { diffusion }),
    },
    warnings: readings.flatMap(({ warnings }) => warnings),
  };
}
