// The pressure of a solved body of revolution: anywhere in space, and on its surface.
import { REFERENCE_VERTICES } from "../../../fem/element";
import { forEachProbe } from "../../../fem/probe";
import { type Location, locator } from "../../../geometry/locate";
import type { Point } from "../../../geometry/mesh";
import { between, distance, dot, subtract } from "../../../geometry/plane";
import { distanceToPolygon } from "../../../geometry/polygon";
import { addScaled } from "../../../numerics/real-matrix";
import { pressuresOf } from "../flow/stream";
import { pointOf } from "../incident";
import type { PointField, SurfaceDrawing } from "../result";
import type { ExteriorStudy } from "../schema";
import { singularPoints, ZONE } from "./layout";
import type { Orders } from "./orders";
import type { System } from "./system";

/** The total pressure on rings through some places, at the angles that each asks for, one place after another. */
function pressuresOn(
  study: ExteriorStudy,
  { space, medium, layout }: System,
  { tone, known, fields }: Orders,
  places: readonly Location[],
  anglesOf: (place: number) => readonly number[],
): Float64Array {
  const [pressures, parts]: number[][] = [[], []];
  const [a, b] = tone.omega;
  forEachProbe(space, places, (patch, first) => {
    const { dofs, x, y, value, dx, dy } = patch;
    const { u, v, density: densities } = medium.at(patch);
    for (let q = 0; q < x.length; q++) {
      const density = study.filling ? layout.stream.fluid.density : densities[q];
      fields.forEach(({ values }, index) => {
        let [re, im] = [0, 0];
        for (let node = 0, at = q; node < dofs.length; node++, at += x.length) {
          const [rate, turn] = [u[q] * dx[at] + v[q] * dy[at] - b * value[at], a * value[at]];
          re += rate * values[2 * dofs[node]] - turn * values[2 * dofs[node] + 1];
          im += rate * values[2 * dofs[node] + 1] + turn * values[2 * dofs[node]];
        }
        [parts[2 * index], parts[2 * index + 1]] = [re, im];
      });
      for (const angle of anglesOf(first + q)) {
        let [re, im] = [0, 0];
        fields.forEach(({ m }, index) => {
          const [cos, sin] = [Math.cos(m * angle), Math.sin(m * angle)];
          re += cos * parts[2 * index] + sin * parts[2 * index + 1];
          im += cos * parts[2 * index + 1] - sin * parts[2 * index];
        });
        if (known) {
          const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
          const wave = known(x[q], y[q] * cos, y[q] * sin);
          re += u[q] * wave[2] + v[q] * (cos * wave[4] + sin * wave[6]) - b * wave[0] - a * wave[1];
          im += u[q] * wave[3] + v[q] * (cos * wave[5] + sin * wave[7]) - b * wave[1] + a * wave[0];
        }
        pressures.push(-density * re, -density * im);
      }
    }
  });
  return Float64Array.from(pressures);
}

/** Of the body's size: a point so near the surface is on it. */
const ON_SURFACE = 2e-4;

export function fieldOf(study: ExteriorStudy, system: System, orders: Orders, points: Float64Array): PointField {
  const { layout, space } = system;
  const { polygon, middle, closure, stream, girth } = layout;
  const incident = pressuresOf(orders.known, orders.tone, points);
  const [total, solid] = [incident.slice(), new Uint8Array(points.length / 3)];
  const locate = locator(space.mesh, [...space.mesh.cells.keys()]);
  const [near, far]: [(Location & { index: number; angle: number })[], number[]] = [[], []];
  for (let index = 0; index < solid.length; index++) {
    const [x, y, z] = pointOf(points, index);
    const r = Math.hypot(y, z);
    if (closure && Math.hypot((x - middle) / stream.beta, r) >= closure) {
      far.push(index);
      continue;
    }
    // A little off the axis, which closes the outline but is no wall.
    const depth = distanceToPolygon(polygon, [x, Math.max(r, 3 * ON_SURFACE * girth)]);
    if (study.filling || (closure ? depth : -depth) < ON_SURFACE * girth) {
      near.push({ ...locate([x, r]), index, angle: Math.atan2(z, y) });
    } else {
      solid[index] = 1;
      for (const list of [total, incident]) list.fill(0, 2 * index, 2 * index + 2);
    }
  }
  near.sort((a, b) => a.cell - b.cell);
  const inner = pressuresOn(study, system, orders, near, (place) => [near[place].angle]);
  near.forEach(({ index }, i) => total.set(inner.subarray(2 * i, 2 * i + 2), 2 * index));
  const outer = orders.outside?.pressureAt(orders.series, Float64Array.from(far.flatMap((i) => pointOf(points, i))));
  if (outer)
    far.forEach((index, i) => addScaled(total.subarray(2 * index, 2 * index + 2), 1, outer.subarray(2 * i, 2 * i + 2)));
  return { total, incident, solid };
}

/** Rings on the surface, and the values at their points, ring after ring. */
export interface Turning {
  drawing(): SurfaceDrawing;
  /** The area that each ring's points stand for. */
  areas: number[];
  /** How far each ring counts in the error. In a flow the pressure is endless at a corner and at a liner's rim. */
  shares: number[];
  around: number;
  pressureOf(system: System, orders: Orders): Float64Array;
}

/** The cosine of the least angle that is a crease. */
const CREASE = 0.95;

export function turningOf(study: ExteriorStudy, { space: { mesh, order }, layout }: System, highest: number): Turning {
  const around = 12 * Math.min(30, Math.max(5, Math.ceil(highest / 2)));
  const angles = Array.from({ length: around }, (_, i) => (2 * Math.PI * i) / around);
  const rings: { place: Location; point: Point; heading?: Point; isEdge: boolean }[] = [];
  const [bands, areas]: [{ ends: number[]; patch: number }[], number[]] = [[], []];
  const walls = new Map(layout.walls.map((wall) => [wall.tag, wall]));
  const facets = mesh.facets.filter(
    ({ tag, cell }) => walls.has(tag) && !(study.filling && mesh.regions[cell] === ZONE),
  );
  const cuts = Math.max(2, Math.min(order, Math.ceil(60_000 / around / facets.length)));
  for (const { tag, cell, side } of facets) {
    const [from, to] = [REFERENCE_VERTICES[side], REFERENCE_VERTICES[(side + 1) % 3]];
    const at = (t: number): Point => mesh.place(cell, ...between(from, to, t));
    const own = Array.from({ length: cuts + 1 }, (_, step) => {
      const [t, isEdge] = [step / cuts, step % cuts === 0];
      const [point, chord] = [at(t), subtract(at(Math.min(1, t + 1e-3)), at(Math.max(0, t - 1e-3)))];
      const size = Math.hypot(...chord);
      const heading: Point = [chord[0] / size, chord[1] / size];
      const same = isEdge
        ? rings.findIndex(
            (ring) => ring.heading && distance(ring.point, point) < size && dot(ring.heading, heading) > CREASE,
          )
        : -1;
      if (same >= 0) return same;
      areas.push(0);
      return (
        rings.push({
          place: { cell, reference: between(from, to, t) },
          point,
          heading: isEdge ? heading : undefined,
          isEdge,
        }) - 1
      );
    });
    own.slice(1).forEach((second, i) => {
      const [a, b] = [rings[own[i]].point, rings[second].point];
      for (const end of [own[i], second]) areas[end] += (Math.PI * rings[end].point[1] * distance(a, b)) / around;
      bands.push({ ends: [own[i], second], patch: walls.get(tag)?.patch ?? -1 });
    });
  }
  const drawing = (): SurfaceDrawing => {
    const positions = rings.flatMap(({ point: [x, r] }) =>
      angles.flatMap((angle) => [x, r * Math.cos(angle), r * Math.sin(angle)]),
    );
    const point = (ring: number, step: number): number => ring * around + (step % around);
    const lines = rings.flatMap(({ isEdge }, ring) =>
      isEdge ? angles.flatMap((_, i) => [point(ring, i), point(ring, i + 1)]) : [],
    );
    return {
      positions: Float32Array.from(positions),
      triangles: Uint32Array.from(
        bands.flatMap(({ ends: [a, b] }) =>
          angles.flatMap((_, i) => [
            point(a, i),
            point(a, i + 1),
            point(b, i),
            point(b, i),
            point(a, i + 1),
            point(b, i + 1),
          ]),
        ),
      ),
      meshLines: Float32Array.from(lines.flatMap((at) => pointOf(positions, at))),
      patches: Int32Array.from(bands.flatMap(({ patch }) => new Array<number>(2 * around).fill(patch))),
      isSheet: false,
    };
  };
  const singular = layout.zone || layout.stream.mach ? singularPoints(study, layout) : [];
  const reach = Math.min(layout.wavelengths.near / 4, Math.max(...rings.map(({ point }) => point[1])) / 8);
  const shares = rings.map(({ point }) => Math.min(1, ...singular.map((at) => (distance(point, at) / reach) ** 2)));
  const places = rings.map(({ place }) => place);
  return {
    drawing,
    areas,
    shares,
    around,
    pressureOf: (system, orders) => pressuresOn(study, system, orders, places, () => angles),
  };
}
