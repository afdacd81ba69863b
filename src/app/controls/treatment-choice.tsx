import { type ReactElement, useRef } from "react";
import type { Path } from "../../studies/problems";
import { Choice } from "./choice";
import { useField } from "./form";
import { initialValue, type Schema } from "./schema-values";
import { TREATMENT_TITLES, type TreatmentName, treatmentsOf } from "./treatments";

type Wall = Record<string, unknown>;

interface Props<Name extends TreatmentName> {
  label: string;
  path: Path;
  /** The wall's fields, of which the treatments are offered. */
  shape: Partial<Record<Name, Schema>>;
  /** Fields that come and go with a treatment. */
  companions?: Partial<Record<Name, readonly string[]>>;
  /** Whether the wall may have no treatment. */
  canBeRigid?: boolean;
}

/** One choice stands in place of a wall's treatments. */
export function TreatmentChoice<Name extends TreatmentName>(props: Props<Name>): ReactElement {
  const { label, path, shape, companions, canBeRigid } = props;
  const [wall, setWall] = useField<Wall>(path);
  // Trying another treatment and coming back must not cost the user a build-up.
  const earlier = useRef<Wall>({});
  const offered = treatmentsOf(shape) as Name[];
  const keysOf = (name: Name): string[] => [name, ...(companions?.[name] ?? [])];
  const present = offered.find((name) => wall[name]);

  function choose(choice: Name | "none"): void {
    const held = (earlier.current = { ...earlier.current, ...wall });
    const treated = offered.flatMap(keysOf);
    const bare = Object.entries(wall).filter(([key]) => !treated.includes(key));
    if (choice === "none") return setWall(Object.fromEntries(bare));
    const kept = Object.entries(held).filter(([key]) => keysOf(choice).includes(key));
    setWall({
      ...Object.fromEntries([...bare, ...kept]),
      [choice]: held[choice] ?? initialValue(shape[choice] as Schema),
    });
  }

  const choices = {
    ...(canBeRigid ? { none: "Rigid" } : !present && { none: "Choose…" }),
    ...Object.fromEntries(offered.map((name) => [name, TREATMENT_TITLES[name]])),
  } as Record<Name | "none", string>;
  return <Choice<Name | "none"> label={label} choices={choices} value={present ?? "none"} onChange={choose} />;
}
