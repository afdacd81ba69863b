// Lit surfaces with a depth buffer, for small scenes that must also show without WebGL.
import { SHADES } from "./raster";

export type Vector = readonly [x: number, y: number, z: number];

/** A grid of points, by rows. Each has x, y, z and its place along `shades`, from 0 to 1. */
export interface Sheet {
  columns: number;
  points: Float32Array;
  shades: Uint32Array;
}

/** Takes a point to pixels rightwards and downwards, and to its nearness in the same unit. */
export type Camera = (x: number, y: number, z: number) => Vector;

export function sheetOf(
  rows: number,
  columns: number,
  shades: Uint32Array,
  pointAt: (row: number, column: number) => readonly [...Vector, number],
): Sheet {
  const points = new Float32Array(4 * rows * columns);
  for (let i = 0; i < rows * columns; i++) points.set(pointAt(Math.floor(i / columns), i % columns), 4 * i);
  return { columns, points, shades };
}

/** From the upper left, in the camera's axes. */
const LAMP = [-0.3, -0.45, 0.84];
const AMBIENT = 0.55;
/** Across, down, nearness, shade and light. */
const STRIDE = 5;

function seenBy(camera: Camera, { points, columns }: Sheet): Float32Array {
  const count = points.length / 4;
  const seen = new Float32Array(STRIDE * count);
  for (let i = 0; i < count; i++) {
    const place = camera(points[4 * i], points[4 * i + 1], points[4 * i + 2]);
    for (let axis = 0; axis < 3; axis++) seen[STRIDE * i + axis] = place[axis];
    seen[STRIDE * i + 3] = (SHADES - 1) * Math.max(0, Math.min(1, points[4 * i + 3]));
  }
  const step = (from: number, to: number, axis: number): number =>
    seen[STRIDE * to + axis] - seen[STRIDE * from + axis];
  for (let i = 0; i < count; i++) {
    const [left, right] = [i % columns ? i - 1 : i, (i + 1) % columns ? i + 1 : i];
    const [above, below] = [i < columns ? i : i - columns, i + columns < count ? i + columns : i];
    let [facing, size] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      const normal =
        step(left, right, next) * step(above, below, last) - step(left, right, last) * step(above, below, next);
      facing += normal * LAMP[axis];
      size += normal * normal;
    }
    seen[STRIDE * i + 4] = AMBIENT + (1 - AMBIENT) * (size > 1e-8 ? Math.abs(facing) / Math.sqrt(size) : 0.7);
  }
  return seen;
}

/** The least x from which a weight of `first + slope·x` is not negative. */
const start = (first: number, slope: number): number => (slope > 0 ? -(first + 1e-4) / slope : -Infinity);

/** Leaves the pixels that no sheet covers as they are. */
export function paintSheets({ data, width, height }: ImageData, sheets: readonly Sheet[], camera: Camera): void {
  const pixels = new Uint32Array(data.buffer);
  const nearest = new Float32Array(width * height).fill(-Infinity);

  function triangle(seen: Float32Array, shades: Uint32Array, a: number, b: number, c: number): void {
    const xa = seen[a];
    const ya = seen[a + 1];
    const xb = seen[b] - xa;
    const yb = seen[b + 1] - ya;
    const xc = seen[c] - xa;
    const yc = seen[c + 1] - ya;
    const perArea = 1 / (xb * yc - xc * yb);
    if (!Number.isFinite(perArea)) return;
    const bx = yc * perArea;
    const cx = -yb * perArea;
    const left = Math.max(0, Math.ceil(xa + Math.min(0, xb, xc)));
    const right = Math.min(width - 1, xa + Math.max(0, xb, xc));
    const bottom = Math.min(height - 1, ya + Math.max(0, yb, yc));
    for (let y = Math.max(0, Math.ceil(ya + Math.min(0, yb, yc))); y <= bottom; y++) {
      // Only the span between the edges is visited, since a slanting sliver has a large box.
      const b0 = -(xa * yc + xc * (y - ya)) * perArea;
      const c0 = (xb * (y - ya) + xa * yb) * perArea;
      const from = Math.max(left, start(b0, bx), start(c0, cx), start(1 - b0 - c0, -bx - cx));
      const to = Math.min(right, -start(b0, -bx), -start(c0, -cx), -start(1 - b0 - c0, bx + cx));
      for (let x = Math.ceil(from); x <= to; x++) {
        const wb = b0 + bx * x;
        const wc = c0 + cx * x;
        const wa = 1 - wb - wc;
        const nearness = wa * seen[a + 2] + wb * seen[b + 2] + wc * seen[c + 2];
        if (nearness <= nearest[y * width + x]) continue;
        nearest[y * width + x] = nearness;
        const colour = shades[(wa * seen[a + 3] + wb * seen[b + 3] + wc * seen[c + 3] + 0.5) | 0];
        const light = (255 * (wa * seen[a + 4] + wb * seen[b + 4] + wc * seen[c + 4])) | 0;
        // Red and blue are dimmed in one product.
        pixels[y * width + x] =
          0xff000000 |
          ((((colour & 0xff00ff) * light) >>> 8) & 0xff00ff) |
          ((((colour & 0xff00) * light) >>> 8) & 0xff00);
      }
    }
  }

  for (const sheet of sheets) {
    const { columns, shades } = sheet;
    const seen = seenBy(camera, sheet);
    for (let i = 0; i + columns < seen.length / STRIDE; i++) {
      if ((i + 1) % columns === 0) continue;
      const [here, below] = [STRIDE * i, STRIDE * (i + columns)];
      triangle(seen, shades, here, here + STRIDE, below);
      triangle(seen, shades, here + STRIDE, below + STRIDE, below);
    }
  }
}
