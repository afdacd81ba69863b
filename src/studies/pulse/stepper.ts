import type { Duct } from "./duct";
import { type Fluid, simdFluid, type Values } from "./fluid";
import type { Grid } from "./grid";
import type { Lining } from "./linings";
import type { PulseStudy } from "./schema";
import { GHOSTS, type Scheme, schemeOf } from "./scheme";
import { type Forcing, forcingOf, PEAK_TIME } from "./source";
import { Wall } from "./wall";

/** The fourth-order Runge-Kutta step of a linear system, nested as by Horner's rule, which needs no sum of stages. */
const STAGES = [
  { from: 0, to: 1, at: 0, span: 1 / 4 },
  { from: 1, to: 2, at: 1 / 4, span: 1 / 3 },
  { from: 2, to: 1, at: 1 / 3, span: 1 / 2 },
  { from: 1, to: 2, at: 1 / 2, span: 1 },
];

/** What is stepped, whatever the grid. */
export interface Setup {
  study: PulseStudy;
  duct: Duct;
  linings: Lining[];
}

/** The gas, the walls and the source on one grid, from rest. */
export class Stepper {
  readonly scheme: Scheme;
  readonly walls: Wall[];
  readonly duct: Duct;
  steps = 0;
  private readonly fluid: Fluid;
  private readonly forcing: Forcing;

  constructor(
    { study, duct, linings }: Setup,
    readonly grid: Grid,
    fluidOf: (scheme: Scheme) => Fluid = simdFluid,
  ) {
    this.duct = duct;
    this.scheme = schemeOf(duct, grid);
    this.fluid = fluidOf(this.scheme);
    this.forcing = forcingOf(study, duct, grid, this.scheme);
    this.walls = (["bottom", "top"] as const).flatMap((side) => {
      const own = linings.filter(({ on }) => on === side);
      return own.length ? [new Wall(side, own, grid, this.scheme, duct.gas.soundSpeed)] : [];
    });
  }

  get state(): Values {
    return this.fluid.states[0];
  }

  get time(): number {
    return this.steps * this.grid.timeStep;
  }

  /** Where the pressure at a column and row stands in a state. */
  indexOf(column: number, row: number): number {
    return row * this.scheme.stride + GHOSTS + column;
  }

  step(): void {
    const { fluid, walls } = this;
    const { timeStep } = this.grid;
    const { gas, width } = this.duct;
    for (const { from, to, at, span } of STAGES) {
      const clock = this.steps + at;
      for (const wall of walls) wall.stage(fluid, from, to, span * timeStep, clock);
      const distance = span * timeStep * gas.soundSpeed;
      fluid.stage(from, to, distance);
      const late = (clock * timeStep) / width - PEAK_TIME;
      if (late < PEAK_TIME) this.force(fluid.states[to], distance * Math.exp(-late * late));
    }
    fluid.damp(2);
    for (const wall of walls) wall.settle(2);
    this.steps++;
  }

  private force(state: Values, strength: number): void {
    const { indices, amounts } = this.forcing;
    for (let k = 0; k < indices.length; k++) state[indices[k]] += strength * amounts[k];
  }
}
