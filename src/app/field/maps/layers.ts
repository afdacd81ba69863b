// The values that a view colours, and their scale.
import type { FieldAnswer, FieldDrawing, FieldMeanFlow } from "../../../studies/field/result";
import type { FieldStudy } from "../../../studies/field/schema";
import { type ColourScale, colourScale, type Quantity } from "../../scene/colour-scale";
import { boxOf } from "../duct/outline";
import type { FlowQuantity, SoundQuantity } from "../view-state";
import { QUIETEST } from "../wording";

/** Values at a drawing's points. */
export interface Layer {
  drawing: FieldDrawing;
  /** Real and imaginary parts, in the unit of the scale. */
  values: Float32Array;
  /** The two components in the plane of a vector whose streamlines are drawn. */
  vectors?: Float32Array;
}

export interface ComplexField {
  re: readonly number[];
  im: readonly number[];
}

/** Pale, so that lines can be read on them. After ColorBrewer's YlOrRd and Blues. */
const WARM = ["#ffffe5", "#fff3b0", "#fedd84", "#feb24c", "#fd8d3c", "#f4582f"];
const COOL = ["#f7fbff", "#deebf7", "#c6dbef", "#9ecae1", "#6baed6", "#4292c6"];
/** W/m² at 0 dB. */
const FAINTEST = 1e-12;
const INTENSITY_SPAN = 40;
/** Of the area. The field is endless at a point source or a liner's edge, so the loudest spots do not set the scale. */
const HOT_SPOTS = 0.002;
/** A peak that stands no higher than this above the rest is no such spot. */
const MILD = 1.25;

export function paired(first: readonly number[], second: readonly number[] = [], factor = 1): Float32Array {
  const values = new Float32Array(2 * first.length);
  first.forEach((value, i) => {
    values[2 * i] = factor * value;
    values[2 * i + 1] = factor * (second[i] ?? 0);
  });
  return values;
}

/** Without the straight pipes that the solver may have added to a duct's ends. Its points keep their numbers. */
export function withinDuct(drawing: FieldDrawing, { geometry }: FieldStudy): FieldDrawing {
  if ("box" in geometry) return drawing;
  const { low, high } = boxOf(geometry);
  const x = drawing.x.map((at) => Math.max(low[0], Math.min(high[0], at)));
  const hair = 1e-9 * (high[0] - low[0]);
  const triangles = drawing.triangles.filter((_, i, all) => {
    const first = i - (i % 3);
    return Math.abs(x[all[first]] - x[all[first + 1]]) + Math.abs(x[all[first]] - x[all[first + 2]]) > hair;
  });
  const firstFoamTriangle = drawing.firstFoamTriangle - (drawing.triangles.length - triangles.length) / 3;
  return { ...drawing, x, triangles, firstFoamTriangle };
}

export function pressureLayer(drawing: FieldDrawing, { re, im }: ComplexField, quantity: Quantity): Layer {
  return { drawing, values: paired(re, im, quantity === "level" ? 1 / QUIETEST : 1) };
}

export function soundLayer(
  drawing: FieldDrawing,
  { pressure, intensity }: FieldAnswer,
  quantity: SoundQuantity,
): Layer {
  if (quantity !== "intensity") return pressureLayer(drawing, pressure, quantity);
  const { axial, radial, swirl } = intensity;
  // A level is read from the square of the value.
  const roots = axial.map((along, i) => Math.sqrt(Math.hypot(along, radial[i], swirl[i]) / FAINTEST));
  return { drawing, values: paired(roots), vectors: paired(axial, radial) };
}

function peakOf({ drawing: { x, y, triangles }, values }: Layer): number {
  const areas = new Float64Array(x.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    const area = Math.abs((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]));
    for (const point of [a, b, c]) areas[point] += area;
  }
  const sizes = areas.map((area, i) => area && Math.hypot(values[2 * i], values[2 * i + 1]));
  const loudest = Uint32Array.from(sizes.keys()).sort((a, b) => sizes[b] - sizes[a]);
  let spare = HOT_SPOTS * areas.reduce((sum, area) => sum + area, 0);
  const usual = sizes[loudest.find((point) => (spare -= areas[point]) < 0) ?? 0];
  return Math.min(sizes[loudest[0]], MILD * usual);
}

const LABELS: Readonly<Record<SoundQuantity, string>> = {
  instant: "Pressure (Pa)",
  amplitude: "Amplitude (Pa)",
  level: "Level, dB re 20 µPa",
  intensity: "Intensity, dB re 1 pW/m²",
};

/** One scale for all the layers. */
export function soundScale(layers: readonly Layer[], quantity: SoundQuantity): ColourScale {
  const peak = Math.max(0, ...layers.map(peakOf));
  const surfaces = layers.map(({ values }) => ({ pressure: values }));
  const scale = colourScale(quantity === "intensity" ? "level" : quantity, { surfaces, peak }, "");
  const label = LABELS[quantity];
  return quantity === "intensity"
    ? { ...scale, label, low: scale.high - INTENSITY_SPAN, colours: WARM }
    : { ...scale, label };
}

export const FLOW_QUANTITIES: Readonly<Record<FlowQuantity, string>> = {
  mach: "Mach number",
  swirl: "Swirl (m/s)",
  soundSpeed: "Sound speed (m/s)",
};

/** Nothing where the quantity is zero throughout. Foam, which has no flow, is left out. */
export function flowLayer(
  whole: FieldDrawing,
  flow: FieldMeanFlow,
  quantity: FlowQuantity,
): (Layer & { scale: ColourScale }) | undefined {
  const drawing = { ...whole, triangles: whole.triangles.slice(0, 3 * whole.firstFoamTriangle) };
  const sizes = flow[quantity].map(Math.abs);
  const high = drawing.triangles.reduce((most, point) => Math.max(most, sizes[point]), 0);
  const least = drawing.triangles.reduce((most, point) => Math.min(most, sizes[point]), high);
  if (high === 0) return undefined;
  const low = quantity === "soundSpeed" ? Math.min(least, 0.99 * high) : 0;
  const scale: ColourScale = { quantity: "amplitude", low, high, colours: COOL, label: FLOW_QUANTITIES[quantity] };
  return { drawing, values: paired(sizes), vectors: paired(flow.axial, flow.radial), scale };
}
