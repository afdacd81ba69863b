// Joins the three guides in the plane of the mouth, at one frequency.
import { type Complex, multiply, scale, sqrt } from "../../../numerics/complex";
import { product, solveLinear } from "../../../numerics/dense";
import { addToEntry, entry, type Matrix, select, setEntry, zeros } from "../../../numerics/matrix";
import type { EndMode } from "../end";
import type { Guide, Guides } from "./guides";

/** Amplitudes at x = 0 of the waves that leave the mouth's plane along a guide, and their axial wavenumbers. */
export interface Waves {
  guide: Guide;
  wavenumbers: Complex[];
  amplitudes: Matrix;
}

/** What an incident mode of unit wall pressure sets up. */
export interface Response {
  /** Its amplitude on the pipe's normalised modes. */
  arriving: number;
  /** At the nodes of the guide in front. */
  pressure: Matrix;
  pipe: Waves;
  front: Waves;
  behind?: Waves;
}

export interface Matching {
  guides: Guides;
  /** On modes of unit wall pressure. */
  reflection: Matrix;
  impedance(): Matrix;
  response(incident: number): Response;
}

export const range = (count: number, from = 0): number[] => Array.from({ length: count }, (_, i) => from + i);

/** The root that travels away or decays. The cut lies clear of both axes, so rounding cannot turn a wave round. */
function axialWavenumbers({ squares }: Guide, ka: number): Complex[] {
  return squares.map(([re, im]) => {
    const root = sqrt([ka * ka - re, -im]);
    return root[0] < root[1] ? scale(root, -1) : root;
  });
}

/** Adds ka times a guide's admittance, M·U·diag(kx)·U⁻¹, at the nodes from `offset` on. */
function addAdmittance(sum: Matrix, offset: number, { loads, analysis }: Guide, wavenumbers: Complex[]): void {
  const size = loads.rows;
  const weighted = zeros(size, size);
  for (let j = 0, at = 0; j < size; j++) {
    const [re, im] = wavenumbers[j];
    for (let i = 0; i < size; i++, at += 2) {
      weighted.data[at] = loads.data[at] * re - loads.data[at + 1] * im;
      weighted.data[at + 1] = loads.data[at] * im + loads.data[at + 1] * re;
    }
  }
  const { data } = product(weighted, analysis);
  for (let j = 0, from = 0; j < size; j++) {
    for (let i = 0, to = 2 * (offset + (offset + j) * sum.rows); i < 2 * size; i++) sum.data[to++] += data[from++];
  }
}

export function match(guides: Guides, modes: readonly EndMode[], ka: number): Matching {
  const { pipe, front, behind } = guides;
  const [size, count] = [front.squares.length, modes.length];
  const inPipe = axialWavenumbers(pipe, ka);
  // Exact values put each cut-on in its exact place.
  modes.forEach(({ outgoing }, n) => (inPipe[n] = outgoing));
  const inFront = axialWavenumbers(front, ka);
  const inBehind = behind ? axialWavenumbers(behind, ka) : [];

  const outside = zeros(size, size);
  addAdmittance(outside, 0, front, inFront);
  if (behind) addAdmittance(outside, behind.first - front.first, behind, inBehind);
  const whole = { ...outside, data: outside.data.slice() };
  addAdmittance(whole, 0, pipe, inPipe);

  const drive = (velocity: (n: number) => Complex): Matrix => {
    const loads = zeros(size, count);
    for (let n = 0; n < count; n++) {
      const factor = velocity(n);
      for (let i = 0; i < pipe.loads.rows; i++) setEntry(loads, i, n, multiply(entry(pipe.loads, i, n), factor));
    }
    return loads;
  };
  const amplitudesIn = (guide: Guide, pressures: Matrix): Matrix =>
    product(
      guide.analysis,
      select(pressures, range(guide.squares.length, guide.first - front.first), range(pressures.cols)),
    );

  const norms = modes.map(({ meanSquare }) => Math.sqrt(meanSquare / 2));
  // This is R = (ZY + I)⁻¹(ZY − I) with every evanescent mode, in one solve and with no inverse of Y.
  const pressures = solveLinear(
    whole,
    drive((n) => scale(inPipe[n], 2 * norms[n])),
  );
  const returning = amplitudesIn(pipe, pressures);
  const reflection = zeros(count, count);
  for (let j = 0; j < count; j++) {
    addToEntry(returning, j, j, [-norms[j], 0]);
    for (let i = 0; i < count; i++) setEntry(reflection, i, j, scale(entry(returning, i, j), 1 / norms[i]));
  }

  return {
    guides,
    reflection,
    impedance: () =>
      select(
        amplitudesIn(
          pipe,
          solveLinear(
            outside,
            drive(() => [ka, 0]),
          ),
        ),
        range(count),
        range(count),
      ),
    response: (incident) => {
      const pressure = select(pressures, range(size), [incident]);
      return {
        arriving: norms[incident],
        pressure,
        pipe: { guide: pipe, wavenumbers: inPipe, amplitudes: select(returning, range(returning.rows), [incident]) },
        front: { guide: front, wavenumbers: inFront, amplitudes: amplitudesIn(front, pressure) },
        behind: behind && { guide: behind, wavenumbers: inBehind, amplitudes: amplitudesIn(behind, pressure) },
      };
    },
  };
}
