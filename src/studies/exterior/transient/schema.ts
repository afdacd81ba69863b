import { z } from "zod";
import { field } from "../../fields";

const seconds = (title: string, initial: number, slider: [number, number], description?: string): z.ZodNumber =>
  field(z.number().min(1e-8).max(1000), { title, description, unit: "s", slider, logarithmic: true, initial });

const coefficients = (title: string, initial: number[]): z.ZodArray<z.ZodNumber> =>
  field(z.array(z.number().min(-1e15).max(1e15)).min(1).max(32), { title, initial });

export const filter = field(
  z.strictObject({
    a: coefficients("Velocity coefficients", [4380, -7362, 3707, -586.1]),
    b: coefficients("Pressure coefficients", [1, -2.346, 1.8, -0.453]),
    step: seconds("Sampling step", 2e-4, [1e-5, 1e-3]),
  }),
  { title: "Digital filter", description: "Σ a[l]·u[n − l] = Σ b[l]·p[n − l], with u into the wall, in SI units." },
);

const width = seconds("Width", 0.002, [2e-4, 0.02], "τ. The pulse peaks at 5τ.");

export const transient = field(
  z.strictObject({
    signal: field(
      z.discriminatedUnion("type", [
        field(z.strictObject({ type: z.literal("ricker"), width }), { title: "Ricker pulse" }),
        field(z.strictObject({ type: z.literal("gauss"), width }), { title: "Gaussian pulse" }),
        field(
          z.strictObject({
            type: z.literal("table"),
            step: seconds("Sampling step", 1e-3, [1e-5, 1e-2]),
            values: field(z.array(z.number().min(-1e12).max(1e12)).min(2).max(4000), {
              title: "Values",
              description: "The first is at time 0. A smooth curve joins them, and the signal is 0 before and after.",
              initial: [0, 0.15, 0.65, 1, 0.7, 0, -0.7, -1, -0.65, -0.15, 0],
            }),
          }),
          { title: "Table" },
        ),
      ]),
      { title: "Signal", description: "Every source and velocity is multiplied by it." },
    ),
    duration: seconds("Duration", 0.04, [0.005, 1], "The record runs from time 0 to this."),
    delay: field(z.number().min(-1000).max(1000), {
      title: "Delay",
      description: "Of the signal, and it may be negative. With none, a plane wave has the signal at the origin.",
      unit: "s",
      slider: [-0.02, 0.02],
      initial: 0.002,
    }).optional(),
    bandwidth: field(z.number().min(0.01).max(1e7), {
      title: "Bandwidth",
      description: "The signal is smoothed so as to hold nothing above this. Found from the signal if absent.",
      unit: "Hz",
      slider: [50, 5000],
      logarithmic: true,
      initial: 500,
    }).optional(),
    method: field(z.enum(["synthesis", "marching"]), {
      title: "Method",
      description: "Synthesis if absent.",
      choices: { synthesis: "Synthesis at complex frequency", marching: "Marching in time" },
      initial: "synthesis",
    }).optional(),
    step: seconds(
      "Time step",
      2e-4,
      [1e-5, 1e-3],
      "Of marching. Found from the signal and the mesh if absent.",
    ).optional(),
  }),
  { title: "Transient" },
);

export type Transient = z.infer<typeof transient>;
