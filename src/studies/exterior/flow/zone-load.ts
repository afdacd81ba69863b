// The incident sound solves the stream's equation, so only the difference between the zone's weak form and the stream's
// scatters it. A source needs no cells of its own, wherever it lies.
import type { Complex } from "../../../numerics/complex";
import { innerProducts } from "../../../numerics/real-dense";
import { addScaled, realZeros } from "../../../numerics/real-matrix";
import { type Azimuth, turned } from "./azimuth";
import type { ZoneCell } from "./sites";
import { phaseAt, type Potential, type Tone } from "./stream";

interface Drive {
  tone: Tone;
  /** The σ of the factor exp(iσx) that the shape functions carry. */
  carrier: Complex;
  azimuth: Azimuth;
  known: Potential;
}

/** Adds one cell's part to the load of each order. The form is ∫ m·∇u + iω(ρ/c²) Dφ u, with m = ρ∇φ − (ρ/c²) U Dφ. */
export function addZoneLoad(cell: ZoneCell, { tone, carrier, azimuth, known }: Drive, loads: Float64Array[]): void {
  const { dofs, weights, position, value, slopes, velocity, density, soundSpeed } = cell;
  const { fluid, omega } = tone;
  const [count, { orders }] = [weights.length, azimuth];
  const [far, farCompliance] = [tone.mach * fluid.soundSpeed, fluid.density / fluid.soundSpeed ** 2];
  const terms = [value, ...slopes].map(() => realZeros(count, 2 * orders.length));
  const parts = new Float64Array(2 * terms.length);
  for (let q = 0; q < count; q++) {
    const place = [position[0][q], position[1][q], position[2]?.[q] ?? 0] as const;
    const waves = azimuth.split(terms.length, (cos, sin, into) => {
      const wave = known(...turned(place, cos, sin));
      for (let part = 0; part < 2 * terms.length; part++) into[part] = wave[part];
      into[4] = cos * wave[4] + sin * wave[6];
      into[5] = cos * wave[5] + sin * wave[7];
    });
    const [compliance, excess] = [density[q] / soundSpeed[q] ** 2, density[q] - fluid.density];
    const [cos, sin] = phaseAt(carrier, -place[0]);
    for (let index = 0, at = 0; index < orders.length; index++, at += parts.length) {
      const [re, im] = [waves[at], waves[at + 1]];
      const [stillRe, stillIm] = [-omega[1] * re - omega[0] * im, omega[0] * re - omega[1] * im];
      let [rateRe, rateIm] = [compliance * stillRe, compliance * stillIm];
      for (let axis = 0; axis < slopes.length; axis++) {
        rateRe += compliance * velocity[axis][q] * waves[at + 2 * axis + 2];
        rateIm += compliance * velocity[axis][q] * waves[at + 2 * axis + 3];
      }
      const farRe = farCompliance * (stillRe + far * waves[at + 2]);
      const farIm = farCompliance * (stillIm + far * waves[at + 3]);
      for (let axis = 0; axis < slopes.length; axis++) {
        const [own, stream] = [velocity[axis][q], axis === 0 ? far : 0];
        parts[2 * axis + 2] = excess * waves[at + 2 * axis + 2] - own * rateRe + stream * farRe;
        parts[2 * axis + 3] = excess * waves[at + 2 * axis + 3] - own * rateIm + stream * farIm;
      }
      const m = orders[index];
      const round = m ? excess * (m / place[1]) ** 2 : 0;
      const [a, b] = [rateRe - farRe, rateIm - farIm];
      parts[0] = round * re - omega[1] * a - omega[0] * b + carrier[1] * parts[2] + carrier[0] * parts[3];
      parts[1] = round * im + omega[0] * a - omega[1] * b + carrier[1] * parts[3] - carrier[0] * parts[2];
      for (let term = 0; term < terms.length; term++) {
        const { values } = terms[term];
        values[q + 2 * index * count] = weights[q] * (cos * parts[2 * term] - sin * parts[2 * term + 1]);
        values[q + (2 * index + 1) * count] = weights[q] * (sin * parts[2 * term] + cos * parts[2 * term + 1]);
      }
    }
  }
  const sum = new Float64Array(2 * orders.length * dofs.length);
  [value, ...slopes].forEach((values, term) =>
    addScaled(sum, 1, innerProducts({ rows: count, cols: dofs.length, values }, terms[term]).values),
  );
  loads.forEach((load, index) =>
    dofs.forEach((dof, node) => {
      load[2 * dof] -= sum[node + 2 * index * dofs.length];
      load[2 * dof + 1] -= sum[node + (2 * index + 1) * dofs.length];
    }),
  );
}
