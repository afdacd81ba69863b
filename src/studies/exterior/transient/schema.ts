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
      ]),
      { title: "Signal", description: "Every source and velocity is multiplied by it." },
    ),
    duration: seconds("Duration", 0.04, [0.005, 1]),
    method: field(z.enum(["synthesis", "marching"]), {
      title: "Method",
      description: "Synthesis if absent.",
      choices: { synthesis: "Synthesis at complex frequency", marching: "Marching in time" },
      initial: "synthesis",
    }).optional(),
  }),
  { title: "Transient" },
);
