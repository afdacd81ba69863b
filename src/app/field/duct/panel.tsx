import { type ReactElement, useMemo, useRef, useState } from "react";
import { Choice } from "../../controls/choice";
import { holdClaimedTouches } from "../../controls/touch";
import { Drawing } from "../../plots/drawing";
import { useElementSize } from "../../plots/element-size";
import { renderPicture } from "../../plots/picture";
import { COLOUR_BAR_WIDTH } from "../../scene/colour-scale";
import { Panel } from "../../shell/panel";
import { useSectionDrag } from "../../silencer/section/section-drag";
import { boxOfMarks } from "../../silencer/sketch/layout";
import { withValue } from "../../store/paths";
import { flowArrays, pointExports } from "../exports";
import { AXES_ROOM } from "../maps/draw-maps";
import { FLOW_QUANTITIES, flowLayer } from "../maps/layers";
import { stretchFor } from "../maps/paint";
import { sound, useShown } from "../results";
import { changeStudy, setView, useDocument, useView } from "../view-state";
import { drawDuct } from "./draw-duct";
import { ductScene } from "./scene";

export function DuctPanel(): ReactElement {
  const study = useDocument((state) => state.study);
  const isImpossible = useDocument(({ problems }) => problems.some(({ path }) => path[0] === "geometry"));
  const { result, stale, busy, fileName, caption } = useShown(sound);
  const quantity = useView((view) => view.flowQuantity);
  const frame = useRef<HTMLDivElement>(null);
  const size = useElementSize(frame);
  // The scale holds still in a drag, or a point would run from the pointer.
  const [held, setHeld] = useState<number>();
  const { width = 1, height = 1 } = size ?? {};
  const room = [width - COLOUR_BAR_WIDTH - AXES_ROOM.across, height - AXES_ROOM.down];
  const extent = useMemo(() => boxOfMarks(ductScene(study, 1).marks), [study]);
  const stretch = held ?? (size ? stretchFor(study, extent, room[0], room[1]) : 1);
  const scene = useMemo(() => ductScene(study, stretch), [study, stretch]);
  const { box, stage } = useSectionDrag(scene, (edits, gesture) =>
    changeStudy(
      (before) => edits.reduce((now, [path, value]) => withValue(now, path, scene.trueValue(path, value)), before),
      gesture,
    ),
  );
  const solved = stale ? undefined : result;
  const flow = useMemo(() => solved && flowLayer(solved.drawing, solved.meanFlow, quantity), [solved, quantity]);
  const draw = useMemo(
    () => drawDuct({ study, scene, box, stretch, flow, isImpossible }),
    [study, scene, box, stretch, flow, isImpossible],
  );
  const isDuct = "wall" in study.geometry;
  const hasFlow = Boolean(study.flow?.mach) || study.flow?.swirl !== undefined;

  return (
    <Panel
      title={isDuct ? "Duct and flow" : "Flow"}
      className="meridian"
      tools={
        hasFlow && (
          <Choice
            label="Flow quantity"
            choices={FLOW_QUANTITIES}
            value={quantity}
            onChange={(flowQuantity) => setView({ flowQuantity })}
          />
        )
      }
      busy={busy}
      stale={false}
      exports={{
        fileName: fileName("flow"),
        png: () => renderPicture(caption("duct and mean flow"), draw),
        ...pointExports(solved?.drawing, () => (solved ? flowArrays(solved) : {})),
      }}
    >
      <div ref={frame} className="stage">
        <Drawing label="The duct in its meridian plane, with its mean flow" draw={draw} />
        <div
          ref={holdClaimedTouches}
          className="fill grips"
          {...stage}
          style={{ ...stage.style, right: COLOUR_BAR_WIDTH }}
          onPointerDownCapture={() => setHeld(stretch)}
          onPointerUp={() => setHeld(undefined)}
          onPointerCancel={() => setHeld(undefined)}
        />
        <span className="hint note">
          {isDuct ? "Drag a point or a liner. Double-click to add or remove a point" : "Drag a point"}
        </span>
      </div>
    </Panel>
  );
}
