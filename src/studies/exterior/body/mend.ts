import { orient } from "../../../geometry/surface/orient";
import type { Point3 } from "../../../geometry/surface/surface";
import { TriangleTree } from "../../../geometry/surface/triangle-tree";
import { areaNormal, diagonalOf, distance, midway, norm, plus, times } from "../../../geometry/surface/vector";
import { cellsBySide, sideKey, weld } from "../../../geometry/surface/weld";
import { InputError } from "../../problems";
import { listed, millimetres, tidy } from "../../wording";

/** Triangles of three or six nodes, each with the name of its face. */
export interface Soup {
  vertices: readonly Point3[];
  triangles: readonly { face: string; nodes: readonly number[] }[];
}

export interface Mended extends Soup {
  /** What was changed, in words. */
  repairs: string[];
  /** Where the surface is open, in words; undefined if it is closed. */
  holes?: string;
  /** How many pieces it has, and how many of them are closed. */
  parts: number;
  closed: number;
}

type Triangles = Soup["triangles"];

/** Of the mesh's diagonal: about what six digits of text, or single precision, leave of one point. */
const SAME_POINT = 1e-6;
const MOST_NAMED = 3;

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

const describePlace = (point: Point3): string => `[${point.map((x) => tidy(Number(x.toFixed(7)), 4)).join(", ")}] m`;

function refuse(message: string): never {
  throw new InputError([{ path: ["body"], message }]);
}

const cornersOf = (triangles: Triangles): number[][] => triangles.map(({ nodes }) => nodes.slice(0, 3));

/** A triangle whose corners lie on one line is given up, and the one across its longest side is cut at its middle corner. */
function withoutFlat({ vertices, triangles }: Soup, tolerance: number, repairs: string[]): Triangles {
  const flatOf = ({ nodes }: Triangles[number]): number[] | undefined => {
    const lengths = [0, 1, 2].map((side) => distance(vertices[nodes[side]], vertices[nodes[(side + 1) % 3]]));
    const longest = Math.max(...lengths);
    const [a, b, c] = [0, 1, 2].map((step) => nodes[(lengths.indexOf(longest) + step) % 3]);
    return norm(areaNormal(vertices[a], vertices[b], vertices[c])) < 0.1 * tolerance * longest ? [a, b, c] : undefined;
  };
  const places: Point3[] = [];
  for (let pass = 0; ; pass++) {
    const flats = triangles.flatMap((triangle, cell) => {
      const corners = flatOf(triangle);
      return corners ? [{ cell, corners }] : [];
    });
    if (flats.length === 0) break;
    const sides = cellsBySide(cornersOf(triangles));
    const changes = new Map<number, Triangles>();
    for (const { cell, corners } of flats) {
      const [a, b, middle] = corners;
      const others = sides.get(sideKey(a, b))?.cells.filter((other) => other !== cell) ?? [];
      const isBusy = (other: number): boolean => changes.has(other) || triangles[other].nodes.length > 3;
      if (changes.has(cell) || others.some(isBusy)) continue;
      changes.set(cell, []);
      for (const other of others) {
        const { face, nodes } = triangles[other];
        const halves = [a, b].map((end) => ({ face, nodes: nodes.map((node) => (node === end ? middle : node)) }));
        changes.set(other, nodes.includes(middle) ? [] : halves);
      }
      places.push(vertices[middle]);
    }
    if (changes.size === 0 || pass > 20) {
      const place = describePlace(vertices[flats[0].corners[2]]);
      refuse(`The triangle at ${place} has no area. Remove degenerate triangles in the mesher, and export again.`);
    }
    triangles = triangles.flatMap((triangle, cell) => changes.get(cell) ?? [triangle]);
  }
  if (places.length > 0)
    repairs.push(`Removed ${counted(places.length, "triangle")} with corners in line, at ${describePlace(places[0])}.`);
  return triangles;
}

function describeHoles(vertices: readonly Point3[], open: readonly (readonly [number, number])[]): string {
  const links = new Map<number, number[]>();
  for (const ends of open) ends.forEach((end, i) => links.set(end, [...(links.get(end) ?? []), ends[1 - i]]));
  const loops: Point3[][] = [];
  for (const first of links.keys()) {
    const loop = new Set([first]);
    for (const vertex of loop) {
      for (const other of links.get(vertex) ?? []) loop.add(other);
      links.delete(vertex);
    }
    loops.push([...loop].map((vertex) => vertices[vertex]));
  }
  const named = loops.slice(0, MOST_NAMED).map((loop) => {
    const centre = times(loop.reduce(plus), 1 / loop.length);
    const across = 2 * loop.reduce((most, point) => Math.max(most, distance(point, centre)), 0);
    return `one about ${millimetres(tidy(across, 2))} across round ${describePlace(centre)}`;
  });
  const more = loops.length > MOST_NAMED ? [`${loops.length - MOST_NAMED} more`] : [];
  return `The surface has ${counted(loops.length, "hole")}: ${listed([...named, ...more], "and")}.`;
}

/** Joins doubled vertices, drops empty and doubled triangles and turns flipped ones. It refuses what it cannot mend. */
export function mend(soup: Soup): Mended {
  const repairs: string[] = [];
  const used = [...new Set(soup.triangles.flatMap(({ nodes }) => nodes))].sort((a, b) => a - b);
  const points = used.map((node) => soup.vertices[node]);
  const tolerance = SAME_POINT * diagonalOf(points);
  const { vertices, numbers } = weld(points, tolerance);
  if (vertices.length < used.length)
    repairs.push(`Joined ${counted(used.length - vertices.length, "doubled vertex", "doubled vertices")}.`);
  const renumbered = new Map(used.map((node, i) => [node, numbers[i]]));
  const joined = soup.triangles.map(({ face, nodes }) => ({ face, nodes: nodes.map((n) => renumbered.get(n) ?? 0) }));

  const without = (all: Triangles, why: string, isBad: (corners: number[]) => boolean): Triangles => {
    const bad = new Set(all.filter(({ nodes }) => isBad(nodes.slice(0, 3))));
    const [first] = bad;
    if (bad.size > 0)
      repairs.push(`Removed ${counted(bad.size, "triangle")} ${why}, at ${describePlace(vertices[first.nodes[0]])}.`);
    return all.filter((triangle) => !bad.has(triangle));
  };
  const seen = new Set<string>();
  const proper = without(joined, "with two corners at one point", (corners) => new Set(corners).size < 3);
  const single = without(proper, "given twice", (corners) => seen.size === seen.add(corners.sort().join()).size);
  const triangles = withoutFlat({ vertices, triangles: single }, tolerance, repairs);
  if (triangles.length === 0) refuse("No triangle of the mesh has any area. Export the body's surface again.");

  const cells = cornersOf(triangles);
  const sides = [...cellsBySide(cells).values()];
  const crowded = sides.filter((side) => side.cells.length > 2);
  if (crowded.length > 0) {
    const [a, b] = crowded[0].ends.map((end) => describePlace(vertices[end]));
    refuse(
      `More than two triangles meet along ${counted(crowded.length, "edge")}, such as that from ${a} to ${b}. ` +
        "Delete inner walls and fins, or unite bodies that touch, and export again.",
    );
  }
  const shapes = cells.map((cell) => cell.map((vertex) => vertices[vertex]));
  const tree = new TriangleTree(shapes);
  const crossing = sides.find(({ ends: [a, b] }) => tree.piercedBy(vertices[a], vertices[b]));
  if (crossing) {
    const place = describePlace(midway(vertices[crossing.ends[0]], vertices[crossing.ends[1]]));
    refuse(`The surface passes through itself near ${place}. Unite the parts that overlap, or move them apart.`);
  }
  const { isFlipped, parts, closed, oneSided } = orient(vertices, cells);
  if (oneSided !== undefined) {
    const place = describePlace(vertices[oneSided]);
    refuse(`The surface through ${place} has only one side, like a Möbius strip. Undo its twist, and export again.`);
  }
  const flipped = isFlipped.filter(Boolean).length;
  if (flipped > 0) repairs.push(`Turned over ${counted(flipped, "triangle")} that faced the wrong way.`);
  const open = sides.filter((side) => side.cells.length === 1).map(({ ends }) => ends);
  return {
    vertices,
    triangles: triangles.map(({ face, nodes }, cell) => ({
      face,
      nodes: isFlipped[cell] ? [0, 2, 1, 5, 4, 3].slice(0, nodes.length).map((i) => nodes[i]) : nodes,
    })),
    repairs,
    holes: open.length > 0 ? describeHoles(vertices, open) : undefined,
    parts,
    closed,
  };
}
