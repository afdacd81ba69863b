import { type ReactElement, type ReactNode, useRef } from "react";
import type { z } from "zod";
import { infoOf } from "../../../studies/explain";
import { hub, SIDES, treatment, wall, type WallTreatment } from "../../../studies/modes/fields";
import type { Path } from "../../../studies/problems";
import { Choice } from "../../controls/choice";
import { useField, useProblem } from "../../controls/form";
import { FieldProblem, Group } from "../../controls/group";
import { type Entry, ListField } from "../../controls/list-field";
import { Fields } from "../../controls/schema-field";
import { initialValue } from "../../controls/schema-values";
import { PairField } from "../../controls/value-fields";
import { useDocument } from "../document";
import { isWedge } from "../study";
import { linedPlaces, retreated } from "../linings";

const SCHEMAS = { ...treatment, shell: wall.shape.shell, foam: wall.shape.foam };
const WAYS = ["impedance", "liner", "oscillator", "shell", "foam"] as const;
const ELASTIC = { shell: "Elastic shell", foam: "Foam" };
const CHOICES = {
  rigid: "Rigid",
  impedance: "Impedance",
  liner: "Liner build-up",
  oscillator: "Mass, spring and damper",
};

interface Props extends Partial<Entry> {
  path: Path;
  help?: string;
  /** Whether it follows the rest of the wall while it is absent. */
  inherits?: boolean;
  /** The treatments that it may have besides those that react locally. */
  elastic?: readonly (keyof typeof ELASTIC)[];
  /** Its extent, which stands before its treatment. */
  children?: ReactNode;
}

/** A part of the wall, with one choice in place of the fields that exclude one another. */
export function Place({ title = "", tools, path, help, inherits, elastic = [], children }: Props): ReactElement {
  const [place, setPlace] = useField<WallTreatment | undefined>(path);
  // Trying another treatment and coming back must not cost the user a build-up.
  const earlier = useRef<WallTreatment>({});
  const given = WAYS.filter((way) => place?.[way]);
  const hasOthers = useDocument(({ study }) => linedPlaces(study).length > 1);
  const clash = useProblem([...path, given[1] ?? "liner"], "here");

  function choose(choice: string): void {
    earlier.current = { ...earlier.current, ...place };
    const way = WAYS.find((each) => each === choice);
    const next = way ? { [way]: earlier.current[way] ?? initialValue(SCHEMAS[way]) } : {};
    setPlace(choice === "inherited" ? undefined : retreated(place, next));
  }

  const choices: Record<string, string> = {
    ...(inherits && { inherited: "As the rest of the wall" }),
    ...CHOICES,
    ...Object.fromEntries(elastic.map((way) => [way, ELASTIC[way]])),
  };
  const value = given[0] ?? (inherits && !place ? "inherited" : "rigid");
  const control = <Choice<string> label={title} choices={choices} value={value} onChange={choose} />;
  return (
    <Group title={title} help={help} control={control} tools={tools} problem={useProblem(path, "here")}>
      {children}
      {given.map((way) =>
        way === "impedance" ? (
          // The only lining has its sliders at the top.
          hasOthers && <PairField key={way} schema={treatment.impedance} path={[...path, way]} />
        ) : (
          <Fields key={way} schema={SCHEMAS[way]} path={[...path, way]} />
        ),
      )}
      <FieldProblem message={clash} />
    </Group>
  );
}

function Places({ schema, path }: { schema: z.ZodOptional<z.ZodArray>; path: Path }): ReactElement {
  const list = schema.unwrap();
  const renderEntry = (at: Path, entry: Entry): ReactElement => (
    <Place {...entry} path={at} help={infoOf(list.element).description}>
      <Fields schema={list.element} path={at} except={[...WAYS]} />
    </Place>
  );
  return <ListField schema={schema} path={path} list={list} renderEntry={renderEntry} />;
}

/** The parts of the wall that the section's shape has, and any others that a file holds. */
export function WallFields(): ReactElement | null {
  const study = useDocument((state) => state.study);
  if (isWedge(study)) return null;
  const { shape } = study.section;
  const elastic = (["shell", "foam"] as const).filter(
    (way) => shape === "circle" || shape === "annulus" || study.wall?.[way],
  );
  return (
    <>
      <Place title="Wall" path={["wall"]} help={infoOf(wall).description} elastic={elastic} />
      {SIDES.filter((side) => shape === "rectangle" || study.wall?.[side]).map((side) => {
        const { title, description } = infoOf(wall.shape[side]);
        return <Place key={side} title={title} help={description} path={["wall", side]} inherits />;
      })}
      {(shape === "polygon" || study.wall?.edges) && <Places schema={wall.shape.edges} path={["wall", "edges"]} />}
      <Places schema={wall.shape.arcs} path={["wall", "arcs"]} />
      {(shape === "annulus" || study.hub) && (
        <div role="group" aria-label="The hub">
          <Place
            title="Hub"
            path={["hub"]}
            help={infoOf(hub).description}
            inherits={shape !== "annulus"}
            elastic={["shell"]}
          />
          <Places schema={hub.shape.arcs} path={["hub", "arcs"]} />
        </div>
      )}
    </>
  );
}
