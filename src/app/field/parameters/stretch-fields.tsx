import { type ReactElement, useRef } from "react";
import { type WallStretch, wallStretch } from "../../../studies/field/fields";
import { fieldSchema } from "../../../studies/field/schema";
import type { Path } from "../../../studies/problems";
import { Choice } from "../../controls/choice";
import { useField, useProblem } from "../../controls/form";
import { FieldProblem, Group } from "../../controls/group";
import { type Entry, ListField } from "../../controls/list-field";
import { Fields, SchemaField } from "../../controls/schema-field";
import { initialValue } from "../../controls/schema-values";
import { NumberField, PairField } from "../../controls/value-fields";
import { boxOf, type Side, sideNameOf } from "../duct/outline";
import { useDocument } from "../view-state";
import { isPlane, TREATMENT_NAMES, type TreatmentName, TREATMENTS } from "../wording";

const CHOICES = { rigid: "Rigid", ...TREATMENTS };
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

/** One choice stands in place of the treatments, which exclude one another. */
function Stretch({ title, tools, path }: Entry & { path: Path }): ReactElement {
  const [stretch, setStretch] = useField<WallStretch>(path);
  const geometry = useDocument(({ study }) => study.geometry);
  const hasSides = useDocument(({ study }) => "wall" in geometry && (isPlane(study) || geometry.hub !== undefined));
  // Trying another treatment and coming back must not cost the user a build-up.
  const earlier = useRef<WallStretch>({});
  const given = TREATMENT_NAMES.filter((name) => stretch[name]);
  const { low, high } = boxOf(geometry);

  function choose(choice: keyof typeof CHOICES): void {
    earlier.current = { ...earlier.current, ...stretch };
    const bare = Object.fromEntries(Object.entries(stretch).filter(([key]) => !(key in TREATMENTS)));
    const chosen = choice !== "rigid" && { [choice]: earlier.current[choice] ?? initialValue(shape[choice]) };
    setStretch({ ...bare, ...chosen });
  }

  const control = <Choice label={title} choices={CHOICES} value={given[0] ?? "rigid"} onChange={choose} />;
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
      {given.map((name) => (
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
