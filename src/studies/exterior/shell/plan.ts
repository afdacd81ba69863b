// The meshes of an elastic shell: boundary elements for the fluid, each cut into shell elements.
import { systemCost } from "../../../bem/system-cost";
import { bendingConstant } from "../../../fem/shell/modes";
import { pointAt, tangentAt } from "../../../geometry/curve";
import type { Surface } from "../../../geometry/surface/surface";
import { areaNormal, type Box3, distance, norm } from "../../../geometry/surface/vector";
import { cached, digestOf, keyOf } from "../../cache";
import { factsOf } from "../body/facts";
import { outlineOf } from "../body/outline";
import { surfaceOf } from "../body/surface";
import { fluidOf } from "../fluid";
import type { ExteriorCost } from "../result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import type { ElasticShell } from "./schema";

export type ShellStudy = ExteriorStudy & { shell: ElasticShell };

export interface Plan {
  surface: Surface;
  /** Into how many each side of a boundary element is cut. */
  divisions: number;
  /** The typical side of a boundary element, m. */
  side: number;
}

/** Each mesh's elements are smaller than the last one's by this. */
export const STEP = 1.5;
/** A wavenumber times the side of an element on the first mesh, at the default accuracy. */
const SOUND_PHASE = 1.8;
const BENDING_PHASE = 1.7;
/** Boundary elements that bending waves alone may ask for, and shell elements. */
const MOST_CELLS = 1000;
const MOST_PIECES = 12_000;
/** A mesh this small can be made finer just to have a coarser one to be compared with. */
const FEW_CELLS = 200;

export const isFilled = (study: ShellStudy): boolean => study.shell.inside === "fluid" && !factsOf(study.body).isSheet;

export function lengthOf({ body }: ExteriorStudy): number {
  const { from, to } = factsOf(body).box;
  return Math.max(...to.map((high, axis) => high - from[axis]));
}

/** How many of the shell's faces the fluid wets. */
export const facesOf = (study: ShellStudy): number => (isFilled(study) || factsOf(study.body).isSheet ? 2 : 1);

/** Of a flat plate that carries the fluid's mass. A curved shell has no shorter waves. */
export function bendingWavenumber(study: ShellStudy, omega: number): number {
  const { shell } = study;
  const load = (facesOf(study) * fluidOf(study).density) / (shell.density * shell.thickness);
  const dry = Math.sqrt(omega / bendingConstant(shell));
  let k = dry;
  for (let pass = 0; pass < 4 && k > 0; pass++) k = dry * (1 + load / k) ** 0.25;
  return k;
}

/** Thin rings beside the creases and ends of a body of revolution, where bending dies out within about √(rh). */
function edgeLayers({ body, shell }: ShellStudy, size: number, shrink: number): Box3[] {
  const curves = (outlineOf(body) ?? []).map(({ curve }) => curve);
  const headingOf = (index: number, t: number): number => Math.atan2(...tangentAt(curves[index], t));
  const levels = curves.flatMap((curve, index) =>
    [0, 1].flatMap((end) => {
      const next = index + 2 * end - 1;
      if (curves[next] && Math.cos(headingOf(index, end) - headingOf(next, 1 - end)) > 0.95) return [];
      const [[x, r], [other]] = [pointAt(curve, end), pointAt(curve, 1 - end)];
      const lean = Math.abs(Math.sin(headingOf(index, end)));
      const depth = 2.5 * shrink * Math.sqrt((r * shell.thickness) / lean);
      const isThin = depth > 0 && depth < size / 2 && depth * lean < Math.abs(other - x) / 3;
      return isThin ? x + Math.sign(other - x) * depth * lean : [];
    }),
  );
  return levels.map((x) => ({ from: [x, -Infinity, -Infinity], to: [Infinity, Infinity, Infinity] }));
}

/** The mean, by area, of the cells' middle sides. */
function sideOf({ cells, vertices }: Surface): number {
  let [sum, whole] = [0, 0];
  for (const cell of cells) {
    const [a, b, c] = cell.map((vertex) => vertices[vertex]);
    const area = norm(areaNormal(a, b, c));
    sum += area * [distance(a, b), distance(b, c), distance(c, a)].sort((x, y) => x - y)[1];
    whole += area;
  }
  return sum / whole;
}

const cellsFor = (area: number, size: number): number => (2.2 * area) / size ** 2;

/** The sides wanted of boundary and of shell elements. */
function sizesOf(study: ShellStudy, frequency: number, level: number): { fluid: number; wall: number } {
  const { accuracy = DEFAULT_ACCURACY, shell, solver } = study;
  const [omega, { area }] = [2 * Math.PI * frequency, factsOf(study.body)];
  const [strictness, shrink] = [Math.cbrt(accuracy / DEFAULT_ACCURACY), STEP ** -level];
  // By Weyl's count of a plate's modes.
  const ofModes = Math.sqrt((4 * Math.PI * ((shell.modes ?? 0) + 6)) / area);
  const wall = (strictness * shrink * BENDING_PHASE) / Math.max(bendingWavenumber(study, omega), ofModes);
  if (solver?.elementSize) return { fluid: solver.elementSize * shrink, wall };
  const sound = (strictness * shrink * SOUND_PHASE * fluidOf(study).soundSpeed) / omega;
  const finest = Math.sqrt(cellsFor(area, 1) / MOST_CELLS) * Math.max(1, shrink);
  return { fluid: Math.min(sound, Math.max(2 * wall, finest)), wall };
}

function newPlan(study: ShellStudy, frequency: number, level: number): Plan {
  const { fluid, wall } = sizesOf(study, frequency, level);
  const mesh = (size: number): Surface => surfaceOf(study.body, size, edgeLayers(study, size, STEP ** -level));
  const below = level >= 0 ? planOf(study, frequency, level - 1) : undefined;
  // Where the shape sets the mesh, two levels would be alike unless the second were made to differ.
  const mustGrow = below && !study.solver?.elementSize && (level > 0 || below.surface.cells.length < FEW_CELLS);
  let size = mustGrow ? Math.min(fluid, below.side / 1.2) : fluid;
  let surface = mesh(size);
  while (mustGrow && surface.cells.length < 1.6 * below.surface.cells.length) surface = mesh((size /= 1.25));
  const [side, cells] = [sideOf(surface), surface.cells.length];
  const most = Math.floor(Math.sqrt(MOST_PIECES / cells) / (below ? 1 : STEP));
  const least = below ? Math.ceil(Math.sqrt((1.45 * piecesOf(below)) / cells)) : 1;
  return { surface, side, divisions: Math.max(1, least, Math.min(most, Math.ceil(side / wall - 0.25))) };
}

/** Level 0 is the first mesh that serves a frequency. Each level is compared with the one below to find its error. */
export function planOf(study: ShellStudy, frequency: number, level: number): Plan {
  const { body, shell, solver } = study;
  const key = digestOf(
    keyOf(body, shell.thickness, solver, level, sizesOf(study, frequency, level), sizesOf(study, frequency, -1)),
  );
  return cached(
    `shell plan ${key}`,
    () => newPlan(study, frequency, level),
    ({ surface }) => 2000 * surface.cells.length,
  );
}

export const piecesOf = ({ surface, divisions }: Plan): number => surface.cells.length * divisions ** 2;

/** Whether a finer level than this one would be a fair size. */
export const canRefine = (plan: Plan): boolean =>
  STEP ** 2 * piecesOf(plan) <= MOST_PIECES && STEP ** 2 * plan.surface.cells.length <= 1.25 * MOST_CELLS;

export function costOf(study: ShellStudy, frequency: number): Omit<ExteriorCost, "solves"> {
  const { area, isSheet } = factsOf(study.body);
  const { fluid } = sizesOf(study, frequency, 0);
  const plan = cellsFor(area, fluid) < 6 * MOST_CELLS ? planOf(study, frequency, 0) : undefined;
  const cells = plan?.surface.cells.length ?? Math.round(cellsFor(area, fluid));
  const [sides, wall] = [isFilled(study) ? 2 : 1, 9 * (plan ? piecesOf(plan) : cells)];
  const dense = systemCost(2 * cells, "direct");
  const matrices = isSheet ? 1 : 1 + sides;
  return {
    unknowns: 2 * cells * sides + wall,
    perWavelength: (2 * fluidOf(study).soundSpeed) / frequency / (plan?.side ?? fluid),
    bytes: matrices * dense.bytes + 6000 * wall,
    // With the coarser mesh that gives the error.
    seconds: 1.4 * (matrices * dense.seconds + 6e-6 * wall ** 1.25),
  };
}
