import type { Point3 } from "../../geometry/surface/surface";
import { areaNormal, dot, minus, plus, times } from "../../geometry/surface/vector";
import { trianglesOfPolygon } from "./polygon-face";
import { refuse } from "./reading";

export interface GmshElement {
  type: number;
  /** The physical group; 0 if it has none. */
  group: number;
  nodes: number[];
}

const [TRIANGLE, QUAD, TRIANGLE_6, QUAD_9, QUAD_8] = [2, 3, 9, 10, 16];
const SURFACE_TYPES = [TRIANGLE, QUAD, TRIANGLE_6, QUAD_9, QUAD_8];
const POINTS_AND_LINES = [15, 1, 8, 26, 27, 28];

/** The sides of tetrahedra of both orders, and of hexahedra, prisms and pyramids of the first. */
// prettier-ignore
const SIDES: Partial<Record<number, number[][]>> = {
  4: [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]],
  11: [[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 9, 7], [0, 3, 2, 7, 8, 6], [1, 2, 3, 5, 8, 9]],
  5: [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
  6: [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
  7: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
};

const keyOf = ({ type, nodes }: GmshElement): string =>
  nodes
    .slice(0, type === TRIANGLE || type === TRIANGLE_6 ? 3 : 4)
    .sort()
    .join();

/** The sides that only one solid element has. Each takes the group of the surface element that lies on it. */
function skinOf(
  solids: readonly GmshElement[],
  faces: readonly GmshElement[],
  vertices: readonly Point3[],
): GmshElement[] {
  const groups = new Map(faces.map((face) => [keyOf(face), face.group]));
  const lone = new Map<string, GmshElement>();
  // Version 2 repeats an element for each group that it is in.
  for (const { type, nodes } of new Map(solids.map((solid) => [solid.nodes.join(), solid])).values()) {
    for (const side of SIDES[type] ?? []) {
      const sideType = side.length === 3 ? TRIANGLE : side.length === 4 ? QUAD : TRIANGLE_6;
      const face = { type: sideType, group: 0, nodes: side.map((i) => nodes[i]) };
      const key = keyOf(face);
      if (lone.delete(key)) continue;
      const [a, b, c] = face.nodes.map((node) => vertices[node]);
      const inner = vertices[nodes[nodes.findIndex((_, i) => !side.includes(i))]];
      const isInward = side.length === 3 && dot(areaNormal(a, b, c), minus(inner, a)) > 0;
      lone.set(key, { ...face, nodes: isInward ? face.nodes.reverse() : face.nodes, group: groups.get(key) ?? 0 });
    }
  }
  return [...lone.values()];
}

function trianglesOf({ type, nodes }: GmshElement, vertices: Point3[]): number[][] {
  if (type === TRIANGLE || type === TRIANGLE_6) return [nodes];
  if (type === QUAD) return trianglesOfPolygon(nodes, vertices);
  const serendipity = nodes.slice(0, 8).map((node, i) => times(vertices[node], i < 4 ? -0.25 : 0.5));
  const centre = type === QUAD_9 ? nodes[8] : vertices.push(serendipity.reduce(plus)) - 1;
  const [a, b, c, d, ab, bc, cd, da] = nodes;
  return [
    [a, b, c, ab, bc, centre],
    [a, c, d, centre, cd, da],
  ];
}

/** The triangles of a mesh's surface, or of its skin if it fills a volume. It may add to `vertices`. */
export function surfaceOfElements(
  elements: readonly GmshElement[],
  vertices: Point3[],
  notes: string[],
): { group: number; nodes: number[] }[] {
  const faces = elements.filter(({ type }) => SURFACE_TYPES.includes(type));
  const solids = elements.filter(({ type }) => SIDES[type]);
  const other = elements.find(({ type }) => !SIDES[type] && ![...SURFACE_TYPES, ...POINTS_AND_LINES].includes(type));
  if (other) refuse(`The mesh has elements of Gmsh's type ${other.type}. Save only its surface, at order 1 or 2.`);
  if (solids.length > 0) notes.push(`The surface is the skin of the file's ${solids.length} solid elements.`);
  const inSolids = new Set(solids.flatMap(({ nodes }) => nodes));
  const apart = faces.filter(({ nodes }) => !nodes.every((node) => inSolids.has(node)));
  return [...skinOf(solids, faces, vertices), ...apart].flatMap((face) =>
    trianglesOf(face, vertices).map((nodes) => ({ group: face.group, nodes })),
  );
}
