// The Kelvin-Helmholtz zeros of the kernel, told from its acoustic zeros by the criterion of Briggs and Bers: each is
// followed from a frequency that grows so fast that its sheet is as good as plane, back to the real one.
import { abs, add, type Complex, divide, multiply, ONE, scale, sqrt, subtract } from "../../../numerics/complex";
import { logOf, secantRoot } from "../../../numerics/complex-roots";
import { NumericalError } from "../../../numerics/numerical-error";
import type { Stream } from "../end";
import { determinant, type Jet, kernel, sidesOf } from "./kernel";

/** A sheet whose two speeds differ by less than this share of them is a neutral wake. */
const LEAST_SHEAR = 1e-5;
const MOST_STEPS = 400;

export interface SheetZero {
  lip: number;
  at: Complex;
}

export function isSheared(jet: Jet, lip: number): boolean {
  const [inner, outer] = sidesOf(jet, lip);
  return Math.abs(inner.velocity - outer.velocity) > LEAST_SHEAR * (inner.velocity + outer.velocity);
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

/** Secant steps that give up unless they close in at once, and so cannot leap to another zero. */
function correct(f: (z: Complex) => Complex, guess: Complex, reach: number, tolerance: number): Complex | undefined {
  let [before, at] = [add(guess, [1e-3 * reach, 0]), guess];
  let [valueBefore, longest] = [f(before), reach];
  for (let count = 0; count < 12; count++) {
    const value = f(at);
    const step = divide(subtract(before, at), subtract(ONE, divide(valueBefore, value)));
    if (abs(value) === 0) return at;
    if (!(abs(step) < longest)) return longest < 1e-6 * reach ? at : undefined;
    [before, valueBefore, at, longest] = [at, value, add(at, step), 0.25 * abs(step)];
    if (abs(step) < tolerance * reach) return at;
  }
  return at;
}

function follow(jet: Jet, lip: number, caution: number): Complex | undefined {
  const { ka, m, ducts } = jet;
  const sides = sidesOf(jet, lip);
  const plane = planeSheet(sides);
  if (!plane) return undefined;
  const thinnest = Math.min(...ducts.map(({ inner, outer }) => outer - inner));
  // The frequency is ka·(1 − i·sinh(growth)).
  const solveAt = (growth: number, guess: Complex, share: number, tolerance: number): Complex | undefined => {
    const w: Complex = [ka, -ka * Math.sinh(growth)];
    const relation = (place: Complex): Complex => determinant(kernel(jet, divide(w, speedOf(sides, place)), w));
    return correct(relation, guess, share * Math.min(abs(guess), abs(subtract(ONE, guess))), tolerance);
  };
  let growth = Math.asinh((caution * 6 * (m + 2) * abs(speedOf(sides, plane))) / (thinnest * ka));
  let place = solveAt(growth, plane, 0.3, 0.02);
  let [step, slope]: [number, Complex] = [1 / caution, [0, 0]];
  for (let count = 0; place && growth > 0; count++) {
    if (count > MOST_STEPS * caution || step < 1e-7) return undefined;
    step = Math.min(step, growth);
    const next = solveAt(growth - step, add(place, scale(slope, step)), 0.15 / caution, step < growth ? 0.02 : 1e-8);
    if (!next) {
      step /= 2;
      continue;
    }
    [slope, place, growth] = [scale(subtract(next, place), 1 / step), next, growth - step];
    step = Math.min(1.5 * step, 1.2 / caution);
  }
  return place && divide([ka, 0], speedOf(sides, place));
}

/** One for each lip with shear. */
export function sheetZeros(jet: Jet): SheetZero[] {
  const lips = jet.ducts.map((_, lip) => lip).filter((lip) => isSheared(jet, lip));
  for (const caution of [1, 4, 16]) {
    const zeros = lips.flatMap((lip) => {
      const at = follow(jet, lip, caution);
      return at ? [{ lip, at }] : [];
    });
    const isDouble = zeros.length === 2 && abs(subtract(zeros[0].at, zeros[1].at)) < 1e-7 * abs(zeros[0].at);
    if (zeros.length === lips.length && !isDouble) return zeros;
  }
  throw new NumericalError(
    "The jet's instability wave merges with another wave at this frequency, as it does where a jet is absolutely " +
      "unstable, so there is no steady answer. Change the frequency, a Mach number or a temperature a little.",
  );
}
