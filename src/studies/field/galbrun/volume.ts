// Galbrun's equation in mixed form: Treyssède, Gabard and Ben Tahar (2003), J. Acoust. Soc. Am. 114, 705-716.
import type { Contribution } from "../../../fem/blocks";
import { type ComplexTerm, type Factor, localMatrices, type Monomial } from "../../../fem/complex-form";
import { directed, type Patch } from "../../../fem/patch";
import type { Block } from "../../../fem/pattern";
import { add, type Complex, divide, I, multiply, ONE, scale, ZERO } from "../../../numerics/complex";
import type { Setting } from "../model";
import { atPoints, type Spaces } from "./spaces";

/**
 * A layer damps both convected waves downstream, yet the weak form sets one of them at the far side, from where rounding
 * would grow back. A stiffness of this many ρU² against the curl, which sound in uniform flow lacks, turns that one round.
 */
const CURL_STIFFNESS = 2;

/** Complex coordinates at a patch's points: ∂/∂x becomes `alongX` ∂/∂x + `shift`, and ∂/∂y becomes `alongY` ∂/∂y. */
export interface Stretching {
  alongX: Factor;
  alongY: Factor;
  shift: Factor;
  radius: Factor;
}

/** The block of two fields in a cell; always the same object. */
export type BlockOf = (cell: number, test: number, trial: number) => Block;

export function cellBlocks(spaces: Spaces): BlockOf {
  const blocks = new Map<number, Block>();
  return (cell, test, trial) => {
    const key = 16 * cell + 4 * test + trial;
    const unknowns = spaces.unknownsOf(cell);
    let block = blocks.get(key);
    if (!block) blocks.set(key, (block = { rows: unknowns[test], cols: unknowns[trial] }));
    return block;
  };
}

/** By the curl's axis and the displacement's component, but for factors of size 1. `sign` is −1 for a test function. */
function curlOf({ value, dx, dy }: Patch, stretching: Stretching, m: number, sign: number): Monomial[][][] {
  const { alongX, alongY, shift, radius } = stretching;
  const times = (factor: Factor, by: number): Factor => factor.map((part) => scale(part, by));
  const bend = radius.map((r) => divide(ONE, r));
  const axial: Monomial[] = [
    [dx, alongX],
    [value, times(shift, sign)],
  ];
  const turning: Monomial[] = [[value, times(bend, m)]];
  const spreading: Monomial[] = [
    [dy, alongY],
    [value, bend],
  ];
  return [
    [[], turning, spreading],
    [turning, [], axial],
    [[[dy, times(alongY, -1)]], axial, []],
  ];
}

/**
 * ∫ −ρ (Dv)*·Dξ + v*·H·ξ + v*·∇p + ∇q*·ξ − (q + g·v)* (p + g·ξ)/ρc², with g and H the gradient and Hessian of the mean
 * pressure. Components meet only through g, H and the Coriolis force, so without those they share one matrix and no block.
 */
export function cellContributions(
  { flow, azimuthalOrder: m, isAxisymmetric, measure }: Setting,
  spaces: Spaces,
  blockOf: BlockOf,
  patch: Patch,
  stretching?: Stretching,
): Contribution[] {
  const { u, v, rotation, density, soundSpeed, pressure: slopes } = flow.at(patch);
  const { components } = spaces;
  const { value, y } = patch;
  const at = (entry: (q: number) => Complex): Factor => atPoints(y, entry);
  const volume = at((q) => {
    if (!stretching) return [patch.weights[q] * measure(y[q]), 0];
    const { alongX, alongY, radius } = stretching;
    const weight = scale(isAxisymmetric ? radius[q] : ONE, patch.weights[q] * measure(1));
    return divide(weight, multiply(alongX[q], alongY[q]));
  });
  const weighted = (coefficient: (q: number) => number): Factor => at((q) => scale(volume[q], coefficient(q)));
  const compliance = (q: number): number => 1 / (density[q] * soundSpeed[q] ** 2);

  const contributions: Contribution[] = [];
  const place = (terms: readonly ComplexTerm[], ...fields: (readonly [test: number, trial: number])[]): void => {
    for (const matrix of localMatrices(terms)) {
      for (const [test, trial] of fields) contributions.push({ block: blockOf(patch.cell, test, trial), ...matrix });
    }
  };

  // `sign` is 1 for the trial function and −1 for the conjugated test function.
  const along = flow.isAtRest ? undefined : directed(patch, u, v).dn;
  const rate = (sign: number): Monomial[] => {
    const monomials: Monomial[] = [[value, at(() => scale(I, sign)), 1]];
    if (along) monomials.push([along, stretching?.alongX]);
    if (flow.swirl || stretching) {
      const shift = (q: number): Complex => (stretching ? scale(stretching.shift[q], u[q]) : ZERO);
      monomials.push([value, at((q) => scale(add([0, -m * rotation[q]], shift(q)), sign))]);
    }
    return monomials;
  };
  const [testRate, trialRate] = [rate(-1), rate(1)];
  const inertia = weighted((q) => -density[q]);
  const itself: Monomial[] = [[value]];
  place([[inertia, testRate, trialRate]], ...components.map((c) => [c, c] as const));

  const p = components.length;
  const [low, lowDx, lowDy] = [value, patch.dx, patch.dy].map((shapes) => spaces.lowered(shapes));
  const gradient = (c: number, sign: number): Monomial[] => {
    if (c === 2) return [[low, at((q) => divide([-m, 0], stretching?.radius[q] ?? [y[q], 0]))]];
    const monomials: Monomial[] = [c === 0 ? [lowDx, stretching?.alongX] : [lowDy, stretching?.alongY]];
    if (c === 0 && stretching) monomials.push([low, at((q) => scale(stretching.shift[q], sign))]);
    if (slopes) monomials.push([low, at((q) => [-(c === 0 ? slopes.x : slopes.y)[q] * compliance(q), 0])]);
    return monomials;
  };
  for (const c of components) {
    place([[volume, itself, gradient(c, 1)]], [c, p]);
    place([[volume, gradient(c, -1), itself]], [p, c]);
  }
  place([[weighted((q) => -compliance(q)), [[low]], [[low]]]], [p, p]);

  const spring = (stiffness: (q: number) => number): ComplexTerm[] => [[weighted(stiffness), itself, itself]];
  if (slopes) {
    const { x: gx, y: gy, xx, xy, yy } = slopes;
    const axial = spring((q) => xx[q] - gx[q] ** 2 * compliance(q));
    const crossed = spring((q) => xy[q] - gx[q] * gy[q] * compliance(q));
    const transverse = spring((q) => yy[q] - gy[q] ** 2 * compliance(q));
    const hoop = spring((q) => gy[q] / y[q]);
    place(axial, [0, 0]);
    place(crossed, [0, 1], [1, 0]);
    place(transverse, [1, 1]);
    if (p === 3) place(hoop, [2, 2]);
  }
  if (flow.swirl === "complete") {
    const turning = (sign: number): Monomial[] => [[value, at((q) => [0, -sign * rotation[q]])]];
    const coriolis: ComplexTerm[] = [
      [inertia, testRate, turning(1)],
      [inertia, turning(-1), trialRate],
    ];
    place(coriolis, [1, 2], [2, 1]);
    place([[inertia, turning(-1), turning(1)]], [1, 1], [2, 2]);
  }
  if (stretching && !flow.isAtRest) {
    const stiffness = weighted((q) => -CURL_STIFFNESS * density[q] * u[q] ** 2);
    const [tests, trials] = [-1, 1].map((sign) => curlOf(patch, stretching, m, sign));
    for (const test of components) {
      for (const trial of components) {
        const axes = p === 3 ? [0, 1, 2] : [2];
        const terms = axes.map((axis): ComplexTerm => [stiffness, tests[axis][test], trials[axis][trial]]);
        place(terms, [test, trial]);
      }
    }
  }
  return contributions;
}
