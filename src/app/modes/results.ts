import { create } from "zustand";
import type { DuctMode, ImpedanceMap, MapRequest, ModesResult } from "../../studies/modes/result";
import type { SectionStudy } from "../../studies/modes/schema";
import type { WedgeResult } from "../../studies/modes/wedge/result";
import type { WedgeStudy } from "../../studies/modes/wedge/schema";
import type { FieldDrawing } from "../../studies/silencer/result";
import { type Channel, type Freshness, type Line, lineTo, useFreshness } from "../jobs/line";
import { detectGraphics } from "../scene/graphics";
import { isOnShow, useEnlarged } from "../shell/enlarged";
import { physicsKey, type StudyDocument } from "../store/document";
import { withValue } from "../store/paths";
import { useDocument } from "./document";
import { type DuctStudy, isCostly, isWedge } from "./study";
import { descend, indexOfMode, type Lineage, NO_LINEAGE } from "./identity";
import { withImpedance } from "./linings";
import { holds } from "./plots/frame";
import { frameOfMap } from "./plots/map-figure";
import type { ShapeRequest, Spectrum } from "./spectrum-job";
import { setView, useView } from "./view-state";

export const spectrum = lineTo<SectionStudy, ShapeRequest, Spectrum>(
  () => new Worker(new URL("../../../workers/duct-modes.ts", import.meta.url), { type: "module" }),
);
export const curves = lineTo<SectionStudy, undefined, ModesResult>(
  () => new Worker(new URL("../../../workers/duct-curves.ts", import.meta.url), { type: "module" }),
);
export const map = lineTo<SectionStudy, MapRequest, ImpedanceMap>(
  () => new Worker(new URL("../../../workers/impedance-map.ts", import.meta.url), { type: "module" }),
);
export const wedge = lineTo<WedgeStudy, undefined, WedgeResult>(
  () => new Worker(new URL("../../../workers/wedge.ts", import.meta.url), { type: "module" }),
);
const LINES: { use: { setState(change: { shown: undefined }): void }; close(): void }[] = [
  spectrum,
  curves,
  map,
  wedge,
];

export const { use: useSpectrum } = spectrum;
export const { use: useCurves } = curves;
export const { use: useMap } = map;
export const { use: useWedge } = wedge;

interface Listed {
  /** The result as solved, whose modes are numbered by their places in the list. */
  solved?: Spectrum & { study: SectionStudy; key: string };
  lineage: Lineage;
  /** The last shape that was drawn. It may be of earlier input, or of another mode. */
  shape?: { field: FieldDrawing; mode: DuctMode; frequency: number; key: string };
  /** Whether the curves or the map are held back until the eigenvalues are in. */
  waiting: boolean;
}

export const useListed = create<Listed>(() => ({ lineage: NO_LINEAGE, waiting: false }));

/** Curves and maps that take less keep up with a drag. Others wait until it has rested for as long. */
const QUICK_MS = 200;
/** A map that takes longer is not made again just because a lining has left it. */
const REFRAMING_MS = 3000;
let timer: ReturnType<typeof setTimeout> | undefined;

const atOneFrequency = (study: SectionStudy): SectionStudy => withValue(study, ["frequencies"], undefined);

function takeSpectrum({ shown }: Channel<SectionStudy, ShapeRequest, Spectrum>): void {
  if (!shown) return;
  const { study, result, request } = shown;
  const key = physicsKey(study);
  let { solved, lineage, shape } = useListed.getState();
  if (key !== solved?.key) {
    solved = { ...result, study, key };
    lineage = descend(lineage, result.listing.modes);
  }
  if (result.field && request) {
    shape = { field: result.field, mode: lineage.modes[request.mode], frequency: study.frequency, key };
  }
  useListed.setState({ solved, lineage, shape: lineage.modes.length ? shape : undefined });
  submitChanges();
}

/** Numbers the modes by their places in the list again, and clears their trails. */
export function renumber(): void {
  const { solved, lineage, shape } = useListed.getState();
  const fresh = descend(NO_LINEAGE, solved?.listing.modes ?? []);
  const renamed = (id?: number): DuctMode | undefined => fresh.modes[indexOfMode(lineage.modes, id)];
  useListed.setState({ lineage: fresh, shape: shape && { ...shape, mode: renamed(shape.mode.id) ?? shape.mode } });
  setView({ mode: renamed(useView.getState().mode)?.id });
}

/** The study that the map was last asked for. */
let mapped: SectionStudy | undefined;

/** The map does not depend on the linings' own impedances, so it stays for as long as it has room for them. */
function studyToMap(study: SectionStudy): SectionStudy {
  const essence = (it: SectionStudy): string =>
    physicsKey({ ...withImpedance(it, [1, 0]), count: undefined, near: undefined });
  const { shown, wantedKey } = useMap.getState();
  const walls = useListed.getState().solved?.listing.walls ?? [];
  const isOutgrown =
    shown !== undefined &&
    shown.key === wantedKey &&
    shown.milliseconds < REFRAMING_MS &&
    !useView.getState().mapZoom &&
    walls.some(({ impedance }) => impedance[0] >= 0 && !holds(frameOfMap(shown.result), impedance));
  return mapped && !isOutgrown && essence(mapped) === essence(study) ? mapped : study;
}

/** Starts a job once the eigenvalues are in, so that it takes no processor from them. */
function wantLater<Request, Result>(
  line: Line<SectionStudy, Request, Result>,
  study: SectionStudy,
  request: Request,
  isListed: boolean,
): boolean {
  const { shown, wantedKey, status } = line.use.getState();
  if (wantedKey === physicsKey(study) + (JSON.stringify(request) ?? "")) return false;
  if (status.state === "slow") line.close();
  if (shown && shown.milliseconds < QUICK_MS && !isCostly(study)) {
    line.want(study, request);
    return false;
  }
  if (!isListed) return true;
  timer = setTimeout(() => {
    line.want(study, request);
    useListed.setState({ waiting: false });
  }, QUICK_MS);
  return true;
}

/** Whether the job has to wait. */
function submitAttenuation(study: SectionStudy, isListed: boolean): boolean {
  const { attenuation, direction, mapZoom, mapsMesh } = useView.getState();
  const canMap = mapsMesh || !isCostly(study);
  const shown = isOnShow("attenuation") && (attenuation === "map" ? canMap && map : study.frequencies && curves);
  for (const line of [map, curves]) if (line !== shown && line.use.getState().status.state === "slow") line.close();
  if (shown !== map) return shown === curves && wantLater(curves, study, undefined, isListed);
  mapped = studyToMap(atOneFrequency(study));
  return wantLater(map, mapped, { direction, resistance: mapZoom?.x, reactance: mapZoom?.y }, isListed);
}

/** Only what is on show is solved. Every view of a uniform duct draws on its eigenvalues. */
function submitChanges(): void {
  const { study, problems } = useDocument.getState();
  clearTimeout(timer);
  let waiting = false;
  if (problems.length === 0 && isWedge(study)) wedge.want(study, undefined);
  else if (problems.length === 0 && !isWedge(study)) {
    const { mode, cut } = useView.getState();
    const { solved, lineage } = useListed.getState();
    const single = atOneFrequency(study);
    const isDrawn = isOnShow("shape") && detectGraphics() !== "none";
    spectrum.want(single, isDrawn ? { mode: indexOfMode(lineage.modes, mode), cut } : null);
    waiting = submitAttenuation(study, solved?.key === physicsKey(single));
  }
  if (waiting !== useListed.getState().waiting) useListed.setState({ waiting });
}

let generationSeen: number | undefined;

/** Another study shares nothing with the last, whose results would only mislead. */
function follow({ study, generation }: StudyDocument<DuctStudy>, before?: StudyDocument<DuctStudy>): void {
  if (before && isWedge(study) !== isWedge(before.study)) {
    LINES.forEach((line) => line.close());
    useEnlarged.setState({ panel: undefined });
  }
  if (generation !== generationSeen) {
    generationSeen = generation;
    mapped = undefined;
    for (const line of LINES) {
      line.close();
      line.use.setState({ shown: undefined });
    }
    useListed.setState({ solved: undefined, lineage: NO_LINEAGE, shape: undefined });
    const attenuation = !isWedge(study) && study.frequencies ? "curves" : "map";
    setView({
      mode: undefined,
      lining: undefined,
      zoom: undefined,
      mapZoom: undefined,
      mapsMesh: false,
      direction: 1,
      attenuation,
    });
  }
  submitChanges();
}

/** Keeps the results up with the study and the view, until the returned function is called. */
export function startSolving(): () => void {
  follow(useDocument.getState());
  const stops = [
    useDocument.subscribe(follow),
    useView.subscribe(submitChanges),
    useEnlarged.subscribe(submitChanges),
    useSpectrum.subscribe((now, before) => now.shown !== before.shown && takeSpectrum(now)),
  ];
  return () => {
    stops.forEach((stop) => stop());
    clearTimeout(timer);
    LINES.forEach((line) => line.close());
  };
}

/** Of the eigenvalues, which stay fresh while only another shape is being drawn. */
export function useListFreshness(): Freshness {
  const channel = useSpectrum();
  const { stale, busy } = useFreshness(channel);
  const key = useListed(({ solved }) => solved?.key);
  const isPossible = useDocument(({ problems }) => problems.length === 0);
  return { stale: stale && !(isPossible && key !== undefined && channel.wantedKey?.startsWith(key)), busy };
}

/** Of the curves or the map. */
export function useLaterFreshness(channel: Channel<unknown, unknown, unknown>): Freshness {
  const { stale, busy } = useFreshness(channel);
  const waiting = useListed((listed) => listed.waiting);
  const isHalted = useSpectrum(({ status }) => status.state === "cancelled" || status.state === "failed");
  const { shown, wantedKey } = channel;
  const lags = shown !== undefined && (waiting || (shown.milliseconds >= QUICK_MS && shown.key !== wantedKey));
  return { stale: stale || lags, busy: busy || (waiting && !isHalted) };
}

export function useChosenMode(): DuctMode | undefined {
  const id = useView(({ mode }) => mode);
  return useListed(({ lineage: { modes } }) => modes.at(indexOfMode(modes, id)));
}

export const useName = (): string => useDocument(({ study }) => study.name?.trim() || "Duct");
