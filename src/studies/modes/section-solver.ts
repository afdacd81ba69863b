import type { Curve } from "../../geometry/curve";
import type { Mesh, Point } from "../../geometry/mesh";
import type { Complex } from "../../numerics/complex";
import type { Warning } from "../problems";
import type { DuctSection, Flow } from "./fields";
import type { Extras } from "./radial/extras";
import type { DuctMode, ModeKind, ModesResult } from "./result";

/** A stretch of the boundary that has one treatment. */
export interface WallPiece {
  /** Anticlockwise, on the hub too. The pieces of a boundary follow one another and close it. */
  curve: Curve;
  boundary: "wall" | "hub";
  /** Its index in `State.admittances`; absent where it is rigid. Equal treatments share an index. */
  lining?: number;
}

/** All that changes with frequency, which is complex while a mode's direction is being found. */
export interface State {
  /** k = ω/c, in 1/m. */
  wavenumber: Complex;
  /** 1/Z of each lining, with Z over ρc. They are finite. */
  admittances: readonly Complex[];
}

/** Plain data, so that it can be a cache's key. Its wavenumber is real. */
export interface SectionProblem extends State {
  section: DuctSection;
  pieces: readonly WallPiece[];
  /** It has no profile if its Mach number is 0. */
  flow: Flow;
  /** Only for a separable duct. */
  order?: number;
  /** Wanted: this many roots of least |Im kx| in each direction, or this many in all that are nearest to `near`. */
  count: number;
  /** An axial wavenumber, in 1/m. */
  near?: Complex;
  /** The error to aim for in kx, over the greater of k and |kx|. */
  accuracy: number;
  /** Whether the study asks for the discontinuous Galerkin method by name. */
  isGalerkinAsked: boolean;
  extras?: Extras;
}

/** A mode p(y, z)·exp(iωt − i·kx·x), before it is classed. */
export interface Root {
  /** kx, in 1/m. */
  wavenumber: Complex;
  /** Estimated, as `SectionProblem.accuracy`. */
  error: number;
  order?: number;
  radialOrder?: number;
  /** As `DuctMode.cutOffFrequency`. */
  cutOff?(): number | undefined;
  shellDisplacement?: DuctMode["shellDisplacement"];
  /** If the solver knows it. */
  kind?: ModeKind;
  /** As `DuctMode.symmetry`. */
  symmetry: string;
  /** Has the sign of the group velocity, Re dkx/dk. It is read only where kx is real to within its error. */
  heading(): number;
  /** At points of the section, to any one scale. */
  pressure(points: readonly Point[]): Complex[];
  /**
   * The root of the same symmetry that lies nearest to `guess` in another state, or undefined if none is found.
   * It is called in small steps, for the few modes that may be unstable. Without it, their direction is in doubt.
   */
  rootNear?(state: State, guess: Complex): Complex | undefined;
}

export interface Spectrum {
  /** In any order, and more than were asked for if that is convenient. None is spurious. */
  roots: Root[];
  effort: ModesResult["effort"];
  /** The solver's own, such as `modes-incomplete`. Accuracy and the walls are judged by its caller. */
  warnings: Warning[];
  /** Of a sheared flow; the flow's own Mach number if absent. */
  peakMach?: number;
  /** With swirl: what its mean takes from k, and the kx at which convected waves begin. Both are in 1/m. */
  swirlShift?: number;
  convectedFrom?: number;
  /** Whether a wall carries waves of its own. */
  hasElasticWall?: boolean;
  /** As `ModesResult.searched`, but of kx in 1/m. */
  searched?: { box: readonly [Complex, Complex]; radius?: number };
  /**
   * Of a sheared flow: no root is sought whose real part is beyond this share of the continuous spectrum's start, and
   * whose imaginary part is within this slope of it, if there is one.
   */
  unsearched?: { share: number; slope?: number };
  /** Of the matrices, vectors and grids that its roots keep alive. */
  bytes: number;
  /** For the section's drawing. */
  mesh?: { mesh: Mesh; order: number; mirror: { y?: number; z?: number } };
}

export interface SectionSolver {
  /** Throws an `InputError` at once if the problem is too large. */
  solve(problem: SectionProblem): Spectrum;
  /** A sheared flow's mean over the section, divided by its peak. It does not depend on the admittances. */
  meanShare(problem: SectionProblem): number;
  /**
   * A quick, rougher solver for many other admittances, such as one on a reduced basis, for the map of the impedance
   * plane. It must hold the least attenuated root in each direction. Without it, a coarse map is made by `solve`.
   */
  sweep?(problem: SectionProblem): Sweep | undefined;
}

export type Sweep = (admittances: readonly Complex[]) => Pick<Root, "wavenumber" | "heading">[];
