import { absSquared, add, type Complex, divide, exp, I, multiply, scale, ZERO } from "../../numerics/complex";
import { STATION } from "./grid";
import type { Recording } from "./recording";
import type { PulseSpectrum } from "./result";
import { type RigidMode, type RigidModes, rigidModesOf } from "./rigid-modes";
import type { Stepper } from "./stepper";

/** The least transmitted fraction that is reported, far under what rounding leaves. */
const FAINTEST = 1e-30;

interface Line {
  loss: number;
  reflected: number;
  transmitted: number;
  /** The plane waves' amplitudes at the duct's ends. */
  incident: Complex;
  reflection: Complex;
  transmission: Complex;
}

/** Splits what was recorded outside the two ends into the rigid duct's modes. The incident wave is measured too. */
export class Analyser {
  private readonly modesAt: (frequency: number) => RigidModes;
  private readonly modes = new Map<number, RigidModes>();

  constructor(
    private readonly stepper: Stepper,
    private readonly recording: Recording,
    private readonly way: 1 | -1,
  ) {
    this.modesAt = rigidModesOf(stepper.duct, stepper.grid, stepper.scheme);
  }

  /** dB, from the first `count` samples. */
  losses(frequencies: readonly number[], count = this.recording.samples.length): number[] {
    const { recording } = this;
    return frequencies.map((each) => this.lineAt(each, recording.transform(each, count, recording.wall.start)).loss);
  }

  spectrum(frequencies: readonly number[]): Omit<PulseSpectrum, "errorEstimate"> {
    const { recording } = this;
    const { wall, probeStart, samples } = recording;
    const lines = frequencies.map((frequency) => {
      const read = recording.transform(frequency, samples.length);
      const line = this.lineAt(frequency, read);
      return { ...line, pressureAt: (index: number) => divide(read(index), line.incident) };
    });
    return {
      transmissionLoss: lines.map(({ loss }) => loss),
      reflected: lines.map(({ reflected }) => reflected),
      absorbed: lines.map(({ reflected, transmitted }) => 1 - reflected - transmitted),
      reflection: lines.map(({ reflection, incident }) => divide(reflection, incident)),
      transmission: lines.map(({ transmission, incident }) => divide(transmission, incident)),
      wall: {
        on: wall.on,
        x: wall.x,
        pressure: lines.map(({ pressureAt }) => wall.x.map((_, k) => pressureAt(wall.start + k))),
      },
      probes: Array.from({ length: samples[0].length - probeStart }, (_, k) =>
        lines.map(({ pressureAt }) => pressureAt(probeStart + k)),
      ),
    };
  }

  private lineAt(frequency: number, read: (index: number) => Complex): Line {
    const { way } = this;
    const { rows } = this.stepper.scheme;
    const modes = this.modes.get(frequency) ?? this.modesAt(frequency);
    this.modes.set(frequency, modes);
    /** `end` is −1 for the inlet and 1 for the outlet. */
    const wavesAt = (end: number, among: RigidMode[]): { plane: Complex; power: number } => {
      const start = end > 0 ? 3 * rows : 0;
      const amplitudes = among.map(({ onP, onU, onV, wavenumber }) => {
        const part = (weights: number[], field: number): Complex =>
          weights.reduce((sum, weight, j) => add(sum, scale(read(start + field * rows + j), weight)), ZERO);
        const outside = add(add(part(onP, 0), part(onU, 1)), multiply(I, part(onV, 2)));
        return multiply(outside, exp([0, wavenumber * end * STATION * this.stepper.grid.dx]));
      });
      return {
        plane: amplitudes[0],
        power: among.reduce((sum, { power }, n) => sum + power * absSquared(amplitudes[n]), 0),
      };
    };
    const [onward, back] = way > 0 ? [modes.forward, modes.backward] : [modes.backward, modes.forward];
    const [incident, reflected, transmitted] = [wavesAt(-way, onward), wavesAt(-way, back), wavesAt(way, onward)];
    return {
      loss: -10 * Math.log10(Math.max(FAINTEST, transmitted.power / incident.power)),
      reflected: reflected.power / incident.power,
      transmitted: transmitted.power / incident.power,
      incident: incident.plane,
      reflection: reflected.plane,
      transmission: transmitted.plane,
    };
  }
}
