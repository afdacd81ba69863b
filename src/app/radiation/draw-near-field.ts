import type { NearField } from "../../studies/radiation/result";
import type { RadiationStudy } from "../../studies/radiation/schema";
import { type DrawAt, paintBar } from "../field/maps/draw-maps";
import { QUIETEST } from "../field/wording";
import { THEME } from "../plots/theme";
import { COLOUR_BAR_WIDTH, type ColourScale, colourScale, type Quantity } from "../scene/colour-scale";
import { paintGrid } from "../scene/raster";
import { drawAxes, mappingFor } from "../silencer/section/draw-section";
import { orderOf } from "./wording";

const MOST_PIXELS = 400_000;

/** The cell of ascending `stops` that holds a value, and the share of the way across it. */
function cellOf(stops: readonly number[], value: number): [number, number] {
  const index = Math.max(
    0,
    Math.min(
      stops.length - 2,
      stops.findLastIndex((stop) => stop <= value),
    ),
  );
  return [index, Math.max(0, Math.min(1, (value - stops[index]) / (stops[index + 1] - stops[index])))];
}

/** Both sides of the axis, by rows from the lowest. No value is blended across a wall. */
function resampled(
  { x, r, solid }: NearField,
  values: Float32Array,
  study: RadiationStudy,
  columns: number,
  rows: number,
): Float32Array {
  const grid = new Float32Array(2 * columns * rows).fill(NaN);
  const along = Array.from({ length: columns }, (_, i) => x[0] + ((i + 0.5) / columns) * (x[x.length - 1] - x[0]));
  const cells = along.map((at) => cellOf(x, at));
  const walls = [study.pipe.radius, study.core?.radius ?? NaN];
  for (let row = 0; row < rows; row++) {
    const y = ((2 * row + 1) / rows - 1) * r[r.length - 1];
    const sign = y < 0 && orderOf(study) % 2 ? -1 : 1;
    const [j, share] = cellOf(r, Math.abs(y));
    const wall = walls.find((radius) => r[j] <= radius && radius < r[j + 1]);
    const beside = wall === undefined ? share : Math.abs(y) > wall ? 1 - 1e-6 : 1e-6;
    for (let column = 0; column < columns; column++) {
      const i = cells[column][0];
      const across = cells[column][1];
      const up = along[column] < 0 ? beside : share;
      let re = 0;
      let im = 0;
      let total = 0;
      for (let corner = 0; corner < 4; corner++) {
        const at = (j + (corner >> 1)) * x.length + i + (corner & 1);
        const weight = solid[at] ? 0 : (corner & 1 ? across : 1 - across) * (corner >> 1 ? up : 1 - up);
        re += weight * values[2 * at];
        im += weight * values[2 * at + 1];
        total += weight;
      }
      grid[2 * (row * columns + column)] = (sign * re) / total;
      grid[2 * (row * columns + column) + 1] = (sign * im) / total;
    }
  }
  return grid;
}

/** The scale is that of the sound alone, since the instability wave outgrows any. */
function scaleOf(pressure: Float32Array, quantity: Quantity): ColourScale {
  let peak = 0;
  for (let i = 0; i < pressure.length; i += 2) peak = Math.max(peak, pressure[i] ** 2 + pressure[i + 1] ** 2);
  const heard = pressure.filter((_, i) => pressure[i & ~1] !== 0 || pressure[i | 1] !== 0);
  return colourScale(
    quantity,
    { surfaces: [{ pressure: heard }], peak: Math.sqrt(peak) },
    quantity === "level" ? "20 µPa" : "Pa",
  );
}

/** The plane through the axis, with the walls and the vortex sheets. */
export function drawNearField(
  study: RadiationStudy,
  field: NearField,
  quantity: Quantity,
  withInstability: boolean,
): DrawAt {
  const { x, r, pressure, instability } = field;
  const unit = quantity === "level" ? QUIETEST : 1;
  const sound = new Float32Array(pressure).map((value) => value / unit);
  const bounded = (value: number): number => Math.max(-1e15, Math.min(1e15, value));
  const values =
    withInstability && instability ? sound.map((value, i) => bounded(value + instability[i] / unit)) : sound;
  const scale = scaleOf(sound, quantity);
  const [from, to, reach] = [x[0], x[x.length - 1], r[r.length - 1]];
  const { pipe, core } = study;
  const outside = Math.min(reach, pipe.flange ? Infinity : pipe.radius + (pipe.wallThickness ?? 0));
  const walls = [[pipe.radius, outside], ...(core ? [[core.radius, core.radius]] : [])];
  let kept: { grid: Float32Array; image: ImageData; canvas: HTMLCanvasElement } | undefined;

  return (context, whole, height, phase) => {
    const width = whole - COLOUR_BAR_WIDTH;
    const map = mappingFor({ low: [from, -reach], high: [to, reach] }, width, height);
    const [across, down] = [map.scale * (to - from), 2 * map.scale * reach];
    const density = Math.min(context.getTransform().a, Math.sqrt(MOST_PIXELS / (across * down)));
    const [columns, rows] = [Math.ceil(density * across), Math.ceil(density * down)];
    if (kept?.image.width !== columns || kept.image.height !== rows) {
      const canvas = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
      kept = { grid: resampled(field, values, study, columns, rows), image: new ImageData(columns, rows), canvas };
    }
    Object.assign(context, { font: `11px ${THEME.font}`, textBaseline: "middle" });
    drawAxes(context, map, ["x", "y"], width, height);
    paintGrid(kept.image, kept.grid, scale, phase);
    kept.canvas.getContext("2d")?.putImageData(kept.image, 0, 0);
    context.drawImage(kept.canvas, map.x(from), map.y(reach), across, down);
    Object.assign(context, { fillStyle: THEME.stale, strokeStyle: THEME.onScale });
    for (const [inner, outer] of walls) {
      for (const side of [-1, 1]) {
        const box = [
          map.x(from),
          map.y(side > 0 ? outer : -inner),
          -map.scale * from,
          map.scale * (outer - inner),
        ] as const;
        context.lineWidth = outer > inner ? 1 : 2;
        context.setLineDash([]);
        context.fillRect(...box);
        context.strokeRect(...box);
        if (!instability) continue;
        context.lineWidth = 0.75;
        context.setLineDash([3, 4]);
        context.beginPath();
        context.moveTo(map.x(0), map.y(side * inner));
        context.lineTo(map.x(to), map.y(side * inner));
        context.stroke();
      }
    }
    paintBar(context, scale, whole, 0, height);
  };
}
