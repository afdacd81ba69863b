import { explain, isRecord } from "./explain";
import { FORMAT_VERSION, type Kind, KINDS, type Study } from "./kinds";
import { checkMeasurements } from "./measurements";
import { InputError, type Path, type Problem } from "./problems";
import { quote, suggestChoice } from "./wording";

export type { Study };

function kindOf(input: unknown): Kind | undefined {
  return isRecord(input) && typeof input.kind === "string" ? KINDS.get(input.kind) : undefined;
}

function versionProblems(version: unknown): Problem[] {
  if (version === FORMAT_VERSION) return [];
  const state = version === undefined ? "The format's version is missing" : `The version cannot be ${quote(version)}`;
  return [{ path: ["version"], message: `${state}. Write "version": ${FORMAT_VERSION}.` }];
}

function kindProblem(kind: unknown): Problem {
  const state = kind === undefined ? "The kind of study is missing" : `Unknown kind of study ${quote(kind)}`;
  return { path: ["kind"], message: `${state}. ${suggestChoice(kind, [...KINDS.keys()])}` };
}

const overlap = (a: Path, b: Path): boolean => a.every((key, i) => i >= b.length || key === b[i]);

function valueAt(input: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<string | number, unknown> | undefined)?.[key], input);
}

/** Every reason why the input is not a possible study; empty if it is one. */
export function findProblems(input: unknown): Problem[] {
  if (!isRecord(input)) {
    return [{ path: [], message: `A study is an object with "version" and "kind" fields, not ${quote(input)}.` }];
  }
  if (typeof input.version === "number" && Number.isInteger(input.version) && input.version > FORMAT_VERSION) {
    // Nothing else can be judged: a newer format may allow it.
    const message = `The study has format version ${input.version}, but this Sordino reads up to ${FORMAT_VERSION}. Update Sordino.`;
    return [{ path: ["version"], message }];
  }
  const kind = kindOf(input);
  if (!kind) return [...versionProblems(input.version), kindProblem(input.kind)];

  const refused = explain(kind.schema, { ...input, version: FORMAT_VERSION }, [], { title: "Study" });
  const isSound = (path: Path): boolean =>
    valueAt(input, path) !== undefined && !refused.some((problem) => overlap(problem.path, path));
  return [
    ...versionProblems(input.version),
    ...refused,
    ...kind.check(input as Study, isSound),
    ...checkMeasurements(input as Study, isSound),
  ];
}

/** A checked copy of the input. Throws an `InputError` that lists every problem. */
export function parseStudy(input: unknown): Study {
  const problems = findProblems(input);
  const kind = kindOf(input);
  if (problems.length || !kind) throw new InputError(problems);
  return kind.schema.parse(input);
}

/** As `parseStudy`, for work that only one kind of study allows. `what` names that work, as in "A scattering matrix". */
export function parseKind<Name extends Study["kind"]>(
  input: unknown,
  name: Name,
  what: string,
): Extract<Study, { kind: Name }> {
  const study = parseStudy(input);
  if (study.kind === name) return study as Extract<Study, { kind: Name }>;
  const named = (kind: string): string => `${/^[aeiou]/.test(kind) ? "an" : "a"} "${kind}" study`;
  throw new InputError([
    { path: ["kind"], message: `${what} needs ${named(name)}, but this is ${named(study.kind)}.` },
  ]);
}
