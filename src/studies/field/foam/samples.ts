import type { Point } from "../../../geometry/mesh";
import type { BiotMedium } from "../../../materials/biot";
import { add, type Complex, divide, multiply, ONE, scale, subtract, ZERO } from "../../../numerics/complex";
import { entry, type Matrix } from "../../../numerics/matrix";
import type { Recess } from "../../foam/depth";
import type { Lining } from "../../foam/lining";
import type { Samples } from "../model";

/** A recess in the duct. `outward` is the y component of the normal from the gas into the foam. */
export interface Placed extends Recess {
  start: number;
  face: number;
  outward: 1 | -1;
}

/** Of the length and the thickness, for derivatives. The functions are smooth, and none is this thin. */
const STEP = 1e-9;
/** Points that are taken together on one grid. */
const BATCH = 48;

/** The time mean of a·conj(iω·b). */
const workOf = (omega: number, a: Complex, b: Complex): number => (omega * (a[1] * b[0] - a[0] * b[1])) / 2;

/** The pore pressure, the frame's displacement, and the intensity that the gas and the frame carry together. */
export function sampleFoam(
  { start, face, outward, length, thickness, curvature, order }: Placed,
  interior: ReturnType<Lining["interior"]>,
  medium: BiotMedium,
  omega: number,
  points: readonly Point[],
): Required<Samples> {
  const count = points.length;
  const [pressure, intensity, displacement] = [2, 3, 6].map((size) => new Float64Array(size * count));
  const mobility = divide([omega ** -2, 0], medium.fluidDensity);
  const carried = subtract(ONE, medium.coupling);
  const within = (t: number): number => Math.min(1, Math.max(0, t));
  for (let first = 0; first < count; first += BATCH) {
    const batch = points.slice(first, first + BATCH);
    const along = batch.map(([x]) => within((x - start) / length));
    const depths = batch.map(([, y]) => within((outward * (y - face)) / thickness));
    const stepped = (fractions: number[]): number[] => [...fractions, ...fractions.map((t) => t + STEP)];
    const { porePressure, displacement: frame } = interior(stepped(along), stepped(depths));
    batch.forEach(([, y], i) => {
      const bend = curvature === 0 ? 0 : 1 / y;
      /** A field and its derivatives in x, y and rθ. */
      const jetOf = (field: Matrix | undefined, factor: Complex): Complex[] => {
        const at = (row: number, col: number): Complex => (field ? multiply(entry(field, row, col), factor) : ZERO);
        const value = at(i, i);
        return [
          value,
          scale(subtract(at(i, i + batch.length), value), 1 / (STEP * length)),
          scale(subtract(at(i + batch.length, i), value), outward / (STEP * thickness)),
          multiply(value, [0, -order * bend]),
        ];
      };
      const [p, ...gradient] = jetOf(porePressure, ONE);
      const jets = [
        jetOf(frame?.along, ONE),
        jetOf(frame?.depth, [outward, 0]),
        jetOf(frame?.round, [0, Math.sign(order)]),
      ];
      const u = jets.map(([value]) => value);
      const slopes = jets.map((jet) => jet.slice(1));
      slopes[1][2] = subtract(slopes[1][2], scale(u[2], bend));
      slopes[2][2] = add(slopes[2][2], scale(u[1], bend));
      const swelling = multiply(medium.lame, add(slopes[0][0], add(slopes[1][1], slopes[2][2])));
      pressure.set(p, 2 * (first + i));
      displacement.set(u.flat(), 6 * (first + i));
      gradient.forEach((slope, j) => {
        const total = add(multiply(carried, u[j]), multiply(mobility, slope));
        const stresses = u.map((_, k) =>
          add(multiply(medium.shear, add(slopes[j][k], slopes[k][j])), j === k ? swelling : ZERO),
        );
        intensity[3 * (first + i) + j] = stresses.reduce(
          (sum, stress, k) => sum - workOf(omega, stress, u[k]),
          workOf(omega, p, total),
        );
      });
    });
  }
  return { pressure, intensity, displacement };
}
