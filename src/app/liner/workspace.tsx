import "./liner.css";
import { type ReactElement, useEffect } from "react";
import { useStore } from "zustand";
import type { LinerStudy } from "../../studies/liner/schema";
import type { Warning } from "../../studies/problems";
import { Deviations } from "../files/deviations";
import { useCompared } from "../files/measured";
import { JobNotice } from "../jobs/job-notice";
import { type Line, useFreshness } from "../jobs/line";
import { loadPlotly } from "../plots/plotly";
import { useEnlarged } from "../shell/enlarged";
import { PinRow } from "../shell/pin-list";
import { WarningList } from "../shell/warning-list";
import { BuildUpPanel } from "./build-up/panel";
import { HolePage } from "./hole/page";
import { ImpedancePage } from "./impedance/page";
import { placeOf } from "./layers";
import { PageBar } from "./page-bar";
import { ParameterPanel } from "./parameter-panel";
import { board } from "./pins";
import { curves, fit, hole, startSolving, useObstacle } from "./results";
import { TimeDomainPage } from "./time-domain/page";
import { holeIndex, useDocument, useView } from "./view-state";

interface PageResult {
  frequencies: number[];
  warnings: Warning[];
}

const PAGES = {
  impedance: { Panels: ImpedancePage, line: curves },
  hole: { Panels: HolePage, line: hole },
  timeDomain: { Panels: TimeDomainPage, line: fit },
};

function Results(): ReactElement {
  const page = useView((view) => view.page);
  const { Panels } = PAGES[page];
  const { use, runner } = PAGES[page].line as unknown as Line<LinerStudy, unknown, PageResult>;
  const channel = useStore(use);
  const { shown, status } = channel;
  const { stale } = useFreshness(channel);
  const obstacle = useObstacle();
  const enlarged = useEnlarged(({ panel }) => panel);
  const compared = useCompared(
    curves.use((it) => it.shown?.result),
    "impedance",
    "absorption",
  );
  const lacksHoles = useDocument(({ study }) => holeIndex(study, 0) < 0) && page === "hole";
  return (
    <div className="liner" data-stale={stale}>
      <PageBar
        frequencies={shown?.result.frequencies ?? []}
        canPin={page === "impedance" && shown !== undefined && !stale}
      />
      {page === "impedance" && <PinRow board={board} />}
      {page === "impedance" && <Deviations compared={compared} />}
      <div className={enlarged ? "views enlarged" : "views"}>
        <BuildUpPanel />
        {!lacksHoles && <Panels />}
        {lacksHoles && enlarged !== "build-up" && (
          <p className="placeholder">
            This liner has no holes. Add a perforate or a micro-perforate to see the flow round one.
          </p>
        )}
        {!lacksHoles && (
          <JobNotice
            status={status}
            stale={stale}
            obstacle={obstacle}
            onCancel={() => runner.cancel()}
            onRetry={() => runner.start()}
          />
        )}
      </div>
      <footer>
        {shown && !lacksHoles && (
          <WarningList warnings={shown.result.warnings} placeOf={(path) => placeOf(shown.study, path)} />
        )}
        {shown?.result.warnings.length === 0 && !stale && !lacksHoles && <span className="note">No warnings</span>}
      </footer>
    </div>
  );
}

export default function LinerWorkspace(): ReactElement {
  useEffect(() => {
    // It loads while the first curves are solved. The plots report a failure.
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
