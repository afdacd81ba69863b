import { z } from "zod";
import { design } from "../design-plans";
import { field, length, point } from "../fields";
import { branches } from "../liner/branches";
import { DEFAULT_TARGET, timeDomain } from "../liner/time-domain/schema";
import { measurements } from "../measurements";
import { flow as sectionFlow, treatment } from "../modes/fields";
import { name } from "../silencer/fields/common";
import { frequencies, gas } from "../silencer/fields/conditions";

export const DEFAULT_ACCURACY = 0.2;
/** In the reflection coefficient. A long liner adds up its model's error, so this is tighter than a liner study's. */
export const FIT_AIM = 0.003;

const duct = field(
  z.strictObject({ length: length("Length", 0.8, [0.1, 3]), height: length("Height", 0.05, [0.01, 0.5]) }),
  { title: "Duct", description: "Two parallel walls, from x = 0 and y = 0. It goes on, rigid, beyond both ends." },
);

const plug = field(z.strictObject({ type: z.literal("uniform") }), {
  title: "Plug flow",
  description: "Slips along the walls. Over a liner this is ill-posed: a finer grid is less stable.",
});

const flow = field(
  z.strictObject({
    mach: field(z.number().min(-0.8).max(0.8), {
      title: "Mach number",
      description: "Positive towards +x.",
      slider: [-0.6, 0.6],
      initial: 0.3,
    }),
    profile: field(z.discriminatedUnion("type", [...sectionFlow.shape.profile.unwrap().options, plug]), {
      title: "Profile",
      description: "Parabolic layers, each a quarter of the height thick, if absent.",
    }).optional(),
    measure: sectionFlow.shape.measure,
  }),
  { title: "Mean flow", description: "None if absent." },
);

const place = (title: string, initial: number): z.ZodNumber =>
  field(z.number().min(0).max(1000), { title, unit: "m", slider: [0, 3], initial });

const wall = field(
  z.strictObject({
    on: field(z.enum(["top", "bottom"]), {
      title: "On",
      description: "The top wall if absent.",
      choices: { top: "The top wall", bottom: "The bottom wall" },
      initial: "top",
    }).optional(),
    from: place("From", 0.2),
    to: place("To", 0.6),
    impedance: field(treatment.impedance.unwrap(), {
      title: "Impedance",
      description: "[resistance, reactance] over ρc at one frequency, to which Tam's three-parameter model is matched.",
      format: "complex",
      slider: [-5, 5],
      initial: [2, -1],
    }).optional(),
    matchedAt: field(z.number().min(0.01).max(1e6), {
      title: "Matched at",
      description: "Where the wall has that impedance; the middle of the band if absent.",
      unit: "Hz",
      slider: [100, 10000],
      logarithmic: true,
      initial: 1000,
    }).optional(),
    oscillator: treatment.oscillator,
    branches: branches.optional(),
    liner: treatment.liner,
    timeDomain: field(timeDomain, {
      title: "Fit in time",
      description: `The build-up's passive model. If absent, it aims at an error of ${FIT_AIM}, and warns beyond ${DEFAULT_TARGET}.`,
    }).optional(),
  }),
  { title: "Lined stretch", description: "It has one of an impedance, an oscillator, branches and a liner." },
);

const width = field(z.number().min(1e-8).max(10), {
  title: "Width",
  description: "τ in exp(−t²/τ²). If absent, 0.45 periods of the highest frequency.",
  unit: "s",
  slider: [2e-5, 1e-3],
  logarithmic: true,
  initial: 1.5e-4,
}).optional();

const source = field(
  z.discriminatedUnion("type", [
    field(
      z.strictObject({
        type: z.literal("plane"),
        end: field(z.enum(["inlet", "outlet"]), {
          title: "Enters at",
          description: "The inlet, x = 0, if absent.",
          choices: { inlet: "The inlet", outlet: "The outlet" },
          initial: "inlet",
        }).optional(),
        width,
      }),
      { title: "Plane pulse", description: "Its peak is about 1 Pa." },
    ),
    field(
      z.strictObject({
        type: z.literal("point"),
        position: field(point, {
          title: "Position",
          description: "[x, y] in the duct.",
          unit: "m",
          format: "point",
          slider: [0, 1],
          initial: [0.1, 0.02],
        }),
        width,
      }),
      { title: "Point pulse", description: "A puff of gas. It gives signals and frames, but no spectrum." },
    ),
  ]),
  { title: "Source", description: "A plane pulse from the inlet if absent." },
);

const spacing = (title: string, initial: number, description: string): z.ZodOptional<z.ZodNumber> =>
  length(title, initial, [2e-4, 0.02], description).optional();

const grid = field(
  z.strictObject({
    dx: spacing("Along the duct", 0.004, "The largest spacing in x."),
    dy: spacing("Across the duct", 0.003, "The largest spacing in y."),
    wallDy: spacing("At the walls", 0.001, "The spacing in y at the walls."),
    damping: field(z.number().min(0).max(2), {
      title: "Selective damping",
      description: "The decay of the grid's shortest wave, in nepers while sound crosses one cell.",
      slider: [0, 1],
      initial: 0.2,
    }).optional(),
  }),
  { title: "Grid", description: "What is absent is chosen from the band, the boundary layer and the accuracy." },
);

export const pulseSchema = field(
  z.strictObject({
    version: z.literal(1),
    kind: z.literal("pulse"),
    name: name.optional(),
    description: field(z.string().max(5000), { title: "Description" }).optional(),
    gas: gas.optional(),
    frequencies,
    duct,
    flow: flow.optional(),
    walls: field(z.array(wall).max(16), {
      title: "Liners",
      description: "The walls are rigid elsewhere.",
      initial: [{ from: 0.2, to: 0.6, impedance: [2, -1] }],
    }).optional(),
    source: source.optional(),
    probes: field(z.array(point).max(32), {
      title: "Probes",
      description: "Points [x, y] at which the pressure is recorded.",
      unit: "m",
      format: "points",
      initial: [[0.1, 0]],
    }).optional(),
    duration: field(z.number().min(1e-7).max(1000), {
      title: "Duration",
      description: "Until the sound has died and the spectrum has settled, if absent.",
      unit: "s",
      slider: [0.002, 0.2],
      logarithmic: true,
      initial: 0.02,
    }).optional(),
    accuracy: field(z.number().min(0.005).max(5), {
      title: "Accuracy",
      description: `The error to aim for in a loss of up to 20 dB, and in proportion above; ${DEFAULT_ACCURACY} dB if absent.`,
      unit: "dB",
      slider: [0.02, 2],
      logarithmic: true,
      initial: DEFAULT_ACCURACY,
    }).optional(),
    grid: grid.optional(),
    measurements: measurements.optional(),
    design: design.optional(),
  }),
  { title: "Pulse" },
);

export type PulseStudy = z.infer<typeof pulseSchema>;
export type PulseWall = z.infer<typeof wall>;
export type WallSide = NonNullable<PulseWall["on"]>;
