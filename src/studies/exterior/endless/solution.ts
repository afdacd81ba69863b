// Geng, Oden and Demkowicz (1995) in the plane: Galerkin Burton-Miller on quadratic line elements.
import {
  abs,
  absSquared,
  add,
  type Complex,
  divide,
  exp,
  I,
  multiply,
  ONE,
  scale,
  sqrt,
  subtract,
  ZERO,
} from "../../../numerics/complex";
import { solveLinear } from "../../../numerics/dense";
import { denseMap, gmres } from "../../../numerics/gmres";
import { entry, type Matrix } from "../../../numerics/matrix";
import type { Work } from "../../../numerics/work";
import { fluidOf, wavenumberOf } from "../fluid";
import { incidentOf, waveAt } from "../incident";
import type { Solution } from "../method";
import type { ExteriorStudy } from "../schema";
import { admittancesAt, velocitiesAt } from "../walls";
import { gauss, nearestOn, onArc, SAMPLE, SHAPES, shapesAt } from "./arcs";
import { assembleLines, unknownOf } from "./assemble";
import { LineIntegrals } from "./integrals";
import type { LineMesh } from "./mesh";
import { distanceFrom } from "./section";
import { stripOf } from "./strip";

export interface LineSolution extends Solution {
  /** Each element's share of the square of the estimate. */
  shares(): number[];
}

const MOST_BY_LU = 400;
const INVERSE_MASS = [
  [9, -1.5, 3],
  [-1.5, 2.25, -1.5],
  [3, -1.5, 9],
];
/** In element lengths: a point nearer than this has the surface's pressure. */
const SKIN = 1e-6;

const at = (list: Float64Array, index: number): Complex => [list[2 * index], list[2 * index + 1]];

/** Of a function with three values on each element. */
const valueAt = (list: Float64Array, element: number, t: number): Complex =>
  shapesAt(t).reduce((sum, shape, j) => add(sum, scale(at(list, 3 * element + j), shape)), ZERO);

function* solveDense(matrix: Matrix, rhs: Float64Array, isDirect: boolean): Work<{ x: Float64Array; algebra: string }> {
  if (!isDirect) {
    const inverses = Array.from({ length: matrix.rows }, (_, i) => divide(ONE, entry(matrix, i, i)));
    const precondition = (x: Float64Array): Float64Array =>
      x.map((_, i) => multiply(inverses[i >> 1], at(x, i >> 1))[i & 1]);
    const { x, isConverged } = yield* gmres(denseMap(matrix), rhs, { precondition, mostSteps: 300 });
    if (isConverged) return { x, algebra: "GMRES" };
  }
  return { x: solveLinear(matrix, { rows: matrix.rows, cols: 1, data: rhs }).data, algebra: "dense LU" };
}

function farFieldOf(
  integrals: LineIntegrals,
  p: Float64Array,
  q: Float64Array,
  directions: Float64Array,
): Float64Array {
  const { arcs, k } = integrals;
  const factor = divide(exp([0, -Math.PI / 4]), sqrt(scale(k, 8 * Math.PI)));
  const rules = arcs.map((_, element) => integrals.samples(element, integrals.order(element, Infinity) + 1));
  const values = new Float64Array((2 * directions.length) / 3);
  for (let i = 0; 3 * i < directions.length; i++) {
    const size = Math.hypot(directions[3 * i], directions[3 * i + 1]);
    if (size === 0) continue;
    const [x, y] = [directions[3 * i] / size, directions[3 * i + 1] / size];
    const sum = new Float64Array(2);
    rules.forEach((samples, element) => {
      for (let s = 0; s < samples.length; s += SAMPLE) {
        const facing = x * samples[s + 2] + y * samples[s + 3];
        let re = 0;
        let im = 0;
        for (let j = 0, from = 6 * element; j < 3; j++, from += 2) {
          re -= samples[s + SHAPES + j] * (facing * (k[1] * p[from] + k[0] * p[from + 1]) + q[from]);
          im += samples[s + SHAPES + j] * (facing * (k[0] * p[from] - k[1] * p[from + 1]) - q[from + 1]);
        }
        const lead = x * samples[s] + y * samples[s + 1];
        const phase = exp([-k[1] * lead, k[0] * lead]);
        sum[0] += phase[0] * re - phase[1] * im;
        sum[1] += phase[0] * im + phase[1] * re;
      }
    });
    values.set(multiply(factor, at(sum, 0)), 2 * i);
  }
  return values;
}

export function* solveLines(study: ExteriorStudy, mesh: LineMesh, omega: Complex): Work<LineSolution> {
  const { arcs, patches, section } = mesh;
  const { density, soundSpeed } = fluidOf(study);
  const k = wavenumberOf(study, omega);
  const size = 2 * arcs.length;
  const perimeter = arcs.reduce((sum, { length }) => sum + length, 0);
  // At low frequency 1/(ik) would let W swamp the rest.
  const alpha: Complex = [0, -1 / Math.max(abs(k), (2 * Math.PI) / perimeter)];
  const integrals = new LineIntegrals(arcs, k);
  const incident = incidentOf(study, k);
  const admittances = admittancesAt(study, omega);
  const velocityAt = velocitiesAt(study, omega);
  const toSlope = multiply([0, -density], omega);

  const [b, velocity, load] = [size, 3 * size, 2 * size].map((length) => new Float64Array(length));
  const addTo = (list: Float64Array, index: number, value: Complex): void =>
    list.set(add(at(list, index), value), 2 * index);
  arcs.forEach((arc, element) => {
    b.set(multiply(multiply(I, k), admittances[patches[element]] ?? ZERO), 2 * element);
    const { points, weights } = gauss(integrals.order(element, Infinity) + 2);
    points.forEach((t, i) => {
      const [x, y, nx, ny] = onArc(arc, t);
      const { value, slope } = incident([x, y, 0], [nx, ny, 0]);
      const [driving, moving, shapes] = [
        add(value, multiply(alpha, slope)),
        velocityAt(patches[element], [x, y, 0], [nx, ny, 0]),
        shapesAt(t),
      ];
      shapes.forEach((shape, j) => {
        const dual = INVERSE_MASS[j].reduce((sum, factor, l) => sum + factor * shapes[l], 0);
        addTo(load, unknownOf(element, j, size), scale(driving, shape * weights[i] * arc.length));
        addTo(velocity, 3 * element + j, scale(moving, dual * weights[i]));
      });
    });
  });
  const g = velocity.map((_, i) => multiply(toSlope, at(velocity, i >> 1))[i & 1]);
  const { matrix, rhs } = yield* assembleLines(integrals, alpha, b, g);
  const wanted = study.solver?.algebra;
  const { x: unknowns, algebra } = yield* solveDense(
    matrix,
    rhs.map((value, i) => value + load[i]),
    wanted ? wanted === "direct" : size <= MOST_BY_LU,
  );
  const p = g.map((_, i) => unknowns[2 * unknownOf(Math.floor(i / 6), (i % 6) >> 1, size) + (i & 1)]);
  const q = g.map((value, i) => value + multiply(at(b, Math.floor(i / 6)), at(p, i >> 1))[i & 1]);

  // Four points: the error of a quadratic is a cubic that nearly vanishes at Gauss's three.
  const { points, weights } = gauss(4);
  const overEach = (integrand: (element: number, t: number) => number): number[] =>
    arcs.map(({ length }, element) =>
      points.reduce((sum, t, i) => sum + length * weights[i] * integrand(element, t), 0),
    );
  const total = (parts: number[]): number => parts.reduce((sum, part) => sum + part, 0);
  const residualSquare = (element: number, t: number): number => {
    const [x, y] = onArc(arcs[element], t);
    const outside = add(incident([x, y, 0], [0, 0, 0]).value, integrals.layers(p, q, x, y));
    return absSquared(subtract(scale(outside, 2), valueAt(p, element, t)));
  };
  const square = total(overEach((element, t) => absSquared(valueAt(p, element, t))));
  let kept: number[] | undefined;
  const shares = (): number[] => (kept ??= overEach(residualSquare).map((part) => (square === 0 ? 0 : part / square)));
  const pressureOnSkin = (x: number, y: number): Complex => {
    const feet = arcs.map((arc) => nearestOn(arc, x, y));
    const element = feet.reduce((best, { distance }, i) => (distance < feet[best].distance ? i : best), 0);
    return valueAt(p, element, feet[element].t);
  };

  return {
    method: `Galerkin Burton-Miller in the plane, ${algebra}`,
    elements: arcs.length,
    unknowns: size,
    warnings: [],
    shares,
    errorEstimate: () => Math.sqrt(total(shares())),
    farField: (directions) => farFieldOf(integrals, p, q, directions),
    surface: () =>
      stripOf(
        mesh,
        (element, t) => valueAt(p, element, t),
        (element) => Math.sqrt((shares()[element] * perimeter) / arcs[element].length),
      ),
    fieldAt(places) {
      const free = waveAt(incident, places);
      const field = { total: new Float64Array(free.length), incident: free, solid: new Uint8Array(free.length / 2) };
      for (let i = 0; i < field.solid.length; i++) {
        const [x, y] = [places[3 * i], places[3 * i + 1]];
        const depth = (distanceFrom(section, x, y) * (study.side === "inside" ? -1 : 1) * arcs.length) / perimeter;
        if (depth >= -SKIN)
          field.total.set(depth > SKIN ? add(at(free, i), integrals.layers(p, q, x, y)) : pressureOnSkin(x, y), 2 * i);
        else {
          field.solid[i] = 1;
          free.set(ZERO, 2 * i);
        }
      }
      return field;
    },
    power() {
      const count = study.side === "inside" ? 0 : Math.ceil(0.55 * abs(k) * perimeter) + 24;
      const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
      const far = farFieldOf(
        integrals,
        p,
        q,
        Float64Array.from(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle), 0])),
      );
      const taken = overEach(
        (element, t) => (admittances[patches[element]]?.[0] ?? 0) * absSquared(valueAt(p, element, t)),
      );
      const given = overEach((element, t) => {
        const [pressure, moving] = [valueAt(p, element, t), valueAt(velocity, element, t)];
        return pressure[0] * moving[0] + pressure[1] * moving[1];
      });
      return {
        radiated: far.reduce((sum, part) => sum + (Math.PI * part * part) / (count * density * soundSpeed), 0),
        absorbed: total(taken) / (2 * density * soundSpeed),
        input: total(given) / 2,
      };
    },
  };
}
