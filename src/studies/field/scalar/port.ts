import * as C from "../../../numerics/complex";
import type { Complex } from "../../../numerics/complex";
import { eigen, product, solveLinear } from "../../../numerics/dense";
import {
  addToEntry,
  entry,
  fromReal,
  identity,
  type Matrix,
  setEntry,
  transpose,
  zeros,
} from "../../../numerics/matrix";
import type { RealMatrix } from "../../../numerics/real-matrix";
import type { EndMode, Setting, Wave } from "../model";
import type { Operator } from "./operator";
import type { Section } from "./section";

/** A mode of the operator in the rigid duct beyond an end. */
interface Mode {
  wavenumber: Complex;
  /** In the section's basis, as far as it is coupled. */
  vector: Complex[];
  /** Towards +x, for that vector; 0 if cut off. */
  power: number;
}

/** One end at one frequency. Columns hold values at the section's nodes. */
export interface Port {
  /** What the duct beyond adds to the matrix. */
  block(): Matrix;
  /** The incident potential, and its outward flux as a load; absent if no mode enters. */
  incident?: { values: Matrix; flux: Matrix };
  /** Midway between the wavenumbers of the two waves that are nearest to cut-on. */
  middle: number;
  modes(values: Matrix): EndMode[];
}

/** A wavenumber with a smaller share of imaginary part is real. */
const REAL = 1e-7;

const polynomial = (terms: readonly RealMatrix[], omega: number): ((i: number, j: number) => number) => {
  return (i, j) => terms.reduceRight((sum, { rows, values }) => sum * omega + values[i + j * rows], 0);
};

/** The two roots that basis function j has by itself, that towards +x first. They are exact in uniform flow. */
export function rootsOf(drift: number, rest: number): [Complex, Complex] {
  const square = drift * drift + rest;
  const root: Complex = square >= 0 ? [Math.sqrt(square), 0] : [0, -Math.sqrt(-square)];
  return [C.subtract(root, [drift, 0]), C.subtract([-drift, 0], root)];
}

/** The modes towards +x and towards −x, by radial order, among the first `count` basis functions. */
function modesOf(section: Section, omega: number, count: number): Mode[][] {
  const [drift, inertia] = [section.drift, section.inertia].map((terms) => polynomial(terms, omega));
  const indices = [...Array(count).keys()];
  if (section.end.isUniform) {
    return [0, 1].map((way) =>
      indices.map((j) => {
        const wavenumber = rootsOf(drift(j, j), inertia(j, j) - section.stiffness[j])[way];
        const vector = indices.map((i) => (i === j ? C.ONE : C.ZERO));
        return { wavenumber, vector, power: (omega / 2) * (wavenumber[0] + drift(j, j)) };
      }),
    );
  }
  const companion = zeros(2 * count, 2 * count);
  const unit = Math.sqrt(inertia(0, 0) + section.stiffness[0]);
  const drifts = indices.map((i) => indices.map((j) => drift(i, j)));
  for (const i of indices) {
    setEntry(companion, i, count + i, [unit, 0]);
    for (const j of indices) {
      setEntry(companion, count + i, j, [(inertia(i, j) - (i === j ? section.stiffness[i] : 0)) / unit, 0]);
      setEntry(companion, count + i, count + j, [-2 * drifts[i][j], 0]);
    }
  }
  const { values, vectors } = eigen(companion);
  const all = Array.from({ length: 2 * count }, (_, n): Mode => {
    const [re, im] = [values[2 * n], values[2 * n + 1]];
    const vector = indices.map((i) => entry(vectors, i, n));
    if (Math.abs(im) > REAL * (unit + Math.abs(re))) return { wavenumber: [re, im], vector, power: 0 };
    let power = 0;
    vector.forEach(([a, b], i) =>
      vector.forEach(([c, d], j) => (power += (a * c + b * d) * (drifts[i][j] + (i === j ? re : 0)))),
    );
    return { wavenumber: [re, 0], vector, power: (omega / 2) * power };
  });
  all.sort((a, b) => a.wavenumber[1] - b.wavenumber[1] || b.power - a.power);
  return [all.slice(0, count), all.slice(count)].map((modes, way) =>
    modes.sort(
      ({ wavenumber: a }, { wavenumber: b }) => Math.abs(a[1]) - Math.abs(b[1]) || (2 * way - 1) * (a[0] - b[0]),
    ),
  );
}

/** The amplitude of a mode's pressure: its root mean square, with the phase at the outer wall. */
function amplitudeOf(operator: Operator, section: Section, omega: number, m: number, mode: Mode): Complex {
  const { values, states, shares } = section;
  let [square, last] = [0, C.ZERO];
  states.forEach(({ u, rotation, density }, q) => {
    let [re, im] = [0, 0];
    mode.vector.forEach(([a, b], j) => {
      re += a * values.values[q + j * values.rows];
      im += b * values.values[q + j * values.rows];
    });
    const shifted = C.subtract([omega - m * rotation, 0], C.scale(mode.wavenumber, u));
    last = C.multiply(C.multiply([0, -operator.inertia(density)], shifted), [re, im]);
    square += shares[q] * C.absSquared(last);
  });
  return C.scale(last, Math.sqrt(square) / C.abs(last));
}

export function portOf(operator: Operator, setting: Setting, section: Section, omega: number): Port {
  const { end, stiffness } = section;
  const size = stiffness.length;
  const [drift, inertia] = [section.drift, section.inertia].map((terms) => polynomial(terms, omega));
  const lone = [...stiffness].map((alpha, j) => rootsOf(drift(j, j), inertia(j, j) - alpha));
  const sources = setting.modeSources.filter((source) => setting.ends[source.end].tag === end.tag);
  const wanted = Math.max(1 + lone.findLastIndex(([root]) => root[1] === 0), ...sources.map((s) => s.radialOrder + 1));
  // Shear couples the basis functions. Those far above cut-off decay too fast for that to matter.
  const count = Math.min(size, end.isUniform ? Math.max(1, wanted) : 2 * wanted + 4 * setting.order);
  const way = end.outward > 0 ? 0 : 1;
  const both = modesOf(section, omega, count);
  const [outgoing, incoming] = [both[way], both[1 - way]];
  const unitOf = (mode: Mode): Complex => amplitudeOf(operator, section, omega, setting.azimuthalOrder, mode);
  const shift = ({ wavenumber }: Mode, distance: number): Complex => C.exp(C.multiply([0, -distance], wavenumber));

  /** Minus the outward flux of a mode, in the basis: i n (κ + C) v. */
  const fluxOf = ({ wavenumber, vector }: Mode): Complex[] =>
    vector.map((own, i) => {
      const sum = vector.reduce((total, v, j) => C.add(total, C.scale(v, drift(i, j))), C.multiply(wavenumber, own));
      return C.multiply([0, end.outward], sum);
    });
  const matrixOf = (columns: Complex[][]): Matrix => ({
    rows: count,
    cols: count,
    data: Float64Array.from(columns.flat(2)),
  });
  const toOutgoing = solveLinear(matrixOf(outgoing.map(({ vector }) => vector)), identity(count));
  const loads = fromReal(section.loads);

  const given = incoming.map((_, n) =>
    sources.reduce((sum, { radialOrder, amplitude }) => (radialOrder === n ? C.add(sum, amplitude) : sum), C.ZERO),
  );
  const [entering, flux] = [zeros(size, 1), zeros(size, 1)];
  incoming.forEach((mode, n) => {
    if (C.absSquared(given[n]) === 0) return;
    const factor = C.multiply(C.divide(given[n], unitOf(mode)), shift(mode, end.x - end.reference));
    mode.vector.forEach((value, i) => addToEntry(entering, i, 0, C.multiply(factor, value)));
    fluxOf(mode).forEach((value, i) => addToEntry(flux, i, 0, C.scale(C.multiply(factor, value), -1)));
  });
  const gaps = outgoing.map(({ wavenumber }, n) => C.abs(C.subtract(wavenumber, incoming[n].wavenumber)));
  const nearest = gaps.indexOf(Math.min(...gaps));

  return {
    block: () => {
      const coupled = product(matrixOf(outgoing.map(fluxOf)), toOutgoing);
      const admittance = zeros(size, size);
      for (let j = 0; j < size; j++) {
        if (j < count) admittance.data.set(coupled.data.subarray(2 * j * count, 2 * (j + 1) * count), 2 * j * size);
        else setEntry(admittance, j, j, C.multiply([0, end.outward], C.add(lone[j][way], [drift(j, j), 0])));
      }
      return product(product(loads, admittance), transpose(loads));
    },
    incident: sources.length
      ? { values: product(fromReal(section.shapes), entering), flux: product(loads, flux) }
      : undefined,
    middle: (outgoing[nearest].wavenumber[0] + incoming[nearest].wavenumber[0]) / 2,
    modes: (values) => {
      const leaving = product(transpose(loads), values).data.map((value, at) => value - entering.data[at]);
      const factors = product(toOutgoing, { rows: count, cols: 1, data: leaving.subarray(0, 2 * count) });
      const waveOf = (mode: Mode, amplitude: Complex, unit: Complex): Wave => ({
        wavenumber: mode.wavenumber,
        amplitude,
        power: mode.wavenumber[1] === 0 ? (Math.abs(mode.power) * C.absSquared(amplitude)) / C.absSquared(unit) : 0,
      });
      return outgoing.flatMap((mode, n) => {
        const isCutOn = mode.wavenumber[1] === 0;
        if (!isCutOn && !sources.some(({ radialOrder }) => radialOrder === n)) return [];
        const unit = unitOf(mode);
        const amplitude = C.multiply(C.multiply(entry(factors, n, 0), unit), shift(mode, end.reference - end.x));
        return {
          radialOrder: n,
          isCutOn,
          incoming: waveOf(incoming[n], given[n], unitOf(incoming[n])),
          outgoing: waveOf(mode, amplitude, unit),
        };
      });
    },
  };
}
