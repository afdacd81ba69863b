import type { ReactElement } from "react";
import { type WallStretch, wallStretch } from "../../../studies/field/fields";
import { fieldSchema } from "../../../studies/field/schema";
import type { Path } from "../../../studies/problems";
import { Choice } from "../../controls/choice";
import { useField, useProblem } from "../../controls/form";
import { FieldProblem, Group } from "../../controls/group";
import { type Entry, ListField } from "../../controls/list-field";
import { Fields, SchemaField } from "../../controls/schema-field";
import { TreatmentChoice } from "../../controls/treatment-choice";
import { type TreatmentName, treatmentsOf } from "../../controls/treatments";
import { NumberField, PairField } from "../../controls/value-fields";
import { boxOf, type Side, sideNameOf } from "../duct/outline";
import { useDocument } from "../view-state";
import { isPlane } from "../wording";

const { shape } = wallStretch;

function Treatment({ name, path }: { name: TreatmentName; path: Path }): ReactElement {
  const field = { schema: shape[name], path: [...path, name] };
  const problem = useProblem(field.path, "here");
  if (name === "impedance") return <PairField {...field} />;
  if (name === "branches") return <SchemaField {...field} />;
  return (
    <>
      <FieldProblem message={problem} />
      <Fields {...field} />
    </>
  );
}

function Stretch({ title, tools, path }: Entry & { path: Path }): ReactElement {
  const [stretch, setStretch] = useField<WallStretch>(path);
  const geometry = useDocument(({ study }) => study.geometry);
  const hasSides = useDocument(({ study }) => "wall" in geometry && (isPlane(study) || geometry.hub !== undefined));
  const { low, high } = boxOf(geometry);
  const control = <TreatmentChoice label={title} path={path} shape={shape} canBeRigid />;
  const on = sideNameOf(geometry, stretch);
  const hub = geometry.symmetry === "plane" ? "The lower wall" : "The hub";
  const sides: Partial<Record<Side, string>> = "box" in geometry ? { body: "The body" } : { wall: "The wall", hub };
  const misplaced = useProblem([...path, "on"]);
  const slider = [low[0], high[0]] as const;
  return (
    <Group title={title} control={control} tools={tools} problem={useProblem(path, "here")}>
      {(hasSides || misplaced) && (
        <div className="row">
          <span>On</span>
          <div className="row-wide">
            <Choice<Side>
              label={`Side of ${title}`}
              choices={{ ...sides, [on]: sides[on] ?? `The ${on}` } as Record<Side, string>}
              value={on}
              onChange={(next) => setStretch({ ...stretch, on: next })}
            />
          </div>
        </div>
      )}
      <FieldProblem message={misplaced} />
      <NumberField schema={shape.from} path={[...path, "from"]} fallback={low[0]} slider={slider} />
      <NumberField schema={shape.to} path={[...path, "to"]} fallback={high[0]} slider={slider} />
      {treatmentsOf(stretch).map((name) => (
        <Treatment key={name} name={name} path={path} />
      ))}
      <SchemaField schema={shape.velocity} path={[...path, "velocity"]} />
    </Group>
  );
}

export function StretchFields(): ReactElement {
  const { walls } = fieldSchema.shape;
  const renderEntry = (path: Path, entry: Entry): ReactElement => <Stretch {...entry} path={path} />;
  return <ListField schema={walls} path={["walls"]} list={walls.unwrap()} renderEntry={renderEntry} />;
}
