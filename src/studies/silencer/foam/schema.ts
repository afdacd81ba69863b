import { z } from "zod";
import { field, length } from "../../fields";
import { foamFields } from "../../foam/schema";
import { name, temperature } from "../fields/common";
import { pipeRadius } from "../fields/section";

export const foamPipe = field(
  z.strictObject({
    type: z.literal("foam"),
    name: name.optional(),
    radius: pipeRadius,
    length: length("Length", 0.315, [0.02, 1.5]),
    ...foamFields,
    boundaryLayer: length(
      "Boundary layer",
      0.007,
      [0.001, 0.03],
      "The thickness over which the flow falls to rest as a quarter cosine, with the same mean. None, and so uniform flow, if absent.",
    ).optional(),
    compare: field(z.boolean(), {
      title: "Compare frames",
      description: "Also gives the transmission loss with an elastic, a rigid and a limp frame.",
      initial: true,
    }).optional(),
    temperature: temperature.optional(),
  }),
  { title: "Foam-lined pipe", description: "A circular pipe lined with a foam whose frame can move." },
);

export type FoamPipe = z.infer<typeof foamPipe>;
