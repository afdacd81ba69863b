// Saad and Schultz (1986), preconditioned on the right, so that the residual that it watches is the system's own.
import { abs, add, type Complex, conjugate, divide, multiply, scale, subtract, ZERO } from "./complex";
import { emptyArena } from "./kernels/arena";
import { requireEqual } from "./kernels/sizes";
import type { Matrix } from "./matrix";
import { NumericalError } from "./numerical-error";
import type { Work } from "./work";

/** Acts on an interleaved complex vector, and returns a new one. */
export type LinearMap = (x: Float64Array) => Float64Array;

export interface GmresOptions {
  /** Near the operator's inverse. */
  precondition?: LinearMap;
  /** Of the residual, relative to the right-hand side. */
  tolerance?: number;
  mostSteps?: number;
  /** How many vectors are kept before it starts afresh. */
  restart?: number;
}

export interface Iterated {
  x: Float64Array;
  steps: number;
  /** Relative, and computed from `x`. */
  residual: number;
  isConverged: boolean;
}

/** As many doubles as stay in the processor's second cache between being copied and being used. */
const STRIP = 32768;

/** The product with a dense matrix. */
export function denseMap({ rows, cols, data }: Matrix): LinearMap {
  const width = 2 * Math.ceil(STRIP / (4 * rows));
  return (x) => {
    requireEqual("The inner sizes of a product", cols, x.length / 2);
    const arena = emptyArena();
    const [from, to] = [arena.copyIn(x), arena.zeros(2 * rows)];
    for (let j = 0; j < cols; j += width) {
      const strip = arena.copyIn(data.subarray(2 * rows * j, 2 * rows * (j + width)));
      arena.kernels.addColumns(rows, Math.min(width, cols - j), strip, from + 16 * j, to);
      arena.release(strip);
    }
    return arena.copyOut(to, 2 * rows);
  };
}

function normOf(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * x[i];
  if (!Number.isFinite(sum)) throw new NumericalError("The system is not finite.");
  return Math.sqrt(sum);
}

function divideBy(x: Float64Array, size: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] /= size;
  return x;
}

/** By modified Gram-Schmidt: what is left of x, and its parts along the basis. */
function orthogonalised(basis: readonly Float64Array[], x: Float64Array): [Float64Array, Complex[]] {
  const arena = emptyArena();
  const [rest, part, vector] = [arena.copyIn(x), arena.reserve(2), arena.reserve(x.length)];
  const [slot, along] = [arena.view(vector, x.length), arena.view(part, 2)];
  const parts = basis.map((unit): Complex => {
    slot.set(unit);
    arena.kernels.orthogonalise(x.length / 2, vector, rest, part);
    return [along[0], along[1]];
  });
  return [arena.copyOut(rest, x.length), parts];
}

function combined(basis: readonly Float64Array[], weights: readonly Complex[]): Float64Array {
  const [arena, { length }] = [emptyArena(), basis[0]];
  const [sum, factors] = [arena.zeros(length), arena.copyIn(Float64Array.from(weights.flat()))];
  weights.forEach((_, j) => {
    const vector = arena.copyIn(basis[j]);
    arena.kernels.addColumns(length / 2, 1, vector, factors + 16 * j, sum);
    arena.release(vector);
  });
  return arena.copyOut(sum, length);
}

/** The least-squares problem of the Hessenberg matrix, kept triangular by Givens rotations. */
class Projection {
  private readonly columns: Complex[][] = [];
  private readonly rotations: [cosine: Complex, sine: number][] = [];
  private readonly target: Complex[];

  constructor(size: number) {
    this.target = [[size, 0]];
  }

  /** Adds a column, whose last entry is `below`. Returns the residual's norm, or 0 if no step can lower it. */
  extend(column: Complex[], below: number): number {
    this.rotations.forEach(([cosine, sine], i) => {
      const [upper, lower] = [column[i], column[i + 1]];
      column[i] = add(multiply(conjugate(cosine), upper), scale(lower, sine));
      column[i + 1] = subtract(multiply(cosine, lower), scale(upper, sine));
    });
    const last = this.columns.length;
    const size = Math.hypot(abs(column[last]), below);
    if (size === 0) return 0;
    const [cosine, sine] = [scale(column[last], 1 / size), below / size];
    column[last] = [size, 0];
    this.columns.push(column);
    this.rotations.push([cosine, sine]);
    this.target.push(scale(this.target[last], -sine));
    this.target[last] = multiply(conjugate(cosine), this.target[last]);
    return abs(this.target[last + 1]);
  }

  weights(): Complex[] {
    const weights = this.columns.map(() => ZERO);
    for (let i = weights.length - 1; i >= 0; i--) {
      let rest = this.target[i];
      for (let j = i + 1; j < weights.length; j++) rest = subtract(rest, multiply(this.columns[j][i], weights[j]));
      weights[i] = divide(rest, this.columns[i][i]);
    }
    return weights;
  }
}

export function* gmres(operator: LinearMap, rhs: Float64Array, options: GmresOptions = {}): Work<Iterated> {
  const { precondition = (x) => x, tolerance = 1e-8, mostSteps = 1000, restart = 300 } = options;
  const x = new Float64Array(rhs.length);
  const whole = normOf(rhs);
  let [rest, size, steps] = [rhs.slice(), whole, 0];
  while (size > tolerance * whole && steps < mostSteps) {
    const basis = [divideBy(rest, size)];
    const projection = new Projection(size);
    while (steps < mostSteps && basis.length <= restart) {
      const [next, column] = orthogonalised(basis, operator(precondition(basis[basis.length - 1])));
      const below = normOf(next);
      const left = projection.extend(column, below) / whole;
      steps++;
      if (left <= tolerance) break;
      basis.push(divideBy(next, below));
      yield { label: "Iterating", fraction: Math.max(0, Math.log(left) / Math.log(tolerance)) };
    }
    precondition(combined(basis, projection.weights())).forEach((value, i) => (x[i] += value));
    const image = operator(x);
    rest = rhs.map((value, i) => value - image[i]);
    const before = size;
    size = normOf(rest);
    // A whole cycle that gains next to nothing would only be repeated.
    if (size > 0.99 * before) break;
  }
  return { x, steps, residual: whole === 0 ? 0 : size / whole, isConverged: size <= tolerance * whole };
}
