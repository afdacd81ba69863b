import { lagrangeElement } from "../../fem/element";
import { lagrangeSpace, type Space } from "../../fem/space";
import type { Location } from "../../geometry/locate";
import type { Point } from "../../geometry/mesh";
import type { Outline } from "./mesh/outline";
import { GAS, RIGID, type Setting } from "./model";
import type { FieldDrawing, FieldMeanFlow, FieldWall } from "./result";

/** A drawing, and where its points lie in the mesh. Those of the gas come first. */
export interface Canvas {
  drawing: FieldDrawing;
  places: Location[];
  gasPoints: number;
}

const MOST_POINTS = 24000;
const MOST_DIVISIONS = 6;
/** Points are sampled this far inside their cell, so that none lies on the axis. */
const INSET = 1e-7;

/** The small triangles of an element, by its nodes. */
function tilesOf(order: number): number[] {
  const { lattice } = lagrangeElement(2, order);
  const node = (i: number, j: number): number => lattice.findIndex(([, b, c]) => b === i && c === j);
  return lattice.flatMap(([a, i, j]) => [
    ...(a > 0 ? [node(i, j), node(i + 1, j), node(i, j + 1)] : []),
    ...(a > 1 ? [node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)] : []),
  ]);
}

function wallsOf({ mesh, stretches }: Setting, space: Space, { x, y }: FieldDrawing, outline?: Outline): FieldWall[] {
  const { lattice } = lagrangeElement(2, space.order);
  const onSide = [0, 1, 2].map((side) =>
    [...lattice.keys()]
      .filter((node) => lattice[node][(side + 2) % 3] === 0)
      .sort((a, b) => lattice[b][side] - lattice[a][side]),
  );
  return [RIGID, ...stretches.map(({ tag }) => tag)].flatMap((name, index) => {
    const edges = mesh.facets.flatMap(({ tag, cell, side }) => {
      const dofs = tag === name ? space.dofs[cell] : undefined;
      return dofs ? [onSide[side].map((node) => dofs[node])] : [];
    });
    const unused = new Map(edges.map((edge) => [edge[0], edge]));
    const lasts = new Set(edges.map((edge) => edge[edge.length - 1]));
    // Open runs are taken from their starts; what remains is closed.
    return [...edges.filter(([first]) => !lasts.has(first)), ...edges].flatMap(([first]): FieldWall[] => {
      const points = [first];
      for (let edge; (edge = unused.get(points[points.length - 1]));) {
        unused.delete(edge[0]);
        points.push(...edge.slice(1));
      }
      if (points.length === 1) return [];
      const [middleX, middleY] = [(x[first] + x[points[1]]) / 2, (y[first] + y[points[1]]) / 2];
      const isHub =
        outline &&
        (x[points[1]] > x[first] ||
          (x[points[1]] === x[first] && middleY < Math.max(outline.hub.at(middleX), outline.hub.at(middleX - 1e-9))));
      const on = !outline ? "body" : isHub ? "hub" : "wall";
      return [{ on, ...(index > 0 && { stretch: index - 1 }), points: on === "wall" ? points.reverse() : points }];
    });
  });
}

/** The gas, lead-ins included, and any foam. */
export function canvasOf(setting: Setting, outline?: Outline): Canvas {
  const { mesh, stretches } = setting;
  const divisions = Math.max(1, Math.min(MOST_DIVISIONS, Math.floor(Math.sqrt((2 * MOST_POINTS) / mesh.cells.length))));
  const { nodes } = lagrangeElement(2, divisions);
  const tiles = tilesOf(divisions);
  const drawing: FieldDrawing = { x: [], y: [], triangles: [], firstFoamTriangle: 0, walls: [] };
  const places: Location[] = [];
  const add = (region: string): Space => {
    const space = lagrangeSpace(mesh, divisions, { region });
    const offset = places.length;
    space.dofs.forEach((dofs, cell) => {
      if (!dofs) return;
      dofs.forEach((dof, node) => {
        if (offset + dof < places.length) return;
        const [xi, eta] = nodes[node];
        [drawing.x[offset + dof], drawing.y[offset + dof]] = mesh.place(cell, xi, eta);
        places.push({ cell, reference: [xi + INSET * (1 - 3 * xi), eta + INSET * (1 - 3 * eta)] });
      });
      for (const node of tiles) drawing.triangles.push(offset + dofs[node]);
    });
    return space;
  };
  drawing.walls = wallsOf(setting, add(GAS), drawing, outline);
  drawing.firstFoamTriangle = drawing.triangles.length / 3;
  const gasPoints = places.length;
  for (const { foam } of stretches) if (foam) add(foam.region);
  return { drawing, places, gasPoints };
}

export function meanFlowOn({ flow, gas, mesh }: Setting, { places, gasPoints }: Canvas): FieldMeanFlow {
  const filled = (value: number): number[] => places.map(() => value);
  const [axial, radial, swirl, mach] = [0, 0, 0, 0].map(filled);
  const [density, soundSpeed] = [gas.density, gas.soundSpeed].map(filled);
  for (let first = 0, next = 0; first < gasPoints; first = next) {
    const { cell } = places[first];
    const points: Point[] = [];
    while (next < gasPoints && places[next].cell === cell) points.push(mesh.place(cell, ...places[next++].reference));
    const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
    const state = flow.at({ cell, x, y });
    for (let q = 0, at = first; at < next; q++, at++) {
      [axial[at], radial[at], swirl[at]] = [state.u[q], state.v[q], state.rotation[q] * y[q]];
      [density[at], soundSpeed[at]] = [state.density[q], state.soundSpeed[q]];
      mach[at] = Math.hypot(axial[at], radial[at], swirl[at]) / soundSpeed[at];
    }
  }
  return { axial, radial, swirl, mach, density, soundSpeed };
}
