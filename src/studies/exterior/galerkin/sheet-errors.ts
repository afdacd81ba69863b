// A sheet has no plain equation, so its error is judged from the change since the mesh of twice the size.
import type { ElementData } from "../../../bem/contract";
import { refine } from "../../../geometry/surface/refine";
import type { Surface } from "../../../geometry/surface/surface";
import { absSquared, type Complex, scale, subtract } from "../../../numerics/complex";
import { addToEntry, zeros } from "../../../numerics/matrix";
import type { Work } from "../../../numerics/work";
import { dualsAt, integrals, RULE, total, valueAt } from "./elementwise";
import { solveOn } from "./equations";
import { type Meshed, meshedOf } from "./solution";

/** The element of a surface that each place of `refine(surface)` lies in, with its ξ and η there. */
export const parentsOf = (surface: Surface): Surface["place"] =>
  refine({ ...surface, place: (...place) => place }).place;

/** What halving the size leaves of the detail that an element misses, over what it removes, where all is smooth. */
const SMOOTH = 1 / 4;

/**
 * ∫ |error|² dS over each element of `meshed`, which is `coarse` halved. A free edge's error only halves with the size,
 * and spreads over the sheet, so the change counts in full there and wherever a coarse element could have followed it.
 */
export function* sheetErrors(meshed: Meshed, jump: ElementData, coarse: Surface, omega: Complex): Work<Float64Array> {
  const before = (yield* solveOn(meshedOf(meshed.study, coarse), omega)).layers.p;
  const parentAt = parentsOf(coarse);
  const changeAt = (...place: [number, number, number]): Complex =>
    subtract(valueAt(jump, ...place), valueAt(before, ...parentAt(...place)));
  const broad = zeros(before.rows, 1);
  for (let element = 0; element < meshed.space.elements; element++) {
    for (const [xi, eta, weight] of RULE) {
      const [[parent, u, v], change] = [parentAt(element, xi, eta), changeAt(element, xi, eta)];
      dualsAt(u, v, weight / 4).forEach((dual, node) => addToEntry(broad, 6 * parent + node, 0, scale(change, dual)));
    }
  }
  const onEdge = new Set(coarse.facets.map(({ cell, side }) => coarse.cells[cell][side]));
  const counts = coarse.cells.map((cell) => (cell.some((vertex) => onEdge.has(vertex)) ? 1 : SMOOTH ** 2));
  const { space } = meshed;
  const spread = total(integrals(space, (...place) => absSquared(valueAt(broad, ...parentAt(...place)))));
  const details = integrals(space, (...place) => {
    const within = parentAt(...place);
    return counts[within[0]] * absSquared(subtract(changeAt(...place), valueAt(broad, ...within)));
  });
  // What has spread is charged to where it arose, by the energy of the missing detail, so that refinement goes there.
  const energies = integrals(space, () => 1).map((area, element) => details[element] / Math.sqrt(area));
  const whole = total(energies);
  return whole > 0 ? details.map((detail, element) => detail + (spread * energies[element]) / whole) : details;
}
