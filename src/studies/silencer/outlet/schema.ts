import { z } from "zod";
import { field, length } from "../../fields";
import { MOST_MEASURED } from "../../measurements";
import { kutta, observer, outerMach, streamMach, wallThickness } from "../../radiation/fields";
import { gas } from "../fields/conditions";

export const pipeEnd = field(
  z.strictObject({
    model: z.literal("pipe"),
    wallThickness: wallThickness.optional(),
    flange: field(z.boolean(), {
      title: "Infinite flange",
      description: "The pipe ends flush in a rigid plane, whatever its wall's thickness.",
      initial: true,
    }).optional(),
  }),
  { title: "Open, any wall", description: "The exact end of a pipe in its own gas at rest." },
);

const surroundings = {
  outerMach: outerMach.optional(),
  kutta: kutta.optional(),
  gas: field(gas, { title: "Gas outside", description: "Air at 20 °C if absent." }).optional(),
};

export const jetEnd = field(z.strictObject({ model: z.literal("jet"), ...surroundings }), {
  title: "Jet",
  description: "The outlet's own gas and flow leave a thin pipe (Munt 1977).",
});

export const coaxialEnd = field(
  z.strictObject({
    model: z.literal("coaxial"),
    stream: field(
      z.strictObject({
        radius: length(
          "Bypass radius",
          0.05,
          [0.005, 1.5],
          "Twice the outlet's if absent. Unused if the outlet has a hub.",
        ).optional(),
        mach: streamMach("Stream's Mach number", "On its own sound speed."),
        gas: field(gas, { title: "Stream's gas", description: "That outside if absent." }).optional(),
      }),
      { title: "Other stream", description: "The bypass round the outlet, or the core if the outlet has a hub." },
    ),
    ...surroundings,
  }),
  { title: "Coaxial nozzle", description: "Two thin pipes that end in one plane (Liu and Huang 2014)." },
);

const typed = field(
  z.strictObject({
    frequencies: field(z.array(z.number().min(0.01).max(1e6)).min(1).max(MOST_MEASURED), {
      title: "At",
      description: "Ascending: the tones, or the centres of the bands.",
      unit: "Hz",
      initial: [63, 125, 250, 500, 1000],
    }),
    values: field(z.array(z.number().min(-200).max(300)).min(1).max(MOST_MEASURED), {
      title: "Levels",
      description: "Unweighted, one for each frequency.",
      unit: "dB",
      initial: [110, 115, 110, 105, 100],
    }),
  }),
  { title: "Typed" },
);

const measured = field(
  z.strictObject({
    measurement: field(z.string().max(200), {
      title: "Measurement's name",
      description: "One of the study's measurements of a level.",
      initial: "Measured",
    }),
  }),
  { title: "From a measurement" },
);

export const noise = field(
  z.strictObject({
    spectrum: field(z.enum(["tones", "octave", "third-octave", "narrow"]), {
      title: "Spectrum",
      description: "A level is that of a whole tone or band. Narrow bands reach halfway to their neighbours.",
      choices: { tones: "Tones", octave: "Octaves", "third-octave": "Third octaves", narrow: "Narrow bands" },
      initial: "octave",
    }),
    quantity: field(z.enum(["power", "pressure", "unsilenced"]), {
      title: "Levels are",
      description:
        "The power (re 1 pW) or the rms pressure (re 20 µPa) of the wave that the source sends into an endless duct " +
        "of the inlet's section; or the rms pressure at the observer with the plain duct in the silencer's place.",
      choices: { power: "Power in the duct", pressure: "Pressure in the duct", unsilenced: "Heard unsilenced" },
      initial: "power",
    }),
    levels: field(z.union([typed, measured]), { title: "Source levels" }),
    observer: observer.optional(),
  }),
  { title: "Source spectrum", description: "It gives the radiated power, and the level at an observer." },
);

export type Noise = z.infer<typeof noise>;
