import { type ComponentProps, lazy, type ReactElement, Suspense, useCallback } from "react";
import { tidy } from "../../studies/wording";
import { type Draw, Drawing } from "../plots/drawing";
import { firstCurve } from "../shell/first-curve";
import { COLOUR_BAR_WIDTH, type ColourScale, drawColourBar } from "./colour-scale";
import { detectGraphics } from "./graphics";

const FieldScene = lazy(() => firstCurve.then(() => import("./field-scene")));

export function ColourBar({ scale }: { scale: ColourScale }): ReactElement {
  const draw = useCallback<Draw>((context, _width, height) => drawColourBar(context, scale, height), [scale]);
  return (
    <div className="colour-bar" style={{ width: COLOUR_BAR_WIDTH }}>
      <Drawing label={`${scale.label}, from ${tidy(scale.low, 3)} to ${tidy(scale.high, 3)}`} draw={draw} />
    </div>
  );
}

export function NoGraphics(): ReactElement {
  return (
    <p className="placeholder">
      The 3-D view needs WebGL 2, which this browser has turned off or lacks. Everything else works without it.
    </p>
  );
}

type SceneProps = ComponentProps<typeof FieldScene>;

/** A 3-D view with its colour bar, or the reason that there can be none. It fills a stage. */
export function SceneView({
  field,
  ...scene
}: Omit<SceneProps, "field"> & Partial<Pick<SceneProps, "field">>): ReactElement | null {
  if (detectGraphics() === "none") return <NoGraphics />;
  if (!field) return null;
  return (
    <>
      <div className="scene" style={{ right: COLOUR_BAR_WIDTH }}>
        <Suspense>
          <FieldScene field={field} {...scene} />
        </Suspense>
      </div>
      <ColourBar scale={scene.scale} />
    </>
  );
}
