import { z } from "zod";
import { field, length, point } from "../../fields";
import { silencerSchema } from "../../silencer/schema";
import { point3 } from "../fields";

const size = (title: string, initial: number): z.ZodNumber => length(title, initial, [0.02, 3]);

const outline = (title: string, description: string, initial: number[][]): z.ZodArray<typeof point> =>
  field(z.array(point).min(3).max(400), { title, description, unit: "m", format: "points", initial });

export const body = field(
  z.discriminatedUnion("shape", [
    field(z.strictObject({ shape: z.literal("sphere"), radius: size("Radius", 0.5) }), { title: "Sphere" }),
    field(
      z.strictObject({
        shape: z.literal("ellipsoid"),
        length: size("Length", 1.5),
        width: size("Width", 1),
        height: size("Height", 0.8),
      }),
      { title: "Ellipsoid", description: "Its whole extents along x, y and z." },
    ),
    field(
      z.strictObject({
        shape: z.literal("box"),
        length: size("Length", 0.8),
        width: size("Width", 0.7),
        height: size("Height", 0.5),
      }),
      { title: "Box", description: "Along x, y and z. Its faces are +x, -x, +y, -y, +z and -z." },
    ),
    field(z.strictObject({ shape: z.literal("cylinder"), radius: size("Radius", 0.3), length: size("Length", 1) }), {
      title: "Cylinder",
      description: "Along x. Its faces are side, +x and -x.",
    }),
    field(z.strictObject({ shape: z.literal("disc"), radius: size("Radius", 0.5) }), {
      title: "Thin disc",
      description: "In the plane x = 0. Its edge is rim.",
    }),
    field(z.strictObject({ shape: z.literal("plate"), width: size("Width", 0.6), height: size("Height", 0.4) }), {
      title: "Thin plate",
      description: "In the plane x = 0. Its edges are +y, -y, +z and -z.",
    }),
    field(
      z.strictObject({
        shape: z.literal("revolution"),
        points: outline(
          "Outline",
          "Each [x, r], turned about x. With both ends on the axis, or at one point, it is a solid; otherwise a thin sheet.",
          [
            [-0.6, 0],
            [-0.4, 0.3],
            [0.2, 0.25],
            [0.6, 0],
          ],
        ),
        smooth: field(z.boolean(), {
          title: "Smooth",
          description: "Joins the points by a curve.",
          initial: true,
        }).optional(),
      }),
      { title: "Body of revolution" },
    ),
    field(
      z.strictObject({
        shape: z.literal("nacelle"),
        radius: length("Duct radius", 0.5, [0.1, 2]),
        length: length("Length", 1.8, [0.5, 8]),
        lip: length("Lip thickness", 0.16, [0.02, 0.6]),
        depth: length("Fan depth", 0.6, [0.1, 3], "Of the fan's face behind the lip."),
        spinner: field(z.number().min(0).max(100), {
          title: "Spinner radius",
          description: "0 for none.",
          unit: "m",
          slider: [0, 0.8],
          initial: 0.15,
        }),
      }),
      {
        title: "Nacelle",
        description: "An intake that looks along −x. Its faces are spinner, fan, casing, duct, lip and cowl.",
      },
    ),
    field(
      z.strictObject({
        shape: z.literal("diffuser"),
        prime: field(z.int().min(3).max(101), {
          title: "Wells",
          description: "A prime number.",
          slider: [3, 23],
          initial: 7,
        }),
        designFrequency: field(z.number().min(1).max(1e5), {
          title: "Design frequency",
          unit: "Hz",
          slider: [100, 2000],
          logarithmic: true,
          initial: 245,
        }),
        depths: field(z.array(z.number().min(0).max(100)).min(1).max(101), {
          title: "Depths",
          description: "From −y to +y, in place of the quadratic residues.",
          unit: "m",
          initial: [0.2, 0.4, 0.1, 0, 0.1, 0.4, 0.2],
        }).optional(),
        wellWidth: length("Well width", 0.3, [0.02, 0.5]),
        height: size("Height", 1),
        depth: length("Depth", 0.6, [0.05, 2], "Of the whole body, behind its face."),
      }),
      { title: "Schroeder diffuser", description: "Its face lies in x = 0 and looks along +x. Its wells run along z." },
    ),
    field(z.strictObject({ shape: z.literal("silencer"), components: silencerSchema.shape.components }), {
      title: "Silencer's shell",
      description: "The outside of a chain, from its inlet at x = 0.",
    }),
    field(
      z.strictObject({
        shape: z.literal("mesh"),
        vertices: field(z.array(point3).min(3).max(200_000), {
          title: "Vertices",
          unit: "m",
          initial: [
            [0, 0, 0],
            [0.5, 0, 0],
            [0, 0.5, 0],
            [0, 0, 0.5],
          ],
        }),
        faces: field(
          z
            .array(
              z.strictObject({
                name: z.string().max(200),
                triangles: z.array(z.array(z.int().min(0)).min(3).max(6)).max(200_000),
              }),
            )
            .min(1)
            .max(1000),
          {
            title: "Faces",
            description:
              "Named lists of triangles: three vertex numbers from 0, and for a curved one the middles of its sides.",
            initial: [
              {
                name: "surface",
                triangles: [
                  [0, 2, 1],
                  [0, 1, 3],
                  [0, 3, 2],
                  [1, 2, 3],
                ],
              },
            ],
          },
        ),
        sheet: field(z.boolean(), {
          title: "Thin sheet",
          description: "Open edges are meant, and are not holes.",
          initial: true,
        }).optional(),
      }),
      { title: "Imported mesh" },
    ),
    field(
      z.strictObject({
        shape: z.literal("endless"),
        section: field(
          z.union([
            field(z.strictObject({ radius: size("Radius", 0.5) }), { title: "Circle" }),
            field(
              z.strictObject({
                points: outline("Corners", "Each [x, y], in order.", [
                  [-0.4, -0.3],
                  [0.4, 0],
                  [-0.4, 0.3],
                ]),
              }),
              { title: "Polygon" },
            ),
          ]),
          { title: "Section" },
        ),
      }),
      { title: "Endless cylinder", description: "Along z, and solved in the x-y plane. Point sources are lines." },
    ),
  ]),
  { title: "Body", description: "Centred on the origin, unless it says otherwise." },
);

export type Body = z.infer<typeof body>;
