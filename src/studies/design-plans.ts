// The `design` field of every kind of study. Solvers ignore it. Whether a plan suits its study is checked only when it
// is run, in src/design, so that an outdated plan never stops a study from being solved.
import { z } from "zod";
import { field, length } from "./fields";

export const MOST_VARIED = 20;
export const DEFAULT_SEED = 1;
export const DEFAULT_SAMPLES = 200;
export const DEFAULT_COVERAGE = 0.95;
export const EVALUATIONS_PER_PARAMETER = 100;

const value = z.number().min(-1e15).max(1e15);
const frequency = z.number().min(0.01).max(1e6);
const word = z.string().max(100);

const path = field(z.string().max(200), {
  title: "Parameter",
  description: "The place of a number in the study, such as `components[0].length`.",
});

const bounds = {
  path,
  from: field(value, { title: "From", description: "In the parameter's own SI unit." }),
  to: field(value, { title: "To" }),
  scale: field(z.enum(["linear", "logarithmic"]), {
    title: "Scale",
    description: "Linear if absent.",
    choices: { linear: "Linear", logarithmic: "Logarithmic" },
    initial: "linear",
  }).optional(),
};

const varied = <Entry extends z.ZodType>(entry: Entry): z.ZodArray<Entry> =>
  field(z.array(entry).max(MOST_VARIED), { title: "Parameters" });

const band = field(
  z.strictObject({
    from: field(frequency, { title: "From", unit: "Hz", slider: [10, 5000], logarithmic: true, initial: 100 }),
    to: field(frequency, { title: "To", unit: "Hz", slider: [10, 5000], logarithmic: true, initial: 1000 }),
  }),
  { title: "Band", description: "Within the study's frequencies; all of them if absent." },
).optional();

const curve = field(word, { title: "Curve", description: "Such as `il_db`; the main curve if absent." }).optional();
const metric = field(word, { title: "Metric", description: "Such as `min_tl_db`; the main curve's mean if absent." });
const seed = field(z.int().min(0).max(4294967295), {
  title: "Seed",
  description: `The same seed gives the same answer; ${DEFAULT_SEED} if absent.`,
  initial: DEFAULT_SEED,
}).optional();

const goal = field(
  z.discriminatedUnion("type", [
    field(z.strictObject({ type: z.literal("maximize"), metric: metric.optional() }), { title: "Maximise" }),
    field(z.strictObject({ type: z.literal("minimize"), metric: metric.optional() }), { title: "Minimise" }),
    field(
      z.strictObject({
        type: z.literal("target"),
        curve,
        points: field(
          z
            .array(z.tuple([frequency, value]))
            .min(1)
            .max(20000),
          {
            title: "Target",
            description: "[Hz, value], ascending in frequency, joined by straight lines.",
            format: "points",
            initial: [
              [100, 10],
              [1000, 20],
            ],
          },
        ),
        match: field(z.enum(["equal", "at-least", "at-most"]), {
          title: "Match",
          description: "Which side of the target counts as a miss; both if absent.",
          choices: { equal: "Follow it", "at-least": "Stay above it", "at-most": "Stay below it" },
          initial: "equal",
        }).optional(),
      }),
      { title: "Target curve" },
    ),
    field(
      z.strictObject({
        type: z.literal("fit"),
        measurement: field(z.int().min(0).max(1000), {
          title: "Measurement",
          description: "Its place among the study's measurements, from 0. Needed only if there are several.",
          initial: 0,
        }).optional(),
      }),
      { title: "Fit a measurement" },
    ),
  ]),
  {
    title: "Goal",
    description: "If absent, the main curve's greatest mean, or its least where that curve is a noise.",
  },
);

const limits = field(
  z.strictObject({
    length: length("Length", 0.5, [0.05, 3], "Along the duct.").optional(),
    width: length("Width", 0.25, [0.05, 2], "Along y, of the widest part.").optional(),
    height: length("Height", 0.25, [0.05, 2], "Along z, of the highest part.").optional(),
    depth: length("Depth", 0.05, [0.005, 0.3], "Of a liner, with its sheets.").optional(),
    volume: field(z.number().positive().max(1e9), {
      title: "Volume",
      description: "Inside the outer walls.",
      unit: "m³",
      slider: [1e-4, 1],
      logarithmic: true,
      initial: 0.01,
    }).optional(),
  }),
  { title: "Size limits", description: "The most that a design may measure." },
);

const optimize = field(
  z.strictObject({
    vary: varied(field(z.strictObject(bounds), { title: "Bounds" })),
    goal: goal.optional(),
    band,
    limits: limits.optional(),
    evaluations: field(z.int().min(10).max(100000), {
      title: "Evaluations",
      description: `The most designs to solve; ${EVALUATIONS_PER_PARAMETER} for each parameter if absent.`,
      slider: [20, 2000],
      logarithmic: true,
      initial: 2 * EVALUATIONS_PER_PARAMETER,
    }).optional(),
    seed,
  }),
  { title: "Optimisation" },
);

const count = field(z.int().min(2).max(100000), {
  title: "Count",
  description: "Of values, with both ends.",
  slider: [2, 60],
  initial: 21,
});

const axis = field(
  z.union([
    field(z.strictObject({ ...bounds, count }), { title: "Range" }),
    field(z.strictObject({ path, values: field(z.array(value).min(1).max(10000), { title: "Values" }) }), {
      title: "List",
    }),
  ]),
  { title: "Axis" },
);

const sweep = field(
  z.strictObject({
    vary: varied(axis),
    metrics: field(z.array(word).min(1).max(50), {
      title: "Metrics",
      description: "Those of the curve if absent.",
    }).optional(),
    curve,
    band,
  }),
  { title: "Sweep", description: "Every combination of the parameters' values." },
);

const tolerance = field(
  z.union([
    field(
      z.strictObject({
        path,
        plusMinus: field(z.number().positive().max(1e15), {
          title: "Plus or minus",
          description: "In the parameter's own SI unit.",
        }),
      }),
      { title: "Absolute" },
    ),
    field(
      z.strictObject({
        path,
        percent: field(z.number().positive().max(100), {
          title: "Per cent",
          description: "Of the study's value, either way.",
          slider: [0.1, 30],
          initial: 5,
        }),
      }),
      { title: "Relative" },
    ),
  ]),
  { title: "Tolerance" },
);

const tolerances = field(
  z.strictObject({
    vary: varied(tolerance),
    curve,
    distribution: field(z.enum(["uniform", "normal"]), {
      title: "Distribution",
      description: "Uniform if absent. If normal, a tolerance is three standard deviations.",
      choices: { uniform: "Uniform", normal: "Normal" },
      initial: "uniform",
    }).optional(),
    coverage: field(z.number().min(0.5).max(1), {
      title: "Coverage",
      description: `The share of designs inside the band at each frequency; ${DEFAULT_COVERAGE} if absent.`,
      slider: [0.5, 1],
      initial: DEFAULT_COVERAGE,
    }).optional(),
    samples: field(z.int().min(2).max(10000), {
      title: "Samples",
      description: `How many designs to draw; ${DEFAULT_SAMPLES} if absent.`,
      slider: [20, 1000],
      logarithmic: true,
      initial: DEFAULT_SAMPLES,
    }).optional(),
    seed,
  }),
  { title: "Tolerances" },
);

export const design = field(
  z.strictObject({ optimize: optimize.optional(), sweep: sweep.optional(), tolerances: tolerances.optional() }),
  { title: "Design plans", description: "What to optimise, sweep or scatter. Solving the study ignores them." },
);

export type DesignPlans = z.infer<typeof design>;
export type OptimizePlan = z.infer<typeof optimize>;
export type SweepPlan = z.infer<typeof sweep>;
export type TolerancePlan = z.infer<typeof tolerances>;
export type Goal = z.infer<typeof goal>;
export type Band = NonNullable<z.infer<typeof band>>;
export type Bounds = OptimizePlan["vary"][number];
/** Metres, and cubic metres. A kind of study has only some of them. */
export type Size = z.infer<typeof limits>;
