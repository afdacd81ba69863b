import type { ReactElement } from "react";
import { useStore } from "zustand";
import { infoOf } from "../../../studies/explain";
import { type Equations, equationsOf, fieldSchema } from "../../../studies/field/schema";
import type { Path } from "../../../studies/problems";
import { EditRule, useField, useProblem } from "../../controls/form";
import { FieldProblem, Group } from "../../controls/group";
import { SchemaField } from "../../controls/schema-field";
import { NumberField } from "../../controls/value-fields";
import { holding, Parameters, type ParameterTab } from "../../shell/parameters";
import { samePath } from "../../store/paths";
import { editField } from "../edits";
import { otherFields, sound } from "../results";
import { setView, useDocument, usePage, useView, type ViewState } from "../view-state";
import { EQUATION_NAMES, hasDefaultSource, isPlane } from "../wording";
import { StretchFields } from "./stretch-fields";

const { shape } = fieldSchema;
const flow = shape.flow.unwrap().shape;

const Field = ({ name }: { name: keyof typeof shape }): ReactElement => (
  <SchemaField schema={shape[name]} path={[name]} />
);

/** What only the solver finds wrong with a field. */
function Refusal({ path }: { path: Path }): ReactElement {
  const page = usePage();
  const { use } = page === "equations" || page === "frames" ? otherFields : sound;
  const status = useStore(use as typeof sound.use, (channel) => channel.status);
  const problems = (status.state === "failed" && status.problems) || [];
  return <FieldProblem message={problems.find((problem) => samePath(problem.path, path))?.message} />;
}

function DuctFields(): ReactElement {
  const hasEnds = useDocument(({ study }) => "wall" in study.geometry || study.ends !== undefined);
  return (
    <div>
      <Refusal path={["geometry"]} />
      <Field name="geometry" />
      {hasEnds && <Field name="ends" />}
    </div>
  );
}

/** Those that apply, and any others that a file holds. */
function FlowFields(): ReactElement {
  const given = useDocument(({ study }) => study.flow);
  const canSwirl = useDocument(({ study }) => !isPlane(study));
  const problem = useProblem(["flow"], "here");
  const isShown = {
    profile: true,
    measure: given?.profile ?? given?.measure,
    coreTemperature: given?.profile ?? given?.coreTemperature,
    swirl: canSwirl || given?.swirl,
  };
  return (
    <div>
      <FieldProblem message={problem} />
      {(Object.keys(isShown) as (keyof typeof isShown)[]).map(
        (key) => isShown[key] && <SchemaField key={key} schema={flow[key]} path={["flow", key]} />,
      )}
      <Refusal path={["flow", "swirl"]} />
      <Field name="gas" />
    </div>
  );
}

function DefaultSource(): ReactElement | null {
  const applies = useDocument(({ study }) => hasDefaultSource(study));
  return applies ? <p className="guidance">With none given, the lowest mode enters the inlet with 1 Pa.</p> : null;
}

function CompareField(): ReactElement {
  const own = useDocument(({ study }) => equationsOf(study));
  const [chosen = [], setChosen] = useField<Equations[] | undefined>(["compare"]);
  const { title, description } = infoOf(shape.compare);
  function toggle(name: Equations): void {
    const next = chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name];
    setChosen(next.length ? next : undefined);
  }
  return (
    <>
      <div className="row" role="group" aria-label={title}>
        <span title={description}>{title}</span>
        <div className="row-wide heading-controls">
          {(Object.keys(EQUATION_NAMES) as Equations[])
            .filter((name) => name !== own || chosen.includes(name))
            .map((name) => (
              <label key={name} className="check">
                <input type="checkbox" checked={chosen.includes(name)} onChange={() => toggle(name)} />
                {EQUATION_NAMES[name]}
              </label>
            ))}
        </div>
      </div>
      <FieldProblem message={useProblem(["compare"])} />
    </>
  );
}

const TABS: readonly ParameterTab<ViewState["tab"]>[] = [
  { name: "duct", label: "Shape", holds: holding("geometry", "ends"), fields: <DuctFields /> },
  {
    name: "walls",
    label: "Walls",
    holds: holding("walls"),
    fields: (
      <div>
        <StretchFields />
      </div>
    ),
  },
  {
    name: "flow",
    label: "Flow",
    holds: ([key, inner]) => key === "gas" || (key === "flow" && inner !== "mach"),
    fields: <FlowFields />,
  },
  {
    name: "sources",
    label: "Sources",
    holds: holding("sources", "microphones"),
    fields: (
      <div>
        <Field name="sources" />
        <DefaultSource />
        <Field name="microphones" />
      </div>
    ),
  },
  {
    name: "study",
    label: "Solver",
    holds: holding("frequencies", "equations", "compare", "accuracy", "resolution"),
    fields: (
      <div>
        <Field name="frequencies" />
        <Group title="Solver">
          <Field name="equations" />
          <CompareField />
          <Field name="accuracy" />
        </Group>
        <Field name="resolution" />
        <Refusal path={["resolution"]} />
        <Group title="Notes">
          <Field name="description" />
        </Group>
      </div>
    ),
  },
];

export function ParameterPanel(): ReactElement {
  const tab = useView((view) => view.tab);
  const hasOrder = useDocument(({ study }) => !isPlane(study) || Boolean(study.order));
  return (
    <EditRule value={editField}>
      <Parameters tabs={TABS} open={tab} onOpen={(next) => setView({ tab: next })}>
        <Group title="Sound and flow">
          <Field name="frequency" />
          <Refusal path={["frequency"]} />
          <NumberField schema={flow.mach} path={["flow", "mach"]} fallback={0} />
          <Refusal path={["flow", "mach"]} />
          {hasOrder && <Field name="order" />}
        </Group>
      </Parameters>
    </EditRule>
  );
}
