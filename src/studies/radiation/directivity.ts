import { abs, absSquared, type Complex } from "../../numerics/complex";
import { type Answer, type Climb, climb, decibels, gapBetween } from "./answer";
import type { Directivity } from "./result";
import { isFlanged, type Setting } from "./setting";

const INTERVALS = 360;
const DEGREES = Array.from({ length: INTERVALS + 1 }, (_, i) => (180 * i) / INTERVALS);
const RADIANS = DEGREES.map((angle) => (angle / 180) * Math.PI);

/** Over the whole sphere, by Simpson's rule up to the angle of index `last`. */
function meanSquare(pressure: readonly Complex[], last: number): number {
  let sum = 0;
  for (let i = 0; i <= last; i++) {
    sum += (i === 0 || i === last ? 1 : 2 + 2 * (i % 2)) * absSquared(pressure[i]) * Math.sin(RADIANS[i]);
  }
  return (sum * Math.PI) / (6 * INTERVALS);
}

/** The solution at one frequency, refined until its radiated power and its peak level settle. */
export function solveDirectivity(setting: Setting, frequency: number): Climb & { directivity: Directivity } {
  let pressure: Complex[] = [];
  const climbed = climb(setting, frequency, (coarse: Answer, fine: Answer) => {
    pressure = fine.solution.farField(fine.incident, RADIANS);
    const sizes = pressure.map(abs);
    const peak = Math.max(...sizes);
    if (!Number.isFinite(peak)) return NaN;
    return gapBetween(peak, abs(coarse.solution.farField(coarse.incident, [RADIANS[sizes.indexOf(peak)]])[0]));
  });
  const mean = Math.sqrt(meanSquare(pressure, isFlanged(setting.end) ? INTERVALS / 2 : INTERVALS)) || 1;
  const level = pressure.map((value) => decibels(abs(value)));
  const index = pressure.map((value) => decibels(abs(value) / mean));
  return { ...climbed, directivity: { angles: [...DEGREES], pressure, level, index } };
}
