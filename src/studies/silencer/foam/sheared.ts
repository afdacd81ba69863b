import { add, type Complex, divide, exp, I, multiply, ONE, scale, sqrt, subtract } from "../../../numerics/complex";
import { product } from "../../../numerics/dense";
import { addToEntry, entry, type Matrix, select, setEntry, transpose, zeros } from "../../../numerics/matrix";
import { realProduct } from "../../../numerics/real-dense";
import { fromColumns } from "../../../numerics/real-matrix";
import { ruleAlong } from "../../foam/line";
import { valueAt, weighted } from "../branch/polynomials";
import { type Resolution, TooLargeError } from "../ladder";
import { passageOf, travel } from "../plain/plain";
import { admittanceOf } from "../port";
import { accumulate, type Airway, type Bore, type Response } from "./airway";
import { coreMachOf, polesOf, shooterOf } from "./shear-layer";
import { nearFieldOf } from "./uniform";

/** In nepers, how far the images of the lining are damped. */
const DAMPING = 14;
/** Beyond this many times the cut-off, the window is below 1e-10. */
const WINDOW_REACH = 1.7;
/** Beyond this ξr the Bessel functions' squares overflow. */
const WIDEST = 300;
const MOST_TERMS = 6000;

/** Each column of a, times its factor. */
function scaledColumns(a: Matrix, factors: readonly Complex[]): Matrix {
  const result = zeros(a.rows, a.cols);
  factors.forEach(([re, im], j) => {
    for (let at = 2 * j * a.rows; at < 2 * (j + 1) * a.rows; at += 2) {
      result.data[at] = a.data[at] * re - a.data[at + 1] * im;
      result.data[at + 1] = a.data[at] * im + a.data[at + 1] * re;
    }
  });
  return result;
}

/**
 * A wall that moves as exp(−iξx) meets a pressure G(ξ) times its displacement. G is summed along a line beside the real
 * axis that clears the critical layer, which amounts to a row of ever weaker images of the lining. The sound that they
 * send is then taken away mode by mode. Waves shorter than a cut-off, which rises with the level, see gas at rest.
 */
export function shearedAirway(bore: Bore, thickness: number, { band, rung }: Resolution): Airway {
  const { radius, order, mach, cosines, region, modes } = bore;
  const { length } = cosines;
  const layer = { radius, thickness, mach };
  const fastest = band / (1 - Math.abs(coreMachOf(layer)));
  const gap = Math.max(length, 8 * radius);
  const period = length + gap;
  const offset = (Math.sign(mach) * DAMPING) / period;
  const cutOff = Math.max(5 * fastest, (10 + order) / radius, 100 / gap) * 1.3 ** rung.level;
  const reach = WINDOW_REACH * cutOff;
  const half = Math.ceil((reach * period) / (2 * Math.PI));
  if (reach * radius > WIDEST || 2 * half > MOST_TERMS) {
    throw new TooLargeError("the sheared flow would hold too many wavelengths");
  }
  const shooter = shooterOf(layer, order, 12 + 4 * rung.level + Math.ceil(reach * thickness));
  const windowAt = (xi: Complex): Complex => {
    const square = scale(multiply(xi, xi), cutOff ** -2);
    return exp(scale(multiply(square, multiply(square, square)), -1));
  };
  /** ∫ η exp(iξ(x − origin)) dx, with a row for each cosine and a column for each ξ. */
  const transformOf = (phase: number): ((wavenumbers: readonly Complex[], origins?: readonly number[]) => Matrix) => {
    const { points, weights } = ruleAlong(cosines.line, phase);
    const tests = weighted(
      cosines.sample(points).values,
      weights.map((weight) => weight * length),
    );
    return (wavenumbers, origins) => {
      const waves = zeros(wavenumbers.length, points.length);
      wavenumbers.forEach((xi, j) =>
        points.forEach((t, q) => setEntry(waves, j, q, travel(xi, (origins?.[j] ?? length / 2) - t * length))),
      );
      const { values } = realProduct({ rows: 2 * waves.rows, cols: waves.cols, values: waves.data }, tests);
      return transpose({ rows: waves.rows, cols: tests.cols, data: values });
    };
  };
  /** The same at −ξ and about the middle, since each cosine is even or odd there. */
  const reversed = (a: Matrix): Matrix => ({
    ...a,
    data: a.data.map((value, at) => value * cosines.parities[(at >> 1) % a.rows]),
  });
  const line = Array.from({ length: 2 * half + 1 }, (_, q): Complex => [(2 * Math.PI * (q - half)) / period, offset]);
  const spectra = transformOf(reach * length)(line);
  const [sent, received] = [transpose(spectra), reversed(spectra)];
  const transform = transformOf(fastest * length);
  const alphas = Array.from(region.eigenvalues, (square) => Math.sqrt(Math.max(0, square))).filter(
    (alpha) => alpha < Math.hypot(1.1 * fastest, (2 * DAMPING) / gap),
  );
  const count = modes.length;
  // What the window takes from G/k² at rest. The shift in the rates keeps it from reaching the images.
  const rates = Array.from(region.eigenvalues, (square) => Math.sqrt(square + ((2 * DAMPING) / gap) ** 2));
  const squares = Array.from(region.traces.values, (trace) => trace * trace);
  const atRest = line.map((xi) => {
    const square = multiply(xi, xi);
    const terms = rates.map((rate, j) => divide([squares[j] / period, 0], add(square, [rate * rate, 0])));
    return multiply(windowAt(xi), terms.reduce(add));
  });
  const shortWaves = accumulate(
    nearFieldOf(rates, squares, cosines),
    product(scaledColumns(received, atRest), sent),
    -1,
  );

  const at = (k: number): Response => {
    const pairs = alphas.map((alpha) =>
      polesOf(shooter, alpha, k, mach).map(({ wavenumber, residue }) => ({
        wavenumber,
        residue: multiply(residue, windowAt(wavenumber)),
      })),
    );
    const poles = pairs.flat().map(({ wavenumber }) => wavenumber);
    const onLine = line.map((xi) => scale(multiply(windowAt(xi), divide(...shooter.onWall(k, xi))), 1 / period));
    const onPoles = pairs.flatMap((pair) =>
      pair.map(({ wavenumber, residue }, isBackward) => {
        // Written in the factor by which the wave falls from one image to the next.
        const side = isBackward ? -1 : 1;
        const fall = travel(subtract(wavenumber, [0, offset]), side * period);
        return multiply(multiply([0, side], residue), divide(fall, subtract(ONE, fall)));
      }),
    );
    const atPoles = transform(poles);
    const self = product(scaledColumns(received, onLine), sent);
    accumulate(self, product(scaledColumns(reversed(atPoles), onPoles), transpose(atPoles)));
    accumulate(self, shortWaves, k * k);

    const ports = modes.map(({ alpha, trace }, n) => {
      if (!(Math.abs(alpha - alphas[n]) <= 1e-3 * (alpha + 1 / radius))) {
        // A near field, which meets no flow on the wall.
        const { forward, backward } = passageOf(alpha, k, mach);
        const wall = divide([k * trace, 0], sqrt(scale(admittanceOf(alpha, k, mach), 2)));
        return { alpha, isSheared: false, wavenumbers: [forward, backward], walls: [wall, wall] };
      }
      const wavenumbers = pairs[n].map(({ wavenumber }) => wavenumber);
      const admittance = scale(subtract(wavenumbers[0], wavenumbers[1]), (1 - mach * mach) / 2);
      const own = Math.sqrt(Math.max(0, k * k - multiply(admittance, admittance)[0]) / (1 - mach * mach));
      const walls = pairs[n].map(({ residue }, isBackward) => {
        const square = multiply(residue, scale(admittance, isBackward ? -1 : 1));
        return scale(divide(sqrt(square), sqrt(admittance)), Math.sign(trace));
      });
      return { alpha: order === 0 && n === 0 ? 0 : own, isSheared: true, wavenumbers, walls };
    });
    // Incoming waves, which start at their own end. Each leaves at the other.
    const waves = [0, 1].flatMap((end) =>
      ports.map(({ wavenumbers, walls }) => ({ xi: wavenumbers[end], wall: walls[end], start: end * length })),
    );
    const loads = transform(
      waves.map(({ xi }) => scale(xi, -1)),
      waves.map(({ start }) => start),
    );
    const leaving = transform(
      waves.map(({ xi }) => xi),
      waves.map(({ start }) => length - start),
    );
    const opposite = waves.map((_, wave) => (wave + count) % (2 * count));
    const direct = zeros(2 * count, 2 * count);
    waves.forEach(({ xi, start }, wave) => setEntry(direct, opposite[wave], wave, travel(xi, length - 2 * start)));
    const emitted = transpose(
      scaledColumns(
        leaving,
        waves.map(({ wall }) => divide(wall, I)),
      ),
    );

    const pressure: Response["pressure"] = (eta, incoming, radii, along) => {
      const result = zeros(radii.length, along.length);
      const addWave = (xi: Complex, amplitude: Complex, origin: number, shape: readonly Complex[]): void =>
        along.forEach((t, j) => {
          const here = multiply(amplitude, travel(xi, t * length - origin));
          shape.forEach((value, i) => addToEntry(result, i, j, multiply(here, value)));
        });
      const radiate = (wavenumbers: Complex[], factors: Complex[], amplitudes: Matrix): void =>
        wavenumbers.forEach((xi, q) =>
          addWave(xi, multiply(factors[q], entry(amplitudes, q, 0)), length / 2, shooter.shape(k, xi, radii)),
        );
      radiate(line, onLine, product(sent, eta));
      radiate(poles, onPoles, product(transpose(atPoles), eta));
      const functions = bore.across(radii);
      const shapes = realProduct(
        functions,
        fromColumns(
          functions.cols,
          modes.map(({ coefficients }) => coefficients),
        ),
      );
      waves.forEach(({ xi, wall, start }, wave) => {
        const n = wave % count;
        const shape = ports[n].isSheared
          ? shooter.shape(k, xi, radii)
          : radii.map((_, i): Complex => [valueAt(shapes, i, n) / modes[n].trace, 0]);
        addWave(xi, multiply(wall, entry(incoming, wave, 0)), start, shape);
      });
      return result;
    };
    return {
      self,
      loads: scaledColumns(
        loads,
        waves.map(({ wall }) => wall),
      ),
      emission: select(emitted, opposite, [...cosines.ends.keys()]),
      direct,
      alphas: ports.map(({ alpha }) => alpha),
      pressure,
    };
  };
  return { at };
}
