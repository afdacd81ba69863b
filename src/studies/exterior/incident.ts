// Sound in open space with no body in it, in a fluid at rest. A mirror's reflection is part of it.
import type { Mirror } from "../../bem/contract";
import type { Point3 } from "../../geometry/surface/surface";
import { add, type Complex, exp, multiply, ONE, scale, ZERO } from "../../numerics/complex";
import { lineWave } from "./endless/waves";
import type { ExteriorStudy } from "./schema";

/** The pressure at a point, and its derivative along a direction. */
export type Wave = (point: Point3, along: Point3) => { value: Complex; slope: Complex };

export const dot = (a: Point3, b: Point3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const unit = (a: Point3): Point3 => {
  const size = Math.hypot(...a);
  return [a[0] / size, a[1] / size, a[2] / size];
};

export const pointOf = (list: ArrayLike<number>, index: number): Point3 => [
  list[3 * index],
  list[3 * index + 1],
  list[3 * index + 2],
];

export const mirrorOf = ({ mirror }: Pick<ExteriorStudy, "mirror">): Mirror | undefined =>
  mirror && {
    axis: ({ x: 0, y: 1, z: 2 } as const)[mirror.axis],
    at: mirror.at,
    sign: mirror.surface === "free" ? -1 : 1,
  };

/** exp(−ikr). */
const travel = (k: Complex, r: number): Complex => exp([k[1] * r, -k[0] * r]);

function planeWave(k: Complex, direction: Point3, amplitude: Complex): Wave {
  return (point, along) => {
    const value = multiply(amplitude, travel(k, dot(direction, point)));
    return { value, slope: scale(multiply([k[1], -k[0]], value), dot(direction, along)) };
  };
}

/** m. A field plane may pass through a source. */
const NEAREST = 1e-9;

/** A·exp(−ikr)/(4πr), or its derivative along `dipole` with respect to the source's position. */
export function pointWave(k: Complex, position: Point3, amplitude: Complex, dipole?: Point3): Wave {
  return (point, along) => {
    const d: Point3 = [point[0] - position[0], point[1] - position[1], point[2] - position[2]];
    const r = Math.max(Math.sqrt(dot(d, d)), NEAREST);
    const value = scale(multiply(amplitude, travel(k, r)), 1 / (4 * Math.PI * r));
    const rate: Complex = [k[1] - 1 / r, -k[0]];
    const [first, cosine] = [multiply(rate, value), dot(d, along) / r];
    if (!dipole) return { value, slope: scale(first, cosine) };
    const second = add(multiply(rate, first), scale(value, 1 / (r * r)));
    const lean = dot(d, dipole) / r;
    return {
      value: scale(first, -lean),
      slope: add(scale(second, -lean * cosine), scale(first, (lean * cosine - dot(dipole, along)) / r)),
    };
  };
}

/** Round an endless body a point source is a line. */
export const sourceWaveOf = ({ body }: ExteriorStudy): typeof pointWave =>
  body.shape === "endless" ? lineWave : pointWave;

export function sumOf(waves: readonly Wave[]): Wave {
  return (point, along) => {
    let [value, slope] = [ZERO, ZERO];
    for (const wave of waves) {
      const part = wave(point, along);
      [value, slope] = [add(value, part.value), add(slope, part.slope)];
    }
    return { value, slope };
  };
}

export function withImage(wave: Wave, mirror: Mirror | undefined): Wave {
  if (!mirror) return wave;
  const { axis, at, sign } = mirror;
  const reflected = (a: Point3, about: number): Point3 => a.with(axis, 2 * about - a[axis]) as unknown as Point3;
  const image: Wave = (point, along) => {
    const { value, slope } = wave(reflected(point, at), reflected(along, 0));
    return { value: scale(value, sign), slope: scale(slope, sign) };
  };
  return sumOf([wave, image]);
}

/** Of the study's plane waves and point sources. */
export function incidentOf(study: ExteriorStudy, k: Complex): Wave {
  const waves = (study.sources ?? []).flatMap((source) => {
    if (source.type === "plane") return planeWave(k, unit(source.direction), source.amplitude ?? ONE);
    return source.type === "point" ? sourceWaveOf(study)(k, source.position, source.amplitude ?? ONE) : [];
  });
  return withImage(sumOf(waves), mirrorOf(study));
}

/** The pressure at each of a list of x, y, z, interleaved. */
export function waveAt(wave: Wave, points: Float64Array): Float64Array {
  const values = new Float64Array((2 * points.length) / 3);
  for (let i = 0; 3 * i < points.length; i++) values.set(wave(pointOf(points, i), [0, 0, 0]).value, 2 * i);
  return values;
}
