// What each way of solving an exterior study gives. `methods.ts` chooses among them.
import type { Complex } from "../../numerics/complex";
import type { Work } from "../../numerics/work";
import type { Path, Problem, Warning } from "../problems";
import type { ExteriorCost, ExteriorPower, PointField, PortMode, Refinement, ShellMode, SurfaceField } from "./result";
import type { ExteriorStudy } from "./schema";

/** The study at one frequency, on one mesh. Points and directions are lists of x, y, z. All but `elements` is lazy. */
export interface Solution {
  /** For people. */
  method: string;
  elements: number;
  unknowns: number;
  surface(): SurfaceField;
  fieldAt(points: Float64Array): PointField;
  /** What the body sends out, as p·R with the phase of travel taken out, or p·√R round an endless body. */
  farField(directions: Float64Array): Float64Array;
  power(): ExteriorPower;
  /** Relative, of the surface pressure. */
  errorEstimate(): number;
  ports?: PortMode[];
  shellModes?(): ShellMode[];
  warnings: Warning[];
}

/** A study on one mesh. */
export interface Model {
  /** In rad/s. Synthesis gives it a negative imaginary part. */
  solveAt(omega: Complex): Work<Solution>;
}

export interface Method {
  /** For the first mesh that serves frequencies up to this one, and one solve on it. It allocates nothing large. */
  cost(study: ExteriorStudy, frequency: number): Omit<ExteriorCost, "solves">;
  /** The same study and frequency give the same mesh in every worker. */
  model(study: ExteriorStudy, frequency: number): Model;
  /** Solves at this frequency on ever finer meshes, until the accuracy or a limit of size is met. */
  converge(
    study: ExteriorStudy,
    frequency: number,
    onSolution?: (solution: Solution) => void,
  ): Work<{ solution: Solution; refinements: Refinement[] }>;
}

/** What a method cannot do, and what else is wrong with its part of a study. It must import no solver. */
export type MethodCheck = (study: ExteriorStudy, isSound: (path: Path) => boolean) => Problem[];
