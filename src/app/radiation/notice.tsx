import type { ReactElement } from "react";
import { useStore } from "zustand";
import { JobNotice } from "../jobs/job-notice";
import { useObstacle } from "../shell/obstacle";
import { type RadiationLine, tone } from "./results";
import { placeOf } from "./wording";

interface Props<Result> {
  line: RadiationLine<Result>;
  stale: boolean;
  /** Whether this is the view that explains impossible input. */
  explains?: boolean;
}

export function Notice<Result>({ line, stale, explains }: Props<Result>): ReactElement {
  const status = useStore(line.use, (channel) => channel.status);
  const obstacle = useObstacle(placeOf);
  const first = useStore(tone.use, (channel) => channel.status);
  const repeats =
    !explains && status.state === "failed" && first.state === "failed" && first.message === status.message;
  return (
    <JobNotice
      status={repeats ? { ...status, message: "The input cannot be solved." } : status}
      stale={stale}
      hasLevels={false}
      obstacle={explains ? obstacle : obstacle && "The input is impossible."}
      onCancel={() => line.runner.cancel()}
      onRetry={() => line.runner.start()}
    />
  );
}
