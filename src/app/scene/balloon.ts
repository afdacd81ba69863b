// A radiation pattern as a surface whose distance from the mouth and whose colour are its level.
import type { Draw } from "../plots/drawing";
import { THEME } from "../plots/theme";
import type { Range } from "../plots/ticks";
import { COLOUR_BAR_WIDTH, type ColourScale, colourScale, drawColourBar } from "./colour-scale";
import { type Camera, paintSheets, type Sheet, sheetOf, type Vector } from "./depth-raster";
import { shadesOf } from "./raster";

export interface Balloon {
  /** Ascending, in degrees from +x. */
  angles: readonly number[];
  /** dB at each of `angles`, at an azimuth in radians from +y towards +z. */
  levelsAt(azimuth: number): readonly number[];
  /** The highest azimuthal order in the pattern, which sets how finely it is drawn. */
  order: number;
  /** dB, at the mouth and at unit distance. */
  range: Range;
  label: string;
  /** Outlines of [x, r] that are turned about the axis, at most 1.4 from the mouth. */
  bodies: readonly (readonly (readonly [number, number])[])[];
  /** Leaves out the quarter between +y and +z. */
  isCut: boolean;
}

/** Radians about the upright z axis and above the level, and a magnification. */
export interface Orbit {
  turn: number;
  tilt: number;
  zoom: number;
}

export const HOME_ORBIT: Orbit = { turn: 0.45, tilt: 0.45, zoom: 1 };

const METAL = shadesOf(["#c3cad4", "#c3cad4"]);
const MOST_ROWS = 181;
const MOST_PIXELS = 1_200_000;
const AXIS_REACH = 1.3;

function surfacesOf({ angles, levelsAt, order, range: [low, high], isCut }: Balloon, shades: Uint32Array): Sheet[] {
  const stride = Math.ceil((angles.length - 1) / (MOST_ROWS - 1));
  const rows = [...angles.keys()].filter((i) => i % stride === 0 || i === angles.length - 1);
  const perQuarter = Math.min(60, Math.max(12, 6 * order));
  const first = isCut ? perQuarter : 0;
  const meridians = Array.from({ length: 4 * perQuarter - first + 1 }, (_, j) => {
    const azimuth = (Math.PI / 2) * ((first + j) / perQuarter);
    return { y: Math.cos(azimuth), z: Math.sin(azimuth), levels: levelsAt(azimuth) };
  });
  function point(row: number, { y, z, levels }: (typeof meridians)[number], share = 1): [...Vector, number] {
    const radius = share * Math.max(0, (levels[rows[row]] - low) / (high - low) || 0);
    const angle = (Math.PI * angles[rows[row]]) / 180;
    const across = radius * Math.sin(angle);
    return [radius * Math.cos(angle), across * y, across * z, radius];
  }
  const faces = isCut ? [meridians[0], meridians[meridians.length - 1]] : [];
  return [
    sheetOf(rows.length, meridians.length, shades, (row, column) => point(row, meridians[column])),
    ...faces.map((face) => sheetOf(rows.length, 5, shades, (row, column) => point(row, face, (column + 1e-3) / 4.001))),
  ];
}

/** A sheet for each side of the outline, so that its corners stay sharp. */
const turned = (outline: Balloon["bodies"][number]): Sheet[] =>
  outline.slice(1).map((_, side) =>
    sheetOf(2, 49, METAL, (row, column) => {
      const [x, r] = outline[side + row];
      return [x, r * Math.cos((Math.PI * column) / 24), r * Math.sin((Math.PI * column) / 24), 0];
    }),
  );

function cameraAt({ turn, tilt }: Orbit, scale: number, middleX: number, middleY: number): Camera {
  const [cos, sin, level, raised] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  return (x, y, z) => {
    const towards = x * sin + y * cos;
    return [
      middleX + scale * (x * cos - y * sin),
      middleY - scale * (z * level - towards * raised),
      scale * (towards * level + z * raised),
    ];
  };
}

/** The balloon with its colour bar, from any side. A draft is quicker, with rougher edges. */
export function balloonDrawing(balloon: Balloon): (orbit: Orbit, isDraft?: boolean) => Draw {
  const [low, high] = balloon.range;
  const colours: ColourScale = { ...colourScale("level", undefined, ""), low, high, label: balloon.label };
  const axis = [
    [0, 0.005],
    [AXIS_REACH - 0.1, 0.005],
    [AXIS_REACH - 0.1, 0.025],
    [AXIS_REACH, 0],
  ] as const;
  const sheets = [...surfacesOf(balloon, shadesOf(colours.colours)), ...[...balloon.bodies, axis].flatMap(turned)];
  return (orbit, isDraft) => (context, whole, height) => {
    const width = whole - COLOUR_BAR_WIDTH;
    if (width < 1 || height < 1) return;
    const scale = orbit.zoom * Math.min(width / 2.8, height / 2.1);
    // Finer than the screen, which smooths the outline.
    const density = Math.min(
      isDraft ? 1 : Math.max(2, context.getTransform().a),
      Math.sqrt(MOST_PIXELS / (width * height)),
    );
    const image = new ImageData(Math.ceil(density * width), Math.ceil(density * height));
    paintSheets(image, sheets, cameraAt(orbit, density * scale, image.width / 2, image.height / 2));
    const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    context.drawImage(canvas, 0, 0, width, height);
    const [x, y] = cameraAt(orbit, scale, width / 2, height / 2)(AXIS_REACH, 0, 0);
    Object.assign(context, { font: `11px ${THEME.font}`, fillStyle: THEME.muted, textAlign: "center" });
    if (x < width) context.fillText("0°", x, y - 8);
    const barHeight = Math.min(320, height);
    context.translate(width, (height - barHeight) / 2);
    drawColourBar(context, colours, barHeight);
  };
}
