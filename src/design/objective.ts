import { reflectionOf } from "../materials/liner/absorption";
import { abs, type Complex, subtract } from "../numerics/complex";
import type { Band, Goal, OptimizePlan } from "../studies/design-plans";
import type { Study } from "../studies/kinds";
import { type Measurement, QUANTITIES } from "../studies/measurements";
import type { Path, Warning } from "../studies/problems";
import { MOST_FREQUENCIES } from "../studies/silencer/fields/conditions";
import type { Result } from "../studies/solve";
import { quote } from "../studies/wording";
import { type Curve, curveFrequencies, hasBand, listCurves } from "./kinds";
import { checkBand, findCurve, findMetric, interpolate, meanOf, type Sample, spanOf } from "./metrics";
import { refuse } from "./paths";
import { type Quantity, quantityOf } from "./results";

/** A goal as a number to make small or large. */
export interface Objective extends Quantity {
  /** The study at only those frequencies that the score needs. */
  narrow(study: Study): Study;
  /** Of the narrowed study's result. */
  score(result: Result): number;
  /** 1 if a lower score is better, −1 if a higher one is. */
  sign: 1 | -1;
  /** Of the goal itself, whatever the design. */
  warnings?: Warning[];
}

const atFrequencies =
  (frequencies: number[]): Objective["narrow"] =>
  (study) =>
    ({ ...study, frequencies }) as Study;

const ascending = (frequencies: number[]): number[] => [...new Set(frequencies)].sort((a, b) => a - b);

function metricObjective(study: Study, name: string | undefined, sign: 1 | -1, band: Band, at: Path): Objective {
  const metric = findMetric(study, name, [...at, "goal", "metric"]);
  // Each edge keeps its outer neighbour, so that the score is the metric of the whole study.
  const kept = ascending(curveFrequencies(study)).filter(
    (_, i, all) => (all[i + 1] ?? Infinity) > band.from && (all[i - 1] ?? -Infinity) < band.to,
  );
  return {
    ...quantityOf(metric),
    narrow: hasBand(study) && !metric.isWhole ? atFrequencies(kept) : (same) => same,
    score: (result) => metric.value(result, kept, band),
    sign,
  };
}

function missObjective(
  what: string,
  unit: string | undefined,
  frequencies: number[],
  score: Objective["score"],
): Objective {
  return {
    name: "rms_miss",
    title: `${what}, root mean square miss`,
    unit,
    narrow: atFrequencies(frequencies),
    score,
    sign: 1,
  };
}

function targetObjective(study: Study, goal: Extract<Goal, { type: "target" }>, band: Band, at: Path): Objective {
  const { points, match } = goal;
  const curve = findCurve(study, goal.curve, [...at, "curve"]);
  const falls = points.findIndex(([frequency], i) => i > 0 && frequency <= points[i - 1][0]);
  if (falls > 0)
    refuse([...at, "points", falls], "The target's frequencies must ascend. Put them in order, each once.");
  const [from, to] = [Math.max(band.from, points[0][0]), Math.min(band.to, points[points.length - 1][0])];
  if (to < from)
    refuse([...at, "points"], `The target lies outside ${band.from} to ${band.to} Hz. Move it or the band.`);
  const all = [from, to, ...curveFrequencies(study), ...points.map(([frequency]) => frequency)];
  const frequencies = ascending(all.filter((frequency) => frequency >= from && frequency <= to));
  const wanted = frequencies.map((frequency) => interpolate(points, frequency));
  const missOf = (excess: number): number =>
    match === "at-least" ? Math.min(0, excess) : match === "at-most" ? Math.max(0, excess) : excess;
  return missObjective(curve.title, curve.unit, frequencies, (result) =>
    Math.sqrt(meanOf(curve.values(result).map((value, i): Sample => [frequencies[i], missOf(value - wanted[i]) ** 2]))),
  );
}

function targetWarnings({ points }: Extract<Goal, { type: "target" }>, span: Band, at: Path): Warning[] {
  const [first, last] = [points[0][0], points[points.length - 1][0]];
  if (first >= span.from && last <= span.to) return [];
  const message =
    `The target runs from ${first} to ${last} Hz, but only ${Math.max(first, span.from)} to ${Math.min(last, span.to)} Hz ` +
    "is within the study's frequencies and counts. Widen the frequencies or shorten the target.";
  return [{ code: "target-cut-short", message, path: [...at, "points"] }];
}

/** The curves that a measurement is compared with: none if the study has no such quantity, and two for an impedance. */
export const curvesMeasuredBy = (study: Study, { quantity }: Measurement): Curve[] =>
  listCurves(study).filter(({ measuredAs }) => measuredAs === quantity);

function findMeasurement(study: Study, index: number | undefined, at: Path): Measurement {
  const all = ("measurements" in study && study.measurements) || [];
  if (all.length === 0) refuse(at, "The study has no measurement to fit. Add one.");
  const choices = `Give ${all.map(({ name }, i) => `${i} for ${quote(name)}`).join(", ")}.`;
  if (index === undefined && all.length > 1) refuse(at, `The study has ${all.length} measurements. ${choices}`);
  return all[index ?? 0] ?? refuse(at, `The study has no measurement ${index}. ${choices}`);
}

function fitObjective(study: Study, index: number | undefined, band: Band, at: Path): Objective {
  const measurement = findMeasurement(study, index, at);
  const { name, quantity, values } = measurement;
  const curves = curvesMeasuredBy(study, measurement);
  if (curves.length === 0) {
    refuse(at, `${quote(name)} holds ${quote(QUANTITIES[quantity])}, which this study does not give. Choose another.`);
  }
  const places = measurement.frequencies.flatMap((f, i) => (f >= band.from && f <= band.to ? i : []));
  if (places.length === 0 || places.length > MOST_FREQUENCIES) {
    const count = `${quote(name)} has ${places.length} frequencies from ${band.from} to ${band.to} Hz`;
    refuse(at, `${count}, but a fit needs 1 to ${MOST_FREQUENCIES}. Change the band or the study's frequencies.`);
  }
  const frequencies = places.map((place) => measurement.frequencies[place]);
  // An impedance is compared as a reflection coefficient, or its huge values at anti-resonances would decide the fit.
  const [title, unit] = quantity === "impedance" ? ["Reflection coefficient"] : [curves[0].title, curves[0].unit];
  return missObjective(title, unit, frequencies, (result) => {
    const [first, second] = curves.map((curve) => curve.values(result));
    const misses = places.map((place, i) => {
      const measured: number | Complex = values[place];
      if (typeof measured === "number") return first[i] - measured;
      return abs(subtract(reflectionOf([first[i], second[i]]), reflectionOf(measured)));
    });
    return Math.sqrt(misses.reduce((sum, miss) => sum + miss * miss, 0) / misses.length);
  });
}

/** `at` is the plan's place in the study. */
export function objectiveOf(study: Study, plan: OptimizePlan, at: Path): Objective {
  checkBand(study, plan.band, [...at, "band"]);
  const { goal = usualGoal(study), band = spanOf(study) } = plan;
  if (goal.type === "maximize" || goal.type === "minimize") {
    return metricObjective(study, goal.metric, goal.type === "minimize" ? 1 : -1, band, at);
  }
  if (!hasBand(study)) refuse([...at, "goal"], "A study at one frequency has no curve to match. Use a metric instead.");
  if (goal.type === "target") {
    const objective = targetObjective(study, goal, band, [...at, "goal"]);
    // A band that is given cuts the target on purpose.
    return plan.band ? objective : { ...objective, warnings: targetWarnings(goal, band, [...at, "goal"]) };
  }
  return fitObjective(study, goal.measurement, band, [...at, "goal", "measurement"]);
}

/** A loss is wanted great, and what an open end radiates small. */
export function usualGoal(study: Study): Goal {
  const isNoise = study.kind === "radiation" || (study.kind === "exterior" && study.body.shape !== "diffuser");
  return { type: isNoise ? "minimize" : "maximize" };
}
