import { type Complex, multiply } from "../../../numerics/complex";
import { type Matrix, zeros } from "../../../numerics/matrix";
import type { Work } from "../../../numerics/work";
import { ruleTowardsEnds, SAMPLE, samplesOf, SHAPES, SLOPES } from "./arcs";
import { ADJOINT, CURL, DOUBLE, type LineIntegrals, NEAR, NORMALS, SINGLE } from "./integrals";

const MASS = [4, 2, -1, 2, 16, 2, -1, 2, 4].map((value) => value / 30);

/** The unknown of an element's start, middle or end, round a closed curve. */
export const unknownOf = (element: number, node: number, size: number): number => (2 * element + node) % size;

/**
 * The Galerkin matrix of ½ − K + αW + F·b, and −F·g, where F = S + α(½ + K′) and ∂p/∂n = b·p + g. `b` has a complex
 * value for each element and `g` three.
 */
export function* assembleLines(
  integrals: LineIntegrals,
  alpha: Complex,
  b: Float64Array,
  g: Float64Array,
): Work<{ matrix: Matrix; rhs: Float64Array }> {
  const { arcs, moments, k } = integrals;
  const size = 2 * arcs.length;
  const matrix = zeros(size, size);
  const rhs = new Float64Array(2 * size);
  const [alphaRe, alphaIm] = alpha;
  const [squareRe, squareIm] = multiply(k, k);
  // For each of the three test functions, the moments integrated against it.
  const block = new Float64Array(90);

  const scatter = (
    row: number,
    source: number,
    node: number,
    at: number,
    double: number,
    adjoint: number,
    half: number,
  ): void => {
    const hyperRe = block[at + CURL] - squareRe * block[at + NORMALS] + squareIm * block[at + NORMALS + 1];
    const hyperIm = block[at + CURL + 1] - squareRe * block[at + NORMALS + 1] - squareIm * block[at + NORMALS];
    const adjointRe = half + block[at + adjoint];
    const fluxRe = block[at + SINGLE] + alphaRe * adjointRe - alphaIm * block[at + adjoint + 1];
    const fluxIm = block[at + SINGLE + 1] + alphaRe * block[at + adjoint + 1] + alphaIm * adjointRe;
    const to = 2 * (row + size * unknownOf(source, node, size));
    const bRe = b[2 * source];
    const bIm = b[2 * source + 1];
    matrix.data[to] += half - block[at + double] + alphaRe * hyperRe - alphaIm * hyperIm + fluxRe * bRe - fluxIm * bIm;
    matrix.data[to + 1] +=
      -block[at + double + 1] + alphaRe * hyperIm + alphaIm * hyperRe + fluxRe * bIm + fluxIm * bRe;
    const from = 6 * source + 2 * node;
    rhs[2 * row] -= fluxRe * g[from] - fluxIm * g[from + 1];
    rhs[2 * row + 1] -= fluxRe * g[from + 1] + fluxIm * g[from];
  };

  const addPair = (test: number, source: number): void => {
    const arc = arcs[test];
    const other = arcs[source];
    const distance = Math.sqrt((arc.x - other.x) ** 2 + (arc.y - other.y) ** 2) - other.length / 2;
    const order = integrals.order(test, distance);
    const samples =
      distance < NEAR * arc.length ? samplesOf(arc, ruleTowardsEnds(2 * order + 2)) : integrals.samples(test, order);
    block.fill(0);
    for (let at = 0; at < samples.length; at += SAMPLE) {
      integrals.from(source, samples[at], samples[at + 1], samples[at + 2], samples[at + 3]);
      for (let m = 0; m < 30; m++) {
        const weights = at + (m < CURL ? SHAPES : SLOPES);
        block[m] += samples[weights] * moments[m];
        block[30 + m] += samples[weights + 1] * moments[m];
        block[60 + m] += samples[weights + 2] * moments[m];
      }
    }
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        const half = test === source ? (MASS[3 * i + j] * arc.length) / 2 : 0;
        scatter(unknownOf(test, i, size), source, j, 30 * i + 2 * j, DOUBLE, ADJOINT, half);
        // S and W are symmetric, and K is the transpose of K′.
        if (test !== source) scatter(unknownOf(source, j, size), test, i, 30 * i + 2 * j, ADJOINT, DOUBLE, 0);
      }
    }
  };

  for (let test = 0; test < arcs.length; test++) {
    if (test % 32 === 0) yield { label: "Assembling", fraction: (test / arcs.length) ** 2 };
    for (let source = 0; source <= test; source++) addPair(test, source);
  }
  return { matrix, rhs };
}
