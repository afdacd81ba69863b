import type { Facet } from "../mesh";
import { inTriangle } from "../plane";
import { SIX_NODES, type Surface } from "./surface";
import { distance } from "./vector";
import { sideKey } from "./weld";

/** A triangle's children, in its six nodes, given which sides are halved. If any is, the longest is. */
function childrenOf(isHalved: readonly boolean[], longest: number): number[][] {
  const [a, b, c] = [longest, (longest + 1) % 3, (longest + 2) % 3];
  const [ab, bc, ca] = [a + 3, b + 3, c + 3];
  if (!isHalved[a]) return [[0, 1, 2]];
  // prettier-ignore
  if (isHalved[b] && isHalved[c]) return [[a, ab, ca], [ab, b, bc], [ca, bc, c], [bc, ca, ab]];
  // prettier-ignore
  return [
    ...(isHalved[c] ? [[a, ab, ca], [ca, ab, c]] : [[a, ab, c]]),
    ...(isHalved[b] ? [[ab, b, bc], [ab, bc, c]] : [[ab, b, c]]),
  ];
}

/**
 * Quarters the marked cells, or all of them. Neighbours are cut across their longest sides until no vertex hangs, which
 * keeps the angles from closing however often it is done. New points lie on the exact surface.
 */
export function refine(surface: Surface, marked?: Iterable<number>): Surface {
  const keys = surface.cells.map((cell) => cell.map((vertex, side) => sideKey(vertex, cell[(side + 1) % 3])));
  const longest = surface.cells.map((cell) => {
    const lengths = cell.map((vertex, s) => distance(surface.vertices[vertex], surface.vertices[cell[(s + 1) % 3]]));
    return lengths.indexOf(Math.max(...lengths));
  });
  const forced = new Map<number, number[]>();
  keys.forEach((sides, cell) => {
    for (const key of sides) forced.set(key, [...(forced.get(key) ?? []), sides[longest[cell]]]);
  });
  const halved = new Set([...(marked ?? keys.keys())].flatMap((cell) => keys[cell]));
  // A set's loop also visits what is added during it.
  for (const key of halved) for (const other of forced.get(key) ?? []) halved.add(other);

  const vertices = [...surface.vertices];
  const middles = new Map<number, number>();
  const tags = new Map(surface.facets.map(({ cell, side, tag }) => [3 * cell + side, tag]));
  const cells: number[][] = [];
  const origins: { parent: number; nodes: number[] }[] = [];
  const facets: Facet[] = [];
  surface.cells.forEach((corners, parent) => {
    const vertexAt = (node: number): number => {
      if (node < 3) return corners[node];
      const key = keys[parent][node - 3];
      const middle = middles.get(key) ?? vertices.push(surface.place(parent, ...SIX_NODES[node])) - 1;
      middles.set(key, middle);
      return middle;
    };
    const isHalved = keys[parent].map((key) => halved.has(key));
    for (const nodes of childrenOf(isHalved, longest[parent])) {
      nodes.forEach((node, side) => {
        const next = nodes[(side + 1) % 3];
        const along = node % 3;
        const isOnParent = next === (along + 1) % 3 || next === along + 3;
        const tag = isOnParent ? tags.get(3 * parent + along) : undefined;
        if (tag !== undefined) facets.push({ tag, cell: cells.length, side });
      });
      cells.push(nodes.map(vertexAt));
      origins.push({ parent, nodes });
    }
  });
  const { place } = surface;
  return {
    dimension: 2,
    vertices,
    cells,
    regions: origins.map(({ parent }) => surface.regions[parent]),
    facets,
    place: (cell, xi, eta) => {
      const { parent, nodes } = origins[cell];
      return place(parent, ...inTriangle(SIX_NODES[nodes[0]], SIX_NODES[nodes[1]], SIX_NODES[nodes[2]], xi, eta));
    },
  };
}
