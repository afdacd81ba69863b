// K = T·N·E·R, where T is regular below the contour, E and R above it, and N tends to the identity at both ends.
// R and T take out the growth. E moves each Kelvin-Helmholtz zero to below the contour, where causality puts it.
import {
  abs,
  absSquared,
  add,
  type Complex,
  conjugate,
  divide,
  multiply,
  ONE,
  scale,
  subtract,
} from "../../../numerics/complex";
import type { SheetZero } from "./instability";
import { type Block, dot, type Jet, kernel, nullVector, rootCutUpwards, sidesOf, type Vector } from "./kernel";

export interface Normalised {
  /** N. */
  at(s: Complex): Block;
  /** T, which is the same for both lips. */
  left(s: Complex): Complex;
  /** The sheets' displacements, (E·R)⁻¹·x. */
  displacement(s: Complex, x: Vector): Vector;
  /** The singularities that the factors add. */
  added: Complex[];
  /** Points well above and well below the contour. */
  above: Complex;
  below: Complex;
}

/** It multiplies the part of a vector along `direction` by (s − zero)/(s − image). */
interface Mover {
  zero: Complex;
  image: Complex;
  direction: Vector;
}

function stretched(x: Vector, direction: Vector, factor: Complex): Vector {
  if (x.length === 1) return [multiply(x[0], factor)];
  const change = multiply(subtract(factor, ONE), dot(direction.map(conjugate), x));
  return x.map((value, i) => add(value, multiply(change, direction[i])));
}

export function normalise(jet: Jet, origin: number, moved: readonly SheetZero[]): Normalised {
  const { ka, m, ducts } = jet;
  const far = Math.max(ka, 1, m);
  // The kernel of long plane waves goes as 1/s² between ka and 1.
  const near = m === 0 ? ka : far;
  const [above, below, nearAbove, nearBelow] = [far, -far, near, -near].map((y): Complex => [origin, y]);
  const lips = ducts.map((_, lip) => {
    const sides = sidesOf(jet, lip);
    const fastest = Math.max(...sides.map(({ velocity }) => velocity));
    let size = 0;
    for (const { velocity, soundSpeed, density } of sides) {
      size += density * (fastest > 0 ? velocity ** 2 / Math.sqrt(1 - (velocity / soundSpeed) ** 2) : ka * ka);
    }
    const wake: Complex | undefined = fastest > 0 ? [origin, -Math.max(near, ka / fastest)] : undefined;
    return { size, wake };
  });
  const left = (s: Complex): Complex => divide(rootCutUpwards(subtract(s, above)), subtract(s, nearAbove));
  const right = (s: Complex): Vector => {
    const shape = divide(conjugate(rootCutUpwards(conjugate(subtract(s, below)))), subtract(s, nearBelow));
    // With the sizes here rather than in T, the sheets' couplings stay of order 1 however unequal their speeds.
    return lips.map(({ size, wake }) =>
      scale(wake ? multiply(shape, multiply(subtract(s, wake), subtract(s, wake))) : shape, size),
    );
  };
  const movers: Mover[] = [];
  const displacement = (s: Complex, x: Vector): Vector => {
    for (let i = movers.length - 1; i >= 0; i--) {
      const { zero, image, direction } = movers[i];
      x = stretched(x, direction, divide(subtract(s, image), subtract(s, zero)));
    }
    return right(s).map((factor, lip) => divide(x[lip], factor));
  };
  const at = (s: Complex): Block => {
    const [k, row] = [kernel(jet, s), left(s)];
    if (k.length === 1) return [divide(displacement(s, k)[0], row)];
    const columns = [displacement(s, [ONE, [0, 0]]), displacement(s, [[0, 0], ONE])];
    return k.map((_, i) => divide(dot(k.slice(i & 2, (i & 2) + 2), columns[i & 1]), row));
  };
  for (const { at: zero } of moved) {
    const vector = ducts.length === 1 ? [ONE] : nullVector(at(zero));
    const length = Math.sqrt(vector.reduce((sum, value) => sum + absSquared(value), 0));
    const image: Complex = [origin, -abs(subtract(zero, [origin, 0]))];
    movers.push({ zero, image, direction: vector.map((value) => scale(value, 1 / length)) });
  }
  const wakes = lips.flatMap(({ wake }) => (wake ? [wake] : []));
  return { at, left, displacement, above, below, added: [above, below, ...wakes, ...movers.map(({ image }) => image)] };
}
