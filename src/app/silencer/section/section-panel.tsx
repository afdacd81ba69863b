import { type ReactElement, useMemo, useState } from "react";
import { safeFileName } from "../../../formats/file-name";
import { Choice } from "../../controls/choice";
import { holdClaimedTouches } from "../../controls/touch";
import { useFreshness } from "../../jobs/line";
import { Drawing } from "../../plots/drawing";
import { renderPicture } from "../../plots/picture";
import { Panel } from "../../shell/panel";
import { changeStudy, useDocument } from "../document";
import { editSilencer } from "../edits";
import { misfitsOf } from "../chain/ports";
import { componentName, type ComponentType } from "../components";
import { useInspection } from "../results";
import { bestView } from "../sketch/layout";
import { sectionCsv } from "../tables";
import { useSelectedIndex, useView } from "../view-state";
import { drawSection } from "./draw-section";
import { useSectionDrag } from "./section-drag";
import { sectionScene, type SectionView, viewsOf } from "./section-scene";

const VIEWS: Readonly<Record<SectionView, string>> = { across: "Across", along: "Along" };
/** The fields that this view draws. */
const SHAPING = ["section", "pipe", "inlet", "outlet", "points", "hub", "oppositeWall", "obstacles"];

export function SectionPanel(): ReactElement {
  const index = useSelectedIndex();
  const component = useDocument(({ study }) => study.components[index]);
  const name = useDocument(({ study }) => study.name) ?? "Silencer";
  const across = useView((view) => view.across) ?? bestView([component]);
  const isImpossible = useDocument(
    ({ study, problems }) =>
      problems.some(({ path }) => path[1] === index && SHAPING.includes(String(path[2]))) &&
      misfitsOf(study.components).every((misfit) => misfit.index !== index),
  );
  const [chosen, setChosen] = useState<Partial<Record<ComponentType, SectionView>>>({});
  const views = viewsOf(component.type);
  const view = chosen[component.type] ?? views[0];
  const channel = useInspection();
  const { stale, busy } = useFreshness(channel);

  const { shown } = channel;
  const solved = shown?.study.components[shown.result.component];
  const isCurrent =
    solved === component || (!stale && shown?.result.component === index && solved?.type === component.type);
  const drawing = isCurrent ? shown?.result.section : undefined;
  const matches = drawing && Boolean(drawing.lengthwise) === (view === "along");
  const scene = useMemo(() => sectionScene(component, view, across), [component, view, across]);
  const mesh = matches ? drawing : undefined;
  const { box, stage } = useSectionDrag(scene, (edits, gesture) =>
    changeStudy(
      (study) => edits.reduce((now, [path, value]) => editSilencer(now, ["components", index, ...path], value), study),
      gesture,
    ),
  );
  const draw = useMemo(() => drawSection(scene, mesh, isImpossible, box), [scene, mesh, isImpossible, box]);
  const part = componentName(component, index);
  const summary = isImpossible
    ? "No mesh: the geometry is impossible"
    : drawing
      ? (mesh?.meshSummary ?? "")
      : "No mesh yet";

  return (
    <Panel
      title="Section"
      className="section"
      subtitle={part}
      tools={
        views.length > 1 && (
          <Choice
            label="Cut through the component"
            choices={VIEWS}
            value={view}
            onChange={(next) => setChosen({ ...chosen, [component.type]: next })}
          />
        )
      }
      busy={busy}
      stale={false}
      exports={{
        fileName: `${safeFileName(name)}-section`,
        png: () => renderPicture(`${name}: section of ${part}`, draw),
        csv: () => sectionCsv(scene, mesh),
      }}
    >
      <div ref={holdClaimedTouches} className="stage" {...stage}>
        <Drawing label={`Section of ${part}. ${summary}`} draw={draw} />
        {scene.hint && <span className="hint note">{scene.hint}</span>}
      </div>
      <footer>
        <span className={isImpossible ? "bad" : undefined} title={summary}>
          {summary}
        </span>
      </footer>
    </Panel>
  );
}
