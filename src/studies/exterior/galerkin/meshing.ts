import { mirrorTolerance } from "../../../bem/space";
import { type SystemCost, systemCost } from "../../../bem/system-cost";
import type { Facet } from "../../../geometry/mesh";
import { refine } from "../../../geometry/surface/refine";
import type { Point3, Surface } from "../../../geometry/surface/surface";
import { distance } from "../../../geometry/surface/vector";
import { sideKey } from "../../../geometry/surface/weld";
import { factsOf } from "../body/facts";
import { surfaceOf } from "../body/surface";
import { fluidOf } from "../fluid";
import { mirrorOf } from "../incident";
import type { ExteriorCost } from "../result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { alongPatches } from "./patch-fit";

/** Unknowns along one side of an equilateral element. */
const PER_SIDE = 2.15;
/** An element near a point source is at most this many times its distance from it, at the default accuracy. */
const NEAR_SOURCE = 1.2;
const MOST_HALVINGS = 8;

/** The error falls as the element size to the power 2.5. */
const strictness = ({ accuracy = DEFAULT_ACCURACY }: ExteriorStudy): number =>
  Math.max(0.85, (DEFAULT_ACCURACY / accuracy) ** 0.4);

/** m. Six unknowns to a wavelength leave 3 % on a smooth body. */
function elementSizeOf(study: ExteriorStudy, frequency: number): number {
  const forWaves = (PER_SIDE * fluidOf(study).soundSpeed) / frequency / 6.3;
  const forShape = Math.sqrt(factsOf(study.body).area) / 5;
  return study.solver?.elementSize ?? Math.min(forWaves, forShape) / strictness(study);
}

/** With its normals turned round. */
export function flipped(surface: Surface): Surface {
  return {
    ...surface,
    cells: surface.cells.map(([a, b, c]) => [a, c, b]),
    facets: surface.facets.map((facet) => ({ ...facet, side: 2 - facet.side })),
    place: (cell, xi, eta) => surface.place(cell, eta, xi),
  };
}

/** Without the cells that lie in the mirror, which no fluid wets. The edges left open join their images. */
function standing(study: ExteriorStudy, surface: Surface): Surface {
  const mirror = mirrorOf(study);
  if (!mirror || surface.facets.length > 0) return surface;
  const tolerance = mirrorTolerance(Float64Array.from(surface.vertices.flat()));
  const isDry = (cell: readonly number[]): boolean =>
    cell.every((vertex) => Math.abs(surface.vertices[vertex][mirror.axis] - mirror.at) <= tolerance);
  const sidesOf = (cell: readonly number[]): number[] => cell.map((vertex, s) => sideKey(vertex, cell[(s + 1) % 3]));
  const open = new Set(surface.cells.filter(isDry).flatMap(sidesOf));
  const kept = [...surface.cells.keys()].filter((cell) => !isDry(surface.cells[cell]));
  const cells = kept.map((cell) => surface.cells[cell]);
  return {
    ...surface,
    cells,
    regions: kept.map((cell) => surface.regions[cell]),
    facets: cells.flatMap((corners, cell) =>
      sidesOf(corners).flatMap((key, side): Facet[] => (open.has(key) ? [{ tag: "mirror", cell, side }] : [])),
    ),
    place: (cell, xi, eta) => surface.place(kept[cell], xi, eta),
  };
}

/** Graded towards each point source, whose field varies over its distance from the surface. */
function towardsSources(study: ExteriorStudy, first: Surface, reach: number): Surface {
  const positions: Point3[] = [
    ...(study.sources ?? []).flatMap((source) => (source.type === "point" ? [source.position] : [])),
    ...(study.patches ?? []).flatMap(({ velocity }) => (velocity?.type === "inner-source" ? [velocity.position] : [])),
  ];
  let surface = first;
  for (let halving = 0; halving < MOST_HALVINGS && positions.length > 0; halving++) {
    const { cells, vertices, place } = surface;
    const marked = [...cells.keys()].filter((cell) => {
      const centre = place(cell, 1 / 3, 1 / 3);
      const size = 1.5 * Math.max(...cells[cell].map((vertex) => distance(vertices[vertex], centre)));
      return positions.some((position) => size > reach * distance(position, centre));
    });
    if (marked.length === 0) break;
    surface = refine(surface, marked);
  }
  return surface;
}

/** The mesh to begin with, its normals into the fluid. With `coarseness` 2 it is to be halved once. */
export function firstSurface(study: ExteriorStudy, frequency: number, coarseness = 1): Surface {
  const cuts = (study.patches ?? []).flatMap(({ within }) => within ?? []);
  const whole = standing(study, surfaceOf(study.body, coarseness * elementSizeOf(study, frequency), cuts));
  const reach = (coarseness * NEAR_SOURCE) / strictness(study);
  const surface = study.solver?.elementSize ? whole : alongPatches(study, towardsSources(study, whole, reach));
  return study.side === "inside" ? flipped(surface) : surface;
}

/** Above this the mesh is not made just to be counted. */
const MOST_COUNTED = 30_000;

/** Of one solve on `firstSurface`, halved once if its `coarseness` is 2. */
export function costOf(study: ExteriorStudy, frequency: number, coarseness = 1): Omit<ExteriorCost, "solves"> {
  const { area } = factsOf(study.body);
  const guess = Math.round(area * (PER_SIDE / elementSizeOf(study, frequency)) ** 2);
  const unknowns =
    guess > MOST_COUNTED ? guess : 2 * coarseness ** 2 * firstSurface(study, frequency, coarseness).cells.length + 2;
  const { bytes, seconds }: SystemCost = systemCost(unknowns, study.solver?.algebra);
  // The residual and the far field add about half as much again.
  const work = 1.5 * (study.mirror ? 2 : 1);
  const perWavelength = (fluidOf(study).soundSpeed / frequency) * Math.sqrt(unknowns / area);
  return { unknowns, perWavelength, bytes, seconds: work * seconds };
}
