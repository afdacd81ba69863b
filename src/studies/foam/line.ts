import { gaussRule, type Rule } from "../../numerics/quadrature";
import { innerProducts, pencilEigen, realProduct } from "../../numerics/real-dense";
import { column, fromColumns, type RealMatrix } from "../../numerics/real-matrix";
import { cached, keyOf } from "../cache";
import { gegenbauer, samplePolynomials, type Samples, tabulate, weighted } from "../silencer/branch/polynomials";

/**
 * One element of high degree on [0, 1], with exponentials that are ever thinner at an end. They grade it towards the
 * corners for one unknown a layer, and the space holds its own derivatives.
 */
export interface Line {
  degree: number;
  layers: number;
}

const LAYER_RATIO = 3;

/** The first layer is just too thin for the polynomials, which keeps the functions independent. */
const ratesOf = ({ degree, layers }: Line): number[] =>
  Array.from({ length: layers }, (_, i) => 0.7 * degree * degree * LAYER_RATIO ** i);

/** Integrates a product of two of the line's functions, times a wave with so many radians over the line. */
export function ruleAlong(line: Line, phase = 0): Rule {
  const knots = [0.5];
  const thinnest = 3 / Math.max(1, ...ratesOf(line));
  while (knots[0] > thinnest) knots.unshift(knots[0] / 4);
  const [points, weights]: number[][] = [[], []];
  knots.forEach((to, i) => {
    const from = i ? knots[i - 1] : 0;
    const angle = Math.acos(1 - 2 * to) - Math.acos(1 - 2 * from);
    const rule = gaussRule(9 + Math.ceil(0.7 * line.degree * angle + 0.35 * phase * (to - from)));
    points.push(...rule.points.map((t) => from + t * (to - from)));
    weights.push(...rule.weights.map((weight) => weight * (to - from)));
  });
  return { points: [...points, ...points.map((t) => 1 - t)], weights: [...weights, ...weights] };
}

/** The polynomials, the constant first, and then the layers at 0. With a `mirror` of ±1, their even or odd parts. */
export function sampleLine(line: Line, points: readonly number[], mirror: 0 | 1 | -1 = 0): Samples {
  const centred = points.map((t) => 2 * t - 1);
  const polynomials = samplePolynomials(gegenbauer(0), line.degree + 1, centred);
  const degrees = [...Array(line.degree + 1).keys()].filter((n) => mirror === 0 || (-1) ** n === mirror);
  const layers = (isSlope: boolean): Float64Array[] =>
    ratesOf(line).map((rate) =>
      Float64Array.from(points, (t) => {
        const [near, far] = [Math.exp(-rate * t), mirror * Math.exp(rate * (t - 1))];
        return Math.sqrt(rate) * (isSlope ? rate * (far - near) : near + far);
      }),
    );
  const slopes = degrees.map((n) => column(polynomials.slopes, n).map((slope) => 2 * slope));
  return {
    values: fromColumns(points.length, [...degrees.map((n) => column(polynomials.values, n)), ...layers(false)]),
    slopes: fromColumns(points.length, [...slopes, ...layers(true)]),
  };
}

/** Ascending and mass-orthonormal. The pencil is inverted, so that the thinnest layer cannot blur the lowest modes. */
export function lowestFirst(
  stiffness: RealMatrix,
  mass: RealMatrix,
  shift: number,
): { values: number[]; vectors: RealMatrix } {
  const shifted = { ...mass, values: mass.values.map((value, i) => shift * value + stiffness.values[i]) };
  const { values, vectors } = pencilEigen(mass, shifted);
  const order = [...values.keys()].reverse();
  const columns = order.map((j) => column(vectors, j).map((value) => value / Math.sqrt(values[j])));
  return { values: order.map((j) => Math.max(0, 1 / values[j] - shift)), vectors: fromColumns(mass.rows, columns) };
}

/** The line's counterparts of cos nπx/L, orthonormal on [0, L]: first those even about the middle, then the odd. */
export interface Cosines {
  line: Line;
  length: number;
  wavenumbers: number[];
  /** 1 if even, −1 if odd. */
  parities: number[];
  /** The values at x = 0. */
  ends: number[];
  /** At fractions of the length. The slopes are per metre. */
  sample(fractions: readonly number[]): Samples;
}

const MIRRORS = [1, -1] as const;

export function cosinesOf(line: Line, length: number): Cosines {
  const solve = (): ReturnType<typeof lowestFirst>[] => {
    const { points, weights } = ruleAlong(line);
    const halves = MIRRORS.map((mirror) => {
      const { values, slopes } = sampleLine(line, points, mirror);
      const [stiffness, mass] = [slopes, values].map((samples) => innerProducts(samples, weighted(samples, weights)));
      return lowestFirst(stiffness, mass, line.degree ** 2);
    });
    halves[0].values[0] = 0;
    return halves;
  };
  const halves = cached(keyOf("cosines", line), solve, ([{ vectors }]) => 2 * vectors.values.byteLength);
  const sample = (fractions: readonly number[]): Samples => {
    const raw = MIRRORS.map((mirror) => sampleLine(line, fractions, mirror));
    const joined = (key: keyof Samples, factor: number): RealMatrix => {
      const [even, odd] = halves.map(({ vectors }, half) => realProduct(raw[half][key], vectors));
      const values = new Float64Array(even.values.length + odd.values.length);
      values.set(even.values);
      values.set(odd.values, even.values.length);
      return { rows: even.rows, cols: even.cols + odd.cols, values: values.map((value) => value * factor) };
    };
    return { values: joined("values", length ** -0.5), slopes: joined("slopes", length ** -1.5) };
  };
  return {
    line,
    length,
    wavenumbers: halves.flatMap(({ values }) => values.map((square) => Math.sqrt(square) / length)),
    parities: halves.flatMap(({ values }, half) => values.map(() => MIRRORS[half])),
    ends: [...sample([0]).values.values],
    sample,
  };
}

/** The combinations of the cosines that vanish at both ends, a column each. */
export function pinnedCosines({ parities, ends }: Cosines): RealMatrix {
  const leaderOf = (n: number): number => parities.indexOf(parities[n]);
  const others = [...ends.keys()].filter((n) => n !== leaderOf(n));
  return tabulate(ends.length, others.length, (i, j) => {
    const n = others[j];
    return i === n ? 1 : i === leaderOf(n) ? -ends[n] / ends[i] : 0;
  });
}
