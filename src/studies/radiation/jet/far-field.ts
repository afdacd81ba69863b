// The far field by stationary phase, and the power in it.
import { absSquared, type Complex, divide, exp, multiply, scale, ZERO } from "../../../numerics/complex";
import { gaussRule } from "../../../numerics/quadrature";
import type { EndMode } from "../end";
import { type Jet, outgoingWave } from "./kernel";
import { centreOf } from "./singularities";
import type { Spectrum } from "./spectrum";

/** On the axis of a jet the field of m = 0 vanishes, but only as 1/log θ. It is given as it is this close to the axis. */
const LEAST_ANGLE = 1e-4;
const RULE = gaussRule(6);
const DEEPEST_HALVING = 14;

/** W·ξ/(α·H′(α)) and the frequency W that the outer stream feels, where s = centre + cos(φ)·ka/(1 − M²). */
function source(jet: Jet, modes: readonly EndMode[], spectrum: Spectrum, phi: number): [Complex, number] {
  const { ka, m, outside } = jet;
  const squeeze = 1 - outside.velocity ** 2;
  const angle = Math.min(Math.max(phi, LEAST_ANGLE), Math.PI - LEAST_ANGLE);
  let s = centreOf(outside, ka) + (ka * Math.cos(angle)) / squeeze;
  // At a mode's own wavenumber the spectrum is ∞/∞.
  if (modes.some(({ outgoing }) => Math.abs(outgoing[0] - s) < 1e-10 * ka)) s -= 2e-10 * ka;
  const alpha = (ka * Math.sin(angle)) / Math.sqrt(squeeze);
  const { slope, exponent } = outgoingWave(m, [alpha, 0]);
  const felt = ka - s * outside.velocity;
  return [scale(divide(spectrum([s, 0])[0], slope), (felt * Math.exp(-exponent)) / alpha), felt];
}

export function farPressure(jet: Jet, modes: readonly EndMode[], spectrum: Spectrum, angle: number): Complex {
  const mach = jet.outside.velocity;
  const [sin, cos] = [Math.abs(Math.sin(angle)), Math.cos(angle)];
  if (jet.m > 0 && sin < 1e-12) return ZERO;
  const [value, felt] = source(jet, modes, spectrum, Math.atan2(sin * Math.sqrt(1 - mach * mach), cos));
  const size = felt / (Math.PI * Math.sqrt(1 - (mach * sin) ** 2));
  return multiply(value, scale(exp([0, (Math.PI / 2) * (jet.m + 1)]), size));
}

/** Blokhintsev's flux through a cylinder round the jet, by Parseval's theorem. Waves that leak slowly make sharp peaks. */
export function farPower(jet: Jet, modes: readonly EndMode[], spectrum: Spectrum, tolerance: number): number {
  const panel = (from: number, width: number): number =>
    RULE.points.reduce((sum, point, i) => {
      const phi = from + point * width;
      return sum + width * RULE.weights[i] * Math.sin(phi) * absSquared(source(jet, modes, spectrum, phi)[0]);
    }, 0);
  const count = 1 + Math.ceil(jet.ka / 2);
  const wholes = Array.from({ length: count }, (_, i) => panel((i * Math.PI) / count, Math.PI / count));
  const allowed = (tolerance * wholes.reduce((a, b) => a + b)) / count;
  const refine = (from: number, width: number, whole: number, depth: number): number => {
    const half = width / 2;
    const [first, second] = [panel(from, half), panel(from + half, half)];
    if (!(Math.abs(first + second - whole) > allowed) || depth === DEEPEST_HALVING) return first + second;
    return refine(from, half, first, depth + 1) + refine(from + half, half, second, depth + 1);
  };
  const integral = wholes.reduce((sum, whole, i) => sum + refine((i * Math.PI) / count, Math.PI / count, whole, 0), 0);
  return (integral * jet.ka ** 2) / (Math.PI * (1 - jet.outside.velocity ** 2));
}
