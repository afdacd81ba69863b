// The pressure as the inverse transform along a path near the real axis, under a smooth window in wavenumber.
import { abs, add, type Complex, divide, exp, multiply, ONE, scale, subtract } from "../../../numerics/complex";
import { product } from "../../../numerics/dense";
import { addToEntry, entry, type Matrix, setEntry, zeros } from "../../../numerics/matrix";
import { NumericalError } from "../../../numerics/numerical-error";
import type { EndField, EndMode } from "../end";
import { modeShape } from "../end-modes";
import { type Contour, contourAlong } from "./contour";
import { dot, ductAt, type Jet, profileAt } from "./kernel";
import type { Route } from "./route";
import { residueAt, type Spectrum } from "./spectrum";

interface Scattering {
  jet: Jet;
  route: Route;
  incident: EndMode;
  spectrum: Spectrum;
  /** The wavenumbers of the instability waves. */
  growing: readonly Complex[];
}

/** An instability wave, A(r)·exp(−i·at·x), which sets in beyond the lip as 1 − exp(−y)·(1 + y + y²/2), y = onset·x. */
interface Wave {
  at: Complex;
  onset: Complex;
  amplitudes: Complex[];
}

/** Columns are taken in bands of |x|, each this much wider than the last: far ones need finer steps but fewer waves. */
const BAND_RATIO = 4;
/** Detail at the lips is resolved up to about this wavenumber. */
const FINEST = 100;
/** An instability wave stops growing at this exponent, long before it would overflow. */
const MOST_GROWTH = 60;
const MOST_NODES = 60000;
const CHUNK = 512;

function power(z: Complex, exponent: number): Complex {
  let result = z;
  for (let i = 1; i < exponent; i++) result = multiply(result, z);
  return result;
}

function bandContour(
  { jet, route, growing }: Scattering,
  nearest: number,
  farthest: number,
  widest: number,
): [Contour, number] {
  const avoided = route.singularities.map(({ at }) => at);
  // The twin of an instability wave decays, and may last long enough to be seen.
  const lasting = growing.filter((at) => at[1] * nearest < 10 && at[0] < FINEST);
  const fastest = Math.max(...[...avoided.filter((at) => at[1] === 0), ...lasting].map((at) => Math.abs(at[0])));
  const limit = 2.5 * fastest + FINEST / Math.max(nearest, 0.7);
  const radiating = (2 * jet.ka) / (1 - jet.outside.velocity);
  const ceiling = (u: number): number => 2 / (farthest + widest / (1 + (u / radiating) ** 2));
  const height = (u: number): number => {
    const free = route.path.height(u);
    return free / Math.sqrt(1 + (free / ceiling(u)) ** 2);
  };
  const { origin } = route.path;
  const contour = contourAlong(
    { height, origin },
    {
      step: 0.35,
      avoided,
      reach: limit + Math.abs(origin),
      longest: (u) => 0.55 * ceiling(u),
      outermost: Infinity,
      mostNodes: MOST_NODES,
    },
  );
  if (!contour) throw new NumericalError("The near field spans too many wavelengths. Ask for a smaller window.");
  return [contour, limit];
}

/** The scattered pressure without the instability waves, with a row for each x. */
function bandField(scattering: Scattering, waves: readonly Wave[], x: readonly number[], r: readonly number[]): Matrix {
  const distances = x.map(Math.abs);
  const [{ nodes, weights }, limit] = bandContour(
    scattering,
    Math.min(...distances),
    Math.max(1, ...distances),
    Math.max(...r),
  );
  const field = zeros(x.length, r.length);
  for (let first = 0; first < nodes.length; first += CHUNK) {
    const chunk = nodes.slice(first, first + CHUNK);
    const [phases, pressures] = [zeros(x.length, chunk.length), zeros(chunk.length, r.length)];
    chunk.forEach((s, k) => {
      const window = scale(power(scale(s, 1 / limit), 12), -14);
      const weight = scale(multiply(weights[first + k], exp(window)), 1 / (2 * Math.PI));
      x.forEach((at, i) => setEntry(phases, i, k, multiply(weight, exp([s[1] * at, -s[0] * at]))));
      const [profile, displacement] = [profileAt(scattering.jet, s), scattering.spectrum(s)];
      const transforms = waves.map(({ at, onset }) => {
        const detuning = multiply([0, -1], subtract(s, at));
        return divide(power(divide(onset, add(onset, detuning)), 3), detuning);
      });
      r.forEach((radius, j) => {
        let pressure = dot(profile(radius), displacement);
        for (let i = 0; i < waves.length; i++)
          pressure = subtract(pressure, multiply(waves[i].amplitudes[j], transforms[i]));
        setEntry(pressures, k, j, pressure);
      });
    });
    product(phases, pressures).data.forEach((value, i) => (field.data[i] += value));
  }
  return field;
}

function instabilityField(waves: readonly Wave[], x: readonly number[], rows: number): Float64Array {
  const field = zeros(x.length, rows);
  for (const { at, onset, amplitudes } of waves) {
    x.forEach((distance, i) => {
      if (distance <= 0) return;
      const y = scale(onset, distance);
      const ramp = subtract(ONE, multiply(exp(scale(y, -1)), add(add(ONE, y), scale(multiply(y, y), 0.5))));
      const travel = multiply(ramp, exp([Math.min(at[1] * distance, MOST_GROWTH), -at[0] * distance]));
      amplitudes.forEach((amplitude, j) => addToEntry(field, i, j, multiply(amplitude, travel)));
    });
  }
  return field.data;
}

export function nearPressure(scattering: Scattering, x: readonly number[], r: readonly number[]): EndField {
  const { jet, incident, spectrum, growing } = scattering;
  const waves = growing.map((at): Wave => {
    const [profile, residue] = [profileAt(jet, at), residueAt(spectrum, at, growing)];
    const amplitudes = r.map((radius) => multiply([0, -1], dot(profile(radius), residue)));
    return { at, onset: [abs(at) + at[1], -at[0]], amplitudes };
  });
  const field = zeros(x.length, r.length);
  const bands = x.map((at) => Math.max(0, Math.ceil(Math.log(Math.abs(at) / 1.5) / Math.log(BAND_RATIO))));
  for (const band of new Set(bands)) {
    const columns = bands.flatMap((other, i) => (other === band ? [i] : []));
    const part = bandField(
      scattering,
      waves,
      columns.map((i) => x[i]),
      r,
    );
    columns.forEach((i, row) => r.forEach((_, j) => setEntry(field, i, j, entry(part, row, j))));
  }
  r.forEach((radius, j) => {
    const duct = jet.ducts[ductAt(jet, radius)];
    if (duct?.name !== incident.duct) return;
    const shape = modeShape(duct, jet.m, incident.radial, radius);
    x.forEach((at, i) => addToEntry(field, i, j, scale(exp([0, -incident.outgoing[0] * at]), shape)));
  });
  if (waves.length === 0) return { acoustic: field.data };
  return { acoustic: field.data, instability: instabilityField(waves, x, r.length) };
}
