// The main thread of the app loads this file, so it must import no solver.
import { type Gas, resolveGas } from "../../../materials/gas";
import type { OpenEnd, Stream } from "../../radiation/end";
import { areaOf } from "../duct";
import type { Termination } from "../fields/ends";
import type { Face } from "../part";

/** Where a duct meets the open. */
export interface Nozzle {
  end: OpenEnd;
  /** m, of the outer pipe. */
  radius: number;
  outside: Gas;
  /** The one that carries the silencer's sound. */
  duct: "pipe" | "core";
}

type Opening = Exclude<Termination, { model: "anechoic" | "impedance" | "liner" }>;

export const isOpening = (termination: Termination): termination is Opening =>
  !["anechoic", "impedance", "liner"].includes(termination.model);

export const isFlanged = (termination: Termination): boolean =>
  termination.model === "flanged" || (termination.model === "pipe" && termination.flange === true);

/** Whether the open end is taken in the duct's own gas, at rest. */
export const isStill = ({ model }: Termination): boolean => ["unflanged", "flanged", "pipe"].includes(model);

/** Except in a coaxial nozzle, a duct that is no pipe stands for the pipe of its area. */
export function nozzleOf(termination: Opening, { duct, conditions: { gas, mach } }: Face): Nozzle {
  const radius = Math.sqrt(areaOf(duct) / Math.PI);
  if (termination.model !== "jet" && termination.model !== "coaxial") {
    const wall = termination.model === "pipe" ? (termination.wallThickness ?? 0) : 0;
    const thickness = isFlanged(termination) ? Infinity : wall / radius;
    return { end: { model: "multimodal", thickness }, radius, outside: gas, duct: "pipe" };
  }
  const outside = resolveGas(termination.gas);
  const streamOf = ({ soundSpeed, density }: Gas, ownMach: number): Stream => ({
    velocity: (ownMach * soundSpeed) / outside.soundSpeed,
    soundSpeed: soundSpeed / outside.soundSpeed,
    density: density / outside.density,
  });
  const own = streamOf(gas, mach);
  const jet = {
    model: "wiener-hopf",
    outerMach: termination.outerMach ?? 0,
    kutta: termination.kutta ?? true,
  } as const;
  if (termination.model === "jet") return { end: { ...jet, pipe: own }, radius, outside, duct: "pipe" };

  const { stream } = termination;
  const other = streamOf(stream.gas ? resolveGas(stream.gas) : outside, stream.mach ?? 0);
  if (duct.shape === "round" && duct.hub > 0) {
    const core = { ...other, radius: duct.hub / duct.radius };
    return { end: { ...jet, pipe: own, core }, radius: duct.radius, outside, duct: "pipe" };
  }
  const bypass = stream.radius ?? 2 * radius;
  const core = { ...own, radius: radius / bypass };
  return { end: { ...jet, pipe: other, core }, radius: bypass, outside, duct: "core" };
}
