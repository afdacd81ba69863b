import { useStore } from "zustand";
import { safeFileName } from "../../formats/file-name";
import { useShownDocument } from "../store/document";
import { type Freshness, type Line, useFreshness } from "./line";

export interface Warned {
  warnings: readonly unknown[];
}

export interface Answered<Solved, Task, Result> extends Freshness {
  result?: Result;
  /** The one that gave the result. */
  study?: Solved;
  task?: Task;
  isFinal: boolean;
  fileName(view: string): string;
  /** For an exported picture, which cannot list the warnings. */
  caption(view: string): string;
}

/** A line's answer, unless it is to a study that has since been replaced by another. */
export function useAnswer<Solved, Task, Result extends Warned>(
  { use }: Line<Solved, Task, Result>,
  untitled: string,
): Answered<Solved, Task, Result> {
  const channel = useStore(use);
  const generation = useShownDocument((state) => state.generation);
  const name = useShownDocument(({ study }) => study.name?.trim()) || untitled;
  const isOurs = channel.shown?.generation === generation || channel.shown?.key === channel.wantedKey;
  const shown = isOurs ? channel.shown : undefined;
  const isFinal = shown?.final ?? true;
  const notes = [!isFinal && "unrefined", shown?.result.warnings.length && "with warnings"].filter(Boolean);
  return {
    ...useFreshness({ ...channel, shown }),
    result: shown?.result,
    study: shown?.study,
    task: shown?.request,
    isFinal,
    fileName: (view) => `${safeFileName(name)}-${view}${isFinal ? "" : "-unrefined"}`,
    caption: (view) => `${name}: ${view}${notes.length ? ` (${notes.join(", ")})` : ""}`,
  };
}
