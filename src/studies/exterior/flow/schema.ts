import { z } from "zod";
import { field } from "../../fields";
import { amplitude } from "../fields";

export const flow = field(
  z.strictObject({
    mach: field(z.number().min(-0.9).max(0.9), {
      title: "Mach number",
      description: "Far away, along +x.",
      slider: [-0.7, 0.7],
      initial: 0.3,
    }),
    model: field(z.enum(["uniform", "potential"]), {
      title: "Near the body",
      description: "Uniform if absent.",
      choices: { uniform: "Uniform", potential: "Potential flow" },
      initial: "uniform",
    }).optional(),
  }),
  { title: "Mean flow", description: "None if absent." },
);

export const modeSource = field(
  z.strictObject({
    type: z.literal("mode"),
    m: field(z.int().min(-100).max(100), { title: "Azimuthal order", slider: [0, 30], initial: 0 }),
    n: field(z.int().min(0).max(100), { title: "Radial order", description: "From 0.", slider: [0, 8], initial: 0 }),
    amplitude: amplitude("Amplitude", "Pa", 1, "1 Pa if absent.").optional(),
  }),
  { title: "Duct mode" },
);
