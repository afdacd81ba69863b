import { InputError } from "../../problems";
import { WHOLE_FACE } from "../body/outline";
import { fluidOf } from "../fluid";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { patchFinder } from "../walls";
import { type Arc, nearestOn, onArc, partOf } from "./arcs";
import { before, cornersOf, enclosedArea, type Section } from "./section";

/** Elements in order round the section, with the patch of each. */
export interface LineMesh {
  section: Section;
  arcs: Arc[];
  patches: number[];
}

/** Their matrix takes 580 MB. */
export const MOST_ELEMENTS = 3000;
/** k·h at which the surface pressure on a circle is 1 % off. The error goes as its cube. */
const PHASE = 1.55;
/** Elements round the section at that accuracy, however long the wave. */
const FEWEST = 16;

function sidesOf(section: Section, isInside: boolean): Arc[] {
  if ("radius" in section) {
    const [{ radius }, turn] = [section, isInside ? -1 : 1];
    return [
      { x: -radius, y: 0, heading: (-turn * Math.PI) / 2, curvature: turn / radius, length: 2 * Math.PI * radius },
    ];
  }
  const given = cornersOf(section.points);
  const corners = enclosedArea(given) > 0 === isInside ? given.toReversed() : given;
  return corners.map(([x, y], i) => {
    const [toX, toY] = corners[(i + 1) % corners.length];
    return {
      x: (x + toX) / 2,
      y: (y + toY) / 2,
      heading: Math.atan2(toY - y, toX - x),
      curvature: 0,
      length: Math.hypot(toX - x, toY - y),
    };
  });
}

/** Where a side, or the whole circle, meets the line on which a coordinate has this level. */
function crossings(side: Arc, axis: number, level: number): number[] {
  const [from, to] = [onArc(side, 0)[axis], onArc(side, 1)[axis]];
  if (side.curvature === 0) return Math.abs(to - from) > 1e-9 * side.length ? [(level - from) / (to - from)] : [];
  const other = Math.sqrt(side.curvature ** -2 - level ** 2);
  return other > 0
    ? [other, -other].map((at) => (axis === 0 ? nearestOn(side, level, at) : nearestOn(side, at, level)).t)
    : [];
}

const halvesOf = (arc: Arc): Arc[] => [partOf(arc, 0, 0.5), partOf(arc, 0.5, 1)];

function withPatches(study: ExteriorStudy, section: Section, arcs: Arc[]): LineMesh {
  const find = patchFinder(study);
  return { section, arcs, patches: arcs.map(({ x, y }) => find(WHOLE_FACE, [x, y, 0])) };
}

/** The stretches between corners and the sides of patches, and how many elements each takes. */
function planOf(study: ExteriorStudy, frequency: number): { section: Section; stretches: Arc[]; counts: number[] } {
  if (study.body.shape !== "endless") throw new Error("The body is not endless.");
  const { section } = study.body;
  const sides = sidesOf(section, study.side === "inside");
  const k = (2 * Math.PI * frequency) / fluidOf(study).soundSpeed;
  const perimeter = sides.reduce((sum, { length }) => sum + length, 0);
  const fineness = Math.cbrt(Math.min(0.03, 0.7 * (study.accuracy ?? DEFAULT_ACCURACY)) / 0.01);
  const size = Math.min(perimeter / 4, study.solver?.elementSize ?? fineness * Math.min(PHASE / k, perimeter / FEWEST));
  const limits = (study.patches ?? []).flatMap(({ within }) => (within ? [within.from, within.to] : []));
  const stretches = sides.flatMap((side) => {
    const cuts = limits.flatMap((limit) => [0, 1].flatMap((axis) => crossings(side, axis, limit[axis])));
    const sorted = [0, ...cuts.filter((t) => t > 0 && t < 1 - 1e-6).sort((a, b) => a - b), 1];
    const stops = sorted.filter((t, i) => i === 0 || t - sorted[i - 1] >= 1e-6);
    return stops.slice(1).map((to, i) => partOf(side, stops[i], to));
  });
  return { section, stretches, counts: stretches.map(({ length }) => Math.max(1, Math.ceil(length / size - 1e-9))) };
}

/** Before any grading. */
export const elementCount = (study: ExteriorStudy, frequency: number): number =>
  planOf(study, frequency).counts.reduce((sum, count) => sum + count);

/** Halves the elements at corners, at the ends of patches and near sources, where the pressure is not smooth. */
function graded(study: ExteriorStudy, mesh: LineMesh): LineMesh {
  const lines = [
    ...(study.sources ?? []).flatMap((source) => (source.type === "point" ? [source.position] : [])),
    ...(study.patches ?? []).flatMap(({ velocity }) => (velocity?.type === "inner-source" ? [velocity.position] : [])),
  ];
  const depth = Math.max(1, Math.round(Math.log2(0.1 / (study.accuracy ?? DEFAULT_ACCURACY))));
  for (let pass = 0; pass < 12; pass++) {
    const { arcs, patches } = mesh;
    const breaks = arcs.map((arc, i) => {
      const [end, start] = [onArc(before(arcs, i), 1), onArc(arc, 0)];
      return pass < depth && (patches.at(i - 1) !== patches[i] || end[2] * start[2] + end[3] * start[3] < 0.9);
    });
    const isMarked = (arc: Arc, i: number): boolean =>
      breaks[i] || breaks[(i + 1) % arcs.length] || lines.some(([x, y]) => nearestOn(arc, x, y).distance < arc.length);
    const finer = refined(study, mesh, arcs.map(isMarked));
    if (finer.arcs.length === arcs.length || finer.arcs.length > MOST_ELEMENTS) break;
    mesh = finer;
  }
  return mesh;
}

export function firstMesh(study: ExteriorStudy, frequency: number): LineMesh {
  const { section, stretches, counts } = planOf(study, frequency);
  const [total, isFixed] = [counts.reduce((sum, count) => sum + count), study.solver?.elementSize !== undefined];
  if (total > MOST_ELEMENTS) {
    const cure = isFixed ? "Give a larger element size." : "Lower the frequency, or ask for less accuracy.";
    const message = `At ${Number(frequency.toPrecision(4))} Hz the section needs ${total} elements, and at most ${MOST_ELEMENTS} fit. ${cure}`;
    throw new InputError([{ path: isFixed ? ["solver", "elementSize"] : ["frequency"], message }]);
  }
  const arcs = stretches.flatMap((stretch, i) =>
    Array.from({ length: counts[i] }, (_, j) => partOf(stretch, j / counts[i], (j + 1) / counts[i])),
  );
  const mesh = withPatches(study, section, arcs);
  return isFixed ? mesh : graded(study, mesh);
}

export const refined = (study: ExteriorStudy, { section, arcs }: LineMesh, marked: readonly boolean[]): LineMesh =>
  withPatches(
    study,
    section,
    arcs.flatMap((arc, i) => (marked[i] ? halvesOf(arc) : arc)),
  );
