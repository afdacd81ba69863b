// Myers's condition, integrated by parts along the wall so that it needs no derivative of the flow. The wall moves by
// ξ = (v + Ap)/iω, and adds ∫ ρ (D(σt/ρ))* ξ to the weak form. The term on a liner's rim is dropped: ξ vanishes there.
import type { Patch } from "../../../fem/patch";
import { placesOf } from "../../../fem/pattern";
import type { Space } from "../../../fem/space";
import type { Point } from "../../../geometry/mesh";
import { add, type Complex, conjugate, multiply, scale, ZERO } from "../../../numerics/complex";
import { addToEntry, entry, type Matrix } from "../../../numerics/matrix";
import type { SparseMatrix } from "../../../numerics/sparse";
import type { FlowState, Stretch } from "../model";
import type { Medium, Operator } from "./operator";

/** One quadrature point of a wall, with the nodes of its facet. */
interface WallPoint {
  position: Point;
  normal: Point;
  area: number;
  inertia: number;
  /** Of the flow along the wall, with the fluid on its left. */
  speed: number;
  /** mΩ */
  turning: number;
  value: number[];
  /** U·∇ of each shape function, and of the test function that it stands for. */
  along: number[];
  tested: number[];
}

export interface WallFacet {
  dofs: Int32Array;
  places: number[];
  points: WallPoint[];
}

/** U·∇ ln(σ/ρ). Entropy is constant along a streamline, so the density follows the mean pressure. */
export function compressionAt({ wallPower }: Operator, state: FlowState, q: number): number {
  const { u, v, pressure, density, soundSpeed } = state;
  return pressure ? (wallPower * (u[q] * pressure.x[q] + v[q] * pressure.y[q])) / (density[q] * soundSpeed[q] ** 2) : 0;
}

/** The vector that turns the shape functions' gradients into their normal derivatives. */
function normalAt({ dx, dy, dn, weights }: Patch, q: number): Point {
  let [xx, xy, yy, xn, yn] = [0, 0, 0, 0, 0];
  for (let at = q; at < dx.length; at += weights.length) {
    xx += dx[at] * dx[at];
    xy += dx[at] * dy[at];
    yy += dy[at] * dy[at];
    xn += dx[at] * dn[at];
    yn += dy[at] * dn[at];
  }
  const [a, b] = [yy * xn - xy * yn, xx * yn - xy * xn];
  return [a / Math.hypot(a, b), b / Math.hypot(a, b)];
}

export function facetsOf(
  operator: Operator,
  setting: Medium,
  { space, pattern }: { space: Space; pattern: SparseMatrix },
  tag: string,
): WallFacet[] {
  const wholes: Patch[] = [];
  space.boundary(tag).forEach((patch) => wholes.push(patch));
  const facets = space.mesh.facets.filter((facet) => facet.tag === tag);
  return facets.map((facet, i) => {
    const { dofs: all, weights, x, y, value, dx, dy } = space.trace(facet);
    const nodes = [...all.keys()].filter((node) => all[node] >= 0);
    const dofs = Int32Array.from(nodes, (node) => all[node]);
    const state = setting.flow.at(wholes[i]);
    const points = [...weights].map((weight, q): WallPoint => {
      const normal = normalAt(wholes[i], q);
      // A computed flow leaks a little through the wall; only its part along the wall is real.
      const speed = state.v[q] * normal[0] - state.u[q] * normal[1];
      const entries = nodes.map((node) => node * weights.length + q);
      const along = entries.map((at) => speed * (normal[0] * dy[at] - normal[1] * dx[at]));
      const compression = compressionAt(operator, state, q);
      return {
        position: [x[q], y[q]],
        normal,
        area: weight * setting.measure(y[q]),
        inertia: operator.inertia(state.density[q]),
        speed,
        turning: setting.azimuthalOrder * state.rotation[q],
        value: entries.map((at) => value[at]),
        along,
        tested: entries.map((at, node) => along[node] + compression * value[at]),
      };
    });
    return { dofs, places: placesOf(pattern, dofs), points };
  });
}

/** The wall's pressure for a unit value at a node. */
const pressureOf = ({ inertia, turning, value, along }: WallPoint, omega: number, node: number): Complex =>
  scale([along[node], (omega - turning) * value[node]], -inertia);

/** A node's load for a unit velocity into the wall. */
const loadOf = ({ area, inertia, turning, value, tested }: WallPoint, omega: number, node: number): Complex =>
  scale([(omega - turning) * value[node], tested[node]], (area * inertia) / omega);

/** A stretch at one frequency. */
export interface Wall {
  addTo(values: Float64Array, load: Matrix): void;
  /** Taken by its admittance, and given by its vibration. */
  powers(potential: Matrix): { absorbed: number; source: number };
}

export function wallOf(facets: readonly WallFacet[], stretch: Stretch, frequency: number): Wall {
  const omega = 2 * Math.PI * frequency;
  const admittance = stretch.admittance?.(frequency) ?? ZERO;
  const velocityAt = ({ position, normal }: WallPoint): Complex => stretch.velocity?.(position, normal) ?? ZERO;
  return {
    addTo: (values, load) => {
      for (const { dofs, places, points } of facets) {
        for (const point of points) {
          const velocity = velocityAt(point);
          const yields = point.value.map((_, j) => multiply(admittance, pressureOf(point, omega, j)));
          for (let i = 0, at = 0; i < dofs.length; i++) {
            const unit = loadOf(point, omega, i);
            addToEntry(load, dofs[i], 0, multiply(unit, velocity));
            for (let j = 0; j < dofs.length; j++, at++) {
              values[2 * places[at]] -= unit[0] * yields[j][0] - unit[1] * yields[j][1];
              values[2 * places[at] + 1] -= unit[0] * yields[j][1] + unit[1] * yields[j][0];
            }
          }
        }
      }
    },
    powers: (potential) => {
      let [absorbed, source] = [0, 0];
      for (const { dofs, points } of facets) {
        for (const point of points) {
          let [pressure, work] = [ZERO, ZERO];
          dofs.forEach((dof, node) => {
            const value = entry(potential, dof, 0);
            pressure = add(pressure, multiply(pressureOf(point, omega, node), value));
            work = add(work, multiply(loadOf(point, omega, node), conjugate(value)));
          });
          absorbed -= (omega / 2) * multiply(work, multiply(admittance, pressure))[1];
          source += (omega / 2) * multiply(work, velocityAt(point))[1];
        }
      }
      return { absorbed, source };
    },
  };
}
