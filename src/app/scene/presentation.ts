// What the panels round a 3-D view share. It loads without the view's own code.
import type { RefObject } from "react";
import type { Cut } from "../../studies/silencer/result";
import { type Picture, renderPicture } from "../plots/picture";
import { COLOUR_BAR_WIDTH, type ColourScale, drawColourBar } from "./colour-scale";
import type { SceneHandle } from "./stage";

export const CUTS: Readonly<Record<Cut, string>> = {
  quarter: "Quarter cut",
  horizontal: "Horizontal cut",
  vertical: "Vertical cut",
  none: "No cut",
};

/** The view with its colour bar. */
export function scenePicture(
  title: string,
  scene: RefObject<SceneHandle | null>,
  scale: ColourScale,
): Promise<Picture> {
  return renderPicture(title, (context, width, height) => {
    if (!scene.current) throw new Error("The 3-D view has not been drawn yet.");
    const left = width - COLOUR_BAR_WIDTH - 12;
    scene.current.draw(context, left, height);
    context.translate(left, 0.15 * height);
    drawColourBar(context, scale, 0.7 * height);
  });
}
