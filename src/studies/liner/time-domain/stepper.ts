import { divide } from "../../../numerics/complex";
import type { Echo, WallModel } from "./result";

/** For each pole: the state's factor, the velocity's factor, the gain and the delayed gain, all complex. */
const STRIDE = 8;

/**
 * One point of a wall, from rest, by the trapezoidal rule, which no pole can make unstable. Pressures are over ρc.
 * The delay is interpolated linearly, and must not be shorter than the step.
 */
export class WallStepper {
  private readonly model: WallModel;
  private readonly factors: Float64Array;
  private readonly states: Float64Array;
  private readonly history: Float64Array;
  /** The delay, in steps. */
  private readonly lag: number;
  private readonly mass: number;
  /** How the pressure at the end of a step depends on the velocity then. */
  readonly instant: number;
  private count = 0;
  private velocity = 0;
  /** inertance·u′ */
  private force = 0;

  constructor(model: WallModel, step: number) {
    this.lag = model.delay / step;
    if (model.delay && this.lag < 1 - 1e-9) throw new RangeError("The time step is longer than the wall's delay.");
    this.model = model;
    this.mass = (2 * model.inertance) / step;
    this.instant = model.resistance + this.mass;
    this.factors = new Float64Array(STRIDE * model.poles.length);
    for (const [k, { pole, gain, delayedGain }] of model.poles.entries()) {
      const below = [2 / step - pole[0], -pole[1]] as const;
      const input = divide([1, 0], below);
      this.factors.set(
        [...divide([2 / step + pole[0], pole[1]], below), ...input, ...gain, ...delayedGain],
        STRIDE * k,
      );
      this.instant += gain[0] * input[0] - gain[1] * input[1];
    }
    this.states = new Float64Array(2 * model.poles.length);
    this.history = new Float64Array(Math.ceil(this.lag) + 2);
  }

  /** Takes one step, at whose end P + u is `arriving`, and returns the leaving wave P − u. */
  reflect(arriving: number): number {
    const velocity = (arriving - this.coast()) / (1 + this.instant);
    this.finish(velocity);
    return arriving - 2 * velocity;
  }

  /** Takes one step, at whose end the velocity is given, and returns the pressure. */
  drive(velocity: number): number {
    const pressure = this.coast() + this.instant * velocity;
    this.finish(velocity);
    return pressure;
  }

  /** w(t − delay) at the end of the step. */
  private echo(): number {
    if (!this.lag) return 0;
    const { history } = this;
    const whole = Math.max(1, Math.floor(this.lag));
    const newer = this.count - whole + history.length;
    const share = this.lag - whole;
    return (1 - share) * history[newer % history.length] + share * history[(newer - 1) % history.length];
  }

  /** Advances the states as if the new velocity were 0, and returns the pressure that would give. */
  coast(): number {
    const { factors, states, velocity } = this;
    let pressure = this.echo() - this.mass * velocity - this.force;
    for (let k = 0, at = 0; k < states.length; k += 2, at += STRIDE) {
      const re = factors[at] * states[k] - factors[at + 1] * states[k + 1] + factors[at + 2] * velocity;
      states[k + 1] = factors[at] * states[k + 1] + factors[at + 1] * states[k] + factors[at + 3] * velocity;
      states[k] = re;
      pressure += factors[at + 4] * re - factors[at + 5] * states[k + 1];
    }
    return pressure;
  }

  /** Ends the step that `coast` began. */
  finish(velocity: number): void {
    const { factors, states, model } = this;
    let sent = model.delayedResistance * velocity + model.feedback * this.echo();
    for (let k = 0, at = 0; k < states.length; k += 2, at += STRIDE) {
      states[k] += factors[at + 2] * velocity;
      states[k + 1] += factors[at + 3] * velocity;
      sent += factors[at + 6] * states[k] - factors[at + 7] * states[k + 1];
    }
    this.history[this.count++ % this.history.length] = sent;
    this.force = this.mass * (velocity - this.velocity) - this.force;
    this.velocity = velocity;
  }
}

const STEPS_PER_WIDTH = 32;
/** In widths. */
const [SHORTEST, LONGEST] = [30, 250];
const FAINT = 2e-3;
const MOST_POINTS = 2000;

/** The echo of exp(−(t/width − 5)²), until it has faded. */
export function reflectPulse(model: WallModel, width: number): Echo {
  const longest = width / STEPS_PER_WIDTH;
  // A whole number of steps in the delay needs no interpolation.
  const step = model.delay ? model.delay / Math.ceil(model.delay / longest) : longest;
  const wall = new WallStepper(model, step);
  const incidentAt = (time: number): number => Math.exp(-((time / width - 5) ** 2));
  const reflected: number[] = [];
  for (let n = 0, end = SHORTEST * width + model.delay; n * step <= Math.min(end, LONGEST * width); n++) {
    reflected.push(wall.reflect(incidentAt(n * step)));
    if (Math.abs(reflected[n]) > FAINT) end = Math.max(end, 1.2 * n * step + model.delay);
  }
  const stride = Math.ceil(reflected.length / MOST_POINTS);
  const kept = [...reflected.keys()].filter((n) => n % stride === 0);
  const times = kept.map((n) => n * step);
  return { times, incident: times.map(incidentAt), reflected: kept.map((n) => reflected[n]) };
}
