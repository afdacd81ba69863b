import { InputError } from "../problems";
import { tidy } from "../wording";
import { BUFFER, type Grid } from "./grid";
import { GrowthWatch } from "./growth";
import { Recording, stepsPerSample, thinned, valuesPerSample } from "./recording";
import { DEFAULT_ACCURACY, type PulseStudy } from "./schema";
import { directionOf, PEAK_TIME } from "./source";
import { Analyser } from "./spectrum";
import { type Setup, Stepper } from "./stepper";

/** Points times steps, which is some minutes; the values in a recording; and those in the walls' delays. */
const [MOST_WORK, MOST_VALUES, MOST_DELAYED] = [5e10, 2.5e7, 2e7];
/** A spectrum has settled if this much of its record gives nearly the same. */
export const SHORTER = 0.8;
/** The longest automatic run over the shortest. */
const PATIENCE = 6;
const MOST_WATCHED = 120;
/** Over the pulse's energy: the most that may be left of a point pulse, and of a plane one whose spectrum has settled. */
const [QUIET, SETTLED] = [1e-4, 1e-2];

/** dB: the error allowed in a loss. */
export const toleranceAt = ({ accuracy = DEFAULT_ACCURACY }: PulseStudy, loss: number): number =>
  accuracy * Math.max(1, loss / 20);

/** In s. */
function timesOf({ duct, linings }: Setup, { dx }: Grid): { sourceEnd: number; transit: number; delay: number } {
  const slowest = duct.gas.soundSpeed * (1 - Math.abs(duct.meanMach));
  return {
    sourceEnd: 2 * PEAK_TIME * duct.width + (BUFFER * dx) / slowest,
    transit: Math.max(duct.length, 4 * duct.height) / slowest,
    delay: Math.max(0, ...linings.map(({ summary }) => summary.delay)),
  };
}

/** s: the longest run that fits. Refuses a run that needs to be longer. */
function longestRun(setup: Setup, grid: Grid, needed: number): number {
  const { study, duct, linings } = setup;
  const delayed = linings.reduce((sum, { from, to, summary }) => sum + summary.delay * (to - from + 24 * grid.dx), 0);
  const steps = Math.min(
    MOST_WORK / (grid.columns * grid.y.length),
    (MOST_VALUES / valuesPerSample(grid, study)) * stepsPerSample(duct, grid),
  );
  const longest = steps * grid.timeStep;
  if (needed <= longest && delayed / (grid.dx * grid.timeStep) <= MOST_DELAYED) return longest;
  const message =
    `The run needs ${tidy(needed / grid.timeStep, 2)} steps of ${tidy(grid.timeStep, 2)} s on ${grid.columns} by ` +
    `${grid.y.length} points, which is too much. Shorten the run or the duct, lower the highest frequency, or ` +
    "coarsen the grid. A wall with very little mass or a very stiff spring also shortens the step.";
  throw new InputError([{ path: [study.duration === undefined ? "grid" : "duration"], message }]);
}

/** One pulse's passage on one grid, which ends at a given time, or else when the sound has died or is found to grow. */
export class Passage {
  readonly stepper: Stepper;
  readonly recording: Recording;
  readonly watch: GrowthWatch;
  /** Absent for a point pulse. */
  readonly analyser?: Analyser;
  /** s: how long sound takes along the duct against the flow, and when the pulse has surely left. */
  readonly transit: number;
  readonly crossed: number;
  /** s: when the run ends or is next examined. */
  horizon: number;
  outcome?: "ended" | "unstable";
  private readonly limit: number;
  private readonly watched: number[];

  constructor(
    private readonly setup: Setup,
    grid: Grid,
    duration?: number,
  ) {
    const { study, duct } = setup;
    const { sourceEnd, transit, delay } = timesOf(setup, grid);
    [this.transit, this.crossed] = [transit, sourceEnd + transit];
    this.horizon = duration ?? 1.5 * sourceEnd + 2 * transit + 4 * delay;
    this.limit = Math.min(longestRun(setup, grid, this.horizon), duration ?? PATIENCE * this.horizon);
    this.stepper = new Stepper(setup, grid);
    this.recording = new Recording(this.stepper, study);
    this.watch = new GrowthWatch(sourceEnd, Math.max(transit / 3, 1.5 * delay, sourceEnd / 2), duct.peakMach);
    if (study.source?.type !== "point") this.analyser = new Analyser(this.stepper, this.recording, directionOf(study));
    this.watched = thinned(duct.frequencies.length - 1, MOST_WATCHED).map((k) => duct.frequencies[k]);
  }

  step(): void {
    const { stepper, recording } = this;
    stepper.step();
    if (stepper.steps % recording.every) return;
    recording.take();
    if (this.watch.sees(stepper.time, recording.energies[recording.energies.length - 1])) {
      this.outcome = "unstable";
    } else if (stepper.time >= this.horizon) {
      if (this.horizon >= this.limit || this.hasSettled()) this.outcome = "ended";
      else this.horizon = Math.min(this.limit, this.horizon / SHORTER);
    }
  }

  /** Whether little sound is left in the duct, and it is not growing. */
  get isQuiet(): boolean {
    const isLow = this.left <= (this.analyser ? SETTLED : QUIET);
    return isLow && this.stepper.time >= this.crossed && !this.watch.isRising;
  }

  /** The energy at the end of the run, over the pulse's. */
  private get left(): number {
    const { energies } = this.recording;
    return energies.slice(Math.floor(0.95 * energies.length)).reduce((a, b) => Math.max(a, b)) / this.watch.pulse;
  }

  private hasSettled(): boolean {
    const { analyser, watched, recording } = this;
    // What lingers in a flow may be the start of a slow instability, which needs time to show.
    if (this.setup.duct.peakMach && this.left > 3 * QUIET && this.horizon < this.limit / 2) return false;
    if (!this.isQuiet || !analyser) return this.isQuiet;
    const earlier = analyser.losses(watched, Math.round(SHORTER * recording.samples.length));
    return analyser
      .losses(watched)
      .every((loss, k) => Math.abs(loss - earlier[k]) <= toleranceAt(this.setup.study, loss) / 4);
  }
}
