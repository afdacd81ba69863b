// Koiter's thin shell on a six-node triangle, with assumed strains and moments: Neunteufel and Schöberl (2019, 2021).
// Membrane strains are linear and tied as in MITC6, which removes membrane locking. Moments are linear too, and are
// condensed (Hellan, Herrmann and Johnson), so there is no shear to lock. Neighbours share only the displacement and the
// rotation about their common side, which is as right at a crease as on a smooth surface.
import type { Point } from "../../geometry/mesh";
import { gaussRule } from "../../numerics/quadrature";
import { REFERENCE_VERTICES } from "../element";
import { blend, componentsOf, CURVATURES, frameAt, type Frame, RULE, shapesAt, type Tensor } from "./triangle";

export interface Wall {
  thickness: number;
  youngsModulus: number;
  poissonRatio: number;
  density: number;
}

/** Three displacements at each node, then the outward slope at the start and the end of each side. */
export const UNKNOWNS = 24;
/** A linear tensor field: each of three components at each of three vertices. */
const FIELD = 9;

const SIDES = REFERENCE_VERTICES.map((from, side) => {
  const to = REFERENCE_VERTICES[(side + 1) % 3];
  const step: Point = [to[0] - from[0], to[1] - from[1]];
  const ruleOf = (count: number): { t: number; weight: number; shapes: ReturnType<typeof shapesAt> }[] => {
    const { points, weights } = gaussRule(count);
    return points.map((t, q) => ({
      t,
      weight: weights[q],
      shapes: shapesAt([from[0] + t * step[0], from[1] + t * step[1]]),
    }));
  };
  return { step, tying: ruleOf(2), rule: ruleOf(3) };
});

/** What the stretch along each side adds to the strain's components. */
const STRETCH_SHARES: readonly Tensor[] = [
  [1, 0, 0.5],
  [0, 0, -0.5],
  [0, 1, 0.5],
];

/**
 * The assumed strain's coefficients, as a form in the positions and displacements of two nodes. The stretch along each
 * side's direction is the linear function that is right at the side's two Gauss points, and in the element's mean.
 */
const TYING = ((): Float64Array => {
  const table = new Float64Array(FIELD * 36);
  SIDES.forEach(({ step, tying }, side) => {
    for (let pair = 0; pair < 36; pair++) {
      const stretch = ({ dXi, dEta }: ReturnType<typeof shapesAt>): number =>
        [Math.floor(pair / 6), pair % 6].reduce((all, node) => all * (step[0] * dXi[node] + step[1] * dEta[node]), 1);
      const [first, second] = tying.map(({ shapes }) => stretch(shapes));
      const mean = RULE.reduce((sum, { weight, shapes }) => sum + 2 * weight * stretch(shapes), 0);
      const [middle, rise] = [(first + second) / 2, (Math.sqrt(3) * (second - first)) / 2];
      [middle - rise, middle + rise, 3 * mean - 2 * middle].forEach((value, turn) =>
        STRETCH_SHARES[side].forEach((share, part) => {
          table[(3 * part + ((side + turn) % 3)) * 36 + pair] += share * value;
        }),
      );
    }
  });
  return table;
})();

const gram = new Float64Array(FIELD * FIELD);
const rows = new Float64Array(FIELD * UNKNOWNS);
const form = new Float64Array(9);

/** Adds to `gram` the form whole·tr(g s g s) + trace·tr(g s)² of a linear tensor field s, at one point. */
function addToGram(g: Tensor, whole: number, trace: number, linear: readonly number[]): void {
  const both = whole + trace;
  form[0] = both * g[0] * g[0];
  form[4] = both * g[1] * g[1];
  form[8] = 2 * whole * (g[0] * g[1] + g[2] * g[2]) + 4 * trace * g[2] * g[2];
  form[3] = whole * g[2] * g[2] + trace * g[0] * g[1];
  form[6] = 2 * both * g[0] * g[2];
  form[7] = 2 * both * g[1] * g[2];
  for (let c = 0; c < 3; c++) {
    for (let d = 0; d <= c; d++) {
      for (let i = 0; i < 3; i++) {
        const factor = form[3 * c + d] * linear[i];
        for (let j = 0; j < 3; j++) gram[(3 * c + i) * FIELD + 3 * d + j] += factor * linear[j];
      }
    }
  }
}

/** Overwrites the lower triangle of `gram` with its Cholesky factor. */
function factorGram(): void {
  for (let i = 0; i < FIELD; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = gram[i * FIELD + j];
      for (let k = 0; k < j; k++) sum -= gram[i * FIELD + k] * gram[j * FIELD + k];
      gram[i * FIELD + j] = i === j ? Math.sqrt(sum) : sum / gram[j * FIELD + j];
    }
  }
}

function addSquares(matrix: Float64Array): void {
  for (let i = 0; i < UNKNOWNS; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let at = 0; at < rows.length; at += UNKNOWNS) sum += rows[at + i] * rows[at + j];
      matrix[i * UNKNOWNS + j] += sum;
      if (j < i) matrix[j * UNKNOWNS + i] += sum;
    }
  }
}

function addRow(to: number, factor: number, from: number): void {
  for (let j = 0; j < UNKNOWNS; j++) rows[to * UNKNOWNS + j] += factor * rows[from * UNKNOWNS + j];
}

function addMembrane(matrix: Float64Array, nodes: Float64Array, frames: readonly Frame[], wall: Wall): void {
  const nu = wall.poissonRatio;
  const rigidity = (wall.youngsModulus * wall.thickness) / (1 - nu * nu);
  gram.fill(0);
  rows.fill(0);
  RULE.forEach(({ weight, shapes }, q) => {
    const factor = rigidity * weight * frames[q].jacobian;
    addToGram(frames[q].inverse, factor * (1 - nu), factor * nu, shapes.linear);
  });
  for (let row = 0, at = 0; row < FIELD; row++) {
    for (let moved = 0; moved < 6; moved++) {
      for (let node = 0; node < 18; node += 3, at++) {
        for (let axis = 0; axis < 3; axis++) rows[row * UNKNOWNS + 3 * moved + axis] += TYING[at] * nodes[node + axis];
      }
    }
  }
  factorGram();
  for (let i = 0; i < FIELD; i++) {
    addRow(i, gram[i * FIELD + i] - 1, i);
    for (let k = i + 1; k < FIELD; k++) addRow(i, gram[k * FIELD + i], k);
  }
  addSquares(matrix);
}

/** Adds to the three rows of one component: factor · linear function · normal displacement of a node. */
function addNormal(part: number, node: number, factor: number, linear: readonly number[], { normal }: Frame): void {
  for (let i = 0; i < 3; i++) {
    const at = (3 * part + i) * UNKNOWNS + 3 * node;
    for (let axis = 0; axis < 3; axis++) rows[at + axis] += factor * linear[i] * normal[axis];
  }
}

/** Moments are linear over the Jacobian squared, so that the one about a side has the same form from both neighbours. */
function addBending(matrix: Float64Array, nodes: Float64Array, frames: readonly Frame[], wall: Wall): void {
  const compliance = 12 / (wall.youngsModulus * wall.thickness ** 3);
  const bends = CURVATURES.map((second) => blend(nodes, second));
  gram.fill(0);
  rows.fill(0);
  RULE.forEach(({ weight, shapes: { linear, dXi, dEta } }, q) => {
    const frame = frames[q];
    const factor = (compliance * weight) / (frame.jacobian * frame.jacobian * frame.jacobian);
    addToGram(frame.metric, factor * (1 + wall.poissonRatio), -factor * wall.poissonRatio, linear);
    for (let part = 0; part < 3; part++) {
      const christoffel = componentsOf(frame, bends[part]);
      const share = ((part === 2 ? 2 : 1) * weight) / frame.jacobian;
      for (let node = 0; node < 6; node++) {
        const curvature = CURVATURES[part][node] - christoffel[0] * dXi[node] - christoffel[1] * dEta[node];
        addNormal(part, node, share * curvature, linear, frame);
      }
    }
  });
  SIDES.forEach(({ step, rule }, side) => {
    const [outXi, outEta] = [step[1], -step[0]];
    const aboutSide: Tensor = [outXi * outXi, outEta * outEta, 2 * outXi * outEta];
    for (const { t, weight, shapes } of rule) {
      const frame = frameAt(nodes, shapes);
      const { inverse, jacobian } = frame;
      const [upXi, upEta] = [inverse[0] * outXi + inverse[2] * outEta, inverse[2] * outXi + inverse[1] * outEta];
      const outward = Math.sqrt(upXi * outXi + upEta * outEta);
      for (let part = 0; part < 3; part++) {
        const share = (weight * aboutSide[part]) / (jacobian * outward);
        if (share === 0) continue;
        for (let node = 0; node < 6; node++) {
          const slope = (upXi * shapes.dXi[node] + upEta * shapes.dEta[node]) / outward;
          addNormal(part, node, -share * slope, shapes.linear, frame);
        }
        for (let i = 0; i < 3; i++) {
          const at = (3 * part + i) * UNKNOWNS + 18 + 2 * side;
          rows[at] += share * shapes.linear[i] * (1 - t);
          rows[at + 1] += share * shapes.linear[i] * t;
        }
      }
    }
  });
  factorGram();
  for (let i = 0; i < FIELD; i++) {
    for (let k = 0; k < i; k++) addRow(i, -gram[i * FIELD + k], k);
    for (let j = 0; j < UNKNOWNS; j++) rows[i * UNKNOWNS + j] /= gram[i * FIELD + i];
  }
  addSquares(matrix);
}

/** Each is stored row after row. */
export interface ElementMatrices {
  stiffness: Float64Array;
  mass: Float64Array;
  /** ∫ (u·n)(v·n) dS. */
  normalMass: Float64Array;
}

const own: ElementMatrices = {
  stiffness: new Float64Array(UNKNOWNS ** 2),
  mass: new Float64Array(UNKNOWNS ** 2),
  normalMass: new Float64Array(UNKNOWNS ** 2),
};
const normalParts = new Float64Array(18);

/** Valid until the next call. */
export function elementMatrices(nodes: Float64Array, wall: Wall): ElementMatrices {
  const centred = nodes.map((value, at) => value - nodes[at % 3]);
  const frames = RULE.map(({ shapes }) => frameAt(centred, shapes));
  const { stiffness, mass, normalMass } = own;
  for (const matrix of [stiffness, mass, normalMass]) matrix.fill(0);
  addMembrane(stiffness, centred, frames, wall);
  addBending(stiffness, centred, frames, wall);
  RULE.forEach(({ weight, shapes: { value } }, q) => {
    const { normal, jacobian } = frames[q];
    for (let i = 0; i < 18; i++) normalParts[i] = value[Math.floor(i / 3)] * normal[i % 3];
    for (let i = 0; i < 18; i++) {
      const heavy = weight * jacobian * wall.density * wall.thickness * value[Math.floor(i / 3)];
      for (let j = 0; j < 6; j++) mass[i * UNKNOWNS + 3 * j + (i % 3)] += heavy * value[j];
      const part = weight * jacobian * normalParts[i];
      for (let j = 0; j < 18; j++) normalMass[i * UNKNOWNS + j] += part * normalParts[j];
    }
  });
  return own;
}
