import "./exterior.css";
import { type ReactElement, useEffect } from "react";
import { loadPlotly } from "../plots/plotly";
import { useEnlarged } from "../shell/enlarged";
import { markFirstCurve } from "../shell/first-curve";
import { PageTabs } from "../shell/page-tabs";
import { PinRow } from "../shell/pin-list";
import { WarningList } from "../shell/warning-list";
import { CurvePanel } from "./curve-panel";
import { BalloonPanel, PolarPanel } from "./directivity-panels";
import { band, time, tone, useShown } from "./lines";
import { ParameterPanel } from "./parameter-panel";
import { board, startSolving } from "./results";
import { SurfacePanel } from "./surface-panel";
import { ConvergencePanel, PortPanel, ReadingsPanel, ShellModePanel } from "./table-panels";
import { FilmPanel, SignalPanel } from "./transient-panels";
import { type Page, setView, useDocument, usePlayback, useView } from "./view-state";
import { counted, percent, placeOf } from "./wording";

/** A room has no directivity. */
function Beside(): ReactElement {
  return useDocument(({ study }) => study.side === "inside") ? <ReadingsPanel pins /> : <PolarPanel />;
}

const PAGES: Readonly<Record<Page, { label: string; panels: ReactElement[] }>> = {
  sound: {
    label: "Sound",
    panels: [<SurfacePanel key="surface" />, <Beside key="beside" />, <CurvePanel key="curve" />],
  },
  tables: {
    label: "Balloon and tables",
    panels: [
      <BalloonPanel key="balloon" />,
      <ReadingsPanel key="readings" />,
      <ConvergencePanel key="convergence" />,
      <PortPanel key="ports" />,
      <ShellModePanel key="modes" />,
    ],
  },
  transient: { label: "Transient", panels: [<FilmPanel key="film" />, <SignalPanel key="signals" />] },
};

const showPage = (page: Page): void => setView({ page });

let viewedGeneration = 0;

/** A study that has just been opened is first seen at what it is about. */
function viewAfresh(): void {
  const { study, generation } = useDocument.getState();
  if (generation === viewedGeneration) return;
  viewedGeneration = generation;
  setView({
    page: study.transient ? "transient" : "sound",
    layer: "pressure",
    offset: 0,
    curveQuantity: undefined,
    firstMicrophone: 0,
    isOpened: study.body.shape === "nacelle",
  });
  usePlayback.setState({ frame: undefined });
}

function Summary({ page }: { page: Page }): ReactElement | null {
  const [single, record] = [useShown(tone), useShown(time)];
  const { result, stale } = page === "transient" ? record : single;
  if (!result || stale) return null;
  const [method, unknowns] =
    "frames" in result
      ? result.method === "marching"
        ? [`Marched in ${counted(result.solves, "step")}`, result.unknowns]
        : [`Synthesised from ${counted(result.solves, "solve")}`, result.unknowns]
      : [result.method, result.refinements.at(-1)?.unknowns ?? 0];
  const text = `${method}; ${counted(unknowns, "unknown")}; error about ${percent(result.errorEstimate)}`;
  return (
    <span className="note" title={text}>
      {text}
    </span>
  );
}

function Warnings(): ReactElement {
  const [single, curve, record] = [useShown(tone), useShown(band), useShown(time)];
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const hasTransient = useDocument(({ study }) => study.transient !== undefined);
  const shown = [single, ...(hasBand ? [curve] : []), ...(hasTransient ? [record] : [])];
  const warnings = shown.flatMap(({ result }) => result?.warnings ?? []);
  const stale = shown.some((each) => each.stale);
  const isSettled = !stale && shown.every(({ result, busy }) => result && !busy);
  return (
    <footer data-stale={shown.every((each) => each.stale || !each.result) && stale}>
      <WarningList warnings={warnings} placeOf={placeOf} />
      {warnings.length === 0 && isSettled && <span className="note">No warnings</span>}
    </footer>
  );
}

export default function ExteriorWorkspace(): ReactElement {
  useEffect(() => {
    // Nothing here has a preview to wait for. The plots report a failure to load.
    markFirstCurve();
    loadPlotly().catch(() => undefined);
    viewAfresh();
    const stops = [useDocument.subscribe(viewAfresh), startSolving()];
    return () => stops.forEach((stop) => stop());
  }, []);
  const page = useView((view) => view.page);
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const enlarged = useEnlarged(({ panel }) => (panel === undefined ? "" : " enlarged"));
  return (
    <main className="workspace exterior">
      <ParameterPanel />
      <div className="pages">
        <PageTabs pages={PAGES} page={page} onShow={showPage}>
          <Summary page={page} />
        </PageTabs>
        {page !== "tables" && <PinRow board={board} />}
        <div className={`views page-${page}${enlarged}`} data-band={hasBand}>
          {PAGES[page].panels}
        </div>
        <Warnings />
      </div>
    </main>
  );
}
