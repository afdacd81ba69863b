// What a new mesh must keep of an old one: its creases, the borders of its faces, and the smooth charts between them.
import type { Point3, Surface } from "./surface";
import { TriangleTree, type Foot } from "./triangle-tree";
import { areaNormal, distance, dot, minus, plus, times, unit } from "./vector";
import { cellsBySide, sideKey } from "./weld";

/** The cosine of the turn, 35°, beyond which facets meet at a crease, and a crease has a corner. */
const SHARP = Math.cos((35 * Math.PI) / 180);

/** A stretch of a crease between two vertices, each with its distance along the crease. */
export interface CreaseSide {
  ends: readonly [number, number];
  along: readonly [number, number];
  at: (along: number) => Point3;
  /** The name of a free edge. */
  tag?: string;
}

export interface Features {
  /** Each cell's chart. */
  charts: number[];
  normals: Point3[];
  creases: Map<number, CreaseSide>;
  corners: Set<number>;
  /** The nearest point of a chart, among its cells that look the way of `facing`. */
  project: (point: Point3, chart: number, facing: Point3) => Foot & { cell: number };
}

function polyline(points: readonly Point3[]): { lengths: number[]; at: (along: number) => Point3 } {
  const lengths = [0];
  for (let i = 1; i < points.length; i++) lengths.push(lengths[i - 1] + distance(points[i - 1], points[i]));
  const at = (along: number): Point3 => {
    let [low, high] = [0, points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lengths[middle] <= along) low = middle;
      else high = middle;
    }
    const share = (along - lengths[low]) / (lengths[high] - lengths[low]);
    return plus(points[low], times(minus(points[high], points[low]), share));
  };
  return { lengths, at };
}

function traceCreases(
  { vertices, cells, facets }: Surface,
  links: ReadonlyMap<number, number[]>,
): Pick<Features, "creases" | "corners"> {
  const tags = new Map(
    facets.map(({ cell, side, tag }) => [sideKey(cells[cell][side], cells[cell][(side + 1) % 3]), tag]),
  );
  const corners = new Set<number>();
  for (const [vertex, others] of links) {
    const ways = others.map((other) => unit(minus(vertices[other], vertices[vertex])));
    const names = others.map((other) => tags.get(sideKey(vertex, other)));
    if (others.length !== 2 || -dot(ways[0], ways[1]) < SHARP || names[0] !== names[1]) corners.add(vertex);
  }
  const creases = new Map<number, CreaseSide>();
  // A loop with no corner is given one where it is first met.
  for (const start of [...corners, ...links.keys()]) {
    for (const second of links.get(start) ?? []) {
      if (creases.has(sideKey(start, second))) continue;
      corners.add(start);
      const chain = [start, second];
      for (let last = second; !corners.has(last); chain.push(last)) {
        const [one, other] = links.get(last) ?? [];
        last = one === chain[chain.length - 2] ? other : one;
      }
      const { lengths, at } = polyline(chain.map((vertex) => vertices[vertex]));
      chain.slice(1).forEach((end, i) => {
        const key = sideKey(chain[i], end);
        creases.set(key, { ends: [chain[i], end], along: [lengths[i], lengths[i + 1]], at, tag: tags.get(key) });
      });
    }
  }
  return { creases, corners };
}

/** Cells of different `zones` are kept apart, as those of different faces are. */
export function featuresOf(surface: Surface, zones: readonly string[]): Features {
  const { vertices, cells, regions } = surface;
  const triangles = cells.map((cell) => cell.map((vertex) => vertices[vertex]));
  const normals = triangles.map(([a, b, c]) => unit(areaNormal(a, b, c)));
  const sides = cellsBySide(cells);
  const links = new Map<number, number[]>();
  const neighbours = cells.map((): number[] => []);
  for (const { ends, cells: pair } of sides.values()) {
    const [a, b] = pair;
    if (
      pair.length === 2 &&
      regions[a] === regions[b] &&
      zones[a] === zones[b] &&
      dot(normals[a], normals[b]) > SHARP
    ) {
      neighbours[a].push(b);
      neighbours[b].push(a);
    } else ends.forEach((end, i) => links.set(end, [...(links.get(end) ?? []), ends[1 - i]]));
  }
  const charts = cells.map(() => -1);
  const trees: TriangleTree[] = [];
  for (const first of cells.keys()) {
    if (charts[first] >= 0) continue;
    const members = new Set([first]);
    for (const cell of members) {
      charts[cell] = trees.length;
      for (const other of neighbours[cell]) members.add(other);
    }
    trees.push(new TriangleTree(triangles, [...members]));
  }
  const project: Features["project"] = (point, chart, facing) => {
    const tree = trees[chart];
    const foot = tree.nearest(point, (cell) => dot(normals[cell], facing) > 0) ?? tree.nearest(point, () => true);
    if (!foot) throw new Error("A chart has no cells.");
    return foot;
  };
  return { charts, normals, project, ...traceCreases(surface, links) };
}
