import { z } from "zod";
import { infoOf } from "../explain";
import { field, length, point } from "../fields";
import { foam as plainFoam } from "../foam/schema";
import { branches } from "../liner/branches";
import { treatment } from "../modes/fields";
import { shell } from "../modes/radial/fields";

const symmetry = field(z.enum(["axisymmetric", "plane"]), {
  title: "Symmetry",
  description: "Turned about the x axis, as if absent, or the same at every depth.",
  choices: { axisymmetric: "Axisymmetric", plane: "Plane" },
  initial: "axisymmetric",
});

const points = (title: string, description: string, initial: number[][]): z.ZodArray<typeof point> =>
  field(z.array(point).min(2).max(400), { title, description, unit: "m", format: "points", initial });

const place = (title: string, initial: [number, number], more = ""): typeof point =>
  field(point, {
    title,
    description: `[x, y], where y is r if axisymmetric. ${more}`.trim(),
    unit: "m",
    format: "point",
    slider: [-2, 2],
    initial,
  });

const duct = field(
  z.strictObject({
    symmetry: symmetry.optional(),
    wall: points("Wall", "Each [x, r], from inlet to outlet. Two points at one x make a step.", [
      [0, 0.1],
      [1, 0.1],
    ]),
    hub: points(
      "Hub",
      "Each [x, r] of a centre body, or of a plane duct's lower wall. It reaches each end of the duct, or stops short at r = 0.",
      [
        [0, 0.04],
        [1, 0.04],
      ],
    ).optional(),
    smooth: field(z.boolean(), {
      title: "Smooth",
      description: "Joins the points by a curve that never overshoots them, rather than by straight lines.",
      initial: true,
    }).optional(),
  }),
  { title: "Duct" },
);

const body = field(
  z.discriminatedUnion("shape", [
    field(
      z.strictObject({
        shape: z.literal("circle"),
        radius: length("Radius", 0.25, [0.01, 2]),
        centre: place("Centre", [0, 0], "The origin if absent.").optional(),
      }),
      { title: "Circle", description: "A cylinder in a plane; a sphere or a ring when axisymmetric." },
    ),
    field(
      z.strictObject({
        shape: z.literal("polygon"),
        points: points("Corners", "Each [x, y], in order round the body.", [
          [-0.3, 0],
          [0.3, 0],
          [0, 0.15],
        ]),
      }),
      { title: "Polygon" },
    ),
  ]),
  { title: "Body" },
);

const open = field(
  z.strictObject({
    symmetry: symmetry.optional(),
    box: field(
      z.strictObject({
        from: place("From", [-1, 0], "The corner of least x and y. When axisymmetric it is on the axis."),
        to: place("To", [1, 1], "The opposite corner."),
      }),
      { title: "Box", description: "The part of the open air that is computed. An absorbing layer lies round it." },
    ),
    body: body.optional(),
  }),
  { title: "Open air" },
);

export const geometry = field(z.union([duct, open]), { title: "Geometry" });

const part = z.number().min(-1e9).max(1e9);
const complex = z.tuple([part, part]);
const station = z.number().min(-1000).max(1000);

const velocity = field(
  z.strictObject({
    amplitude: field(complex, {
      title: "Amplitude",
      unit: "m/s",
      format: "complex",
      slider: [-0.01, 0.01],
      initial: [0.001, 0],
    }),
    direction: field(z.enum(["normal", "axial"]), {
      title: "Direction",
      description: "Into the wall, as if absent, or along +x.",
      choices: { normal: "Into the wall", axial: "Along x" },
      initial: "normal",
    }).optional(),
    shape: field(
      z
        .array(z.tuple([station, part]))
        .min(2)
        .max(4000),
      {
        title: "Shape",
        description: "Rows of [x, factor] with rising x, joined by straight lines and level beyond; 1 if absent.",
        format: "points",
        initial: [
          [0, 0],
          [1, 1],
        ],
      },
    ).optional(),
  }),
  { title: "Vibration", description: "Makes the wall a source." },
);

const limit = (title: string, end: string, initial: number): z.ZodOptional<z.ZodNumber> =>
  field(station, {
    title,
    description: `In x; the wall's ${end} if absent.`,
    unit: "m",
    slider: [0, 2],
    initial,
  }).optional();

const foam = field(
  plainFoam.extend({
    compare: field(z.boolean(), {
      title: "Compare frames",
      description: "Also gives the curves with an elastic, a rigid and a limp frame.",
      initial: true,
    }).optional(),
  }),
  { title: "Foam", ...infoOf(plainFoam) },
);

export const wallStretch = field(
  z.strictObject({
    on: field(z.enum(["wall", "hub", "body"]), {
      title: "On",
      description: "If absent, a duct's outer wall or the body in the open. A plane duct's lower wall is its hub.",
      choices: { wall: "The wall", hub: "The hub", body: "The body" },
      initial: "wall",
    }).optional(),
    from: limit("From", "start", 0.25),
    to: limit("To", "end", 0.75),
    ...treatment,
    branches: branches.optional(),
    shell: shell.optional(),
    foam: foam.optional(),
    velocity: velocity.optional(),
  }),
  { title: "Stretch", description: "At most one of impedance, liner, oscillator, branches, shell and foam." },
);

export const source = field(
  z.discriminatedUnion("type", [
    field(
      z.strictObject({
        type: z.literal("mode"),
        radialOrder: field(z.int().min(0).max(60), {
          title: "Radial order",
          description: "Counted from 0, which it is if absent.",
          slider: [0, 8],
          initial: 0,
        }).optional(),
        end: field(z.enum(["inlet", "outlet"]), {
          title: "Enters at",
          description: "The inlet if absent.",
          choices: { inlet: "The inlet", outlet: "The outlet" },
          initial: "inlet",
        }).optional(),
        amplitude: field(complex, {
          title: "Amplitude",
          description:
            "The root mean square of the peak pressure over the section, with the phase at the wall; 1 Pa if absent.",
          unit: "Pa",
          format: "complex",
          slider: [-10, 10],
          initial: [1, 0],
        }).optional(),
      }),
      { title: "Duct mode", description: "A mode of the rigid duct that continues the end." },
    ),
    field(
      z.strictObject({
        type: z.literal("point"),
        position: place("Position", [0.25, 0.05]),
        strength: field(complex, {
          title: "Strength",
          description: "The peak volume flow, in m³/s, or in m²/s in a plane; 0.001 if absent.",
          format: "complex",
          slider: [-0.01, 0.01],
          initial: [0.001, 0],
        }).optional(),
      }),
      { title: "Point", description: "A line in a plane, and a ring when axisymmetric and off the axis." },
    ),
  ]),
  { title: "Source" },
);

export type DuctGeometry = z.infer<typeof duct>;
export type OpenGeometry = z.infer<typeof open>;
export type WallStretch = z.infer<typeof wallStretch>;
