// Fields on a grid of pixels, for the flat views, which need no WebGL.
import type { Box } from "../../geometry/plane";
import type { ColourScale } from "./colour-scale";

export const SHADES = 256;

export const READINGS: Readonly<Record<ColourScale["quantity"], (re: number, im: number) => number>> = {
  instant: (re) => re,
  amplitude: (re, im) => Math.sqrt(re * re + im * im),
  level: (re, im) => 10 * Math.log10(re * re + im * im),
};

/** Opaque pixels, evenly spaced along the scale. */
export function shadesOf(colours: readonly string[]): Uint32Array {
  const stops = colours.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const bytes = Array.from({ length: SHADES }, (_, shade) => {
    const place = (shade / (SHADES - 1)) * (stops.length - 1);
    const below = Math.min(stops.length - 2, Math.floor(place));
    return [...stops[below].map((part, i) => part + (place - below) * (stops[below + 1][i] - part)), 255];
  });
  return new Uint32Array(Uint8ClampedArray.from(bytes.flat()).buffer);
}

export interface Grid extends Box {
  columns: number;
  rows: number;
}

export interface Triangles {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  triangles: ArrayLike<number>;
}

/** Values that are linear on each triangle, at the pixels' middles: by rows from the lowest, and NaN outside. */
export function onGrid(
  { x, y, triangles }: Triangles,
  { low, high, columns, rows }: Grid,
  channels: number,
  values: ArrayLike<number>,
): Float32Array {
  const grid = new Float32Array(columns * rows * channels).fill(NaN);
  // In pixels, whose middles lie at whole numbers.
  const across = Float64Array.from(x, (at) => ((at - low[0]) / (high[0] - low[0])) * columns - 0.5);
  const up = Float64Array.from(y, (at) => ((at - low[1]) / (high[1] - low[1])) * rows - 0.5);
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const [xa, xb, xc, ya, yb, yc] = [across[a], across[b], across[c], up[a], up[b], up[c]];
    const area = (xb - xa) * (yc - ya) - (xc - xa) * (yb - ya);
    const [left, right] = [Math.max(0, Math.ceil(Math.min(xa, xb, xc))), Math.min(columns - 1, Math.max(xa, xb, xc))];
    const top = Math.min(rows - 1, Math.max(ya, yb, yc));
    for (let row = Math.max(0, Math.ceil(Math.min(ya, yb, yc))); row <= top; row++) {
      for (let column = left; column <= right; column++) {
        const wb = ((column - xa) * (yc - ya) - (xc - xa) * (row - ya)) / area;
        const wc = ((xb - xa) * (row - ya) - (column - xa) * (yb - ya)) / area;
        if (!(Math.min(wb, wc, 1 - wb - wc) > -1e-4)) continue;
        for (let channel = 0; channel < channels; channel++) {
          grid[(row * columns + column) * channels + channel] =
            (1 - wb - wc) * values[a * channels + channel] +
            wb * values[b * channels + channel] +
            wc * values[c * channels + channel];
        }
      }
    }
  }
  return grid;
}

/** Colours a grid of complex values as they stand at a phase. */
export function paintGrid(image: ImageData, grid: Float32Array, scale: ColourScale, phase: number): void {
  const { data, width, height } = image;
  const [pixels, shades, read] = [new Uint32Array(data.buffer), shadesOf(scale.colours), READINGS[scale.quantity]];
  const [cos, sin, perUnit] = [Math.cos(phase), Math.sin(phase), (SHADES - 1) / (scale.high - scale.low)];
  for (let row = 0, at = 0; row < height; row++) {
    for (let pixel = (height - 1 - row) * width; pixel < (height - row) * width; pixel++, at += 2) {
      const re = grid[at];
      const im = grid[at + 1];
      if (Number.isNaN(re)) continue;
      const shade = (read(re * cos - im * sin, re * sin + im * cos) - scale.low) * perUnit;
      pixels[pixel] = shades[Math.round(Math.max(0, Math.min(SHADES - 1, shade)))];
    }
  }
}
