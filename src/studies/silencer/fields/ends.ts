import { z } from "zod";
import { field, length } from "../../fields";
import { buildUp } from "../../liner/build-up";
import { coaxialEnd, jetEnd, noise, pipeEnd } from "../outlet/schema";
import { impedancePart } from "./materials";

const anechoic = field(z.strictObject({ model: z.literal("anechoic") }), { title: "Anechoic" });

const given = (
  initial: number[],
): z.ZodObject<{ model: z.ZodLiteral<"impedance">; value: z.ZodType<[number, number]> }> =>
  field(
    z.strictObject({
      model: z.literal("impedance"),
      value: field(z.tuple([impedancePart, impedancePart]), {
        title: "Impedance",
        description: "[resistance, reactance] over the duct's ρc, the same at every frequency.",
        format: "complex",
        slider: [-5, 5],
        initial,
      }),
    }),
    { title: "Given impedance" },
  );

const lined = field(
  z.strictObject({
    model: z.literal("liner"),
    liner: field(buildUp, { title: "Liner", description: "A build-up that closes the duct." }),
  }),
  { title: "Liner" },
);

const source = field(
  z.discriminatedUnion("model", [
    anechoic,
    field(z.strictObject({ model: z.literal("constant-velocity") }), { title: "Constant velocity" }),
    field(z.strictObject({ model: z.literal("constant-pressure") }), { title: "Constant pressure" }),
    given([0.707, -0.707]),
    lined,
  ]),
  { title: "Source", description: "At the first component's inlet." },
);

const termination = field(
  z.discriminatedUnion("model", [
    field(z.strictObject({ model: z.literal("unflanged") }), { title: "Open, unflanged" }),
    field(z.strictObject({ model: z.literal("flanged") }), { title: "Open, flanged" }),
    anechoic,
    given([0.1, 0.3]),
    lined,
    pipeEnd,
    jetEnd,
    coaxialEnd,
  ]),
  { title: "Termination", description: "At the last component's outlet." },
);

export const ends = field(
  z.strictObject({
    source,
    termination,
    referenceLength: length(
      "Reference length",
      1,
      [0.05, 5],
      "Of the plain inlet duct that insertion loss compares with; the chain's own length if absent.",
    ).optional(),
    noise: noise.optional(),
  }),
  { title: "Source and termination", description: "They give insertion loss and noise reduction." },
);

export type Ends = z.infer<typeof ends>;
export type Termination = Ends["termination"];
