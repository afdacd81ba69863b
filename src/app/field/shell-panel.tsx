import { type ReactElement, useMemo } from "react";
import type { Point } from "../../geometry/mesh";
import type { FieldResult } from "../../studies/field/result";
import type { FieldStudy } from "../../studies/field/schema";
import { tidy } from "../../studies/wording";
import { THEME } from "../plots/theme";
import { QUANTITIES } from "../scene/colour-scale";
import { ViewControls } from "../scene/view-controls";
import { Panel } from "../shell/panel";
import { drawMap, type Overlay } from "./maps/draw-maps";
import { pressureLayer, soundScale, withinDuct } from "./maps/layers";
import { mapPicture, MapView } from "./maps/map-view";
import { extentOf, strokeLines } from "./maps/paint";
import { Notice } from "./notice";
import { sound, usePlaying, useShown } from "./results";
import { shellMotion } from "./shell-motion";
import { setView, useView } from "./view-state";

/** The greatest displacement is drawn as this share of the duct's height. */
const SWING = 0.2;

function motionOf(result: FieldResult, study: FieldStudy): Overlay & { greatest: number } {
  const { low, high } = extentOf(result.drawing);
  const room = SWING * (high[1] - low[1]);
  const shells = shellMotion(result, study);
  const greatest = shells.flat().reduce((most, { displacement }) => Math.max(most, Math.hypot(...displacement)), 0);
  return {
    room,
    greatest,
    paint(context, project, phase) {
      const lines = (shift: (re: number, im: number) => number): Point[][] =>
        shells.map((shell) =>
          shell.map(({ at, displacement, normal }) => {
            const length = (room / (greatest || 1)) * shift(...displacement);
            return project([at[0] + length * normal[0], at[1] + length * normal[1]]);
          }),
        );
      const envelope = [1, -1].flatMap((sign) => lines((re, im) => sign * Math.hypot(re, im)));
      const now = lines((re, im) => re * Math.cos(phase) - im * Math.sin(phase));
      strokeLines(context, envelope, THEME.stale, 0.75);
      strokeLines(context, now, THEME.paper, 4);
      strokeLines(context, now, THEME.text, 2);
    },
  };
}

export function ShellPanel(): ReactElement {
  const shown = useShown(sound);
  const { result, study, stale, busy } = shown;
  const view = useView();
  const quantity = view.quantity === "intensity" ? "instant" : view.quantity;
  const playing = usePlaying("shell-motion", shown) && quantity === "instant";
  const drawn = useMemo(() => {
    if (!result || !study) return undefined;
    const [layer, motion] = [
      pressureLayer(withinDuct(result.drawing, study), result.pressure, quantity),
      motionOf(result, study),
    ];
    const drawAt = drawMap(study, layer, soundScale([layer], quantity), motion);
    return {
      drawAt,
      subtitle: `${tidy(result.frequency, 6)} Hz; at most ${tidy(1e9 * motion.greatest, 3)} nm, magnified`,
    };
  }, [result, study, quantity]);
  return (
    <Panel
      title="Shell motion"
      className="shell-motion"
      subtitle={drawn?.subtitle}
      busy={busy}
      stale={stale}
      exports={{
        fileName: shown.fileName("shell"),
        png: drawn && (() => mapPicture(shown.caption(`shell motion at ${drawn.subtitle}`), drawn.drawAt)),
      }}
    >
      <div className="stage">
        {drawn && <MapView label="The shell's motion over the pressure" drawAt={drawn.drawAt} playing={playing} />}
        <Notice line={sound} stale={stale} explains />
      </div>
      <ViewControls quantities={QUANTITIES} view={{ ...view, quantity }} onChange={setView} />
    </Panel>
  );
}
