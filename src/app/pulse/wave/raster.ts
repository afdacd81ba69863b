import type { Size } from "../../plots/element-size";
import { shadesOf } from "../../scene/raster";
import { placeIn } from "../film";
import type { Lattice } from "../job";
import type { WaveScale } from "./scale";

/** The browser smooths a larger picture from this many pixels. */
const MOST_PIXELS = 90_000;

export type Raster = (values: Float32Array, scale: WaveScale, size: Size) => HTMLCanvasElement;

/** Colours a field, which it interpolates from the lattice to even pixels. Every call reuses one canvas. */
export function rasterOf({ x, y }: Lattice): Raster {
  const canvas = document.createElement("canvas");
  let image: ImageData | undefined;
  const places = (list: number[], count: number): [number, number][] =>
    Array.from({ length: count }, (_, i) =>
      placeIn(list, list[0] + ((i + 0.5) / count) * (list[list.length - 1] - list[0])),
    );
  let [columns, rows]: [number, number][][] = [[], []];
  let shades: Uint32Array | undefined;
  const line = new Float32Array(x.length);

  return (values, { peak, colours }, size) => {
    const share = Math.min(1, Math.sqrt(MOST_PIXELS / (size.width * size.height)));
    const [width, height] = [size.width, size.height].map((it) => Math.ceil(share * it));
    if (image?.width !== width || image.height !== height) {
      image = new ImageData(width, height);
      Object.assign(canvas, { width, height });
      [columns, rows] = [places(x, width), places(y, height).reverse()];
    }
    shades ??= shadesOf(colours);
    const [pixels, last] = [new Uint32Array(image.data.buffer), shades.length - 1];
    for (let row = 0; row < height; row++) {
      const [j, up] = rows[row];
      for (let i = 0, at = j * x.length; i < x.length; i++, at++) {
        line[i] = (last * (values[at] + up * (values[at + x.length] - values[at]) + peak)) / (2 * peak);
      }
      for (let column = 0; column < width; column++) {
        const i = columns[column][0];
        const shade = line[i] + columns[column][1] * (line[i + 1] - line[i]);
        pixels[row * width + column] = shades[Math.max(0, Math.min(last, Math.round(shade)))];
      }
    }
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return canvas;
  };
}
