import { lagrangeElement } from "../../../fem/element";
import type { Patch } from "../../../fem/patch";
import { lagrangeSpace, type Space } from "../../../fem/space";
import type { Complex } from "../../../numerics/complex";
import { realProduct } from "../../../numerics/real-dense";
import { AXIS, FLUID, type Setting } from "../model";

/**
 * Taylor–Hood elements: the displacement is one order higher than the pressure. The azimuthal displacement is stored
 * divided by i, which makes its couplings real. The forms never divide the displacement by r, so the axis binds only
 * the pressure.
 */
export interface Spaces {
  /** Of each component. */
  displacement: Space;
  pressure: Space;
  /** Axial, transverse and, unless nothing drives it, azimuthal. */
  components: readonly number[];
  size: number;
  /** The unknowns of a cell: each component's, then the pressure's. */
  unknownsOf(cell: number): readonly Int32Array[];
  /** The pressure's shape functions, or their derivatives, from those of a patch of the displacement. */
  lowered(shapes: Float64Array): Float64Array;
}

export function taylorHood({ mesh, order, azimuthalOrder, flow }: Setting): Spaces {
  const displacement = lagrangeSpace(mesh, order + 1, { region: FLUID });
  const pressure = lagrangeSpace(mesh, order, { region: FLUID, zeroOn: azimuthalOrder === 0 ? [] : [AXIS] });
  const components = azimuthalOrder !== 0 || flow.swirl === "complete" ? [0, 1, 2] : [0, 1];
  const { value: lowering } = lagrangeElement(2, order).tabulate(lagrangeElement(2, order + 1).nodes);
  const unknowns: Int32Array[][] = [];
  return {
    displacement,
    pressure,
    components,
    size: components.length * displacement.size + pressure.size,
    unknownsOf: (cell) =>
      (unknowns[cell] ??= [...components.map(() => displacement), pressure].map(({ dofs }, field) =>
        Int32Array.from(dofs[cell] ?? [], (dof) => (dof < 0 ? -1 : dof + field * displacement.size)),
      )),
    lowered: (values) =>
      realProduct({ rows: values.length / lowering.rows, cols: lowering.rows, values }, lowering).values,
  };
}

/** The shape functions of one field that do not vanish on a facet. */
export interface Trace {
  /** Their numbers in the element. */
  nodes: readonly number[];
  dofs: Int32Array;
  value: Float64Array;
}

/** A side of a cell. */
export interface Side {
  patch: Patch;
  /** With the setting's measure. */
  weights: Float64Array;
  normalX: Float64Array;
  normalY: Float64Array;
  displacement: readonly Trace[];
  pressure: Trace;
}

function traceOf(dofs: Int32Array, shapes: Float64Array): Trace {
  const count = shapes.length / dofs.length;
  const shapeOf = (node: number): Float64Array => shapes.subarray(node * count, (node + 1) * count);
  const nodes = [...dofs.keys()].filter((node) => shapeOf(node).some((value) => Math.abs(value) > 1e-6));
  const value = new Float64Array(count * nodes.length);
  nodes.forEach((node, i) => value.set(shapeOf(node), i * count));
  return { nodes, dofs: Int32Array.from(nodes, (node) => dofs[node]), value };
}

/** The vector n for which ∂/∂n = n·∇ holds for every shape function. */
function normalsOf({ dx, dy, dn, weights }: Patch): [Float64Array, Float64Array] {
  const count = weights.length;
  const [normalX, normalY] = [new Float64Array(count), new Float64Array(count)];
  for (let q = 0; q < count; q++) {
    let [xx, xy, yy, xn, yn] = [0, 0, 0, 0, 0];
    for (let at = q; at < dx.length; at += count) {
      xx += dx[at] * dx[at];
      xy += dx[at] * dy[at];
      yy += dy[at] * dy[at];
      xn += dx[at] * dn[at];
      yn += dy[at] * dn[at];
    }
    normalX[q] = (yy * xn - xy * yn) / (xx * yy - xy * xy);
    normalY[q] = (xx * yn - xy * xn) / (xx * yy - xy * xy);
  }
  return [normalX, normalY];
}

/** The facets with a tag, seen from one region. */
export function sidesOf(setting: Setting, spaces: Spaces, tag: string, region: string): Side[] {
  const sides: Side[] = [];
  spaces.displacement.boundary(tag).forEach((patch) => {
    if (setting.mesh.regions[patch.cell] !== region) return;
    const unknowns = spaces.unknownsOf(patch.cell);
    const [normalX, normalY] = normalsOf(patch);
    sides.push({
      patch,
      weights: patch.weights.map((weight, q) => weight * setting.measure(patch.y[q])),
      normalX,
      normalY,
      displacement: spaces.components.map((component) => traceOf(unknowns[component], patch.value)),
      pressure: traceOf(unknowns[spaces.components.length], spaces.lowered(patch.value)),
    });
  });
  return sides;
}

/** A field at the points of its shapes, from a solution that is complex and interleaved. */
export function valuesOf(dofs: Int32Array, shapes: Float64Array, solution: Float64Array): Complex[] {
  const count = shapes.length / dofs.length;
  return Array.from({ length: count }, (_, q): Complex => {
    let [re, im] = [0, 0];
    for (let node = 0; node < dofs.length; node++) {
      if (dofs[node] < 0) continue;
      re += shapes[node * count + q] * solution[2 * dofs[node]];
      im += shapes[node * count + q] * solution[2 * dofs[node] + 1];
    }
    return [re, im];
  });
}

/** The sum over the points of one shape function times the values there. */
export function moment(shapes: Float64Array, node: number, values: readonly Complex[]): Complex {
  let [re, im] = [0, 0];
  for (let q = 0, at = node * values.length; q < values.length; q++, at++) {
    re += shapes[at] * values[q][0];
    im += shapes[at] * values[q][1];
  }
  return [re, im];
}

/** Adds the moment of each shape function to its unknown's load. */
export function addLoad(load: Float64Array, dofs: Int32Array, shapes: Float64Array, values: readonly Complex[]): void {
  dofs.forEach((dof, node) => {
    if (dof < 0) return;
    const [re, im] = moment(shapes, node, values);
    load[2 * dof] += re;
    load[2 * dof + 1] += im;
  });
}

/** aᴴ b */
export function innerProduct(a: Float64Array, b: Float64Array): Complex {
  let [re, im] = [0, 0];
  for (let at = 0; at < a.length; at += 2) {
    re += a[at] * b[at] + a[at + 1] * b[at + 1];
    im += a[at] * b[at + 1] - a[at + 1] * b[at];
  }
  return [re, im];
}

/** The power that a load gives a solution. */
export const workOf = (omega: number, solution: Float64Array, load: Float64Array): number =>
  (omega * innerProduct(solution, load)[1]) / 2;

export const atPoints = (like: Float64Array, value: (q: number) => Complex): Complex[] => {
  const values = new Array<Complex>(like.length);
  for (let q = 0; q < like.length; q++) values[q] = value(q);
  return values;
};
