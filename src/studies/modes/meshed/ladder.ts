import { MeshError } from "../../../geometry/mesh-error";
import { sectionArea } from "../../../geometry/section";
import { cached, keyOf } from "../../cache";
import { InputError } from "../../problems";
import { tidy } from "../../wording";
import { outerShapeOf } from "../pieces";
import { layerEdgeOf } from "../profile";
import type { SectionProblem, State } from "../section-solver";
import type { Pencil } from "./discs";
import { eulerSystem } from "./euler";
import { LAYER_RATIO, type Layout, layoutOf, meshOf, type Parity, type Resolution } from "./layout";
import { type FlowShape, speedsOf } from "./mean-flow";
import { type Region, regionOf, SHORT_OF_CONVECTED } from "./region";
import { scalarSystem } from "./scalar";
import { polynomialOf, type System } from "./system";

/** A problem with all that follows from it before a mesh is chosen. */
export interface Task {
  problem: SectionProblem;
  layout: Layout;
  region: Region;
  isEuler: boolean;
  /** The greatest Mach number. */
  peak: number;
}

/**
 * `order` is that of the first level, whose longest edges span `phase` radians of the fastest oscillation. The rest are
 * the most that is taken on: unknowns at the first level and at any, and modes of one parity in the region.
 */
const METHODS = {
  scalar: { order: 4, phase: 4.2, unknowns: [60_000, 120_000], modes: 250 },
  euler: { order: 3, phase: 3.6, unknowns: [40_000, 70_000], modes: 80 },
};
const HIGHEST_ORDER = 10;
const MOST_LAYERS = 9;
/** Mesh sizes are powers of this, so that most moves of a slider keep their matrices. */
const SIZE_STEP = 1.2;
/** The area of a typical cell, over the square of the longest edge allowed. */
const CELL_AREA = 0.22;
const FASTEST = 0.96;

const methodOf = ({ isEuler }: Pick<Task, "isEuler">): (typeof METHODS)["scalar"] =>
  METHODS[isEuler ? "euler" : "scalar"];
const shapeOf = ({ flow: { profile, measure, across } }: SectionProblem): FlowShape => ({ profile, measure, across });

function meshed<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    throw new InputError([{ path: ["section"], message: `${error.message} Simplify the section or its arcs.` }]);
  }
}

function wallLayers({ section, flow: { profile }, accuracy }: SectionProblem, size: number, decay: number): number {
  const tanh = profile?.type === "boundary-layer" ? 2.5 * profile.thickness : Infinity;
  // A polynomial's layer is about the depth over the exponent.
  const steep =
    profile?.type === "polynomial"
      ? (4 * Math.sqrt(sectionArea(outerShapeOf(section)) / Math.PI)) / profile.exponent
      : Infinity;
  const thickness = Math.min(4 / decay, tanh, steep, (profile && layerEdgeOf(profile)) ?? Infinity);
  const layers = Math.ceil(Math.log(thickness / size) / Math.log(LAYER_RATIO));
  // A power law's error goes as the thickness of the first layer.
  const singular = profile?.type === "power-law" ? Math.ceil(Math.log(30 * accuracy) / Math.log(LAYER_RATIO)) : 0;
  return Math.min(MOST_LAYERS, Math.max(0, singular, layers));
}

export function meanShare(problem: SectionProblem): number {
  const layout = layoutOf(problem);
  const shape: FlowShape = { ...shapeOf(problem), measure: "mean" };
  // The edge of a layer cuts through cells, where a high order does little.
  const size = Math.sqrt(layout.area) / (shape.profile && layerEdgeOf(shape.profile) ? 16 : 4);
  const compute = (): number =>
    speedsOf(layout, shape, meshOf(layout, { size, layers: wallLayers(problem, size, 0) + 1 }, 0), 6).peak;
  return 1 / meshed(() => cached(keyOf("modes-peak", layout.key, shape, problem.accuracy), compute, () => 0));
}

function peakOf(problem: SectionProblem): number {
  const { mach, profile, measure } = problem.flow;
  if (!profile || measure !== "mean") return mach;
  const peak = mach / meanShare(problem);
  if (Math.abs(peak) < FASTEST) return peak;
  const message = `A mean Mach number of ${mach} gives this profile a peak of ${tidy(peak, 3)}. Keep the peak under 0.95.`;
  throw new InputError([{ path: ["flow", "mach"], message }]);
}

export function taskOf(problem: SectionProblem): Task {
  const layout = layoutOf(problem);
  const isEuler = problem.isGalerkinAsked || problem.flow.profile !== undefined;
  const peak = peakOf(problem);
  const wanted = (problem.near?.[0] ?? 0) / problem.wavenumber[0];
  if (isEuler && peak * wanted > SHORT_OF_CONVECTED) {
    const message =
      `The real part ${tidy(wanted, 3)} lies among the eigenvalues that the flow convects, where a mesh cannot tell ` +
      `modes apart. Look between 0 and ${tidy(SHORT_OF_CONVECTED / peak, 3)}, or on the other side of 0.`;
    throw new InputError([{ path: ["near"], message }]);
  }
  return { problem, layout, region: regionOf(problem, layout, peak, isEuler), isEuler, peak };
}

const unknownsOf = (task: Task, cells: number, order: number): number =>
  cells * (task.isEuler ? 2 * (order + 1) * (order + 2) : order ** 2 / 2);

function tooLarge({ problem }: Task, what: string, amount: number, most: number): InputError {
  const cure = problem.near ? "look nearer to the origin" : "look near one eigenvalue";
  const message =
    `The mesh would have about ${Math.round(tidy(amount, 2))} ${what}, but the most is ${most}. ` +
    `Lower the frequency, ask for fewer modes, simplify the wall, or ${cure}.`;
  return new InputError([{ path: [problem.near ? "near" : "frequency"], message }]);
}

/** A mesh that resolves every mode in the region up to a limit. Throws an `InputError` if that is too much work. */
export function resolutionFor(task: Task, limit: number): Resolution {
  const { problem, layout, region } = task;
  const { order, phase, unknowns, modes } = methodOf(task);
  const { oscillation, decay } = region.rates(limit);
  const inRegion = problem.near ? 0 : region.modesBelow(oscillation);
  if (inRegion > modes * layout.parities.length) {
    throw tooLarge(task, "modes to sort through", inRegion, modes * layout.parities.length);
  }
  const size = SIZE_STEP ** Math.round(Math.log(phase / oscillation) / Math.log(SIZE_STEP));
  const resolution = { size, layers: wallLayers(problem, size, decay) };
  const check = (cells: number): void => {
    const needed = unknownsOf(task, cells, order);
    if (needed > unknowns[0]) throw tooLarge(task, "unknowns", needed, unknowns[0]);
  };
  check((layout.share * layout.area) / (CELL_AREA * size ** 2));
  check(meshed(() => meshOf(layout, resolution, 0)).cells.length);
  return resolution;
}

/** Each level raises the order by one and grades further. Undefined beyond the second if it would be too large. */
export function systemAt(task: Task, { size, layers }: Resolution, level: number): System | undefined {
  const { problem, layout, isEuler } = task;
  const order = methodOf(task).order + level;
  const linings = problem.admittances.length;
  // A power law is singular all along the wall.
  const resolution = { size, layers: layers + (problem.flow.profile?.type === "power-law" ? level : 0) };
  const compute = (): System | undefined => {
    const mesh = meshOf(layout, resolution, level);
    const isTooLarge = order > HIGHEST_ORDER || unknownsOf(task, mesh.cells.length, order) > methodOf(task).unknowns[1];
    if (isTooLarge && level > 1) return undefined;
    return isEuler
      ? eulerSystem(mesh, order, linings, speedsOf(layout, shapeOf(problem), mesh, order).nodal)
      : scalarSystem(mesh, order, linings);
  };
  const key = keyOf("modes-system", layout.key, linings, resolution, level, isEuler && shapeOf(problem));
  return meshed(() => cached(key, compute, (system) => system?.bytes ?? 0));
}

export function pencilOf(task: Task, system: System, parity: Parity, state: State = task.problem): Pencil {
  const { flow, accuracy } = task.problem;
  const isEven = !task.isEuler && flow.mach === 0;
  const powers = system.powers(state, flow.mach, parity);
  return {
    polynomial: () => polynomialOf(system, isEven ? [powers[0], powers[2]] : powers),
    isEven,
    tolerance: Math.max(1e-12, Math.min(1e-6, 1e-3 * accuracy)),
    unit: task.region.unit,
  };
}
