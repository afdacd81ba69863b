// Which solves start by themselves, and which wait for the user.
import { create } from "zustand";
import type { ExteriorCost } from "../../studies/exterior/result";
import type { ExteriorStudy } from "../../studies/exterior/schema";
import { isBusy, type Line } from "../jobs/line";
import { pinBoard } from "../shell/pin-board";
import { physicsKey } from "../store/document";
import type { Part, Preview, Task, Tone } from "./jobs";
import { band, preview, time, tone } from "./lines";
import { useDocument } from "./view-state";

export const LINES = { frequency: tone, frequencies: band, transient: time } as const;
const PARTS = Object.keys(LINES) as Part[];

/** Seconds on one core, and bytes, up to which a solve starts unasked. */
const UNASKED = { seconds: 5, bytes: 4e8 };

/** The solves that wait for the user, with what they would take. */
export const useWaiting = create<Partial<Record<Part, ExteriorCost>>>(() => ({}));

/** Without what does not bear on that solve. */
function partOf({ frequencies, transient, ...single }: ExteriorStudy, part: Part): ExteriorStudy {
  if (part === "frequency") return single;
  return { ...single, frequency: 1, ...(part === "frequencies" ? { frequencies } : { transient }) };
}

export function solvePart(part: Part): void {
  const { study, problems } = useDocument.getState();
  if (problems.length) return;
  useWaiting.setState({ [part]: undefined });
  LINES[part].want(partOf(study, part), part);
}

function settle(study: ExteriorStudy, part: Part, cost: Preview["costs"][Part]): void {
  const { use, runner }: Line<ExteriorStudy, Task, unknown> = LINES[part];
  const key = physicsKey(partOf(study, part)) + JSON.stringify(part);
  const { wantedKey, shown, status } = use.getState();
  if (key === wantedKey) return;
  // One that is too large is refused at once, with the cure.
  if (cost && (cost.isTooLarge || (cost.seconds <= UNASKED.seconds && cost.bytes <= UNASKED.bytes))) {
    useWaiting.setState({ [part]: undefined });
    return LINES[part].want(partOf(study, part), part);
  }
  // An idle worker stays, so that an undo finds its solution again.
  if (isBusy(status)) runner.dispose();
  const isKnown = shown?.key === key;
  use.setState({ wantedKey: isKnown ? key : undefined, status: { state: "idle" } });
  useWaiting.setState({ [part]: isKnown ? undefined : cost });
}

/** Every preview of a drag starts its solves, so that the views follow the slider. */
function followPreview(): void {
  const { shown, status, wantedKey } = preview.use.getState();
  const isFailed = status.state === "failed" || status.state === "cancelled";
  if (isFailed) PARTS.forEach((part) => settle(useDocument.getState().study, part, undefined));
  else if (shown && (shown.key === wantedKey || shown.generation === useDocument.getState().generation)) {
    PARTS.forEach((part) => settle(shown.study, part, shown.result.costs[part]));
  }
}

function submitChanges(): void {
  const { study, problems } = useDocument.getState();
  if (problems.length === 0) preview.want(study, "preview");
}

/** Keeps the results up with the study, until the returned function is called. */
export function startSolving(): () => void {
  const stops = [
    useDocument.subscribe(submitChanges),
    preview.use.subscribe(
      ({ shown, status }, before) =>
        (shown !== before.shown || status.state === "failed" || status.state === "cancelled") && followPreview(),
    ),
  ];
  submitChanges();
  return () => {
    stops.forEach((stop) => stop());
    [preview, tone, band, time].forEach((each) => each.close());
  };
}

function current<Result>({ use }: Line<ExteriorStudy, Task, Result>): Result | undefined {
  const { shown, wantedKey } = use.getState();
  return shown?.key === wantedKey ? shown?.result : undefined;
}

export const board = pinBoard("exterior", tone.use, {
  keep({ directivity }: Tone) {
    const record = current(time);
    return {
      directivity,
      curve: current(band)?.curve,
      record: record && { times: record.times, microphones: record.microphones },
    };
  },
});

/** A pin holds the band and the transient too, and so waits for them. */
export function pinDesign(): void {
  const awaited = [preview, band, time];
  const stops = awaited.map(({ use }) => use.subscribe(attempt));
  function attempt(): void {
    if (awaited.some(({ use }) => isBusy(use.getState().status))) return;
    stops.forEach((stop) => stop());
    board.pinCurrent();
  }
  attempt();
}
