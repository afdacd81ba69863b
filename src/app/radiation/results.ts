import type { NearField, RadiationResult } from "../../studies/radiation/result";
import type { RadiationStudy } from "../../studies/radiation/schema";
import type { JobStatus } from "../jobs/job-runner";
import { isBusy, type Line, lineTo } from "../jobs/line";
import { type Answered, useAnswer, type Warned } from "../jobs/shown";
import { describeFirst } from "../shell/obstacle";
import { pinBoard } from "../shell/pin-board";
import type { Band, Task } from "./jobs";
import { useDocument, useView } from "./view-state";
import { placeOf } from "./wording";

export type RadiationLine<Result> = Line<RadiationStudy, Task, Result>;

const reword = (status: JobStatus): JobStatus =>
  status.state === "failed" && status.problems
    ? { ...status, message: describeFirst(status.problems, placeOf) }
    : status;

const line = <Result>(pause: number): RadiationLine<Result> =>
  lineTo(() => new Worker(new URL("../../../workers/radiation.ts", import.meta.url), { type: "module" }), {
    reword,
    pause,
  });

// Solved apart, so that the directivity waits for neither of the others, and the frequency leaves the band alone.
export const tone = line<RadiationResult>(0);
export const near = line<NearField>(150);
export const band = line<Band>(250);

export const useShown = <Result extends Warned>(from: RadiationLine<Result>): Answered<RadiationStudy, Task, Result> =>
  useAnswer(from, "Radiation");

export const board = pinBoard("radiation", tone.use, {
  keep({ directivity }: RadiationResult) {
    const { shown, wantedKey } = band.use.getState();
    return { directivity, curve: shown?.key === wantedKey ? shown?.result.curve : undefined };
  },
});

/** A pin holds the band too, and so waits for it. */
export function pinDesign(): void {
  const stop = band.use.subscribe(attempt);
  function attempt(): void {
    if (isBusy(band.use.getState().status)) return;
    stop();
    board.pinCurrent();
  }
  attempt();
}

function submitChanges(): void {
  const { study, problems } = useDocument.getState();
  if (problems.length) return;
  const { frequencies, ...single } = study;
  tone.want(single, "tone");
  const { page, isClose } = useView.getState();
  if (page === "sound") near.want({ ...single, observer: undefined }, isClose ? "close-up" : "near");
  if (!frequencies) return band.close();
  band.want({ ...study, frequency: 1 }, "band");
}

/** Keeps the results up with the study and the view, until the returned function is called. */
export function startSolving(): () => void {
  const stops = [
    useDocument.subscribe(submitChanges),
    useView.subscribe(
      ({ page, isClose }, before) => (page !== before.page || isClose !== before.isClose) && submitChanges(),
    ),
  ];
  submitChanges();
  return () => {
    stops.forEach((stop) => stop());
    [tone, near, band].forEach((each) => each.close());
  };
}
