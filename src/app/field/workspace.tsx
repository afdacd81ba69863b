import "./field.css";
import { type ReactElement, useEffect } from "react";
import { tidy } from "../../studies/wording";
import { loadPlotly } from "../plots/plotly";
import { useEnlarged } from "../shell/enlarged";
import { markFirstCurve } from "../shell/first-curve";
import { PageTabs } from "../shell/page-tabs";
import { WarningList } from "../shell/warning-list";
import { ComparisonPanel, ComparisonTable } from "./comparison-panel";
import { CurvePanel } from "./curve-panel";
import { boxOf } from "./duct/outline";
import { DuctPanel } from "./duct/panel";
import { ParameterPanel } from "./parameters/parameter-panel";
import { BalancePanel, ModePanel } from "./power-panels";
import { curve, otherCurves, otherFields, sensitivity, sound, startSolving, useShown } from "./results";
import { SensitivityPanel } from "./sensitivity-panel";
import { ShellPanel } from "./shell-panel";
import { SoundPanel } from "./sound-panel";
import type { Varied } from "./variants";
import { hasPage, type Page, setView, useDocument, usePage } from "./view-state";
import { WallPanel } from "./wall-panel";
import { placeOf } from "./wording";

/** A duct shorter than this many times its height is drawn beside its field rather than above it. */
const STUBBY = 3;

const sideBySide = (varied: Varied): ReactElement[] => [
  <ComparisonPanel key="fields" varied={varied} />,
  <CurvePanel key="curve" varied={varied} />,
  <ComparisonTable key="figures" varied={varied} />,
];

const PAGES: Readonly<Record<Page, { label: string; panels: ReactElement[] }>> = {
  field: {
    label: "Field",
    panels: [
      <DuctPanel key="duct" />,
      <SoundPanel key="sound" />,
      <CurvePanel key="curve" />,
      <BalancePanel key="balance" />,
      <ModePanel key="modes" />,
      <WallPanel key="wall" quantity="pressure" />,
    ],
  },
  equations: { label: "Equations", panels: sideBySide("equations") },
  sensitivity: { label: "Sensitivity", panels: [<DuctPanel key="duct" />, <SensitivityPanel key="map" />] },
  frames: { label: "Foam frames", panels: sideBySide("frames") },
  shell: {
    label: "Shell",
    panels: [<ShellPanel key="motion" />, <CurvePanel key="curve" />, <WallPanel key="wall" quantity="displacement" />],
  },
};

const showPage = (page: Page): void => setView({ page });

function PageBar({ page }: { page: Page }): ReactElement {
  const study = useDocument((state) => state.study);
  const { result, isFinal, stale } = useShown(sound);
  const isCounted = result && !stale && (page === "field" || page === "shell");
  const error = result?.errorEstimate === undefined ? "" : `; error about ${tidy(result.errorEstimate, 1)} dB`;
  return (
    <PageTabs pages={PAGES} page={page} onShow={showPage} isOffered={(each) => hasPage(study, each)}>
      {isCounted && (
        <span className="note">
          {isFinal ? "" : "First estimate: "}
          {result.resolution.unknowns.toLocaleString("en")} unknowns, polynomial order {result.resolution.order}
          {error}
        </span>
      )}
    </PageTabs>
  );
}

/** Those of everything on the page. */
function Warnings({ page }: { page: Page }): ReactElement {
  const [drawn, band, map] = [useShown(sound), useShown(curve), useShown(sensitivity)];
  const [fields, bands] = [useShown(otherFields), useShown(otherCurves)];
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  const isVaried = page === "equations" || page === "frames";
  const shown =
    page === "sensitivity"
      ? [map]
      : [isVaried ? fields : drawn, ...(hasBand ? [band] : []), ...(hasBand && isVaried ? [bands] : [])];
  const warnings = shown.flatMap(({ result }) => result?.warnings ?? []);
  const stale = shown.some((each) => each.stale);
  const isSettled = !stale && shown.every(({ result, isFinal, busy }) => result && isFinal && !busy);
  return (
    <footer data-stale={stale}>
      <WarningList warnings={warnings} placeOf={placeOf} />
      {warnings.length === 0 && isSettled && <span className="note">No warnings</span>}
    </footer>
  );
}

export default function FieldWorkspace(): ReactElement {
  useEffect(() => {
    // The first result here is no curve, so nothing need wait for one. The plots report a failure to load.
    markFirstCurve();
    loadPlotly().catch(() => undefined);
    return startSolving();
  }, []);
  const page = usePage();
  const enlarged = useEnlarged(({ panel }) => (panel === undefined ? "" : " enlarged"));
  const isOpen = useDocument(({ study }) => "box" in study.geometry);
  const hasBand = useDocument(({ study }) => study.frequencies !== undefined);
  // Of the study as opened, since the views must not move while a wall is dragged.
  const isStubby = useDocument(({ saved }) => {
    const { low, high } = boxOf(saved.geometry);
    return high[0] - low[0] < STUBBY * (high[1] - low[1]);
  });
  const panels = PAGES[page].panels.filter(({ key }) => !isOpen || key !== "modes");
  return (
    <main className="workspace sound-in-flow">
      <ParameterPanel />
      <div className="pages">
        <PageBar page={page} />
        <div
          className={`views of-${page}${enlarged}`}
          data-shape={isOpen ? "open" : isStubby ? "stubby" : "slender"}
          data-band={hasBand}
        >
          {panels}
        </div>
        <Warnings page={page} />
      </div>
    </main>
  );
}
