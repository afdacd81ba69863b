import type { Complex } from "../../numerics/complex";
import type { Warning } from "../problems";
import type { WallSide } from "./schema";

/** Lengths in m, times in s. */
export interface PulseGrid {
  dx: number;
  /** The largest spacing in y, and that at the walls. */
  dy: number;
  wallDy: number;
  /** With those of the absorbing ends. */
  columns: number;
  rows: number;
  timeStep: number;
  damping: number;
}

/** Each list has a value for each of `times`, in s. */
export interface PulseSignals {
  times: number[];
  /** Pa: a list for each of the study's probes. */
  probes: number[][];
  /** Of the sound in the duct, over its greatest value while the source is on. */
  energy: number[];
}

/** Each list has a value for each of the result's frequencies. Pressures are per pascal incident, with exp(+iωt). */
export interface PulseSpectrum {
  /** dB, from the power in all the modes that propagate. */
  transmissionLoss: number[];
  /** dB: the change on another grid, and with a shorter record. It leaves out a liner's fit error. */
  errorEstimate: number[];
  /** Fractions of the incident power. */
  reflected: number[];
  absorbed: number[];
  /** The plane wave's pressure on the bottom wall: going back at the end where it enters, and leaving at the other. */
  reflection: Complex[];
  transmission: Complex[];
  /** Along the wall opposite the first liner: `pressure[frequency][point]`. */
  wall: { on: WallSide; x: number[]; pressure: Complex[][] };
  /** `probes[probe][frequency]` */
  probes: Complex[][];
}

export interface Instability {
  /** Whether the growing wave travels with the flow, or stays where it is. */
  type: "convective" | "absolute";
  /** s: when the run stopped. */
  time: number;
  /** 1/s, of the amplitude. */
  growthRate: number;
  /** Hz. */
  frequency: number;
  /** m: where it is strongest. */
  position: readonly [x: number, y: number];
  /** The cause and the cure, as in the warning "pulse-unstable". */
  explanation: string;
}

/** How a lined stretch was modelled in time. */
export interface PulseWallModel {
  model: "three-parameter" | "branches" | "oscillatory-diffusive" | "passive-fit";
  /** Over ρc, at each of the result's frequencies. */
  impedance: Complex[];
  /** The largest in the reflection coefficient, from a build-up to its model; 0 for other walls. */
  fitError: number;
  /** s. */
  delay: number;
}

export interface PulseResult {
  kind: "pulse";
  name: string;
  /** "cut-short" if the run ended before the sound had died. */
  verdict: "decayed" | "cut-short" | "unstable";
  instability?: Instability;
  /** Hz. */
  frequencies: number[];
  /** Absent if the run was unstable or ended before the pulse had crossed the duct, and for a point pulse. */
  spectrum?: PulseSpectrum;
  /** Of an unstable run, these show only how it grew. */
  signals: PulseSignals;
  walls: PulseWallModel[];
  grid: PulseGrid;
  steps: number;
  /** s. */
  duration: number;
  /** Whether the sound died, and any spectrum meets the study's accuracy. */
  converged: boolean;
  warnings: Warning[];
}

/** The fields at one time, at the run's `x` and `y`: the value at (x[i], y[j]) has the index j·x.length + i. */
export interface PulseFrame {
  /** s. */
  time: number;
  /** Pa. */
  pressure: Float32Array;
  /** Times ρc, so in Pa too. */
  axialVelocity: Float32Array;
  transverseVelocity: Float32Array;
}

/** A run that is advanced a little at a time. It has its own memory, so other solves may come between. */
export interface PulseRun {
  readonly grid: PulseGrid;
  /** m: the points of a frame. `x` is evenly spaced from 0 to the length; `y` may crowd towards the walls. */
  readonly x: number[];
  readonly y: number[];
  /** The mean flow at each `y`. */
  readonly mach: number[];
  /** s. */
  readonly time: number;
  /** From 0 to 1; an estimate, unless the study gives a duration. */
  readonly progress: number;
  readonly isFinished: boolean;
  /** Set as soon as growth is found, which finishes the run. */
  readonly instability: Instability | undefined;
  /** Takes up to this many time steps. The last ones belong to the run that estimates the error: `time` then rests. */
  advance(steps: number): void;
  /** The fields at `time`, in new arrays. */
  frame(): PulseFrame;
  /** So far. */
  signals(): PulseSignals;
  /** Finishes the run, if need be. */
  result(): PulseResult;
}
