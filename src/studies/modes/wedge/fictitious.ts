import {
  add,
  type Complex,
  conjugate,
  divide,
  exp,
  multiply,
  scale,
  sqrt,
  subtract,
  ZERO,
} from "../../../numerics/complex";
import { gaussRule } from "../../../numerics/quadrature";
import { shapeAt, wallShareOf } from "./angular";
import { squaresAlong, type Wedge } from "./loci";
import { type RadialEquation, radialLogs } from "./radial";
import type { WedgeField } from "./result";

export type ModeChoice = Pick<WedgeField, "index" | "symmetry" | "wave">;

/** A pressure at one of the radii that were asked for, and at s = θ/θ₀. */
export type PolarField = (radius: number, s: number) => Complex;

const FIT_POINTS = 32;

/** Fits η² by a parabola in kr, in least squares over the wedge. */
function radialEquationOf(wedge: Wedge, { symmetry, index }: ModeChoice): RadialEquation {
  const { innerRadius, outerRadius, wavenumber, halfAngle, inPlane } = wedge;
  const { points, weights } = gaussRule(FIT_POINTS);
  const radii = points.map((t) => innerRadius + t * (outerRadius - innerRadius));
  const squares = squaresAlong(wedge, symmetry, index, radii);
  // The first is taken out of all, so that a constant η² leaves no rounding in the other coefficients.
  const moment = (polynomial: (u: number) => number): Complex =>
    squares.reduce((sum, square, i) => {
      return add(sum, scale(subtract(square, squares[0]), weights[i] * polynomial(2 * points[i] - 1)));
    }, ZERO);
  const [mean, tilt, bow] = [moment(() => 1), moment((u) => 3 * u), moment((u) => 2.5 * (3 * u * u - 1))];
  const half = (wavenumber * (outerRadius - innerRadius)) / 2;
  const apex = -(outerRadius + innerRadius) / (outerRadius - innerRadius);
  const atApex = add(add(squares[0], mean), add(scale(tilt, apex), scale(bow, 1.5 * apex * apex - 0.5)));
  return {
    constant: scale(atApex, 1 / halfAngle ** 2),
    linear: scale(add(tilt, scale(bow, 3 * apex)), 1 / (half * halfAngle ** 2)),
    far: subtract([inPlane, 0], scale(bow, 1.5 / (half * halfAngle) ** 2)),
  };
}

function continuousRoots(squares: readonly Complex[]): Complex[] {
  let last = ZERO;
  return squares.map((square) => {
    const root = sqrt(square);
    return (last = multiply(root, conjugate(last))[0] < 0 ? scale(root, -1) : root);
  });
}

/** Mechel's T(ηθ)R(kr), and the same over the root of T's mean square. Each is scaled so that it cannot overflow. */
export function fictitiousFields(wedge: Wedge, choice: ModeChoice, wanted: readonly number[]): PolarField[] {
  const { symmetry, index, wave } = choice;
  const radii = [...new Set(wanted)].sort((a, b) => a - b);
  const places = new Map(radii.map((radius, i) => [radius, i]));
  const squares = squaresAlong(wedge, symmetry, index, radii);
  const roots = continuousRoots(squares);
  const xs = radii.map((radius) => wedge.wavenumber * radius);
  const logs = radialLogs(radialEquationOf(wedge, choice), wave, xs);

  const fieldOf = (exponents: readonly Complex[], factors: readonly Complex[]): PolarField => {
    const greatest = exponents.reduce((most, [size]) => Math.max(most, size), -Infinity);
    const amplitudes = exponents.map(([size, phase], i) => multiply(exp([size - greatest, phase]), factors[i]));
    return (radius, s) => {
      const i = places.get(radius) as number;
      return multiply(amplitudes[i], shapeAt(symmetry, roots[i], s));
    };
  };
  // The normalised mode's value on the wall varies slowly even in a surface wave, so its root is the one to follow.
  const onWall = continuousRoots(squares.map((square) => wallShareOf(symmetry, square)));
  return [
    fieldOf(
      logs.map((log, i) => add(log, [Math.abs(roots[i][1]), 0])),
      roots.map((z): Complex => (symmetry === "symmetric" ? [1, 0] : z)),
    ),
    fieldOf(
      logs,
      onWall.map((value, i) => divide(value, shapeAt(symmetry, sqrt(squares[i]), 1))),
    ),
  ];
}
