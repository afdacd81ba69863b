import type { PulseFrame } from "./result";
import type { Stepper } from "./stepper";

const [MOST_COLUMNS, MOST_ROWS] = [600, 80];

/** Takes pictures of the duct between its ends, on a lattice of bounded size. */
export class Camera {
  readonly x: number[];
  readonly y: number[];
  readonly mach: number[];
  private readonly columns: number[];
  private readonly rows: number[];

  constructor(private readonly stepper: Stepper) {
    const { grid, scheme, duct } = stepper;
    const cells = grid.outlet - grid.inlet;
    const count = Math.min(cells, MOST_COLUMNS);
    this.columns = Array.from({ length: count + 1 }, (_, k) => (k * cells) / count);
    const rowCount = Math.min(scheme.rows - 1, MOST_ROWS);
    this.rows = Array.from({ length: rowCount + 1 }, (_, k) => Math.round((k * (scheme.rows - 1)) / rowCount));
    this.x = this.columns.map((_, k) => (duct.length * k) / count);
    this.y = this.rows.map((j) => grid.y[j]);
    this.mach = this.rows.map((j) => scheme.mach[j]);
  }

  now(): PulseFrame {
    const { stepper, columns, rows } = this;
    const { state, scheme, grid } = stepper;
    const [pressure, axialVelocity, transverseVelocity] = [0, 1, 2].map((field) => {
      const values = new Float32Array(columns.length * rows.length);
      rows.forEach((row, j) => {
        const start = field * scheme.plane + stepper.indexOf(grid.inlet, row);
        for (let i = 0; i < columns.length; i++) {
          const whole = Math.floor(columns[i]);
          const left = state[start + whole];
          values[j * columns.length + i] = left + (columns[i] - whole) * (state[start + whole + 1] - left);
        }
      });
      return values;
    });
    return { time: stepper.time, pressure, axialVelocity, transverseVelocity };
  }
}
