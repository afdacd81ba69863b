// A field in the meridian plane, turned about the axis and cut open.
import type { Point } from "../../../geometry/mesh";
import { angleBetween, subtract } from "../../../geometry/plane";
import type { FieldDrawing as Meridian } from "../../../studies/field/result";
import type { Cut, FieldDrawing, FieldSurface } from "../../../studies/silencer/result";
import { onGrid } from "../../scene/raster";
import type { Layer } from "./layers";
import { extentOf } from "./paint";
import { streamlines } from "./streamlines";

/** The angles that are kept, in quarter turns from y towards z. */
const KEPT: Readonly<Record<Cut, readonly [number, number]>> = {
  quarter: [1, 4],
  horizontal: [2, 4],
  vertical: [1, 3],
  none: [0, 4],
};
const STEPS = { least: 48, perWave: 12, most: 600 };
/** Radians. A sharper bend of the outline is drawn as a ring. */
const CORNER = 0.5;
/** Pixels of the grid on which streamlines are traced. */
const TRACING = { size: 340, spacing: 11 };

/** The sides that belong to one triangle alone. */
function rimOf({ x, triangles }: Meridian): [number, number][] {
  const lone = new Map<number, [number, number]>();
  triangles.forEach((a, i) => {
    const b = triangles[i % 3 === 2 ? i - 2 : i + 1];
    if (!lone.delete(b * x.length + a)) lone.set(a * x.length + b, [a, b]);
  });
  return [...lone.values()];
}

function linesOf({ drawing, vectors }: Layer): Point[][] {
  if (!vectors) return [];
  const box = extentOf(drawing);
  const [length, height] = subtract(box.high, box.low);
  const pixel = Math.min(Math.max(length, 3 * height) / TRACING.size, height / (3 * TRACING.spacing));
  const grid = { ...box, columns: Math.min(4000, Math.ceil(length / pixel)), rows: Math.ceil(height / pixel) };
  return streamlines(grid, onGrid(drawing, grid, 2, vectors), TRACING.spacing);
}

/** The values go as exp(−i order θ). */
export function revolve(layer: Layer, order: number, cut: Cut, peak: number): FieldDrawing {
  const { drawing, values } = layer;
  const { x, y } = drawing;
  const { low, high } = extentOf(drawing);
  const [first, last] = KEPT[cut].map((quarters) => (quarters * Math.PI) / 2);
  const perTurn = Math.min(STEPS.most, Math.max(STEPS.least, STEPS.perWave * Math.abs(order)));
  const steps = Math.ceil((perTurn * (last - first)) / (2 * Math.PI));
  const angles = Array.from({ length: steps + 1 }, (_, i) => first + ((last - first) * i) / steps);
  const faces = cut === "none" ? [] : [first, last];

  function surface(role: FieldSurface["role"], points: number[], at: number[], triangles: number[]): FieldSurface {
    const positions = new Float32Array(3 * points.length * at.length);
    const pressure = new Float32Array(2 * points.length * at.length);
    at.forEach((angle, j) => {
      const [cos, sin, re, im] = [Math.cos(angle), Math.sin(angle), Math.cos(order * angle), -Math.sin(order * angle)];
      points.forEach((point, i) => {
        const place = j * points.length + i;
        positions.set([x[point], y[point] * cos, y[point] * sin], 3 * place);
        pressure[2 * place] = values[2 * point] * re - values[2 * point + 1] * im;
        pressure[2 * place + 1] = values[2 * point] * im + values[2 * point + 1] * re;
      });
    });
    return { role, positions, pressure, triangles: Uint32Array.from(triangles) };
  }

  const rim = rimOf(drawing).filter(([a, b]) => Math.max(y[a], y[b]) > 1e-9 * high[1]);
  const place = (point: number): Point => [x[point], y[point]];
  const following = new Map(rim);
  const corners = new Set(
    rim.flatMap(([a, b]) => {
      const c = following.get(b);
      const isSharp =
        c !== undefined && Math.abs(angleBetween(subtract(place(b), place(a)), subtract(place(c), place(b)))) > CORNER;
      return isSharp ? [b] : [];
    }),
  );
  // A corner has a point for each of its sides, so that the shading breaks there.
  const points = rim.map(([a]) => a);
  const slots = new Map(points.map((point, i) => [point, i]));
  const ends = rim.map(([, b]) => (corners.has(b) ? undefined : slots.get(b)) ?? points.push(b) - 1);
  const skin = ends.flatMap((end, start) =>
    angles.slice(1).flatMap((_, j) => {
      const [near, far] = [j * points.length, (j + 1) * points.length];
      return [near + start, near + end, far + end, near + start, far + end, far + start];
    }),
  );

  const turned = ([along, r]: Point, angle: number): number[] => [along, r * Math.cos(angle), r * Math.sin(angle)];
  const flat = [...rim.map((side) => side.map(place)), ...linesOf(layer)];
  const edges = [
    ...faces.flatMap((angle) => flat.map((line) => line.map((point) => turned(point, angle)))),
    ...[...corners].map((corner) => angles.map((angle) => turned(place(corner), angle))),
  ].flatMap((line) => line.slice(1).flatMap((point, i) => [...line[i], ...point]));
  return {
    surfaces: [
      ...faces.map((angle) => surface("face", [...x.keys()], [angle], drawing.triangles)),
      surface("wall", points, angles, skin),
    ],
    edges: Float32Array.from(edges),
    ends: { inlet: [low[0], 0, 0], outlet: [high[0], 0, 0], direction: 1 },
    peak,
  };
}
