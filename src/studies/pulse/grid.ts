import { InputError } from "../problems";
import { millimetres, tidy } from "../wording";
import { type Duct, layerScale, shortestWave } from "./duct";
import { type Lining, rateOf } from "./linings";
import { DEFAULT_ACCURACY, type PulseStudy } from "./schema";

/** Lengths in m. */
export interface Spacing {
  dx: number;
  dy: number;
  wallDy: number;
  damping: number;
}

export interface Grid extends Spacing {
  /** A multiple of 4, as is `layer`, the number in each absorbing end. */
  columns: number;
  layer: number;
  /** The columns at x = 0 and at x = length. */
  inlet: number;
  outlet: number;
  /** An odd number of rows, symmetric about the middle. */
  y: number[];
  /** The local spacing dy/dj. */
  stretch: number[];
  /** 1/m: the absorbing ends' greatest decay over the distance that sound travels at rest. */
  absorption: number;
  timeStep: number;
}

/** Columns outwards from each end of the duct: to the section that is recorded, the source and the absorbing layer. */
export const [STATION, SOURCE, BUFFER] = [4, 11, 16];
/** Points in the shortest wavelength, at the default accuracy. */
const [ALONG, ACROSS, PLUG] = [10, 16, 9];
const [FEWEST_CELLS, FEWEST_ROWS, MOST_ROWS, MOST_NODES] = [8, 9, 1001, 1e6];
/** Over the height: an automatic grid goes no finer at the walls, since the time step shrinks with it. */
const FINEST_WALL = 1 / 250;
/** The nepers that a wave loses on its way through an absorbing end. */
const END_LOSS = 6;

const defaultDamping = ({ isIllPosed }: Duct): number => (isIllPosed ? 0.5 : 0.2);

/** m: the automatic dx in plug flow over a liner, where a finer one lets faster-growing surface waves in. */
export const plugSpacing = (duct: Duct): number => Math.min(shortestWave(duct) / PLUG, duct.height / 4);

export function spacingOf({ accuracy = DEFAULT_ACCURACY, grid = {}, walls }: PulseStudy, duct: Duct): Spacing {
  const fineness = Math.min(1.5, Math.cbrt(accuracy / DEFAULT_ACCURACY));
  const { height, gas, top } = duct;
  const dx = duct.isIllPosed ? plugSpacing(duct) : fineness * Math.min(shortestWave(duct) / ALONG, height / 9);
  const dy = grid.dy ?? Math.max(grid.wallDy ?? 0, fineness * Math.min(gas.soundSpeed / top / ACROSS, height / 12));
  // A liner sheds slow eddies deep in the boundary layer, which radiate again at its far edge.
  const share = walls?.length ? 0.24 : 0.4;
  const wallDy = grid.wallDy ?? Math.min(dy, fineness * Math.max(share * layerScale(duct), FINEST_WALL * height));
  return { dx: grid.dx ?? dx, dy, wallDy, damping: grid.damping ?? defaultDamping(duct) };
}

/** A sine crowds the rows towards the walls, smoothly enough to keep the scheme's order. */
function rowsOf(height: number, { dy, wallDy }: Spacing, count: number): Pick<Grid, "y" | "stretch"> {
  const mean = height / (count - 1);
  const crowding = Math.max(0, (dy - wallDy) / (dy + wallDy));
  const angles = Array.from({ length: count }, (_, j) => (2 * Math.PI * j) / (count - 1));
  return {
    y: angles.map((angle, j) =>
      j === count - 1 ? height : (height * (angle - crowding * Math.sin(angle))) / (2 * Math.PI),
    ),
    stretch: angles.map((angle) => mean * (1 - crowding * Math.cos(angle))),
  };
}

export const canCoarsen = ({ y, inlet, outlet }: Grid): boolean =>
  y.length > FEWEST_ROWS && outlet - inlet >= 1.5 * FEWEST_CELLS;

const cellsIn = (span: number, spacing: number): number => Math.ceil(span / spacing - 1e-6);

export function gridOf(duct: Duct, spacing: Spacing, linings: readonly Lining[]): Grid {
  const { length, height, gas, meanMach, peakMach } = duct;
  const cells = Math.max(FEWEST_CELLS, cellsIn(length, spacing.dx));
  const dx = length / cells;
  const rows = Math.max(FEWEST_ROWS, 1 + 2 * cellsIn(height, spacing.dy + spacing.wallDy));
  const layer = 4 * Math.max(5, cellsIn(1.5 * height, 4 * dx));
  const columns = 4 * Math.ceil((cells + 1 + 2 * (BUFFER + layer)) / 4);
  if (rows > MOST_ROWS || rows * columns > MOST_NODES) {
    const message =
      `A spacing of ${millimetres(tidy(dx, 2))} by ${millimetres(tidy(spacing.dy, 2))} needs ${columns} by ${rows} ` +
      `points, but the most is ${MOST_NODES}, in ${MOST_ROWS} rows. Lower the highest frequency, shorten the duct ` +
      "or coarsen the grid.";
    throw new InputError([{ path: ["grid"], message }]);
  }
  const { y, stretch } = rowsOf(height, spacing, rows);
  const [wallDy, dy] = [stretch[0], stretch[(rows - 1) / 2]];
  const absorption = (3 * END_LOSS * (1 - meanMach ** 2)) / (layer * dx);

  // The largest eigenvalues of the differences and penalties, against the Runge-Kutta method's bound of 2.6.
  const fluid = (1.59 * Math.abs(peakMach)) / dx + Math.hypot(1.59 / dx, 2.5 / wallDy);
  const rate = gas.soundSpeed * (fluid + (0.5 * absorption) / (1 - Math.abs(meanMach)));
  const wall = Math.max(0, ...linings.map(rateOf));
  const delays = linings.flatMap(({ channels }) => channels.map(({ delay }) => delay || Infinity));
  const timeStep = Math.min(
    2.6 / Math.hypot(rate, 1.3 * wall),
    1.2 / (spacing.damping * gas.soundSpeed * (1 / dx + 1 / wallDy)),
    ...delays.map((delay) => delay / 4),
    duct.width / 4,
  );
  const inlet = layer + BUFFER;
  const { damping } = spacing;
  return { dx, dy, wallDy, damping, columns, layer, inlet, outlet: inlet + cells, y, stretch, absorption, timeStep };
}
