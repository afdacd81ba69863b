import { add, type Complex, divide, exp, I, multiply, ONE, scale, sqrt, ZERO } from "../../../numerics/complex";
import { product } from "../../../numerics/dense";
import { addToEntry, entry, fromReal, type Matrix, setEntry, transpose, zeros } from "../../../numerics/matrix";
import { realProduct } from "../../../numerics/real-dense";
import { fromColumns, realTranspose } from "../../../numerics/real-matrix";
import { type Cosines, pinnedCosines, ruleAlong } from "../../foam/line";
import { weighted } from "../branch/polynomials";
import { admittanceOf } from "../port";
import { accumulate, type Airway, type Bore, type Response } from "./airway";

/**
 * One radial mode's Green's function along the lining, in the cosines, once the flow's phase exp(iμx) is taken out. It
 * is `diagonal`, that of closed ends, less a term of rank one in each parity, which opens them.
 */
interface Green {
  admittance: Complex;
  diagonal: Float64Array;
  /** For the even cosines and the odd: a source at the inlet gives diagonal·ends times this. */
  opening: Complex[];
}

function greenOf(alpha: number, k: number, mach: number, { wavenumbers, parities, ends }: Cosines): Green {
  const squeeze = 1 - mach * mach;
  const admittance = admittanceOf(alpha, k, mach);
  const square = (admittance[0] ** 2 - admittance[1] ** 2) / squeeze;
  const diagonal = new Float64Array(ends.length);
  const sums = [0, 0];
  for (let n = 0; n < ends.length; n++) {
    const gap = squeeze * wavenumbers[n] ** 2 - square;
    // The two terms cancel at a resonance of the closed pipe, so it must not be met exactly.
    diagonal[n] = 1 / (Math.abs(gap) < 1e-8 * Math.abs(square) ? 1e-8 * square : gap);
    sums[parities[n] > 0 ? 0 : 1] += ends[n] * ends[n] * diagonal[n];
  }
  const opening = sums.map((sum) => divide(ONE, add(ONE, multiply([0, 2 * sum], admittance))));
  return { admittance, diagonal, opening };
}

/** Σ weight·g over some modes. */
function summed(greens: readonly Green[], weights: readonly number[], { parities, ends }: Cosines): Matrix {
  const size = ends.length;
  const [left, right] = [zeros(size, 2 * greens.length), new Float64Array(2 * greens.length * size)];
  const closed = new Float64Array(size);
  greens.forEach(({ admittance, diagonal, opening }, j) => {
    const factors = opening.map((each) => multiply(multiply([0, -2 * weights[j]], admittance), each));
    for (let n = 0; n < size; n++) {
      const half = parities[n] > 0 ? 0 : 1;
      const [col, value] = [2 * j + half, diagonal[n] * ends[n]];
      left.data[2 * (n + col * size)] = value * factors[half][0];
      left.data[2 * (n + col * size) + 1] = value * factors[half][1];
      right[col + n * left.cols] = value;
      closed[n] += weights[j] * diagonal[n];
    }
  });
  const { values } = realProduct(
    { rows: 2 * size, cols: left.cols, values: left.data },
    { rows: left.cols, cols: size, values: right },
  );
  closed.forEach((value, n) => (values[2 * (n + n * size)] += value));
  return { rows: size, cols: size, data: values };
}

/** The matrix of Σ weight/(ξ² + rate²), which is how near fields act along the wall at rest. */
export function nearFieldOf(rates: readonly number[], weights: readonly number[], cosines: Cosines): Matrix {
  return summed(
    rates.map((rate) => greenOf(rate, 0, 0, cosines)),
    weights,
    cosines,
  );
}

function adjoint(a: Matrix): Matrix {
  const result = transpose(a);
  for (let i = 1; i < result.data.length; i += 2) result.data[i] *= -1;
  return result;
}

/** Uniform flow slips past the wall, so η enters as (k − iM d/dx)η, and vanishes at both ends. */
export function uniformAirway({ mach, cosines, region, modes, across }: Bore, band: number): Airway {
  const { length, parities, ends } = cosines;
  const [size, count] = [ends.length, modes.length];
  const traces = [...region.traces.values];
  const basis = mach === 0 ? undefined : pinnedCosines(cosines);
  const rule = ruleAlong(cosines.line, (band * length * Math.abs(mach)) / (1 - mach * mach));
  const samples = cosines.sample(rule.points);
  const weights = rule.weights.map((weight) => weight * length);
  const tests = weighted(samples.values, weights);
  const [values, slopes] = [samples.values, samples.slopes].map((own) =>
    realTranspose(basis ? realProduct(own, basis) : own),
  );

  /** The source that η makes, in the cosines. */
  const sourceOf = (k: number, drift: number): Matrix => {
    const { rows, cols } = values;
    const carried = new Float64Array(2 * rows * cols);
    rule.points.forEach((t, q) => {
      const [re, im] = exp([0, -drift * length * t]);
      for (let at = q * rows; at < (q + 1) * rows; at++) {
        const [a, b] = [k * values.values[at], -mach * slopes.values[at]];
        carried[2 * at] = a * re - b * im;
        carried[2 * at + 1] = a * im + b * re;
      }
    });
    return transpose({ rows, cols: size, data: realProduct({ rows: 2 * rows, cols, values: carried }, tests).values });
  };

  const at = (k: number): Response => {
    const drift = (k * mach) / (1 - mach * mach);
    const source = basis && sourceOf(k, drift);
    const times = (a: Matrix): Matrix => ({ ...a, data: a.data.map((value) => k * value) });
    const ofEta = (a: Matrix): Matrix => (source ? product(a, source) : times(a));
    const tested = (a: Matrix): Matrix => (source ? product(adjoint(source), a) : times(a));
    const greens = Array.from(region.eigenvalues, (square) =>
      greenOf(Math.sqrt(Math.max(0, square)), k, mach, cosines),
    );
    const phases = [ONE, exp([0, drift * length])];
    const [fields, loads, emission] = [zeros(size, 2 * count), zeros(size, 2 * count), zeros(2 * count, size)];
    const direct = zeros(2 * count, 2 * count);
    modes.forEach(({ alpha, trace }, j) => {
      const { admittance, diagonal, opening } = greenOf(alpha, k, mach, cosines);
      const root = sqrt(scale(admittance, 2));
      phases.forEach((phase, end) => {
        const wave = end * count + j;
        const [entering, leaving] = [divide(multiply(I, root), phase), multiply(root, phase)];
        const reached = [ZERO, ZERO];
        for (let n = 0; n < size; n++) {
          const green = scale(opening[parities[n] > 0 ? 0 : 1], diagonal[n] * ends[n] * (end ? parities[n] : 1));
          const field = multiply(green, entering);
          setEntry(fields, n, wave, field);
          setEntry(loads, n, wave, scale(field, trace));
          setEntry(emission, wave, n, scale(multiply(green, leaving), trace));
          reached[0] = add(reached[0], scale(field, ends[n]));
          reached[1] = add(reached[1], scale(field, ends[n] * parities[n]));
        }
        reached.forEach((sum, to) => setEntry(direct, to * count + j, wave, multiply(multiply(root, phases[to]), sum)));
        addToEntry(direct, wave, wave, [-1, 0]);
      });
    });

    const pressure: Response["pressure"] = (eta, incoming, radii, along) => {
      const driven = source ? product(source, eta) : times(eta);
      const [radiated, arriving] = [zeros(size, greens.length), zeros(size, count)];
      greens.forEach((green, j) =>
        radiated.data.set(product(summed([green], [traces[j]], cosines), driven).data, 2 * size * j),
      );
      for (let wave = 0; wave < 2 * count; wave++) {
        const amplitude = entry(incoming, wave, 0);
        for (let n = 0; n < size; n++)
          addToEntry(arriving, n, wave % count, multiply(entry(fields, n, wave), amplitude));
      }
      const shapes = across(radii);
      const own = fromColumns(
        shapes.cols,
        modes.map(({ coefficients }) => coefficients),
      );
      const potential = product(fromReal(shapes), transpose(radiated));
      accumulate(potential, product(fromReal(realProduct(shapes, own)), transpose(arriving)));
      const stations = cosines.sample(along);
      const convected = zeros(size, along.length);
      along.forEach((t, i) => {
        const phase = exp([0, drift * length * t]);
        for (let n = 0, from = i; n < size; n++, from += along.length) {
          const [value, slope] = [stations.values.values[from], stations.slopes.values[from]];
          setEntry(convected, n, i, multiply(phase, [(k + mach * drift) * value, -mach * slope]));
        }
      });
      return product(potential, convected);
    };
    const squares = traces.map((trace) => trace * trace);
    return {
      self: tested(ofEta(summed(greens, squares, cosines))),
      loads: tested(loads),
      emission: ofEta(emission),
      direct,
      alphas: modes.map(({ alpha }) => alpha),
      pressure,
    };
  };
  return { basis, at };
}
