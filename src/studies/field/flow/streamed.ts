import type { Mesh } from "../../../geometry/mesh";
import { areaOf, endSection, heightOfShare, type Outline, sectionsOf } from "../mesh/outline";
import type { FlowState, MeanFlow, SectionState, Spots } from "../model";
import type { InletFlow } from "./inlet";
import { type DuctFlow, filledState, levelPressure } from "./state";

/** The least and the greatest area of a duct, over the inlet's. */
export function areaRange(outline: Outline): [number, number] {
  const first = areaOf(outline, ...endSection(outline, 0));
  const ratios = sectionsOf(outline).map(({ inner, outer }) => areaOf(outline, inner, outer) / first);
  return [Math.min(...ratios), Math.max(...ratios)];
}

/**
 * Each streamline keeps its share of the section's area, its density, its temperature and its angular momentum. So the
 * flow conserves mass and is tangent to the walls exactly, but meets the momentum equation only in a straight duct.
 */
export function streamedFlow(outline: Outline, mesh: Mesh, inlet: InletFlow, swirl: MeanFlow["swirl"]): DuctFlow {
  const { hub, wall, isAxisymmetric, isStraight } = outline;
  const first = endSection(outline, 0);
  const firstArea = areaOf(outline, ...first);
  const stateIn = (inner: number, outer: number, y: number): SectionState => {
    if (isStraight) return inlet.stateAt(y);
    const area = areaOf(outline, inner, outer);
    const origin = heightOfShare(outline, ...first, Math.min(1, Math.max(0, areaOf(outline, inner, y) / area)));
    const state = inlet.stateAt(origin);
    const spin = swirl && y > 0 ? (origin / y) ** 2 : firstArea / area;
    return { ...state, u: (state.u * firstArea) / area, rotation: state.rotation * spin };
  };

  const at = ({ cell, x, y }: Spots): FlowState => {
    const state = filledState(x.length, { u: 0, rotation: 0, density: 0, soundSpeed: 0 });
    const pressure = swirl === "complete" ? levelPressure(x.length) : undefined;
    const middle = mesh.cells[cell].reduce((sum, vertex) => sum + mesh.vertices[vertex][0] / 3, 0);
    for (let q = 0; q < x.length; q++) {
      const [inner, outer, r] = [hub.at(x[q]), wall.at(x[q]), y[q]];
      const { u, rotation, density, soundSpeed } = stateIn(inner, outer, r);
      [state.u[q], state.rotation[q], state.density[q], state.soundSpeed[q]] = [u, rotation, density, soundSpeed];
      if (!isStraight && (r > 0 || !isAxisymmetric)) {
        // At a kink the slope is that of this cell's side.
        const within = x[q] + 1e-7 * (middle - x[q]);
        const share = areaOf(outline, inner, r) / areaOf(outline, inner, outer);
        const [low, high] = isAxisymmetric ? [inner / r, outer / r] : [1, 1];
        state.v[q] = u * ((1 - share) * low * hub.slope(within) + share * high * wall.slope(within));
      }
      if (!pressure) continue;
      const pull = (radius: number): number => {
        const near = stateIn(inner, outer, radius);
        return near.density * near.rotation ** 2 * radius;
      };
      const step = 1e-6 * (outer - inner);
      const [below, above] = [Math.max(inner, r - step), Math.min(outer, r + step)];
      pressure.y[q] = density * rotation ** 2 * r;
      pressure.yy[q] = (pull(above) - pull(below)) / (above - below);
    }
    return { ...state, pressure };
  };
  const peakMach = inlet.peakMach / areaRange(outline)[0];
  return {
    flow: { at, isAtRest: peakMach === 0 && !swirl, isPotential: false, swirl, peakMach },
    endState: (end, y) => stateIn(...endSection(outline, end), y),
  };
}
