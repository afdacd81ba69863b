import { z } from "zod";
import { design } from "../design-plans";
import { field, length } from "../fields";
import { measurements } from "../measurements";
import { name } from "../silencer/fields/common";
import { frequencies, gas } from "../silencer/fields/conditions";
import { kutta, observer, outerMach, streamMach, wallThickness } from "./fields";

export const DEFAULT_ACCURACY = 0.05;

const streamGas = field(gas, { title: "Gas", description: "That outside if absent." }).optional();

const pipe = field(
  z.strictObject({
    radius: length("Radius", 0.05, [0.005, 1.5], "Inside the wall."),
    wallThickness: wallThickness.optional(),
    flange: field(z.boolean(), {
      title: "Infinite flange",
      description: "The pipe ends flush in a rigid plane, whatever its wall's thickness.",
      initial: true,
    }).optional(),
    mach: streamMach("Jet Mach number", "In the pipe, or between it and a core, on that gas's own sound speed."),
    gas: streamGas,
  }),
  { title: "Pipe", description: "It comes from −x and ends at x = 0." },
);

const core = field(
  z.strictObject({
    radius: length("Core radius", 0.025, [0.002, 1]),
    mach: streamMach("Core Mach number", "On the core's own sound speed."),
    gas: streamGas,
  }),
  { title: "Core", description: "A thin pipe inside the other, which ends in the same plane." },
);

const incident = field(
  z.strictObject({
    m: field(z.int().min(-100).max(100), { title: "Azimuthal order", slider: [0, 20], initial: 0 }),
    n: field(z.int().min(0).max(100), { title: "Radial order", description: "From 0.", slider: [0, 8], initial: 0 }),
    duct: field(z.enum(["pipe", "core"]), {
      title: "Arrives in",
      description: "The pipe, or the annulus round a core, if absent.",
      choices: { pipe: "The outer duct", core: "The core" },
      initial: "pipe",
    }).optional(),
    amplitude: field(z.number().gt(0).max(1e6), {
      title: "Amplitude",
      description: "The peak pressure at the outer wall of its duct, at x = 0; 1 Pa if absent.",
      unit: "Pa",
      slider: [0.01, 1000],
      logarithmic: true,
      initial: 1,
    }).optional(),
  }),
  { title: "Incident mode", description: "The plane wave if absent." },
);

export const radiationSchema = field(
  z.strictObject({
    version: z.literal(1),
    kind: z.literal("radiation"),
    name: name.optional(),
    description: field(z.string().max(5000), { title: "Description" }).optional(),
    gas: field(gas, { title: "Gas outside", description: "Air at 20 °C if absent." }).optional(),
    frequency: field(z.number().min(0.01).max(1e6), {
      title: "Frequency",
      description: "Of the matrices, the directivity and the near field.",
      unit: "Hz",
      slider: [50, 20000],
      logarithmic: true,
      initial: 1000,
    }),
    frequencies: frequencies.optional(),
    pipe,
    core: core.optional(),
    outerMach: outerMach.optional(),
    kutta: kutta.optional(),
    incident: incident.optional(),
    observer: observer.optional(),
    accuracy: field(z.number().min(1e-4).max(3), {
      title: "Accuracy",
      description: `The error to aim for in the radiated power and the peak level; ${DEFAULT_ACCURACY} dB if absent.`,
      unit: "dB",
      slider: [0.005, 1],
      logarithmic: true,
      initial: DEFAULT_ACCURACY,
    }).optional(),
    measurements: measurements.optional(),
    design: design.optional(),
  }),
  { title: "Radiation from an open end" },
);

export type RadiationStudy = z.infer<typeof radiationSchema>;
