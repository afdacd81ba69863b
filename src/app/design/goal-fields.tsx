import { type ReactElement, useState } from "react";
import { hasBand, listCurves } from "../../design/kinds";
import { listMetrics, spanOf } from "../../design/metrics";
import { curvesMeasuredBy, usualGoal } from "../../design/objective";
import type { Goal } from "../../studies/design-plans";
import type { Study } from "../../studies/parse";
import { FieldProblem, Group } from "../controls/group";
import { useShownDocument } from "../store/document";
import { measurementsOf } from "./goal-curves";
import { ChoiceRow, titlesOf } from "./plan-fields";
import { editPlan, useStudy } from "./plans";
import { type Points, readPoints } from "./target-points";

const METRIC_GOALS = { maximize: "Maximise", minimize: "Minimise" };
const GOALS = { ...METRIC_GOALS, target: "Meet a target curve", fit: "Fit a measurement" };
const MATCHES = { equal: "Follow it", "at-least": "Stay above it", "at-most": "Stay below it" };

const setGoal = (goal: Goal): void => editPlan("optimize", ["goal"], goal);

function TargetPoints({ points, unit = "value" }: { points: Points; unit?: string }): ReactElement {
  const shown = points.map((point) => point.join("\t")).join("\n");
  const [draft, setDraft] = useState<{ text: string; replaces: string; error?: string }>();
  if (draft && draft.replaces !== shown) setDraft(undefined);

  function commit(): void {
    if (!draft) return;
    const reading = readPoints(draft.text);
    setDraft("error" in reading ? { ...draft, error: reading.error } : undefined);
    if ("value" in reading) editPlan("optimize", ["goal", "points"], reading.value);
  }

  return (
    <>
      <span className="rows-heading">{`Hz\t${unit}`}</span>
      <textarea
        className="rows-text"
        aria-label="Target"
        aria-invalid={Boolean(draft?.error)}
        rows={4}
        spellCheck={false}
        value={draft?.text ?? shown}
        onChange={({ target }) => setDraft({ text: target.value, replaces: shown })}
        onBlur={commit}
      />
      <FieldProblem message={draft?.error} />
    </>
  );
}

/** The measurements that the study has a curve for, by their places. */
const fittable = (study: Study): [number, string][] =>
  measurementsOf(study).flatMap((it, i): [number, string][] =>
    curvesMeasuredBy(study, it).length ? [[i, it.name]] : [],
  );

export function GoalFields(): ReactElement {
  const study = useStudy();
  const isSound = useShownDocument(({ problems }) => problems.length === 0);
  const goal = study.design?.optimize?.goal ?? usualGoal(study);
  const [curves, metrics, measured] = [listCurves(study), listMetrics(study), fittable(study)];

  function choose(type: Goal["type"]): void {
    if (type === "fit") return setGoal({ type, measurement: measured.at(0)?.[0] });
    if (type !== "target") return setGoal({ type, metric: "metric" in goal ? goal.metric : undefined });
    const { from, to } = study.design?.optimize?.band ?? (isSound ? spanOf(study) : { from: 100, to: 1000 });
    const level = curves[0].unit ? 20 : 0.8;
    setGoal({ type, points: [...new Set([from, to])].map((frequency) => [frequency, level]), match: "at-least" });
  }

  const set = (key: string) => (value: unknown) => editPlan("optimize", ["goal"], { ...goal, [key]: value });
  const aims = (hasBand(study) ? GOALS : METRIC_GOALS) as typeof GOALS;
  return (
    <Group title="Goal">
      <ChoiceRow label="Aim" choices={aims} value={goal.type} onChange={choose} />
      {(goal.type === "maximize" || goal.type === "minimize") && (
        <ChoiceRow
          label="Metric"
          choices={titlesOf(metrics)}
          value={goal.metric ?? metrics[0].name}
          onChange={set("metric")}
        />
      )}
      {goal.type === "target" && (
        <>
          <ChoiceRow
            label="Curve"
            choices={titlesOf(curves)}
            value={goal.curve ?? curves[0].name}
            onChange={set("curve")}
          />
          <ChoiceRow label="Match" choices={MATCHES} value={goal.match ?? "equal"} onChange={set("match")} />
          <TargetPoints
            points={goal.points}
            unit={(curves.find(({ name }) => name === goal.curve) ?? curves[0]).unit}
          />
        </>
      )}
      {goal.type === "fit" &&
        (measured.length === 0 ? (
          <p className="guidance">
            Import a measurement of one of this study's curves first: drop its file on the workspace.
          </p>
        ) : (
          <ChoiceRow
            label="Measurement"
            choices={Object.fromEntries(measured)}
            value={String(goal.measurement ?? (measurementsOf(study).length === 1 ? 0 : ""))}
            onChange={(place) => set("measurement")(Number(place))}
          />
        ))}
    </Group>
  );
}
