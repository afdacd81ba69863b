import { Color, type LineBasicMaterial, LineSegments, type Scene, Sprite } from "three";
import { colourIn } from "../plots/recolour";
import type { Scheme } from "../plots/scheme";
import { THEME } from "../plots/theme";

/** Colours all but the field. It is done outside React, since an export is light for a single frame. */
export function colourScene(scene: Scene, scheme: Scheme): void {
  scene.background = new Color(colourIn(scheme, THEME.paper));
  // In the dark an edge must show against both the background and a pale field.
  const edge = scheme === "dark" ? THEME.stale : THEME.text;
  scene.traverse((object) => {
    if (object instanceof LineSegments) (object.material as LineBasicMaterial).color.set(edge);
    if (object instanceof Sprite)
      object.material.color.set(colourIn(scheme, object.name === "backing" ? THEME.paper : THEME.muted));
  });
}
