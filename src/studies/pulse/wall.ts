import { ChannelRow } from "./channel";
import type { Fluid } from "./fluid";
import type { Grid } from "./grid";
import type { Lining } from "./linings";
import type { WallSide } from "./schema";
import { ALONG, GHOSTS, type Scheme } from "./scheme";

/** In a slipping flow the states go on this many points beyond a lining, so that damping sees no edge in them. */
const MARGIN = 10;

function rowsOf({ from, to, channels }: Lining, grid: Grid, margin: number): ChannelRow[] {
  const [start, end] = [from / grid.dx, to / grid.dx];
  const first = Math.round(start) - margin;
  const cover = Float64Array.from({ length: Math.round(end) + margin + 1 - first }, (_, k) =>
    Math.max(0, Math.min(end, first + k + 0.5) - Math.max(start, first + k - 0.5)),
  );
  return channels.map((channel) => new ChannelRow(channel, GHOSTS + grid.inlet + first, cover, grid.timeStep));
}

/**
 * The linings of one wall. They are driven by the wave that arrives, p + v, less what flows into them, which keeps
 * any passive wall stable at rest. A slipping flow adds Myers's (1980) term, U·∂/∂x of the displacement.
 */
export class Wall {
  readonly rows: ChannelRow[];
  private readonly first: number;
  private readonly last: number;
  private readonly slip: number;
  private readonly pressure: Float64Array;
  private readonly inflow: Float64Array;
  private readonly displacement: Float64Array;
  /** 1/(1 + the admittance of the channels without mass). */
  private readonly share: Float64Array;

  constructor(
    private readonly side: WallSide,
    linings: readonly Lining[],
    grid: Grid,
    private readonly scheme: Scheme,
    soundSpeed: number,
  ) {
    const row = (): Float64Array => new Float64Array(scheme.stride);
    this.slip = (soundSpeed * scheme.mach[0]) / grid.dx;
    this.rows = linings.flatMap((lining) => rowsOf(lining, grid, this.slip ? MARGIN : 0));
    this.first = Math.min(...this.rows.map(({ first }) => first));
    this.last = Math.max(...this.rows.map(({ first, count }) => first + count));
    [this.pressure, this.inflow, this.displacement] = [row(), row(), row()];
    const admittance = row();
    for (const { first, cover, ease } of this.rows)
      cover.forEach((part, i) => (admittance[first + i] += part * ease[i]));
    this.share = admittance.map((value) => 1 / (1 + value));
  }

  /** Sets the wall's velocity for the fluid's stage, and takes its own. `clock` counts steps, and `span` is in s. */
  stage(fluid: Fluid, from: number, to: number, span: number, clock: number): void {
    const { first, last, pressure, inflow, share, rows } = this;
    const { stride, plane } = this.scheme;
    inflow.fill(0, first, last);
    for (const row of rows) row.addInflow(from, clock, inflow);
    if (this.slip) this.addConvection(from);

    const isTop = this.side === "top";
    const state = fluid.states[from];
    const { walls } = fluid;
    const start = isTop ? (this.scheme.rows - 1) * stride : 0;
    const outward = isTop ? 1 : -1;
    const offset = isTop ? stride : 0;
    for (let i = first; i < last; i++) {
      const arriving = state[start + i] + outward * state[2 * plane + start + i];
      pressure[i] = (arriving - inflow[i]) * share[i];
      walls[offset + i] = arriving - pressure[i];
    }
    for (const row of rows) {
      row.stage(from, to, span, pressure);
      if (from === 0) row.send(clock);
    }
  }

  settle(from: number): void {
    for (const row of this.rows) row.settle(from, this.slip ? this.scheme.filter : undefined);
  }

  /** The difference runs across a lining's ends, so that the wall's displacement steps there. */
  private addConvection(from: number): void {
    const { displacement: lift, inflow, slip } = this;
    lift.fill(0);
    for (const { states, first, count, cover } of this.rows) {
      const state = states[from];
      for (let i = 0; i < count; i++) lift[first + i] += cover[i] * state[count + i];
    }
    const [a, b, c] = ALONG;
    for (let i = this.first; i < this.last; i++) {
      inflow[i] +=
        slip * (a * (lift[i + 1] - lift[i - 1]) + b * (lift[i + 2] - lift[i - 2]) + c * (lift[i + 3] - lift[i - 3]));
    }
  }
}
