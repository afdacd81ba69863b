import { create } from "zustand";
import { safeFileName } from "../../formats/file-name";
import { infoOf } from "../../studies/explain";
import type { Path } from "../../studies/problems";
import type { PulseResult } from "../../studies/pulse/result";
import { pulseSchema, type PulseStudy } from "../../studies/pulse/schema";
import { type Freshness, lineTo, useFreshness } from "../jobs/line";
import { pinBoard, type Pinned } from "../shell/pin-board";
import { physicsKey, type StudyDocument } from "../store/document";
import type { Comparison } from "./comparison";
import { extended, type Film } from "./film";
import type { Instalment } from "./job";
import { resetPlayback, rewindIfPlaying } from "./playback";
import { setView, useDocument, useView } from "./view-state";

export const run = lineTo<PulseStudy, undefined, Instalment>(
  () => new Worker(new URL("../../../workers/pulse.ts", import.meta.url), { type: "module" }),
);
export const comparison = lineTo<PulseStudy, undefined, Comparison>(
  () => new Worker(new URL("../../../workers/pulse-comparison.ts", import.meta.url), { type: "module" }),
);

const { use: useRun } = run;

/** `earlier` is the last spectrum of the study that is open, which stands in, greyed, while the next is on its way. */
export const useFilm = create<{ film?: Film; earlier?: PulseResult }>(() => ({}));

export interface Loss {
  frequencies: number[];
  transmissionLoss: number[];
}

export type Pin = Pinned<PulseStudy, Loss>;

export const board = pinBoard("pulse", useRun, {
  keep: ({ result }: Instalment): Loss | undefined =>
    result?.spectrum && { frequencies: result.frequencies, transmissionLoss: result.spectrum.transmissionLoss },
});

const withoutProbes = (study: PulseStudy): PulseStudy => ({ ...study, probes: undefined });

export const waveKey = (study: PulseStudy): string => physicsKey(withoutProbes(study));

let generation: number | undefined;

/** The comparison waits for the pulse, which has the processor first and says whether there is anything to compare. */
function compare(): void {
  const { film } = useFilm.getState();
  if (!film?.result?.spectrum || !useView.getState().compares) return comparison.close();
  const { shown, status } = comparison.use.getState();
  const isDone = shown?.final && status.state === "idle" && waveKey(shown.study) === film.key;
  if (!isDone) comparison.want(withoutProbes(film.study), undefined);
}

function take({ shown }: ReturnType<typeof useRun.getState>, before: ReturnType<typeof useRun.getState>): void {
  if (!shown || shown === before.shown || shown.generation !== generation) return;
  const { film: last, earlier } = useFilm.getState();
  const film = extended(last, shown.study, waveKey(shown.study), shown.result);
  if (film.key !== last?.key) rewindIfPlaying();
  useFilm.setState({ film, earlier: film.result || film.instability ? film.result : earlier });
  compare();
}

function follow(document: StudyDocument<PulseStudy>): void {
  const { study, problems } = document;
  if (document.generation !== generation) {
    generation = document.generation;
    run.close();
    comparison.close();
    useFilm.setState({ film: undefined, earlier: undefined });
    resetPlayback();
    // Near a point source the sound is far louder than it ever is elsewhere.
    setView({ follows: study.source?.type === "point" });
  }
  const { shown, wantedKey } = useRun.getState();
  const isDone = !wantedKey && shown?.final && shown.key === physicsKey(study) && useFilm.getState().film?.result;
  if (isDone) useRun.setState({ wantedKey: shown.key });
  else if (problems.length === 0) run.want(study, undefined);
}

/** Keeps the run up with the study, until the returned function is called. */
export function startSolving(): () => void {
  const stops = [
    useRun.subscribe(take),
    useDocument.subscribe(follow),
    useView.subscribe((view, before) => view.compares !== before.compares && compare()),
  ];
  follow(useDocument.getState());
  compare();
  return () => {
    stops.forEach((stop) => stop());
    [run, comparison].forEach((line) => line.close());
  };
}

export function placeOf([key, index]: Path): string | undefined {
  if (typeof index === "number" && key === "walls") return `Lined stretch ${index + 1}`;
  if (typeof index === "number" && key === "probes") return `Probe ${index + 1}`;
  return undefined;
}

/** As `placeOf`, or else the group of fields. */
export function groupOf(path: Path): string | undefined {
  const group = pulseSchema.shape[path[0] as keyof PulseStudy];
  return placeOf(path) ?? (group && infoOf(group).title);
}

export interface Standing extends Freshness {
  name: string;
  fileName(view: string): string;
  /** For an exported picture, which cannot list the warnings. */
  caption(view: string): string;
}

export function useStanding(): Standing {
  const freshness = useFreshness(useRun());
  const name = useDocument(({ study }) => study.name?.trim() || "Pulse");
  const result = useFilm(({ film }) => film?.result);
  const note = !result ? " (unfinished)" : result.warnings.length ? " (with warnings)" : "";
  return {
    ...freshness,
    name,
    fileName: (view) => `${safeFileName(name)}-${view}${result ? "" : "-unfinished"}`,
    caption: (view) => `${name}: ${view}${note}`,
  };
}
