import type { Mesh, Point } from "../../../geometry/mesh";
import { inTriangle } from "../../../geometry/plane";
import { checkCellCount, type MeshPlan } from "./plan";
import { spaced } from "./spacing";

/** The mesh with a block of foam behind each stretch that has one. The wall there is level. */
export function withFoam(mesh: Mesh, { stretches, wallSizes, rings }: MeshPlan): Mesh {
  if (!stretches.some(({ foam }) => foam)) return mesh;
  const [vertices, cells, regions, facets] = [[...mesh.vertices], [...mesh.cells], [...mesh.regions], [...mesh.facets]];
  stretches.forEach(({ tag, on, foam, given }, index) => {
    if (!foam || !given.foam) return;
    const sides = mesh.facets.filter((facet) => facet.tag === tag);
    const face = [...new Set(sides.flatMap(({ cell, side }) => [cells[cell][side], cells[cell][(side + 1) % 3]]))];
    // Behind a hub the block is turned half round, which keeps its cells anticlockwise.
    const outward = on === "hub" ? -1 : 1;
    face.sort((a, b) => outward * (vertices[a][0] - vertices[b][0]));
    const marks = [
      { at: 0, rings },
      { at: given.foam.thickness, rings: Math.min(rings, 1) },
    ];
    const depths = spaced(marks, () => wallSizes[index]);
    checkCellCount(cells.length + 2 * face.length * depths.length);
    const grid = face.map((vertex) => {
      const [x, y] = vertices[vertex];
      return depths.map((depth, j) => (j === 0 ? vertex : vertices.push([x, y + outward * depth]) - 1));
    });
    const add = (corners: number[], tags: (string | false)[]): void => {
      tags.forEach((name, side) => name && facets.push({ tag: name, cell: cells.length, side }));
      cells.push(corners);
      regions.push(foam.region);
    };
    for (let i = 1; i < face.length; i++) {
      for (let j = 1; j < depths.length; j++) {
        add([grid[i - 1][j - 1], grid[i][j - 1], grid[i][j]], [j === 1 && tag, i === face.length - 1 && foam.sides]);
        add(
          [grid[i][j], grid[i - 1][j], grid[i - 1][j - 1]],
          [j === depths.length - 1 && foam.back, i === 1 && foam.sides],
        );
      }
    }
  });
  const place = (cell: number, xi: number, eta: number): Point =>
    cell < mesh.cells.length
      ? mesh.place(cell, xi, eta)
      : inTriangle(vertices[cells[cell][0]], vertices[cells[cell][1]], vertices[cells[cell][2]], xi, eta);
  return { dimension: 2, vertices, cells, regions, facets, place };
}
