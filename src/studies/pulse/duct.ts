import { type Gas, resolveGas } from "../../materials/gas";
import type { Complex } from "../../numerics/complex";
import type { WallBranch } from "../liner/branches";
import type { Profile } from "../modes/fields";
import { profileAt } from "../modes/profile";
import { frequenciesOf } from "../silencer/frequencies";
import type { PulseStudy } from "./schema";

/** The pulse's width τ, in periods of the highest frequency. Its spectrum there is 14 % of its peak. */
const WIDTH = 0.45;
const MEAN_POINTS = 4000;

/** A study's duct, flow and band, with every default filled in. */
export interface Duct {
  gas: Gas;
  length: number;
  height: number;
  /** Absent in plug flow and at rest. */
  profile?: Profile;
  /** Both are signed. */
  peakMach: number;
  meanMach: number;
  machAt(y: number): number;
  frequencies: number[];
  /** Hz: the highest that the grid must carry. */
  top: number;
  /** s. */
  width: number;
  /** Whether a plug flow slips over a liner. */
  isIllPosed: boolean;
}

function profileOf({ flow, duct }: Pick<PulseStudy, "flow" | "duct">): Profile | undefined {
  if (!flow?.mach || flow.profile?.type === "uniform") return undefined;
  return flow.profile ?? { type: "parabolic-layer", thickness: duct.height / 4 };
}

export function ductOf(study: PulseStudy): Duct {
  const { length, height } = study.duct;
  const profile = profileOf(study);
  const shape = (y: number): number => (profile ? profileAt(profile, Math.min(y, height - y), height / 2) : 1);
  let mean = 0;
  for (let k = 0; k < MEAN_POINTS; k++) mean += shape((height * (k + 0.5)) / (2 * MEAN_POINTS)) / MEAN_POINTS;
  const peakMach = (study.flow?.mach ?? 0) / (profile && study.flow?.measure === "mean" ? mean : 1);
  const frequencies = frequenciesOf(study);
  const highest = frequencies.reduce((a, b) => Math.max(a, b));
  const width = study.source?.width ?? WIDTH / highest;
  return {
    gas: resolveGas(study.gas),
    length,
    height,
    profile,
    peakMach,
    meanMach: peakMach * mean,
    machAt: (y) => peakMach * shape(y),
    frequencies,
    top: Math.max(highest, WIDTH / width),
    width,
    isIllPosed: peakMach !== 0 && !profile && Boolean(study.walls?.length),
  };
}

/** m: the wavelength at `top` against the flow. */
export const shortestWave = ({ gas, meanMach, top }: Duct): number => (gas.soundSpeed * (1 - Math.abs(meanMach))) / top;

/** m: the distance from a wall at which the flow has half its peak; Infinity without shear. */
export function layerScale(duct: Duct): number {
  if (!duct.profile) return Infinity;
  let [inner, outer] = [0, duct.height / 2];
  for (let round = 0; round < 40; round++) {
    const middle = (inner + outer) / 2;
    if (duct.machAt(middle) / duct.peakMach < 0.5) inner = middle;
    else outer = middle;
  }
  return outer;
}

/**
 * Tam and Auriault's (1996) wall with this impedance at one frequency, the middle of the band unless given. The lesser
 * of the mass's and the spring's reactances is then 1.
 */
export function matchedBranch([resistance, reactance]: Complex, { frequencies }: Duct, at?: number): WallBranch {
  const omega = 2 * Math.PI * (at ?? (Math.min(...frequencies) + Math.max(...frequencies)) / 2);
  return {
    resistance,
    inertance: (1 + Math.max(reactance, 0)) / omega,
    stiffness: (1 + Math.max(-reactance, 0)) * omega,
  };
}
