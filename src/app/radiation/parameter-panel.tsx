import type { ReactElement } from "react";
import { radiationSchema } from "../../studies/radiation/schema";
import { tidy } from "../../studies/wording";
import { EditRule, useProblem } from "../controls/form";
import { FieldProblem, Group } from "../controls/group";
import { Presence } from "../controls/presence";
import { SchemaField } from "../controls/schema-field";
import { NumberField } from "../controls/value-fields";
import { holding, Parameters, type ParameterTab } from "../shell/parameters";
import { editRadiation } from "./edits";
import { setView, useDocument, useView, type ViewState } from "./view-state";

const { shape } = radiationSchema;
const pipe = shape.pipe.shape;
const core = shape.core.unwrap().shape;
const incident = shape.incident.unwrap().shape;

const Field = ({ name }: { name: keyof typeof shape }): ReactElement => (
  <SchemaField schema={shape[name]} path={[name]} />
);

const useHasCore = (): boolean => useDocument(({ study }) => study.core !== undefined);

function PipeFields(): ReactElement {
  const hasCore = useHasCore();
  const radius = useDocument(({ study }) => study.pipe.radius);
  return (
    <div>
      <Group title="Pipe" problem={useProblem(["pipe"], "here")}>
        <SchemaField schema={pipe.radius} path={["pipe", "radius"]} />
        <SchemaField schema={pipe.flange} path={["pipe", "flange"]} />
        <Field name="kutta" />
      </Group>
      <Group
        title="Core"
        control={<Presence schema={shape.core} path={["core"]} />}
        problem={useProblem(["core"], "here")}
      >
        {hasCore && (
          <NumberField
            schema={core.radius}
            path={["core", "radius"]}
            slider={[tidy(radius / 10, 1), tidy(0.95 * radius, 3)]}
          />
        )}
      </Group>
    </div>
  );
}

function GasFields(): ReactElement {
  const hasCore = useHasCore();
  return (
    <div>
      <Field name="gas" />
      <SchemaField schema={pipe.gas} path={["pipe", "gas"]} entry={{ title: "Gas in the pipe", tools: null }} />
      {hasCore && (
        <SchemaField schema={core.gas} path={["core", "gas"]} entry={{ title: "Gas in the core", tools: null }} />
      )}
    </div>
  );
}

function SoundFields(): ReactElement {
  const hasChoice = useDocument(({ study }) => Boolean(study.core ?? study.incident?.duct));
  return (
    <div>
      <Group title="Incident mode">
        {hasChoice && <SchemaField schema={incident.duct} path={["incident", "duct"]} />}
        <NumberField schema={incident.amplitude} path={["incident", "amplitude"]} fallback={1} />
      </Group>
      <Field name="observer" />
    </div>
  );
}

const TABS: readonly ParameterTab<ViewState["tab"]>[] = [
  {
    name: "pipe",
    label: "Pipe",
    holds: ([key, inner]) => key === "kutta" || inner === "radius" || inner === "flange" || (key === "core" && !inner),
    fields: <PipeFields />,
  },
  { name: "gases", label: "Gases", holds: (path) => path.includes("gas"), fields: <GasFields /> },
  {
    name: "sound",
    label: "Sound",
    holds: ([key, inner]) => key === "observer" || inner === "duct" || inner === "amplitude",
    fields: <SoundFields />,
  },
  {
    name: "study",
    label: "Solver",
    holds: holding("frequencies", "accuracy"),
    fields: (
      <div>
        <Field name="frequencies" />
        <Group title="Solver">
          <Field name="accuracy" />
        </Group>
        <Group title="Notes">
          <Field name="description" />
        </Group>
      </div>
    ),
  },
];

export function ParameterPanel(): ReactElement {
  const tab = useView((view) => view.tab);
  const radius = useDocument(({ study }) => study.pipe.radius);
  return (
    <EditRule value={editRadiation}>
      <Parameters tabs={TABS} open={tab} onOpen={(next) => setView({ tab: next })}>
        <Group title="Sound and flow">
          <Field name="frequency" />
          <NumberField schema={incident.m} path={["incident", "m"]} fallback={0} />
          <NumberField schema={incident.n} path={["incident", "n"]} fallback={0} />
          <FieldProblem message={useProblem(["incident"], "here")} />
          <NumberField
            schema={pipe.wallThickness}
            path={["pipe", "wallThickness"]}
            fallback={0}
            slider={[0, tidy(2 * radius, 1)]}
          />
          <NumberField schema={pipe.mach} path={["pipe", "mach"]} fallback={0} />
          <NumberField schema={core.mach} path={["core", "mach"]} fallback={0} />
          <NumberField schema={shape.outerMach} path={["outerMach"]} fallback={0} />
        </Group>
      </Parameters>
    </EditRule>
  );
}
