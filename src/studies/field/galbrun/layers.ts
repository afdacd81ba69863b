import type { Contribution } from "../../../fem/blocks";
import { localMatrices } from "../../../fem/complex-form";
import type { Patch } from "../../../fem/patch";
import { add, type Complex, divide, multiply, ONE, scale, subtract } from "../../../numerics/complex";
import { LAYER, type Layers, OUTER, type Setting } from "../model";
import { anchoring } from "./ends";
import { atPoints, sidesOf, type Spaces } from "./spaces";
import { type BlockOf, cellContributions, type Stretching } from "./volume";

/** What a wave that meets the layer squarely loses on its way to the far side, in nepers. */
const DECAY = 6;
/** The real part hastens the decay of evanescent waves. */
const DIRECTION: Complex = [0.5, -1];

/** The mean flow of a layer, as far as it sets the wavenumber midway between those of a mode's two directions. */
interface Drift {
  slowness: number;
  rotation: number;
}

function driftOf({ flow, measure }: Setting, patches: readonly Patch[]): Drift {
  let [volume, slowness, rotation] = [0, 0, 0];
  for (const patch of patches) {
    const state = flow.at(patch);
    patch.weights.forEach((area, q) => {
      const weight = area * measure(patch.y[q]);
      volume += weight;
      slowness += (weight * state.u[q]) / (state.soundSpeed[q] ** 2 - state.u[q] ** 2);
      rotation += weight * state.rotation[q];
    });
  }
  return volume > 0 ? { slowness: slowness / volume, rotation: rotation / volume } : { slowness: 0, rotation: 0 };
}

/**
 * Perfectly matched layers. The phase that both directions of a mode share is taken out before x is stretched, or those
 * whose phase and group velocities are opposed would grow: Bécache, Bonnet-Ben Dhia and Legendre (2004).
 */
export function absorbingLayers(
  setting: Setting,
  { left, right, bottom, top, thickness }: Layers,
  spaces: Spaces,
  blockOf: BlockOf,
): (omega: number) => Contribution[] {
  const patches: Patch[] = [];
  spaces.displacement.within(LAYER).forEach((patch) => patches.push(patch));
  const drifts = [patches.filter(({ x }) => x[0] < left), patches.filter(({ x }) => x[0] > right)].map((side) =>
    driftOf(setting, side),
  );
  const anchors = sidesOf(setting, spaces, OUTER, LAYER).flatMap((side) => {
    const stiffness = anchoring(setting, side);
    const weights = atPoints(stiffness, (q) => [side.weights[q] * stiffness[q], 0]);
    const { value, cell } = side.patch;
    return localMatrices([[weights, [[value]], [[value]]]]).flatMap((matrix) =>
      spaces.components.map((c) => ({ block: blockOf(cell, c, c), ...matrix })),
    );
  });
  const depth = (at: number, low: number, high: number): number => Math.max(0, low - at, at - high) / thickness;

  return (omega) => {
    const strength = scale(DIRECTION, (DECAY * setting.gas.soundSpeed) / (omega * thickness));
    const shrunk = (d: number): Complex => divide(ONE, add(ONE, scale(strength, 3 * d * d)));
    const stretchingOf = ({ x, y }: Patch): Stretching => {
      const { slowness, rotation } = drifts[x[0] < left ? 0 : 1];
      const phase: Complex = [0, slowness * (omega - setting.azimuthalOrder * rotation)];
      const alongX = atPoints(x, (q) => shrunk(depth(x[q], left, right)));
      return {
        alongX,
        alongY: atPoints(y, (q) => shrunk(depth(y[q], bottom, top))),
        shift: alongX.map((factor) => multiply(phase, subtract(ONE, factor))),
        radius: atPoints(y, (q) => add([y[q], 0], scale(strength, thickness * depth(y[q], -Infinity, top) ** 3))),
      };
    };
    const cells = patches.flatMap((patch) => cellContributions(setting, spaces, blockOf, patch, stretchingOf(patch)));
    return [...cells, ...anchors];
  };
}
