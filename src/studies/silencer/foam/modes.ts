import { multiply } from "../../../numerics/complex";
import { type Matrix, setEntry, zeros } from "../../../numerics/matrix";
import { keyOf } from "../../cache";
import { foamWall } from "../../modes/radial/foam-wall";
import { radialDuctOf } from "../../modes/radial/mean";
import type { RadialMode } from "../../modes/radial/model";
import { radialModes } from "../../modes/radial/solver";
import { tabulate } from "../branch/polynomials";
import { roundDuct } from "../duct";
import { describeWave, leastAttenuated } from "../duct-modes";
import { type DuctModes, type Expansion, wavenumberOf } from "../part";
import { layoutOfDuct, travel } from "../plain/plain";
import type { Conditions } from "../stream";
import { describeClass, type Harmonic, harmonicAt, ROUND } from "../symmetry";
import type { FoamPipe } from "./schema";

/** Orders listed beyond those that propagate in the bare pipe. */
const SPARE_ORDERS = 2;
const ACCURACY = 1e-5;

/** The real and imaginary parts of its shape are two functions. It starts at the end that it comes from. */
function expansionOf(mode: RadialMode, harmonic: Harmonic, { radius, length }: FoamPipe, key: string): Expansion {
  const along = (stations: readonly number[]): Matrix => {
    const result = zeros(2, stations.length);
    stations.forEach((x, j) => {
      const value = travel(mode.wavenumber, mode.direction > 0 ? x : x - length);
      setEntry(result, 0, j, value);
      setEntry(result, 1, j, multiply([0, 1], value));
    });
    return result;
  };
  return {
    key,
    along,
    across: (points) => {
      const pressures = points.map(([y, z]) => mode.at(Math.min(radius, Math.hypot(y, z))).pressure);
      return tabulate(points.length, 2, (i, part) => pressures[i][part] * harmonicAt(harmonic, ...points[i]));
    },
  };
}

/** The modes that continue those of the bare pipe, with their pressure in the airway. */
export function foamModes(
  pipe: FoamPipe,
  { gas, mach }: Conditions,
  frequency: number,
  isExcited: (harmonic: Harmonic) => boolean,
): DuctModes {
  const { radius, length, boundaryLayer } = pipe;
  const k = wavenumberOf(frequency, gas);
  const profile = boundaryLayer ? ({ type: "cosine-layer", thickness: boundaryLayer } as const) : undefined;
  const duct = radialDuctOf({ isRound: true, inner: 0, outer: radius }, gas, { mach, profile, measure: "mean" });
  const layout = layoutOfDuct(roundDuct(radius));
  const orders = [...Array(1 + Math.floor(k * radius) + SPARE_ORDERS).keys()];
  const modes = orders.flatMap((order) => {
    const harmonic = { m: order, sine: false };
    const walls = { outer: foamWall(pipe, gas, { radius, order, frequency }).wall };
    const count = Math.max(0, Math.floor((k * radius - order) / Math.PI)) + SPARE_ORDERS;
    const { forward, backward } = radialModes({ duct, frequency, order, count, walls, accuracy: ACCURACY });
    return [...forward, ...backward].map((mode) => {
      const key = keyOf("foam mode", pipe, gas, mach, frequency, order, mode.wavenumber);
      return {
        ...describeWave(mode.wavenumber, k, mode.direction),
        symmetry: describeClass(ROUND, harmonic),
        excited: isExcited(harmonic),
        indicator: Math.min(1, mode.error),
        body: { layout, length, pressure: () => [expansionOf(mode, harmonic, pipe, key)] },
      };
    });
  });
  return { layout, modes: leastAttenuated(modes, isExcited) };
}
