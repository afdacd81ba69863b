import type { ReactElement } from "react";
import type { JobStatus } from "./job-runner";

interface Props {
  status: JobStatus;
  /** Whether the view shows the result of earlier input. */
  stale: boolean;
  /** Why the present input cannot be solved. */
  obstacle?: string;
  /** False for a job that is not refined level by level. */
  hasLevels?: boolean;
  /** What a slow job is at. */
  doing?: string;
  onCancel: () => void;
  onRetry: () => void;
}

/** Floats over a view, and says why it is not up to date. */
export function JobNotice({
  status,
  stale,
  obstacle,
  hasLevels = true,
  doing = "Solving",
  onCancel,
  onRetry,
}: Props): ReactElement | null {
  const badge = stale && <strong className="badge">Stale</strong>;
  if (obstacle !== undefined) {
    return (
      <div className="notice notice-bad" role="status">
        {badge}
        <span>{obstacle}</span>
        {status.state === "slow" && <button onClick={onCancel}>Cancel</button>}
      </div>
    );
  }
  if (status.state === "slow") {
    return (
      <div className="notice">
        {badge}
        <span role="status">
          {doing}
          {hasLevels && status.progress && `, level ${status.progress.level}`}
        </span>
        {/* An endless animation would take a core from the solver where there is no GPU. */}
        {status.progress && <progress aria-label="Progress" value={status.progress.fraction} />}
        <button onClick={onCancel}>Cancel</button>
      </div>
    );
  }
  if (status.state !== "cancelled" && status.state !== "failed") return null;
  return (
    <div className={status.state === "failed" ? "notice notice-bad" : "notice"} role="status">
      {badge}
      <span>{status.state === "failed" ? status.message : "Cancelled."}</span>
      {!(status.state === "failed" && status.problems) && <button onClick={onRetry}>Run again</button>}
    </div>
  );
}
