// The modes of the three guides of Félix, Doc and Boucher (2018), none of which depends on the frequency within a band.
import { abs, type Complex, divide, multiply, ONE, scale } from "../../../numerics/complex";
import { eigen, product, solveLinear } from "../../../numerics/dense";
import { entry, fromReal, identity, type Matrix, select, transpose, zeros } from "../../../numerics/matrix";
import { gaussRule, lobattoPoints } from "../../../numerics/quadrature";
import { pencilEigen } from "../../../numerics/real-dense";
import { column, type RealMatrix } from "../../../numerics/real-matrix";
import { cached, keyOf } from "../../cache";
import { type Line, lineOf, type LinePlan } from "./line";

/** Pressures are values at the line's nodes from `first` on. */
export interface Guide {
  first: number;
  /** The squares of the radial wavenumbers. */
  squares: Complex[];
  /** A column for each mode. */
  shapes: Matrix;
  /** From pressures to amplitudes. */
  analysis: Matrix;
  /** The integrals of each mode with the nodes' shape functions. */
  loads: Matrix;
}

export interface Guides {
  line: Line;
  /** Of the nodes before the layer. */
  radii: number[];
  /** Its modes ascend, have ∫φ²·r·dr = 1 and are positive at the wall. */
  pipe: Guide;
  front: Guide;
  /** Round the pipe; a flange has none. */
  behind?: Guide;
  /** Over the mouth and the rim. */
  discMass: Matrix;
}

/** The layer's radius runs along this direction of the complex plane. */
const STRETCH: Complex = [Math.SQRT1_2, -Math.SQRT1_2];

/** The Lagrange polynomials on `nodes` at t. */
export const shapesAt = (nodes: readonly number[], t: number): number[] =>
  nodes.map((own, i) =>
    nodes.reduce((value, other, j) => (i === j ? value : (value * (t - other)) / (own - other)), 1),
  );

function tableOf(degree: number): { t: number; weight: number; values: number[]; slopes: number[] }[] {
  const compute = (): ReturnType<typeof tableOf> => {
    const nodes = lobattoPoints(degree);
    // An even count keeps the points off the middle node.
    const { points, weights } = gaussRule(degree + 2 + (degree % 2));
    return points.map((t, q) => {
      const values = shapesAt(nodes, t);
      const slopes = values.map(
        (value, i) => value * nodes.reduce((sum, x, j) => (i === j ? sum : sum + 1 / (t - x)), 0),
      );
      return { t, weight: weights[q], values, slopes };
    });
  };
  return cached(keyOf("open-end element", degree), compute, () => 16 * (degree + 3) ** 2);
}

interface Pencil {
  first: number;
  mass: Matrix;
  stiffness: Matrix;
}

const nodeAt = (line: Line, element: number): number =>
  line.elements.slice(0, element).reduce((sum, { degree }) => sum + degree, 0);

/** The paper's M and K over a run of elements. The pressure is 0 at the layer's far end, and on the axis if it spins. */
function pencilOf(line: Line, order: number, begin: number, end: number): Pencil {
  const first = Math.max(nodeAt(line, begin), order > 0 ? 1 : 0);
  const size = nodeAt(line, end) - first + (end < line.elements.length ? 1 : 0);
  const [mass, stiffness] = [zeros(size, size), zeros(size, size)];
  const start = line.elements[line.real].from;
  for (let e = begin; e < end; e++) {
    const { from, to, degree } = line.elements[e];
    const offset = nodeAt(line, e) - first;
    const direction = e < line.real ? ONE : STRETCH;
    const width = scale(direction, to - from);
    for (const { t, weight, values, slopes } of tableOf(degree)) {
      const r = from + t * (to - from);
      const radius: Complex = e < line.real ? [r, 0] : [start + (r - start) * STRETCH[0], (r - start) * STRETCH[1]];
      const area = scale(multiply(radius, width), weight);
      const radial = scale(divide(radius, width), weight);
      const spin = scale(divide(width, radius), weight * order * order);
      const [low, high] = [Math.max(0, -offset), Math.min(degree, size - 1 - offset)];
      for (let j = low; j <= high; j++) {
        for (let i = low; i <= high; i++) {
          const at = 2 * (offset + i + (offset + j) * size);
          for (let part = 0; part < 2; part++) {
            mass.data[at + part] += area[part] * values[i] * values[j];
            stiffness.data[at + part] += radial[part] * slopes[i] * slopes[j] + spin[part] * values[i] * values[j];
          }
        }
      }
    }
  }
  return { first, mass, stiffness };
}

function scaled(a: Matrix, rows?: readonly number[], cols?: readonly number[]): Matrix {
  const result = zeros(a.rows, a.cols);
  for (let j = 0, at = 0; j < a.cols; j++) {
    for (let i = 0; i < a.rows; i++, at += 2) {
      const factor = (rows ? rows[i] : 1) * (cols ? cols[j] : 1);
      result.data[at] = a.data[at] * factor;
      result.data[at + 1] = a.data[at + 1] * factor;
    }
  }
  return result;
}

/** K + shift·M. The squares span twenty decades, and inverting about their middle keeps both ends accurate. */
const shifted = ({ mass, stiffness }: Pencil, shift: number): Matrix => ({
  ...mass,
  data: stiffness.data.map((value, i) => value + shift * mass.data[i]),
});

function openGuide(pencil: Pencil, shift: number): Guide {
  const { first, mass } = pencil;
  const sizes = Array.from({ length: mass.rows }, (_, i) => Math.sqrt(abs(entry(mass, i, i))));
  const units = sizes.map((size) => 1 / size);
  const { values, vectors } = eigen(
    solveLinear(scaled(shifted(pencil, shift), units, units), scaled(mass, units, units)),
  );
  const shapes = scaled(vectors, units);
  const squares = sizes.map((_, j): Complex => {
    const [re, im] = divide(ONE, [values[2 * j], values[2 * j + 1]]);
    return [re - shift, im];
  });
  const analysis = scaled(solveLinear(vectors, identity(mass.rows)), undefined, sizes);
  return { first, squares, shapes, analysis, loads: product(mass, shapes) };
}

function pipeGuide(pencil: Pencil): Guide {
  const size = pencil.mass.rows;
  const real = ({ data }: Matrix): RealMatrix => ({
    rows: size,
    cols: size,
    values: data.filter((_, i) => i % 2 === 0),
  });
  const { values, vectors } = pencilEigen(real(pencil.mass), real(shifted(pencil, 1)));
  const descending = Array.from(values, (_, j) => size - 1 - j);
  const norms = descending.map((j) => (column(vectors, j)[size - 1] < 0 ? -1 : 1) / Math.sqrt(values[j]));
  const shapes = scaled(select(fromReal(vectors), [...values.keys()], descending), undefined, norms);
  const loads = product(pencil.mass, shapes);
  const squares = descending.map((j): Complex => [1 / values[j] - 1, 0]);
  return { first: pencil.first, squares, shapes, analysis: transpose(loads), loads };
}

export function guidesOf(plan: LinePlan): Guides {
  const compute = (): Guides => {
    const line = lineOf(plan);
    const { elements, bore, disc, real } = line;
    const over = (begin: number, end: number): Pencil => pencilOf(line, plan.order, begin, end);
    const nodes = elements.slice(0, real).flatMap(({ from, to, degree }) =>
      lobattoPoints(degree)
        .slice(1)
        .map((t) => from + t * (to - from)),
    );
    const shift = 10 * plan.highest;
    return {
      line,
      radii: [0, ...nodes],
      pipe: pipeGuide(over(0, bore)),
      front: openGuide(over(0, elements.length), shift),
      behind: plan.thickness < Infinity ? openGuide(over(disc, elements.length), shift) : undefined,
      discMass: over(0, disc).mass,
    };
  };
  return cached(keyOf("open-end guides", plan), compute, ({ front }) => 6 * front.shapes.data.byteLength);
}
