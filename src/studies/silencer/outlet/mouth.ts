import { adaptiveSweep } from "../../../numerics/adaptive-sweep";
import { type Complex, ZERO } from "../../../numerics/complex";
import { NumericalError } from "../../../numerics/numerical-error";
import { cached, digestOf, keyOf } from "../../cache";
import { endModes } from "../../radiation/end-modes";
import { solveEnd } from "../../radiation/ends";
import { streamIn } from "../../radiation/setting";
import { InputError } from "../../problems";
import { tidy } from "../../wording";
import { wavenumberOf } from "../part";
import type { Nozzle } from "./nozzle";

/** What an open end does with a plane wave of 1 W, at one frequency. */
export interface Mouth {
  /** Of the pressure. With flow its size may exceed 1. */
  reflection: Complex;
  /** W, in the far field. */
  radiated: number;
  /** The mean square pressure at the observer's angle, times the square of the distance, in Pa² m². */
  heard: number;
}

/** Of the interpolation between solved frequencies. */
const TOLERANCE = 3e-4;
/** dB. The coarsest solution of an end is good to a fifth of this. */
const COARSE_ACCURACY = 0.04;
/** The theory has no answer exactly at a cut-on, but is continuous across it. */
const NUDGE = 1e-4;
const ENTRIES = 3;

/** The Helmholtz numbers at which axisymmetric modes cut on. */
function cutOnsBelow({ end }: Nozzle, ka: number): number[] {
  return endModes(end, 0, ka).map(({ duct, radial }) => {
    const { soundSpeed, velocity } = streamIn(end, duct);
    return radial * Math.sqrt(soundSpeed ** 2 - velocity ** 2);
  });
}

/** 1 + R, whose small size at low frequency sets the damping of the tailpipe; the power; and the far field. */
function sample({ end, duct }: Nozzle, ka: number, angle: number | undefined, level: number): Float64Array {
  const solution = solveEnd(end, 0, ka, level);
  const plane = solution.modes.findIndex((mode) => mode.duct === duct && mode.n === 0);
  const { rows, data } = solution.reflection;
  const [at, power] = [2 * plane * (rows + 1), solution.modes[plane].outgoingPower];
  const far = angle === undefined ? ZERO : solution.farField(plane, [angle])[0];
  return Float64Array.of(
    1 + data[at],
    data[at + 1],
    Math.sqrt(solution.radiatedPower(plane) / power),
    0,
    ...far.map((part) => part / Math.sqrt(2 * power)),
  );
}

function sweep(nozzle: Nozzle, frequencies: readonly number[], angle: number | undefined, level: number): Float64Array {
  const perHertz = wavenumberOf(1, nozzle.outside) * nozzle.radius;
  const abscissae = frequencies.map((frequency) => frequency * perHertz);
  const breaks = cutOnsBelow(nozzle, abscissae[abscissae.length - 1] * (1 + NUDGE));
  const evaluate = (ka: number): Float64Array => {
    const near = breaks.find((cutOn) => Math.abs(ka - cutOn) < NUDGE * cutOn);
    try {
      return sample(nozzle, near ? near * (1 + (ka < near ? -NUDGE : NUDGE)) : ka, angle, level);
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      const message = `The open end has no answer at ${tidy(ka / perHertz, 5)} Hz. ${error.message}`;
      throw new InputError([{ path: ["ends", "termination"], message }]);
    }
  };
  const groups = Array.from({ length: ENTRIES }, (_, entry) => ({ entries: [entry], floor: 1e-9 }));
  return adaptiveSweep({ abscissae, breaks, entries: ENTRIES, groups, evaluate, tolerance: TOLERANCE / 4 ** level })
    .values;
}

/** Frequencies ascend. The sweep is kept, so a change inside the silencer does not solve its end again. */
export function mouthsOf(
  nozzle: Nozzle,
  frequencies: readonly number[],
  angle: number | undefined,
  accuracy: number,
): Mouth[] {
  const { end, radius, outside, duct } = nozzle;
  const level = accuracy < COARSE_ACCURACY ? 1 : 0;
  // An outlet of the inlet's size has its conditions but for rounding, and should share its sweep.
  const name = JSON.stringify([end, radius, outside.soundSpeed], (_, value: unknown) =>
    typeof value === "number" ? value.toPrecision(13) : value,
  );
  const values = cached(
    keyOf("mouth", name, duct, angle, level, digestOf(frequencies.join())),
    () => sweep(nozzle, frequencies, angle, level),
    ({ byteLength }) => byteLength,
  );
  return frequencies.map((_, i) => {
    const [re, im, root, , farRe, farIm] = values.subarray(2 * ENTRIES * i, 2 * ENTRIES * (i + 1));
    const heard = outside.density * outside.soundSpeed * (farRe ** 2 + farIm ** 2);
    return { reflection: [re - 1, im], radiated: root ** 2, heard };
  });
}
