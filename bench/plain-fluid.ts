import type { Fluid } from "../src/studies/pulse/fluid";
import { GHOSTS, ROW_LENGTH, type Scheme } from "../src/studies/pulse/scheme";

/**
 * The kernels' scheme in plain typed-array code, with the same tables, fused loops and hoisted constants. It keeps
 * doubles, which is JavaScript's own arithmetic and so needs no conversions.
 */
export function plainFluid(scheme: Scheme): Fluid {
  const { rows, layer, stride, plane } = scheme;
  const [constants, tables, absorption] = [scheme.constants, scheme.tables, scheme.absorption].map((values) =>
    Float64Array.from(values),
  );
  const states = [0, 1, 2].map(() => new Float64Array(6 * plane));
  const walls = new Float64Array(2 * stride);

  function stageRow(j: number, base: Float64Array, from: Float64Array, to: Float64Array, span: number): void {
    const a = constants[0];
    const b = constants[1];
    const c = constants[2];
    const table = j * ROW_LENGTH;
    const mach = tables[table];
    const shear = tables[table + 1];
    const w0 = tables[table + 2];
    const w1 = tables[table + 3];
    const w2 = tables[table + 4];
    const w3 = tables[table + 5];
    const r0 = (tables[table + 6] * stride) | 0;
    const r1 = (tables[table + 7] * stride) | 0;
    const r2 = (tables[table + 8] * stride) | 0;
    const r3 = (tables[table + 9] * stride) | 0;
    const outward = j === 0 ? -1 : j === rows - 1 ? 1 : 0;
    const wall = j === 0 ? 0 : stride;
    const size = plane | 0;
    const row = (j * stride) | 0;
    const inner = GHOSTS + layer;
    const outer = stride - layer;
    for (let i = GHOSTS, end = stride | 0; i < end; i++) {
      const p = row + i;
      const u = p + size;
      const v = u + size;
      const iv = i + 2 * size;
      let acrossP = w0 * from[r0 + iv] + w1 * from[r1 + iv] + w2 * from[r2 + iv] + w3 * from[r3 + iv];
      let acrossV = w0 * from[r0 + i] + w1 * from[r1 + i] + w2 * from[r2 + i] + w3 * from[r3 + i];
      const acrossU = shear * from[v];
      if (outward) {
        const penalty = constants[3] * (outward * from[v] - walls[wall + i]);
        acrossP -= penalty;
        acrossV += outward * penalty;
      }
      const px = a * (from[p + 1] - from[p - 1]) + b * (from[p + 2] - from[p - 2]) + c * (from[p + 3] - from[p - 3]);
      const ux = a * (from[u + 1] - from[u - 1]) + b * (from[u + 2] - from[u - 2]) + c * (from[u + 3] - from[u - 3]);
      const vx = a * (from[v + 1] - from[v - 1]) + b * (from[v + 2] - from[v - 2]) + c * (from[v + 3] - from[v - 3]);
      let fallP = mach * px + ux + acrossP;
      let fallU = mach * ux + px + acrossU;
      let fallV = mach * vx + acrossV;
      if (i < inner || i >= outer) {
        const sigma = absorption[i];
        const skew = constants[4];
        const leak = constants[5];
        const own = 1 + skew * mach;
        const sumP = v + size;
        const sumU = sumP + size;
        const sumV = sumU + size;
        fallP += sigma * (from[sumP] + own * from[p] + skew * from[u]);
        fallU += sigma * (from[sumU] + own * from[u] + skew * from[p]);
        fallV += sigma * (from[sumV] + own * from[v]);
        to[sumP] = base[sumP] + span * (acrossP - leak * from[sumP]);
        to[sumU] = base[sumU] + span * (acrossU - leak * from[sumU]);
        to[sumV] = base[sumV] + span * (acrossV - leak * from[sumV]);
      }
      to[p] = base[p] - span * fallP;
      to[u] = base[u] - span * fallU;
      to[v] = base[v] - span * fallV;
    }
  }

  function dampRow(j: number, field: number, from: Float64Array, to: Float64Array): void {
    const x1 = constants[6];
    const x2 = constants[7];
    const x3 = constants[8];
    const x4 = constants[9];
    const table = j * ROW_LENGTH + 10;
    const y0 = tables[table];
    const y1 = tables[table + 1];
    const y2 = tables[table + 2];
    const y3 = tables[table + 3];
    const y4 = tables[table + 4];
    const y5 = tables[table + 5];
    const y6 = tables[table + 6];
    const up = stride | 0;
    const first = (field * plane + j * up + GHOSTS) | 0;
    const end = first + up - GHOSTS;
    for (let at = first, low = (first + (tables[table + 7] - j) * up) | 0; at < end; at++, low++) {
      const near = x1 * (from[at - 1] + from[at + 1]) + x2 * (from[at - 2] + from[at + 2]);
      const far = x3 * (from[at - 3] + from[at + 3]) + x4 * (from[at - 4] + from[at + 4]);
      const below = y0 * from[low] + y1 * from[low + up] + y2 * from[low + 2 * up] + y3 * from[low + 3 * up];
      const above = y4 * from[low + 4 * up] + y5 * from[low + 5 * up] + y6 * from[low + 6 * up];
      to[at] = from[at] - (near + far + below + above);
    }
  }

  return {
    states,
    walls,
    stage: (from, to, span) => {
      for (let j = 0; j < rows; j++) stageRow(j, states[0], states[from], states[to], span);
    },
    damp: (from) => {
      for (let field = 0; field < 3; field++) for (let j = 0; j < rows; j++) dampRow(j, field, states[from], states[0]);
      states[0].set(states[from].subarray(3 * plane), 3 * plane);
    },
  };
}
