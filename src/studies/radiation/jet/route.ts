// Finds a contour on which the normalised kernel is resolved and does not wind round zero.
import { abs, add, type Complex, conjugate, scale, subtract } from "../../../numerics/complex";
import { logOf } from "../../../numerics/complex-roots";
import { NumericalError } from "../../../numerics/numerical-error";
import type { EndMode } from "../end";
import { contourAlong, type Path, pathAmong } from "./contour";
import type { SheetZero } from "./instability";
import { type Block, determinant, type Jet } from "./kernel";
import { type Normalised, normalise } from "./normalised";
import { centreOf, guidedZeros, isKnown, polesAndBranchPoints, type Singularity, zeroNear } from "./singularities";
import type { Sampled } from "./split";

export interface Route {
  path: Path;
  singularities: Singularity[];
  normalised: Normalised;
  sampled: Sampled;
}

const MOST_ATTEMPTS = 14;
/** For one pipe, and for two, which need a dense solve. */
const MOST_NODES = [12000, 2400];
/** The sixth difference, over the sum of its terms' sizes. */
const ROUGHNESS = [1, -6, 15, -20, 15, -6, 1].map((value) => value / 64);

function continuousLogarithms(blocks: readonly Block[]): Complex[] {
  let before = 0;
  return blocks.map((block) => {
    const [size, angle] = logOf(determinant(block));
    before = angle + 2 * Math.PI * Math.round((before - angle) / (2 * Math.PI));
    return [size, before];
  });
}

/** The nodes at which the samples show a zero that the steps were not made for. */
function roughNodes(logarithms: readonly Complex[], limit: number): number[] {
  const roughness = logarithms.map((_, k) => {
    if (k < 3 || k + 3 >= logarithms.length) return 0;
    let [re, im] = [0, 0];
    for (let i = 0; i < ROUGHNESS.length; i++) {
      re += ROUGHNESS[i] * logarithms[k + i - 3][0];
      im += ROUGHNESS[i] * logarithms[k + i - 3][1];
    }
    return Math.sqrt(re * re + im * im);
  });
  return roughness.flatMap((value, k) =>
    value > limit && value >= roughness[k - 1] && value > roughness[k + 1] ? [k] : [],
  );
}

export function findRoute(jet: Jet, modes: readonly EndMode[], zeros: readonly SheetZero[], level: number): Route {
  const { ka, m, ducts, outside } = jet;
  const singularities = polesAndBranchPoints(jet, modes);
  const centres = [outside, ...ducts].map((stream) => centreOf(stream, ka));
  const spread = Math.max(...centres) - Math.min(...centres);
  let isScanned = spread > 1 || Math.min(...centres) < (-0.6 * ka) / (1 - outside.velocity);
  if (isScanned) singularities.push(...guidedZeros(jet, singularities, 8));
  const thinnest = Math.min(...ducts.map(({ inner, outer }) => outer - inner));
  const step = 0.29 / (1 + 0.3 * level);
  // Each level has its own slope, so that a comparison of two also tests the route.
  let slope = 0.8 - 0.05 * (level % 3);
  const rough: Complex[] = [];
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const path = pathAmong(singularities, slope);
    const moved = zeros.filter(({ at }) => at[1] > 0 && at[1] > 0.3 * path.height(at[0]));
    const normalised = normalise(jet, path.origin, moved);
    const unmoved = zeros.map((zero) => (moved.includes(zero) ? conjugate(zero.at) : zero.at));
    const wakes = [outside, ...ducts].flatMap(({ velocity }): Complex[] => (velocity > 0 ? [[ka / velocity, 0]] : []));
    const avoided = [...singularities.map(({ at }) => at), ...normalised.added, ...unmoved, ...wakes, ...rough];
    const outermost = 3 * Math.max(...avoided.map(abs), (m + 2) / thinnest);
    const reach = (outermost * 1e4 * 10 ** Math.min(level, 3)) / Math.sqrt(Math.min(1, ka));
    const contour = contourAlong(path, { step, avoided, reach, outermost, mostNodes: MOST_NODES[ducts.length - 1] });
    if (!contour) break;
    const { nodes, weights } = contour;
    const blocks = nodes.map(normalised.at);
    const logarithms = continuousLogarithms(blocks);
    if (!logarithms.every((value) => Number.isFinite(abs(value)))) break;
    const roughAt = roughNodes(logarithms, 4e-3 / (1 + level));
    for (const k of roughAt) {
      const zero = zeroNear(jet, nodes[k], 2 * abs(weights[k]));
      const isSheet = zero && zeros.some(({ at }) => abs(subtract(at, zero.at)) < 1e-6 * abs(at));
      if (zero && !isSheet && !isKnown(singularities, zero)) singularities.push(zero);
      else rough.push(add(nodes[k], scale([-weights[k][1], weights[k][0]], 0.5 / step)));
    }
    if (roughAt.length > 0) continue;
    if (Math.abs(logarithms[nodes.length - 1][1]) < 1) {
      const { above, below } = normalised;
      return { path, singularities, normalised, sampled: { nodes, weights, blocks, logarithms, above, below } };
    }
    // A zero is on the wrong side. Near the real axis none can be, once those on it are known.
    singularities.push(...guidedZeros(jet, singularities, isScanned ? 24 : 8));
    if (isScanned) slope /= 2;
    isScanned = true;
  }
  throw new NumericalError(
    "The jet's upstream and downstream waves lie too close together to be told apart at this frequency, as they do " +
      "near a resonance or an absolute instability. Change the frequency or a Mach number a little.",
  );
}
