// Natural frequencies in the fluid: where the shell's reactance and the fluid's cancel. The fluid's is projected on the
// dry modes at a few frequencies, and interpolated between them.
import { dryModes, pencilOf, rigidCount } from "../../../fem/shell/modes";
import { enrichedSpectrum } from "../../../fem/spectrum";
import { fromReal } from "../../../numerics/matrix";
import { innerProducts, realProduct, symmetricEigen } from "../../../numerics/real-dense";
import { addScaled, column, dot, fromColumns, type RealMatrix, realZeros } from "../../../numerics/real-matrix";
import { sparseProduct } from "../../../numerics/sparse";
import type { Work } from "../../../numerics/work";
import { fluidOf } from "../fluid";
import { isFilled, lengthOf } from "./plan";
import { jumpOf, type Sides, sidesOf } from "./sides";
import type { Wetted } from "./wetted";

export interface NaturalMode {
  /** Hz. The dry mode is the one that the wet one most resembles. */
  dry: number;
  wet: number;
  /** In the shell's unknowns. */
  vector: Float64Array;
}

/** The fluid's ω² × added mass at one ω². */
interface Sample {
  squared: number;
  load: RealMatrix;
}

/** Dry modes beyond those asked for, since the fluid changes their order. */
const SPARE = 6;
/** The fluid is solved again for a mode whose share of fluid times (Δk × half the length)² is above this. */
const DRIFT = 0.003;
const MOST_SAMPLES = 16;

/** Linear in ω², which is exact for a mass and for the spring of an enclosed fluid. */
function interpolated(samples: readonly Sample[], squared: number): { load: RealMatrix; slope: RealMatrix } {
  const above = samples.findIndex((sample) => sample.squared > squared);
  const upper = above < 0 ? samples.length - 1 : Math.max(1, above);
  const [low, high] = [samples[upper - 1], samples[upper]];
  const slope = high.load.values.map((value, at) => (value - low.load.values[at]) / (high.squared - low.squared));
  const load = low.load.values.slice();
  addScaled(load, squared - low.squared, slope);
  return { load: { ...low.load, values: load }, slope: { ...low.load, values: slope } };
}

const formOf = (matrix: RealMatrix, mix: Float64Array): number =>
  dot(mix, realProduct(matrix, fromColumns(mix.length, [mix])).values);

/** The ω² at which the eigenvalue of this rank of dry − load − ω² passes zero: Newton's method, kept in a bracket. */
function rootOf(dry: Float64Array, samples: Sample[], rank: number, start: number): [number, Float64Array] {
  const size = dry.length;
  for (let pass = 0, [low, squared, high] = [0, start, Infinity]; ; pass++) {
    const { load, slope } = interpolated(samples, squared);
    // Scaling keeps the signs of the eigenvalues, and stops the stiffest modes from swamping them.
    const scales = dry.map((value) => 1 / Math.sqrt(value + squared));
    for (let j = 0; j < size; j++) {
      load.values[j * (size + 1)] += squared - dry[j];
      for (let i = 0; i < size; i++) load.values[i + j * size] *= -scales[i] * scales[j];
    }
    const { values, vectors } = symmetricEigen(load);
    const mix = column(vectors, rank).map((value, i) => value * scales[i]);
    const next = squared + values[rank] / (dot(mix, mix) + formOf(slope, mix));
    if (Math.abs(next - squared) < 1e-7 * squared || pass === 40) return [squared, mix];
    if (values[rank] > 0) low = squared;
    else high = squared;
    squared = next > low && next < high ? next : Math.min((low + high) / 2, 2 * squared);
  }
}

/** The lowest ones, without the rigid motions. */
export function* naturalModes(wetted: Wetted, count: number): Work<NaturalMode[]> {
  const { study, structure, coupling, transposed, project } = wetted;
  const [{ density, soundSpeed }, length] = [fluidOf(study), lengthOf(study)];
  yield { label: "Finding natural frequencies", fraction: 0 };
  const pencil = pencilOf(structure, study.shell, length);
  const found = dryModes(pencil, count + SPARE);
  const rigid = rigidCount(pencil, found);
  const firstOf = (wanted: number): Float64Array[] =>
    Array.from(found.eigenvalues.subarray(0, wanted), (_, j) => column(found.vectors, j));
  const fluidAt = (squared: number): Work<Sides> => sidesOf(wetted, [Math.sqrt(squared) / soundSpeed, 0]);
  /** The part in phase of the jump with which the fluid follows each shape, over −ρω². */
  const reactionsTo = (sides: Sides, tested: RealMatrix): RealMatrix => {
    const jump = jumpOf(sides.react(fromReal(project(tested))));
    return { ...tested, values: tested.values.map((_, i) => -jump[2 * i]) };
  };

  // Far enough below the lowest dry mode to be below the wet one, as a rule.
  const load = (density * length) / (4 * study.shell.density * study.shell.thickness);
  const lowest = (0.8 * found.eigenvalues[rigid]) / (1 + load);
  const first = yield* fluidAt(lowest);
  // The static responses to the fluid's loads stand for the dry modes that are left out.
  const shapes = fromColumns(structure.size, firstOf(rigid + count + SPARE));
  const loads = sparseProduct(coupling, reactionsTo(first, sparseProduct(transposed, shapes)));
  const corrections = new Map([[lowest, Array.from({ length: loads.cols }, (_, j) => column(loads, j))]]);
  const { eigenvalues: dry, vectors } = enrichedSpectrum(pencil, firstOf(rigid + count + 2 * SPARE), corrections);
  const tested = sparseProduct(transposed, vectors);

  const samples: Sample[] = [];
  const keep = (squared: number, sides: Sides): void => {
    const { rows, values } = innerProducts(tested, reactionsTo(sides, tested));
    const even = values.map((value, at) => value + values[(at % rows) * rows + Math.floor(at / rows)]);
    samples.push({ squared, load: { rows, cols: rows, values: even.map((value) => (density * squared * value) / 2) } });
    samples.sort((a, b) => a.squared - b.squared);
  };
  keep(lowest, first);
  if (isFilled(study)) keep(1.5 * lowest, yield* fluidAt(1.5 * lowest));
  else samples.unshift({ squared: 0, load: realZeros(dry.length, dry.length) });

  const ranks = Array.from({ length: Math.min(count, dry.length - rigid) }, (_, j) => rigid + j);
  let start = lowest;
  for (const rank of ranks) {
    for (;;) {
      const [squared, mix] = rootOf(dry, samples, rank, start);
      start = squared;
      const gaps = samples.map((sample) => Math.abs(Math.sqrt(sample.squared) - Math.sqrt(squared)));
      const added = Math.abs(formOf(interpolated(samples, squared).load, mix));
      const share = added / (added + squared * dot(mix, mix));
      const drift = share * ((Math.min(...gaps) * length) / (2 * soundSpeed)) ** 2;
      if (drift <= DRIFT || samples.length >= MOST_SAMPLES) break;
      keep(squared, yield* fluidAt(squared));
    }
  }

  const [taken, hertz] = [new Set<number>(), (squared: number): number => Math.sqrt(squared) / (2 * Math.PI)];
  start = lowest;
  return ranks.map((rank) => {
    const [squared, mix] = rootOf(dry, samples, rank, start);
    start = squared;
    const shares = mix.map((value, j) => (j < rigid || taken.has(j) ? -1 : Math.abs(value)));
    const like = shares.indexOf(Math.max(...shares));
    taken.add(like);
    const vector = realProduct(vectors, fromColumns(mix.length, [mix])).values;
    return { dry: hertz(dry[like]), wet: hertz(squared), vector };
  });
}
