import { innerProducts, realProduct } from "../../numerics/real-dense";
import { addScaled, type RealMatrix, realZeros } from "../../numerics/real-matrix";
import { type Samples, tabulate, valueAt, weighted } from "../silencer/branch/polynomials";
import { type Line, lowestFirst, ruleAlong, sampleLine } from "./line";

/** The rigid recess that a foam fills. */
export interface Recess {
  length: number;
  thickness: number;
  /** Of the face: positive if the foam lies outside it, negative if inside it, and 0 in a plane duct. */
  curvature: number;
  /** The azimuthal order. */
  order: number;
}

/** The pore pressure's orthonormal modes through the depth, between rigid walls. */
export interface PoreModes {
  /** Their squared wavenumbers across the duct. */
  squares: number[];
  /** Their values on the face. */
  traces: Float64Array;
  /** At fractions of the thickness. */
  sample(fractions: readonly number[]): Samples;
}

/** The modes in a vacuum of a frame that moves as cos κx across and round the duct, and as sin κx along it. */
export interface FrameModes {
  /** Stiffness over mass, for a unit shear modulus and density. */
  squares: number[];
  /** A column for each, with the coefficients of the displacement in depth, round the duct if m ≠ 0, and along it. */
  vectors: RealMatrix;
  /** ∫ ∇p·u, with a row for each mode of the pores. */
  coupling: RealMatrix;
}

export interface Frame {
  /** The functions of each component of the displacement, in the order of `FrameModes.vectors`. */
  sample(fractions: readonly number[]): RealMatrix[];
  /** How many coefficients belong to components that lie in an end plate. */
  tangential: number;
  modesAt(wavenumber: number): FrameModes;
}

/** Quadrature through the depth, for a unit area of face. */
function stationsOf({ thickness, curvature, order }: Recess, line: Line): Record<string, number[]> {
  // The extra points are for 1/r.
  const { points, weights } = ruleAlong(line, 20);
  const stretches = points.map((t) => 1 + curvature * thickness * t);
  return {
    points,
    weights: weights.map((weight, i) => weight * thickness * stretches[i]),
    bend: stretches.map((stretch) => curvature / stretch),
    turn: stretches.map((stretch) => Math.abs(order * curvature) / stretch),
  };
}

const times = (a: RealMatrix, factor: number): RealMatrix => ({ ...a, values: a.values.map((v) => v * factor) });

function sampleDepth(line: Line, thickness: number, fractions: readonly number[]): Samples {
  const { values, slopes } = sampleLine(line, fractions);
  return { values, slopes: times(slopes, 1 / thickness) };
}

export function poreModesOf(recess: Recess, line: Line): PoreModes {
  const { points, weights, turn } = stationsOf(recess, line);
  const { values, slopes } = sampleDepth(line, recess.thickness, points);
  const square = (a: RealMatrix): RealMatrix => innerProducts(a, weighted(a, weights));
  const stiffness = square(slopes);
  addScaled(stiffness.values, 1, square(weighted(values, turn)).values);
  const modes = lowestFirst(stiffness, square(values), (line.degree / recess.thickness) ** 2);
  if (recess.order * recess.curvature === 0) modes.values[0] = 0;
  const sample = (fractions: readonly number[]): Samples => {
    const raw = sampleDepth(line, recess.thickness, fractions);
    return { values: realProduct(raw.values, modes.vectors), slopes: realProduct(raw.slopes, modes.vectors) };
  };
  return { squares: modes.values, traces: sample([0]).values.values, sample };
}

/** A linear function of the displacement's coefficients at each station: the first matrix, plus κ times the second. */
type Strain = readonly [RealMatrix, RealMatrix];

export function frameOf(recess: Recess, line: Line, pores: PoreModes, poissonRatio: number, isClamped: boolean): Frame {
  const { points, weights, bend, turn } = stationsOf(recess, line);
  const back = sampleLine(line, [1]).values.values;
  const functionsOf = (isHeld: boolean, fractions: readonly number[]): Samples => {
    const { values, slopes } = sampleDepth(line, recess.thickness, fractions);
    if (!isHeld) return { values, slopes };
    const { rows, cols } = values;
    return {
      values: tabulate(rows, cols - 1, (i, j) => valueAt(values, i, j + 1) - back[j + 1]),
      slopes: { rows, cols: cols - 1, values: slopes.values.subarray(rows) },
    };
  };
  const isTwisted = recess.order * recess.curvature !== 0;
  const held = isTwisted ? [true, isClamped, isClamped] : [true, isClamped];
  const own = held.map((isHeld) => functionsOf(isHeld, points));
  const size = own.reduce((sum, { values }) => sum + values.cols, 0);
  const none = realZeros(points.length, size);
  let start = 0;
  const placed = own.map((samples) => {
    const [values, slopes] = [realZeros(points.length, size), realZeros(points.length, size)];
    values.values.set(samples.values.values, start);
    slopes.values.set(samples.slopes.values, start);
    start += samples.values.values.length;
    return { values, slopes };
  });
  const [u, v, w] = isTwisted ? placed : [placed[0], { values: none, slopes: none }, placed[1]];
  const sum = (...terms: [number, RealMatrix][]): RealMatrix => {
    const total = realZeros(terms[0][1].rows, terms[0][1].cols);
    for (const [factor, term] of terms) addScaled(total.values, factor, term.values);
    return total;
  };
  const inner = (a: RealMatrix, b: RealMatrix): RealMatrix => innerProducts(a, weighted(b, weights));

  const hoop = sum([1, weighted(u.values, bend)], [1, weighted(v.values, turn)]);
  const twist = sum([1, v.slopes], [-1, weighted(v.values, bend)], [-1, weighted(u.values, turn)]);
  // λ (div u)² + 2N ε:ε, over N.
  const energy: [number, Strain][] = [
    [(2 * poissonRatio) / (1 - 2 * poissonRatio), [sum([1, u.slopes], [1, hoop]), w.values]],
    [2, [u.slopes, none]],
    [2, [hoop, none]],
    [2, [none, w.values]],
    [1, [twist, none]],
    [1, [w.slopes, times(u.values, -1)]],
    [1, [weighted(w.values, turn), v.values]],
  ];
  const power = (i: number, j: number): RealMatrix =>
    sum(...energy.map(([factor, strain]): [number, RealMatrix] => [factor, inner(strain[i], strain[j])]));
  const stiffness = [power(0, 0), sum([1, power(0, 1)], [1, power(1, 0)]), power(1, 1)];
  const mass = sum(...placed.map(({ values }): [number, RealMatrix] => [1, inner(values, values)]));
  const p = pores.sample(points);
  const across = sum([1, inner(p.slopes, u.values)], [-1, inner(p.values, weighted(v.values, turn))]);
  const along = inner(p.values, w.values);

  return {
    sample: (fractions) => held.map((isHeld) => functionsOf(isHeld, fractions).values),
    tangential: size - own[own.length - 1].values.cols,
    modesAt: (kappa) => {
      const whole = sum([1, stiffness[0]], [kappa, stiffness[1]], [kappa * kappa, stiffness[2]]);
      const { values, vectors } = lowestFirst(whole, mass, (line.degree / recess.thickness) ** 2);
      return { squares: values, vectors, coupling: realProduct(sum([1, across], [-kappa, along]), vectors) };
    },
  };
}
