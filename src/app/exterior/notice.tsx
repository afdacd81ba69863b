import type { ReactElement } from "react";
import { useStore } from "zustand";
import { JobNotice } from "../jobs/job-notice";
import { useObstacle } from "../shell/obstacle";
import type { Part } from "./jobs";
import { type ExteriorLine, preview } from "./lines";
import { LINES, solvePart, useWaiting } from "./results";
import { describeCost, placeOf } from "./wording";

/** Why a view is not up to date: impossible input, a solve that waits for the user, or one that is under way. */
export function Notice({ part, stale }: { part: Part; stale: boolean }): ReactElement {
  const previewStatus = useStore(preview.use, ({ status }) => status);
  const line: ExteriorLine<unknown, unknown> = LINES[part];
  const ownStatus = useStore(line.use, ({ status }) => status);
  const doing = useStore(line.useProgress, ({ label }) => label);
  const obstacle = useObstacle(placeOf);
  const cost = useWaiting((waiting) => waiting[part]);
  const isPreview = previewStatus.state !== "idle" && previewStatus.state !== "running";
  if (cost && !obstacle && !isPreview) {
    return (
      <div className="notice">
        {stale && <strong className="badge">Stale</strong>}
        <span role="status" title="For the first mesh. If that misses the accuracy, finer ones take more.">
          {describeCost(cost)}
        </span>
        <button className="primary" onClick={() => solvePart(part)}>
          Solve
        </button>
      </div>
    );
  }
  const { runner } = isPreview ? preview : line;
  return (
    <JobNotice
      status={isPreview ? previewStatus : ownStatus}
      stale={stale}
      hasLevels={false}
      doing={isPreview ? "Meshing" : doing}
      obstacle={obstacle}
      onCancel={() => runner.cancel()}
      onRetry={() => runner.start()}
    />
  );
}
