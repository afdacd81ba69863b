import type { Complex } from "../../numerics/complex";
import type { Path, Warning } from "../problems";
import type { Cut, SectionDrawing, SectionPoint } from "../silencer/result";

/** +1 if a mode travels or decays towards +x, −1 if towards −x. */
export type Direction = 1 | -1;

/**
 * A `cut-off` mode would not propagate even without loss. A `surface` mode clings to a wall. A `hydrodynamic` one is a
 * surface wave that only the flow makes possible, and which moves with it.
 */
export type ModeKind = "propagating" | "cut-off" | "surface" | "hydrodynamic";

/** One wave of the endless duct. It goes as exp(iωt − ikλx). */
export interface DuctMode {
  /** Unique in its result. `matchModes` carries it from one result to the next. */
  id: number;
  /** λ: the axial wavenumber over k = ω/c. */
  eigenvalue: Complex;
  /** kλ, in 1/m. */
  wavenumber: Complex;
  /** dB/m along its own direction; negative if it grows. */
  attenuation: number;
  direction: Direction;
  /** Whether it goes against the flow. False without flow. */
  upstream: boolean;
  kind: ModeKind;
  /** Whether it grows along its own direction. */
  unstable: boolean;
  /** Waves round a circle or annulus, or half-waves between a rectangle's rigid sides. Absent if it has neither. */
  order?: number;
  /**
   * With swirl or a shell: that of the rigid duct's mode from which it is continued, from 0. Absent for a wave that the
   * wall adds, and with a foam.
   */
  radialOrder?: number;
  /** Hz. Where the mode of that radial order cuts on in the same flow between rigid walls. */
  cutOffFrequency?: number;
  /** Of each shell, away from the axis, in metres for each pascal beside it. */
  shellDisplacement?: { wall?: Complex; hub?: Complex };
  /** For people: "m = 2", "even-odd" and so on. Modes that differ in it never turn into one another. */
  symmetry: string;
  /** The estimated numerical error of the eigenvalue, relative to it if it exceeds 1. */
  errorEstimate: number;
  /** The pressure at fixed points of the section, as real and imaginary parts of unit norm, for `matchModes`. */
  signature: number[];
}

/** A lined part of the wall, at the result's frequency. */
export interface WallImpedance {
  /** Of its place in the study. */
  path: Path;
  /** Over ρc. */
  impedance: Complex;
}

/** Lists hold one value for each of `frequencies`. */
export interface AttenuationCurves {
  /** Hz. */
  frequencies: number[];
  /** dB/m of the least attenuated mode that is not hydrodynamic, towards +x and towards −x; null where none was found. */
  forward: (number | null)[];
  backward: (number | null)[];
  /** The result's modes, each followed from the result's frequency; null where it was lost. */
  modes: { id: number; attenuation: (number | null)[]; eigenvalue: (Complex | null)[] }[];
}

export interface ModesResult {
  kind: "modes";
  name: string;
  /** Hz. */
  frequency: number;
  /** Those towards +x, then those towards −x, each in order of the size of their attenuation. */
  modes: DuctMode[];
  walls: WallImpedance[];
  /** The real eigenvalues from 1/(peak Mach number) outwards, which a sheared flow convects. They are not modes. With swirl they begin where its inertial waves do. */
  continuousSpectrum?: {
    from: number;
    towards: Direction;
    /**
     * No mode is sought, so an instability may be missed, where Re λ is beyond this `from` and |Im λ| is less than
     * `slope` times |Re λ|. Without a slope, as on a mesh, none is sought beyond it at all.
     */
    unsearched?: { from: number; slope?: number };
  };
  /**
   * Of a meshed section, or a yielding wall with swirl, a shell or a foam: the eigenvalues that were searched for every mode. They lie within these spans and, if the study
   * looks near an eigenvalue, within `radius` of it.
   */
  searched?: { real: readonly [number, number]; imaginary: readonly [number, number]; radius?: number };
  /** Present if the study has `frequencies`. */
  curves?: AttenuationCurves;
  /** Whether every estimate meets the study's accuracy. */
  converged: boolean;
  warnings: Warning[];
  effort: { method: "spectral" | "finite-element" | "discontinuous-galerkin"; unknowns: number };
}

export interface ModesOptions {
  /** Called often during a long solve, with the fraction that is done. */
  onProgress?: (fraction: number) => void;
}

export interface MapRequest {
  /** +1 if absent. */
  direction?: Direction;
  /** Only modes of this order count; those of the study's order, or all, if absent. */
  order?: number;
  /** The spans of the map, over ρc. If absent, they are chosen to hold the optimum and the study's wall. */
  resistance?: readonly [number, number];
  reactance?: readonly [number, number];
  /** Points along each axis. */
  points?: number;
}

/** A wall, over ρc, with the attenuation in dB/m and the eigenvalue of a mode that it gives. */
export interface MapPoint {
  impedance: Complex;
  attenuation: number;
  eigenvalue: Complex;
}

/** What the least attenuated mode would lose if every lined part of the wall, or else all of it, had one impedance. */
export interface ImpedanceMap {
  frequency: number;
  direction: Direction;
  order?: number;
  /** Over ρc, ascending. */
  resistances: number[];
  reactances: number[];
  /** dB/m; `attenuation[i][j]` is at reactance i and resistance j. Null where no mode was found. */
  attenuation: (number | null)[][];
  /** The best passive wall, Cremer's if a search finds none better, with the least attenuation of a full solve there. */
  optimum?: MapPoint & { method: "cremer" | "search" };
  /** Where the two lowest modes merge, in a separable duct, if that wall is passive. Another mode may decay less. */
  cremer?: MapPoint;
  /** The study's own walls. */
  walls: WallImpedance[];
  warnings: Warning[];
}

export interface ModeRequest {
  /** The index of the mode in the result's `modes`. */
  mode: number;
  /** A quarter if absent. */
  cut?: Cut;
  /** The fraction of the drawn length to cut off at the end towards −x; 0 if absent. */
  slice?: number;
  /** Of the duct to draw, in metres; chosen to suit the section if absent. */
  length?: number;
}

export interface DuctDrawing extends SectionDrawing {
  /** The wall and the hub, as open lines. `path` is that of the treatment, and absent where the wall is rigid. */
  walls: { points: SectionPoint[]; path?: Path }[];
}
