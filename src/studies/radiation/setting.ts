// The main thread of the app loads this file, so it must import no solver.
import { type Gas, resolveGas } from "../../materials/gas";
import type { OpenEnd, Stream } from "./end";
import { DEFAULT_ACCURACY, type RadiationStudy } from "./schema";

/** A study in the units of its end's solver, and the scales that lead back to SI. */
export interface Setting {
  end: OpenEnd;
  /** Never negative: no result depends on its sign. */
  order: number;
  incident: { duct: "pipe" | "core"; n: number; amplitude: number };
  /** m. */
  radius: number;
  outside: Gas;
  /** The frequency at which ka is 1. */
  hertz: number;
  /** dB. */
  accuracy: number;
}

/** Gases closer than this are one gas. */
const SAME = 1e-9;

const isAmbient = ({ velocity, soundSpeed, density }: Stream): boolean =>
  velocity === 0 && Math.abs(soundSpeed - 1) < SAME && Math.abs(density - 1) < SAME;

type Shape = Pick<RadiationStudy, "gas" | "pipe" | "core" | "outerMach" | "kutta">;

/** One gas at rest round one pipe is solved with its wall; anything else has thin walls. */
export function openEndOf({ gas, pipe, core, outerMach = 0, kutta = true }: Shape): OpenEnd {
  const outside = resolveGas(gas);
  const streamOf = ({ mach = 0, gas: own = gas }: Shape["pipe"]): Stream => {
    const inside = resolveGas(own);
    const soundSpeed = inside.soundSpeed / outside.soundSpeed;
    return { velocity: mach * soundSpeed, soundSpeed, density: inside.density / outside.density };
  };
  const stream = streamOf(pipe);
  if (!core && outerMach === 0 && isAmbient(stream)) {
    return { model: "multimodal", thickness: pipe.flange ? Infinity : (pipe.wallThickness ?? 0) / pipe.radius };
  }
  const inner = core && { core: { ...streamOf(core), radius: core.radius / pipe.radius } };
  return { model: "wiener-hopf", outerMach, pipe: stream, ...inner, kutta };
}

export function settingOf(study: RadiationStudy): Setting {
  const { m = 0, n = 0, duct = "pipe", amplitude = 1 } = study.incident ?? {};
  const { radius } = study.pipe;
  const outside = resolveGas(study.gas);
  return {
    end: openEndOf(study),
    order: Math.abs(m),
    incident: { duct, n, amplitude },
    radius,
    outside,
    hertz: outside.soundSpeed / (2 * Math.PI * radius),
    accuracy: study.accuracy ?? DEFAULT_ACCURACY,
  };
}

const AT_REST: Stream = { velocity: 0, soundSpeed: 1, density: 1 };

export const streamIn = (end: OpenEnd, duct: "pipe" | "core"): Stream =>
  (end.model === "wiener-hopf" && end[duct]) || AT_REST;

/** The outer gas first. */
export function streamsOf(end: OpenEnd): Stream[] {
  if (end.model === "multimodal") return [AT_REST];
  return [{ ...AT_REST, velocity: end.outerMach }, end.pipe, ...(end.core ? [end.core] : [])];
}

export const isFlanged = (end: OpenEnd): boolean => end.model === "multimodal" && end.thickness === Infinity;

/** In radii of the pipe. A flange has no rim, so it counts as nothing. */
export const rimOf = (end: OpenEnd): number => (end.model === "multimodal" && !isFlanged(end) ? 1 + end.thickness : 1);

export const isPlaneWave = ({ order, incident }: Setting): boolean => order === 0 && incident.n === 0;
