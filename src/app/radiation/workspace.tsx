import "./radiation.css";
import { type ReactElement, useEffect } from "react";
import { loadPlotly } from "../plots/plotly";
import { useEnlarged } from "../shell/enlarged";
import { markFirstCurve } from "../shell/first-curve";
import { PageTabs } from "../shell/page-tabs";
import { PinRow } from "../shell/pin-list";
import { WarningList } from "../shell/warning-list";
import { BalloonPanel } from "./balloon-panel";
import { CurvePanel } from "./curve-panel";
import { MatrixPanel } from "./matrix-panel";
import { NearPanel } from "./near-panel";
import { ParameterPanel } from "./parameter-panel";
import { PolarPanel } from "./polar-panel";
import { BalancePanel, ModePanel } from "./power-panels";
import { band, board, near, startSolving, tone, useShown } from "./results";
import { type Page, setView, useDocument, useView } from "./view-state";
import { figures, modelName, placeOf } from "./wording";

const PAGES: Readonly<Record<Page, { label: string; panels: ReactElement[] }>> = {
  sound: {
    label: "Radiated sound",
    panels: [
      <PolarPanel key="polar" />,
      <BalloonPanel key="balloon" />,
      <NearPanel key="near" />,
      <CurvePanel key="curve" />,
    ],
  },
  matrices: {
    label: "Matrices and power",
    panels: [
      <MatrixPanel key="reflection" which="reflection" />,
      <MatrixPanel key="impedance" which="impedance" />,
      <BalancePanel key="balance" />,
      <ModePanel key="modes" />,
    ],
  },
};

const showPage = (page: Page): void => setView({ page });

function Summary(): ReactElement | null {
  const { result, study, stale } = useShown(tone);
  if (!result || !study || stale) return null;
  const { ka, power, errorEstimate } = result;
  const error = errorEstimate < 1e-3 ? "below 0.001" : `about ${figures(errorEstimate, 1)}`;
  const radiated = figures((100 * power.radiated) / power.incident);
  const text = `${modelName(study, result)}; ka = ${figures(ka)}; ${radiated}% radiated; error ${error} dB`;
  return (
    <span className="note" title={text}>
      {text}
    </span>
  );
}

/** Those of everything on the page. */
function Warnings({ page }: { page: Page }): ReactElement {
  const [single, field, curve] = [useShown(tone), useShown(near), useShown(band)];
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const shown = page === "sound" ? [single, field, ...(hasBand ? [curve] : [])] : [single];
  const showsInstability = useView((view) => view.showsInstability);
  const warnings = shown
    .flatMap(({ result }) => result?.warnings ?? [])
    .filter(({ code }) => showsInstability || code !== "instability-clipped");
  const stale = shown.some((each) => each.stale);
  const isSettled = !stale && shown.every(({ result, busy }) => result && !busy);
  return (
    <footer data-stale={stale}>
      <WarningList warnings={warnings} placeOf={placeOf} />
      {warnings.length === 0 && isSettled && <span className="note">No warnings</span>}
    </footer>
  );
}

export default function RadiationWorkspace(): ReactElement {
  useEffect(() => {
    // The polar plot has no preview, so nothing need wait for one. The plots report a failure to load.
    markFirstCurve();
    loadPlotly().catch(() => undefined);
    return startSolving();
  }, []);
  const page = useView((view) => view.page);
  const enlarged = useEnlarged(({ panel }) => (panel === undefined ? "" : " enlarged"));
  return (
    <main className="workspace radiation">
      <ParameterPanel />
      <div className="pages">
        <PageTabs pages={PAGES} page={page} onShow={showPage}>
          <Summary />
        </PageTabs>
        {page === "sound" && <PinRow board={board} />}
        <div className={`views${enlarged}`}>{PAGES[page].panels}</div>
        <Warnings page={page} />
      </div>
    </main>
  );
}
