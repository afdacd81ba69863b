import { z } from "zod";
import { design } from "../design-plans";
import { field } from "../fields";
import { measurements } from "../measurements";
import { name } from "../silencer/fields/common";
import { frequencies, gas } from "../silencer/fields/conditions";
import { hub, section, swirlingFlow, wall } from "./fields";

export const DEFAULT_COUNT = 10;
export const DEFAULT_ACCURACY = 1e-4;

/** What every variant of the kind has. */
export const commonFields = {
  version: z.literal(1),
  kind: z.literal("modes"),
  name: name.optional(),
  description: field(z.string().max(5000), { title: "Description" }).optional(),
  gas: gas.optional(),
  frequency: field(z.number().min(0.01).max(1e6), {
    title: "Frequency",
    description: "At which the modes are listed.",
    unit: "Hz",
    slider: [50, 10000],
    logarithmic: true,
    initial: 2000,
  }),
};

const eigenvaluePart = z.number().min(-1e4).max(1e4);

const solver = field(
  z.strictObject({
    method: field(z.enum(["automatic", "spectral", "discontinuous-galerkin"]), {
      title: "Method",
      description: "Automatic, if absent, is spectral where the duct is separable and meshes the section elsewhere.",
      choices: { automatic: "Automatic", spectral: "Spectral", "discontinuous-galerkin": "Discontinuous Galerkin" },
      initial: "automatic",
    }).optional(),
  }),
  { title: "Solver" },
);

/** An endless duct of one section. */
export const sectionStudySchema = field(
  z.strictObject({
    ...commonFields,
    frequencies: frequencies.optional(),
    section,
    wall: wall.optional(),
    hub: hub.optional(),
    flow: swirlingFlow.optional(),
    order: field(z.int().min(-300).max(300), {
      title: "Order",
      description:
        "Keeps only the modes with this many waves round a circle or annulus, or half-waves between a rectangle's " +
        "rigid sides (across its width, if all are rigid); all if absent. Its sign is the way that they spin. " +
        "Swirl, a shell or a foam needs one.",
      slider: [-30, 30],
      initial: 0,
    }).optional(),
    count: field(z.int().min(1).max(200), {
      title: "Modes",
      description: `How many of the least attenuated to list in each direction, not counting hydrodynamic waves; ${DEFAULT_COUNT} if absent.`,
      slider: [1, 60],
      initial: DEFAULT_COUNT,
    }).optional(),
    near: field(z.tuple([eigenvaluePart, eigenvaluePart]), {
      title: "Look near",
      description: "Lists instead that many modes in all, whose eigenvalues (axial wavenumber over ω/c) are nearest.",
      format: "complex",
      slider: [-2, 2],
      initial: [0.9, -0.1],
    }).optional(),
    accuracy: field(z.number().min(1e-10).max(0.1), {
      title: "Accuracy",
      description: `The error to aim for in an eigenvalue, relative to it if it exceeds 1; ${DEFAULT_ACCURACY} if absent.`,
      slider: [1e-7, 1e-2],
      logarithmic: true,
      initial: DEFAULT_ACCURACY,
    }).optional(),
    solver: solver.optional(),
    measurements: measurements.optional(),
    design: design.optional(),
  }),
  { title: "Duct modes" },
);

export type SectionStudy = z.infer<typeof sectionStudySchema>;
