import { Arena } from "../../numerics/kernels/arena";
import type { Scheme } from "./scheme";

export type Values = Float32Array | Float64Array;

/** The gas on the grid. State 0 is the present one, and 1 and 2 are for the stages of a step. */
export interface Fluid {
  states: Values[];
  /** The outward velocity of the bottom wall and then of the top, each along one row with its ghosts. */
  walls: Values;
  /** State `to` becomes state 0 plus `span` times the rate of change of state `from`. */
  stage(from: number, to: number, span: number): void;
  /** State 0 becomes state `from` after one step's selective damping. */
  damp(from: number): void;
}

/** In single precision, and in a memory of its own that no other solve clears. */
export function simdFluid(scheme: Scheme): Fluid {
  const { columns, rows, layer, stride, plane } = scheme;
  const arena = new Arena();
  const { kernels } = arena;
  const contents = [scheme.constants, scheme.tables, scheme.absorption];
  const lengths = [...contents.map(({ length }) => length), 2 * stride, 6 * plane, 6 * plane, 6 * plane];
  const addresses = lengths.map((length) => arena.zeros(Math.ceil(length / 2)));
  const views = addresses.map((address, k) => new Float32Array(kernels.memory.buffer, address, lengths[k]));
  contents.forEach((values, k) => views[k].set(values));
  const [constants, tables, absorption, walls, ...at] = addresses;
  return {
    states: views.slice(4),
    walls: views[3],
    stage: (from, to, span) =>
      kernels.eulerStage(columns, rows, layer, constants, tables, absorption, walls, at[0], at[from], at[to], span),
    damp: (from) => kernels.eulerDamp(columns, rows, layer, constants, tables, at[from], at[0]),
  };
}
