import { z } from "zod";
import { field, length } from "../../fields";

export const swirl = field(
  z.strictObject({
    rate: field(z.number().min(-1e6).max(1e6), {
      title: "Rigid-body rate",
      description: "The part of the swirl's speed that is this times the radius; 0 if absent.",
      unit: "rad/s",
      slider: [-1000, 1000],
      initial: 100,
    }).optional(),
    vortex: field(z.number().min(-1e6).max(1e6), {
      title: "Free vortex",
      description: "The part of the swirl's speed that is this over the radius; 0 if absent. It needs a hub.",
      unit: "m² rad/s",
      slider: [-20, 20],
      initial: 1,
    }).optional(),
    model: field(z.enum(["complete", "reduced"]), {
      title: "Model",
      description:
        "Complete, if absent, is the linearised Euler equations. Reduced leaves out the radial pressure gradient and " +
        "the Coriolis force, as Treyssède and Ben Tahar (2004) do.",
      choices: { complete: "Complete", reduced: "Reduced" },
      initial: "complete",
    }).optional(),
  }),
  {
    title: "Swirl",
    description: "Rotation about the axis. Where it is positive, modes of positive order turn with it.",
    initial: { rate: 100 },
  },
);

export const shell = field(
  z.strictObject({
    thickness: length("Thickness", 0.001, [2e-4, 0.02]),
    youngsModulus: field(z.number().min(1e3).max(1e16), {
      title: "Young's modulus",
      unit: "N/m²",
      slider: [1e6, 3e11],
      logarithmic: true,
      initial: 7e10,
    }),
    density: field(z.number().min(1).max(1e6), { title: "Density", unit: "kg/m³", slider: [500, 9000], initial: 2700 }),
    poissonRatio: field(z.number().min(0).max(0.5), { title: "Poisson's ratio", slider: [0, 0.5], initial: 0.3 }),
    lossFactor: field(z.number().min(0).max(2), {
      title: "Loss factor",
      description: "The modulus is multiplied by 1 + i times this; 0 if absent.",
      slider: [0, 0.3],
      initial: 0.01,
    }).optional(),
  }),
  { title: "Elastic shell", description: "A thin wall by Donnell's theory, with a vacuum behind it and no prestress." },
);

export type Swirl = z.infer<typeof swirl>;
export type Shell = z.infer<typeof shell>;
