import { z } from "zod";
import { field, length } from "../fields";
import { holes, impedancePart, pores } from "../silencer/fields/materials";

const properties = field(
  z.strictObject({
    ...pores,
    frameDensity: field(z.number().min(0.1).max(1e5), {
      title: "Frame density",
      description: "The mass of the frame in a unit volume of foam.",
      unit: "kg/m³",
      slider: [5, 200],
      logarithmic: true,
      initial: 30,
    }),
    shearModulus: field(z.number().min(10).max(1e12), {
      title: "Shear modulus",
      description: "Of the frame in a vacuum.",
      unit: "Pa",
      slider: [1e4, 1e7],
      logarithmic: true,
      initial: 2e5,
    }),
    lossFactor: field(z.number().min(0).max(2), { title: "Loss factor", slider: [0.01, 0.5], initial: 0.05 }),
    poissonRatio: field(z.number().min(-0.9).max(0.49), { title: "Poisson's ratio", slider: [0, 0.45], initial: 0.35 }),
  }),
  { title: "Given properties" },
);

const named = field(z.enum(["xfm", "fm4"]), {
  title: "Named foam",
  choices: { xfm: "XFM (stiff)", fm4: "FM4 (soft)" },
  initial: "xfm",
});

const screen = field(
  z.union([
    field(z.strictObject(holes), { title: "Perforated sheet" }),
    field(
      z.strictObject({
        impedance: field(z.tuple([z.number().min(0).max(1e9), impedancePart]), {
          title: "Impedance",
          description: "[resistance, reactance] over ρc, the same at every frequency.",
          format: "complex",
          slider: [-5, 5],
          initial: [0.3, 0.1],
        }),
      }),
      { title: "Given impedance" },
    ),
  ]),
  {
    title: "Screen",
    description: "Lies between the airway and the foam, and does not touch the frame. None if absent.",
  },
);

export const foamFields = {
  material: field(z.union([named, properties]), { title: "Material" }),
  thickness: length("Thickness", 0.04, [0.005, 0.2], "Of the foam, from the airway to the rigid wall behind it."),
  frame: field(z.enum(["elastic", "rigid", "limp"]), {
    title: "Frame",
    description: "Elastic, if absent, is Biot's model. A rigid or a limp frame makes the foam an equivalent fluid.",
    choices: { elastic: "Elastic (Biot)", rigid: "Rigid", limp: "Limp" },
    initial: "elastic",
  }).optional(),
  mounting: field(z.enum(["clamped", "sliding"]), {
    title: "Mounting",
    description: "How an elastic frame meets the wall behind it and both end plates; clamped if absent.",
    choices: { clamped: "Clamped (glued)", sliding: "Sliding" },
    initial: "clamped",
  }).optional(),
  screen: screen.optional(),
};

export const foam = field(z.strictObject(foamFields), {
  title: "Foam",
  description: "A poroelastic lining, in a rigid recess behind the wall.",
});

export type Foam = z.infer<typeof foam>;
