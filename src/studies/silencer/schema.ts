import { z } from "zod";
import { design } from "../design-plans";
import { field } from "../fields";
import { measurements } from "../measurements";
import { helmholtz, quarterWave } from "./branch/schema";
import { chamber } from "./chamber/schema";
import { channel } from "./channel/schema";
import { expansion } from "./expansion/schema";
import { name } from "./fields/common";
import { flow, frequencies, gas } from "./fields/conditions";
import { ends } from "./fields/ends";
import { engine } from "./fields/engine";
import { incident } from "./fields/incident";
import { foamPipe } from "./foam/schema";
import { lined } from "./lined/schema";
import { pipe, rectangularDuct } from "./plain/schema";
import { profile } from "./profile/schema";
import { splitter } from "./splitter/schema";

export type { Chamber } from "./chamber/schema";
export { MOST_FREQUENCIES } from "./fields/conditions";
export type { Pipe } from "./plain/schema";

const component = field(
  z.discriminatedUnion("type", [
    chamber,
    pipe,
    expansion,
    profile,
    lined,
    helmholtz,
    quarterWave,
    rectangularDuct,
    splitter,
    channel,
    foamPipe,
  ]),
  { title: "Component" },
);

export const DEFAULT_ACCURACY = 0.05;

const solver = field(
  z.strictObject({
    method: field(z.enum(["substructuring", "full-integral", "full-collocation"]), {
      title: "Method",
      description:
        "How chambers are solved; substructuring if absent. The full methods are slow, and serve as a check.",
      choices: {
        substructuring: "Modal substructuring",
        "full-integral": "Full FE, integral matching",
        "full-collocation": "Full FE, point collocation",
      },
      initial: "substructuring",
    }).optional(),
    sweep: field(z.enum(["adaptive", "direct"]), {
      title: "Sweep",
      description:
        "Adaptive, if absent, solves at few frequencies and interpolates with a check. Direct solves at all.",
      choices: { adaptive: "Adaptive", direct: "Every frequency" },
      initial: "adaptive",
    }).optional(),
  }),
  { title: "Solver" },
);

export const silencerSchema = field(
  z.strictObject({
    version: z.literal(1),
    kind: z.literal("silencer"),
    name: name.optional(),
    description: field(z.string().max(5000), { title: "Description" }).optional(),
    gas: gas.optional(),
    flow: flow.optional(),
    frequencies,
    incident: incident.optional(),
    ends: ends.optional(),
    accuracy: field(z.number().min(1e-4).max(10), {
      title: "Accuracy",
      description: `The transmission-loss error to aim for; ${DEFAULT_ACCURACY} dB if absent.`,
      unit: "dB",
      slider: [0.005, 1],
      logarithmic: true,
      initial: DEFAULT_ACCURACY,
    }).optional(),
    solver: solver.optional(),
    components: field(z.array(component).min(1).max(200), {
      title: "Components",
      description: "From inlet to outlet.",
    }),
    engine: engine.optional(),
    measurements: measurements.optional(),
    design: design.optional(),
  }),
  { title: "Silencer" },
);

export type SilencerStudy = z.infer<typeof silencerSchema>;
export type Component = z.infer<typeof component>;
