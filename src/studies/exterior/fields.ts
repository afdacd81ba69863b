import { z } from "zod";
import { field } from "../fields";

const coordinate = z.number().min(-1e4).max(1e4);
export const point3 = z.tuple([coordinate, coordinate, coordinate]);

export const place = (title: string, initial: [number, number, number], description = "[x, y, z]."): typeof point3 =>
  field(point3, { title, description, unit: "m", format: "point", slider: [-3, 3], initial });

export const direction = (title: string, initial: [number, number, number], description: string): typeof point3 =>
  field(point3, {
    title,
    description: `${description} Its length does not matter.`,
    format: "point",
    slider: [-1, 1],
    initial,
  });

const part = z.number().min(-1e12).max(1e12);

export const amplitude = (
  title: string,
  unit: string,
  size: number,
  description?: string,
): z.ZodType<[number, number]> =>
  field(z.tuple([part, part]), {
    title,
    description,
    unit,
    format: "complex",
    slider: [-10 * size, 10 * size],
    initial: [size, 0],
  });
