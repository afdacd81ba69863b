import type { StoreApi, UseBoundStore } from "zustand";
import type { Study } from "../../studies/parse";
import type { Channel } from "../jobs/line";
import { SERIES_COLOURS } from "../plots/theme";
import { describeChange } from "../silencer/describe-change";
import { documentOf, sameStudy, withWorkOf } from "../store/document";
import { pinsOf } from "../store/pins";
import { guardEdits } from "./files";

/** A design and its result, kept for comparison. Autosave stores it as it is. */
export interface Pinned<Solved, Result> {
  id: number;
  name: string;
  colour: string;
  study: Solved;
  result: Result;
}

export interface PinActions {
  rename: (id: number, name: string) => void;
  remove: (id: number) => void;
  /** Makes a pinned design the study again. */
  restore: (id: number) => void;
}

export interface PinBoard<Pin> extends PinActions {
  usePins: UseBoundStore<StoreApi<{ pins: Pin[] }>>;
  /** Pins the study's result. A click that also commits a typed value comes before that result, and so waits for it. */
  pinCurrent: () => void;
}

interface Options<Answered, Result> {
  /** The part of the worker's answer that is pinned; undefined if it has none worth keeping. */
  keep: (answered: Answered) => Result | undefined;
  /** Whether restoring a pin asks before it replaces edits that are neither saved nor pinned. */
  asksFirst?: boolean;
  /** False where the workspace names its pins as it draws them, so that a pin has no name until one is typed. */
  namesPins?: boolean;
}

/** A workspace's pins, taken from the final answers of one of its workers. */
export function pinBoard<Solved extends Study, Answered, Result>(
  kind: Solved["kind"],
  answers: Pick<StoreApi<Channel<Solved, unknown, Answered>>, "getState"> & {
    subscribe: (listener: () => void) => () => void;
  },
  { keep, asksFirst = false, namesPins = true }: Options<Answered, Result>,
): PinBoard<Pinned<Solved, Result>> {
  const usePins = pinsOf<Pinned<Solved, Result>>(kind);
  const { useDocument, replaceStudy } = documentOf(kind);

  function add(study: Solved, result: Result | undefined): void {
    if (result === undefined) return;
    usePins.setState(({ pins }) => {
      const id = (pins.at(-1)?.id ?? 0) + 1;
      const free = SERIES_COLOURS.find((colour) => pins.every((pin) => pin.colour !== colour));
      const name = describeChange(useDocument.getState().saved, study) ?? study.name ?? `Design ${id}`;
      const colour = free ?? SERIES_COLOURS[id % SERIES_COLOURS.length];
      return { pins: [...pins, { id, ...(namesPins && { name }), colour, study, result } as Pinned<Solved, Result>] };
    });
  }

  return {
    usePins,
    pinCurrent() {
      const { study, problems } = useDocument.getState();
      const { wantedKey: key } = answers.getState();
      if (problems.length) return;
      const stop = answers.subscribe(attempt);
      function attempt(): void {
        const { shown, wantedKey, status } = answers.getState();
        const isSolved = shown !== undefined && shown.key === key && shown.final;
        if (isSolved || wantedKey !== key || status.state === "cancelled" || status.state === "failed") stop();
        if (isSolved) add(study as Solved, keep(shown.result));
      }
      attempt();
    },
    rename: (id, name) =>
      usePins.setState(({ pins }) => ({ pins: pins.map((pin) => (pin.id === id ? { ...pin, name } : pin)) })),
    remove: (id) => usePins.setState(({ pins }) => ({ pins: pins.filter((pin) => pin.id !== id) })),
    restore(id) {
      const { pins } = usePins.getState();
      const chosen = pins.find((pin) => pin.id === id);
      if (!chosen) return;
      const current = useDocument.getState().study;
      const restore = (): void => replaceStudy(withWorkOf<Study>(current, chosen.study), { isSaved: false });
      if (!asksFirst || pins.some((pin) => sameStudy(withWorkOf<Study>(current, pin.study), current))) restore();
      else guardEdits(restore);
    },
  };
}
