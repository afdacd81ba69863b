import type { Complex } from "../../../numerics/complex";
import { type LogFunction, secantRoot } from "../../../numerics/complex-roots";
import { continueRoots } from "./continuation";
import type { RadialDuct } from "./model";
import { radialRelation } from "./shooting";
import { rigidWavenumbers } from "./solver";
import { averageOf, blended, coarseRadii, radialTrack, type RadialTrack } from "./track";

const LEVEL = 3;
const MOST_STEPS = 30;

/**
 * In Hz, for the duct with rigid walls: the least frequency that the mode has at any real kx, where its group velocity
 * vanishes. Undefined if the mode cannot be followed there.
 */
export function cutOffFrequency(duct: RadialDuct, order: number, radialOrder: number): number | undefined {
  if (order === 0 && radialOrder === 0) return 0;
  // Many radial orders then share one eigenproblem.
  const shared = 2 ** Math.ceil(Math.log2(radialOrder + 8));
  const transverse = rigidWavenumbers(duct, order, shared).slice(0, radialOrder + 2);
  const radii = coarseRadii(duct, order, 1.3 * transverse[radialOrder + 1]);
  const [coarse, fine] = [0, LEVEL].map((level) => radialTrack(duct, radii, level));
  const average = averageOf(fine);
  const { speed, rotation, soundSpeed } = average;
  const [alpha, spacing] = [transverse[radialOrder], (Math.PI * soundSpeed) / (duct.outer - duct.inner)];
  const inFrequency =
    (track: RadialTrack, kx: number): LogFunction =>
    (omega) =>
      radialRelation(track, { omega, order, walls: {} })([kx, 0]);

  // In a uniform flow it is known.
  let kx = (-speed * alpha) / Math.sqrt(soundSpeed ** 2 - speed ** 2);
  const first = Math.max(order === 0 ? 1 : 0, radialOrder - 1);
  const neighbours = transverse
    .slice(first)
    .map((other): Complex => [order * rotation + speed * kx + soundSpeed * Math.hypot(kx, other), 0]);
  const path = (t: number): LogFunction => inFrequency(blended(coarse, average, t), kx);
  let omega = continueRoots(path, neighbours, spacing)[radialOrder - first]?.[0] ?? NaN;

  const options = { unit: alpha * soundSpeed, stride: 0.2 * Math.min(spacing, alpha * soundSpeed) };
  const omegaAt = (at: number, guess: number): number =>
    secantRoot(inFrequency(fine, at), [guess, 0], options)?.at[0] ?? NaN;
  const [nudge, stride] = [1e-3 * alpha, Math.min(0.2 * alpha, spacing / soundSpeed)];
  for (let count = 0; count < MOST_STEPS && Number.isFinite(omega); count++) {
    omega = omegaAt(kx, omega);
    const [before, after] = [omegaAt(kx - nudge, omega), omegaAt(kx + nudge, omega)];
    const [slope, bend] = [(after - before) / (2 * nudge), (after - 2 * omega + before) / nudge ** 2];
    const step = -Math.sign(slope) * (bend > 0 ? Math.min(stride, Math.abs(slope / bend)) : stride);
    omega += (slope * step) / 2;
    kx += step;
    if (Math.abs(step) < nudge) return Math.max(0, omega / (2 * Math.PI));
  }
  return undefined;
}
