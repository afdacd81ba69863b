import { gradients, integrate, product as weighted, type Term } from "../../../fem/integrate";
import type { Patch } from "../../../fem/patch";
import type { Space } from "../../../fem/space";
import { innerProducts, pencilEigen, realProduct } from "../../../numerics/real-dense";
import { type RealMatrix, realZeros } from "../../../numerics/real-matrix";
import { toDense } from "../../../numerics/sparse";
import { type End, GAS, type SectionState, type Setting } from "../model";
import type { Operator } from "./operator";

/**
 * The operator across one end, in the basis that makes ∫ a (1 − M²) tφ the identity and the transverse stiffness
 * diagonal. A wave exp(−iκx) then obeys (α² + κ² + 2κC − E) v = 0, where, with W = ω − mΩ, C is ∫ a U W tφ / c² and E is
 * ∫ a W² tφ / c².
 */
export interface Section {
  end: End;
  dofs: Int32Array;
  /** α², rising. */
  stiffness: Float64Array;
  /** The basis at the nodes. */
  shapes: RealMatrix;
  /** Its transpose turns nodal values into coefficients. */
  loads: RealMatrix;
  /** The coefficients of 1 and of ω in C. */
  drift: readonly RealMatrix[];
  /** The coefficients of 1, ω and ω² in E. */
  inertia: readonly RealMatrix[];
  /** At the quadrature points, and lastly at the outer wall: the basis, the flow and the share of the area. */
  values: RealMatrix;
  states: readonly SectionState[];
  shares: readonly number[];
}

const facetsOf = ({ mesh }: Space, { tag }: End): Space["mesh"]["facets"] =>
  mesh.facets.filter((facet) => facet.tag === tag && mesh.regions[facet.cell] === GAS);

export function sectionOf(operator: Operator, setting: Setting, space: Space, end: End): Section {
  const m = setting.azimuthalOrder;
  const traces = facetsOf(space, end).map((facet) => space.trace(facet));
  const dofs = Int32Array.from(new Set(traces.flatMap((trace) => [...trace.dofs].filter((dof) => dof >= 0))));
  const patches = traces.map((trace): Patch => ({ ...trace, dofs: trace.dofs.map((dof) => dofs.indexOf(dof)) }));
  const ys = patches.flatMap(({ y }) => [...y]);
  const states = new Map([...ys, end.outer].map((y) => [y, end.stateAt(y)]));
  const by = (factor: (state: SectionState, y: number) => number): Term[2] => {
    return (_, y) => {
      const state = states.get(y) ?? end.stateAt(y);
      return setting.measure(y) * operator.weight(state.density) * factor(state, y);
    };
  };
  const matrixOf = (terms: Term[]): RealMatrix =>
    toDense(integrate({ size: dofs.length, forEach: (visit) => patches.forEach(visit) }, terms));

  const mass = matrixOf(weighted(by(({ u, soundSpeed }) => 1 - (u / soundSpeed) ** 2)));
  const [, across] = gradients(by(() => 1));
  const round = m === 0 ? [] : weighted(by((_, y) => (m / y) ** 2));
  const { values: stiffness, vectors: shapes } = pencilEigen(matrixOf([across, ...round]), mass);
  // Exactly so, whatever rounding the smallest cells leave.
  if (m === 0) stiffness[0] = 0;
  const projected = (factor: (u: number, turning: number) => number): RealMatrix => {
    const terms = weighted(by(({ u, rotation, soundSpeed }) => factor(u, m * rotation) / soundSpeed ** 2));
    return innerProducts(shapes, realProduct(matrixOf(terms), shapes));
  };

  const nodal = realZeros(ys.length + 1, dofs.length);
  let row = 0;
  for (const { dofs: own, value, y } of patches) {
    own.forEach((dof, node) => {
      if (dof >= 0) nodal.values.set(value.subarray(node * y.length, (node + 1) * y.length), dof * nodal.rows + row);
    });
    row += y.length;
  }
  const top = patches.reduce((best, patch) => (patch.y[0] > best.y[0] ? patch : best));
  const last = top.y.indexOf(Math.max(...top.y));
  const heights = [...top.dofs.keys()].map((node) => top.value[node * top.y.length + last]);
  nodal.values[top.dofs[heights.indexOf(Math.max(...heights))] * nodal.rows + row] = 1;
  const areas = patches.flatMap(({ weights, y }) => [...weights].map((weight, q) => weight * setting.measure(y[q])));
  const area = areas.reduce((sum, part) => sum + part);

  return {
    end,
    dofs,
    stiffness,
    shapes,
    loads: realProduct(mass, shapes),
    drift: [projected((u, turning) => -u * turning), projected((u) => u)],
    inertia: [projected((_, turning) => turning ** 2), projected((_, turning) => -2 * turning), projected(() => 1)],
    values: realProduct(nodal, shapes),
    states: [...ys, end.outer].map((y) => states.get(y) ?? end.stateAt(y)),
    shares: [...areas.map((part) => part / area), 0],
  };
}
