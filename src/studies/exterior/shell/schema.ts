import { z } from "zod";
import { field } from "../../fields";
import { shell as wall } from "../../modes/radial/fields";
import { amplitude, direction, place } from "../fields";

const support = field(
  z.strictObject({
    on: field(z.string().max(200), {
      title: "Edge or face",
      description: "Its name; every free edge if absent.",
      initial: "",
    }).optional(),
    type: field(z.enum(["clamped", "pinned"]), {
      title: "Type",
      choices: { clamped: "Clamped", pinned: "Pinned" },
      initial: "clamped",
    }),
  }),
  { title: "Support" },
);

export const shell = field(
  z.strictObject({
    ...wall.shape,
    inside: field(z.enum(["vacuum", "fluid"]), {
      title: "Inside",
      description: "Of a closed body; a vacuum if absent.",
      choices: { vacuum: "Vacuum", fluid: "The same fluid" },
      initial: "vacuum",
    }).optional(),
    supports: field(z.array(support).max(32), {
      title: "Supports",
      description: "It is free if absent.",
      initial: [{ type: "clamped" }],
    }).optional(),
    modes: field(z.int().min(1).max(60), {
      title: "Natural frequencies",
      description: "How many to list, dry and in the fluid.",
      slider: [1, 30],
      initial: 6,
    }).optional(),
  }),
  {
    title: "Elastic shell",
    description: "The surface is the middle of a thin wall that bends under the fluid's load.",
  },
);

export const forceSource = field(
  z.strictObject({
    type: z.literal("force"),
    position: place("Position", [0.5, 0, 0], "It acts at the nearest point of the shell."),
    direction: direction("Direction", [1, 0, 0], "The outward normal if absent.").optional(),
    amplitude: amplitude("Force", "N", 1, "1 N if absent.").optional(),
  }),
  { title: "Force on the shell" },
);

export type ElasticShell = z.infer<typeof shell>;
