// The Riemann-Hilbert problem N·X = V on the contour, where X − G is regular above it and V − G below, and both vanish
// far away. One pipe's is solved by Cauchy's integral of log N; that of two is a singular integral equation.
import { add, type Complex, divide, exp, multiply, ONE, subtract } from "../../../numerics/complex";
import { solveLinear } from "../../../numerics/dense";
import { entry, type Matrix, setEntry, zeros } from "../../../numerics/matrix";
import type { Contour } from "./contour";
import { type Block, times, type Vector } from "./kernel";

/** G is `strength` over s − pole, for a pole below the contour, or `strength` alone if there is none. */
export interface Forcing {
  strength: Vector;
  pole?: Complex;
}

/** X at a point above the contour, or V at one below. */
export type Split = (s: Complex, isAbove: boolean) => Vector;

export interface Sampled extends Contour {
  /** N at the nodes, and the continuous logarithm of its determinant. */
  blocks: Block[];
  logarithms: Complex[];
  /** Points well above and well below the contour. */
  above: Complex;
  below: Complex;
}

const forcingAt = ({ strength, pole }: Forcing, s: Complex): Vector =>
  pole ? strength.map((value) => divide(value, subtract(s, pole))) : strength;

/**
 * A function that is regular on one side and vanishes far away, from its values at the nodes. Dividing Cauchy's integral
 * by that of a known function cancels the rule's error near the contour (Helsing and Ojala 2008).
 */
function continuation(
  { nodes, weights, above, below }: Sampled,
  values: Complex[],
  isAbove: boolean,
): (s: Complex) => Complex {
  const pole = isAbove ? below : above;
  const table = new Float64Array(6 * nodes.length);
  nodes.forEach((node, k) => {
    const [value, known] = [multiply(weights[k], values[k]), divide(weights[k], subtract(node, pole))];
    for (let i = 0; i < 2; i++) {
      table[6 * k + i] = node[i];
      table[6 * k + 2 + i] = value[i];
      table[6 * k + 4 + i] = known[i];
    }
  });
  return (s) => {
    let re = 0;
    let im = 0;
    let knownRe = 0;
    let knownIm = 0;
    for (let at = 0; at < table.length; at += 6) {
      const x = table[at] - s[0];
      const y = table[at + 1] - s[1];
      const square = x * x + y * y;
      if (square === 0) return values[at / 6];
      const inverse = 1 / square;
      re += (table[at + 2] * x + table[at + 3] * y) * inverse;
      im += (table[at + 3] * x - table[at + 2] * y) * inverse;
      knownRe += (table[at + 4] * x + table[at + 5] * y) * inverse;
      knownIm += (table[at + 5] * x - table[at + 4] * y) * inverse;
    }
    return divide([re, im], multiply([knownRe, knownIm], subtract(s, pole)));
  };
}

/** The principal value of Cauchy's integral at node j takes the nodes k an odd number of steps away, at double weight. */
function eachOddPair({ nodes, weights }: Contour, visit: (j: number, k: number, re: number, im: number) => void): void {
  for (let k = 0; k < nodes.length; k++) {
    const [node, re, im] = [nodes[k], weights[k][1] / Math.PI, -weights[k][0] / Math.PI];
    for (let j = 1 - (k % 2); j < nodes.length; j += 2) {
      const x = node[0] - nodes[j][0];
      const y = node[1] - nodes[j][1];
      const inverse = 1 / (x * x + y * y);
      visit(j, k, (re * x + im * y) * inverse, (im * x - re * y) * inverse);
    }
  }
}

function splitScalar(sampled: Sampled, forcings: readonly Forcing[]): Split[] {
  const { logarithms } = sampled;
  const principal = new Float64Array(2 * logarithms.length);
  eachOddPair(sampled, (j, k, re, im) => {
    principal[2 * j] += re * logarithms[k][0] - im * logarithms[k][1];
    principal[2 * j + 1] += re * logarithms[k][1] + im * logarithms[k][0];
  });
  const [upper, lower] = [1, -1].map((sign) => {
    const values = logarithms.map(([re, im], j): Complex => [
      -principal[2 * j] - (sign * re) / 2,
      -principal[2 * j + 1] - (sign * im) / 2,
    ]);
    return continuation(sampled, values, sign > 0);
  });
  return forcings.map((forcing) => {
    const atPole = forcing.pole ? lower(forcing.pole) : ([0, 0] as const);
    return (s, isAbove) => [multiply(forcingAt(forcing, s)[0], exp(subtract((isAbove ? upper : lower)(s), atPole)))];
  });
}

/** X + f/2 + PV∫ f ds/(2πi(s − z)) = G, with f = (N − I)·X. */
function integralOperator(sampled: Sampled): Matrix {
  const size = 2 * sampled.nodes.length;
  const operator = zeros(size, size);
  const { data } = operator;
  const jumps = sampled.blocks.map((block) => block.map((value, i) => (i % 3 ? value : subtract(value, ONE))));
  const put = (j: number, k: number, re: number, im: number): void => {
    for (let i = 0; i < 4; i++) {
      const jump = jumps[k][i];
      const at = 2 * (2 * j + (i >> 1) + (2 * k + (i & 1)) * size);
      data[at] = re * jump[0] - im * jump[1];
      data[at + 1] = re * jump[1] + im * jump[0];
    }
  };
  eachOddPair(sampled, put);
  jumps.forEach((_, k) => put(k, k, 0.5, 0));
  for (let i = 0; i < size; i++) data[2 * i * (size + 1)] += 1;
  return operator;
}

function splitMatrix(sampled: Sampled, forcings: readonly Forcing[]): Split[] {
  const { nodes, blocks } = sampled;
  const given = forcings.map((forcing) => nodes.map((node) => forcingAt(forcing, node)));
  const sides = zeros(2 * nodes.length, forcings.length);
  given.forEach((values, column) => values.flat().forEach((value, row) => setEntry(sides, row, column, value)));
  const solved = solveLinear(integralOperator(sampled), sides);
  return forcings.map((forcing, column) => {
    const x = nodes.map((_, k) => [entry(solved, 2 * k, column), entry(solved, 2 * k + 1, column)]);
    const [upper, lower] = [x, x.map((value, k) => times(blocks[k], value))].map((values, side) =>
      [0, 1].map((lip) => {
        const rest = values.map((value, k) => subtract(value[lip], given[column][k][lip]));
        return continuation(sampled, rest, side === 0);
      }),
    );
    return (s, isAbove) => forcingAt(forcing, s).map((value, lip) => add(value, (isAbove ? upper : lower)[lip](s)));
  });
}

export const split = (sampled: Sampled, forcings: readonly Forcing[]): Split[] =>
  (sampled.blocks[0].length === 1 ? splitScalar : splitMatrix)(sampled, forcings);
