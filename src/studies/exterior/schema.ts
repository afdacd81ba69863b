import { z } from "zod";
import { design } from "../design-plans";
import { field, length } from "../fields";
import { measurements } from "../measurements";
import { name } from "../silencer/fields/common";
import { frequencies, gas } from "../silencer/fields/conditions";
import { body } from "./body/schema";
import { collocation } from "./collocation/schema";
import { amplitude, direction, place, point3 } from "./fields";
import { filling, flow, modeSource, ports } from "./flow/schema";
import { patch } from "./patches";
import { forceSource, shell } from "./shell/schema";
import { transient } from "./transient/schema";

export const DEFAULT_ACCURACY = 0.03;

const liquid = field(
  z.strictObject({
    liquid: field(
      z.strictObject({
        soundSpeed: field(z.number().min(50).max(1e4), {
          title: "Sound speed",
          unit: "m/s",
          slider: [900, 2000],
          initial: 1482,
        }),
        density: field(z.number().min(1).max(3e4), {
          title: "Density",
          unit: "kg/m³",
          slider: [600, 1500],
          initial: 998,
        }),
      }),
      { title: "Liquid" },
    ),
  }),
  { title: "Water or another liquid" },
);

const fluid = field(z.union([...gas.options, liquid]), { title: "Fluid", description: "Air at 20 °C if absent." });

const source = field(
  z.discriminatedUnion("type", [
    field(
      z.strictObject({
        type: z.literal("plane"),
        direction: direction("Direction", [-1, 0, 0], "In which it travels."),
        amplitude: amplitude("Amplitude", "Pa", 1, "The peak pressure at the origin; 1 Pa if absent.").optional(),
      }),
      { title: "Plane wave" },
    ),
    field(
      z.strictObject({
        type: z.literal("point"),
        position: place("Position", [2, 0, 0]),
        amplitude: amplitude("Strength", "Pa m", 1, "A in A·exp(−ikr)/(4πr); 1 if absent.").optional(),
      }),
      { title: "Point source" },
    ),
    forceSource,
    modeSource,
  ]),
  { title: "Source" },
);

const mirror = field(
  z.strictObject({
    axis: field(z.enum(["x", "y", "z"]), { title: "Across", choices: { x: "x", y: "y", z: "z" }, initial: "z" }),
    at: field(z.number().min(-1e4).max(1e4), { title: "At", unit: "m", slider: [-3, 3], initial: -1 }),
    surface: field(z.enum(["rigid", "free"]), {
      title: "Surface",
      description: "Rigid if absent.",
      choices: { rigid: "Rigid, as a floor", free: "Free, as water under air" },
      initial: "rigid",
    }).optional(),
  }),
  { title: "Endless plane", description: "The fluid is on the body's side of it." },
);

const directivity = field(
  z.strictObject({
    plane: field(z.enum(["xy", "xz", "yz"]), {
      title: "Plane",
      description: "Angles run from its first axis towards its second; x-y if absent.",
      choices: { xy: "x-y", xz: "x-z", yz: "y-z" },
      initial: "xy",
    }).optional(),
    distance: length("Distance", 5, [0.5, 100], "From the origin; the far field if absent.").optional(),
  }),
  { title: "Directivity" },
);

const solver = field(
  z.strictObject({
    method: field(z.enum(["galerkin", "axisymmetric", "collocation"]), {
      title: "Method",
      description: "If absent, axisymmetric for a body of revolution in a flow or with a duct, and Galerkin otherwise.",
      choices: { galerkin: "Galerkin, in 3-D", axisymmetric: "Axisymmetric", collocation: "Collocation" },
      initial: "galerkin",
    }).optional(),
    algebra: field(z.enum(["direct", "iterative", "compressed"]), {
      title: "Algebra",
      description: "Chosen by the size of the problem if absent.",
      choices: { direct: "Dense LU", iterative: "Dense, GMRES", compressed: "Compressed, GMRES" },
      initial: "direct",
    }).optional(),
    collocation: collocation.optional(),
    elementSize: length(
      "Element size",
      0.2,
      [0.005, 1],
      "Fixes the mesh. If absent, it is refined to the accuracy.",
    ).optional(),
  }),
  { title: "Solver" },
);

export const exteriorSchema = field(
  z.strictObject({
    version: z.literal(1),
    kind: z.literal("exterior"),
    name: name.optional(),
    description: field(z.string().max(5000), { title: "Description" }).optional(),
    fluid: fluid.optional(),
    frequency: field(z.number().min(0.01).max(1e6), {
      title: "Frequency",
      description: "Of the surface pressure, the field and the directivity.",
      unit: "Hz",
      slider: [10, 5000],
      logarithmic: true,
      initial: 200,
    }),
    frequencies: frequencies.optional(),
    body,
    side: field(z.enum(["outside", "inside"]), {
      title: "The fluid is",
      description: "Outside the body if absent.",
      choices: { outside: "Outside", inside: "Inside, as in a room" },
      initial: "outside",
    }).optional(),
    patches: field(z.array(patch).max(64), {
      title: "Patches",
      description: "The surface is rigid and still elsewhere. Where they overlap, the later one holds.",
      initial: [{ impedance: [2, -1] }],
    }).optional(),
    shell: shell.optional(),
    flow: flow.optional(),
    ports: ports.optional(),
    filling: filling.optional(),
    mirror: mirror.optional(),
    sources: field(z.array(source).max(32), {
      title: "Sources",
      description: "They are coherent with each other and with any patch that moves.",
      initial: [{ type: "plane", direction: [-1, 0, 0] }],
    }).optional(),
    microphones: field(z.array(point3).max(400), {
      title: "Microphones",
      description: "Each [x, y, z].",
      unit: "m",
      format: "points",
      initial: [[2, 0, 0]],
    }).optional(),
    directivity: directivity.optional(),
    transient: transient.optional(),
    accuracy: field(z.number().min(1e-5).max(0.5), {
      title: "Accuracy",
      description: `The relative error to aim for in the surface pressure; ${DEFAULT_ACCURACY} if absent. That of the field is usually far less.`,
      slider: [0.002, 0.2],
      logarithmic: true,
      initial: DEFAULT_ACCURACY,
    }).optional(),
    solver: solver.optional(),
    measurements: measurements.optional(),
    design: design.optional(),
  }),
  { title: "Body in open space" },
);

export type ExteriorStudy = z.infer<typeof exteriorSchema>;
export type ExteriorSource = z.infer<typeof source>;
