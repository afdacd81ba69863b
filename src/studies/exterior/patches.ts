import { z } from "zod";
import { field, length } from "../fields";
import { treatment } from "../modes/fields";
import { amplitude, direction, place } from "./fields";
import { filter } from "./transient/schema";

const velocity = field(
  z.discriminatedUnion("type", [
    field(z.strictObject({ type: z.literal("normal"), amplitude: amplitude("Amplitude", "m/s", 0.001) }), {
      title: "Breathing",
      description: "The same peak velocity everywhere, into the fluid.",
    }),
    field(
      z.strictObject({
        type: z.literal("translation"),
        amplitude: amplitude("Amplitude", "m/s", 0.001),
        direction: direction("Direction", [1, 0, 0], "Of the motion."),
      }),
      { title: "Moving as one" },
    ),
    field(
      z.strictObject({
        type: z.literal("inner-source"),
        position: place("Position", [0, 0, 0], "[x, y, z], inside the body."),
        dipole: direction("Dipole axis", [1, 0, 0], "A monopole if absent.").optional(),
      }),
      {
        title: "As a source inside would move it",
        description:
          "The exact field is then that of the source, 1 Pa·m strong, so the true error is known on any mesh.",
      },
    ),
  ]),
  { title: "Velocity" },
);

export const patch = field(
  z.strictObject({
    on: field(z.string().max(200), {
      title: "Face",
      description: "The name of one of the body's faces; all of them if absent.",
      initial: "",
    }).optional(),
    within: field(z.strictObject({ from: place("From", [0, -1, -1]), to: place("To", [1, 1, 1]) }), {
      title: "Within",
      description: "Only the part that lies in this box.",
    }).optional(),
    ...treatment,
    filter: filter.optional(),
    wellDepth: length("Well depth", 0.1, [0.005, 1], "The mouth of narrow wells with a rigid floor.").optional(),
    velocity: velocity.optional(),
  }),
  {
    title: "Patch",
    description:
      "It has at most one of an impedance, a liner, an oscillator, a filter and wells, and is rigid with none.",
  },
);

export type Patch = z.infer<typeof patch>;
