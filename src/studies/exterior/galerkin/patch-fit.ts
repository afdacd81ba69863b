// An element has one patch, so a box whose sides the mesh does not follow gets a ragged outline and the wrong area.
import { refine } from "../../../geometry/surface/refine";
import { SIX_NODES, type Surface } from "../../../geometry/surface/surface";
import { areaNormal, type Box3, boxAround, diagonalOf, distance, norm } from "../../../geometry/surface/vector";
import type { Warning } from "../../problems";
import { tidy } from "../../wording";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import { patchesOf, patchFinder } from "../walls";
import { RULE } from "./elementwise";

interface Fit {
  index: number;
  /** m²: what it should have, and what its elements have. */
  wanted: number;
  given: number;
  /** The cells that its outline crosses. */
  crossed: Set<number>;
}

function fitsOf(study: ExteriorStudy, surface: Surface): Fit[] {
  const { patches = [] } = study;
  if (!patches.some(({ within }) => within)) return [];
  const fits = patches.map((_, index): Fit => ({ index, wanted: 0, given: 0, crossed: new Set() }));
  const find = patchFinder(study);
  patchesOf(study, surface).forEach((own, cell) => {
    const [a, b, c] = surface.cells[cell].map((vertex) => surface.vertices[vertex]);
    const twice = norm(areaNormal(a, b, c));
    for (const [xi, eta, weight] of RULE) {
      const there = find(surface.regions[cell], surface.place(cell, xi, eta));
      if (fits[own]) fits[own].given += weight * twice;
      if (fits[there]) fits[there].wanted += weight * twice;
      if (there !== own) for (const patch of [own, there]) fits[patch]?.crossed.add(cell);
    }
  });
  return fits.filter(({ index }) => patches[index].within);
}

const misfitOf = ({ wanted, given }: Fit): number => (given > 0 ? Math.abs(given / wanted - 1) : 1);

/** The cells that are larger than a box and may hold it, unseen by any of their points. */
function around(surface: Surface, { from, to }: Box3): number[] {
  const box = boxAround([from, to]);
  return [...surface.cells.keys()].filter((cell) => {
    const nodes = SIX_NODES.map((node) => surface.place(cell, ...node));
    const own = boxAround(nodes);
    const meets = [0, 1, 2].every((axis) => own.from[axis] <= box.to[axis] && own.to[axis] >= box.from[axis]);
    const middle = [0, 1, 2].map((axis) => box.to[axis] - box.from[axis]).sort((a, b) => a - b)[1];
    return meets && diagonalOf(nodes) > Math.max(middle, 1e-3 * distance(from, to));
  });
}

const MOST_HALVINGS = 6;
/** An outline that crosses this many cells is as smooth as is worth paying for. */
const MOST_CROSSED = 150;
/** With fewer, an area that is right is so by chance. */
const FEWEST_CROSSED = 16;

/** Refined along each patch's outline until its area is right. */
export function alongPatches(study: ExteriorStudy, first: Surface): Surface {
  const { accuracy = DEFAULT_ACCURACY, patches = [] } = study;
  let surface = first;
  for (let halving = 0; halving < MOST_HALVINGS; halving++) {
    const current = surface;
    const marked = fitsOf(study, current).flatMap((fit) => {
      if (fit.wanted === 0) return around(current, patches[fit.index].within as Box3);
      const { size } = fit.crossed;
      return size < FEWEST_CROSSED || (size < MOST_CROSSED && misfitOf(fit) > accuracy / 2) ? [...fit.crossed] : [];
    });
    if (marked.length === 0) break;
    surface = refine(surface, marked);
  }
  return surface;
}

export function patchWarnings(study: ExteriorStudy, surface: Surface): Warning[] {
  return fitsOf(study, surface).flatMap((fit) => {
    const path = ["patches", fit.index, "within"];
    if (fit.wanted === 0 && fit.given === 0) {
      const message =
        "No part of the surface has this patch. Move its box onto the body, or out from under later patches.";
      return { code: "patch-empty", message, path };
    }
    if (misfitOf(fit) <= (study.accuracy ?? DEFAULT_ACCURACY)) return [];
    const message =
      `The elements do not follow this patch's outline, so its area is out by ${tidy(100 * misfitOf(fit), 2)} %. ` +
      "Use smaller elements, or give the patch a face of its own.";
    return { code: "patch-ragged", message, path };
  });
}
