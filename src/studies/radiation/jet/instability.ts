// The Kelvin-Helmholtz zeros of the kernel, told from its acoustic zeros by the criterion of Briggs and Bers: each is
// followed from a frequency that grows so fast that its sheet is as good as plane, back to the real one.
import { abs, add, type Complex, divide, multiply, ONE, scale, sqrt, subtract } from "../../../numerics/complex";
import { logOf, secantRoot } from "../../../numerics/complex-roots";
import { NumericalError } from "../../../numerics/numerical-error";
import type { Stream } from "../end";
import { absoluteInstability } from "./absolute-instability";
import { determinant, isSheared, type Jet, kernel, sidesOf } from "./kernel";

const MOST_STEPS = 400;
/** Radians of an instability wave across the annulus, beyond which nothing of it reaches the other sheet. */
const APART = 200;

export interface SheetZero {
  lip: number;
  at: Complex;
}

/** The unknown is the phase speed's place between the speeds of the two sides, which is near 1 for any shear. */
const speedOf = ([inner, outer]: Stream[], place: Complex): Complex =>
  add([outer.velocity, 0], scale(place, inner.velocity - outer.velocity));

function planeSheet(sides: Stream[]): Complex | undefined {
  const [inner, outer] = sides;
  const ratio = Math.sqrt(outer.density / inner.density);
  let place: Complex | undefined = divide(ONE, [1, ratio * Math.sign(inner.velocity - outer.velocity)]);
  for (const compressibility of [0.3, 0.6, 0.8, 1]) {
    const relation = (at: Complex): Complex => {
      const [a, b] = sides.map(({ velocity, soundSpeed, density }) => {
        const slip = subtract(speedOf(sides, at), [velocity, 0]);
        const square = multiply(slip, slip);
        return divide(scale(square, density), sqrt(subtract(ONE, scale(square, compressibility / soundSpeed ** 2))));
      });
      return logOf(add(a, b));
    };
    place &&= secantRoot(relation, place, { unit: 1, stride: 0.1, tolerance: 1e-6 })?.at;
  }
  return place;
}

/** Muller's steps, which cope with a close pair of zeros. They give up unless they close in at once, and so cannot leap. */
function correct(f: (z: Complex) => Complex, guess: Complex, reach: number, tolerance: number): Complex | undefined {
  let points = [add(guess, [0.02 * reach, 0]), add(guess, [0, 0.02 * reach]), guess];
  let values = points.map(f);
  for (let longest = reach; ;) {
    const difference = (i: number, j: number): Complex =>
      divide(subtract(values[i], values[j]), subtract(points[i], points[j]));
    const bend = divide(subtract(difference(2, 1), difference(1, 0)), subtract(points[2], points[0]));
    const slope = add(difference(2, 1), multiply(bend, subtract(points[2], points[1])));
    const newton = divide(values[2], slope);
    const root = sqrt(subtract(ONE, scale(multiply(newton, divide(bend, slope)), 4)));
    const step = divide(scale(newton, -2), add(ONE, root));
    if (!(abs(step) < longest)) return longest < 1e-5 * reach ? points[2] : undefined;
    const next = add(points[2], step);
    if (abs(step) < tolerance * reach) return next;
    [points, values, longest] = [[points[1], points[2], next], [values[1], values[2], f(next)], 0.2 * abs(step)];
  }
}

function follow(jet: Jet, lips: readonly number[], caution: number, lean = 0): SheetZero[] | undefined {
  const { ka, m, ducts } = jet;
  const sides = lips.map((lip) => sidesOf(jet, lip));
  const planes = sides.flatMap((pair) => {
    const place = planeSheet(pair);
    return place ? [place] : [];
  });
  if (planes.length < lips.length) return undefined;
  const annulus = ducts[0].outer - ducts[0].inner;
  const areApart =
    lips.length === 2 && planes.every((place, i) => divide([ka, 0], speedOf(sides[i], place))[0] * annulus > APART);
  // The frequency is ka·(1 + (lean − i)·sinh(growth)). The first zero is divided out, so that the second cannot fall on it.
  const solveAt = (growth: number, guesses: Complex[], share: number): Complex[] | undefined => {
    const w: Complex = [ka + lean * ka * Math.sinh(growth), -ka * Math.sinh(growth)];
    const tolerance = growth === 0 ? 1e-9 : lips.length === 1 ? 0.02 : 1e-4;
    const found: Complex[] = [];
    for (const [i, guess] of guesses.entries()) {
      const relation = (place: Complex): Complex => {
        const speed = speedOf(sides[i], place);
        const block = kernel(jet, divide(w, speed), w);
        // Sheets too far apart to feel each other may have all but the same zero, so each is found alone.
        if (areApart) return block[3 * lips[i]];
        const value = determinant(block);
        return i === 0 ? value : divide(value, subtract(speed, speedOf(sides[0], found[0])));
      };
      const place = correct(relation, guess, share * Math.min(abs(guess), abs(subtract(ONE, guess))), tolerance);
      if (!place) return undefined;
      found.push(place);
    }
    return found;
  };
  const thinnest = Math.min(...ducts.map(({ inner, outer }) => outer - inner));
  const fastest = Math.max(...planes.map((place, i) => abs(speedOf(sides[i], place))));
  let growth = Math.asinh((caution * 6 * (m + 2) * fastest) / (thinnest * ka));
  let places = solveAt(growth, planes, 0.3);
  let [step, slopes] = [1 / caution, planes.map((): Complex => [0, 0])];
  for (let count = 0; places && growth > 0; count++) {
    if (count > MOST_STEPS * caution || step < 1e-7) return undefined;
    step = Math.min(step, growth);
    const before = places;
    const next = solveAt(
      growth - step,
      before.map((place, i) => add(place, scale(slopes[i], step))),
      0.15 / caution,
    );
    if (!next) {
      step /= 2;
      continue;
    }
    slopes = next.map((place, i) => scale(subtract(place, before[i]), 1 / step));
    [places, growth, step] = [next, growth - step, Math.min(1.5 * step, 1.2 / caution)];
  }
  return places?.map((place, i) => ({ lip: lips[i], at: divide([ka, 0], speedOf(sides[i], place)) }));
}

/** One for each lip with shear. */
export function sheetZeros(jet: Jet): SheetZero[] {
  const lips = jet.ducts.map((_, lip) => lip).filter((lip) => isSheared(jet, lip));
  if (lips.length === 0) return [];
  for (const caution of [1, 4, 16]) {
    const zeros = follow(jet, lips, caution);
    if (zeros) return zeros;
  }
  // With weak shear the way straight down grazes the ducts' cut-off waves. A slanting one clears them, and ends on the
  // same waves unless it passes the frequency of an absolute instability.
  const pinch = absoluteInstability([jet]);
  if (pinch && pinch.ka > 0.9 * jet.ka) {
    throw new NumericalError(
      "The jet is absolutely unstable, and at this frequency its instability wave cannot be told from the waves that " +
        "run upstream. Change the frequency, a Mach number or a temperature a little.",
    );
  }
  const zeros = follow(jet, lips, 1, 1) ?? follow(jet, lips, 4, 1);
  if (zeros) return zeros;
  throw new NumericalError(
    "The solver could not follow the jet's instability waves to this frequency, because two waves lie too close " +
      "together. Change the frequency, a Mach number or a radius a little.",
  );
}
