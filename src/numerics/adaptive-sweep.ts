import { type Barycentric, evaluateBarycentric, fitBarycentric, type Sample } from "./barycentric";
import { type Group, type Sketch, sketchOf } from "./sketch";

export interface SweepProblem {
  /** Ascending and distinct. Samples are taken among these, so the worst case is a direct sweep. */
  abscissae: readonly number[];
  /** Where the function is not smooth. No fit spans one. */
  breaks: readonly number[];
  /** The number of complex entries that `evaluate` returns. */
  entries: number;
  groups: readonly Group[];
  evaluate(x: number): Float64Array;
  /** Relative, in the sense of the groups; zero evaluates at every abscissa. */
  tolerance: number;
  /** How many samples may be taken at once, where several gaps need one; 1 if absent. */
  width?: number;
  onProgress?(fraction: number): void;
}

export interface Sweep {
  /** The entries at each abscissa in turn. */
  values: Float64Array;
  /** The estimated relative error of interpolation; zero where the function was evaluated. */
  errors: Float64Array;
  evaluations: number;
}

const FIRST_SAMPLES = 5;
/** A stretch with more samples is halved, which keeps fits well conditioned and the cost linear. */
const MOST_SAMPLES = 42;

/** Two fits that each leave out a different third of the samples, and so differ by about their error. */
interface Fits {
  indices: number[];
  first: Barycentric;
  predict(index: number): Float64Array;
  disagreement(index: number): number;
}

/** Yields the indices that it is about to evaluate. */
type Steps<Value> = Generator<number[], Value, void>;

class Sweeper {
  readonly result: Sweep;
  private readonly sketch: Sketch;
  private readonly sketches: (Float64Array | undefined)[];
  private readonly scales: Float64Array[] = [];
  private settled = 0;

  constructor(private readonly problem: SweepProblem) {
    const count = problem.abscissae.length;
    const values = new Float64Array(2 * problem.entries * count);
    this.result = { values, errors: new Float64Array(count), evaluations: 0 };
    this.sketch = sketchOf(problem.groups);
    this.sketches = new Array(count).fill(undefined);
  }

  /** Fills in the abscissae from `low` to `high`, both included. */
  *cover(low: number, high: number): Steps<void> {
    if (this.problem.tolerance === 0 || high - low <= FIRST_SAMPLES) {
      yield* this.sampleAll(
        Array.from({ length: high - low + 1 }, (_, i) => low + i),
        low,
        high,
      );
      this.settled = high + 1;
      return;
    }
    const firsts: number[] = [];
    for (let i = 0, next = low; i < FIRST_SAMPLES; i++) {
      const fraction = (1 - Math.cos((Math.PI * i) / (FIRST_SAMPLES - 1))) / 2;
      const index = Math.min(Math.max(next, Math.round(low + fraction * (high - low))), high - FIRST_SAMPLES + 1 + i);
      firsts.push(index);
      next = index + 1;
    }
    yield* this.sampleAll(firsts, low, high);
    for (;;) {
      const indices = this.sampledIn(low, high);
      if (indices.length > high - low) break;
      if (indices.length > MOST_SAMPLES) {
        const middle = indices[indices.length >> 1];
        yield* this.cover(low, middle);
        return yield* this.cover(middle, high);
      }
      if (yield* this.refine(this.fit(indices), low, high)) break;
    }
    this.settled = high + 1;
  }

  /** Takes one more sample, where the fits differ most. If they agree and foresaw it, fills in the rest. */
  private *refine(fits: Fits, low: number, high: number): Steps<boolean> {
    const { tolerance } = this.problem;
    const { indices, disagreement } = fits;
    let [worst, largest] = [-1, -1];
    const probe = (index: number): void => {
      if (this.sketches[index]) return;
      const error = (this.result.errors[index] = disagreement(index));
      if (error > largest) [worst, largest] = [index, error];
    };
    for (let i = 1; i < indices.length; i++) {
      for (let quarter = 1; quarter < 4; quarter++) {
        probe(Math.round(indices[i - 1] + (quarter * (indices[i] - indices[i - 1])) / 4));
      }
    }
    // Only a look at every abscissa shows a narrow resonance, or a false pole of one fit.
    if (largest <= tolerance) for (let index = low; index <= high; index++) probe(index);

    const predicted = fits.predict(worst);
    yield* this.sampleAll([worst, ...this.alsoWanted(indices, worst)], low, high);
    const miss = this.sketch.distance(this.sample(worst, low, high), predicted);
    if (largest > tolerance || miss > tolerance || indices.some((index) => disagreement(index) > tolerance)) {
      return false;
    }
    this.interpolate(fits, low, high, miss);
    return true;
  }

  /** The middles of the other gaps in which the fits differ most. */
  private alsoWanted(indices: number[], worst: number): number[] {
    const { tolerance, width = 1 } = this.problem;
    const { errors } = this.result;
    if (width === 1 || errors[worst] <= tolerance) return [];
    return indices
      .slice(1)
      .flatMap((end, i) => (indices[i] < worst && worst < end ? [] : Math.round((indices[i] + end) / 2)))
      .filter((index) => errors[index] > tolerance)
      .sort((a, b) => errors[b] - errors[a])
      .slice(0, width - 1);
  }

  private *sampleAll(indices: number[], low: number, high: number): Steps<void> {
    yield indices.filter((index) => !this.sketches[index]);
    for (const index of indices) this.sample(index, low, high);
  }

  private interpolate({ indices, first }: Fits, low: number, high: number, miss: number): void {
    const { abscissae, entries } = this.problem;
    const { values, errors } = this.result;
    const samples = indices.map((index) => ({
      at: abscissae[index],
      values: values.subarray(2 * entries * index, 2 * entries * (index + 1)),
    }));
    for (let index = low; index <= high; index++) {
      if (this.sketches[index]) continue;
      evaluateBarycentric(first, samples, abscissae[index], values, 2 * entries * index);
      errors[index] = Math.max(errors[index], miss / 2);
    }
  }

  private fit(indices: number[]): Fits {
    const { abscissae } = this.problem;
    const samples = indices.map((index): Sample => ({
      at: abscissae[index],
      values: this.sketches[index] as Float64Array,
    }));
    const scales = indices.map((index) => this.scales[index]);
    const [first, second] = [1, 2].map((omitted) => fitBarycentric(samples, scales, (i) => i % 3 !== omitted));
    const [a, b] = [0, 1].map(() => new Float64Array(samples[0].values.length));
    return {
      indices,
      first,
      predict: (index) => {
        evaluateBarycentric(first, samples, abscissae[index], a);
        return a.slice();
      },
      disagreement: (index) => {
        evaluateBarycentric(first, samples, abscissae[index], a);
        evaluateBarycentric(second, samples, abscissae[index], b);
        return this.sketch.distance(a, b);
      },
    };
  }

  private sampledIn(low: number, high: number): number[] {
    const indices: number[] = [];
    for (let index = low; index <= high; index++) if (this.sketches[index]) indices.push(index);
    return indices;
  }

  private sample(index: number, low: number, high: number): Float64Array {
    const known = this.sketches[index];
    if (known) return known;
    const { abscissae, entries, evaluate, onProgress, tolerance } = this.problem;
    const values = evaluate(abscissae[index]);
    this.result.values.set(values, 2 * entries * index);
    this.result.errors[index] = 0;
    this.result.evaluations++;
    const sketched = (this.sketches[index] = this.sketch.of(values));
    this.scales[index] = this.sketch.scales(sketched);
    if (onProgress) {
      // How many samples a stretch will need is unknown, so progress within it is only a guess.
      const guess = (high - low) * Math.min(1, this.sampledIn(low, high).length / MOST_SAMPLES);
      onProgress((tolerance === 0 ? index : Math.max(this.settled, low + guess)) / abscissae.length);
    }
    return sketched;
  }
}

/** `adaptiveSweep` for a caller that computes samples side by side, ready for when `evaluate` asks for them. */
export function* sweepInSteps(problem: SweepProblem): Steps<Sweep> {
  const { abscissae, breaks } = problem;
  const sweeper = new Sweeper(problem);
  for (let low = 0, high = 0; high < abscissae.length; high++) {
    const next = abscissae[high + 1] ?? Infinity;
    if (next < Infinity && !breaks.some((x) => abscissae[high] < x && x <= next)) continue;
    yield* sweeper.cover(low, high);
    low = high + 1;
  }
  return sweeper.result;
}

/** Evaluates a smooth vector function at a few of the abscissae, and fills in the rest by rational interpolation. */
export function adaptiveSweep(problem: SweepProblem): Sweep {
  for (const steps = sweepInSteps(problem); ;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
