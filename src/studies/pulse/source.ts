import type { Duct } from "./duct";
import { type Grid, SOURCE } from "./grid";
import type { PulseStudy } from "./schema";
import { GHOSTS, type Scheme } from "./scheme";

/** In widths: when the pulse peaks. It is over at twice that. */
export const PEAK_TIME = 4.5;
/** The source's standard deviation in cells, wide enough to leave the grid's shortest wave alone. */
const SPREAD = 1.5;

/** What is added to the rate of change of a state's entries at the pulse's peak, in Pa/m. */
export interface Forcing {
  indices: Int32Array;
  amounts: Float64Array;
}

export const directionOf = ({ source }: PulseStudy): 1 | -1 =>
  source?.type === "plane" && source.end === "outlet" ? -1 : 1;

/** m: the standard deviation of a point source's puff. */
export const puffRadius = ({ gas, width }: Duct): number => (gas.soundSpeed * width) / 6;

const bell = (distance: number): number => Math.exp(-(distance ** 2) / 2);

/** In each row, the axial velocity of a long wave of 1 Pa that travels this way. */
function longWave({ mach, shear, weights }: Scheme, way: 1 | -1): number[] {
  const squeezes = (speed: number): number[] => mach.map((each, j) => weights[j] * ((speed - each) ** -2 - 1));
  // Its speed is the one at which the layers' thicknesses still add up to the height.
  let near = way * Math.max(...mach.map((each) => way * each));
  let far = near + way;
  for (let halving = 0; halving < 50; halving++) {
    const middle = (near + far) / 2;
    if (squeezes(middle).reduce((a, b) => a + b) > 0) near = middle;
    else far = middle;
  }
  let lift = 0;
  return squeezes(far).map((squeeze, j) => {
    const isWall = j === 0 || j === mach.length - 1;
    lift += squeeze;
    return 1 / (far - mach[j]) - (isWall ? 0 : shear[j] * (lift - squeeze / 2));
  });
}

export function forcingOf(study: PulseStudy, duct: Duct, grid: Grid, scheme: Scheme): Forcing {
  const { stride, plane, mach, weights } = scheme;
  const [indices, amounts]: number[][] = [[], []];
  const push = (index: number, amount: number): void => void (indices.push(index), amounts.push(amount));
  if (study.source?.type === "point") {
    const [x, y] = study.source.position;
    const radius = puffRadius(duct);
    const [along, across] = [Math.max(radius, grid.dx), Math.max(radius, grid.dy)];
    const rows = grid.y.map((each) => bell((each - y) / across));
    const area = Math.sqrt(2 * Math.PI) * along * rows.reduce((sum, value, j) => sum + value * weights[j], 0);
    for (let i = 0; i < grid.columns; i++) {
      // The volume that would send plane waves of 1 Pa both ways at rest.
      const amount = (2 * duct.height * bell(((i - grid.inlet) * grid.dx - x) / along)) / area;
      if (amount * area > 1e-8 * duct.height) rows.forEach((value, j) => push(j * stride + GHOSTS + i, amount * value));
    }
  } else {
    const way = directionOf(study);
    const centre = GHOSTS + (way > 0 ? grid.inlet - SOURCE : grid.outlet + SOURCE);
    // The wave's own fluxes. Any other forcing of a sheared flow also makes eddies, which linger by the walls.
    longWave(scheme, way).forEach((velocity, j) => {
      for (let k = -7; k <= 7; k++) {
        const amount = (way * bell(k / SPREAD)) / (Math.sqrt(2 * Math.PI) * SPREAD * grid.dx);
        push(j * stride + centre + k, amount * (mach[j] + velocity));
        push(plane + j * stride + centre + k, amount * (1 + mach[j] * velocity));
      }
    });
  }
  return { indices: Int32Array.from(indices), amounts: Float64Array.from(amounts) };
}
