import { patternOf, placesOf } from "../../../fem/pattern";
import type { Facet, Mesh, Point } from "../../../geometry/mesh";
import { distance } from "../../../geometry/plane";
import type { ShellProperties } from "../../../materials/shell";
import { gaussRule } from "../../../numerics/quadrature";
import { SparseBuilder } from "../../../numerics/sparse";
import type { Attachment } from "../galbrun/attachment";
import type { Setting, Stretch } from "../model";
import { type ShellElement, shellElement, type Strain } from "./element";
import { shellWarnings } from "./limits";

/** Below this degree a curved element locks. */
const LEAST_DEGREE = 5;

const verticesOf = (mesh: Mesh, { cell, side }: Facet): number[] => [
  mesh.cells[cell][side],
  mesh.cells[cell][(side + 1) % 3],
];

/** Clamps the stretch's edges. A tip on the axis is no edge: there the hoop terms keep the motion regular. */
function numberUnknowns(
  { mesh, isAxisymmetric }: Setting,
  facets: readonly Facet[],
  elements: readonly ShellElement[],
): { dofs: Int32Array[]; size: number } {
  const uses = new Map<number, number>();
  for (const vertex of facets.flatMap((facet) => verticesOf(mesh, facet)))
    uses.set(vertex, (uses.get(vertex) ?? 0) + 1);
  const isClamped = (vertex: number): boolean =>
    uses.get(vertex) === 1 && !(isAxisymmetric && mesh.vertices[vertex][1] < 1e-12);
  const starts = new Map<number, number>();
  let size = 0;
  const dofs = elements.map(({ sharedPerEnd, size: count }, at) => {
    const own = new Int32Array(count).fill(-1);
    verticesOf(mesh, facets[at]).forEach((vertex, end) => {
      if (isClamped(vertex)) return;
      const start = starts.get(vertex) ?? (size += sharedPerEnd) - sharedPerEnd;
      starts.set(vertex, start);
      for (let i = 0; i < sharedPerEnd; i++) own[end * sharedPerEnd + i] = start + i;
    });
    for (let i = 2 * sharedPerEnd; i < count; i++) own[i] = size++;
    return own;
  });
  return { dofs, size };
}

const work = (a: Strain, b: Strain, nu: number): number =>
  a[0] * (b[0] + nu * b[1]) + a[1] * (b[1] + nu * b[0]) + ((1 - nu) / 2) * a[2] * b[2];

/** A thin elastic wall along a stretch; in a plane, a plate in plane strain. */
export function shellAttachment(setting: Setting, stretch: Stretch, shell: ShellProperties): Attachment {
  const { tag } = stretch;
  const { mesh, isAxisymmetric, azimuthalOrder } = setting;
  const { thickness, youngsModulus, density, poissonRatio: nu, lossFactor = 0 } = shell;
  const degree = Math.max(LEAST_DEGREE, setting.order + 2);
  const facets = mesh.facets.filter((facet) => facet.tag === tag);
  const elements = facets.map((facet) => shellElement(mesh, facet, { degree, isAxisymmetric, azimuthalOrder }));
  const { dofs, size } = numberUnknowns(setting, facets, elements);
  const pattern = patternOf(size, dofs);

  const [stiffness, mass] = [0, 1].map(() => new Float64Array(pattern.columns.length));
  const membrane = (youngsModulus * thickness) / (1 - nu * nu);
  const flexure = (membrane * thickness ** 2) / 12;
  const rule = gaussRule(degree + 2);
  elements.forEach((element, at) => {
    const places = placesOf(pattern, dofs[at]);
    rule.points.forEach((coordinate, q) => {
      const { position, speed } = element.frameAt(coordinate);
      const weight = rule.weights[q] * speed * (isAxisymmetric ? position[1] : 1);
      const states = element.statesAt(coordinate);
      places.forEach((place, entry) => {
        if (place < 0) return;
        const [a, b] = [states[Math.floor(entry / element.size)], states[entry % element.size]];
        const overlap = a.displacement.reduce((sum, part, i) => sum + part * b.displacement[i], 0);
        stiffness[place] +=
          weight * (membrane * work(a.stretching, b.stretching, nu) + flexure * work(a.bending, b.bending, nu));
        mass[place] += weight * density * thickness * overlap;
      });
    });
  });

  const corners = facets.flatMap((facet) => verticesOf(mesh, facet).map((vertex) => mesh.vertices[vertex]));
  return {
    tag,
    pattern,
    warnings: (frequency) => shellWarnings(setting, stretch, shell, corners, frequency),
    normalDisplacement: ({ x, y }) => {
      const builder = new SparseBuilder(x.length, size);
      let at = 0;
      const gapTo = (element: ShellElement, point: Point): number =>
        distance(point, element.frameAt(element.coordinateOf(point)).position) / element.frameAt(0).speed;
      for (let row = 0; row < x.length; row++) {
        const point: Point = [x[row], y[row]];
        // Points come facet after facet, so the last one's element, or the next, mostly holds this one.
        if (gapTo(elements[at], point) > 1e-6 && at + 1 < elements.length) at++;
        if (gapTo(elements[at], point) > 1e-6) {
          const gaps = elements.map((element) => gapTo(element, point));
          at = gaps.indexOf(Math.min(...gaps));
        }
        const states = elements[at].statesAt(elements[at].coordinateOf(point));
        states.forEach(({ normal }, i) => dofs[at][i] >= 0 && builder.add(row, dofs[at][i], normal));
      }
      return builder.build();
    },
    matrix: (omega) => {
      const values = new Float64Array(2 * stiffness.length);
      for (let at = 0; at < stiffness.length; at++) {
        values[2 * at] = stiffness[at] - omega * omega * mass[at];
        values[2 * at + 1] = lossFactor * stiffness[at];
      }
      return values;
    },
  };
}
