import "./pulse.css";
import { type ReactElement, useEffect } from "react";
import { JobNotice } from "../jobs/job-notice";
import { loadPlotly } from "../plots/plotly";
import { useEnlarged } from "../shell/enlarged";
import { useObstacle } from "../shell/obstacle";
import { ParameterPanel } from "./parameter-panel";
import { LossPanel } from "./plots/loss-panel";
import { EnergyPanel, ProbePanel } from "./plots/time-panels";
import { WallPanel } from "./plots/wall-panel";
import { groupOf, run, startSolving, useStanding } from "./results";
import { Status } from "./status";
import { WavePanel } from "./wave/panel";

const { use: useRun, runner } = run;

function Results(): ReactElement {
  const standing = useStanding();
  const status = useRun((channel) => channel.status);
  const obstacle = useObstacle(groupOf);
  const enlarged = useEnlarged(({ panel }) => panel !== undefined);
  return (
    <div className="pulse">
      <div className={enlarged ? "views enlarged" : "views"}>
        <WavePanel standing={standing} />
        <ProbePanel standing={standing} />
        <EnergyPanel standing={standing} />
        <LossPanel standing={standing} />
        <WallPanel standing={standing} />
        <JobNotice
          status={status.state === "slow" ? { state: "running" } : status}
          stale={standing.stale}
          obstacle={obstacle}
          onCancel={() => runner.cancel()}
          onRetry={() => runner.start()}
        />
      </div>
      <Status standing={standing} />
    </div>
  );
}

export default function PulseWorkspace(): ReactElement {
  useEffect(() => {
    // It loads while the run starts. The plots report a failure.
    loadPlotly().catch(() => undefined);
    return startSolving();
  }, []);
  return (
    <main className="workspace">
      <ParameterPanel />
      <Results />
    </main>
  );
}
