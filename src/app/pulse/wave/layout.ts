import type { PulseStudy } from "../../../studies/pulse/schema";
import type { Size } from "../../plots/element-size";
import { COLOUR_BAR_WIDTH } from "../../scene/colour-scale";

/** Where the duct lies in a picture, in pixels. */
export interface Layout extends Size {
  left: number;
  top: number;
  /** The scale across the duct over that along it. */
  stretch: number;
}

export const LINER_DEPTH = 9;
export const PROFILE_WIDTH = 44;
const MARGIN = {
  left: PROFILE_WIDTH + 26,
  right: COLOUR_BAR_WIDTH + 16,
  top: LINER_DEPTH + 4,
  bottom: LINER_DEPTH + 24,
};
/** Of the duct's length. A stretched duct is drawn no higher. */
const TALLEST = 0.3;

/** A slender duct's height is stretched by a round factor, unless it is to scale. */
export function layoutOf(duct: PulseStudy["duct"], picture: Size, toScale: boolean): Layout {
  const across = Math.max(1, picture.width - MARGIN.left - MARGIN.right);
  const up = Math.max(1, picture.height - MARGIN.top - MARGIN.bottom);
  const scale = Math.min(across / duct.length, up / duct.height);
  const room = Math.min(up, TALLEST * across) / (scale * duct.height);
  const stretch = toScale ? 1 : Math.max(1, Math.floor(2 * room) / 2);
  const [width, height] = [scale * duct.length, stretch * scale * duct.height].map((it) => Math.max(1, Math.round(it)));
  const [left, top] = [MARGIN.left + (across - width) / 2, MARGIN.top + (up - height) / 2].map(Math.round);
  return { left, top, width, height, stretch };
}
