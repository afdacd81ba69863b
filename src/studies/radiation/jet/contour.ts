// A smooth path s = u + i·height(u) that has every downstream singularity below it and every upstream one above, and
// the trapezoidal rule along it, with steps in proportion to the distance from the nearest.
import type { Complex } from "../../../numerics/complex";
import { NumericalError } from "../../../numerics/numerical-error";
import type { Singularity } from "./singularities";

export interface Path {
  height(u: number): number;
  /** Where it last crosses the real axis. */
  origin: number;
}

/** Nodes and their weights ds. */
export interface Contour {
  nodes: Complex[];
  weights: Complex[];
}

interface Spacing {
  /** As a share of the distance from the nearest of `avoided`. */
  step: number;
  avoided: readonly Complex[];
  /** It runs from origin − reach to origin + reach. */
  reach: number;
  /** The longest step at u. */
  longest?(u: number): number;
  /** Beyond this distance nothing is left to resolve, and the steps grow faster. */
  outermost: number;
  mostNodes: number;
}

/** How close to the real axis the path must keep at a complex singularity, as a share of that one's distance. */
const CLEARANCE = 0.4;
/** The central difference of twelfth order. */
const DIFFERENCE = [6 / 7, -15 / 56, 5 / 63, -1 / 56, 1 / 385, -1 / 5544];

/** It is a straight line of this slope wherever one will do. */
export function pathAmong(singularities: readonly Singularity[], slope: number): Path {
  const real = singularities.filter(({ at }) => at[1] === 0).sort((a, b) => a.at[0] - b.at[0]);
  const crossings: number[] = [];
  real.forEach(({ at, side }, i) => {
    if (i === 0 ? side < 0 : side === real[i - 1].side) return;
    const before = i === 0 ? 1.2 * at[0] : real[i - 1].at[0];
    if (at[0] - before <= 1e-10 * Math.abs(before)) {
      throw new NumericalError(
        "An outgoing wave and a returning one have the same wavenumber, and resonate. Change the frequency a little.",
      );
    }
    crossings.push((before + at[0]) / 2);
  });
  const necks: { at: number; narrow: number; wide: number }[] = [];
  const origin = crossings[crossings.length - 1];
  const [middle, span] = [(origin + crossings[0]) / 2, origin - crossings[0]];
  const height = (u: number): number => {
    // A smooth distance from the nearest crossing, which changes sign at each.
    let sum = 0;
    let sign = 1;
    for (const crossing of crossings) {
      const square = (u - crossing) * (u - crossing);
      sum += 1 / (square * square);
      if (u < crossing) sign = -sign;
    }
    // From far away the crossings must count as one.
    if (span > 0) sum /= 1 + (crossings.length - 1) / (1 + (span / (u - middle)) ** 4);
    let product = 1;
    for (const { at, narrow, wide } of necks) product *= ((u - at) ** 2 + narrow) / ((u - at) ** 2 + wide);
    return sign * slope * Math.sqrt(product / Math.sqrt(sum));
  };
  const complex = singularities.filter(({ at }) => at[1] !== 0);
  for (const { at } of complex.sort((a, b) => Math.abs(a.at[1]) - Math.abs(b.at[1]))) {
    const [here, room] = [height(at[0]), CLEARANCE * at[1]];
    if (here / room > 1.2) necks.push({ at: at[0], narrow: (room / slope) ** 2, wide: (here / slope) ** 2 });
  }
  return { height, origin };
}

/** Undefined if it would take too many nodes. */
export function contourAlong({ height, origin }: Path, spacing: Spacing): Contour | undefined {
  const { step, avoided, reach, longest, outermost, mostNodes } = spacing;
  const points = Float64Array.from(avoided.flat());
  const distance = (u: number, y: number): number => {
    let sum = longest ? (step / longest(u)) ** 4 : 0;
    for (let i = 0; i < points.length; i += 2) {
      const square = (u - points[i]) * (u - points[i]) + (y - points[i + 1]) * (y - points[i + 1]);
      sum += 1 / (square * square);
    }
    return 1 / Math.sqrt(Math.sqrt(sum));
  };
  const unit = distance(origin, 0);
  const slopeAt = (u: number, length: number): number =>
    (height(u + 1e-4 * length) - height(u - 1e-4 * length)) / (2e-4 * length);
  // Marching in v, where u = origin + unit·sinh v, keeps the tails slow enough for finite differences.
  const rate = (v: number): number => {
    const offset = unit * Math.sinh(v);
    const length = distance(origin + offset, height(origin + offset));
    const haste = 1 + 0.25 * Math.log1p((offset / outermost) ** 2);
    return (step * length * haste) / Math.sqrt(unit * unit + offset * offset);
  };
  const last = Math.asinh(reach / unit);
  const marks = [-last];
  const advance = (v: number, sign: number): number => v + sign * rate(v + (sign * rate(v)) / 2);
  for (let beyond = 0; beyond < DIFFERENCE.length;) {
    if (!(marks.length < mostNodes)) return undefined;
    marks.push(advance(marks[marks.length - 1], 1));
    if (marks[marks.length - 1] > last) beyond++;
  }
  while (marks[DIFFERENCE.length] > -last) marks.unshift(advance(marks[0], -1));
  const contour: Contour = { nodes: [], weights: [] };
  for (let k = DIFFERENCE.length; k < marks.length - DIFFERENCE.length; k++) {
    let dv = 0;
    for (let i = 0; i < DIFFERENCE.length; i++) dv += DIFFERENCE[i] * (marks[k + i + 1] - marks[k - i - 1]);
    const [u, du] = [origin + unit * Math.sinh(marks[k]), unit * Math.cosh(marks[k]) * dv];
    contour.nodes.push([u, height(u)]);
    contour.weights.push([du, du * slopeAt(u, du)]);
  }
  return contour;
}
