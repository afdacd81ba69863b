// Complex lists in typed arrays are interleaved. Points are x, y, z in metres.
import type { Point3 } from "../../geometry/surface/surface";
import type { Complex } from "../../numerics/complex";
import type { Warning } from "../problems";

/** Flat triangles that follow the curved surface closely. Points are doubled along creases. */
export interface SurfaceDrawing {
  positions: Float32Array;
  triangles: Uint32Array;
  /** The elements' sides, as pairs of points. */
  meshLines: Float32Array;
  /** For each triangle, the index of its patch in the study, or −1. */
  patches: Int32Array;
  isSheet: boolean;
}

/** Values at the drawing's points. */
export interface SurfaceField {
  drawing: SurfaceDrawing;
  /** Pa: the total pressure, or on a sheet its jump from the − face to the + face. */
  pressure: Float32Array;
  /** The estimated error there, over the root mean square pressure. Real. */
  error?: Float32Array;
  /** m: three complex components at each point of an elastic shell. */
  displacement?: Float32Array;
}

/** W, or W/m for an endless body. */
export interface ExteriorPower {
  /** What the body sends out: the far-field power of all but the incident sound. 0 inside. */
  radiated: number;
  /** By the patches and the shell's damping. */
  absorbed: number;
  /** Put in by moving patches, forces and duct modes. */
  input: number;
  /** Back along the ducts. */
  reflected?: number;
}

/** Of what the body sends out. Each list has a value for each of `angles`, in degrees round the study's plane. */
export interface ExteriorDirectivity {
  angles: number[];
  /** m; absent for the far field, whose values are referred to 1 m. */
  distance?: number;
  pressure: Complex[];
  /** dB re 20 µPa. */
  level: number[];
}

/** Of the half-circle in front of a diffuser (ISO 17497-2). */
export interface Diffusion {
  coefficient: number;
  /** Against the same body with a flat rigid face. */
  normalised: number;
}

/** A wave of a duct that opens on the body. */
export interface PortMode {
  port: number;
  m: number;
  n: number;
  /** Pa and W of what goes away down the duct. */
  amplitude: Complex;
  power: number;
}

export interface ShellMode {
  /** Hz, in a vacuum and in the fluid. */
  dry: number;
  wet: number;
  /** Three real components at each of the drawing's points, at most 1. */
  shape: Float32Array;
}

/** One mesh of those that were tried. */
export interface Refinement {
  elements: number;
  unknowns: number;
  /** Relative: of the surface pressure, or with collocation of the far field. */
  error: number;
  /** The power of the element size with which the error fell from the mesh before. */
  order?: number;
}

/** Each list has a value for each frequency. */
export interface ExteriorCurve {
  frequencies: number[];
  power: ExteriorPower[];
  /** `microphones[microphone][frequency]`, Pa. */
  microphones: Complex[][];
  errorEstimate: number[];
  diffusion?: Diffusion[];
}

export interface ExteriorTransient {
  method: "synthesis" | "marching";
  /** s. */
  times: number[];
  signal: number[];
  /** `microphones[microphone][time]`: the total pressure, Pa. */
  microphones: number[][];
  /** Relative to the greatest pressure. */
  errorEstimate: number;
  /** Real pressures at the points of its own drawing, for each of `frameTimes`. */
  drawing: SurfaceDrawing;
  frameTimes: number[];
  frames: Float32Array[];
  unknowns: number;
  /** How many frequencies were solved, or how many steps were marched. */
  solves: number;
  /** They are among the result's too. */
  warnings: Warning[];
}

/** The total pressure on a `FieldPlane` at each of a transient's `frameTimes`, in Pa; 0 where `solid` is 1. */
export interface PlaneFrames {
  frameTimes: number[];
  frames: Float32Array[];
  solid: Uint8Array;
}

export interface ExteriorResult {
  kind: "exterior";
  name: string;
  /** For people: "Galerkin Burton-Miller, dense LU" and so on. */
  method: string;
  frequency: number;
  surface: SurfaceField;
  /** The total pressure, Pa. */
  microphones: Complex[];
  power: ExteriorPower;
  /** Absent inside. */
  directivity?: ExteriorDirectivity;
  diffusion?: Diffusion;
  ports?: PortMode[];
  shellModes?: ShellMode[];
  curve?: ExteriorCurve;
  transient?: ExteriorTransient;
  /** The estimated relative error of the surface pressure, in the mean square. */
  errorEstimate: number;
  /** The true relative error outside, where the body moves as a source inside would move it. */
  exactError?: number;
  /** The last is the result's. */
  refinements: Refinement[];
  converged: boolean;
  warnings: Warning[];
}

/** What a solve will take, known before it starts. */
export interface ExteriorCost {
  unknowns: number;
  /** Unknowns along the shortest wavelength, on the first mesh. */
  perWavelength: number;
  /** How many frequencies or time steps. */
  solves: number;
  bytes: number;
  /** On one core of a recent computer. */
  seconds: number;
}

/** The points origin + i·across/(columns − 1) + j·up/(rows − 1), with the index j·columns + i. */
export interface FieldPlane {
  origin: Point3;
  across: Point3;
  up: Point3;
  columns: number;
  rows: number;
}

/** Pa at each point asked for; 0 where `solid` is 1. */
export interface PointField {
  total: Float64Array;
  incident: Float64Array;
  solid: Uint8Array;
}

/** Triangles on the unit sphere, and at each of their points the far field, referred to 1 m. */
export interface Balloon {
  directions: Float32Array;
  triangles: Uint32Array;
  pressure: Float32Array;
}

export interface ExteriorField {
  result: ExteriorResult;
  at(points: readonly Point3[]): PointField;
  onPlane(plane: FieldPlane): PointField;
  /** What the body sends out along each direction, referred to 1 m. */
  far(directions: readonly Point3[]): Complex[];
}
