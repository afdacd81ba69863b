import type { Gas } from "../../../materials/gas";
import { gaussRule } from "../../../numerics/quadrature";
import type { Profile } from "../../modes/fields";
import { layerEdgeOf, profileAcross } from "../../modes/profile";
import { swirlState } from "../../modes/radial/mean";
import { endSection, type Outline } from "../mesh/outline";
import type { Mark } from "../mesh/spacing";
import type { SectionState } from "../model";
import { type FieldFlow, hasSwirl } from "../schema";

/** A flow that is given across the inlet, and carried along its streamlines from there. */
export interface InletFlow {
  stateAt(y: number): SectionState;
  /** Heights that part the profile into pieces which a few polynomials can follow. */
  marks: Mark[];
  peakMach: number;
  /** Of the axial speed, over the core's sound speed. */
  meanMach: number;
}

/** Of dry air, J/(kg K). It gives a temperature to a gas that is known by its properties. */
const GAS_CONSTANT = 287.05;

/** Whether the flow is not a potential one. */
export const isRotational = (flow: FieldFlow | undefined): flow is FieldFlow =>
  hasSwirl(flow) || (flow?.profile !== undefined && (flow.mach !== 0 || flow.coreTemperature !== undefined));

/** The distances from a wall that bound the steep part of a profile. */
export function layerDepths(profile: Profile, depth: number): number[] {
  const edge = layerEdgeOf(profile);
  if (edge !== undefined) return [edge];
  if (profile.type === "power-law") return [1 / 256, 1 / 64, 1 / 16, 1 / 4].map((share) => share * depth);
  if (profile.type === "boundary-layer") return [1, 2.5, 6].map((times) => times * profile.thickness);
  return profile.type === "polynomial" ? [1.5, 4, 9].map((times) => (times * depth) / profile.exponent) : [];
}

function marksOf(profile: Profile, isPipe: boolean, inner: number, outer: number): Mark[] {
  const depth = isPipe ? outer : (outer - inner) / 2;
  const reach = layerEdgeOf(profile) === undefined ? 0.7 : 0.999;
  const depths = layerDepths(profile, depth).filter((distance) => distance < reach * depth);
  const all = [...depths, (depths[0] ?? depth) / 3];
  const hasCore = layerEdgeOf(profile) !== undefined && depths.length > 0;
  const heights = all.flatMap((distance) => (isPipe ? [outer - distance] : [inner + distance, outer - distance]));
  return [...heights, ...(isPipe || hasCore ? [] : [inner + depth])].map((at) => ({ at }));
}

function meanOver(shape: (y: number) => number, breaks: number[], isRound: boolean): number {
  const { points, weights } = gaussRule(24);
  let [sum, area] = [0, 0];
  breaks.sort((a, b) => a - b);
  for (let i = 1; i < breaks.length; i++) {
    points.forEach((t, q) => {
      const y = breaks[i - 1] + t * (breaks[i] - breaks[i - 1]);
      const weight = weights[q] * (breaks[i] - breaks[i - 1]) * (isRound ? y : 1);
      [sum, area] = [sum + weight * shape(y), area + weight];
    });
  }
  return sum / area;
}

/** `temperature` is the gas's, if the study gives it. */
export function inletFlowOf(flow: FieldFlow, outline: Outline, gas: Gas, temperature?: number): InletFlow {
  const { profile, swirl, coreTemperature } = flow;
  const { isAxisymmetric } = outline;
  const [inner, outer] = endSection(outline, 0);
  const shape = profile ? profileAcross(profile, isAxisymmetric, inner, outer) : (): number => 1;
  const marks = profile ? marksOf(profile, isAxisymmetric && inner === 0, inner, outer) : [];
  const fullness = meanOver(shape, [inner, outer, ...marks.map(({ at }) => at)], isAxisymmetric);
  const coreMach = flow.measure === "mean" ? flow.mach / fullness : flow.mach;

  const [square, excess] = [gas.soundSpeed ** 2, gas.heatRatio - 1];
  const atWall = temperature ?? square / (gas.heatRatio * GAS_CONSTANT);
  const heating = coreTemperature === undefined ? 1 : coreTemperature / atWall;
  const speed = coreMach * Math.sqrt(heating * square);
  const turning = swirlState(swirl, gas, outer);
  const stateAt = (y: number): SectionState => {
    const share = shape(y);
    const u = speed * share;
    if (coreTemperature !== undefined) {
      // Crocco and Busemann's temperature, at one pressure.
      const warmth = 1 + (heating - 1) * share + (excess * speed * speed * share * (1 - share)) / (2 * square);
      return { u, rotation: 0, density: gas.density / warmth, soundSpeed: Math.sqrt(warmth * square) };
    }
    return { u, ...turning(y) };
  };
  const machs = Array.from({ length: 65 }, (_, i) => stateAt(inner + (i / 64) * (outer - inner)));
  const peakMach = Math.max(...machs.map(({ u, soundSpeed }) => Math.abs(u) / soundSpeed));
  return { stateAt, marks, peakMach, meanMach: coreMach * fullness };
}
