import type { Duct } from "./duct";
import { energyOf } from "./recording";
import type { Instability } from "./result";
import type { Stepper } from "./stepper";

/** Energy that has climbed back by `factor` from its lowest, to `level` times the pulse's, is an instability. */
const REGROWTH = [
  { factor: 20, level: 1e-4 },
  { factor: 1e4, level: 1e-10 },
];
/** Over the pulse's energy: more than reflection can pile up at rest. */
const EXCESS = 6;
/** The further growth in energy after which a wave is taken to grow for ever. */
const ENDLESS = 1e14;

/** Watches the energy in the duct for growth. */
export class GrowthWatch {
  /** The greatest energy while the source is on. */
  pulse = 0;
  private lowest = Infinity;
  private block = { start: 0, greatest: 0 };
  private isAboveLast = false;
  private last = Infinity;

  /**
   * Energy swings between fields and walls, so only its greatest value in each `span` of seconds counts. At rest
   * passive walls cannot feed a wave, and energy that they give back is not taken for growth.
   */
  constructor(
    private readonly sourceEnd: number,
    private readonly span: number,
    private readonly mach: number,
  ) {}

  /** Whether the energy is on its way up from a level that rounding cannot explain. */
  get isRising(): boolean {
    return this.mach !== 0 && this.isAboveLast;
  }

  /** Takes the next sample, and tells whether the run is unstable. */
  sees(time: number, energy: number): boolean {
    if (time <= this.sourceEnd && energy < Infinity) {
      this.pulse = Math.max(this.pulse, energy);
      this.block.start = time;
      return !(energy < ENDLESS);
    }
    const { block, pulse, mach } = this;
    block.greatest = Math.max(block.greatest, energy);
    if (time - block.start >= this.span) {
      const rise = block.greatest > 1e-5 * pulse ? 1 : 1.2;
      this.isAboveLast = block.greatest > Math.max(rise * this.last, 1e-12 * pulse);
      [this.last, this.lowest] = [block.greatest, Math.min(this.lowest, block.greatest)];
      this.block = { start: time, greatest: 0 };
    }
    if (!(energy < (EXCESS * pulse * (1 + Math.abs(mach))) / (1 - Math.abs(mach)))) return true;
    return mach !== 0 && REGROWTH.some(({ factor, level }) => energy > factor * this.lowest && energy > level * pulse);
  }
}

/** Takes one step, and finds where v is strongest and how fast p and v change, in 1/s. */
function snapshot(stepper: Stepper): { position: [number, number]; pace: number } {
  const { grid, scheme, state } = stepper;
  const before = state.slice();
  stepper.step();
  let [change, size, strongest] = [0, 0, 0];
  let position: [number, number] = [0, 0];
  grid.y.forEach((y, j) => {
    for (let i = grid.inlet; i <= grid.outlet; i++) {
      const p = stepper.indexOf(i, j);
      const v = p + 2 * scheme.plane;
      change += scheme.weights[j] * ((state[p] - before[p]) ** 2 + (state[v] - before[v]) ** 2);
      size += scheme.weights[j] * (before[p] ** 2 + before[v] ** 2);
      if (Math.abs(before[v]) > strongest)
        [strongest, position] = [Math.abs(before[v]), [(i - grid.inlet) * grid.dx, y]];
    }
  });
  return { position, pace: Math.sqrt(change / size) / grid.timeStep || 0 };
}

/** Whether a wave's peak, seen at these x in turn, went on moving with the flow to the last. */
function keepsDrifting(places: readonly number[], { peakMach, height }: Duct): boolean {
  const marks = [0.25, 0.5, 0.75, 1].map((part) => places[Math.round(part * (places.length - 1))]);
  return marks.slice(1).every((x, k) => Math.sign(peakMach) * (x - marks[k]) > height / 4);
}

/**
 * Follows a growing wave for up to `patience` seconds more, to see whether the flow washes it out. `energies` are
 * those so far, `every` steps apart.
 */
export function diagnose(
  stepper: Stepper,
  energies: readonly number[],
  every: number,
  patience: number,
): Omit<Instability, "explanation"> {
  const { time } = stepper;
  const interval = every * stepper.grid.timeStep;
  const history = [...energies];
  const start = history[history.length - 1];
  let [seen, greatest, latest] = [snapshot(stepper), start, start];
  const places = [seen.position[0]];
  let [lastSeen, peak] = [start, history.length - 1];
  while (stepper.time < time + patience && latest < Math.min(ENDLESS * start, 1e40) && latest > greatest / 30) {
    for (let k = 0; k < every; k++) stepper.step();
    history.push((latest = energyOf(stepper)));
    if (latest > greatest && latest < 1e60) [greatest, peak] = [latest, history.length - 1];
    if (latest > 3 * lastSeen && latest < 1e60) {
      [seen, lastSeen] = [snapshot(stepper), latest];
      places.push(seen.position[0]);
    }
  }
  const earlier = Math.max(
    1,
    history.findLastIndex((energy, n) => n < peak && energy < greatest / 15),
  );
  const growthRate = Math.log(greatest / history[earlier]) / (2 * interval * (peak - earlier)) || 0;
  const frequency = Math.sqrt(Math.max(0, seen.pace ** 2 - growthRate ** 2)) / (2 * Math.PI);
  const isCarried = latest <= greatest / 30 || keepsDrifting(places, stepper.duct);
  return { type: isCarried ? "convective" : "absolute", time, growthRate, frequency, position: seen.position };
}
