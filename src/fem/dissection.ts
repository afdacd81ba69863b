// Nested dissection by coordinates: George (1973). With many unknowns to a cell it fills far less than minimum degree.
import type { Mesh } from "../geometry/mesh";

/** Minimum degree orders this many cells as well. */
const LEAF = 8;
/** The least share of the cells on either side of a cut. */
const BALANCE = 0.3;

/** The cells across each cell's sides. */
function neighboursOf({ cells, vertices }: Mesh): number[][] {
  const neighbours = cells.map((): number[] => []);
  const owners = new Map<number, number>();
  cells.forEach((corners, cell) =>
    corners.forEach((from, side) => {
      const to = corners[(side + 1) % 3];
      const other = owners.get(to * vertices.length + from);
      if (other === undefined) return void owners.set(from * vertices.length + to, cell);
      neighbours[cell].push(other);
      neighbours[other].push(cell);
    }),
  );
  return neighbours;
}

/**
 * The stage at which to eliminate each unknown of a mesh of triangles: those on a cut come after those on either side of
 * it. `unknownsOf` lists a cell's, field by field.
 */
export function dissection(mesh: Mesh, size: number, unknownsOf: (cell: number) => readonly Int32Array[]): Int32Array {
  const neighbours = neighboursOf(mesh);
  const centres = [0, 1].map((axis) =>
    mesh.cells.map((corners) => {
      const along = corners.map((vertex) => mesh.vertices[vertex][axis]);
      return Math.min(...along) + Math.max(...along);
    }),
  );
  const rank = new Int32Array(mesh.cells.length).fill(-1);
  const sweep = (cells: readonly number[], centre: readonly number[]): { halves: number[][]; cost: number } => {
    const sorted = [...cells].sort((a, b) => centre[a] - centre[b]);
    sorted.forEach((cell, i) => (rank[cell] = i));
    let [cut, best, cost] = [0, 0, Infinity];
    sorted.forEach((cell, i) => {
      for (const other of neighbours[cell]) if (rank[other] >= 0) cut += rank[other] > i ? 1 : -1;
      const share = (i + 1) / sorted.length;
      const ratio = (cut + 1) / (share * (1 - share));
      if (Math.min(share, 1 - share) >= BALANCE && ratio < cost) [best, cost] = [i + 1, ratio];
    });
    for (const cell of cells) rank[cell] = -1;
    return { halves: [sorted.slice(0, best), sorted.slice(best)], cost };
  };

  const [stages, seenIn] = [new Int32Array(size), new Int32Array(size)];
  let cuts = 0;
  const forEachUnknown = (cells: readonly number[], visit: (unknown: number) => void): void => {
    for (const cell of cells) for (const field of unknownsOf(cell)) for (const dof of field) if (dof >= 0) visit(dof);
  };
  const divide = (cells: readonly number[]): number => {
    if (cells.length <= LEAF) return 0;
    const [first, second] = centres.map((centre) => sweep(cells, centre));
    const { halves } = first.cost <= second.cost ? first : second;
    const stage = 1 + Math.max(...halves.map(divide));
    const cut = ++cuts;
    forEachUnknown(halves[0], (unknown) => (seenIn[unknown] = cut));
    forEachUnknown(halves[1], (unknown) => seenIn[unknown] === cut && (stages[unknown] = stage));
    return stage;
  };
  divide([...mesh.cells.keys()].filter((cell) => unknownsOf(cell).some((field) => field.length > 0)));
  return stages;
}
