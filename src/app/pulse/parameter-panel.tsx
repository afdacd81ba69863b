import type { ReactElement } from "react";
import { infoOf } from "../../studies/explain";
import type { Path } from "../../studies/problems";
import { pulseSchema, type PulseWall } from "../../studies/pulse/schema";
import { EditRule, useField, useProblem } from "../controls/form";
import { Group } from "../controls/group";
import { type Entry, ListField } from "../controls/list-field";
import { LinerLink } from "../controls/liner-link";
import { Fields, SchemaField } from "../controls/schema-field";
import { TreatmentChoice } from "../controls/treatment-choice";
import { treatmentsOf } from "../controls/treatments";
import { NumberField, PairField } from "../controls/value-fields";
import { holding, Parameters } from "../shell/parameters";
import { editPulse } from "./edits";
import { setView, useDocument, useView } from "./view-state";

const fields = pulseSchema.shape;
const flow = fields.flow.unwrap().shape;
const stretch = fields.walls.unwrap().element.shape;

const COMPANIONS = { liner: ["timeDomain"], impedance: ["matchedAt"] };

/** Any treatment that a file holds besides the chosen one is shown too. */
function Stretch({ path, title, tools }: Entry & { path: Path }): ReactElement {
  const [wall] = useField<PulseWall>(path);
  const length = useDocument(({ study }) => study.duct.length);
  const given = treatmentsOf(wall);
  const field = (key: keyof PulseWall): { schema: (typeof stretch)[typeof key]; path: Path } => ({
    schema: stretch[key],
    path: [...path, key],
  });

  const control = <TreatmentChoice label={title} path={path} shape={stretch} companions={COMPANIONS} />;
  const clash = useProblem([...path, given[1] ?? given[0] ?? "liner"], "here");
  const problem = [useProblem(path, "here"), (given.length > 1 || wall.liner || wall.oscillator) && clash];
  return (
    <Group title={title} control={control} tools={tools} problem={problem.filter(Boolean).join(" ")}>
      <SchemaField {...field("on")} />
      <NumberField {...field("from")} slider={[0, length]} />
      <NumberField {...field("to")} slider={[0, length]} />
      {wall.impedance && <PairField {...field("impedance")} />}
      {(wall.impedance || wall.matchedAt !== undefined) && <SchemaField {...field("matchedAt")} />}
      {wall.oscillator && <Fields {...field("oscillator")} />}
      {wall.branches && <SchemaField {...field("branches")} />}
      {wall.liner && <Fields {...field("liner")} />}
      {(wall.liner || wall.timeDomain) && <SchemaField {...field("timeDomain")} />}
      {!wall.liner && (
        <div className="row">
          <div className="row-wide">
            <LinerLink {...field("liner")} />
          </div>
        </div>
      )}
    </Group>
  );
}

const renderStretch = (path: Path, entry: Entry): ReactElement => <Stretch path={path} {...entry} />;

function SoundFields(): ReactElement {
  const given = useDocument(({ study }) => study.flow);
  return (
    <div>
      <SchemaField schema={flow.profile} path={["flow", "profile"]} />
      {(given?.profile?.type !== "uniform" || given.measure) && (
        <SchemaField schema={flow.measure} path={["flow", "measure"]} />
      )}
      <SchemaField schema={fields.source} path={["source"]} />
      <SchemaField schema={fields.probes} path={["probes"]} />
    </div>
  );
}

function StudyFields(): ReactElement {
  return (
    <div>
      <SchemaField schema={fields.frequencies} path={["frequencies"]} />
      <SchemaField schema={fields.gas} path={["gas"]} />
      <Group title="Solver">
        <SchemaField schema={fields.accuracy} path={["accuracy"]} />
        <SchemaField schema={fields.duration} path={["duration"]} />
      </Group>
      <SchemaField schema={fields.grid} path={["grid"]} />
      <Group title="Notes">
        <SchemaField schema={fields.description} path={["description"]} />
      </Group>
    </div>
  );
}

export function ParameterPanel(): ReactElement {
  const open = useView((view) => view.tab);
  const walls = (
    <div>
      <ListField schema={fields.walls} path={["walls"]} list={fields.walls.unwrap()} renderEntry={renderStretch} />
    </div>
  );
  return (
    <EditRule value={editPulse}>
      <Parameters
        open={open}
        onOpen={(tab) => setView({ tab })}
        tabs={[
          { name: "walls", label: "Liners", holds: holding("walls"), fields: walls },
          {
            name: "sound",
            label: "Flow and source",
            holds: (path) => holding("flow", "source", "probes")(path) && path[1] !== "mach",
            fields: <SoundFields />,
          },
          {
            name: "study",
            label: "Band and solver",
            holds: holding("frequencies", "gas", "accuracy", "duration", "grid"),
            fields: <StudyFields />,
          },
        ]}
      >
        <Group title="Duct" help={infoOf(fields.duct).description} problem={useProblem(["duct"], "here")}>
          <Fields schema={fields.duct} path={["duct"]} />
          <NumberField schema={flow.mach} path={["flow", "mach"]} fallback={0} />
        </Group>
      </Parameters>
    </EditRule>
  );
}
