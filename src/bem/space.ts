import { type Point3, SIX_NODES, type Surface } from "../geometry/surface/surface";
import type { Complex } from "../numerics/complex";
import { type Matrix, setEntry, zeros } from "../numerics/matrix";
import type { SparseMatrix } from "../numerics/sparse";
import type { BoundarySpace, ElementData, Mirror } from "./contract";
import { frameAt, shapesAt, TRIANGLE_RULES } from "./shapes";

/** How far from a mirror a node may be and still lie in it. */
export function mirrorTolerance(nodes: Float64Array): number {
  let extent = 0;
  for (let i = 0; i < nodes.length; i++) extent = Math.max(extent, Math.abs(nodes[i] - nodes[i % 3]));
  return 1e-7 * extent;
}

/**
 * `holdEdges` holds functions at zero on free edges, as the jump across a sheet must be. An edge that lies in the
 * `mirror` joins its image instead: it is free if the plane is rigid, and held if that releases pressure.
 */
export function boundarySpace(
  surface: Surface,
  { holdEdges = false, mirror }: { holdEdges?: boolean; mirror?: Mirror } = {},
): BoundarySpace {
  const { cells } = surface;
  const nodes = new Float64Array(18 * cells.length);
  const keys = cells.map((cell) => [
    ...cell,
    ...cell.map((from, side) => {
      const to = cell[(side + 1) % 3];
      return (1 + Math.min(from, to)) * surface.vertices.length + Math.max(from, to);
    }),
  ]);
  // Neighbours take a shared node from the same cell, so that rounding opens no crack between them.
  const places = new Map<number, Point3>();
  keys.forEach((own, cell) =>
    own.forEach((key, node) => {
      const place = places.get(key) ?? surface.place(cell, ...SIX_NODES[node]);
      places.set(key, place);
      nodes.set(place, 18 * cell + 3 * node);
    }),
  );

  const numbers = new Map<number, number>();
  const tolerance = mirrorTolerance(nodes);
  for (const { cell, side } of surface.facets) {
    const onSide = [side, (side + 1) % 3, 3 + side];
    const isInMirror =
      mirror && onSide.every((node) => Math.abs(nodes[18 * cell + 3 * node + mirror.axis] - mirror.at) <= tolerance);
    if (isInMirror ? mirror.sign < 0 : holdEdges) for (const node of onSide) numbers.set(keys[cell][node], -1);
  }
  let size = 0;
  const dofs = Int32Array.from(keys.flat(), (key) => {
    const number = numbers.get(key) ?? size++;
    numbers.set(key, number);
    return number;
  });
  return { size, elements: cells.length, nodes, vertices: Int32Array.from(cells.flat()), dofs };
}

/** One column: the function's values at every element's nodes. */
export function elementData(
  space: BoundarySpace,
  valueAt: (point: Point3, normal: Point3, element: number) => Complex,
): ElementData {
  const data = zeros(6 * space.elements, 1);
  for (let element = 0; element < space.elements; element++) {
    SIX_NODES.forEach(([xi, eta], node) => {
      const { point, normal } = frameAt(space, element, xi, eta);
      setEntry(data, 6 * element + node, 0, valueAt(point, normal, element));
    });
  }
  return data;
}

export function toElements({ dofs }: BoundarySpace, unknowns: Matrix): ElementData {
  const result = zeros(dofs.length, unknowns.cols);
  for (let col = 0, to = 0; col < unknowns.cols; col++) {
    for (let row = 0; row < dofs.length; row++, to += 2) {
      if (dofs[row] < 0) continue;
      const from = 2 * (dofs[row] + col * unknowns.rows);
      result.data[to] = unknowns.data[from];
      result.data[to + 1] = unknowns.data[from + 1];
    }
  }
  return result;
}

const MASSES = new WeakMap<BoundarySpace, Float64Array>();

/** ∫ u p dS among each element's six functions: 36 numbers for each element. */
export function elementMasses(space: BoundarySpace): Float64Array {
  let masses = MASSES.get(space);
  if (masses) return masses;
  masses = new Float64Array(36 * space.elements);
  for (const [xi, eta, weight] of TRIANGLE_RULES[2]) {
    const shapes = shapesAt(xi, eta);
    for (let element = 0, at = 0; element < space.elements; element++) {
      const area = weight * frameAt(space, element, xi, eta).jacobian;
      for (let a = 0; a < 6; a++) for (let b = 0; b < 6; b++) masses[at++] += area * (shapes[a] * shapes[b]);
    }
  }
  MASSES.set(space, masses);
  return masses;
}

/** ∫ u·data dS for every test function u. */
export function tested(space: BoundarySpace, data: ElementData): Matrix {
  const masses = elementMasses(space);
  const result = zeros(space.size, data.cols);
  for (let col = 0; col < data.cols; col++) {
    space.dofs.forEach((dof, row) => {
      if (dof < 0) return;
      const to = 2 * (dof + col * space.size);
      for (let b = 0, from = 2 * (row - (row % 6) + col * data.rows); b < 6; b++, from += 2) {
        result.data[to] += masses[6 * row + b] * data.data[from];
        result.data[to + 1] += masses[6 * row + b] * data.data[from + 1];
      }
    });
  }
  return result;
}

export function massMatrix(space: BoundarySpace): SparseMatrix {
  const { size, dofs } = space;
  const masses = elementMasses(space);
  const rows = Array.from({ length: size }, () => new Map<number, number>());
  dofs.forEach((dof, row) => {
    for (let b = 0; b < 6 && dof >= 0; b++) {
      const other = dofs[row - (row % 6) + b];
      if (other >= 0) rows[dof].set(other, (rows[dof].get(other) ?? 0) + masses[6 * row + b]);
    }
  });
  const rowStarts = new Int32Array(size + 1);
  rows.forEach((row, i) => (rowStarts[i + 1] = rowStarts[i] + row.size));
  const entries = rows.flatMap((row) => [...row].sort((a, b) => a[0] - b[0]));
  return {
    rows: size,
    cols: size,
    rowStarts,
    columns: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}
