import { type ReactElement, type ReactNode, useRef } from "react";
import { z } from "zod";
import { infoOf, isOptional, unwrap } from "../../studies/explain";
import type { Path } from "../../studies/problems";
import { useShownDocument } from "../store/document";
import { valueAt } from "../store/paths";
import { Choice } from "./choice";
import { useField, useProblem } from "./form";
import { Group } from "./group";
import { isLiner, LinerLink } from "./liner-link";
import { type Entry, ListField } from "./list-field";
import { isClosed, PointsField } from "./points-field";
import { Presence } from "./presence";
import { absenceOf, isInSpace, switchVariant, variantIndex } from "./schema-values";
import { SpectrumField } from "./spectrum-field";
import {
  ChoiceField,
  type FieldProps,
  NumberField,
  NumberListField,
  PairField,
  SwitchField,
  TextField,
} from "./value-fields";

/** The controls of an object's fields, with no heading; those named in `except` are left out. */
export function Fields({ schema, path, except = [] }: FieldProps & { except?: string[] }): ReactElement {
  const inner = unwrap(schema);
  if (!(inner instanceof z.ZodObject)) return <SchemaField schema={schema} path={path} />;
  const keys = Object.keys(inner.shape).filter((key) => !except.includes(key));
  return (
    <>
      {isLiner(schema, path) && (
        <div className="row">
          <div className="row-wide">
            <LinerLink schema={schema} path={path} />
          </div>
        </div>
      )}
      {keys.map((key) => (
        <SchemaField key={key} schema={inner.shape[key]} path={[...path, key]} />
      ))}
    </>
  );
}

type GroupProps = FieldProps & { entry?: Entry };

/** A heading over the field's controls. If the field is optional, a tick adds it. */
function TitledField({ schema, path, entry, children }: GroupProps & { children: ReactNode }): ReactElement {
  const { title = "", description } = { ...infoOf(schema), ...entry };
  const isAbsent = useShownDocument(({ study }) => valueAt(study, path) === undefined);
  const problem = useProblem(path, "here");
  const showsOwnProblem = !isAbsent && !(unwrap(schema) instanceof z.ZodObject);
  const control = isOptional(schema) && <Presence schema={schema} path={path} />;
  const tools = isAbsent && isLiner(schema, path) ? <LinerLink schema={schema} path={path} /> : entry?.tools;
  return (
    <Group
      title={title}
      help={description}
      control={control}
      tools={tools}
      problem={showsOwnProblem ? undefined : problem}
    >
      {!isAbsent && children}
    </Group>
  );
}

function VariantField({ schema, path, union, entry }: GroupProps & { union: z.ZodUnion }): ReactElement {
  const { title = "", description } = { ...infoOf(schema), ...entry };
  const [value, setValue] = useField<unknown>(path);
  const problem = useProblem(path, "here");
  // Trying another variant and coming back must not cost the user a typed outline.
  const earlier = useRef(new Map<number, unknown>());
  const isList = Array.isArray(value);
  // A list may be too long for its variant, and still has to be shown.
  const index = isList ? union.options.findIndex((it) => it instanceof z.ZodArray) : variantIndex(union, value);
  const choices = Object.fromEntries([
    ...(isOptional(schema) ? [["variant-1", absenceOf(schema)]] : []),
    ...union.options.map((option, i) => [`variant${i}`, infoOf(option).title]),
  ]);

  function choose(choice: string): void {
    const chosen = Number(choice.replace("variant", ""));
    earlier.current.set(index, value);
    setValue(chosen < 0 ? undefined : switchVariant(union.options[chosen], value, earlier.current.get(chosen)));
  }

  const control = <Choice label={title} choices={choices} value={`variant${index}`} onChange={choose} />;
  return (
    <Group
      title={title}
      help={description}
      control={control}
      tools={entry?.tools}
      problem={isList ? undefined : problem}
    >
      {index >= 0 && <Fields key={index} schema={union.options[index]} path={path} />}
    </Group>
  );
}

/** The control for any part of a study. Labels, units and ranges come from its schema. */
export function SchemaField({ schema, path, entry }: GroupProps): ReactElement | null {
  const inner = unwrap(schema);
  const { format } = infoOf(schema);
  const field = { schema, path };
  const titled = (children: ReactNode): ReactElement => (
    <TitledField {...field} entry={entry}>
      {children}
    </TitledField>
  );
  if (inner instanceof z.ZodNumber) return <NumberField {...field} />;
  if (inner instanceof z.ZodBoolean) return <SwitchField {...field} />;
  if (inner instanceof z.ZodTuple) {
    // An absent point in a plane is the origin, but an absent impedance or direction is not a number at all.
    const isTicked = isOptional(schema) && (format === "complex" || isInSpace(schema));
    return isTicked ? titled(<PairField {...field} />) : <PairField {...field} />;
  }
  if (inner instanceof z.ZodEnum) return <ChoiceField {...field} />;
  if (inner instanceof z.ZodString) return <TextField {...field} />;
  if (inner instanceof z.ZodUnion) return <VariantField {...field} union={inner} entry={entry} />;
  if (inner instanceof z.ZodObject) return titled(<Fields {...field} />);
  if (!(inner instanceof z.ZodArray)) return null;
  if (format === "spectrum") return <SpectrumField schema={inner} path={path} />;
  if (format === "points") {
    const table = <PointsField schema={inner} path={path} />;
    return isClosed(inner) ? table : titled(table);
  }
  if (inner.element instanceof z.ZodNumber) return <NumberListField {...field} />;
  const renderEntry = (at: Path, its: Entry): ReactElement => (
    <SchemaField schema={inner.element} path={at} entry={its} />
  );
  return <ListField {...field} list={inner} renderEntry={renderEntry} />;
}
