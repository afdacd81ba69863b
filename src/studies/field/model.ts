// What every set of equations is given, and what it gives back. SI units; x is axial, and y is r when axisymmetric.
import type { Location } from "../../geometry/locate";
import type { Mesh, Point } from "../../geometry/mesh";
import type { Gas } from "../../materials/gas";
import type { Complex } from "../../numerics/complex";
import type { Path, Warning } from "../problems";
import type { WallStretch } from "./fields";

/** The regions that hold gas. Foam has a region for each stretch. */
export const GAS = "gas";
export const LAYER = "layer";
export const FLUID = [GAS, LAYER] as const;

/** Facet tags, beside those of the stretches. `OUTER` closes an absorbing layer. A plane case has no axis. */
export const RIGID = "rigid";
export const AXIS = "axis";
export const OUTER = "outer";
export const END_TAGS = ["inlet", "outlet"] as const;

/** Points in one cell of the fluid. A `Patch` is one. */
export interface Spots {
  cell: number;
  x: Float64Array;
  y: Float64Array;
}

/** The derivatives of the mean pressure. When axisymmetric the Hessian also has the hoop entry `y` / r. */
export interface PressureSlopes {
  x: Float64Array;
  y: Float64Array;
  xx: Float64Array;
  xy: Float64Array;
  yy: Float64Array;
}

export interface FlowState {
  u: Float64Array;
  v: Float64Array;
  /** The rate of rotation about the axis, U_θ / r, in rad/s. */
  rotation: Float64Array;
  density: Float64Array;
  soundSpeed: Float64Array;
  /** Absent where the mean pressure is uniform. */
  pressure?: PressureSlopes;
}

export interface MeanFlow {
  at(spots: Spots): FlowState;
  isAtRest: boolean;
  /** Irrotational and of one entropy, so that Goldstein's operator is exact. */
  isPotential: boolean;
  /** Absent without swirl. The reduced model leaves out the turning of the unit vectors. */
  swirl?: "complete" | "reduced";
  /** The greatest local Mach number in the meridian plane, away from sharp corners. */
  peakMach: number;
}

export interface SectionState {
  u: number;
  rotation: number;
  density: number;
  soundSpeed: number;
}

/** The straight, rigid duct that continues the user's at one end. */
export interface End {
  /** The tag of the facets in the plane `x`. With absorbing ends they are an interface, listed from both sides. */
  tag: (typeof END_TAGS)[number];
  /** Where the gas region stops, after any lead-in. */
  x: number;
  /** Where the user's duct stops. Amplitudes, given and returned, are those in this plane. */
  reference: number;
  /** The x component of the outward normal. */
  outward: -1 | 1;
  inner: number;
  outer: number;
  stateAt(y: number): SectionState;
  /** Rising, from `inner` to `outer`: the mesh lines across the end. The profile is smooth between them. */
  breaks: readonly number[];
  /** No shear, swirl or change of temperature. */
  isUniform: boolean;
}

/** The fluid outside this box absorbs. A side with no layer is at infinity. The flow in a layer is along x. */
export interface Layers {
  left: number;
  right: number;
  bottom: number;
  top: number;
  thickness: number;
}

export interface Stretch {
  /** Of its facets. Those of foam are an interface, listed from both sides. */
  tag: string;
  path: Path;
  on: "wall" | "hub" | "body";
  from: number;
  to: number;
  given: WallStretch;
  /** The wall's velocity over its pressure, 1/(ρcZ) with the study's gas, in m/(Pa s). Only if it reacts locally. */
  admittance?: (frequency: number) => Complex;
  /** Into the wall, at a point where `normal` points out of the fluid. */
  velocity?: (point: Point, normal: Point) => Complex;
  /** The block behind the wall: its region, and the tags of its back and of its two ends. */
  foam?: { region: string; back: string; sides: string };
}

/** Its shape has a mean square of 1 over the section, and is real and positive at the outer wall. */
export interface ModeSource {
  /** 0 for the inlet. */
  end: 0 | 1;
  radialOrder: number;
  amplitude: Complex;
}

export interface PointSource {
  position: Point;
  place: Location;
  /** The volume flow of the whole ring, or of a metre of line: ∫ Q q dV = strength · q(position). */
  strength: Complex;
}

export interface Setting {
  /** Names every input of the mesh, the order and the mean flow, but no impedance, source or frequency. */
  key: string;
  mesh: Mesh;
  /** The polynomial order of the pressure or potential. */
  order: number;
  isAxisymmetric: boolean;
  /** Signed; 0 in a plane. */
  azimuthalOrder: number;
  /** dV = measure(y) dx dy: 2πy, or 1 in a plane. */
  measure(y: number): number;
  gas: Gas;
  flow: MeanFlow;
  /** Inlet and outlet; none in the open. */
  ends: readonly End[];
  /** Absent when the ends are matched to modes. */
  layers?: Layers;
  stretches: readonly Stretch[];
  modeSources: readonly ModeSource[];
  pointSources: readonly PointSource[];
  /** In the fluid. */
  locate(point: Point): Location;
}

export interface Wave {
  /** In 1/m; the wave goes as exp(−i wavenumber x). */
  wavenumber: Complex;
  /** Scaled as a `ModeSource`. */
  amplitude: Complex;
  /** Along its own direction, in W, or W/m in a plane; 0 if cut off. */
  power: number;
}

export interface EndMode {
  radialOrder: number;
  isCutOn: boolean;
  incoming: Wave;
  outgoing: Wave;
}

/** Complex values are interleaved, and so are the components of vectors. */
export interface Samples {
  /** [re, im] at each place. In foam it is the pore pressure. */
  pressure: Float64Array;
  /** [x, y, θ] at each place, in W/m². */
  intensity: Float64Array;
  /** [x, y, θ], each [re, im], at each place, if the equations have it. In foam it is the frame's. */
  displacement?: Float64Array;
}

export interface Solution {
  /** For each end, by rising radial order: every mode that is cut on or incident, and any more. */
  modes: readonly (readonly EndMode[])[];
  /** Each from its own integral, so that their balance is a check. */
  power: {
    /** Given by point sources and vibrating walls. */
    source: number;
    /** Taken by each stretch. */
    absorbed: readonly number[];
    /** Leaving into absorbing layers, if `modes` does not count it. */
    radiated: number;
  };
  /** Places lie in the gas or in foam. Those in one cell mostly come together: see `forEachProbe`. */
  sample(places: readonly Location[]): Samples;
  warnings: readonly Warning[];
}

/** Built once for a setting: matrices, pattern and symbolic factorisation. */
export interface Model {
  unknowns: number;
  /** Roughly what it keeps between frequencies. */
  bytes: number;
  /** `setting` has the key of the one that the model was built for. Impedances and sources are read from it. */
  solve(frequency: number, setting: Setting): Solution;
}
