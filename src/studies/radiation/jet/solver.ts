// Sound leaving one thin pipe with a jet (Munt 1977), or two (Liu and Huang 2014), by the Wiener-Hopf method.
import { abs, type Complex, divide, multiply, scale, subtract } from "../../../numerics/complex";
import { setEntry, zeros as zeroMatrix } from "../../../numerics/matrix";
import { NumericalError } from "../../../numerics/numerical-error";
import type { EndMode, EndSolver, JetEnd, SheetWave, Stream } from "../end";
import { endModes } from "../end-modes";
import { farPower, farPressure } from "./far-field";
import { type SheetZero, sheetZeros } from "./instability";
import { convected, dot, type Jet, jetOf, kernel, nullVector, type Vector } from "./kernel";
import { nearPressure } from "./near-field";
import { findRoute } from "./route";
import { jumpsOf, solveSpectra, type Spectrum } from "./spectrum";

/** A stream slower than this, times ka if that is below 1, changes nothing that the solver can resolve. */
const SLOWEST = 1e-8;

function withoutCreep(end: JetEnd, ka: number): JetEnd {
  const speed = (velocity: number, soundSpeed: number): number => {
    if (velocity >= 0 && velocity < soundSpeed) return velocity < SLOWEST * Math.min(1, ka) ? 0 : velocity;
    throw new NumericalError("The theory holds only for subsonic streams that leave the pipe: Mach 0 to below 1.");
  };
  const settled = <T extends Stream>(stream: T): T => ({
    ...stream,
    velocity: speed(stream.velocity, stream.soundSpeed),
  });
  return { ...end, outerMach: speed(end.outerMach, 1), pipe: settled(end.pipe), core: end.core && settled(end.core) };
}

function refuseCutOn(modes: readonly EndMode[], ka: number): void {
  const mode = modes.find(({ outgoing, returning }) => abs(subtract(outgoing, returning)) < 1e-6 * ka);
  if (!mode) return;
  throw new NumericalError(
    `Radial mode ${mode.n} of the ${mode.duct} is exactly at cut-on, where it neither travels nor decays and the ` +
      "theory has no answer. Change the frequency a little.",
  );
}

/** What returns in a mode is this vector times the displacements at the mode's wavenumber: the residue of its pole. */
function pickUp(jet: Jet, mode: EndMode): Vector {
  const duct = jet.ducts[mode.duct === "pipe" ? 0 : 1];
  const felt = convected(duct, mode.returning, [jet.ka, 0]);
  const speed = subtract(mode.returning, scale(felt, -duct.velocity / duct.soundSpeed ** 2));
  const norm = mode.meanSquare * (duct.outer ** 2 - duct.inner ** 2);
  const factor = multiply([0, duct.density / norm], divide(multiply(felt, felt), speed));
  return jumpsOf(jet, mode).map((jump, lip) => scale(factor, jump * jet.ducts[lip].outer));
}

function namedWaves(jet: Jet, zeros: readonly SheetZero[]): SheetWave[] {
  if (zeros.length < 2) return zeros.map(({ lip, at }) => ({ lip: jet.ducts[lip].name, wavenumber: at }));
  const [first, second] = zeros.map(({ at }) => nullVector(kernel(jet, at)).map(abs));
  const ordered = first[0] * second[1] >= first[1] * second[0] ? zeros : [zeros[1], zeros[0]];
  return ordered.map(({ at }, lip) => ({ lip: jet.ducts[lip].name, wavenumber: at }));
}

function finite<T extends ArrayLike<number>>(values: T): T {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new NumericalError("The jet's field overflows. Lower the frequency or the order.");
  }
  return values;
}

export const solveJetEnd: EndSolver<JetEnd> = (given, order, ka, level) => {
  const end = withoutCreep(given, ka);
  const jet = jetOf(end, order, ka);
  const modes = endModes(end, order, ka);
  refuseCutOn(modes, ka);
  const zeros = sheetZeros(jet);
  const route = findRoute(jet, modes, zeros, level);
  const arriving = modes.filter(({ outgoingPower }) => outgoingPower > 0);
  const spectra = solveSpectra(jet, route, zeros, arriving, end.kutta);
  const spectrumOf = (incident: number): Spectrum => {
    const column = arriving.indexOf(modes[incident]);
    if (column < 0) throw new NumericalError("The incident mode is cut off. Raise the frequency.");
    return spectra[column];
  };
  const reflection = zeroMatrix(modes.length, modes.length);
  modes.forEach((mode, row) => {
    const weights = pickUp(jet, mode);
    arriving.forEach((incident, i) =>
      setEntry(reflection, row, modes.indexOf(incident), dot(weights, spectra[i](mode.returning))),
    );
  });
  finite(reflection.data);
  const unstable = zeros.filter(({ at }) => at[1] > 1e-9 * abs(at));
  return {
    modes,
    reflection,
    farField: (incident, angles) =>
      Array.from(angles, (angle): Complex => finite(farPressure(jet, modes, spectrumOf(incident), angle))),
    radiatedPower: (incident) =>
      finite([farPower(jet, modes, spectrumOf(incident), 1e-4 / 4 ** Math.min(level, 4))])[0],
    sheetWaves: () => namedWaves(jet, unstable),
    nearField(incident, x, r) {
      const growing = end.kutta ? unstable.map(({ at }) => at) : [];
      const field = nearPressure(
        { jet, route, incident: modes[incident], spectrum: spectrumOf(incident), growing },
        x,
        r,
      );
      finite(field.acoustic);
      finite(field.instability ?? []);
      return field;
    },
  };
};
