import type { Warning } from "../problems";
import type { SolveOptions } from "../silencer/result";
import { ductOf } from "./duct";
import { Camera } from "./frames";
import { canCoarsen, type Grid, gridOf, spacingOf } from "./grid";
import { diagnose } from "./growth";
import { liningsOf } from "./linings";
import { Passage, SHORTER } from "./passage";
import type { Instability, PulseFrame, PulseGrid, PulseResult, PulseRun, PulseSignals } from "./result";
import type { PulseStudy } from "./schema";
import type { Setup } from "./stepper";
import { bandOver, cutShortWarning, explain, setupWarnings, spectrumWarnings } from "./warnings";

/** The spacing of the run that estimates the error, over the main run's. The second is tried if the first is unstable. */
const CHECKS = [1.5, 0.8];
/** The main run's share of the work. */
const MAIN_SHARE = 0.75;
/** In transits of the duct: how long a growing wave is followed. */
const FOLLOWED = 5;
const MOST_SIGNAL_POINTS = 20000;

export function setupOf(study: PulseStudy): Setup {
  const duct = ductOf(study);
  return { study, duct, linings: liningsOf(study, duct) };
}

class Run implements PulseRun {
  readonly grid: PulseGrid;
  readonly x: number[];
  readonly y: number[];
  readonly mach: number[];
  time = 0;
  progress = 0;
  isFinished = false;
  instability: Instability | undefined;
  private readonly setup: Setup;
  private readonly main: Passage;
  private readonly camera: Camera;
  private check?: { passage: Passage; attempt: number };
  private steps = 0;
  /** The main run's last, if it was then followed further. */
  private stopped?: PulseFrame;
  private finished?: PulseResult;

  constructor(study: PulseStudy) {
    const setup = (this.setup = setupOf(study));
    const grid = gridOf(setup.duct, spacingOf(study, setup.duct), setup.linings);
    const { dx, dy, wallDy, columns, timeStep, damping } = grid;
    this.grid = { dx, dy, wallDy, columns, rows: grid.y.length, timeStep, damping };
    this.main = new Passage(setup, grid, study.duration);
    this.camera = new Camera(this.main.stepper);
    ({ x: this.x, y: this.y, mach: this.mach } = this.camera);
  }

  advance(steps: number): void {
    for (let n = 0; n < steps && !this.isFinished; n++) {
      const passage = this.check?.passage ?? this.main;
      passage.step();
      const part = Math.min(1, passage.stepper.time / passage.horizon);
      this.progress = Math.max(this.progress, this.check ? MAIN_SHARE + (1 - MAIN_SHARE) * part : MAIN_SHARE * part);
      if (!this.check) ({ time: this.time, steps: this.steps } = passage.stepper);
      if (passage.outcome) this.conclude(passage);
    }
  }

  frame(): PulseFrame {
    return this.stopped ? structuredClone(this.stopped) : this.camera.now();
  }

  signals(): PulseSignals {
    const { recording, watch } = this.main;
    const stride = Math.ceil(recording.samples.length / MOST_SIGNAL_POINTS);
    const count = recording.energies.findLastIndex(Number.isFinite) + 1;
    const kept = (values: number[]): number[] => values.filter((_, n) => n < count && n % stride === 0);
    return {
      times: kept(recording.energies.map((_, n) => n * recording.interval)),
      probes: recording.probeSignals().map(kept),
      energy: kept(recording.energies).map((energy) => (watch.pulse ? energy / watch.pulse : 0)),
    };
  }

  result(): PulseResult {
    this.advance(Infinity);
    return (this.finished ??= this.assemble());
  }

  private conclude(passage: Passage): void {
    const { main, check } = this;
    const isUnstable = passage.outcome === "unstable";
    const attempt = check ? check.attempt + 1 : Number(!canCoarsen(main.stepper.grid));
    const needsCheck = check ? isUnstable : !isUnstable && main.analyser && this.time >= main.crossed;
    if (needsCheck && attempt < CHECKS.length) {
      this.check = { passage: new Passage(this.setup, this.scaled(CHECKS[attempt]), this.time), attempt };
      return;
    }
    if (isUnstable) {
      const { stepper, recording, transit } = passage;
      this.stopped = this.camera.now();
      const found = diagnose(stepper, recording.energies, recording.every, FOLLOWED * transit);
      this.instability = { ...found, explanation: explain(found, this.setup, stepper.grid) };
    }
    [this.isFinished, this.progress] = [true, 1];
  }

  private scaled(ratio: number): Grid {
    const { dx, dy, wallDy, damping } = this.grid;
    const spacing = { dx: ratio * dx, dy: ratio * dy, wallDy: ratio * wallDy, damping };
    return gridOf(this.setup.duct, spacing, this.setup.linings);
  }

  /** The spectrum with its error, and what is doubtful about it. */
  private analyse(): Pick<PulseResult, "spectrum" | "warnings"> & { unsettled?: Warning["band"] } {
    const { setup, main, check } = this;
    const { frequencies, isIllPosed } = setup.duct;
    if (this.instability || !main.analyser || !check?.passage.analyser) return { warnings: [] };
    const found = main.analyser.spectrum(frequencies);
    const gaps = (others: number[]): number[] => others.map((loss, k) => Math.abs(loss - found.transmissionLoss[k]));
    const recordErrors = gaps(main.analyser.losses(frequencies, Math.round(SHORTER * main.recording.samples.length)));
    // A liner's edges leave an error of second order in dx, whatever the scheme's own.
    const other = check.passage.stepper.grid;
    const changes = [(other.dx / this.grid.dx) ** 2, (other.dy / this.grid.dy) ** 3].map((ratio) =>
      Math.abs(ratio - 1),
    );
    const gain = Math.max(1, isIllPosed ? 1 : 1 / Math.min(...changes));
    const gridErrors = gaps(check.passage.analyser.losses(frequencies)).map((gap) => gain * gap);
    const spectrum = { ...found, errorEstimate: gridErrors.map((error, k) => error + recordErrors[k]) };
    return {
      spectrum,
      warnings: spectrumWarnings(setup, main.stepper.grid, spectrum, gridErrors),
      unsettled: bandOver(setup, found.transmissionLoss, recordErrors, 0.5),
    };
  }

  private assemble(): PulseResult {
    const { setup, main, instability } = this;
    const { spectrum, unsettled, warnings: doubts } = this.analyse();
    const verdict = instability ? "unstable" : main.isQuiet && !unsettled ? "decayed" : "cut-short";
    const warnings = [...setupWarnings(setup, main.stepper.grid), ...doubts];
    if (instability) warnings.unshift({ code: "pulse-unstable", message: instability.explanation });
    if (verdict === "cut-short") warnings.push(cutShortWarning(this.time, main.watch.isRising, unsettled));
    return {
      kind: "pulse",
      name: setup.study.name ?? "",
      verdict,
      ...(instability && { instability }),
      frequencies: setup.duct.frequencies,
      ...(spectrum && { spectrum }),
      signals: this.signals(),
      walls: setup.linings.map(({ summary }) => summary),
      grid: this.grid,
      steps: this.steps,
      duration: this.time,
      converged: verdict === "decayed" && !doubts.some(({ code }) => code === "pulse-unconverged"),
      warnings,
    };
  }
}

/** Sets up a checked study's run, at time 0. */
export const startRun = (study: PulseStudy): PulseRun => new Run(study);

/** Solves a checked study. */
export function solvePulse(study: PulseStudy, { onProgress }: SolveOptions = {}): PulseResult {
  const run = startRun(study);
  while (!run.isFinished) {
    run.advance(200);
    onProgress?.(0, run.progress);
  }
  return run.result();
}
