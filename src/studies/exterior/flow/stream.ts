// Sound in a uniform stream along x, as the potential φ of its velocity. With X = x/β and φ = exp(iσx)·f, f obeys
// Helmholtz's equation at the wavenumber κ: the Prandtl-Glauert transformation.
import type { Point3 } from "../../../geometry/surface/surface";
import type { Gas } from "../../../materials/gas";
import { add, type Complex, divide, exp, I, multiply, ONE, scale, ZERO } from "../../../numerics/complex";
import { fluidOf } from "../fluid";
import { pointOf, pointWave, unit } from "../incident";
import type { Patch } from "../patches";
import type { ExteriorStudy } from "../schema";

export interface Stream {
  fluid: Gas;
  mach: number;
  beta: number;
}

export interface Tone extends Stream {
  omega: Complex;
  k: Complex;
  kappa: Complex;
  sigma: Complex;
}

export function streamOf(study: ExteriorStudy): Stream {
  const mach = study.flow?.mach ?? 0;
  return { fluid: fluidOf(study), mach, beta: Math.sqrt(1 - mach * mach) };
}

export function toneOf(stream: Stream, omega: Complex): Tone {
  const { fluid, mach, beta } = stream;
  const k = scale(omega, 1 / fluid.soundSpeed);
  return { ...stream, omega, k, kappa: scale(k, 1 / beta), sigma: scale(k, mach / beta ** 2) };
}

/** exp(iσx) */
export const phaseAt = (sigma: Complex, x: number): Complex => exp([-sigma[1] * x, sigma[0] * x]);

/** The area after stretching, over that before, of a surface with this normal. */
export const areaStretch = ({ beta }: Stream, normalX: number): number =>
  Math.sqrt(normalX ** 2 + (1 - normalX ** 2) / beta ** 2);

/** −ρ(iωφ + U·∇φ) */
export const pressureOf = (density: number, omega: Complex, value: Complex, along: Complex): Complex =>
  scale(add(multiply([-omega[1], omega[0]], value), along), -density);

/** Gives φ and its derivatives along x, y and z, interleaved. The list is valid until the next call. */
export type Potential = (x: number, y: number, z: number) => Float64Array;

/** m. A field plane may pass through a source. */
const NEAREST = 1e-9;

/**
 * Of the study's plane waves and point sources, with no body; undefined if it has none. A point source puts in the mass
 * that would give its stated pressure in a fluid at rest.
 */
export function incidentPotential({ sources = [] }: ExteriorStudy, tone: Tone): Potential | undefined {
  const { fluid, mach, beta, omega, k } = tone;
  const unitPressure = divide(I, scale(omega, fluid.density));
  const sum = new Float64Array(8);
  /** Adds size·exp(−ik·path), whose logarithm has the gradient −ik·∇path − ∇spread. */
  const addWave = (size: Complex, factor: number, path: number, slope: Point3, spread: Point3): void => {
    const [level, cos, sin] = [factor * Math.exp(k[1] * path), Math.cos(k[0] * path), Math.sin(k[0] * path)];
    const [re, im] = [level * (size[0] * cos + size[1] * sin), level * (size[1] * cos - size[0] * sin)];
    sum[0] += re;
    sum[1] += im;
    for (let axis = 0; axis < 3; axis++) {
      const [a, b] = [k[1] * slope[axis] - spread[axis], -k[0] * slope[axis]];
      sum[2 * axis + 2] += a * re - b * im;
      sum[2 * axis + 3] += a * im + b * re;
    }
  };
  const waves = sources.flatMap((source): ((x: number, y: number, z: number) => void)[] => {
    if (source.type !== "plane" && source.type !== "point") return [];
    const size = multiply(source.amplitude ?? ONE, unitPressure);
    if (source.type === "plane") {
      const normal = unit(source.direction);
      const doppler = 1 + mach * normal[0];
      const slope: Point3 = [normal[0] / doppler, normal[1] / doppler, normal[2] / doppler];
      return [(x, y, z) => addWave(size, doppler, slope[0] * x + slope[1] * y + slope[2] * z, slope, [0, 0, 0])];
    }
    const [squeeze, from] = [beta * beta, source.position];
    return [
      (x, y, z) => {
        const [a, b, c] = [x - from[0], y - from[1], z - from[2]];
        const r = Math.max(Math.sqrt(a * a + squeeze * (b * b + c * c)), NEAREST);
        const spread: Point3 = [a / (r * r), (squeeze * b) / (r * r), (squeeze * c) / (r * r)];
        addWave(
          size,
          1 / (4 * Math.PI * r),
          (r - mach * a) / squeeze,
          [(a / r - mach) / squeeze, b / r, c / r],
          spread,
        );
      },
    ];
  });
  if (waves.length === 0) return undefined;
  return (x, y, z) => {
    sum.fill(0);
    for (const wave of waves) wave(x, y, z);
    return sum;
  };
}

/** The pressure in the stream at each of a list of x, y, z. */
export function pressuresOf(potential: Potential | undefined, tone: Tone, points: Float64Array): Float64Array {
  const { fluid, mach, omega } = tone;
  const values = new Float64Array((2 * points.length) / 3);
  for (let i = 0; potential && 3 * i < points.length; i++) {
    const [re, im, slopeRe, slopeIm] = potential(...pointOf(points, i));
    values.set(pressureOf(fluid.density, omega, [re, im], scale([slopeRe, slopeIm], mach * fluid.soundSpeed)), 2 * i);
  }
  return values;
}

/** The mass flux ρ(∇φ − M·Dφ) along a vector, from what a `Potential` gives. */
export function fluxOf({ fluid, mach, beta, k }: Tone, wave: Float64Array, [x, y, z]: Point3): Complex {
  const slope = (part: number): number => beta * beta * x * wave[2 + part] + y * wave[4 + part] + z * wave[6 + part];
  const carried = multiply([k[1] * mach * x, -k[0] * mach * x], [wave[0], wave[1]]);
  return scale(add([slope(0), slope(1)], carried), fluid.density);
}

/** The field of the source as which a patch moves, if it does. */
export function innerPotential({ velocity }: Patch, tone: Tone): Potential | undefined {
  if (velocity?.type !== "inner-source") return undefined;
  const { fluid, beta, omega, kappa, sigma } = tone;
  const [from, dipole] = [velocity.position, velocity.dipole && unit(velocity.dipole)];
  const size = divide(I, scale(omega, fluid.density * beta));
  const wave = pointWave(kappa, [from[0] / beta, from[1], from[2]], size, dipole);
  const axes: Point3[] = [
    [1 / beta, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return (x, y, z) => {
    const parts = axes.map((axis) => wave([x / beta, y, z], axis));
    const [{ value }] = parts;
    const slopes = parts.map(({ slope }, i) => add(slope, i ? ZERO : multiply(multiply(I, sigma), value)));
    return Float64Array.from([value, ...slopes].flatMap((part) => multiply(part, phaseAt(sigma, x - from[0]))));
  };
}
