import { z } from "zod";
import { field } from "../../fields";

export const collocation = field(
  z.strictObject({
    degree: field(z.int().min(0).max(2), {
      title: "Degree",
      description: "Constant, linear or quadratic.",
      slider: [0, 2],
      initial: 2,
    }),
    level: field(z.int().min(0).max(6), {
      title: "Refinements",
      description: "Each cuts every triangle in four. They go on until the accuracy is met if absent.",
      slider: [0, 4],
      initial: 2,
    }).optional(),
  }),
  { title: "Collocation" },
);
