// Everything that follows from the pressure and its normal derivative on a surface, in a fluid at rest.
import type { BoundarySpace, ElementData, Layers } from "../../../bem/contract";
import { farField, fieldAt, isInside, onSurface } from "../../../bem/field";
import { boundarySpace } from "../../../bem/space";
import type { Point3, Surface } from "../../../geometry/surface/surface";
import { boxAround } from "../../../geometry/surface/vector";
import { absSquared, add, type Complex, conjugate, multiply, scale, ZERO } from "../../../numerics/complex";
import { runHere, type Work } from "../../../numerics/work";
import type { Warning } from "../../problems";
import { tidy } from "../../wording";
import { factsOf } from "../body/facts";
import { canvasOf } from "../drawing";
import { extentOf } from "../extent";
import { fluidOf } from "../fluid";
import { incidentOf, mirrorOf, pointOf, type Wave, waveAt } from "../incident";
import type { Solution } from "../method";
import { radiatedPower } from "../power";
import type { ExteriorPower, PointField } from "../result";
import type { ExteriorStudy } from "../schema";
import { patchesOf } from "../walls";
import { type Foot, footFinder, integrals, total, valueAt } from "./elementwise";
import { patchWarnings } from "./patch-fit";

/** A study on a mesh. */
export interface Meshed {
  study: ExteriorStudy;
  surface: Surface;
  space: BoundarySpace;
  /** Of each element. */
  patches: Int32Array;
  /** Whether the fluid is on both faces, so that the unknown is the jump in pressure. */
  isSheet: boolean;
}

export function meshedOf(study: ExteriorStudy, surface: Surface, isSheet = factsOf(study.body).isSheet): Meshed {
  const space = boundarySpace(surface, { holdEdges: isSheet, mirror: mirrorOf(study) });
  return { study, surface, space, patches: patchesOf(study, surface), isSheet };
}

/** Whether a point, or a direction from `origin` 0, lies on the side of the mirror that has no fluid. */
export function behindMirror(study: ExteriorStudy, isDirection = false): (point: Point3) => boolean {
  const mirror = mirrorOf(study);
  if (!mirror) return () => false;
  const side = Math.sign(extentOf(study).centre[mirror.axis] - mirror.at);
  return (point) => side * (point[mirror.axis] - (isDirection ? 0 : mirror.at)) < -1e-12;
}

/** 1 for each point that is not in the fluid. */
export function solidAt({ study, space, isSheet }: Meshed, points: Float64Array): Uint8Array {
  const all = Array.from({ length: points.length / 3 }, (_, i) => pointOf(points, i));
  const isBehind = behindMirror(study);
  const isRoom = study.side === "inside";
  const solid = Uint8Array.from(all, (point) => Number(isRoom || isBehind(point)));
  if (isSheet) return solid;
  const { from, to } = boxAround(Array.from({ length: space.nodes.length / 3 }, (_, i) => pointOf(space.nodes, i)));
  const isNear = (point: Point3): boolean =>
    point.every((x, i) => Math.abs(2 * x - from[i] - to[i]) < 1.2 * (to[i] - from[i]));
  const near = [...all.keys()].filter((i) => isNear(all[i]) && !isBehind(all[i]));
  const enclosed = isInside(space, Float64Array.from(near.flatMap((i) => all[i])), mirrorOf(study));
  near.forEach((point, i) => (solid[point] = enclosed[i] ^ Number(isRoom)));
  return solid;
}

/** All but the point sources that are buried in the body. */
export const heardSources = (meshed: Meshed): ExteriorStudy["sources"] =>
  meshed.study.sources?.filter(
    (source) => source.type !== "point" || !solidAt(meshed, Float64Array.from(source.position))[0],
  );

export const incidentOn = (meshed: Meshed, k: Complex): Wave =>
  incidentOf({ ...meshed.study, sources: heardSources(meshed) }, k);

export interface SurfaceState {
  method: string;
  /** On a sheet, `p` is the jump and there is no `q`. */
  layers: Layers & { p: ElementData };
  incident: Wave;
  /** ρc/Z of each patch, and the prescribed velocity. */
  admittances: readonly Complex[];
  velocity?: ElementData;
  /** ∫ |error|² dS over each element. A `rough` one need be right only in its sum. */
  errors(rough: boolean): Work<Float64Array>;
  warnings: Warning[];
}

/** With the squared error of each element over ∫ |p|² dS, by which the mesh is refined. */
export interface MappedSolution extends Solution {
  shares(): Work<Float64Array>;
}

/** In elements: a point so near is on the surface. So is a buried one within `SUNK`, since the mesh misses the shape. */
const [TOUCHING, SUNK] = [1e-4, 0.01];

export const isOnSurface = ({ gap }: Foot, isBuried: boolean): boolean => gap < (isBuried ? SUNK : TOUCHING);

export function pressureAt(
  meshed: Meshed,
  { layers, incident: wave }: Pick<SurfaceState, "layers" | "incident">,
  points: Float64Array,
): PointField {
  const { space, isSheet, study } = meshed;
  const solid = solidAt(meshed, points);
  const incident = waveAt(wave, points);
  const pressure = new Float64Array(incident.length);
  const [footOf, isBehind] = [footFinder(space), behindMirror(study)];
  const free: number[] = [];
  for (let i = 0; i < solid.length; i++) {
    const foot = isBehind(pointOf(points, i)) ? undefined : footOf(pointOf(points, i));
    if (foot && isOnSurface(foot, solid[i] === 1)) {
      const own = valueAt(layers.p, ...foot.place);
      solid[i] = 0;
      if (isSheet) {
        const [element, xi, eta] = foot.place;
        const within = Float64Array.of(element, xi + TOUCHING * (1 - 3 * xi), eta + TOUCHING * (1 - 3 * eta));
        const [re, im] = onSurface(space, layers, within);
        pressure.set(add(scale(own, 0.5), [re + incident[2 * i], im + incident[2 * i + 1]]), 2 * i);
      } else pressure.set(own, 2 * i);
    } else if (solid[i]) incident.fill(0, 2 * i, 2 * i + 2);
    else free.push(i);
  }
  fieldAt(space, layers, Float64Array.from(free.flatMap((i) => pointOf(points, i)))).forEach((value, at) => {
    const to = 2 * free[at >> 1] + (at & 1);
    pressure[to] = incident[to] + value;
  });
  return { total: pressure, incident, solid };
}

function sourceWarnings({ study, space }: Meshed): Warning[] {
  return (study.sources ?? []).flatMap((source, i) => {
    if (source.type !== "point" || (footFinder(space)(source.position)?.gap ?? 1) >= SUNK) return [];
    const message =
      "The source lies on the surface, so it may be heard wrongly or not at all. " +
      "Move it a little into the fluid, or use a patch that moves.";
    return { code: "source-on-surface", message, path: ["sources", i, "position"] };
  });
}

/** Unknowns to a wavelength below which even the estimate of the error is poor. */
const FEWEST = 4;

function resolutionWarnings({ study }: Meshed, areas: Float64Array, k: number): Warning[] {
  const perWavelength = ((2 * Math.PI) / k) * Math.sqrt(2 / areas.reduce((a, b) => Math.max(a, b)));
  if (perWavelength >= FEWEST || !study.solver?.elementSize) return [];
  const enough = tidy((study.solver.elementSize * perWavelength) / 6, 2);
  const message =
    `The largest elements have only ${tidy(perWavelength, 2)} unknowns to a wavelength, and 6 are needed for 3 %. ` +
    `Use an element size of ${enough} m or less, or leave it out.`;
  return [{ code: "coarse-mesh", message, path: ["solver", "elementSize"] }];
}

export function solutionOf(meshed: Meshed, state: SurfaceState): MappedSolution {
  const { study, surface, space, patches, isSheet } = meshed;
  const { layers, admittances, velocity } = state;
  const { p, k } = layers;
  const areas = integrals(space, () => 1);
  const squares = integrals(space, (...place) => absSquared(valueAt(p, ...place)));
  const relative = (errors: Float64Array): Float64Array => {
    // A soft wall has next to no pressure, so there the error is held against ρc times the velocity.
    const softness = (element: number): number => Math.max(1, absSquared(admittances[patches[element]] ?? ZERO));
    const whole = total(squares.map((square, element) => square * softness(element)));
    return errors.map((error) => (whole > 0 ? error / whole : 0));
  };
  let known: Float64Array | undefined;
  function* shares(): Work<Float64Array> {
    return (known ??= relative(yield* state.errors(false)));
  }
  const far = (directions: Float64Array): Float64Array => {
    const isBehind = behindMirror(study, true);
    return farField(space, layers, directions).map((value, i) => (isBehind(pointOf(directions, i >> 1)) ? 0 : value));
  };
  return {
    method: state.method,
    elements: space.elements,
    unknowns: space.size,
    warnings: [
      ...state.warnings,
      ...sourceWarnings(meshed),
      ...patchWarnings(study, surface),
      ...resolutionWarnings(meshed, areas, k[0]),
    ],
    shares,
    errorEstimate: () => Math.sqrt(total(known ?? relative(runHere(state.errors(true))))),
    fieldAt: (points) => pressureAt(meshed, state, points),
    farField: far,
    surface() {
      const { drawing, paint } = canvasOf(
        surface,
        patches.map((patch) => (study.patches?.[patch] ? patch : -1)),
      );
      const [own, area] = [known, total(areas)];
      return {
        drawing: { ...drawing, isSheet },
        pressure: paint(2, (...place) => valueAt(p, ...place)),
        ...(own && { error: paint(1, (element) => [Math.sqrt((own[element] * area) / areas[element])]) }),
      };
    },
    power(): ExteriorPower {
      const { density, soundSpeed } = fluidOf(study);
      const absorbed = total(squares.map((square, element) => square * (admittances[patches[element]]?.[0] ?? 0)));
      const work =
        velocity && integrals(space, (...at) => multiply(valueAt(p, ...at), conjugate(valueAt(velocity, ...at)))[0]);
      return {
        radiated: study.side === "inside" ? 0 : radiatedPower(study, k[0], far),
        absorbed: absorbed / (2 * density * soundSpeed),
        input: work ? total(work) / 2 : 0,
      };
    },
  };
}
