import { abs } from "../../numerics/complex";
import { zerosOf } from "../../numerics/vector-fitting";
import { cached, keyOf } from "../cache";
import { branchesImpedance, type WallBranch } from "../liner/branches";
import type { LinerStudy } from "../liner/schema";
import type { WallModel } from "../liner/time-domain/result";
import { DEFAULT_TARGET } from "../liner/time-domain/schema";
import { fitTimeDomain } from "../liner/time-domain/solver";
import { fastestRate, wallImpedance } from "../liner/time-domain/wall";
import { InputError, type Path, type Warning } from "../problems";
import { type Duct, matchedBranch } from "./duct";
import type { PulseWallModel } from "./result";
import { FIT_AIM, type PulseStudy, type PulseWall, type WallSide } from "./schema";

/** One path for the gas into a wall. `stiffness`, in 1/s, adds that times the displacement to the pressure. */
export interface Channel extends WallModel {
  stiffness: number;
}

/** A lined stretch: channels side by side under one pressure. */
export interface Lining {
  on: WallSide;
  from: number;
  to: number;
  channels: Channel[];
  summary: PulseWallModel;
  warnings: Warning[];
}

/** A channel without mass has at least this resistance in a cell that it barely covers, or else it would be stiff. */
export const EDGE_RESISTANCE = 0.5;
/** The reactance at the top of the band under which an oscillator's mass is left out, since it only costs steps. */
const SLIGHTEST_MASS = 1e-3;

const channelOf = (branch: WallBranch): Channel => ({
  ...branch,
  poles: [],
  delay: 0,
  delayedResistance: 0,
  feedback: 0,
});

/** Empty for a build-up. */
function branchesOf({ impedance, matchedAt, oscillator, branches }: PulseWall, duct: Duct): WallBranch[] {
  if (impedance) return [matchedBranch(impedance, duct, matchedAt)];
  if (!oscillator) return branches ?? [];
  const characteristic = duct.gas.density * duct.gas.soundSpeed;
  const inertance = oscillator.mass / characteristic;
  return [
    {
      resistance: oscillator.resistance,
      inertance: 2 * Math.PI * duct.top * inertance < SLIGHTEST_MASS ? 0 : inertance,
      stiffness: oscillator.stiffness / characteristic,
    },
  ];
}

type Model = Pick<Lining, "channels" | "summary" | "warnings">;

export function fitted(study: LinerStudy, path: Path): Model {
  const within = <Item extends { path?: Path }>(item: Item): Item & { path: Path } => ({
    ...item,
    path: item.path?.[0] === "liner" || item.path?.[0] === "timeDomain" ? [...path, ...item.path] : path,
  });
  try {
    const { model, method, largestFitError, modelError, frequencies, warnings } = cached(
      keyOf("pulse wall", study),
      () => fitTimeDomain({ ...study, timeDomain: study.timeDomain ?? { targetError: FIT_AIM } }),
      (fit) => 200 * fit.frequencies.length + 24 * fit.echo.times.length,
    );
    const impedance = frequencies.map((frequency) => wallImpedance(model, 2 * Math.PI * frequency));
    // Missing an aim that nobody asked for is no fault, while the usual target is met.
    const isExcused = (error: number): boolean => !study.timeDomain && error <= DEFAULT_TARGET;
    const muted: Record<string, boolean> = {
      "time-domain-stiff": true,
      "time-domain-target-missed": isExcused(largestFitError),
      "time-domain-model-error": modelError.every(isExcused),
    };
    return {
      channels: [{ ...model, stiffness: 0 }],
      summary: { model: method, impedance, fitError: largestFitError, delay: model.delay },
      warnings: warnings.filter(({ code }) => !muted[code]).map(within),
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(within)) : error;
  }
}

function modelOf(wall: PulseWall, { gas }: PulseStudy, duct: Duct, path: Path): Model {
  const { liner, timeDomain } = wall;
  const { frequencies, meanMach: mach } = duct;
  if (liner) return fitted({ version: 1, kind: "liner", gas, flow: { mach }, frequencies, liner, timeDomain }, path);
  const branches = branchesOf(wall, duct);
  const impedance = frequencies.map((frequency) => branchesImpedance(branches, frequency));
  return {
    channels: branches.map(channelOf),
    summary: { model: wall.branches ? "branches" : "three-parameter", impedance, fitError: 0, delay: 0 },
    warnings: [],
  };
}

export function liningsOf(study: PulseStudy, duct: Duct): Lining[] {
  return (study.walls ?? []).map((wall, i) => ({
    on: wall.on ?? "top",
    from: wall.from,
    to: wall.to,
    ...modelOf(wall, study, duct, ["walls", i]),
  }));
}

/** 1/s: a bound on the fastest motion of a lining that an arriving wave drives. */
export function rateOf({ channels }: Lining): number {
  const own = (channel: Channel): number => {
    const { resistance, inertance, stiffness, poles } = channel;
    const least = Math.max(resistance, EDGE_RESISTANCE);
    if (poles.length) return Math.max(fastestRate(channel), ...(inertance ? [] : zerosOf(poles, least).map(abs)));
    return inertance ? resistance / inertance + Math.sqrt(stiffness / inertance) : stiffness / least;
  };
  const shared = channels.reduce(
    (sum, { inertance, poles }) => sum + (inertance && !poles.length ? 1 / inertance : 0),
    0,
  );
  return shared + Math.max(...channels.map(own));
}
