import type { Point } from "../../../geometry/mesh";
import type { Grid } from "../../scene/raster";

/** In pixels of the grid. */
const STEP = 2;
const HEAD = 5;
const BETWEEN_HEADS = 70;
const SHORTEST = 8;
const MOST_STEPS = 2000;

/**
 * Evenly spaced lines that follow a vector given on a grid, with their arrowheads as further lines, in metres. They
 * show its direction only: a line stops where it comes too near another.
 */
export function streamlines(grid: Grid, vectors: Float32Array, spacing: number): Point[][] {
  const { low, high, columns, rows } = grid;
  const [width, height] = [(high[0] - low[0]) / columns, (high[1] - low[1]) / rows];
  const cell = spacing / 2;
  const across = Math.ceil(columns / cell);
  /** The line that has passed through each cell, counted from 1. */
  const owners = new Int32Array(across * Math.ceil(rows / cell));
  const cellOf = ([x, y]: Point): number => Math.floor(y / cell) * across + Math.floor(x / cell);

  function direction([x, y]: Point): Point | undefined {
    if (!(x >= 0 && y >= 0 && x < columns && y < rows)) return undefined;
    const at = 2 * (Math.floor(y) * columns + Math.floor(x));
    const [u, v] = [vectors[at] / width, vectors[at + 1] / height];
    const size = Math.hypot(u, v);
    return size > 0 ? [u / size, v / size] : undefined;
  }

  function trace(seed: Point, step: number, id: number): Point[] {
    const points = [seed];
    for (let here = seed; points.length < MOST_STEPS;) {
      const first = direction(here);
      const middle = first && direction([here[0] + (step / 2) * first[0], here[1] + (step / 2) * first[1]]);
      if (!first || !middle || first[0] * middle[0] + first[1] * middle[1] < 0) break;
      const next: Point = [here[0] + step * middle[0], here[1] + step * middle[1]];
      // A line that comes back to a cell of its own has closed a loop.
      if (!direction(next) || (cellOf(next) !== cellOf(here) && owners[cellOf(next)] !== 0)) break;
      owners[cellOf(next)] = id;
      points.push((here = next));
    }
    return points;
  }

  function headsOf(line: readonly Point[], id: number): Point[][] {
    const every = Math.min(line.length, BETWEEN_HEADS / STEP);
    const first = Math.floor(every * (id % 2 ? 0.35 : 0.7));
    return line.flatMap(([x, y], i) => {
      const [u, v] = (i % every === first && direction([x, y])) || [];
      if (u === undefined || v === undefined) return [];
      const barb = (side: number): Point => [x - HEAD * (u + 0.5 * side * v), y - HEAD * (v - 0.5 * side * u)];
      return [[barb(-1), [x, y] as const, barb(1)]];
    });
  }

  const lines: Point[][] = [];
  const lanes = Math.max(1, Math.round(rows / spacing));
  for (let x = cell, id = 1; x < columns; x += spacing) {
    for (let lane = 0; lane < lanes; lane++) {
      const seed: Point = [x, ((lane + 0.5) * rows) / lanes];
      if ([0, -1, 1, -across, across].some((offset) => owners[cellOf(seed) + offset] > 0)) continue;
      owners[cellOf(seed)] = ++id;
      const line = [...trace(seed, -STEP, id).reverse(), ...trace(seed, STEP, id).slice(1)];
      if (line.length >= SHORTEST) lines.push(line, ...headsOf(line, id));
    }
  }
  return lines.map((line) => line.map(([x, y]): Point => [low[0] + x * width, low[1] + y * height]));
}
