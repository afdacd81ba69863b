import { z } from "zod";
import { design } from "../design-plans";
import { field, length, point } from "../fields";
import { measurements } from "../measurements";
import { flow as ductFlow } from "../modes/fields";
import { swirl } from "../modes/radial/fields";
import { name } from "../silencer/fields/common";
import { frequencies, gas } from "../silencer/fields/conditions";
import { geometry, source, wallStretch } from "./fields";

export const DEFAULT_ACCURACY = 0.1;

const equations = field(z.enum(["galbrun", "goldstein", "pierce"]), {
  title: "Equations",
  description:
    "Galbrun's hold in any flow. The scalar operators are much cheaper, and approximate in shear. " +
    "If absent, Galbrun's in a duct and Goldstein's in the open.",
  choices: { galbrun: "Galbrun (full)", goldstein: "Goldstein (scalar)", pierce: "Pierce (scalar)" },
  initial: "galbrun",
});

const flow = field(
  z.strictObject({
    mach: field(z.number().min(-0.95).max(0.95), {
      title: "Mach number",
      description:
        "At the inlet, which is the end of least x, or far from a body; positive towards +x. " +
        "With no profile the flow is uniform there, and compressible potential flow elsewhere.",
      slider: [-0.7, 0.7],
      initial: 0,
    }),
    profile: ductFlow.shape.profile,
    measure: ductFlow.shape.measure,
    swirl: swirl.optional(),
    coreTemperature: field(z.number().min(150).max(2500), {
      title: "Core temperature",
      description:
        "Where a sheared flow is fastest. The gas is then that at the wall, the temperature between follows " +
        "Crocco and Busemann, and the Mach number is on the core's sound speed.",
      unit: "K",
      slider: [250, 1200],
      initial: 600,
    }).optional(),
  }),
  { title: "Mean flow", description: "None if absent." },
);

const resolution = field(
  z.strictObject({
    order: field(z.int().min(1).max(8), {
      title: "Polynomial order",
      description: "Of the pressure or potential.",
      slider: [1, 8],
      initial: 3,
    }),
    elementSize: length("Element size", 0.05, [0.002, 0.5]),
  }),
  { title: "Fixed mesh", description: "If absent, the mesh is refined until the accuracy is met." },
);

export const fieldSchema = field(
  z.strictObject({
    version: z.literal(1),
    kind: z.literal("field"),
    name: name.optional(),
    description: field(z.string().max(5000), { title: "Description" }).optional(),
    gas: gas.optional(),
    frequency: field(z.number().min(0.01).max(1e6), {
      title: "Frequency",
      description: "At which the field is drawn.",
      unit: "Hz",
      slider: [50, 10000],
      logarithmic: true,
      initial: 1000,
    }),
    frequencies: frequencies.optional(),
    geometry,
    order: field(z.int().min(-200).max(200), {
      title: "Azimuthal order",
      description: "Fields go as exp(−imθ), so a positive order turns with a positive swirl; 0 if absent.",
      slider: [-20, 20],
      initial: 0,
    }).optional(),
    flow: flow.optional(),
    walls: field(z.array(wallStretch).max(32), {
      title: "Wall treatments",
      description: "Stretches that are not rigid and still. They may touch, but not overlap.",
      initial: [{ on: "wall", impedance: [2, -1] }],
    }).optional(),
    ends: field(z.enum(["modal", "absorbing"]), {
      title: "Ends",
      description: "How a duct lets sound leave: matched to its modes, as if absent, or into absorbing layers.",
      choices: { modal: "Matched to modes", absorbing: "Absorbing layers" },
      initial: "modal",
    }).optional(),
    sources: field(z.array(source).max(32), {
      title: "Sources",
      description: "They are coherent. If absent, and no wall vibrates, the lowest mode enters the inlet with 1 Pa.",
      initial: [{ type: "mode" }],
    }).optional(),
    microphones: field(z.array(point).max(200), {
      title: "Microphones",
      description: "Each [x, r], or [x, y] in a plane.",
      unit: "m",
      format: "points",
      initial: [[0.5, 0.05]],
    }).optional(),
    equations: equations.optional(),
    compare: field(z.array(equations).max(2), {
      title: "Compare with",
      description: "Other equations, solved on the same case and given side by side.",
      initial: ["pierce"],
    }).optional(),
    accuracy: field(z.number().min(1e-4).max(3), {
      title: "Accuracy",
      description: `The error to aim for in the transmission loss and in sound levels; ${DEFAULT_ACCURACY} dB if absent.`,
      unit: "dB",
      slider: [0.01, 1],
      logarithmic: true,
      initial: DEFAULT_ACCURACY,
    }).optional(),
    resolution: resolution.optional(),
    measurements: measurements.optional(),
    design: design.optional(),
  }),
  { title: "Sound field in flow" },
);

export type FieldStudy = z.infer<typeof fieldSchema>;
export type FieldFlow = z.infer<typeof flow>;
export type Equations = z.infer<typeof equations>;

export const equationsOf = (study: FieldStudy): Equations =>
  study.equations ?? ("box" in study.geometry ? "goldstein" : "galbrun");

export const hasSwirl = (flow: FieldFlow | undefined): boolean => Boolean(flow?.swirl?.rate || flow?.swirl?.vortex);
