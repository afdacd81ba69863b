import { gaussRule, type Rule } from "../../../numerics/quadrature";

/** An element: a circular arc or a straight line, with the fluid on its right. It is described from its middle. */
export interface Arc {
  x: number;
  y: number;
  /** Of the tangent, from +x. */
  heading: number;
  /** Positive when it turns left. */
  curvature: number;
  length: number;
}

/** The place and the normal at t, from 0 to 1. */
export function onArc({ x, y, heading, curvature, length }: Arc, t: number): [number, number, number, number] {
  const s = (t - 0.5) * length;
  const turn = curvature * s;
  const chord = curvature === 0 ? s : (2 * Math.sin(turn / 2)) / curvature;
  return [
    x + chord * Math.cos(heading + turn / 2),
    y + chord * Math.sin(heading + turn / 2),
    Math.sin(heading + turn),
    -Math.cos(heading + turn),
  ];
}

export function partOf(arc: Arc, from: number, to: number): Arc {
  const middle = (from + to) / 2;
  const [x, y] = onArc(arc, middle);
  return {
    x,
    y,
    heading: arc.heading + arc.curvature * arc.length * (middle - 0.5),
    curvature: arc.curvature,
    length: arc.length * (to - from),
  };
}

/** The t of the arc's nearest point, and its distance. */
export function nearestOn(arc: Arc, x: number, y: number): { t: number; distance: number } {
  const [cos, sin, { curvature }] = [Math.cos(arc.heading), Math.sin(arc.heading), arc];
  const [along, left] = [(x - arc.x) * cos + (y - arc.y) * sin, (y - arc.y) * cos - (x - arc.x) * sin];
  const s = curvature === 0 ? along : Math.atan2(curvature * along, 1 - curvature * left) / curvature;
  const t = Math.min(1, Math.max(0, 0.5 + s / arc.length));
  const [footX, footY] = onArc(arc, t);
  return { t, distance: Math.hypot(x - footX, y - footY) };
}

/** The quadratics that are 1 at the start, the middle and the end. */
export const shapesAt = (t: number): [number, number, number] => [
  (1 - t) * (1 - 2 * t),
  4 * t * (1 - t),
  t * (2 * t - 1),
];

/** A sample is x, y, the normal, then each quadratic and each one's slope along the arc, times the weight. */
export const SAMPLE = 10;
export const SHAPES = 4;
export const SLOPES = 7;

export function samplesOf(arc: Arc, { points, weights }: Rule): Float64Array {
  const samples = new Float64Array(SAMPLE * points.length);
  for (let i = 0, at = 0; i < points.length; i++, at += SAMPLE) {
    const t = points[i];
    const [place, shapes] = [onArc(arc, t), shapesAt(t)];
    for (let j = 0; j < 4; j++) samples[at + j] = place[j];
    for (let j = 0; j < 3; j++) samples[at + SHAPES + j] = shapes[j] * weights[i] * arc.length;
    samples[at + SLOPES] = (4 * t - 3) * weights[i];
    samples[at + SLOPES + 1] = (4 - 8 * t) * weights[i];
    samples[at + SLOPES + 2] = (4 * t - 1) * weights[i];
  }
  return samples;
}

const GAUSS: Rule[] = [];
export const gauss = (count: number): Rule => (GAUSS[count] ??= gaussRule(count));

/** Crowds its points towards t, for a kernel that is singular `gap` element lengths from there. */
export function ruleTowards(t: number, gap: number, least: number): Rule {
  const rule: Rule = { points: [], weights: [] };
  for (const span of [-t, 1 - t]) {
    if (span === 0) continue;
    const reach = gap === 0 ? 6 : Math.asinh(Math.abs(span) / gap);
    const { points, weights } = gauss(least + 1 + Math.ceil(1.3 * reach));
    points.forEach((u, i) => {
      rule.points.push(t + (gap === 0 ? span * u ** 4 : Math.sign(span) * gap * Math.sinh(reach * u)));
      rule.weights.push(weights[i] * (gap === 0 ? 4 * Math.abs(span) * u ** 3 : gap * reach * Math.cosh(reach * u)));
    });
  }
  return rule;
}

/** Crowds its points towards both ends, where an integral over a neighbour has a logarithm. */
export function ruleTowardsEnds(count: number): Rule {
  const { points, weights } = gauss(count);
  return {
    points: points.map((u) => u ** 3 * (10 - 15 * u + 6 * u * u)),
    weights: points.map((u, i) => weights[i] * 30 * (u * (1 - u)) ** 2),
  };
}
