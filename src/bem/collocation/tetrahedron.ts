import type { Point3, Surface } from "../../geometry/surface/surface";

function unit(x: number, y: number, z: number): Point3 {
  const size = Math.sqrt(x * x + y * y + z * z);
  return [x / size, y / size, z / size];
}

/**
 * Kleefeld and Lin's meshes: a tetrahedron in the unit sphere with a vertex on +x, each face cut in four `level` times
 * with the new vertices pushed out to the sphere, which `shape` then maps to the body.
 */
export function tetrahedralSurface(shape: (direction: Point3) => Point3, level: number, face: string): Surface {
  const around = [0, 1, 2].map((i) => (2 * Math.PI * i) / 3);
  const corners: Point3[] = [
    [1, 0, 0],
    ...around.map((angle) => unit(-Math.SQRT1_2 / 2, Math.cos(angle), Math.sin(angle))),
  ];
  let cells = [
    [0, 1, 2],
    [0, 2, 3],
    [0, 3, 1],
    [1, 3, 2],
  ];
  for (let step = 0; step < level; step++) {
    const middles = new Map<string, number>();
    const middle = (i: number, j: number): number => {
      const key = `${Math.min(i, j)} ${Math.max(i, j)}`;
      const [a, b] = [corners[i], corners[j]];
      const vertex = middles.get(key) ?? corners.push(unit(a[0] + b[0], a[1] + b[1], a[2] + b[2])) - 1;
      middles.set(key, vertex);
      return vertex;
    };
    cells = cells.flatMap(([a, b, c]) => {
      const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
      return [
        [a, ab, ca],
        [ab, b, bc],
        [ca, bc, c],
        [bc, ca, ab],
      ];
    });
  }
  return {
    dimension: 2,
    vertices: corners.map(shape),
    cells,
    regions: cells.map(() => face),
    facets: [],
    place(cell, xi, eta) {
      const a = corners[cells[cell][0]];
      const b = corners[cells[cell][1]];
      const c = corners[cells[cell][2]];
      const rest = 1 - xi - eta;
      return shape(
        unit(
          rest * a[0] + xi * b[0] + eta * c[0],
          rest * a[1] + xi * b[1] + eta * c[1],
          rest * a[2] + xi * b[2] + eta * c[2],
        ),
      );
    },
  };
}
