// A wall's own waves that are slower than a sheared or swirling flow, and so lie where roots are not sought.
import { abs, add, type Complex } from "../../../numerics/complex";
import { type LogFunction, logOf } from "../../../numerics/complex-roots";
import { boxPatch, completeRoots } from "../../../numerics/winding";
import type { Warning } from "../../problems";
import { tidy } from "../../wording";
import { UNSEARCHED } from "../spectral/sheared";
import { type Box, convectedOf } from "./search";
import type { Boundary } from "./setup";
import { polished, type RadialSystem } from "./system";

/** The gas may shorten a wall's wave by this much. */
const LOADING = 1.1;

/** The wall's free waves stand for the coupled ones: gas that keeps pace with a wave hardly loads it. */
export function hiddenWaveWarnings(system: RadialSystem, boundary: Boundary, [low, high]: Box): Warning[] {
  const { name, type, response, depth, radius } = boundary;
  const { clear, isEverywhere, isPole } = convectedOf(system);
  if (!response || (type !== "shell" && type !== "foam") || isPole || isEverywhere) return [];
  const free: LogFunction = (kx) => {
    const { pressure, exponent = 0 } = response(kx);
    return add(logOf(pressure), [exponent, 0]);
  };
  const [left, right] = clear.map((end) => (UNSEARCHED.share * end) / LOADING);
  const stretches = [
    [low[0], Math.min(high[0], left)],
    [Math.max(low[0], right), high[0]],
  ].filter(([from, to]) => from < to);
  const hidden = stretches.flatMap(([from, to]) => {
    const reach = UNSEARCHED.slope * Math.max(-from, to);
    const known: Complex[] = [];
    const polish = (f: LogFunction, guess: Complex): Complex | undefined => polished(system, f, guess);
    const spacing = Math.min((to - from) / 8, 3 / (depth || radius));
    completeRoots(boxPatch([from, -reach], [to, reach]), { f: free, known, polish, spacing });
    return known.filter(
      ([re, im]) =>
        re >= from && re <= to && im >= low[1] && im <= high[1] && Math.abs(im) < UNSEARCHED.slope * Math.abs(re),
    );
  });
  if (hidden.length === 0) return [];
  const [[wavenumber]] = hidden.sort((a, b) => abs(a) - abs(b));
  const message =
    `The ${type} has a lightly damped wave near kx = ${tidy(wavenumber, 3)} /m that is about as slow as the flow, or ` +
    "slower. Such waves are not sought, so the list may lack it, and the flow may make it grow. To list it, use " +
    "uniform flow without swirl, or lower the Mach number.";
  return [{ code: "wall-wave-unsought", message, path: [name, type] }];
}
