// A silencer's outlet has these fields too.
import { z } from "zod";
import { field, length } from "../fields";

export const wallThickness = field(z.number().min(0).max(1000), {
  title: "Wall thickness",
  description: "The pipe is cut off square. Its wall is thin if absent.",
  unit: "m",
  slider: [0, 0.1],
  initial: 0.002,
});

/** The range is left open, so that a check can say why the theory stops at 0 and at 1. */
const mach = z.number().min(-10).max(10);

export const streamMach = (title: string, description: string): z.ZodOptional<z.ZodNumber> =>
  field(mach, { title, description: `${description} 0 if absent.`, slider: [0, 0.9], initial: 0 }).optional();

export const outerMach = field(mach, {
  title: "Outer Mach number",
  description: "Of the stream outside, along the jet, as in flight; 0 if absent.",
  slider: [0, 0.9],
  initial: 0,
});

export const kutta = field(z.boolean(), {
  title: "Kutta condition",
  description: "The flow leaves each lip smoothly, and sound sheds vortices there. It holds if absent.",
  initial: true,
});

export const observer = field(
  z.strictObject({
    distance: length("Distance", 1, [0.1, 100], "From the middle of the mouth."),
    angle: field(z.number().min(0).max(Math.PI), {
      title: "Angle",
      description: "From the axis, which points out of the pipe.",
      unit: "rad from the axis",
      slider: [0, Math.PI],
      initial: Math.PI / 4,
    }),
  }),
  { title: "Observer" },
);
