/** A linear filter, whose output at each step is instant·input + pending(). */
export interface Stage {
  instant: number;
  pending(): number;
  /** Takes the step. */
  pass(input: number): number;
}

/** (b[0] + b[1]/z + b[2]/z²)/(1 + a[0]/z + a[1]/z²). */
function section(b: readonly number[], a: readonly number[]): Stage {
  let [first, second] = [0, 0];
  return {
    instant: b[0],
    pending: () => first,
    pass(input) {
      const output = b[0] * input + first;
      first = b[1] * input - a[0] * output + second;
      second = b[2] * input - a[1] * output;
      return output;
    },
  };
}

function line(steps: number): Stage {
  const held = new Float64Array(steps);
  let at = 0;
  return {
    instant: 0,
    pending: () => held[at],
    pass(input) {
      const output = held[at];
      held[at] = input;
      at = (at + 1) % steps;
      return output;
    },
  };
}

const inSeries = (first: Stage, second: Stage): Stage => ({
  instant: first.instant * second.instant,
  pending: () => second.instant * first.pending() + second.pending(),
  pass: (input) => second.pass(first.pass(input)),
});

/** Of any number of steps, and changing no amplitude: whole steps, then Thiran's first-order filter. */
export function losslessDelay(steps: number): Stage {
  const whole = Math.max(0, Math.floor(steps - 0.5));
  const gain = (1 - steps + whole) / (1 + steps - whole);
  const fraction = section([gain, 1, 0], [gain, 0]);
  return whole ? inSeries(line(whole), fraction) : fraction;
}

/** Steps by which the low-pass filter delays. */
const DULLNESS = 1.3;

/**
 * The same, in part by a Butterworth filter that takes away about (ωΔt)⁴/3. The scheme's own error of that order can
 * feed the surface wave of a lossless well, which has no other way to die.
 */
export function dullDelay(steps: number): Stage {
  const own = Math.min(DULLNESS, 0.8 * steps);
  const corner = Math.SQRT1_2 / own;
  const [square, damping] = [corner * corner, Math.SQRT2 * corner];
  const over = (terms: number[]): number[] => terms.map((term) => term / (1 + damping + square));
  const lowPass = section(over([square, 2 * square, square]), over([2 * square - 2, 1 - damping + square]));
  return inSeries(losslessDelay(steps - own), lowPass);
}
