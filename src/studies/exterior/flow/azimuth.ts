import type { Point3 } from "../../../geometry/surface/surface";
import { fft } from "../../../numerics/fft";

/** Writes complex values, interleaved, at a place turned about x by the angle with this cosine and sine. */
export type Reader = (cos: number, sin: number, into: Float64Array) => void;

/** The separate problems into which a field falls: its parts exp(−imθ) round a body of revolution, or else the whole. */
export interface Azimuth {
  /** Undefined for the whole. */
  orders: readonly (number | undefined)[];
  /** `width` complex values for each of `orders`, one order after another. */
  split(width: number, read: Reader): Float64Array;
}

export const turned = ([x, y, z]: Point3, cos: number, sin: number): Point3 => [
  x,
  y * cos - z * sin,
  y * sin + z * cos,
];

export const WHOLE: Azimuth = {
  orders: [undefined],
  split(width, read) {
    const values = new Float64Array(2 * width);
    read(1, 0, values);
    return values;
  },
};

/** Every order up to `highest`, which is all that a reader may hold, and some others. */
export function ringOf(highest: number, others: readonly number[]): Azimuth {
  const orders = [...new Set([...Array.from({ length: 2 * highest + 1 }, (_, i) => i - highest), ...others])];
  const count = 2 ** Math.ceil(Math.log2(2 * highest + 1));
  const [cos, sin] = [Math.cos, Math.sin].map((of) =>
    Float64Array.from({ length: count }, (_, i) => of((2 * Math.PI * i) / count)),
  );
  const rows: Float64Array[] = [];
  return {
    orders,
    split(width, read) {
      while (rows.length < 2 * width) rows.push(new Float64Array(count));
      const values = new Float64Array(2 * width * orders.length);
      for (let i = 0; i < count; i++) {
        read(cos[i], sin[i], values);
        for (let part = 0; part < 2 * width; part++) rows[part][i] = values[part] / count;
      }
      for (let part = 0; part < 2 * width; part += 2) fft(rows[part], rows[part + 1]);
      for (let index = 0; index <= 2 * highest; index++) {
        const bin = (count - orders[index]) % count;
        for (let part = 0; part < 2 * width; part++) values[2 * width * index + part] = rows[part][bin];
      }
      return values;
    },
  };
}
