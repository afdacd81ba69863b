// The field plane: where it lies, and the values on it, which come from the solution that the worker has kept.
import { useEffect, useMemo, useRef, useState } from "react";
import { useStore } from "zustand";
import type { Point3 } from "../../geometry/surface/surface";
import { factsOf } from "../../studies/exterior/body/facts";
import { fluidOf } from "../../studies/exterior/fluid";
import type { FieldPlane } from "../../studies/exterior/result";
import type { ExteriorStudy } from "../../studies/exterior/schema";
import { signalOf } from "../../studies/exterior/transient/signal";
import { isBusy } from "../jobs/line";
import type { ExteriorLine } from "./lines";
import { useView, type ViewState } from "./view-state";

/** The box that a view holds. */
export interface Room {
  centre: Point3;
  half: Point3;
  /** Whether it reaches beyond the body. */
  isWide: boolean;
}

export function roomOf(study: ExteriorStudy, reach: ViewState["reach"] | "body"): Room {
  const { from, to } = factsOf(study.body).box;
  const each = (value: (axis: number) => number): Point3 => [value(0), value(1), value(2)];
  const [centre, half] = [each((i) => (from[i] + to[i]) / 2), each((i) => (to[i] - from[i]) / 2)];
  const size = Math.max(...half);
  if (study.side === "inside" || reach === "body")
    return { centre, half: each((i) => Math.max(half[i], size / 4)), isWide: false };
  const marked = [
    ...(study.microphones ?? []),
    ...(study.sources ?? []).flatMap((it) => ("position" in it ? [it.position] : [])),
  ];
  const needs = marked.flatMap((point) => point.map((x, i) => (1.1 * Math.abs(x - centre[i])) / size));
  const times = reach === "auto" ? Math.max(2.5, ...needs.filter((need) => need <= 5)) : Number(reach);
  return { centre, half: each(() => times * size), isWide: true };
}

const PER_WAVELENGTH = 12;
const DRAFT_COLUMNS = 33;
/** The fewest and the most columns. A transient pays for each point at every frequency. */
const COLUMNS = { tone: [61, 241], transient: [25, 101] };
/** Points times unknowns, which is about two seconds' work. */
const BUDGET = 4e7;
const TRANSIENT_COST = 100;
/** The plane is drawn finely once it has been still for this long. */
const REST_MS = 250;

export interface Placed {
  plane: FieldPlane;
  /** The axis across it, and its place there in metres. */
  axis: string;
  at: number;
  /** Too few points to a wavelength for the colours between them to be trusted. */
  isCoarse: boolean;
}

function placeOf(study: ExteriorStudy, view: Pick<ViewState, "plane" | "offset" | "reach">, unknowns: number): Placed {
  const { centre, half: whole, isWide } = roomOf(study, view.reach);
  // Clear of a room's walls, on which the field is singular.
  const half = whole.map((x) => (isWide ? x : 0.99 * x));
  const [first, second] = [...view.plane].map((axis) => "xyz".indexOf(axis));
  const normal = 3 - first - second;
  const origin = centre.map((x, i) => (i === normal ? x + view.offset * half[i] : x - half[i]));
  const side = (axis: number): Point3 => half.map((x, i) => (i === axis ? 2 * x : 0)) as unknown as Point3;
  const slowed = 1 - Math.abs(study.flow?.mach ?? 0);
  const frequency = study.transient ? signalOf(study.transient).served : study.frequency;
  const waves = (2 * Math.max(half[first], half[second]) * frequency) / (slowed * fluidOf(study).soundSpeed);
  const [least, most] = study.transient ? COLUMNS.transient : COLUMNS.tone;
  const affordable = Math.sqrt(BUDGET / unknowns / (study.transient ? TRANSIENT_COST : 1));
  const wanted = Math.max(least, 4.5 * waves, Math.min(affordable, PER_WAVELENGTH * waves));
  const columns = 2 * Math.floor(Math.min(most, wanted) / 2) + 1;
  return {
    plane: { origin: origin as unknown as Point3, across: side(first), up: side(second), columns, rows: columns },
    axis: "xyz"[normal],
    at: origin[normal],
    isCoarse: columns < 4 * waves,
  };
}

export interface Probed<Field> {
  /** Where it is wanted. */
  placed?: Placed;
  found?: { plane: FieldPlane; field: Field; key: string; generation: number };
  busy: boolean;
  /** Why there is no field. */
  lack?: string;
}

/** Follows the view's plane through a line's solution, one request at a time and the latest first. */
export function usePlane<Result, Field>(line: ExteriorLine<Result, Field>, unknowns = 0): Probed<Field> {
  const shown = useStore(line.use, (channel) => channel.shown);
  const isSolving = useStore(line.use, ({ status }) => isBusy(status));
  const [plane, offset, reach] = [useView((it) => it.plane), useView((it) => it.offset), useView((it) => it.reach)];
  const placed = useMemo(
    () =>
      shown && unknowns && plane !== "none" ? placeOf(shown.study, { plane, offset, reach }, unknowns) : undefined,
    [shown, unknowns, plane, offset, reach],
  );
  const [state, setState] = useState<Omit<Probed<Field>, "busy" | "placed"> & { finished?: Placed }>({});
  const queue = useRef<Promise<unknown>>(undefined);

  useEffect(() => {
    if (!placed || !shown) return undefined;
    let isWanted = true;
    const ask = (asked: FieldPlane): void => {
      const finished = asked === placed.plane ? placed : undefined;
      queue.current = Promise.resolve(queue.current).then(async () => {
        if (!isWanted) return;
        try {
          const field = await line.probe(shown.key, asked);
          if (field)
            setState({ found: { plane: asked, field, key: shown.key, generation: shown.generation }, finished });
          else if (isWanted && finished)
            setState({ lack: "The plane needs the solution, which is no longer held.", finished });
        } catch (error) {
          if (isWanted) setState({ lack: error instanceof Error ? error.message : String(error), finished });
        }
      });
    };
    if (!shown.study.transient) ask({ ...placed.plane, columns: DRAFT_COLUMNS, rows: DRAFT_COLUMNS });
    const timer = isSolving ? undefined : setTimeout(() => ask(placed.plane), REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [line, placed, shown, isSolving]);

  if (!placed) return { busy: false };
  // A draft comes at once, so the plane before it may stand in. A transient's comes late.
  const tie = shown?.study.transient ? "key" : "generation";
  const found = state.found?.[tie] === shown?.[tie] ? state.found : undefined;
  return { placed, found, busy: state.finished !== placed, lack: state.finished === placed ? state.lack : undefined };
}

/** x, y, z of each of a plane's points. */
export function pointsOf({ origin, across, up, columns, rows }: FieldPlane): Float32Array {
  return new Float32Array(3 * columns * rows).map((_, index) => {
    const [axis, point] = [index % 3, Math.floor(index / 3)];
    const [i, j] = [(point % columns) / (columns - 1), Math.floor(point / columns) / (rows - 1)];
    return origin[axis] + i * across[axis] + j * up[axis];
  });
}
