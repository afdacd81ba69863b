import type { ReactElement } from "react";
import { useStore } from "zustand";
import { JobNotice } from "../jobs/job-notice";
import { useObstacle } from "../shell/obstacle";
import type { FieldLine } from "./results";
import { placeOf } from "./wording";

interface Props<Result> {
  line: FieldLine<Result>;
  stale: boolean;
  /** Whether this is the view that explains impossible input. */
  explains?: boolean;
}

export function Notice<Result>({ line, stale, explains }: Props<Result>): ReactElement {
  const status = useStore(line.use, (channel) => channel.status);
  const obstacle = useObstacle(placeOf);
  return (
    <JobNotice
      status={status}
      stale={stale}
      obstacle={explains ? obstacle : obstacle && "The input is impossible."}
      onCancel={() => line.runner.cancel()}
      onRetry={() => line.runner.start()}
    />
  );
}
