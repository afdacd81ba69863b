// A port adds ρ Σ i s (∫ φ v*)(∫ v u) to the weak form, and ρ Σ 2i s A ∫ v u to its load, where s² = k² − β²α² for
// each mode v that comes in with the amplitude A. Balin, Casenave, Dubois, Duceau, Duprey and Terrasse (2015).
import * as C from "../../../numerics/complex";
import type { Complex } from "../../../numerics/complex";
import { entry } from "../../../numerics/matrix";
import type { PortMode } from "../result";
import type { ExteriorStudy } from "../schema";
import { type Duct, radialModes } from "./duct";
import { addAt, addWaves, amplitudesOf, momentsOf, type WallFacet } from "./sites";
import { phaseAt } from "./stream";

export interface Opening {
  index: number;
  duct: Duct;
  facets: readonly WallFacet[];
  dofs: Int32Array;
  places: readonly number[];
}

export interface PortReading {
  modes: PortMode[];
  /** W. */
  input: number;
  reflected: number;
}

/** One port, for one azimuthal order or for all. */
export interface Port {
  addTo(values: Float64Array): void;
  addLoad(load: Float64Array): void;
  read(field: Float64Array): PortReading;
  /** Whether one of the sources' modes is cut off. */
  hasCutOffSource: boolean;
}

/** Modes beyond cut-off are kept until the transverse wavenumber has grown by this much over the ring's width. */
const SPARE = { oneOrder: 25, all: 7 };

interface Setting {
  omega: Complex;
  /** The σ of the factor exp(iσx) that the shape functions carry. */
  carrier: Complex;
  order: number | undefined;
  /** At each point of the port, the part of the potential that is not among the unknowns. */
  known?: readonly Complex[];
}

export function portOf(study: ExteriorStudy, opening: Opening, { omega, carrier, order, known }: Setting): Port {
  const { index, duct, facets, dofs, places } = opening;
  const { centre, inner, outer, density, soundSpeed } = duct;
  const [k, mach, squeeze] = [C.scale(omega, 1 / soundSpeed), duct.mach * duct.facing, 1 - duct.mach ** 2];
  const sources = (study.sources ?? []).flatMap((source) =>
    source.type === "mode" && (source.port ?? 0) === index ? [source] : [],
  );
  const points = facets.flatMap((facet) => facet.points);
  const radii = points.map(({ position: [, y, z] }) => Math.hypot(y - centre[0], z - centre[1]));
  const angles = points.map(({ position: [, y, z] }) => Math.atan2(z - centre[1], y - centre[0]));
  const limit =
    C.abs(k) / Math.sqrt(squeeze) + (order === undefined ? SPARE.all / outer : SPARE.oneOrder / (outer - inner));
  const top = Math.floor(limit * outer);
  const every = (): number[] => [
    ...new Set([...Array.from({ length: 2 * top + 1 }, (_, i) => i - top), ...sources.map(({ m }) => m)]),
  ];

  const modes = (order === undefined ? every() : [order]).flatMap((m) => {
    const own = sources.filter((source) => source.m === m);
    const least = Math.max(order === undefined ? 0 : 4, ...own.map(({ n }) => n + 1));
    const { wavenumbers, shapes } = radialModes(duct, m, { limit, least }, radii);
    return wavenumbers.map((alpha, n) => {
      const root = C.sqrt(C.subtract(C.multiply(k, k), [squeeze * alpha * alpha, 0]));
      const s = root[1] > 0 ? C.scale(root, -1) : root;
      // The root mean square pressure of a unit potential, coming in and going out.
      const [entering, leaving] = [1, -1].map((way) => {
        const size = (density * soundSpeed) / (squeeze * Math.sqrt(Math.PI * (outer ** 2 - inner ** 2)));
        return C.multiply([0, -size], C.subtract(k, C.scale(s, way * mach)));
      });
      const given = own.filter((source) => source.n === n).map(({ amplitude = C.ONE }) => amplitude);
      const shape = angles.map((angle, q) => C.scale(C.exp([0, -m * angle]), shapes.values[q + n * radii.length]));
      const isCutOn = Math.abs(k[0]) > Math.sqrt(squeeze) * alpha;
      return { m, n, s, leaving, shape, isCutOn, given: C.divide(given.reduce(C.add, C.ZERO), entering) };
    });
  });

  const [x] = points[0].position;
  const [tests, trials] = [-1, 1].map((way) => {
    const phase = phaseAt(carrier, way * x);
    return momentsOf(facets, dofs, modes.length, (_, q) =>
      modes.map(({ shape }) => C.multiply(phase, way > 0 ? C.conjugate(shape[q]) : shape[q])),
    );
  });
  const factors = modes.map(({ s }) => C.multiply([0, density], s));
  const offsets = modes.map(({ shape }) =>
    (known ?? []).reduce(
      (sum, value, q) => C.add(sum, C.scale(C.multiply(value, C.conjugate(shape[q])), points[q].area)),
      C.ZERO,
    ),
  );

  return {
    hasCutOffSource: modes.some(({ given, isCutOn }) => !isCutOn && C.abs(given) > 0),
    addTo: (values) => addWaves(values, places, [tests, trials], factors),
    addLoad: (load) =>
      modes.forEach(({ given }, j) => {
        const size = C.multiply(factors[j], C.subtract(C.scale(given, 2), offsets[j]));
        dofs.forEach((dof, i) => addAt(load, dof, C.multiply(size, entry(tests, i, j))));
      }),
    read(field) {
      const reading: PortReading = { modes: [], input: 0, reflected: 0 };
      amplitudesOf(trials, dofs, field).forEach((part, j) => {
        const { m, n, s, leaving, given, isCutOn } = modes[j];
        const whole = C.add(part, offsets[j]);
        const back = C.subtract(whole, given);
        const half = (density * omega[0]) / 2;
        const power = isCutOn ? half * s[0] * C.absSquared(back) : 0;
        // A mode that is cut off carries power only together with its reflection.
        const net = half * C.multiply(C.conjugate(C.multiply(s, C.subtract(given, back))), whole)[0];
        if (C.abs(given) > 0) reading.input += net + power;
        reading.reflected += power;
        if (isCutOn || C.abs(given) > 0) {
          reading.modes.push({ port: index, m, n, amplitude: C.multiply(back, leaving), power });
        }
      });
      return reading;
    },
  };
}
