import { z } from "zod";
import { field, length } from "../fields";
import { foam } from "../foam/schema";
import { buildUp } from "../liner/build-up";
import { impedancePart } from "../silencer/fields/materials";
import { section as simpleSection } from "../silencer/fields/section";
import { shell, swirl } from "./radial/fields";

const [circle, ...otherShapes] = simpleSection.options;

const annulus = field(
  z.strictObject({
    shape: z.literal("annulus"),
    radius: length("Radius", 0.085, [0.02, 1.5]),
    hubRadius: length("Hub radius", 0.04, [0.005, 1]),
  }),
  { title: "Annulus" },
);

export const section = field(z.discriminatedUnion("shape", [circle, annulus, ...otherShapes]), { title: "Section" });

const oscillator = field(
  z.strictObject({
    resistance: field(impedancePart, { title: "Resistance", description: "Over ρc.", slider: [0, 5], initial: 1 }),
    mass: field(z.number().min(0).max(1e4), { title: "Mass", unit: "kg/m²", slider: [0, 0.2], initial: 0.02 }),
    stiffness: field(z.number().min(0).max(1e13), {
      title: "Stiffness",
      unit: "Pa/m",
      slider: [1e5, 1e8],
      logarithmic: true,
      initial: 5e6,
    }),
  }),
  { title: "Mass, spring and damper", description: "Z = resistance + i(ω·mass − stiffness/ω)/ρc." },
);

/** At most one of these; a wall with none is rigid. */
export const treatment = {
  impedance: field(z.tuple([impedancePart, impedancePart]), {
    title: "Impedance",
    description: "[resistance, reactance] over ρc, the same at every frequency.",
    format: "complex",
    slider: [-5, 5],
    initial: [2, -1],
  }).optional(),
  liner: buildUp.optional(),
  oscillator: oscillator.optional(),
};

const TURN = 2 * Math.PI;

const arc = field(
  z.strictObject({
    centre: field(z.number().min(-TURN).max(TURN), {
      title: "Centre",
      description: "The angle of its middle about the section's origin, from y towards z.",
      unit: "rad",
      slider: [0, 6.28],
      initial: 0,
    }),
    span: field(z.number().min(1e-4).max(TURN), {
      title: "Span",
      description: "The whole angle that it covers.",
      unit: "rad",
      slider: [0.01, 3.14],
      initial: 0.1,
    }),
    copies: field(z.int().min(1).max(64), {
      title: "Copies",
      description: "How many there are, evenly spaced round the wall; 1 if absent.",
      slider: [1, 12],
      initial: 2,
    }).optional(),
    ...treatment,
  }),
  { title: "Arc", description: "With no impedance, liner or oscillator it is a rigid splice." },
);

const arcs = field(z.array(arc).max(64), {
  title: "Arcs",
  description: "Stretches that differ from the rest of the wall. Where they overlap, the last holds.",
  initial: [{ centre: 0, span: 0.1, copies: 2 }],
});

const side = (title: string, place: string): z.ZodOptional<z.ZodObject<typeof treatment, z.core.$strict>> =>
  field(z.strictObject(treatment), {
    title,
    description: `A rectangle's side at the ${place}. Rigid if empty; as the rest of the wall if absent.`,
  }).optional();

const edge = field(
  z.strictObject({
    corner: field(z.int().min(1).max(400), {
      title: "From corner",
      description: "The edge runs from this corner, counted from 1, to the next.",
      slider: [1, 12],
      initial: 1,
    }),
    ...treatment,
  }),
  { title: "Edge" },
);

export const wall = field(
  z.strictObject({
    ...treatment,
    shell: shell.optional(),
    foam: foam.optional(),
    left: side("Left side", "least y"),
    right: side("Right side", "greatest y"),
    bottom: side("Bottom", "least z"),
    top: side("Top", "greatest z"),
    edges: field(z.array(edge).max(400), {
      title: "Edges",
      description: "A polygon's edges that differ from the rest of the wall.",
      initial: [{ corner: 1 }],
    }).optional(),
    arcs: arcs.optional(),
  }),
  {
    title: "Wall",
    description: "Rigid unless it has an impedance, a liner or an oscillator, or is a shell or a foam.",
  },
);

export const hub = field(z.strictObject({ ...treatment, shell: shell.optional(), arcs: arcs.optional() }), {
  title: "Hub",
  description: "The inner wall of an annulus; rigid if absent.",
});

const layerThickness = length("Thickness", 0.005, [1e-4, 0.1], "Layers that would overlap end where they meet.");

export const profile = field(
  z.discriminatedUnion("type", [
    field(z.strictObject({ type: z.literal("parabolic") }), {
      title: "Parabolic",
      description: "Poiseuille's laminar flow for the section.",
    }),
    field(z.strictObject({ type: z.literal("boundary-layer"), thickness: length("Thickness", 0.002, [1e-4, 0.05]) }), {
      title: "Boundary layer",
      description: "Goes as tanh(distance from the wall / thickness).",
    }),
    field(
      z.strictObject({
        type: z.literal("power-law"),
        exponent: field(z.number().min(1).max(20), { title: "Exponent", slider: [2, 12], initial: 7 }),
      }),
      { title: "Power law", description: "Goes as the distance from the wall to the power 1/exponent." },
    ),
    field(z.strictObject({ type: z.literal("parabolic-layer"), thickness: layerThickness }), {
      title: "Parabolic layers",
      description: "A uniform core, and 1 − (1 − distance / thickness)² within the thickness of each wall.",
    }),
    field(z.strictObject({ type: z.literal("cosine-layer"), thickness: layerThickness }), {
      title: "Quarter-cosine layers",
      description: "A uniform core, and sin(π/2 · distance / thickness) within the thickness of each wall.",
    }),
    field(
      z.strictObject({
        type: z.literal("polynomial"),
        exponent: field(z.number().min(1).max(1000), { title: "Exponent", slider: [2, 40], initial: 8 }),
      }),
      { title: "Polynomial", description: "1 − s to the power of the exponent, where s is 0 midway and 1 on a wall." },
    ),
  ]),
  { title: "Profile", description: "A sheared flow, at rest on the wall. Uniform and slipping if absent." },
);

export const flow = field(
  z.strictObject({
    mach: field(z.number().min(-0.95).max(0.95), {
      title: "Mach number",
      description: "Positive towards +x.",
      slider: [-0.7, 0.7],
      initial: 0,
    }),
    profile: profile.optional(),
    measure: field(z.enum(["peak", "mean"]), {
      title: "Mach number is",
      description: "A sheared flow's greatest value, or its mean over the section. The peak if absent.",
      choices: { peak: "The peak", mean: "The mean" },
      initial: "peak",
    }).optional(),
    across: field(z.enum(["height", "width"]), {
      title: "Sheared across",
      description: "Makes a rectangle's flow vary in this direction alone, and slip along the other two sides.",
      choices: { height: "The height", width: "The width" },
      initial: "height",
    }).optional(),
  }),
  { title: "Mean flow", description: "None if absent." },
);

export const swirlingFlow = field(flow.extend({ swirl: swirl.optional() }), {
  title: "Mean flow",
  description: "None if absent.",
});

export type DuctSection = z.infer<typeof section>;
export type Treatment = z.infer<z.ZodObject<typeof treatment>>;
/** With the two that only a whole round wall can have. */
export type WallTreatment = Treatment & Pick<z.infer<typeof wall>, "shell" | "foam">;
export type WallArc = z.infer<typeof arc>;
export type Flow = z.infer<typeof flow>;
export type Profile = z.infer<typeof profile>;

export const SIDES = ["left", "right", "bottom", "top"] as const;
export type Side = (typeof SIDES)[number];
