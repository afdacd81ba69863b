import type { Location } from "../geometry/locate";
import { lagrangeElement } from "./element";
import { cellGeometry, type Patch } from "./patch";
import type { Space } from "./space";

/**
 * Visits the places as patches of unit weight, one for each run of places in one cell. `first` is the number of the
 * run's first place. Cells in which the space has no unknowns are passed over.
 */
export function forEachProbe(
  { mesh, order, dofs }: Space,
  places: readonly Location[],
  visit: (patch: Patch, first: number) => void,
): void {
  for (let first = 0, next = 0; first < places.length; first = next) {
    const { cell } = places[first];
    while (next < places.length && places[next].cell === cell) next++;
    const own = dofs[cell];
    if (!own) continue;
    const references = places.slice(first, next).map(({ reference }) => reference);
    const count = references.length;
    const nodes = cellGeometry(mesh, cell, order);
    const geometryOrder = Math.round((Math.sqrt(1 + 4 * nodes.length) - 3) / 2);
    const map = lagrangeElement(2, geometryOrder).tabulate(references);
    const { value, dXi, dEta } = lagrangeElement(2, order).tabulate(references);
    const [x, y] = [new Float64Array(count), new Float64Array(count)];
    const [dx, dy] = [new Float64Array(value.values.length), new Float64Array(value.values.length)];
    for (let q = 0; q < count; q++) {
      let [xXi, xEta, yXi, yEta] = [0, 0, 0, 0];
      for (let node = 0, at = q; 2 * node < nodes.length; node++, at += count) {
        const [u, v] = [nodes[2 * node] - nodes[0], nodes[2 * node + 1] - nodes[1]];
        xXi += u * map.dXi.values[at];
        yXi += v * map.dXi.values[at];
        xEta += u * map.dEta.values[at];
        yEta += v * map.dEta.values[at];
      }
      [x[q], y[q]] = mesh.place(cell, ...references[q]);
      const inverse = 1 / (xXi * yEta - xEta * yXi);
      for (let at = q; at < dx.length; at += count) {
        dx[at] = (yEta * dXi.values[at] - yXi * dEta.values[at]) * inverse;
        dy[at] = (xXi * dEta.values[at] - xEta * dXi.values[at]) * inverse;
      }
    }
    const weights = new Float64Array(count).fill(1);
    visit({ cell, dofs: own, weights, x, y, value: value.values, dx, dy, dn: new Float64Array(0) }, first);
  }
}
