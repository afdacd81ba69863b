import { type ComponentProps, lazy, type ReactElement, type RefObject, Suspense } from "react";
import { type Picture, renderPicture } from "../../plots/picture";
import { COLOUR_BAR_WIDTH, type ColourScale } from "../../scene/colour-scale";
import { detectGraphics } from "../../scene/graphics";
import { scenePicture } from "../../scene/presentation";
import { ColourBar, NoGraphics } from "../../scene/scene-view";
import type { SceneHandle } from "../../scene/stage";

const BodyScene = lazy(() => import("./body-scene"));

type Props = ComponentProps<typeof BodyScene>;

/** The 3-D view with its colour bar, which a scale with no label lacks. It fills a stage. */
export function BodyView({ painting, ...scene }: Omit<Props, "painting"> & Partial<Props>): ReactElement | null {
  if (detectGraphics() === "none") return <NoGraphics />;
  if (!painting) return null;
  return (
    <>
      <div className="scene" style={{ right: COLOUR_BAR_WIDTH }}>
        <Suspense>
          <BodyScene painting={painting} {...scene} />
        </Suspense>
      </div>
      {painting.scale.label && <ColourBar scale={painting.scale} />}
    </>
  );
}

export function pictureOf(title: string, scene: RefObject<SceneHandle | null>, scale: ColourScale): Promise<Picture> {
  return scale.label
    ? scenePicture(title, scene, scale)
    : renderPicture(title, (...area) => scene.current?.draw(...area));
}
