import type { HoleFlow } from "../../../studies/liner/result";
import { type Grid, onGrid } from "../../scene/raster";

/** Re and Im of the axial velocity, of the radial velocity and of the pressure. */
export const CHANNELS = 6;

/** A hole's flow on a grid over the half plane, so that each frame of the animation costs only a look-up a pixel. */
export interface FlowRaster {
  /** Metres: x runs from `left` to `right`, and r from 0 to `top`. */
  left: number;
  right: number;
  top: number;
  columns: number;
  rows: number;
  /** By rows from the axis outwards; NaN where there is no gas. */
  values: Float32Array;
  /** Of the hole. */
  radius: number;
  halfThickness: number;
}

const COLUMNS = 480;
/** All in radii of the hole. Of a thicker sheet only the front is drawn, since the back mirrors it. */
const WINDOW = { beyondFace: 2.4, outwards: 2.2, thickest: 8 };

export function rasterise({ positions, triangles, velocity, pressure, outline }: HoleFlow): FlowRaster {
  const [halfThickness, radius] = outline[2];
  const left = -halfThickness - WINDOW.beyondFace * radius;
  const right = 2 * halfThickness > WINDOW.thickest * radius ? WINDOW.thickest * radius - halfThickness : -left;
  const step = (right - left) / COLUMNS;
  const rows = Math.floor(Math.min(WINDOW.outwards * radius, outline[3][1]) / step);
  const [x, y] = [0, 1].map((axis) => positions.filter((_, i) => i % 2 === axis));
  const atPoints = Float32Array.from({ length: CHANNELS * x.length }, (_, i) => {
    const [point, channel] = [Math.floor(i / CHANNELS), i % CHANNELS];
    return channel < 4 ? velocity[4 * point + channel] : pressure[2 * point + channel - 4];
  });
  const grid: Grid = { low: [left, 0], high: [right, rows * step], columns: COLUMNS, rows };
  const values = onGrid({ x, y, triangles }, grid, CHANNELS, atPoints);
  return { left, right, top: rows * step, columns: COLUMNS, rows, values, radius, halfThickness };
}
