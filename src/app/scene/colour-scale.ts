import { tidy } from "../../studies/wording";
import { THEME } from "../plots/theme";
import { ticksBetween } from "../plots/ticks";

export type Quantity = "instant" | "amplitude" | "level";

export const QUANTITIES: Readonly<Record<Quantity, string>> = {
  instant: "Instantaneous",
  amplitude: "Amplitude",
  level: "Level (dB)",
};

export interface ColourScale {
  quantity: Quantity;
  low: number;
  high: number;
  /** Evenly spaced from `low` to `high`. */
  colours: readonly string[];
  label: string;
}

/** Complex values, interleaved, and the amplitude that the scale must reach. */
interface Scaled {
  surfaces: readonly { pressure: Float32Array }[];
  peak: number;
}

/** After ColorBrewer's RdBu, but steeper near zero, so that the weak sound at an outlet still shows. */
const BLUES = ["#a7d0e4", "#6bacd1", "#4393c3", "#327cb7", "#2166ac", "#185493", "#0e4179"];
const REDS = ["#f7b799", "#e58368", "#d6604d", "#c43c3c", "#b2182b", "#991027", "#800823"];
const DIVERGING = [...BLUES.toReversed(), "#f7f7f7", ...REDS];
/** Viridis. */
const SEQUENTIAL = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];

/** dB. The level's scale grows in steps until it reaches the quiet parts of the field. */
const LEVEL_SPAN = { least: 40, most: 120, step: 20 };
const SAMPLES = 1000;

/** The amplitude that all but a twentieth of the drawn points exceed, which leaves out the nodes. */
function quietOf({ surfaces }: Scaled): number {
  const amplitudes = surfaces.flatMap(({ pressure }) => {
    const count = Math.min(SAMPLES, pressure.length / 2);
    return Array.from({ length: count }, (_, i) => {
      const at = 2 * Math.floor((i * pressure.length) / 2 / count);
      return Math.hypot(pressure[at], pressure[at + 1]);
    });
  });
  return amplitudes.sort((a, b) => a - b)[Math.floor(amplitudes.length / 20)] ?? 1;
}

/** `reference` names the pressure that counts as 1. */
export function colourScale(quantity: Quantity, field: Scaled | undefined, reference: string): ColourScale {
  const peak = field?.peak ?? 1;
  const high = peak > 0 && Number.isFinite(peak) ? peak : 1;
  if (quantity === "instant") {
    return { quantity, low: -high, high, colours: DIVERGING, label: `Pressure / ${reference}` };
  }
  if (quantity === "amplitude") {
    return { quantity, low: 0, high, colours: SEQUENTIAL, label: `Amplitude / ${reference}` };
  }
  const top = Math.ceil(20 * Math.log10(high) - 1e-3);
  const { least, most, step } = LEVEL_SPAN;
  const depth = top - 20 * Math.log10(field ? quietOf(field) : high);
  const span = Math.max(least, Math.min(most, step * Math.ceil(depth / step) || least));
  return { quantity, low: top - span, high: top, colours: SEQUENTIAL, label: `Level, dB re ${reference}` };
}

export const COLOUR_BAR_WIDTH = 76;

/** Upright, in a box of `COLOUR_BAR_WIDTH` by `height` at the origin. */
export function drawColourBar(context: CanvasRenderingContext2D, scale: ColourScale, height: number): void {
  const { low, high, colours, label } = scale;
  const [left, width, top, bottom] = [4, 12, 14, height - 14];
  const gradient = context.createLinearGradient(0, bottom, 0, top);
  colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour));
  context.save();
  context.fillStyle = gradient;
  context.fillRect(left, top, width, bottom - top);
  context.fillStyle = THEME.muted;
  context.font = `11px ${THEME.font}`;
  context.textAlign = "left";
  context.textBaseline = "middle";
  for (const tick of ticksBetween(low, high, 8)) {
    const y = Math.round(bottom - ((tick - low) / (high - low)) * (bottom - top));
    context.fillRect(left + width, y, 3, 1);
    context.fillText(String(tidy(tick, 3)).replace("-", "−"), left + width + 6, y);
  }
  context.translate(COLOUR_BAR_WIDTH - 16, height / 2);
  context.rotate(-Math.PI / 2);
  context.textAlign = "center";
  context.fillText(label, 0, 0, height - 8);
  context.restore();
}
