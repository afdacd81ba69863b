import type { Point } from "../../../geometry/mesh";
import type { PulseStudy } from "../../../studies/pulse/schema";
import { tidy } from "../../../studies/wording";
import type { Draw } from "../../plots/drawing";
import { THEME } from "../../plots/theme";
import { ticksBetween } from "../../plots/ticks";
import { drawColourBar } from "../../scene/colour-scale";
import { placeIn } from "../film";
import type { Lattice } from "../job";
import { probeColour } from "../probes";
import { type Layout, layoutOf, LINER_DEPTH, PROFILE_WIDTH } from "./layout";
import type { Raster } from "./raster";
import type { WaveScale } from "./scale";

export interface WaveScene {
  study: PulseStudy;
  lattice?: Lattice;
  toScale: boolean;
  /** Absent before the first frame, and for an unstable run. */
  wave?: { raster: Raster; values: Float32Array; scale: WaveScale };
  /** Where an instability is strongest. */
  growth?: Point;
  /** On screen they are controls that lie over the picture. */
  probes?: readonly Point[];
}

type Context = CanvasRenderingContext2D;

const TALLEST_BAR = 260;

function stroke(context: Context, colour: string, width: number, ...lines: Point[][]): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.beginPath();
  for (const line of lines) line.forEach(([x, y], i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
  context.stroke();
}

function drawWalls(context: Context, { duct, walls = [] }: PulseStudy, { width, height }: Layout): void {
  stroke(
    context,
    THEME.text,
    2,
    ...[-1, height + 1].map((y): Point[] => [
      [0, y],
      [width, y],
    ]),
  );
  for (const { on, from, to } of walls) {
    const [start, end] = [from, to].map((x) => Math.round((width * x) / duct.length));
    const top = on === "bottom" ? height : -LINER_DEPTH;
    context.fillStyle = THEME.fill;
    context.fillRect(start, top, end - start, LINER_DEPTH);
    const cells = Math.max(1, Math.round((end - start) / 7));
    const partitions = Array.from(
      { length: cells + 1 },
      (_, i) => Math.round(start + (i * (end - start)) / cells) + 0.5,
    );
    stroke(
      context,
      THEME.lining,
      1,
      ...partitions.map((x): Point[] => [
        [x, top],
        [x, top + LINER_DEPTH],
      ]),
    );
    const back = on === "bottom" ? height + LINER_DEPTH : -LINER_DEPTH;
    stroke(context, THEME.text, 1.5, [
      [start, back],
      [end + 1, back],
    ]);
  }
}

/** Arrows, to the left of the duct, whose lengths go as the mean flow. */
function drawProfile(context: Context, { y, mach }: Lattice, { height }: Layout): void {
  const peak = mach.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
  const middle = -14 - PROFILE_WIDTH / 2;
  context.fillStyle = THEME.muted;
  context.textAlign = "center";
  if (peak === 0) return context.fillText("No flow", middle, height / 2);
  context.fillText(`M ${tidy(peak, 3)}`.replace("-", "−"), middle, height + LINER_DEPTH + 13);
  const reach = Math.sign(peak) * PROFILE_WIDTH;
  const base = middle - reach / 2;
  const tip = (j: number): Point => [base + (reach * mach[j]) / peak, height * (1 - y[j] / y[y.length - 1])];
  stroke(context, THEME.axis, 1, [
    [base, 0],
    [base, height],
  ]);
  stroke(
    context,
    THEME.accent,
    1.5,
    y.map((_, j) => tip(j)),
  );
  const count = Math.max(1, Math.min(9, Math.floor(height / 14)));
  for (let i = 0; i < count; i++) {
    const [j, share] = placeIn(y, ((i + 0.5) / count) * y[y.length - 1]);
    const [x, level] = [0, 1].map((axis) => (1 - share) * tip(j)[axis] + share * tip(j + 1)[axis]);
    const head = x - 4 * Math.sign(peak);
    stroke(
      context,
      THEME.accent,
      1,
      [
        [base, level],
        [x, level],
      ],
      [
        [head, level - 2.5],
        [x, level],
        [head, level + 2.5],
      ],
    );
  }
}

function drawAxis(context: Context, { length }: PulseStudy["duct"], { width, height }: Layout): void {
  const top = height + LINER_DEPTH + 2;
  const ticks = ticksBetween(0, 1000 * length, Math.max(2, Math.floor(width / 70)));
  context.textAlign = "center";
  context.fillStyle = THEME.muted;
  for (const tick of ticks) {
    const x = Math.round((width * tick) / 1000 / length);
    context.fillRect(x, top, 1, 3);
    const isLast = tick === ticks.at(-1);
    // The unit must not run into the colour bar.
    context.fillText(isLast ? `${tick} mm` : String(tick), isLast ? Math.min(x, width - 12) : x, top + 11);
  }
}

function drawRing(context: Context, [x, y]: Point, radius: number, colour: string, width: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

export function drawWave({ study, lattice, toScale, wave, growth, probes = [] }: WaveScene): Draw {
  return (context, width, height) => {
    const { duct, source } = study;
    const layout = layoutOf(duct, { width, height }, toScale);
    const place = ([x, y]: Point): Point => [(layout.width * x) / duct.length, layout.height * (1 - y / duct.height)];
    context.save();
    context.translate(layout.left, layout.top);
    context.font = `11px ${THEME.font}`;
    context.textBaseline = "middle";
    context.fillStyle = THEME.gas;
    context.fillRect(0, 0, layout.width, layout.height);
    if (wave) context.drawImage(wave.raster(wave.values, wave.scale, layout), 0, 0, layout.width, layout.height);
    drawWalls(context, study, layout);
    drawAxis(context, duct, layout);
    if (lattice) drawProfile(context, lattice, layout);
    if (source?.type === "point") drawRing(context, place(source.position), 3, wave ? THEME.onScale : THEME.text, 1.25);
    if (growth) {
      const [x, y] = place(growth);
      const isLeft = x > layout.width / 2;
      drawRing(context, [x, y], 8, THEME.bad, 2);
      context.fillStyle = THEME.bad;
      context.textAlign = isLeft ? "right" : "left";
      context.fillText(
        "The instability is strongest here",
        x + (isLeft ? -13 : 13),
        Math.max(12, Math.min(layout.height - 12, y)),
      );
    }
    probes.forEach((probe, i) => {
      const [x, y] = place(probe);
      drawRing(context, [x, y], 8, probeColour(i), 3);
      context.fillStyle = THEME.paper;
      context.fill();
      context.fillStyle = THEME.text;
      context.textAlign = "center";
      context.fillText(String(i + 1), x, y);
    });
    context.restore();
    if (!wave) return;
    const barHeight = Math.min(height, TALLEST_BAR);
    context.save();
    context.translate(layout.left + layout.width + 16, (height - barHeight) / 2);
    drawColourBar(context, wave.scale, barHeight);
    context.restore();
  };
}
