import type { Gas } from "../../../materials/gas";
import type { Flow } from "../fields";
import { layerEdgeOf, profileAcross } from "../profile";
import type { Swirl } from "./fields";
import type { MeanState, RadialDuct } from "./model";
import { averageOf, coarseRadii, radialTrack } from "./track";

type Bounds = Pick<RadialDuct, "isRound" | "inner" | "outer">;

/**
 * Swirl in radial equilibrium, with uniform entropy and the given gas at the radius `outer`. The reduced model keeps the
 * gas uniform. The sound speed is 0 wherever so strong a swirl would leave a vacuum.
 */
export function swirlState(swirl: Swirl | undefined, gas: Gas, outer: number): (r: number) => Omit<MeanState, "speed"> {
  const { rate = 0, vortex = 0, model } = swirl ?? {};
  const { density, soundSpeed, heatRatio } = gas;
  return (r) => {
    const rotation = vortex === 0 ? rate : rate + vortex / (r * r);
    if (model === "reduced" || (rate === 0 && vortex === 0)) return { rotation, density, soundSpeed };
    const free = vortex && 2 * rate * vortex * Math.log(outer / r) + (vortex ** 2 * (1 / r ** 2 - 1 / outer ** 2)) / 2;
    const drop = ((rate ** 2 * (outer ** 2 - r * r)) / 2 + free) / soundSpeed ** 2;
    const warmth = Math.max(0, 1 - (heatRatio - 1) * drop);
    const compression = heatRatio > 1 ? warmth ** (1 / (heatRatio - 1)) : Math.exp(-drop);
    return { rotation, density: density * compression, soundSpeed: soundSpeed * Math.sqrt(warmth) };
  };
}

/** The mean flow's means over the section. */
const averageAcross = (duct: RadialDuct): MeanState =>
  averageOf(radialTrack(duct, coarseRadii(duct, 0, 100 / duct.outer), 3));

/** A duct with a study's flow and swirl. The Mach number is over the sound speed of `gas`. */
export function radialDuctOf(bounds: Bounds, gas: Gas, flow?: Omit<Flow, "across">, swirl?: Swirl): RadialDuct {
  const { isRound, inner, outer } = bounds;
  const profile = flow?.mach ? flow.profile : undefined;
  const share = profile ? profileAcross(profile, isRound, inner, outer) : (): number => 1;
  const hasHub = !isRound || inner > 0;
  const edge = Math.min((outer - inner) / (hasHub ? 2 : 1), (profile && layerEdgeOf(profile)) ?? Infinity);
  const breaks = profile ? [outer - edge, ...(hasHub ? [inner + edge] : [])] : [];
  const state = swirlState(swirl, gas, outer);
  const withPeak = (peak: number): RadialDuct => ({
    isRound,
    inner,
    outer,
    breaks,
    isReduced: swirl?.model === "reduced",
    mean: (r) => {
      const { rotation, density, soundSpeed } = state(r);
      return { speed: peak * share(r), rotation, density, soundSpeed };
    },
  });
  const speed = (flow?.mach ?? 0) * gas.soundSpeed;
  return withPeak(profile && flow?.measure === "mean" ? speed / averageAcross(withPeak(1)).speed : speed);
}
