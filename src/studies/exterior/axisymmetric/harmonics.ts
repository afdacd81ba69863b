// Outside the sphere that the closing spheroid stretches into, f is a sum of hₙ(κR)·Pₙᵐ(cos θ)·exp(−imφ). That closes
// the mesh with no reflection, and gives the field beyond it.
import { placesOf } from "../../../fem/pattern";
import * as C from "../../../numerics/complex";
import type { Complex } from "../../../numerics/complex";
import type { SparseMatrix } from "../../../numerics/sparse";
import { addWaves, amplitudesOf, dofsOf, momentsOf, type WallFacet } from "../flow/sites";
import { areaStretch, phaseAt, type Tone } from "../flow/stream";
import { pointOf } from "../incident";

export interface Sphere {
  middle: number;
  radius: number;
  facets: readonly WallFacet[];
  dofs: Int32Array;
  places: readonly number[];
}

export function sphereOf(middle: number, radius: number, facets: readonly WallFacet[], pattern: SparseMatrix): Sphere {
  const dofs = dofsOf(facets);
  return { middle, radius, facets, dofs, places: placesOf(pattern, dofs) };
}

/** One order's pressure on the sphere, less its phase exp(iσx), by degree from |m|. */
export interface Series {
  m: number;
  pressure: Complex[];
  /** W. */
  power: number;
}

export interface Outside {
  /** For the orders ±m. */
  closure(m: number): { addTo(values: Float64Array): void; seriesOf(m: number, field: Float64Array): Series };
  pressureAt(series: readonly Series[], points: Float64Array): Float64Array;
  farField(series: readonly Series[], directions: Float64Array): Float64Array;
}

/** cos θ·Pₙ = aₙ·Pₙ₊₁ + aₙ₋₁·Pₙ₋₁, for functions whose square has the integral 1 over cos θ. */
const stepOf = (n: number, m: number): number => Math.sqrt(((n + 1) ** 2 - m * m) / ((2 * n + 1) * (2 * n + 3)));

/** Gives `count` such functions from degree m ≥ 0. The list is valid until the next call. */
function legendreOf(m: number, count: number): (cos: number, sin: number) => Float64Array {
  const [steps, values] = [Float64Array.from({ length: count }, (_, j) => stepOf(m + j, m)), new Float64Array(count)];
  let first = Math.SQRT1_2;
  for (let n = 1; n <= m; n++) first *= Math.sqrt((2 * n + 1) / (2 * n));
  return (cos, sin) => {
    values[0] = first * sin ** m;
    values[1] = (cos * values[0]) / steps[0];
    for (let j = 2; j < count; j++) values[j] = (cos * values[j - 1] - steps[j - 2] * values[j - 2]) / steps[j - 1];
    return values;
  };
}

/** hₙ₊₁(z)/hₙ(z) of the second kind, which neither overflows nor loses digits upwards. */
function hankelRatios(z: Complex, count: number): Complex[] {
  const inverse = C.divide(C.ONE, z);
  const ratios = [C.add(inverse, C.I)];
  for (let n = 1; n < count; n++) ratios.push(C.subtract(C.scale(inverse, 2 * n + 1), C.divide(C.ONE, ratios[n - 1])));
  return ratios;
}

/** Degrees kept beyond those that radiate, or beyond the order. */
const SPARE = 16;

export function outsideOf({ middle, radius, facets, dofs, places }: Sphere, tone: Tone, highest: number): Outside {
  const { fluid, mach, beta, omega, k, kappa, sigma } = tone;
  const size = C.abs(kappa) * radius;
  const countOf = (m: number): number => Math.max(0, Math.ceil(size + 3 * Math.cbrt(size)) - m) + SPARE;
  const top = Math.max(countOf(0), highest + countOf(highest)) + 1;
  const ratios = hankelRatios(C.scale(kappa, radius), top);
  const area = 2 * Math.PI * radius * radius;

  /** `radial` gives each degree's factor, for a stretched offset from the middle. */
  const sum = (
    series: readonly Series[],
    list: Float64Array,
    from: number,
    radial: (x: number, reach: number, cos: number) => Complex[],
  ): Float64Array => {
    const sums = new Float64Array((2 * list.length) / 3);
    const tables = series.map(({ m, pressure }) => ({
      m,
      terms: Float64Array.from(pressure.flat()),
      legendre: legendreOf(Math.abs(m), pressure.length),
    }));
    const factors = new Float64Array(2 * top);
    for (let i = 0; 3 * i < list.length; i++) {
      const [x, y, z] = pointOf(list, i);
      const [along, across, angle] = [(x - from) / beta, Math.hypot(y, z), Math.atan2(z, y)];
      const reach = Math.hypot(along, across);
      radial(x, reach, along / reach).forEach((factor, n) => factors.set(factor, 2 * n));
      for (const { m, terms, legendre } of tables) {
        const values = legendre(along / reach, across / reach);
        let [re, im] = [0, 0];
        for (let j = 0, at = 2 * Math.abs(m); j < values.length; j++, at += 2) {
          re += values[j] * (terms[2 * j] * factors[at] - terms[2 * j + 1] * factors[at + 1]);
          im += values[j] * (terms[2 * j] * factors[at + 1] + terms[2 * j + 1] * factors[at]);
        }
        const [cos, sin] = [Math.cos(m * angle), Math.sin(m * angle)];
        sums[2 * i] += re * cos + im * sin;
        sums[2 * i + 1] += im * cos - re * sin;
      }
    }
    return sums;
  };
  const climb = (first: Complex, step: (n: number) => Complex): Complex[] => {
    const factors = [first];
    for (let n = 1; n < top; n++) factors.push(C.multiply(factors[n - 1], C.divide(step(n - 1), ratios[n - 1])));
    return factors;
  };

  return {
    closure(order) {
      const count = countOf(order);
      const legendre = legendreOf(order, count);
      const moments = [1, -1].map((way) =>
        momentsOf(facets, dofs, count, ({ position: [x, r], normal }) => {
          const factor = C.scale(phaseAt(sigma, way * x), areaStretch(tone, normal[0]) / area);
          return Array.from(legendre((x - middle) / (beta * radius), r / radius), (value) => C.scale(factor, value));
        }),
      );
      // The outward flux of each degree, for a unit amplitude.
      const fluxes = Array.from({ length: count }, (_, j) =>
        C.scale(
          C.subtract([(order + j) / radius, 0], C.multiply(kappa, ratios[order + j])),
          fluid.density * beta * area,
        ),
      );
      return {
        addTo: (values) =>
          addWaves(
            values,
            places,
            moments,
            fluxes.map((flux) => C.scale(flux, -1)),
          ),
        seriesOf(m, field) {
          const f = [...amplitudesOf(moments[1], dofs, field), C.ZERO];
          const pressure = f.map((own, j) => {
            const n = order + j;
            const above = C.scale(C.divide(f[j + 1] ?? C.ZERO, ratios[n]), stepOf(n, m));
            const below = j > 0 ? C.scale(C.multiply(f[j - 1], ratios[n - 1]), stepOf(n - 1, m)) : C.ZERO;
            const rate = C.add(C.multiply(C.I, own), C.scale(C.subtract(above, below), mach));
            return C.scale(C.multiply(k, rate), (-fluid.density * fluid.soundSpeed) / beta ** 2);
          });
          return {
            m,
            pressure,
            power: fluxes.reduce((total, flux, j) => total - (omega[0] / 2) * flux[1] * C.absSquared(f[j]), 0),
          };
        },
      };
    },
    pressureAt: (series, points) =>
      sum(series, points, middle, (x, reach) => {
        const own = hankelRatios(C.scale(kappa, reach), top);
        const first = C.scale(C.multiply(phaseAt(sigma, x), phaseAt(kappa, radius - reach)), radius / reach);
        return climb(first, (n) => own[n]);
      }),
    farField: (series, directions) =>
      sum(series, directions, 0, (_, reach, cos) =>
        climb(C.scale(phaseAt(kappa, radius + (cos * middle) / beta), radius / reach), () => C.I),
      ),
  };
}
