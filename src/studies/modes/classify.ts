import { DB_PER_NEPER } from "../../numerics/constants";
import { abs, type Complex, multiply, scale, subtract } from "../../numerics/complex";
import { isClinging, isConvected, mayBeUnstable, reduced, transverseSquare } from "./dispersion";
import { depthOf, type Duct } from "./duct";
import { follow, type Guide } from "./follow";
import { admittanceOf } from "./lining";
import { profileAt } from "./profile";
import type { Direction, ModeKind } from "./result";
import type { Root, SectionProblem, Spectrum, State } from "./section-solver";

export interface Classed {
  root: Root;
  direction: Direction;
  kind: ModeKind;
  /** dB/m. */
  attenuation: number;
  /** Set if it may be an instability and could not be followed to find out. */
  isDoubtful: boolean;
}

/** A root's direction is read where the frequency has this many times its real part as a growth rate. */
const GROWTH = 3;
/** Relative to kx: the least and the most that may be taken for an error in Im kx. */
const NOISE = [1e-12, 1e-3];

export function guideOf({ section, flow }: SectionProblem, { peakMach = flow.mach }: Spectrum): Guide {
  const depth = depthOf(section);
  return { depth, mach: flow.profile ? peakMach * profileAt(flow.profile, 0.3 * depth, depth) : peakMach };
}

/** Where a root goes as the frequency gains a growth rate, with walls that stay causal (Briggs 1964; Bers 1983). */
export function briggsLimit(duct: Duct, frequency: number, root: Root, guide: Guide): Complex | undefined {
  const { wavenumber } = duct.problemAt(frequency);
  const path = (t: number): State => ({
    wavenumber: multiply(wavenumber, [1, -GROWTH * t]),
    admittances: duct.linings.map((lining) => admittanceOf(lining.causal(frequency, [1, -GROWTH * t]))),
  });
  return follow(root, root.wavenumber, path, guide);
}

function isReal(kx: Complex, k: number, error: number): boolean {
  return Math.abs(kx[1]) <= Math.min(NOISE[1], NOISE[0] + 3 * error) * Math.max(k, abs(kx));
}

/** The way in which a root decays or, if it does not, in which its energy goes. */
export function apparentDirection(root: Pick<Root, "wavenumber" | "heading">, k: number, error: number): Direction {
  return (isReal(root.wavenumber, k, error) ? root.heading() > 0 : root.wavenumber[1] < 0) ? 1 : -1;
}

function kindOf(problem: SectionProblem, spectrum: Spectrum, root: Root, { mach, depth }: Guide): ModeKind {
  if (root.kind) return root.kind;
  const { peakMach: peak = problem.flow.mach, swirlShift = 0, hasElasticWall = false } = spectrum;
  const [k, kx] = [subtract(problem.wavenumber, [swirlShift, 0]), root.wavenumber];
  const yields = hasElasticWall || problem.admittances.length > 0;
  const clings = yields && [peak, mach].every((speed) => isClinging(k, speed, kx, depth));
  // An elastic wall's own waves can be slower than the flow.
  const needsFlow = isConvected(Math.abs(k[0]), peak, kx) && (!hasElasticWall || mayBeUnstable(peak, kx));
  if (needsFlow && (clings || Math.abs(kx[0]) > Math.abs(kx[1]))) return "hydrodynamic";
  if (clings) return "surface";
  const [re, im] = reduced(k, mach, kx);
  return Math.abs(im) > Math.abs(re) ? "cut-off" : "propagating";
}

export const isSound = ({ kind }: Classed): boolean => kind !== "hydrodynamic";

/** The modes that the problem asks for, in the order of a result. */
export function classify(duct: Duct, frequency: number, problem: SectionProblem, spectrum: Spectrum): Classed[] {
  const { wavenumber, admittances, flow, near, count } = problem;
  const [k, peak, guide] = [wavenumber[0], spectrum.peakMach ?? flow.mach, guideOf(problem, spectrum)];
  const isActive = admittances.some(([conductance]) => conductance < 0);
  const isLossless = !spectrum.hasElasticWall && admittances.every(([conductance]) => conductance === 0);

  const classed = (found: Root): Classed => {
    const isNeutral = isReal(found.wavenumber, k, found.error);
    const root: Root = isNeutral && isLossless ? { ...found, wavenumber: [found.wavenumber[0], 0] } : found;
    const kx = root.wavenumber;
    const mayGrow = spectrum.hasElasticWall
      ? mayBeUnstable(peak, kx) && isConvected(k, peak, kx)
      : admittances.length > 0 && mayBeUnstable(peak, kx);
    const isSuspect = !isNeutral && (isActive || mayGrow);
    const limit = isSuspect ? briggsLimit(duct, frequency, root, guide) : undefined;
    const direction = limit ? (limit[1] < 0 ? 1 : -1) : apparentDirection(root, k, root.error);
    const loss = isNeutral ? Math.abs(kx[1]) : -direction * kx[1];
    const kind = loss < 0 && !isActive ? "hydrodynamic" : kindOf(problem, spectrum, root, guide);
    return { root, direction, kind, attenuation: DB_PER_NEPER * loss, isDoubtful: isSuspect && !limit };
  };
  // Where nothing decays, the modes nearest to a plane wave come first.
  const detail = ({ root }: Classed): number =>
    root.radialOrder === undefined
      ? abs(transverseSquare(wavenumber, guide.mach, root.wavenumber))
      : -1 / (1 + root.radialOrder);
  const ranked = (modes: Classed[]): Classed[] =>
    modes.sort(
      (a, b) => b.direction - a.direction || Math.abs(a.attenuation) - Math.abs(b.attenuation) || detail(a) - detail(b),
    );

  if (near) {
    const gap = ({ wavenumber: kx }: Root): number => Math.hypot(kx[0] - near[0], kx[1] - near[1]);
    return ranked(
      [...spectrum.roots]
        .sort((a, b) => gap(a) - gap(b))
        .slice(0, count)
        .map(classed),
    );
  }
  const all = ranked(spectrum.roots.map(classed));
  // Hydrodynamic waves are counted apart, since a wall without loss has endlessly many that would hide the sound.
  return [1, -1].flatMap((direction) => {
    const side = all.filter((mode) => mode.direction === direction);
    const sound = side.filter(isSound).slice(0, count);
    const among = sound.length < count ? side : side.slice(0, side.indexOf(sound[count - 1]));
    return ranked([...sound, ...among.filter((mode) => !isSound(mode)).slice(0, count)]);
  });
}

/** The first root that a list would hold in one direction, hydrodynamic ones apart. It follows as few as it can. */
export function leastSound(
  duct: Duct,
  frequency: number,
  problem: SectionProblem,
  spectrum: Spectrum,
  direction: Direction,
): Root | undefined {
  const guide = guideOf(problem, spectrum);
  return spectrum.roots
    .filter((root) => kindOf(problem, spectrum, root, guide) !== "hydrodynamic")
    .sort((a, b) => Math.abs(a.wavenumber[1]) - Math.abs(b.wavenumber[1]))
    .find(
      (root) =>
        apparentDirection(root, problem.wavenumber[0], root.error) === direction &&
        classify(duct, frequency, problem, { ...spectrum, roots: [root] }).some(isSound),
    );
}

export const eigenvalueOf = (kx: Complex, { wavenumber }: State): Complex => scale(kx, 1 / wavenumber[0]);
