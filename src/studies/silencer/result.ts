import type { Complex } from "../../numerics/complex";
import type { Warning } from "../problems";

/** Curves hold one value for each of `frequencies`, in the study's order. */
export interface SilencerResult {
  kind: "silencer";
  name: string;
  /** Hz. */
  frequencies: number[];
  /** Incident over transmitted power, in dB. */
  transmissionLoss: number[];
  /** The estimated numerical error of the transmission loss, in dB. It says nothing of the models' own error. */
  errorEstimate: number[];
  /** Fractions of the incident power. */
  reflected: number[];
  absorbed: number[];
  /** dB. Present if the study has `ends`. */
  insertionLoss?: number[];
  /** The power that leaves the plain duct of `insertionLoss`, over that which the source sends into an endless one. */
  referencePower?: number[];
  /** The plane wave's pressure level at the inlet less that at the outlet, in dB. Present if the study has `ends`. */
  noiseReduction?: number[];
  /** Present if the study's `ends` have a source spectrum. */
  noise?: NoiseResult;
  /** Present if the incident sound holds the plane wave. */
  fourPole?: FourPoleCurves;
  /** The transmission loss in dB with each model of the frame, in every foam that has `compare`, if any does. */
  frames?: Record<"elastic" | "rigid" | "limp", number[]>;
  /** Whether the estimate meets the study's accuracy wherever the loss is under 100 dB. */
  converged: boolean;
  warnings: Warning[];
  effort: Effort;
}

/** dB: a level for each tone or band, and that of them all. Silence is −200 dB. */
export interface Spectrum {
  levels: number[];
  overall: number;
}

/** What leaves the termination. The weighted ones are A-weighted (IEC 61672-1). */
export interface NoiseLevels {
  /** Re 1 pW. From an open end, it is the power in the far field. */
  power: Spectrum;
  weightedPower: Spectrum;
  /** Re 20 µPa. Present if there is an observer. */
  level?: Spectrum;
  weightedLevel?: Spectrum;
}

/** Each list has a value for each of the source's tones or bands that the study's frequencies span. */
export interface NoiseResult {
  /** Hz. A tone's edges are its frequency. */
  frequencies: number[];
  lower: number[];
  upper: number[];
  /** dB re 1 pW, that the source sends into an endless duct. */
  sourcePower: number[];
  /** dB, of the power. */
  insertionLoss: number[];
  silenced: NoiseLevels;
  /** With the plain duct of the insertion loss in the chain's place. */
  unsilenced: NoiseLevels;
}

/** For the plane wave's pressure p and volume velocity q: [p; q] at the inlet is [a b; c d] times that at the outlet. */
export interface FourPoleCurves {
  a: Complex[];
  /** Pa s/m³. */
  b: Complex[];
  /** m³/(Pa s). */
  c: Complex[];
  d: Complex[];
}

/** Losses over the standard bands that the frequencies cover, for a flat spectrum. Each list has a value for each band. */
export interface BandLevels {
  /** The nominal centres, and the exact edges, in Hz. */
  centres: number[];
  lower: number[];
  upper: number[];
  /** How many of the result's frequencies lie in the band. */
  samples: number[];
  transmissionLoss: number[];
  insertionLoss?: number[];
  noiseReduction?: number[];
  warnings: Warning[];
}

/** The frequency from which a component's widest section carries more than a plane wave. */
export interface CutOn {
  component: number;
  /** Hz. */
  frequency: number;
  /** For people: "chamber", "pipe" and so on. */
  place: string;
}

/** What a one-dimensional tool would say, and where it starts to fail. */
export interface PlaneWaveResult {
  frequencies: number[];
  /** dB, for a plane wave incident, whatever the study's incident sound. */
  transmissionLoss: number[];
  /** Ascending. */
  cutOns: CutOn[];
}

/** A mode that propagates at one end of the chain. */
export interface PortWave {
  end: "inlet" | "outlet";
  /** As in a study's `incident`. */
  m: number;
  n: number;
  /** Whether it goes as sin mθ, not cos mθ. False in a rectangular duct. */
  sine: boolean;
  /** Hz. */
  cutOn: number;
}

/** The whole chain at one frequency, between its end planes. Each wave's squared amplitude is its power. */
export interface ScatteringMatrix {
  frequency: number;
  /** The inlet's, then the outlet's. They number both rows and columns. */
  waves: PortWave[];
  /** `matrix[i][j]` leaves as wave i when wave j arrives with amplitude 1. */
  matrix: Complex[][];
  /** For each arriving wave, its power over all that leaves, reflected or not, in dB (Taktak et al. 2013). */
  attenuation: number[];
  /** The greatest and least fractions of the power that can leave, and those between; descending. */
  powerEigenvalues: number[];
  /** The estimated numerical error of any entry. */
  errorEstimate: number;
  warnings: Warning[];
}

/** What the solver chose in order to meet the accuracy. Sizes are those of the largest component. */
export interface Effort {
  /** The step of the refinement ladder that gave the result. */
  level: number;
  /** Finite-element unknowns of the section. */
  meshUnknowns: number;
  /** Unknowns of the section problem at each frequency. */
  basisSize: number;
  /** How many frequencies were solved rather than interpolated. */
  solvedFrequencies: number;
}

export interface SolveOptions {
  /** Called often during a long solve, with the ladder's step and the fraction of it that is done. */
  onProgress?: (level: number, fraction: number) => void;
}

/** What a cut-away removes: a quarter, the upper half or the near half along the pipe's axis, or nothing. */
export type Cut = "quarter" | "horizontal" | "vertical" | "none";

export interface InspectionRequest {
  /** Hz. */
  frequency: number;
  /** The index of the component whose section and modes are wanted; the first chamber if absent. */
  component?: number;
  /** The index of the mode to draw, in the inspection's `modes`; the total pressure if absent. */
  mode?: number;
  /** A quarter if absent. */
  cut?: Cut;
  /** The fraction of the drawn length to cut off at the inlet end, which bares the section there; 0 if absent. */
  slice?: number;
}

/** One wave of an endless duct with the component's section. It goes as exp(−ikλx). */
export interface Mode {
  eigenvalue: Complex;
  /** dB/m along its own direction. */
  attenuation: number;
  /** +1 if it travels or decays towards the outlet, −1 if towards the inlet. */
  direction: 1 | -1;
  /** For people: "even-even", "odd in y", "m = 0" and so on. */
  symmetry: string;
  /** False when symmetry keeps the incident wave from reaching it. */
  excited: boolean;
  /** How badly it meets the perforate's impedance condition, from 0 to 1 (Fuenmayor et al.). */
  indicator: number;
}

/** A point of a section, [y, z] in metres from the section's origin. */
export type SectionPoint = readonly [number, number];

export interface SectionDrawing {
  /** Set if it is cut along the duct, not across it. Points are then [x, r], or [x, y]. */
  lengthwise?: boolean;
  /** Closed outlines of solid bodies and of fills inside the wall. */
  insets?: { role: "solid" | "fill"; outline: SectionPoint[] }[];
  /** The outer wall, closed. */
  outline: SectionPoint[];
  pipes: { centre: SectionPoint; radius: number }[];
  /** Element edges as curved lines, mirrored to cover the whole section. */
  meshLines: SectionPoint[][];
  /** For people: "24 cubic elements on a quarter" and so on. */
  meshSummary: string;
}

/** Triangles that carry a complex pressure. Points are (x, y, z) in metres, with x along the duct. */
export interface FieldSurface {
  /** `face` lies inside the gas or fill, bared by the cut; `wall` is on a boundary. */
  role: "face" | "wall";
  positions: Float32Array;
  /** Real and imaginary part at each point. At phase φ the pressure is re·cos φ − im·sin φ. */
  pressure: Float32Array;
  triangles: Uint32Array;
}

export interface FieldDrawing {
  surfaces: FieldSurface[];
  /** The body's edges, as pairs of points. */
  edges: Float32Array;
  /** The middles of its two ends, as if no slice were cut off. `direction` is −1 if the outlet points back. */
  ends: { inlet: readonly number[]; outlet: readonly number[]; direction: number };
  /** The largest amplitude drawn: 1 for a mode; for the total pressure, in units of the incident wave's. */
  peak: number;
}

/** The inside of a silencer at one frequency. */
export interface Inspection {
  frequency: number;
  component: number;
  /** The least attenuated modes, in order of attenuation. */
  modes: Mode[];
  /** The mode that `field` shows, or null for the total pressure. */
  mode: number | null;
  section: SectionDrawing;
  field: FieldDrawing;
  warnings: Warning[];
}
