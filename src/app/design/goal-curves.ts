import type { Curve } from "../../design/kinds";
import { findCurve, findMetric } from "../../design/metrics";
import { curvesMeasuredBy, usualGoal } from "../../design/objective";
import type { Measurement } from "../../studies/measurements";
import type { Study } from "../../studies/parse";

export const measurementsOf = (study: Study): Measurement[] => ("measurements" in study && study.measurements) || [];

export function fittedMeasurement(study: Study): Measurement | undefined {
  const goal = study.design?.optimize?.goal;
  return goal?.type === "fit" ? measurementsOf(study)[goal.measurement ?? 0] : undefined;
}

/** The curves that a sound optimisation plan judges: two for an impedance, and otherwise one. */
export function goalCurves(study: Study): Curve[] {
  const { goal = usualGoal(study) } = study.design?.optimize ?? {};
  if (goal.type === "fit") {
    const measurement = fittedMeasurement(study);
    return measurement ? curvesMeasuredBy(study, measurement) : [];
  }
  return [findCurve(study, goal.type === "target" ? goal.curve : findMetric(study, goal.metric, []).curve, [])];
}
