// Walls set the normal displacement η, which is what stays continuous across a slipping flow: −∮ q* η is all they add.
import { type Contribution, denseContribution } from "../../../fem/blocks";
import { localMatrices } from "../../../fem/complex-form";
import type { Block } from "../../../fem/pattern";
import { add, type Complex, conjugate, divide, multiply, scale, ZERO } from "../../../numerics/complex";
import type { SparseMatrix } from "../../../numerics/sparse";
import { GAS, type Setting, type Stretch } from "../model";
import type { Attachment, WallPoints } from "./attachment";
import { addLoad, atPoints, type Side, sidesOf, type Spaces, valuesOf } from "./spaces";
import type { BlockOf } from "./volume";

export interface WallSide extends Side {
  /** How the mean pressure that holds a swirl in place rises along the normal. A moving wall feels it. */
  rise: Float64Array;
  impedance: Float64Array;
}

export function wallSides(setting: Setting, spaces: Spaces, tag: string): WallSide[] {
  return sidesOf(setting, spaces, tag, GAS).map((side) => {
    const { density, soundSpeed, rotation } = setting.flow.at(side.patch);
    const isComplete = setting.flow.swirl === "complete";
    return {
      ...side,
      rise: side.normalY.map((n, q) => (isComplete ? n * density[q] * rotation[q] ** 2 * side.patch.y[q] : 0)),
      impedance: density.map((value, q) => value * soundSpeed[q]),
    };
  });
}

export interface LocalWall {
  contributions: Contribution[];
  addLoad(load: Float64Array): void;
  powers(solution: Float64Array): { absorbed: number; source: number };
}

const meanProduct = (a: Complex, b: Complex): number => multiply(a, conjugate(b))[0] / 2;

/** A wall that reacts locally, or is driven: iωη = velocity + admittance · (p + rise · η). */
export function localWall(
  stretch: Stretch,
  sides: readonly WallSide[],
  spaces: Spaces,
  blockOf: BlockOf,
  frequency: number,
): LocalWall {
  const admittance = stretch.admittance?.(frequency) ?? ZERO;
  const p = spaces.components.length;
  const laws = sides.map(({ patch: { x, y }, normalX, normalY, rise }) => ({
    velocity: atPoints(x, (q) => stretch.velocity?.([x[q], y[q]], [normalX[q], normalY[q]]) ?? ZERO),
    divisor: atPoints(x, (q) => add([0, 2 * Math.PI * frequency], scale(admittance, -rise[q]))),
  }));
  return {
    contributions: sides.flatMap(({ patch, weights }, s) => {
      const low = spaces.lowered(patch.value);
      const yielding = atPoints(weights, (q) => divide(scale(admittance, -weights[q]), laws[s].divisor[q]));
      const block = blockOf(patch.cell, p, p);
      return localMatrices([[yielding, [[low]], [[low]]]]).map((matrix) => ({ block, ...matrix }));
    }),
    addLoad: (load) =>
      sides.forEach(({ pressure, weights }, s) => {
        const driven = atPoints(weights, (q) => divide(scale(laws[s].velocity[q], weights[q]), laws[s].divisor[q]));
        addLoad(load, pressure.dofs, pressure.value, driven);
      }),
    powers: (solution) => {
      let [absorbed, source] = [0, 0];
      sides.forEach(({ pressure, weights, rise }, s) =>
        valuesOf(pressure.dofs, pressure.value, solution).forEach((fixed, q) => {
          const velocity = laws[s].velocity[q];
          const displacement = divide(add(velocity, multiply(admittance, fixed)), laws[s].divisor[q]);
          const felt = add(fixed, scale(displacement, rise[q]));
          absorbed += weights[q] * meanProduct(felt, multiply(admittance, felt));
          source -= weights[q] * meanProduct(felt, velocity);
        }),
      );
      return { absorbed, source };
    },
  };
}

/** An attachment in the system, with its unknowns from `first` on. */
export interface Joint {
  first: number;
  blocks: readonly Block[];

  contributions(omega: number): Contribution[];
  absorbed(solution: Float64Array, omega: number): number;
}

function wallPoints(sides: readonly WallSide[], turn: number): WallPoints {
  const joined = (part: (side: WallSide) => Float64Array): Float64Array =>
    Float64Array.from(sides.flatMap((side) => [...part(side)]));
  return {
    x: joined(({ patch }) => patch.x),
    y: joined(({ patch }) => patch.y),
    normalX: joined(({ normalX }) => normalX),
    normalY: joined(({ normalY }) => normalY),
    weights: joined(({ weights }) => weights.map((weight) => weight / turn)),
    impedance: joined(({ impedance }) => impedance),
  };
}

/** Some rows of a matrix, as the shape functions of the unknowns that they use. */
function shapesIn(matrix: SparseMatrix, row: number, count: number): { used: number[]; value: Float64Array } {
  const { rowStarts, columns, values } = matrix;
  const used = [...new Set(columns.subarray(rowStarts[row], rowStarts[row + count]))];
  const value = new Float64Array(count * used.length);
  for (let q = 0; q < count; q++) {
    for (let k = rowStarts[row + q]; k < rowStarts[row + q + 1]; k++)
      value[used.indexOf(columns[k]) * count + q] = values[k];
  }
  return { used, value };
}

export function jointOf(setting: Setting, sides: readonly WallSide[], attachment: Attachment, first: number): Joint {
  const turn = setting.measure(1);
  const normal = attachment.normalDisplacement(wallPoints(sides, turn));
  let row = 0;
  const faces = sides.flatMap((side) => {
    const { used, value } = shapesIn(normal, row, side.weights.length);
    row += side.weights.length;
    return used.length > 0 ? [{ side, value, dofs: Int32Array.from(used, (unknown) => first + unknown) }] : [];
  });
  const coupling = faces.flatMap(({ side: { pressure, weights, rise }, ...wall }) => {
    const pairs = [
      [pressure, wall],
      [wall, pressure],
      [wall, wall],
    ];
    return pairs.flatMap(([test, trial]) => {
      const block = { rows: test.dofs, cols: trial.dofs };
      const weight = atPoints(weights, (q) => [-weights[q] * (test === trial ? rise[q] : 1), 0]);
      return localMatrices([[weight, [[test.value]], [[trial.value]]]]).map((matrix) => ({ block, ...matrix }));
    });
  });
  const { rows, rowStarts, columns } = attachment.pattern;
  const own = Array.from({ length: rows }, (_, i) => ({
    rows: Int32Array.of(first + i),
    cols: columns.slice(rowStarts[i], rowStarts[i + 1]).map((column) => first + column),
  }));
  return {
    first,
    blocks: [...own, ...coupling.map(({ block }) => block)],
    contributions: (omega) => {
      const values = attachment.matrix(omega);
      const entry = (k: number): Complex => [turn * values[2 * k], turn * values[2 * k + 1]];
      return [...coupling, ...own.flatMap((block, i) => denseContribution(block, (_, j) => entry(rowStarts[i] + j)))];
    },
    absorbed: (solution, omega) => {
      let sum = 0;
      for (const { side, dofs, value } of faces) {
        const pressure = valuesOf(side.pressure.dofs, side.pressure.value, solution);
        valuesOf(dofs, value, solution).forEach((displacement, q) => {
          sum += side.weights[q] * meanProduct(pressure[q], multiply([0, omega], displacement));
        });
      }
      return sum;
    },
  };
}
