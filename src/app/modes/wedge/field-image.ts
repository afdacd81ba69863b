import type { Point } from "../../../geometry/mesh";
import { signedArea } from "../../../geometry/plane";
import type { Complex } from "../../../numerics/complex";
import type { ColourScale } from "../../scene/colour-scale";
import { READINGS, SHADES, shadesOf } from "../../scene/raster";

/** Of a triangle's own coordinates. It closes the seams that rounding would leave. */
const OVERLAP = -1e-9;

/** Colours a pressure that is linear on each triangle, with no need of WebGL. `places` are in the image's pixels. */
export function paintPressure(
  { data, width, height }: Pick<ImageData, "data" | "width" | "height">,
  places: readonly Point[],
  triangles: readonly number[],
  pressure: readonly Complex[],
  { quantity, low, high, colours }: ColourScale,
): void {
  const [pixels, shades, read] = [new Uint32Array(data.buffer), shadesOf(colours), READINGS[quantity]];
  for (let first = 0; first < triangles.length; first += 3) {
    const [i, j, k] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const [a, b, c] = [places[i], places[j], places[k]];
    const [p, q, r] = [pressure[i], pressure[j], pressure[k]];
    const twiceArea = 2 * signedArea(a, b, c);
    const [left, top] = [0, 1].map((axis) => Math.max(0, Math.ceil(Math.min(a[axis], b[axis], c[axis]))));
    const right = Math.min(width - 1, Math.max(a[0], b[0], c[0]));
    const bottom = Math.min(height - 1, Math.max(a[1], b[1], c[1]));
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const v = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / twiceArea;
        const w = ((y - a[1]) * (b[0] - a[0]) - (x - a[0]) * (b[1] - a[1])) / twiceArea;
        const u = 1 - v - w;
        if (!(u >= OVERLAP && v >= OVERLAP && w >= OVERLAP)) continue;
        const place = (read(u * p[0] + v * q[0] + w * r[0], u * p[1] + v * q[1] + w * r[1]) - low) / (high - low);
        pixels[y * width + x] = shades[Math.round((SHADES - 1) * Math.max(0, Math.min(1, place)))];
      }
    }
  }
}
