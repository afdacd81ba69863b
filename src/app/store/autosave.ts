import { create } from "zustand";
import { findProblems } from "../../studies/parse";
import { readRecords, writeRecords } from "./database";
import { documentOf, DOCUMENTS, type KindName, useWorkspace } from "./document";
import { pinsOf } from "./pins";
import { keyOf, pinsRecord, readStoredWork, type StoredWork, studyRecord } from "./stored-work";
import { announceTab, claimTab, earlierTabs, openTabs, THIS_TAB, wasReloaded } from "./tabs";

interface Autosave {
  /** Whether the store holds all of this tab's work. */
  isCurrent: boolean;
  failure?: "full" | "unavailable";
  /** Work that could not be taken up: damaged, newer, or this tab's pins from another build. */
  setAside: StoredWork[];
}

export const useAutosave = create<Autosave>(() => ({ isCurrent: true, setAside: [] }));

const KINDS = Object.keys(DOCUMENTS) as KindName[];

/** The records to write, by key. Each is made when its turn comes, so that a drag costs few writes. */
const pending = new Map<string, () => unknown>();
/** The records that this tab took over. They go in the transaction that writes their successors. */
let superseded: IDBValidKey[] = [];
let isWriting = false;

function fail(error: unknown): void {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  useAutosave.setState({ failure: isFull ? "full" : "unavailable" });
}

/** Writes what has changed. What fails stays pending, and is tried again with the next change. */
async function flushAutosave(): Promise<void> {
  if (isWriting) return;
  isWriting = true;
  while (pending.size > 0) {
    const batch = [...pending];
    pending.clear();
    try {
      await writeRecords([
        ...superseded.map((key) => [key, undefined] as const),
        ...batch.map(([key, make]) => [key, make()] as const),
      ]);
      superseded = [];
      claimTab();
      useAutosave.setState({ isCurrent: pending.size === 0, failure: undefined });
    } catch (error) {
      for (const [key, make] of batch) pending.set(key, make);
      fail(error);
      break;
    }
  }
  isWriting = false;
}

function keep(key: string, make: () => unknown): void {
  pending.set(key, make);
  useAutosave.setState({ isCurrent: false });
  queueMicrotask(() => void flushAutosave());
}

function watch(kind: KindName): void {
  const { useDocument } = documentOf(kind);
  const opening = useDocument.getState().study;
  const keepStudy = (): void =>
    keep(keyOf(THIS_TAB, kind, "study"), () => {
      const { study, saved } = useDocument.getState();
      const isUntouched = study === opening && saved === opening;
      return isUntouched ? undefined : studyRecord(study, saved, useWorkspace.getState().kind === kind);
    });
  useDocument.subscribe(keepStudy);
  useWorkspace.subscribe(keepStudy);
  pinsOf(kind).subscribe(({ pins }) =>
    keep(keyOf(THIS_TAB, kind, "pins"), () => (pins.length > 0 ? pinsRecord(pins) : undefined)),
  );
}

const canResume = ({ work }: StoredWork): boolean => work.type === "study" || (work.type === "pins" && work.isCurrent);

function resume({ work }: StoredWork): void {
  if (work.type === "pins") pinsOf(work.kind).setState({ pins: work.pins });
  if (work.type !== "study") return;
  const { kind, study, saved, shown } = work;
  documentOf(kind).useDocument.setState({ study, saved, problems: findProblems(study) });
  if (shown) useWorkspace.setState({ kind });
}

async function readAll(): Promise<StoredWork[]> {
  return (await readRecords()).map(([key, record]) => readStoredWork(key, record)).sort((a, b) => b.at - a.at);
}

/** The work of tabs that are closed, or may be, the latest first. */
export async function recoverableWork(): Promise<StoredWork[]> {
  const [stored, open] = await Promise.all([readAll(), openTabs()]);
  return stored.filter((each) => !canResume(each) || (each.tab !== THIS_TAB && !open?.has(each.tab)));
}

export async function deleteWork({ key }: StoredWork): Promise<void> {
  await writeRecords([[key, undefined]]);
  useAutosave.setState(({ setAside }) => ({ setAside: setAside.filter((each) => each.key !== key) }));
  // There may be room now.
  await flushAutosave();
}

/** Takes up this tab's earlier work, or else that of the latest closed tab if asked, and keeps every change from now on. */
export async function startAutosave({ resumeClosed }: { resumeClosed: boolean }): Promise<void> {
  KINDS.forEach(watch);
  try {
    await announceTab();
    const [stored, open] = await Promise.all([readAll(), openTabs()]);
    const earlier = earlierTabs();
    // After a reload the earlier page may hold its lock a moment longer.
    const isClosed = (tab: string): boolean => (tab === earlier[0] && wasReloaded()) || open?.has(tab) === false;
    const sound = stored.filter(canResume);
    const closed = resumeClosed ? sound.map(({ tab }) => tab).filter(isClosed) : [];
    const source = (earlier.length > 0 ? earlier : closed).find((tab) => stored.some((each) => each.tab === tab));
    const resumed = sound.filter(({ tab }) => tab === source);
    superseded = resumed.filter(({ tab }) => isClosed(tab)).map(({ key }) => key);
    resumed.forEach(resume);
    claimTab(source);
    const isMissed = ({ tab, work }: StoredWork): boolean => work.type === "unreadable" || tab === source;
    useAutosave.setState({ setAside: stored.filter((each) => !canResume(each) && isMissed(each)) });
  } catch (error) {
    fail(error);
  }
}
