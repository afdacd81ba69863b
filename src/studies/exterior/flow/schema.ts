import { z } from "zod";
import { field, length } from "../../fields";
import { amplitude } from "../fields";

const mach = (description: string, initial: number): z.ZodNumber =>
  field(z.number().min(-0.9).max(0.9), { title: "Mach number", description, slider: [-0.7, 0.7], initial });

export const flow = field(
  z.strictObject({
    mach: mach("Far away, along +x.", 0.3),
    model: field(z.enum(["potential", "incompressible", "uniform"]), {
      title: "Near the body",
      description: "Potential flow if absent. A uniform flow passes through the body, and suits only a slender one.",
      choices: { potential: "Potential flow", incompressible: "Incompressible potential flow", uniform: "Uniform" },
      initial: "potential",
    }).optional(),
    zone: length(
      "Zone radius",
      2,
      [0.1, 10],
      "The flow is uniform outside this sphere about the body's middle; if absent, it clears the body by the body's radius across the stream.",
    ).optional(),
  }),
  { title: "Mean flow", description: "None if absent." },
);

const port = field(
  z.strictObject({
    on: field(z.string().max(200), { title: "Face", description: "A disc or a ring across x.", initial: "fan" }),
    mach: mach("In the duct, along +x; that of the stream if absent.", 0.4).optional(),
  }),
  { title: "Port" },
);

export const ports = field(z.array(port).max(8), {
  title: "Ports",
  description: "Faces behind which a rigid duct goes on for ever. If absent, a nacelle has one at its fan.",
  initial: [{ on: "fan" }],
});

export const filling = field(
  z.strictObject({
    soundSpeed: field(z.number().min(10).max(1e4), {
      title: "Sound speed",
      unit: "m/s",
      slider: [100, 2000],
      initial: 680,
    }),
    density: field(z.number().min(0.01).max(3e4), {
      title: "Density",
      unit: "kg/m³",
      slider: [0.1, 1500],
      logarithmic: true,
      initial: 1.2,
    }),
  }),
  { title: "Filling", description: "The body is another fluid, with no wall. It must be a body of revolution." },
);

export const modeSource = field(
  z.strictObject({
    type: z.literal("mode"),
    port: field(z.int().min(0).max(7), {
      title: "Port",
      description: "From 0; the first if absent.",
      initial: 0,
    }).optional(),
    m: field(z.int().min(-100).max(100), {
      title: "Azimuthal order",
      description: "A positive one spins from y towards z.",
      slider: [0, 30],
      initial: 0,
    }),
    n: field(z.int().min(0).max(100), { title: "Radial order", description: "From 0.", slider: [0, 8], initial: 0 }),
    amplitude: amplitude(
      "Amplitude",
      "Pa",
      1,
      "The peak pressure, in the mean square over the port; 1 Pa if absent.",
    ).optional(),
  }),
  { title: "Duct mode" },
);
