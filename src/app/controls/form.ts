import { createContext, useContext } from "react";
import type { Study } from "../../studies/parse";
import type { Path } from "../../studies/problems";
import { documentOf, useShownDocument } from "../store/document";
import { samePath, startsWith, valueAt, withValue } from "../store/paths";

/** How a workspace applies an edit, so that linked values can follow. */
export const EditRule = createContext<(study: never, path: Path, value: unknown) => Study>(withValue<Study>);

/** The names among which the text at a path is chosen; undefined where it is free. */
export const NamesAt = createContext<(path: Path) => readonly string[] | undefined>(() => undefined);

/** The value at a path of the study, and a function that sets it. */
export function useField<Value>(path: Path): [Value, (value: Value | undefined) => void] {
  // A rule takes one kind of study, which is the kind on show.
  const rule = useContext(EditRule) as typeof withValue<Study>;
  const value = useShownDocument(({ study }) => valueAt(study, path)) as Value;
  // Adding or removing an entry is a step of its own, however quickly it follows another.
  const gestureOf = (next: unknown): string => `${path.join()} ${Array.isArray(next) ? next.length : typeof next}`;
  return [value, (next) => documentOf().changeStudy((study) => rule(study, path, next), gestureOf(next))];
}

/** The messages of the problems at a path, or also below it; empty if there are none. */
export function useProblem(path: Path, reach: "here" | "below" = "below"): string {
  const matches = reach === "here" ? samePath : startsWith;
  return useShownDocument(({ problems }) =>
    problems.flatMap((problem) => (matches(problem.path, path) ? problem.message : [])).join(" "),
  );
}
