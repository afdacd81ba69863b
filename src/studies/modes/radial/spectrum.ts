import { abs, type Complex, divide, exp, multiply, scale, subtract } from "../../../numerics/complex";
import { cached, keyOf } from "../../cache";
import { InputError, type Warning } from "../../problems";
import { tidy } from "../../wording";
import type { Root, SectionSolver, Spectrum, State } from "../section-solver";
import { meanShare, shearOf, UNSEARCHED } from "../spectral/sheared";
import { cutOffFrequency } from "./cut-off";
import type { Extras } from "./extras";
import { hiddenWaveWarnings } from "./hidden-waves";
import type { RadialDuct } from "./model";
import { type Box, convectedOf, isBeside, isClear, searchBox } from "./search";
import { type Boundary, boundaryOf, roundDuctOf, type RoundProblem } from "./setup";
import { radialRelation, type Tone } from "./shooting";
import { continuedRoots, isCutOn, reachFor, rigidWavenumbers, untangle } from "./solver";
import { polished, type RadialSystem, radialSystem, type Refined, refineRoots } from "./system";
import { ROTATION, WIDTH } from "./track";

/** Of the waves across the gas, or along a wall within the depth of the duct. */
const MOST_HALF_WAVES = 250;
const MOST_WIDENINGS = 10;
/** A shell's motion changes fast with kx near its free waves, and tight steps cost little. */
const LEAST_ACCURACY = 1e-6;
const NODE_BYTES = 300;
const NUDGE = 1e-6;

const INCOMPLETE: Warning = {
  code: "modes-incomplete",
  message:
    "Not every root could be accounted for, so a mode may be missing from the list. " +
    "Change the wall or the flow a little, or look near an eigenvalue.",
};
const INERTIAL: Warning = {
  code: "swirl-inertial",
  message:
    "Somewhere this order turns almost with the swirl, so that inertial and convected waves lie among the sound. " +
    "They are not listed, and may hide a mode. Raise the frequency, or lower the swirl or the order.",
  path: ["flow", "swirl"],
};
const CENTRIFUGAL: Warning = {
  code: "swirl-unstable",
  message:
    "The swirl's angular momentum falls outwards somewhere, so the mean flow is centrifugally unstable and would not " +
    "last. Give the rigid-body rate and the free vortex the same sign.",
  path: ["flow", "swirl"],
};

function refuseIfLarge({ near }: RoundProblem, halfWaves: number): void {
  if (halfWaves <= MOST_HALF_WAVES) return;
  const message =
    `The modes asked for have up to ${tidy(halfWaves, 3)} half-waves across the duct and its lining, but the most is ` +
    `${MOST_HALF_WAVES}. Lower the frequency, ask for fewer modes, or narrow the duct.`;
  throw new InputError([{ path: [near ? "near" : "frequency"], message }]);
}

const boundariesOf = (problem: RoundProblem, duct: RadialDuct, state: State): Boundary[] =>
  (["wall", "hub"] as const).map((name) => boundaryOf(problem, duct, state, name));

function toneOf(problem: RoundProblem, [outer, inner]: Boundary[], { wavenumber }: State): Tone {
  const walls = { inner: inner.response, outer: outer.response };
  return { omega: scale(wavenumber, problem.extras.gas.soundSpeed), order: problem.order ?? 0, walls };
}

/** Widens a box until it holds the roots that are wanted, and adds them to `known`. */
function hunt(
  { near, count }: RoundProblem,
  system: RadialSystem,
  known: Complex[],
  { horizon, depth }: Pick<Boundary, "horizon" | "depth">,
): { box: Box; limit: number; isComplete: boolean } {
  const convected = convectedOf(system);
  const needed = (): number => {
    const sure = known.filter((kx) => !isBeside(convected, system.k, kx));
    if (near) return sure.map((kx) => abs(subtract(kx, near))).sort((a, b) => a - b)[count - 1] ?? Infinity;
    // Real roots come in pairs of opposite directions, and those that may be hydrodynamic do not count.
    const sound = sure.filter(
      ([re, im]) => re * system.average.speed < system.tone.omega[0] || Math.abs(im) > Math.abs(re),
    );
    const losses = sound.map(([, im]) => (Math.abs(im) < 1e-8 * system.k ? 0 : im));
    const real = Math.floor(losses.filter((loss) => loss === 0).length / 2);
    const sides = [1, -1].map((side) => losses.map((loss) => side * loss).filter((loss) => loss > 0));
    return real >= count
      ? 0
      : Math.max(...sides.map((side) => side.sort((a, b) => a - b)[count - real - 1] ?? Infinity));
  };
  const padded = (): number => 1.03 * needed() + 0.3 / depth;
  let limit = Math.min(padded(), (2 + count) / depth);
  for (let widening = 0; ; widening++) {
    const [[re, im], width] = near ? [near, limit] : [[0, 0], horizon + limit];
    const box: Box = [
      [re - width, im - limit],
      [re + 1.01 * width, im + limit],
    ];
    const isComplete = searchBox(system, box, known, depth);
    const isEnough = needed() <= limit;
    if (isEnough || widening === MOST_WIDENINGS) return { box, limit, isComplete: isComplete && isEnough };
    limit = Math.min(padded(), (needed() < Infinity ? 4 : 1.6) * limit);
  }
}

function rootOf(problem: RoundProblem, system: RadialSystem, boundaries: Boundary[], found: Refined): Root {
  const { wavenumber, error, level } = found;
  const { order = 0 } = problem;
  const track = system.track(level);
  const rootNear = (state: State, guess: Complex): Complex | undefined =>
    polished(system, radialRelation(track, toneOf(problem, boundariesOf(problem, track.duct, state), state)), guess);
  const shells = boundaries
    .filter(({ type }) => type === "shell")
    .map(({ name, radius }): [string, Complex] => {
      const { displacement, pressure } = found.at(radius);
      return [name, divide(displacement[1], pressure)];
    });
  return {
    wavenumber,
    error,
    order,
    symmetry: `m = ${order}`,
    heading: () => {
      const [below, above] = [1 - NUDGE, 1 + NUDGE].map((factor) =>
        rootNear({ ...problem, wavenumber: scale(problem.wavenumber, factor) }, wavenumber),
      );
      return below && above ? above[0] - below[0] : found.power();
    },
    pressure: (points) =>
      points.map(([y, z]) =>
        multiply(found.at(Math.sqrt(y * y + z * z)).pressure, exp([0, -order * Math.atan2(z, y)])),
      ),
    ...(boundaries.every(({ type }) => type === "rigid" || type === "lined") && { rootNear }),
    ...(shells.length > 0 && { shellDisplacement: Object.fromEntries(shells) }),
  };
}

function isCentrifugal({ track }: RadialSystem, { swirl }: Extras): boolean {
  const { rate = 0 } = swirl ?? {};
  const { samples } = track(0);
  // For these swirls Rayleigh's discriminant is 4·rate·Ω, whichever model is solved.
  return samples.some((value, at) => at % WIDTH === ROTATION && value * rate < 0);
}

function solve(problem: RoundProblem): Spectrum {
  const { section, flow, extras, near, count, order = 0 } = problem;
  const peakMach = shearOf(problem)?.peak ?? flow.mach;
  const duct = roundDuctOf(problem);
  const boundaries = boundariesOf(problem, duct, problem);
  const { omega, walls } = toneOf(problem, boundaries, problem);
  const accuracy = Math.min(LEAST_ACCURACY, problem.accuracy);
  const radial = { duct, frequency: omega[0] / (2 * Math.PI), order, count, walls, accuracy };
  const isRigid = boundaries.every(({ type }) => type === "rigid");
  const hasFoam = boundaries[0].type === "foam";

  // Any mode that propagates may be the least attenuated, unless none is attenuated at all.
  const [gap, sound] = [duct.outer - duct.inner, reachFor(radial, 0)];
  const felt = Math.max(
    ...[duct.inner || duct.outer, duct.outer].map((r) => Math.abs(omega[0] - order * duct.mean(r).rotation)),
  );
  const k = felt / extras.gas.soundSpeed;
  const cutOn = isRigid && !near ? 0 : ((k + (near ? abs(near) : 0)) * gap) / (Math.PI * Math.sqrt(1 - peakMach ** 2));
  const depth = gap + boundaries[0].depth;
  const horizon = Math.max((1.3 * k) / (1 - Math.abs(peakMach)), ...boundaries.map((wall) => 3 * k + wall.horizon));
  refuseIfLarge(
    problem,
    Math.max(count + cutOn, (sound * gap) / Math.PI, (boundaries[0].horizon * boundaries[0].depth) / 12),
  );
  const transverse = rigidWavenumbers(duct, order, Math.ceil(count + cutOn) + 1);
  const reach = reachFor(radial, transverse[transverse.length - 1]);
  const system = radialSystem(radial, isRigid ? reach : Math.max(reach, Math.min(horizon / 3, 100 / gap)));

  // A foam has modes of its own that mingle with the airway's, so that none has a radial order.
  const continued = hasFoam ? [] : continuedRoots(system, transverse);
  const known = continued.filter((kx) => kx !== undefined);
  const followed = known.length;
  const hunted = isRigid && !near ? undefined : hunt(problem, system, known, { horizon, depth });
  const isWanted = (kx?: Complex): boolean =>
    kx !== undefined && (!hunted || (near ? abs(subtract(kx, near)) : Math.abs(kx[1])) <= hunted.limit);
  const wanted = [...continued, ...known.slice(followed)].map((kx) => (isWanted(kx) ? kx : undefined));
  const convected = convectedOf(system);
  const isDoubtful = (kx: Complex, i: number): boolean => i >= continued.length && isBeside(convected, system.k, kx);
  const refined = refineRoots(system, wanted).map((found, i) => {
    const isSound = found && found.error <= accuracy && isClear(convected, system.k, found.wavenumber);
    return found && (isSound === true || !isDoubtful(found.wavenumber, i)) ? found : undefined;
  });
  if (isRigid) untangle(system, refined);

  const roots = refined.flatMap((found, i): Root[] => {
    if (!found) return [];
    const root = rootOf(problem, system, boundaries, found);
    const [re, im] = found.wavenumber.map(Math.abs);
    // A shell's own waves can be shorter than sound or much longer, so the gas does not say whether they propagate.
    if (i >= continued.length) return [root.shellDisplacement && im > re ? { ...root, kind: "cut-off" } : root];
    const radialOrder = i >> 1;
    const key = keyOf("cut-off", section, flow, extras.gas, extras.swirl, order, radialOrder);
    const cutOff = (): number | undefined =>
      cached(
        key,
        () => cutOffFrequency(duct, order, radialOrder),
        () => 0,
      );
    const kind = isCutOn(system, found.wavenumber) ? "propagating" : "cut-off";
    return [{ ...root, radialOrder, cutOff, heading: () => (i % 2 ? -1 : 1), ...(isRigid && { kind }) }];
  });
  const isComplete =
    (hunted?.isComplete ?? continued.slice(0, 2 * count).every(Boolean)) &&
    wanted.every((kx, i) => !kx || isDoubtful(kx, i) || refined[i]);
  const { clear, isEverywhere, isPole } = convected;
  const convectedFrom = isPole || isEverywhere ? undefined : clear.find(Number.isFinite);
  const nodes = system.track(Math.max(0, ...refined.map((found) => found?.level ?? 0))).nodes.length;
  return {
    roots,
    effort: { method: "spectral", unknowns: nodes },
    warnings: [
      ...boundaries.flatMap(({ warnings }) => warnings),
      ...(hunted ? boundaries.flatMap((boundary) => hiddenWaveWarnings(system, boundary, hunted.box)) : []),
      ...(isCentrifugal(system, extras) ? [CENTRIFUGAL] : []),
      ...(isEverywhere ? [INERTIAL] : []),
      ...(isComplete ? [] : [INCOMPLETE]),
    ],
    peakMach,
    swirlShift: (order * system.average.rotation) / extras.gas.soundSpeed,
    hasElasticWall: boundaries.some(({ type }) => type === "shell" || type === "foam"),
    ...(hunted && { searched: { box: hunted.box, ...(near && { radius: hunted.limit }) } }),
    ...(convectedFrom !== undefined && { unsearched: UNSEARCHED, convectedFrom }),
    bytes: NODE_BYTES * nodes * (1 + roots.length),
  };
}

/** For one order of a circle or annulus that has swirl, a shell or a foam. */
export const radialSolver: SectionSolver = { solve: (problem) => solve(problem as RoundProblem), meanShare };
