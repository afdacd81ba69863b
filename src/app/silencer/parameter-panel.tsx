import type { ReactElement } from "react";
import { silencerSchema } from "../../studies/silencer/schema";
import { EditRule } from "../controls/form";
import { Group } from "../controls/group";
import { Fields, SchemaField } from "../controls/schema-field";
import { Parameters } from "../shell/parameters";
import { useDocument } from "./document";
import { componentName, schemaOf } from "./components";
import { editSilencer } from "./edits";
import { FlowGroup } from "./flow-group";
import { MeasuredSources } from "./plots/noise-tools";
import { setView, useSelectedIndex, useView } from "./view-state";

const { incident, ends, gas, engine, frequencies, accuracy, solver, description } = silencerSchema.shape;

function ComponentFields(): ReactElement {
  const index = useSelectedIndex();
  const type = useDocument(({ study }) => study.components[index].type);
  const count = useDocument(({ study }) => study.components.length);
  return (
    <div className="component" key={`${type} ${index} of ${count}`}>
      <Fields schema={schemaOf(type)} path={["components", index]} />
    </div>
  );
}

function StudyFields(): ReactElement {
  return (
    <div>
      <SchemaField schema={frequencies} path={["frequencies"]} />
      <SchemaField schema={incident} path={["incident"]} />
      <SchemaField schema={ends} path={["ends"]} />
      <MeasuredSources />
      <SchemaField schema={gas} path={["gas"]} />
      <SchemaField schema={engine} path={["engine"]} />
      <Group title="Solver">
        <SchemaField schema={accuracy} path={["accuracy"]} />
        <Fields schema={solver} path={["solver"]} />
      </Group>
      <Group title="Notes">
        <SchemaField schema={description} path={["description"]} />
      </Group>
    </div>
  );
}

export function ParameterPanel(): ReactElement {
  const open = useView((view) => view.tab);
  const index = useSelectedIndex();
  const label = useDocument(({ study }) => componentName(study.components[index], index));
  return (
    <EditRule value={editSilencer}>
      <Parameters
        open={open}
        onOpen={(tab) => setView({ tab })}
        tabs={[
          { name: "component", label, holds: (path) => path[1] === index, fields: <ComponentFields /> },
          {
            name: "study",
            label: "Frequencies, sound and gas",
            holds: ([key]) => key !== "components" && key !== "flow",
            fields: <StudyFields />,
          },
        ]}
      >
        <FlowGroup />
      </Parameters>
    </EditRule>
  );
}
