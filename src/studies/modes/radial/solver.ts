import { type Complex, multiply, scale, subtract } from "../../../numerics/complex";
import type { LogFunction } from "../../../numerics/complex-roots";
import { axialPair, reduced } from "../dispersion";
import { rigidBasis } from "../spectral/galerkin";
import { continueRoots, type Roots } from "./continuation";
import type { RadialDuct, RadialMode, RadialModes, RadialProblem, RadialWall } from "./model";
import { radialRelation } from "./shooting";
import { polished, radialSystem, type RadialSystem, type Refined, refineRoots } from "./system";
import { blended, probesAcross } from "./track";

/** Followed beyond those that are asked for, so that the last of these has a neighbour to be told from. */
const SPARE = 1;
/** Modes are followed at a frequency that grows a little, where those of opposite directions never meet (Briggs 1964). */
const GROWTH = 0.01;

/** The first transverse wavenumbers of the duct with rigid walls and a uniform gas, in 1/m. */
export function rigidWavenumbers({ isRound, inner, outer }: RadialDuct, order: number, count: number): number[] {
  if (!isRound) return Array.from({ length: count }, (_, n) => (n * Math.PI) / (outer - inner));
  const [m, from] = [Math.abs(order), inner / outer];
  const size =
    8 * Math.ceil((2 * count + 12 + 3 * Math.sqrt(m) + (from > 0 ? Math.min(30, 4 / Math.sqrt(from)) : 0)) / 8);
  const { squares } = rigidBasis({ isRound, from, m }, size);
  const ascending = squares.slice().sort().subarray(0, count);
  return Array.from(ascending, (square, n) => (m + n === 0 ? 0 : Math.sqrt(square) / outer));
}

/** How fast the pressure of modes up to the rigid transverse wavenumber `last` can vary across the duct. */
export function reachFor({ duct, frequency, order }: RadialProblem, last: number): number {
  const probes = probesAcross(duct);
  const machs = probes.map(({ speed, soundSpeed }) => speed / soundSpeed);
  const fastest = Math.min(0.97, Math.max(...machs.map(Math.abs)));
  const k = Math.max(...probes.map((at) => Math.abs(2 * Math.PI * frequency - order * at.rotation) / at.soundSpeed));
  const isSheared = Math.max(...machs) > Math.min(...machs);
  return Math.max(last / Math.sqrt(1 - fastest ** 2), k / (isSheared ? 1 - fastest : 1));
}

const softened = (wall: RadialWall | undefined, share: number): RadialWall | undefined =>
  wall &&
  ((kx) => {
    const response = wall(kx);
    return { ...response, displacement: scale(response.displacement, share) };
  });

/**
 * On the coarsest steps, the roots towards +x and towards −x by turns. They are continued from the rigid duct's in a
 * uniform flow: first the flow takes its profile, then the walls give way.
 */
export function continuedRoots(system: RadialSystem, transverse: readonly number[]): Roots {
  const { tone, average, spacing } = system;
  const track = system.track(0);
  const growing = (share: number): Complex => multiply(tone.omega, [1, -GROWTH * share]);
  const k = scale(subtract(growing(1), [tone.order * average.rotation, 0]), 1 / average.soundSpeed);
  const inFlow = (t: number): LogFunction =>
    radialRelation(blended(track, average, t), { ...tone, omega: growing(1), walls: {} });
  const withWalls = (t: number): LogFunction => {
    const walls = { inner: softened(tone.walls.inner, t * t), outer: softened(tone.walls.outer, t * t) };
    return radialRelation(track, { ...tone, omega: growing(1), walls });
  };
  const settling = (t: number): LogFunction => radialRelation(track, { ...tone, omega: growing((1 - t) ** 2) });

  const plain = inFlow(0);
  let roots: Roots = transverse
    .flatMap((alpha) =>
      axialPair(k, average.speed / average.soundSpeed, [alpha * alpha, 0]).sort((a, b) => a[1] - b[1]),
    )
    .map((guess) => polished(system, plain, guess));
  const uniform = blended(track, average, 0).samples;
  if (track.samples.some((value, i) => Math.abs(value - uniform[i]) > 1e-12 * Math.abs(value))) {
    roots = continueRoots(inFlow, roots, spacing);
  }
  if (tone.walls.inner ?? tone.walls.outer) roots = continueRoots(withWalls, roots, spacing);
  const relation = settling(1);
  return continueRoots(settling, roots, spacing).map((root) => root && (polished(system, relation, root) ?? root));
}

/** Whether a root lies nearer to those of a rigid duct that propagate than to those that do not. */
export function isCutOn({ tone, average }: RadialSystem, kx: Complex): boolean {
  if (kx[1] === 0 || !(tone.walls.inner ?? tone.walls.outer)) return kx[1] === 0;
  const k = (tone.omega[0] - tone.order * average.rotation) / average.soundSpeed;
  const [re, im] = reduced([k, 0], average.speed / average.soundSpeed, kx);
  return Math.abs(re) > Math.abs(im);
}

/** In a rigid duct just at a cut-off, finer steps can make a mode and its twin change places. This changes them back. */
export function untangle({ k }: RadialSystem, roots: (Refined | undefined)[]): void {
  for (let i = 1; i < roots.length; i += 2) {
    const [first, second] = [roots[i - 1], roots[i]];
    if (!first || !second || Math.abs(first.wavenumber[0] - second.wavenumber[0]) > 0.05 * k) continue;
    const isSwapped = first.wavenumber[1] === 0 ? first.power() < 0 && second.power() > 0 : first.wavenumber[1] > 0;
    if (isSwapped) [roots[i - 1], roots[i]] = [second, first];
  }
}

/** The lowest acoustic modes of one azimuthal order. */
export function radialModes(problem: RadialProblem): RadialModes {
  const { duct, order, count } = problem;
  const transverse = rigidWavenumbers(duct, order, count + SPARE);
  const system = radialSystem(problem, reachFor(problem, transverse[transverse.length - 1]));
  const roots = refineRoots(system, continuedRoots(system, transverse).slice(0, 2 * count));
  if (!(system.tone.walls.inner ?? system.tone.walls.outer)) untangle(system, roots);
  const [forward, backward] = ([1, -1] as const).map((direction, side) =>
    roots.flatMap((root, i): RadialMode[] =>
      root && i % 2 === side
        ? [{ ...root, direction, radialOrder: i >> 1, isCutOn: isCutOn(system, root.wavenumber) }]
        : [],
    ),
  );
  return { forward, backward, isComplete: forward.length + backward.length === 2 * count };
}
