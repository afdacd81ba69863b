import { signedArea } from "../../geometry/plane";
import type { Point } from "../../geometry/mesh";
import type { Point3 } from "../../geometry/surface/surface";
import { areaNormal, distance, plus } from "../../geometry/surface/vector";
import { refuse } from "./reading";

const MOST_CORNERS = 1000;

/** Cuts a face, which may be concave or a little warped, into triangles by clipping its ears, the shortest first. */
export function trianglesOfPolygon(nodes: readonly number[], vertices: readonly Point3[]): number[][] {
  if (nodes.length === 3) return [[...nodes]];
  if (nodes.length > MOST_CORNERS) refuse(`A face has ${nodes.length} corners. Export the mesh as triangles.`);
  const points = nodes.map((node) => vertices[node]);
  const normal = points
    .slice(2)
    .map((point, i) => areaNormal(points[0], points[i + 1], point))
    .reduce(plus);
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const flat = points.map((point): Point => [point[(axis + 1) % 3], Math.sign(normal[axis]) * point[(axis + 2) % 3]]);
  const least = 1e-12 * sizes[axis];
  const left = [...nodes.keys()];
  const triangles: number[][] = [];
  while (left.length > 3) {
    const ears = left.map((b, i) => [left[(i + left.length - 1) % left.length], b, left[(i + 1) % left.length]]);
    ears.sort((x, y) => distance(points[x[0]], points[x[2]]) - distance(points[y[0]], points[y[2]]));
    const isClear = (ear: number[]): boolean =>
      signedArea(flat[ear[0]], flat[ear[1]], flat[ear[2]]) > least &&
      left.every(
        (other) =>
          ear.some((corner) => nodes[corner] === nodes[other]) ||
          ear.some((corner, i) => signedArea(flat[corner], flat[ear[(i + 1) % 3]], flat[other]) < -least),
      );
    const ear = ears.find(isClear);
    if (!ear && nodes.length > 4)
      refuse(`The face with a corner at [${points[0].join(", ")}] crosses itself. Export the mesh as triangles.`);
    triangles.push(ear ?? ears[0]);
    left.splice(left.indexOf((ear ?? ears[0])[1]), 1);
  }
  return [...triangles, left].map((corners) => corners.map((corner) => nodes[corner]));
}
