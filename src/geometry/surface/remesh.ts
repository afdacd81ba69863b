import type { Facet } from "../mesh";
import { EditableSurface } from "./editable";
import { alongAt, collapse, flip, relax, split } from "./edits";
import { featuresOf } from "./features";
import { sliced } from "./slice";
import { checkCount } from "./stitch";
import type { Point3, Surface } from "./surface";
import { boxAround, inTriangle, minus, norm, plus, times, type Box3 } from "./vector";
import { sideKey } from "./weld";

/** Sides are kept between these multiples of the size. The longer is a square's diagonal, as on a built-in box. */
const SHORTEST = 0.8;
const LONGEST = 1.45;
const AT_FREE_EDGE = 1 / 3;
/** Beside a detail, the size falls to this many times the detail's, but not below a share of what was asked for. */
const DETAIL_ASPECT = 3;
const LEAST_SHARE = 1 / 4;
/** The cosine of the widest angle that is left alone, 125°. */
const WIDEST = -0.57;
const ROUNDS = 4;
const MOST_SWEEPS = 40;

/** Repeats a change over the sides that are `wanted`, the lowest `rank` first, until none is made. */
function sweep(
  mesh: EditableSurface,
  wanted: (a: number, b: number) => boolean,
  rank: (a: number, b: number) => number,
  change: (a: number, b: number) => boolean,
): void {
  let sides = mesh.sides();
  for (let pass = 0; pass < MOST_SWEEPS && sides.length > 0; pass++) {
    const touched = new Set<number>();
    const queue = sides.filter(([a, b]) => wanted(a, b)).map(([a, b]) => ({ a, b, order: rank(a, b) }));
    for (const { a, b } of queue.sort((x, y) => x.order - y.order)) {
      const near = mesh.trianglesAt(a, b).flatMap(({ corners }) => corners);
      if (near.length > 0 && change(a, b)) for (const vertex of near) touched.add(vertex);
    }
    sides = [...touched].flatMap((a) =>
      mesh.neighboursOf(a).flatMap((b): [number, number][] => (a < b || !touched.has(b) ? [[a, b]] : [])),
    );
  }
}

/** In a narrow strip, a vertex that faces the middle of a long side is given a partner there. */
function squareUp(mesh: EditableSurface): void {
  for (const [a, b] of mesh.sides()) {
    for (const { corners } of mesh.trianglesAt(a, b)) {
      const tip = corners[0] + corners[1] + corners[2] - a - b;
      const [long, left, right] = [mesh.lengthOf(a, b), mesh.lengthOf(a, tip), mesh.lengthOf(b, tip)];
      if (left ** 2 + right ** 2 - long ** 2 > 2 * WIDEST * left * right) continue;
      split(mesh, a, b, (1 + (left ** 2 - right ** 2) / long ** 2) / 2);
      break;
    }
  }
}

function improve(mesh: EditableSurface, size: number): void {
  const sizes = mesh.points.map(() => size);
  for (const { ends, tag } of mesh.creases.values())
    if (tag !== undefined) for (const end of ends) sizes[end] = AT_FREE_EDGE * size;
  const length = (a: number, b: number): number => mesh.lengthOf(a, b);
  const load = (a: number, b: number): number => (2 * length(a, b)) / (sizes[a] + sizes[b]);
  const fits = (a: number, b: number): boolean => load(a, b) <= LONGEST;
  const merge = (a: number, b: number, allows: typeof fits): boolean => {
    const [gone, kept] = sizes[a] >= sizes[b] ? [a, b] : [b, a];
    return collapse(mesh, gone, kept, allows) || collapse(mesh, kept, gone, allows);
  };
  const halve = (a: number, b: number): boolean => {
    const isCrease = mesh.creases.has(sideKey(a, b));
    const grown = Math.min(size, Math.min(sizes[a], sizes[b]) + length(a, b) / 2);
    const isFree = mesh.creases.get(sideKey(a, b))?.tag !== undefined;
    const middle = split(mesh, a, b);
    if (middle === undefined) return false;
    sizes[middle] = isFree || (isCrease && sizes[a] < size && sizes[b] < size) ? (sizes[a] + sizes[b]) / 2 : grown;
    // Flipping at once keeps a sliver from being halved into ever more slivers.
    for (const { corners } of [...mesh.fans[middle]]) {
      const [c, d] = corners.filter((vertex) => vertex !== middle);
      flip(mesh, c, d);
    }
    return true;
  };
  const settle = (): void => {
    sweep(
      mesh,
      () => true,
      () => 0,
      (a, b) => flip(mesh, a, b),
    );
    for (const vertex of mesh.points.keys()) relax(mesh, vertex);
  };
  const round = (): void => {
    sweep(
      mesh,
      (a, b) => !fits(a, b),
      (a, b) => -length(a, b),
      halve,
    );
    sweep(
      mesh,
      (a, b) => load(a, b) < SHORTEST,
      length,
      (a, b) => merge(a, b, fits),
    );
    settle();
  };

  // Bundles of slivers are thinned first, however long, since each would be cut into many.
  sweep(
    mesh,
    (a, b) => load(a, b) < SHORTEST / 4,
    length,
    (a, b) => merge(a, b, () => true),
  );
  for (let i = 0; i < ROUNDS; i++) round();
  for (const [a, b] of mesh.sides()) {
    const beside = Math.max(LEAST_SHARE * size, DETAIL_ASPECT * length(a, b));
    for (const end of [a, b]) sizes[end] = Math.min(sizes[end], beside);
  }
  for (let i = 0; i < ROUNDS; i++) round();
  for (let i = 0; i < ROUNDS; i++) {
    squareUp(mesh);
    settle();
  }
}

/** The edited triangles, each of which is pressed onto the first surface. */
function pressed(mesh: EditableSurface, base: Surface): Surface {
  const { points, creases, features } = mesh;
  const triangles = [...mesh.triangles];
  const place = (cell: number, xi: number, eta: number): Point3 => {
    const { corners, chart, normal } = triangles[cell];
    const weights = [1 - xi - eta, xi, eta];
    let point = inTriangle(points[corners[0]], points[corners[1]], points[corners[2]], xi, eta);
    let facing = normal;
    for (let side = 0; side < 3; side++) {
      const [a, b] = [corners[side], corners[(side + 1) % 3]];
      const [start, end] = [weights[side], weights[(side + 1) % 3]];
      if (start * end < 1e-14) continue;
      const crease = creases.get(sideKey(a, b));
      if (crease) {
        const t = (1 + end - start) / 2;
        const chord = plus(times(points[a], 1 - t), times(points[b], t));
        const bulge = minus(crease.at((1 - t) * alongAt(crease, a) + t * alongAt(crease, b)), chord);
        point = plus(point, times(bulge, (start * end) / (t * (1 - t))));
      } else if (start + end > 1 - 1e-12) {
        // Both triangles of a side must find the same point.
        facing = mesh
          .trianglesAt(a, b)
          .map((it) => it.normal)
          .reduce(plus);
      }
    }
    const foot = features.project(point, chart, facing);
    return base.place(foot.cell, foot.xi, foot.eta);
  };

  const vertices: Point3[] = [];
  const numbers: number[] = [];
  const facets: Facet[] = [];
  const cells = triangles.map(({ corners }, cell) =>
    corners.map((vertex, side) => {
      const tag = creases.get(sideKey(vertex, corners[(side + 1) % 3]))?.tag;
      if (tag !== undefined) facets.push({ tag, cell, side });
      return (numbers[vertex] ??= vertices.push(place(cell, Number(side === 1), Number(side === 2))) - 1);
    }),
  );
  const faces = new Map(features.charts.map((chart, cell) => [chart, base.regions[cell]]));
  return {
    dimension: 2,
    vertices,
    cells,
    regions: triangles.map(({ chart }) => faces.get(chart) ?? ""),
    facets,
    place,
  };
}

/**
 * The same shape in well-formed triangles of about the given size. Creases, the borders of faces and those of `cuts`
 * stay edges, tight curves get smaller triangles, and `place` lies on the given surface.
 */
export function remesh(given: Surface, size: number, cuts: readonly Box3[] = []): Surface {
  const whole = boxAround(given.vertices);
  const boxes = cuts.map(({ from, to }) => boxAround([from, to]));
  let base = given;
  for (let axis = 0; axis < 3; axis++)
    for (const level of new Set(boxes.flatMap(({ from, to }) => [from[axis], to[axis]])))
      if (level > whole.from[axis] && level < whole.to[axis]) base = sliced(base, axis, level);
  const zones = base.cells.map((_, cell) => {
    const centre = base.place(cell, 1 / 3, 1 / 3);
    return boxes.map(({ from, to }) => centre.every((x, i) => x >= from[i] - 1e-9 && x <= to[i] + 1e-9)).join();
  });
  const mesh = new EditableSurface(base, featuresOf(base, zones));
  checkCount([...mesh.triangles].reduce((sum, triangle) => sum + norm(mesh.normalOf(triangle)), 0) / size ** 2);
  improve(mesh, size);
  return pressed(mesh, base);
}
