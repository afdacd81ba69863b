import { type ReactElement, useContext, useId } from "react";
import { z } from "zod";
import { infoOf, isOptional, unwrap } from "../../studies/explain";
import type { FieldInfo } from "../../studies/fields";
import type { Path } from "../../studies/problems";
import { Choice } from "./choice";
import { NamesAt, useField, useProblem } from "./form";
import { FieldProblem } from "./group";
import { QuantityField } from "./quantity-field";
import { absenceOf, axesOf, type Schema } from "./schema-values";
import { useTypedValue } from "./typed-value";
import { parseQuantities, shownUnit, toShown } from "./units";

export interface FieldProps {
  schema: Schema;
  path: Path;
}

const FITS_FIELD = /^\w{1,8}$/;

interface NumberProps extends FieldProps {
  fallback?: number;
  /** In place of the schema's, where the study itself sets the span. */
  slider?: FieldInfo["slider"];
}

export function NumberField({ schema, path, fallback, slider }: NumberProps): ReactElement {
  const [value, setValue] = useField<number | undefined>(path);
  const inner = unwrap(schema);
  const absence = absenceOf(schema);
  const hasDefault = !isOptional(schema) || fallback !== undefined || /\d/.test(absence);
  const word = /^No/.test(absence) ? "none" : FITS_FIELD.test(absence) ? absence.toLowerCase() : "auto";
  return (
    <QuantityField
      absence={hasDefault ? undefined : word}
      whole={inner instanceof z.ZodNumber && Boolean(inner.format?.includes("int"))}
      info={{ ...infoOf(schema), ...(slider && slider[0] < slider[1] && { slider }) }}
      value={value}
      fallback={fallback ?? (Number.isFinite(Number(absence)) ? Number(absence) : undefined)}
      problem={useProblem(path)}
      onChange={setValue}
      onClear={isOptional(schema) ? () => setValue(undefined) : undefined}
    />
  );
}

function partsOf(schema: Schema): Partial<FieldInfo>[] {
  const info = infoOf(schema);
  if (info.format !== "complex") {
    const names =
      info.format === "point"
        ? axesOf(schema)
        : (info.description?.match(/\[([\w ]+), ([\w ]+)\]/)?.slice(1) ?? ["1", "2"]);
    return names.map((name) => ({ ...info, title: `${info.title} ${name}` }));
  }
  if (info.title !== "Impedance") {
    // A sound's pressure is too small to show in kPa.
    const unit = info.unit === "Pa" ? "Pa peak" : info.unit;
    return ["re", "im"].map((part) => ({ ...info, title: `${info.title}, ${part}`, unit }));
  }
  // An active wall can be typed, but the slider stays passive.
  const resistance = {
    ...info,
    title: "Resistance",
    unit: "ρc",
    slider: info.slider && ([0, info.slider[1]] as const),
  };
  return [resistance, { ...info, title: "Reactance", unit: "ρc" }];
}

/** A point or a complex number, with a slider for each part. */
export function PairField({ schema, path }: FieldProps): ReactElement {
  const info = infoOf(schema);
  const [given, setPair] = useField<number[] | undefined>(path);
  const pair = given ?? (info.initial as number[] | undefined) ?? [0, 0];
  const problem = useProblem(path);
  return (
    <>
      {partsOf(schema).map((part, i) => (
        <QuantityField
          key={i}
          info={part}
          value={pair[i]}
          faulty={problem !== ""}
          problem={i === pair.length - 1 ? problem : undefined}
          onChange={(value) => setPair(pair.with(i, value))}
        />
      ))}
    </>
  );
}

export function NumberListField({ schema, path }: FieldProps): ReactElement {
  const { title, unit } = infoOf(schema);
  const id = useId();
  const [values = [], setValues] = useField<number[] | undefined>(path);
  const shown = values.map((value) => toShown(value, unit)).join(", ");
  const { input, error } = useTypedValue<number[] | undefined>(
    shown,
    (text) => (isOptional(schema) && !text.trim() ? { value: undefined } : parseQuantities(text, unit)),
    setValues,
  );
  const problem = useProblem(path);
  return (
    <>
      <div className="row">
        <label htmlFor={id}>{title}</label>
        <input {...input} id={id} className="row-middle" aria-invalid={Boolean(error ?? problem)} />
        <span className="unit">{shownUnit(unit)}</span>
      </div>
      <FieldProblem message={error ?? problem} />
    </>
  );
}

export function ChoiceField({ schema, path }: FieldProps): ReactElement {
  const { title = "", description, choices = {}, initial } = infoOf(schema);
  const id = useId();
  const [value, setValue] = useField<string | undefined>(path);
  const absence = absenceOf(schema);
  const isNamed = (text: string): boolean => absence.toLowerCase().includes(text.split(" ")[0].toLowerCase());
  const usual = description?.includes(" as if absent")
    ? String(initial)
    : Object.keys(choices).find((key) => isNamed(key) || isNamed(choices[key]));
  // Where absence is none of the choices, it is one of its own.
  const offered = isOptional(schema) && usual === undefined ? { "": absence, ...choices } : choices;
  return (
    <>
      <div className="row">
        <label htmlFor={id} title={description}>
          {title}
        </label>
        <div className="row-wide">
          <Choice
            id={id}
            label={title}
            choices={offered}
            value={value ?? usual ?? ""}
            onChange={(next) => setValue(next || undefined)}
          />
        </div>
      </div>
      <FieldProblem message={useProblem(path)} />
    </>
  );
}

export function SwitchField({ schema, path }: FieldProps): ReactElement {
  const { title, description } = infoOf(schema);
  const id = useId();
  const [value, setValue] = useField<boolean | undefined>(path);
  const checked = value ?? /^(True|On|Yes|It holds)/.test(absenceOf(schema));
  return (
    <>
      <div className="row">
        <label htmlFor={id} title={description}>
          {title}
        </label>
        <span className="check">
          <input id={id} type="checkbox" checked={checked} onChange={() => setValue(!checked)} />
        </span>
      </div>
      <FieldProblem message={useProblem(path)} />
    </>
  );
}

/** A name that is no longer among them stays in sight, with its problem. */
function NameField({ schema, path, names }: FieldProps & { names: readonly string[] }): ReactElement {
  const { title = "", description } = infoOf(schema);
  const id = useId();
  const [value = "", setValue] = useField<string | undefined>(path);
  const offered = [...new Set([...(isOptional(schema) ? [""] : []), ...names, value])];
  return (
    <>
      <div className="row">
        <label htmlFor={id} title={description}>
          {title}
        </label>
        <div className="row-wide">
          <select id={id} value={value} onChange={({ target }) => setValue(target.value || undefined)}>
            {offered.map((name) => (
              <option key={name} value={name}>
                {name || absenceOf(schema)}
              </option>
            ))}
          </select>
        </div>
      </div>
      <FieldProblem message={useProblem(path)} />
    </>
  );
}

const LONGEST_LINE = 200;

export function TextField({ schema, path }: FieldProps): ReactElement {
  const id = useId();
  const [value = "", setValue] = useField<string | undefined>(path);
  const names = useContext(NamesAt)(path);
  if (names) return <NameField schema={schema} path={path} names={names} />;
  const inner = unwrap(schema);
  const maxLength = (inner instanceof z.ZodString && inner.maxLength) || undefined;
  const { title } = infoOf(schema);
  const shared = {
    id,
    value,
    maxLength,
    onChange: ({ target }: { target: { value: string } }) => setValue(target.value || undefined),
  };
  if (maxLength === undefined || maxLength > LONGEST_LINE) return <textarea {...shared} aria-label={title} rows={5} />;
  return (
    <div className="row">
      <label htmlFor={id}>{title}</label>
      <input {...shared} type="text" className="row-wide" autoComplete="off" />
    </div>
  );
}
