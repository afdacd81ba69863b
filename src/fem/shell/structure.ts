// An elastic shell on a surface whose every cell is cut into equal triangles, since bending waves are shorter than sound.
import type { Point } from "../../geometry/mesh";
import { type Point3, SIX_NODES, type Surface } from "../../geometry/surface/surface";
import type { SparseMatrix } from "../../numerics/sparse";
import { patternOf, placesOf } from "../pattern";
import { elementMatrices, UNKNOWNS, type Wall } from "./stiffness";
import { blend, frameAt, RULE, shapesAt } from "./triangle";

export interface Support {
  /** The name of an edge or a face; every free edge if absent. */
  on?: string;
  type: "clamped" | "pinned";
}

export interface ShellElement {
  cell: number;
  /** Its vertices in the cell's reference coordinates. */
  corners: readonly Point[];
  nodes: Float64Array;
  /** In the order of the element's matrices; −1 where it is held. */
  dofs: Int32Array;
}

export interface Structure {
  size: number;
  /** Each side of a cell is cut into this many. */
  divisions: number;
  /** Cell after cell. */
  elements: readonly ShellElement[];
  /** On one pattern. Slopes have no mass. */
  stiffness: SparseMatrix;
  mass: SparseMatrix;
  /** ∫ (u·n)(v·n) dS. */
  normalMass: SparseMatrix;
}

/** Lattice points of the pieces of a triangle, row after row. Those that point down start at their right angle too. */
function piecesOf(divisions: number): Point[][] {
  const pieces: Point[][] = [];
  const piece = (i: number, j: number, step: number): Point[] =>
    SIX_NODES.map(([xi, eta]) => [2 * (i + step * xi), 2 * (j + step * eta)]);
  for (let j = 0; j < divisions; j++) {
    for (let i = 0; i + j < divisions; i++) {
      pieces.push(piece(i, j, 1));
      if (i + j + 1 < divisions) pieces.push(piece(i + 1, j + 1, -1));
    }
  }
  return pieces;
}

/** Numbers the nodes of all pieces, and gives each one place. */
function nodesOf(surface: Surface, pieces: readonly Point[][], order: number): { ids: number[][]; places: Point3[] } {
  const numbers = new Map<number, number>();
  const places: Point3[] = [];
  const ids = surface.cells.flatMap((vertices, cell) => {
    const nameOf = ([i, j]: Point): number => {
      const steps = [order - i - j, i, j];
      const touched = [0, 1, 2].filter((corner) => steps[corner] > 0).sort((a, b) => vertices[a] - vertices[b]);
      if (touched.length === 3) return -((cell * order + i) * order + j);
      const [low, high] = [touched[0], touched[touched.length - 1]];
      return (vertices[low] * surface.vertices.length + vertices[high]) * (order + 1) + steps[low];
    };
    return pieces.map((piece) =>
      piece.map((point) => {
        const name = nameOf(point);
        const id = numbers.get(name) ?? places.push(surface.place(cell, point[0] / order, point[1] / order)) - 1;
        numbers.set(name, id);
        return id;
      }),
    );
  });
  return { ids, places };
}

export function shellStructure(surface: Surface, wall: Wall, supports: readonly Support[], divisions = 1): Structure {
  const [order, pieces] = [2 * divisions, piecesOf(divisions)];
  const { ids, places } = nodesOf(surface, pieces, order);
  // The first unknown of each node's displacement, and of the slopes of the side that it is the middle of.
  const [moves, turns] = [new Map<number, number>(), new Map<number, number>()];
  const hold = (cell: number, type: Support["type"], isHeld: (point: Point) => boolean): void =>
    pieces.forEach((piece, index) =>
      ids[cell * pieces.length + index].forEach((id, node) => {
        if (isHeld(piece[node])) moves.set(id, -1);
        if (isHeld(piece[node]) && type === "clamped") turns.set(id, -1);
      }),
    );
  const still = new Set<number>();
  for (const { on, type } of supports) {
    for (const { tag, cell, side } of surface.facets) {
      if (!on || on === tag) hold(cell, type, ([i, j]) => [j, order - i - j, i][side] === 0);
    }
    surface.regions.forEach((region, cell) => on && region === on && (still.add(cell), hold(cell, type, () => true)));
  }

  let size = 0;
  const claim = (firsts: Map<number, number>, id: number, count: number): number => {
    if (!firsts.has(id)) firsts.set(id, (size += count) - count);
    return firsts.get(id) ?? -1;
  };
  const isForward = (element: number, side: number): boolean => ids[element][side] < ids[element][(side + 1) % 3];
  const elements = ids.map((own, element): ShellElement => {
    const cell = Math.floor(element / pieces.length);
    const [nodes, dofs] = [new Float64Array(18), new Int32Array(UNKNOWNS).fill(-1)];
    own.forEach((id, node) => {
      nodes.set(places[id], 3 * node);
      if (still.has(cell)) return;
      const move = claim(moves, id, 3);
      if (move >= 0) dofs.set([move, move + 1, move + 2], 3 * node);
      const turn = node < 3 ? -1 : claim(turns, id, 2);
      if (turn >= 0) dofs.set(isForward(element, node - 3) ? [turn, turn + 1] : [turn + 1, turn], 12 + 2 * node);
    });
    const corners = pieces[element % pieces.length].slice(0, 3).map(([i, j]): Point => [i / order, j / order]);
    return { cell, corners, nodes, dofs };
  });

  const stiffness = patternOf(
    size,
    elements.map(({ dofs }) => dofs),
  );
  const [mass, normalMass] = [0, 1].map(() => ({ ...stiffness, values: stiffness.values.slice() }));
  const signs = new Float64Array(UNKNOWNS).fill(1);
  elements.forEach(({ nodes, dofs }, element) => {
    const local = elementMatrices(nodes, wall);
    for (let at = 0; at < 6; at++) signs[18 + at] = isForward(element, at >> 1) ? 1 : -1;
    const targets = placesOf(stiffness, dofs);
    for (let i = 0, at = 0; i < UNKNOWNS; i++) {
      for (let j = 0; j < UNKNOWNS; j++, at++) {
        if (targets[at] < 0) continue;
        stiffness.values[targets[at]] += signs[i] * signs[j] * local.stiffness[at];
        mass.values[targets[at]] += local.mass[at];
        normalMass.values[targets[at]] += local.normalMass[at];
      }
    }
  });
  return { size, divisions, elements, stiffness, mass, normalMass };
}

/** A point of a cell of the surface. */
export interface CellPoint {
  cell: number;
  point: Point;
}

/** The element in which a point lies, and the point in that element's reference coordinates. */
export function elementAt({ divisions, elements }: Structure, { cell, point }: CellPoint): [ShellElement, Point] {
  const [x, y] = [point[0] * divisions, point[1] * divisions];
  const j = Math.max(0, Math.min(divisions - 1, Math.floor(y)));
  const i = Math.max(0, Math.min(divisions - 1 - j, Math.floor(x)));
  const isDown = i + j + 1 < divisions && x - i + y - j > 1;
  const element = elements[cell * divisions ** 2 + j * (2 * divisions - j) + 2 * i + (isDown ? 1 : 0)];
  return [element, isDown ? [i + 1 - x, j + 1 - y] : [x - i, y - j]];
}

/** One part of a vector of unknowns, as a displacement. An interleaved one has `stride` 2. */
export function displacementAt(structure: Structure, at: CellPoint, u: Float64Array, stride = 1, part = 0): Point3 {
  const [{ dofs }, point] = elementAt(structure, at);
  const { value } = shapesAt(point);
  const sum: [number, number, number] = [0, 0, 0];
  for (let k = 0; k < 18; k++) if (dofs[k] >= 0) sum[k % 3] += value[Math.floor(k / 3)] * u[stride * dofs[k] + part];
  return sum;
}

/** The load of a point force, which is along the normal if none is given. */
export function pointLoad(structure: Structure, at: CellPoint, force?: Point3): Float64Array {
  const [{ dofs, nodes }, point] = elementAt(structure, at);
  const shapes = shapesAt(point);
  const along = force ?? frameAt(nodes, shapes).normal;
  const load = new Float64Array(structure.size);
  for (let k = 0; k < 18; k++) if (dofs[k] >= 0) load[dofs[k]] = shapes.value[Math.floor(k / 3)] * along[k % 3];
  return load;
}

/** The load of a force on each unit of area. */
export function areaLoad({ size, elements }: Structure, force: (point: Point3) => Point3): Float64Array {
  const load = new Float64Array(size);
  for (const { nodes, dofs } of elements) {
    for (const { weight, shapes } of RULE) {
      const [along, area] = [force(blend(nodes, shapes.value)), weight * frameAt(nodes, shapes).jacobian];
      for (let k = 0; k < 18; k++) {
        if (dofs[k] >= 0) load[dofs[k]] += area * shapes.value[Math.floor(k / 3)] * along[k % 3];
      }
    }
  }
  return load;
}
