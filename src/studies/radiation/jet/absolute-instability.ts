// A jet is absolutely unstable if a downstream wave and an upstream one merge at a frequency that grows in time
// (Briggs 1964; Monkewitz and Sohn 1988). There the frequency, as a function of the wavenumber, has a saddle.
import { abs, add, type Complex, divide, multiply, scale, sqrt, subtract } from "../../../numerics/complex";
import { logOf, secantRoot } from "../../../numerics/complex-roots";
import { determinant, isSheared, type Jet, kernel, sidesOf } from "./kernel";

/** Wavenumbers to start from, times the width of a stream: between the sheet's wave and the first that decays upstream. */
const STARTS: readonly Complex[] = [
  [0.9, 1.7],
  [1.2, 0.8],
];
/** Two sheets have more saddles. */
const COAXIAL_STARTS: readonly Complex[] = [...STARTS, [0.6, 2.6], [1, 3.5]];
const MOST_STEPS = 14;

interface Saddle {
  s: Complex;
  w: Complex;
  /** d²w/ds². */
  bend: Complex;
}

const relation = (jet: Jet, s: Complex, w: Complex): Complex => logOf(determinant(kernel(jet, s, w)));

/** Newton's method on dw/ds, along the branch whose phase speed starts near `speed`. */
function saddleFrom(jet: Jet, start: Complex, speed: Complex): Saddle | undefined {
  const size = abs(speed);
  const frequencyAt = (s: Complex, guess: Complex): Complex | undefined => {
    const options = { unit: size, stride: 0.3 * size, tolerance: 1e-9, iterations: 20 };
    const found = secantRoot((c) => relation(jet, s, multiply(c, s)), divide(guess, s), options);
    return found && multiply(found.at, s);
  };
  let [s, guess] = [start, multiply(start, speed)];
  for (let count = 0; count < MOST_STEPS && s[0] > 0 && s[1] > 0; count++) {
    const h = 2e-3 * abs(s);
    const w = frequencyAt(s, guess);
    const [ahead, behind] = [h, -h].map((shift) => w && frequencyAt(add(s, [shift, 0]), w));
    if (!w || !ahead || !behind) return undefined;
    const slope = scale(subtract(ahead, behind), 0.5 / h);
    const bend = scale(subtract(add(ahead, behind), scale(w, 2)), 1 / h ** 2);
    const newton = divide(scale(slope, -1), bend);
    if (abs(newton) < 0.1 * h) return { s, w, bend };
    const step = scale(newton, Math.min(1, (0.15 * abs(s)) / abs(newton)));
    [s, guess] = [add(s, step), add(w, multiply(step, add(slope, scale(multiply(bend, step), 0.5))))];
  }
  return undefined;
}

/** Whether the two waves that merge part to either side of the real axis as the frequency grows ever faster. */
function pinches(jet: Jet, { s, w, bend }: Saddle): boolean {
  const first = 1e-3 * abs(bend) * abs(s) ** 2;
  const last = 4 * abs(s) * Math.max(...[jet.outside, ...jet.ducts].map(({ velocity }) => velocity));
  const parting = sqrt(divide([0, -2 * first], bend));
  const [one, other] = [1, -1].map((sign) => {
    // The wavenumber is smooth in the square root of the added growth.
    let [root, at, slope, step] = [1, add(s, scale(parting, sign)), scale(parting, sign), 1];
    while (first * root ** 2 < last && step > 1e-3) {
      const growing: Complex = [w[0], w[1] - first * (root + step) ** 2];
      const [guess, reach] = [add(at, scale(slope, step)), 0.08 * Math.max(abs(s), abs(at))];
      const options = { unit: reach, stride: reach, tolerance: 1e-5, iterations: 8 };
      const next = secantRoot((z) => relation(jet, z, growing), guess, options)?.at;
      if (!next || abs(subtract(next, guess)) > reach) step /= 2;
      else [root, at, slope, step] = [root + step, next, scale(subtract(next, at), 1 / step), 1.5 * step];
    }
    return at[1] > 0;
  });
  return one !== other;
}

function saddlesOf(jet: Jet): Saddle[] {
  const starts = jet.ducts.length > 1 ? COAXIAL_STARTS : STARTS;
  return jet.ducts.flatMap((_, lip) => {
    if (!isSheared(jet, lip)) return [];
    const [inner, outer] = sidesOf(jet, lip);
    const shear = inner.velocity - outer.velocity;
    const ratio = Math.sign(shear) * Math.sqrt(outer.density / inner.density);
    const planeSpeed = add([outer.velocity, 0], divide([shear, 0], [1, ratio]));
    const widths = jet.ducts.map((duct) => duct.outer - duct.inner);
    return [...new Set([...widths, 1])].flatMap((width) =>
      starts.flatMap(([re, im]) => saddleFrom(jet, [re / width, im / width + 1.3 * jet.m], planeSpeed) ?? []),
    );
  });
}

export interface AbsoluteInstability {
  order: number;
  ka: number;
  /** In time, in the units of ka. */
  growth: number;
}

/** The fastest-growing in these jets, if there is one. Their own frequencies play no part. */
export function absoluteInstability(jets: readonly Jet[]): AbsoluteInstability | undefined {
  const growing = jets.flatMap((jet) =>
    saddlesOf(jet).flatMap((saddle) => (saddle.w[0] > 0 && saddle.w[1] < 0 ? [{ jet, saddle }] : [])),
  );
  const found = growing.sort((a, b) => a.saddle.w[1] - b.saddle.w[1]).find(({ jet, saddle }) => pinches(jet, saddle));
  return found && { order: found.jet.m, ka: found.saddle.w[0], growth: -found.saddle.w[1] };
}
