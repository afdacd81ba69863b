import type { Point } from "../../geometry/mesh";
import type { Complex } from "../../numerics/complex";
import type { Warning } from "../problems";
import type { Equations } from "./schema";

/** Straight triangles in the meridian plane, on whose points the fields are given. */
export interface FieldDrawing {
  x: number[];
  /** The radius when axisymmetric. */
  y: number[];
  /** Three point numbers each, anticlockwise. */
  triangles: number[];
  /** The triangles from this one on are foam. */
  firstFoamTriangle: number;
  walls: FieldWall[];
}

/** A run of wall with one treatment. */
export interface FieldWall {
  on: "wall" | "hub" | "body";
  /** Its place in the study's `walls`; absent where the wall is rigid and still. */
  stretch?: number;
  /** Point numbers, in order along it; towards +x in a duct. */
  points: number[];
}

/** At the drawing's points; zero velocity in foam. */
export interface FieldMeanFlow {
  /** In m/s. */
  axial: number[];
  radial: number[];
  swirl: number[];
  mach: number[];
  density: number[];
  soundSpeed: number[];
}

export interface FieldWave {
  /** In 1/m. */
  wavenumber: Complex;
  /** In Pa: the root mean square of the peak pressure over the section, with the phase at the outer wall. */
  amplitude: Complex;
  power: number;
}

export interface FieldMode {
  end: "inlet" | "outlet";
  radialOrder: number;
  isCutOn: boolean;
  incoming: FieldWave;
  outgoing: FieldWave;
}

/** In W, or W/m in a plane. */
export interface PowerBalance {
  /** Brought by modes. */
  incident: number;
  /** Given by point sources and vibrating walls. */
  source: number;
  /** Leaving by the end at which modes enter, or by the inlet if they enter at neither or both. */
  reflected: number;
  /** Leaving by the other end. */
  transmitted: number;
  /** Leaving an open box. */
  radiated: number;
  absorbed: number;
  /** What enters less what leaves and is absorbed, over the greater of the two. */
  imbalance: number;
}

export interface FieldCurve {
  frequencies: number[];
  /** In dB. Absent unless modes enter at one end and are the only source; null where none carries power in or out. */
  transmissionLoss?: (number | null)[];
  /** Powers, as in `PowerBalance`. */
  incident: number[];
  reflected: number[];
  transmitted: number[];
  /** The pressure at each microphone, at each frequency. */
  microphones: Complex[][];
}

/** What one set of equations gives. All but `curve` is at the study's `frequency`. */
export interface FieldAnswer {
  equations: Equations;
  /** Peak values in Pa at the drawing's points, for θ = 0. Elsewhere they are multiplied by exp(−imθ). */
  pressure: { re: number[]; im: number[] };
  /** Mean values in W/m² at the drawing's points. */
  intensity: { axial: number[]; radial: number[]; swirl: number[] };
  /** Peak values in m at the drawing's points: the gas's, or in foam the frame's. Only with a foam or a shell. */
  displacement?: { axial: { re: number[]; im: number[] }; radial: { re: number[]; im: number[] } };
  /** At the points of each of the drawing's walls. */
  wallPressure: Complex[][];
  microphones: Complex[];
  modes: FieldMode[];
  power: PowerBalance;
  /** In dB; absent when it has no meaning, as in `FieldCurve`. */
  transmissionLoss?: number;
  /** Over the study's `frequencies`, or at its one frequency if it has none. */
  curve: FieldCurve;
  /** In dB: the greatest change from the level before, in the loss, the microphones and the field as a whole. */
  errorEstimate?: number;
  resolution: { order: number; elementSize: number; cells: number; unknowns: number };
}

export interface FieldResult extends FieldAnswer {
  kind: "field";
  frequency: number;
  symmetry: "axisymmetric" | "plane";
  /** The azimuthal order. */
  order: number;
  drawing: FieldDrawing;
  meanFlow: FieldMeanFlow;
  /** The study's `compare`, on the same drawing. `difference` is the pressure's, relative and in the mean square. */
  compared: (FieldAnswer & { difference: number })[];
  /** The curve with each model of the frame, if a foam has `compare`. */
  frames?: Record<"elastic" | "rigid" | "limp", FieldCurve>;
  /** Whether every answer met the accuracy. With a fixed mesh, whether it resolves the waves and the layers. */
  converged: boolean;
  warnings: Warning[];
}

/** An answer on the way to the last. Only the last has the whole curve, the comparisons and all warnings. */
export interface FieldStep {
  result: FieldResult;
  isFinal: boolean;
}

export interface SensitivityRequest {
  /** Where the microphone is; the study's first if absent. */
  microphone?: Point;
}

/** How strongly a source at each point reaches one microphone, from one adjoint solve. */
export interface SensitivityMap {
  equations: Exclude<Equations, "galbrun">;
  frequency: number;
  microphone: Point;
  drawing: FieldDrawing;
  /** At the drawing's points: the microphone's pressure for a point source there of unit strength. */
  transfer: { re: number[]; im: number[] };
  /** At the points of each of the drawing's walls: the same for a unit area that moves into the wall at unit speed. */
  wallTransfer: Complex[][];
  warnings: Warning[];
}
