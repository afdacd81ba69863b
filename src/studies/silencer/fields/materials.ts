import { z } from "zod";
import { field, length } from "../../fields";
import { facing } from "../../liner/sheets";

export const holes = {
  thickness: length("Thickness", 0.001, [0.0003, 0.005]),
  holeDiameter: length("Hole diameter", 0.0035, [0.0005, 0.01]),
  porosity: field(z.number().gt(0).max(1), {
    title: "Porosity",
    description: "The open fraction of the pipe's wall.",
    slider: [0.01, 0.6],
    initial: 0.263,
  }),
};

export const impedancePart = z.number().min(-1e9).max(1e9);

export const perforate = field(
  z.discriminatedUnion("model", [
    field(z.strictObject({ model: z.literal("kirby-cummings"), ...holes }), { title: "Kirby-Cummings" }),
    field(z.strictObject({ model: z.literal("rao-munjal"), ...holes }), { title: "Rao-Munjal" }),
    field(
      z.strictObject({
        model: z.literal("impedance"),
        value: field(z.tuple([impedancePart, impedancePart]), {
          title: "Impedance",
          description: "[resistance, reactance] over ρc, the same at every frequency.",
          format: "complex",
          slider: [-5, 5],
          initial: [0.3, 0.1],
        }),
      }),
      { title: "Given impedance" },
    ),
    field(z.strictObject({ model: z.literal("liner"), liner: facing }), { title: "Liner sheets" }),
  ]),
  { title: "Perforate" },
);

const flowResistivity = field(z.number().min(1).max(1e7), {
  title: "Flow resistivity",
  description: "In the study's gas, at its temperature.",
  unit: "Pa s/m²",
  slider: [1000, 100000],
  logarithmic: true,
  initial: 15000,
});

const poreLength = (title: string, initial: number): z.ZodNumber =>
  field(z.number().min(1e-7).max(0.1), { title, unit: "m", slider: [1e-5, 1e-3], logarithmic: true, initial });

export const pores = {
  flowResistivity,
  porosity: field(z.number().gt(0).max(1), { title: "Porosity", slider: [0.5, 1], initial: 0.97 }),
  tortuosity: field(z.number().min(1).max(20), { title: "Tortuosity", slider: [1, 3], initial: 1.05 }),
  viscousLength: poreLength("Viscous length", 1e-4),
  thermalLength: poreLength("Thermal length", 2e-4),
};

export const fill = field(
  z.union([
    field(z.strictObject({ material: z.literal("basalt-wool") }), { title: "Basalt wool" }),
    field(z.strictObject({ material: z.literal("e-glass") }), { title: "E-glass" }),
    field(z.strictObject({ model: z.literal("delany-bazley"), flowResistivity }), { title: "Delany-Bazley" }),
    field(z.strictObject({ model: z.literal("miki"), flowResistivity }), { title: "Miki" }),
    field(z.strictObject({ model: z.literal("selamet"), flowResistivity }), { title: "Selamet (glass roving)" }),
    field(
      z.strictObject({
        model: z.literal("johnson-champoux-allard"),
        ...pores,
      }),
      { title: "Johnson-Champoux-Allard" },
    ),
  ]),
  { title: "Fill", description: "Gas at rest if absent." },
);

export const edge = field(z.enum(["mass-conserving", "velocity"]), {
  title: "Edge condition",
  description: "What is continuous at the perforate's ends. It matters only with flow; mass-conserving if absent.",
  choices: { "mass-conserving": "Mass-conserving", velocity: "Velocity (as in the papers)" },
  initial: "mass-conserving",
});
