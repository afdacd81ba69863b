import { gaussRule } from "../../numerics/quadrature";
import type { TriangleRule } from "../shapes";

/** Rows of ξ and η on the test element, the same on the trial element, and a weight. Equal test points are together. */
export type PairRule = Float64Array;

export const productRule = (rule: TriangleRule): PairRule =>
  Float64Array.from(
    rule.flatMap(([xi, eta, weight]) => rule.flatMap(([u, v, other]) => [xi, eta, u, v, weight * other])),
  );

/** A point on each of two triangles 0 ≤ x₂ ≤ x₁ ≤ 1, and a weight. */
type Piece = readonly [number, number, number, number, number];

const bothWays = (pieces: Piece[]): Piece[] => pieces.flatMap((p): Piece[] => [p, [p[2], p[3], p[0], p[1], p[4]]]);

/** Sauter and Schwab's maps, for one, two and three shared vertices. */
const MAPS: ((a: number, b: number, c: number) => Piece[])[] = [
  (a, b, c) => bothWays([[1, a, b, b * c, b]]),
  (a, b, c) => [
    [1, a * c, 1 - a * b, a * (1 - b), a * a],
    [1, a, 1 - a * b * c, a * b * (1 - c), a * a * b],
    [1 - a * b, a * (1 - b), 1, a * b * c, a * a * b],
    [1 - a * b * c, a * b * (1 - c), 1, a, a * a * b],
    [1 - a * b * c, a * (1 - b * c), 1, a * b, a * a * b],
  ],
  (a, b, c) =>
    bothWays([
      [1, 1 - a + a * b, 1 - a * b * c, 1 - a, a * a * b],
      [1, a * (1 - b + b * c), 1 - a * b, a * (1 - b), a * a * b],
      [1 - a * b * c, a * (1 - b * c), 1, a * (1 - b), a * a * b],
    ]),
];

const RULES = new Map<string, PairRule>();

/** For elements that touch. `tests` and `trials` list the corners of each that they share, in the same order. */
export function touchingRule(tests: readonly number[], trials: readonly number[], order: number): PairRule {
  const key = [tests, trials, order].join(";");
  const known = RULES.get(key);
  if (known) return known;
  const [onTest, onTrial] = [tests, trials].map((shared) => {
    const corners = [...new Set([...shared, 0, 1, 2])];
    const [second, third] = [corners.indexOf(1), corners.indexOf(2)];
    return (x1: number, x2: number): number[] => {
      const shares = [1 - x1, x1 - x2, x2];
      return [shares[second], shares[third]];
    };
  });
  const { points, weights } = gaussRule(order);
  const rows: number[][] = [];
  for (let n = 0; n < order ** 4; n++) {
    const digits = [0, 1, 2, 3].map((axis) => Math.floor(n / order ** axis) % order);
    const [s, a, b, c] = digits.map((digit) => points[digit]);
    const weight = digits.reduce((product, digit) => product * weights[digit], s ** 3);
    for (const [x1, x2, y1, y2, own] of MAPS[tests.length - 1](a, b, c)) {
      rows.push([...onTest(s * x1, s * x2), ...onTrial(s * y1, s * y2), weight * own]);
    }
  }
  const rule = Float64Array.from(rows.sort((p, q) => p[0] - q[0] || p[1] - q[1]).flat());
  RULES.set(key, rule);
  return rule;
}
