import { type ReactElement, useMemo } from "react";
import { factsOf } from "../../studies/exterior/body/facts";
import type { Body } from "../../studies/exterior/body/schema";
import { exteriorSchema } from "../../studies/exterior/schema";
import type { Path } from "../../studies/problems";
import { NamesAt } from "../controls/form";
import { Group } from "../controls/group";
import { SchemaField } from "../controls/schema-field";
import { holding, Parameters, type ParameterTab } from "../shell/parameters";
import { BodyFields } from "./body-fields";
import { setView, useDocument, useView, type ViewState } from "./view-state";

const { shape } = exteriorSchema;
type Key = keyof typeof shape;

const Field = ({ name }: { name: Key }): ReactElement => <SchemaField schema={shape[name]} path={[name]} />;

function tabOf(name: ViewState["tab"], label: string, ...keys: Key[]): ParameterTab<ViewState["tab"]> {
  const fields = keys.map((key) =>
    key === "body" ? (
      <BodyFields key={key} />
    ) : key === "description" ? (
      <Group key={key} title="Notes">
        <Field name={key} />
      </Group>
    ) : (
      <Field key={key} name={key} />
    ),
  );
  return { name, label, holds: holding(...keys), fields: <div>{fields}</div> };
}

const TABS = [
  tabOf("body", "Body", "body", "side", "mirror"),
  tabOf("walls", "Walls", "patches", "shell", "ports"),
  tabOf("sound", "Sources", "sources", "microphones", "directivity", "transient"),
  tabOf("fluid", "Fluid", "fluid", "flow", "filling"),
  tabOf("study", "Solver", "frequencies", "solver", "description"),
];

function namesOf(body: Body): (path: Path) => string[] | undefined {
  try {
    const { faces, edges } = factsOf(body);
    return (path) => (path.at(-1) !== "on" ? undefined : path[0] === "shell" ? [...edges, ...faces] : faces);
  } catch {
    // An impossible body has no faces to offer, so they are typed.
    return () => undefined;
  }
}

export function ParameterPanel(): ReactElement {
  const tab = useView((view) => view.tab);
  const body = useDocument(({ study }) => study.body);
  const names = useMemo(() => namesOf(body), [body]);
  return (
    <NamesAt value={names}>
      <Parameters tabs={TABS} open={tab} onOpen={(next) => setView({ tab: next })}>
        <Group title="Sound">
          <Field name="frequency" />
          <Field name="accuracy" />
        </Group>
      </Parameters>
    </NamesAt>
  );
}
