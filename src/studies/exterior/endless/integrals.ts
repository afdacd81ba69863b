import { abs, type Complex } from "../../../numerics/complex";
import { type Arc, gauss, nearestOn, ruleTowards, SAMPLE, samplesOf, SHAPES, SLOPES } from "./arcs";
import { type LineKernel, lineKernel } from "./hankel";

/** Where each kernel's three complex integrals start in `moments`: G, ∂G/∂n(y), ∂G/∂n(x), G·n·n, and G with slopes. */
export const [SINGLE, DOUBLE, ADJOINT, NORMALS, CURL] = [0, 6, 12, 18, 24];

/** In element lengths from its middle. */
export const NEAR = 1.2;
/** A point nearer than this many element lengths is on it. */
const TOUCHING = 1e-9;

/** Integrals of the kernels over one element, seen from one point. */
export class LineIntegrals {
  readonly arcs: readonly Arc[];
  readonly k: Complex;
  readonly moments = new Float64Array(30);
  private readonly kernel: LineKernel;
  private readonly values = new Float64Array(4);
  private readonly kept: Float64Array[][];
  private readonly orders: number[];

  constructor(arcs: readonly Arc[], k: Complex) {
    const reach = arcs.reduce(
      (most, { x, y, length }) => Math.max(most, Math.hypot(x - arcs[0].x, y - arcs[0].y) + length),
      0,
    );
    this.arcs = arcs;
    this.k = k;
    this.kernel = lineKernel(k, 2 * reach);
    this.kept = arcs.map(() => []);
    this.orders = arcs.map(({ length, curvature }) =>
      Math.min(40, Math.ceil(2.3 + length * (0.55 * abs(k) + Math.abs(curvature)))),
    );
  }

  /** How many Gauss points an element needs for a singularity at this distance from its middle. */
  order(element: number, distance: number): number {
    const ratio = distance / this.arcs[element].length;
    return Math.max(this.orders[element], ratio < 2.5 ? 6 : ratio < 8 ? 4 : 3);
  }

  samples(element: number, order: number): Float64Array {
    return (this.kept[element][order] ??= samplesOf(this.arcs[element], gauss(order)));
  }

  /** Fills `moments`, as principal values on the element itself. Without a normal, only the first two kernels. */
  from(element: number, x: number, y: number, nx = 0, ny = 0): void {
    const { moments, values, kernel } = this;
    const arc = this.arcs[element];
    const distance = Math.sqrt((x - arc.x) ** 2 + (y - arc.y) ** 2);
    let samples: Float64Array;
    let isOn = false;
    if (distance > NEAR * arc.length) samples = this.samples(element, this.order(element, distance));
    else {
      const foot = nearestOn(arc, x, y);
      isOn = foot.distance < TOUCHING * arc.length;
      samples = samplesOf(arc, ruleTowards(foot.t, isOn ? 0 : foot.distance / arc.length, this.orders[element]));
    }
    const hasNormal = nx !== 0 || ny !== 0;
    for (let i = 0; i < 30; i++) moments[i] = 0;
    for (let at = 0; at < samples.length; at += SAMPLE) {
      const dx = x - samples[at];
      const dy = y - samples[at + 1];
      const square = dx * dx + dy * dy;
      if (square === 0) continue;
      kernel(Math.sqrt(square), values);
      // On the arc itself both are half the curvature, which rounding would hide.
      const atSource = isOn ? arc.curvature / 2 : -(dx * samples[at + 2] + dy * samples[at + 3]) / square;
      const atPoint = isOn ? arc.curvature / 2 : (dx * nx + dy * ny) / square;
      const normals = nx * samples[at + 2] + ny * samples[at + 3];
      const gRe = values[0];
      const gIm = values[1];
      for (let j = 0, to = 0; j < 3; j++, to += 2) {
        const shape = samples[at + SHAPES + j];
        const slopeRe = shape * values[2];
        const slopeIm = shape * values[3];
        moments[to] += shape * gRe;
        moments[to + 1] += shape * gIm;
        moments[to + 6] += atSource * slopeRe;
        moments[to + 7] += atSource * slopeIm;
        if (!hasNormal) continue;
        moments[to + 12] += atPoint * slopeRe;
        moments[to + 13] += atPoint * slopeIm;
        moments[to + 18] += normals * shape * gRe;
        moments[to + 19] += normals * shape * gIm;
        moments[to + 24] += samples[at + SLOPES + j] * gRe;
        moments[to + 25] += samples[at + SLOPES + j] * gIm;
      }
    }
  }

  /** ∫ (p ∂G/∂n − G q) ds, with three complex values of p and of q on each element. */
  layers(p: Float64Array, q: Float64Array, x: number, y: number): Complex {
    const { moments } = this;
    let re = 0;
    let im = 0;
    for (let element = 0; element < this.arcs.length; element++) {
      this.from(element, x, y);
      for (let j = 0, at = 6 * element; j < 6; j += 2, at += 2) {
        re += moments[DOUBLE + j] * p[at] - moments[DOUBLE + j + 1] * p[at + 1];
        im += moments[DOUBLE + j] * p[at + 1] + moments[DOUBLE + j + 1] * p[at];
        re -= moments[SINGLE + j] * q[at] - moments[SINGLE + j + 1] * q[at + 1];
        im -= moments[SINGLE + j] * q[at + 1] + moments[SINGLE + j + 1] * q[at];
      }
    }
    return [re, im];
  }
}
