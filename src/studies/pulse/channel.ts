import { type Channel, EDGE_RESISTANCE } from "./linings";

/** Stands for no resistance at all in a channel without mass. */
const LEAST_RESISTANCE = 1e-6;

/** The cubic through values at −1, 0, 1 and 2: its weights at `at`. Between 0 and 1 it amplifies no wave. */
const cubicWeights = (at: number): number[] => [
  (-at * (at - 1) * (at - 2)) / 6,
  ((at + 1) * (at - 1) * (at - 2)) / 2,
  (-(at + 1) * at * (at - 2)) / 2,
  ((at + 1) * at * (at - 1)) / 6,
];

/**
 * One channel at a run of points along a wall, which start at index `first` of a row. A state holds the rows of the
 * velocity, the displacement, and the real and imaginary part of each pole's memory.
 */
export class ChannelRow {
  readonly states: Float64Array[];
  readonly count: number;
  /** 1/resistance at each point if the channel has no mass, and so no velocity of its own; otherwise 0. */
  readonly ease: Float64Array;
  /** The pressure that the spring, the poles and the echo hold against the gas. */
  private readonly held: Float64Array;
  private readonly echo: Float64Array;
  private readonly velocity: Float64Array;
  /** What was sent into the delay at each of the last steps. */
  private readonly sent: Float64Array[];

  /** `cover` is the share of each point's cell that is lined. */
  constructor(
    readonly channel: Channel,
    readonly first: number,
    readonly cover: Float64Array,
    private readonly timeStep: number,
  ) {
    const count = (this.count = cover.length);
    const row = (): Float64Array => new Float64Array(count);
    this.states = [0, 1, 2].map(() => new Float64Array(count * (2 + 2 * channel.poles.length)));
    this.ease = cover.map((share) =>
      channel.inertance ? 0 : 1 / Math.max(channel.resistance, EDGE_RESISTANCE * (1 - share), LEAST_RESISTANCE),
    );
    [this.held, this.echo, this.velocity] = [row(), row(), row()];
    this.sent = Array.from({ length: channel.delay ? Math.ceil(channel.delay / timeStep) + 4 : 0 }, row);
  }

  /** Adds the part of the channel's inflow that does not depend on the pressure. `clock` counts steps. */
  addInflow(from: number, clock: number, inflow: Float64Array): void {
    const { count, held, echo, cover, ease, first } = this;
    const { stiffness, poles, delay, inertance } = this.channel;
    const state = this.states[from];
    if (delay) this.readEcho(clock);
    for (let i = 0; i < count; i++) held[i] = stiffness * state[count + i] + echo[i];
    for (let k = 0, re = 2 * count; k < poles.length; k++, re += 2 * count) {
      const [a, b, im] = [poles[k].gain[0], poles[k].gain[1], re + count];
      if (a || b) for (let i = 0; i < count; i++) held[i] += a * state[re + i] - b * state[im + i];
    }
    if (inertance) for (let i = 0; i < count; i++) inflow[first + i] += cover[i] * state[i];
    else for (let i = 0; i < count; i++) inflow[first + i] -= cover[i] * ease[i] * held[i];
  }

  /** State `to` becomes state 0 plus `span` seconds of the rate of change of state `from`. */
  stage(from: number, to: number, span: number, pressure: Float64Array): void {
    const { count, held, ease, first, velocity } = this;
    const { resistance, inertance, poles } = this.channel;
    const base = this.states[0];
    const state = this.states[from];
    const next = this.states[to];
    const push = inertance ? span / inertance : 0;
    for (let i = 0; i < count; i++) {
      const excess = pressure[first + i] - held[i];
      const speed = (velocity[i] = state[i] + ease[i] * excess);
      next[i] = base[i] + push * (excess - resistance * speed);
      next[count + i] = base[count + i] + span * speed;
    }
    for (let k = 0, re = 2 * count; k < poles.length; k++, re += 2 * count) {
      const a = poles[k].pole[0];
      const b = poles[k].pole[1];
      for (let i = 0, im = re + count; i < count; i++) {
        const x = state[re + i];
        const y = state[im + i];
        next[re + i] = base[re + i] + span * (a * x - b * y + velocity[i]);
        next[im + i] = base[im + i] + span * (a * y + b * x);
      }
    }
  }

  /** Feeds the delay, straight after the first stage of a step. */
  send(step: number): void {
    const { count, sent, velocity, echo } = this;
    if (!sent.length) return;
    const { delayedResistance, feedback, poles } = this.channel;
    const [row, state] = [sent[step % sent.length], this.states[0]];
    for (let i = 0; i < count; i++) row[i] = delayedResistance * velocity[i] + feedback * echo[i];
    for (let k = 0, re = 2 * count; k < poles.length; k++, re += 2 * count) {
      const [a, b, im] = [poles[k].delayedGain[0], poles[k].delayedGain[1], re + count];
      for (let i = 0; i < count; i++) row[i] += a * state[re + i] - b * state[im + i];
    }
  }

  /** State 0 becomes state `from`, less its short waves along the wall if there is a `filter`. */
  settle(from: number, filter?: readonly number[]): void {
    const { count } = this;
    const [base, state] = [this.states[0], this.states[from]];
    base.set(state);
    if (!filter) return;
    const [a, b, c, d] = filter;
    for (let row = 0; row < state.length; row += count) {
      for (let i = row + 3; i < row + count - 3; i++) {
        const near = a * state[i] + b * (state[i - 1] + state[i + 1]);
        base[i] -= near + c * (state[i - 2] + state[i + 2]) + d * (state[i - 3] + state[i + 3]);
      }
    }
  }

  private readEcho(clock: number): void {
    const { sent, echo, count } = this;
    const then = clock - this.channel.delay / this.timeStep;
    const whole = Math.floor(then);
    const [a, b, c, d] = cubicWeights(then - whole);
    const [p, q, r, s] = [-1, 0, 1, 2].map((k) => sent[(whole + k + 2 * sent.length) % sent.length]);
    for (let i = 0; i < count; i++) echo[i] = a * p[i] + b * q[i] + c * r[i] + d * s[i];
  }
}
