import { create, type StoreApi, type UseBoundStore, useStore } from "zustand";
import { findProblems, type Study } from "../../studies/parse";
import type { Problem } from "../../studies/problems";
import { givenLevels } from "../../studies/silencer/outlet/spectrum";
import { openingStudy } from "./examples";
import { type History, NO_HISTORY, recorded, travelled } from "./history";
import { withPlansFollowing } from "./plan-places";

export type KindName = Study["kind"];
export type StudyOf<Kind extends KindName> = Extract<Study, { kind: Kind }>;

export interface StudyDocument<Held = Study> {
  /** Always has the schema's shape, but its values may be impossible. */
  study: Held;
  problems: Problem[];
  /** The study as last opened or saved. */
  saved: Held;
  /** Counts replacements of the whole study, after which controls forget their drafts. */
  generation: number;
  history: History<Held>;
  /** Counts undos and redos. */
  travels: number;
}

/** One workspace's study, and all that can be done to it. */
export interface DocumentStore<Held = Study> {
  useDocument: UseBoundStore<StoreApi<StudyDocument<Held>>>;
  /** Every edit passes through here. A quick run of edits with the same `gesture` is undone as one. */
  changeStudy: (change: (study: Held) => Held, gesture?: string) => void;
  /** Undoes or redoes an edit. */
  travel: (towards: "past" | "future") => void;
  replaceStudy: (study: Held, options: { isSaved: boolean }) => void;
  markSaved: () => void;
}

function documentStore<Held extends Study>(opening: Held): DocumentStore<Held> {
  const useDocument = create<StudyDocument<Held>>(() => ({
    study: opening,
    problems: [],
    saved: opening,
    generation: 0,
    history: NO_HISTORY,
    travels: 0,
  }));
  return {
    useDocument,
    changeStudy(change, gesture) {
      const { study: before, history } = useDocument.getState();
      const study = withPlansFollowing(before, change(before));
      if (sameStudy(study, before)) return;
      useDocument.setState({ study, problems: findProblems(study), history: recorded(history, before, gesture) });
    },
    travel(towards) {
      const { study, history, travels } = useDocument.getState();
      const step = travelled(history, study, towards);
      if (!step) return;
      useDocument.setState({
        study: step.state,
        problems: findProblems(step.state),
        history: step.history,
        travels: travels + 1,
      });
    },
    replaceStudy(study, { isSaved }) {
      useDocument.setState(({ study: before, saved, generation, history }) => ({
        study,
        problems: findProblems(study),
        saved: isSaved ? study : saved,
        generation: generation + 1,
        history: isSaved ? NO_HISTORY : recorded(history, before),
      }));
    },
    markSaved: () => useDocument.setState(({ study }) => ({ saved: study })),
  };
}

/** Each workspace keeps its own study and history, also while another is on show. */
export const DOCUMENTS: { readonly [Kind in KindName]: DocumentStore<StudyOf<Kind>> } = {
  silencer: documentStore(openingStudy("silencer")),
  liner: documentStore(openingStudy("liner")),
  modes: documentStore(openingStudy("modes")),
  field: documentStore(openingStudy("field")),
  pulse: documentStore(openingStudy("pulse")),
  radiation: documentStore(openingStudy("radiation")),
  exterior: documentStore(openingStudy("exterior")),
};

/** The workspace on show. */
export const useWorkspace = create<{ kind: KindName }>(() => ({ kind: "silencer" }));

/** For the shell and the form, which serve every kind. They must give it only studies of its own kind. */
export const documentOf = (kind = useWorkspace.getState().kind): DocumentStore =>
  DOCUMENTS[kind] as unknown as DocumentStore;

export function useShownDocument<Slice>(select: (document: StudyDocument) => Slice): Slice {
  return useStore(documentOf(useWorkspace(({ kind }) => kind)).useDocument, select);
}

export const sameStudy = (a: Study, b: Study): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

export const hasUnsavedEdits = ({ study, saved }: StudyDocument): boolean => !sameStudy(study, saved);

/** A pinned design as the study again. Measurements, plans and the engine belong to the work, and so stay. */
export function withWorkOf<Held extends Study>(current: Held, design: Held): Held {
  const work = Object.entries(current).filter(([key]) => ["measurements", "design", "engine"].includes(key));
  return withPlansFollowing(current, { ...design, ...Object.fromEntries(work) });
}

/** Equal for studies that differ only in names, notes, plans and the engine, and so have the same result. */
export function physicsKey(study: Study): string {
  const noise = study.kind === "silencer" && study.ends?.noise;
  const source = noise ? givenLevels(noise, study) : undefined;
  return JSON.stringify(
    { ...study, design: undefined, engine: undefined, measurements: source },
    (key, value: unknown) => (key === "name" || key === "description" ? undefined : value),
  );
}
