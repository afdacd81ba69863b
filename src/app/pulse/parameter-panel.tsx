import { type ReactElement, useRef } from "react";
import { infoOf } from "../../studies/explain";
import type { Path } from "../../studies/problems";
import { pulseSchema, type PulseWall } from "../../studies/pulse/schema";
import { Choice } from "../controls/choice";
import { EditRule, useField, useProblem } from "../controls/form";
import { Group } from "../controls/group";
import { type Entry, ListField } from "../controls/list-field";
import { LinerLink } from "../controls/liner-link";
import { Fields, SchemaField } from "../controls/schema-field";
import { initialValue } from "../controls/schema-values";
import { NumberField, PairField } from "../controls/value-fields";
import { holding, Parameters } from "../shell/parameters";
import { editPulse } from "./edits";
import { setView, useDocument, useView } from "./view-state";

const fields = pulseSchema.shape;
const flow = fields.flow.unwrap().shape;
const stretch = fields.walls.unwrap().element.shape;

/** Each way to give a wall, with the fields that belong to it alone. */
const WAYS = {
  liner: ["liner", "timeDomain"],
  impedance: ["impedance", "matchedAt"],
  oscillator: ["oscillator"],
  branches: ["branches"],
} as const;
type Way = keyof typeof WAYS;

const CHOICES: Readonly<Record<Way, string>> = {
  liner: "Liner build-up",
  impedance: "Impedance",
  oscillator: "Mass, spring and damper",
  branches: "Parallel branches",
};

/** One choice stands in place of the fields that exclude one another. Any that a file holds besides are shown too. */
function Stretch({ path, title, tools }: Entry & { path: Path }): ReactElement {
  const [wall, setWall] = useField<PulseWall>(path);
  // Trying another treatment and coming back must not cost the user a build-up.
  const earlier = useRef<Partial<PulseWall>>({});
  const length = useDocument(({ study }) => study.duct.length);
  const given = (Object.keys(WAYS) as Way[]).filter((way) => wall[way]);
  const field = (key: keyof PulseWall): { schema: (typeof stretch)[typeof key]; path: Path } => ({
    schema: stretch[key],
    path: [...path, key],
  });

  function choose(way: Way | "none"): void {
    if (way === "none") return;
    const held = (earlier.current = { ...earlier.current, ...wall });
    const { on, from, to } = wall;
    const own = Object.fromEntries(WAYS[way].flatMap((key) => (held[key] === undefined ? [] : [[key, held[key]]])));
    setWall({ ...(on && { on }), from, to, ...own, [way]: held[way] ?? initialValue(stretch[way]) });
  }

  const choices = { ...(given.length === 0 && { none: "Choose…" }), ...CHOICES } as Record<Way | "none", string>;
  const control = <Choice label={title} choices={choices} value={given[0] ?? "none"} onChange={choose} />;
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
