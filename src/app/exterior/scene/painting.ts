// What the 3-D view shows, as plain data. It loads without three.js.
import type { FieldPlane, ShellMode, SurfaceDrawing, SurfaceField } from "../../../studies/exterior/result";
import { QUIETEST } from "../../field/wording";
import { SERIES_COLOURS } from "../../plots/theme";
import { type ColourScale, colourScale, type Quantity } from "../../scene/colour-scale";
import { pointsOf } from "../plane";
import { unitFor } from "../wording";

export interface Triangles {
  positions: Float32Array;
  triangles: Uint32Array;
}

/** Complex values at the points, in the scale's unit. */
export interface Painted {
  shape: Triangles;
  values: Float32Array;
}

export interface Painting {
  body: Painted;
  plane?: Painted;
  scale: ColourScale;
  /** Three complex components at each point, at most 1 in size. */
  motion?: Float32Array;
}

export function peakOf(values: ArrayLike<number>, width: number): number {
  let most = 0;
  for (let i = 0; i < values.length; i += width) {
    let square = 0;
    for (let part = 0; part < width; part++) square += values[i + part] ** 2;
    if (square > most) most = square;
  }
  return Math.sqrt(most);
}

/** What all but a hundredth of the complex values stay below, which leaves out a point source. */
export function usualPeakOf(values: Float32Array): number {
  const sizes = new Float32Array(values.length / 2).map((_, i) => Math.hypot(values[2 * i], values[2 * i + 1]));
  return sizes.sort()[Math.floor(0.99 * sizes.length)] ?? 0;
}

export function asComplex(values: ArrayLike<number>, factor = 1): Float32Array {
  const complex = new Float32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) complex[2 * i] = factor * values[i];
  return complex;
}

export interface PlaneShape extends Triangles {
  /** Gives each solid point on the rim a fluid neighbour's value, so that the colours reach the body, and the rest 0. */
  filled(values: Float32Array): Float32Array;
}

export function planeShape(plane: FieldPlane, solid: Uint8Array): PlaneShape {
  const { columns, rows } = plane;
  const [triangles, lenders] = [[] as number[], new Map<number, number>()];
  for (let first = 0; first < columns * (rows - 1); first++) {
    if ((first + 1) % columns === 0) continue;
    const [a, b, c, d] = [first, first + 1, first + columns + 1, first + columns];
    const fluid = [a, b, c, d].find((point) => !solid[point]);
    if (fluid === undefined) continue;
    for (const point of [a, b, c, d]) if (solid[point]) lenders.set(point, fluid);
    triangles.push(a, b, c, a, c, d);
  }
  return {
    positions: pointsOf(plane),
    triangles: Uint32Array.from(triangles),
    filled(values) {
      solid.forEach((isSolid, point) => isSolid && values.fill(0, 2 * point, 2 * point + 2));
      lenders.forEach((lender, point) => values.copyWithin(2 * point, 2 * lender, 2 * lender + 2));
      return values;
    },
  };
}

/** A body that is louder than this beside its plane would leave the plane blank. */
const LOUDER = 2;

export function pressurePainting(
  { drawing, pressure }: SurfaceField,
  plane: { shape: PlaneShape; values: Float64Array } | undefined,
  quantity: Quantity,
): Painting {
  const seen = plane?.shape.filled(Float32Array.from(plane.values));
  const [onBody, around] = [peakOf(pressure, 2), seen ? usualPeakOf(seen) : 0];
  const isClipped = quantity !== "level" && around > 0 && onBody > LOUDER * around;
  const peak = isClipped ? LOUDER * around : Math.max(onBody, around);
  const { factor, unit } = quantity === "level" ? { factor: 1 / QUIETEST, unit: "" } : unitFor(peak, "Pa");
  const scaled = (values: ArrayLike<number>): Float32Array => Float32Array.from(values, (value) => factor * value);
  const body = { shape: drawing, values: scaled(pressure) };
  const onPlane = plane && seen && { shape: plane.shape, values: scaled(seen) };
  const heard = onPlane?.values.filter((_, i, all) => all[i & ~1] !== 0 || all[i | 1] !== 0);
  const surfaces = [{ pressure: body.values }, ...(heard ? [{ pressure: heard }] : [])];
  const scale = colourScale(quantity, { surfaces, peak: factor * peak }, "20 µPa");
  const label = { instant: `Pressure (${unit})`, amplitude: `Amplitude (${unit})`, level: scale.label }[quantity];
  return {
    body,
    plane: onPlane,
    scale: { ...scale, label: isClipped ? `${label}, clipped` : label },
  };
}

const sizeScale = (peak: number, label: string): ColourScale => ({
  ...colourScale("amplitude", { surfaces: [], peak }, ""),
  label,
});

export function errorPainting(drawing: SurfaceDrawing, error: Float32Array): Painting {
  const scale = sizeScale(100 * peakOf(error, 1), "Estimated error (% of rms pressure)");
  return { body: { shape: drawing, values: asComplex(error, 100) }, scale };
}

function motionPainting(drawing: SurfaceDrawing, motion: Float32Array, factor: number, label: string): Painting {
  const peak = peakOf(motion, 6);
  const sizes = new Float32Array(motion.length / 6).map((_, i) => Math.hypot(...motion.subarray(6 * i, 6 * i + 6)));
  return {
    body: { shape: drawing, values: asComplex(sizes, factor) },
    scale: sizeScale(factor * peak, label),
    motion: motion.map((value) => value / (peak || 1)),
  };
}

export function displacementPainting(drawing: SurfaceDrawing, displacement: Float32Array): Painting {
  const { factor, unit } = unitFor(peakOf(displacement, 6), "m");
  return motionPainting(drawing, displacement, factor, `Displacement (${unit}), drawn enlarged`);
}

export const modePainting = (drawing: SurfaceDrawing, { shape }: ShellMode): Painting =>
  motionPainting(drawing, asComplex(shape), 1, "Relative displacement");

export const RIGID_COLOUR = "#c3cad4";
const PATCH_COLOURS = SERIES_COLOURS.slice(0, 5);
export const patchColour = (patch: number): string => PATCH_COLOURS[patch % PATCH_COLOURS.length];

/** Each triangle has points of its own, so that patches end sharply. */
export function patchPainting({ positions, triangles, patches }: SurfaceDrawing): Painting {
  const own = new Float32Array(3 * triangles.length).map(
    (_, i) => positions[3 * triangles[Math.floor(i / 3)] + (i % 3)],
  );
  const shades = triangles.map((_, i) => (patches[Math.floor(i / 3)] % PATCH_COLOURS.length) + 1);
  return {
    body: { shape: { positions: own, triangles: triangles.map((_, i) => i) }, values: asComplex(shades) },
    scale: { ...sizeScale(PATCH_COLOURS.length, ""), colours: [RIGID_COLOUR, ...PATCH_COLOURS] },
  };
}
