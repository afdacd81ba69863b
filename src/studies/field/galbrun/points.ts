// Point sources, and the field at given places.
import { directed } from "../../../fem/patch";
import { forEachProbe } from "../../../fem/probe";
import type { Location } from "../../../geometry/locate";
import { add, type Complex, conjugate, divide, I, multiply, scale, ZERO } from "../../../numerics/complex";
import type { Warning } from "../../problems";
import type { Samples, Setting } from "../model";
import { addLoad, type Spaces, valuesOf } from "./spaces";

/**
 * Injected fluid trails downstream as a line of divergence. Sliding the particles along their paths, which changes
 * nothing at a fixed point, gathers that line into a load at the source: −(q + g·v + ρ U·Dv)* Q/iω.
 */
export function addPointSources(load: Float64Array, setting: Setting, spaces: Spaces, omega: number): void {
  const { flow, azimuthalOrder } = setting;
  for (const { place, strength } of setting.pointSources) {
    forEachProbe(spaces.displacement, [place], (patch) => {
      const state = flow.at(patch);
      const [[rotation], [density]] = [state.rotation, state.density];
      const unknowns = spaces.unknownsOf(patch.cell);
      const factor = divide(strength, [0, -omega]);
      addLoad(load, unknowns[spaces.components.length], spaces.lowered(patch.value), [factor]);
      const momentum: Complex[] = [
        [density * state.u[0], 0],
        [density * state.v[0], 0],
        [0, -density * rotation * patch.y[0]],
      ];
      const slope = [state.pressure?.x[0] ?? 0, state.pressure?.y[0] ?? 0, 0];
      const along = directed(patch, state.u, state.v).dn;
      for (const c of spaces.components) {
        const turned = flow.swirl === "complete" && c > 0 ? multiply([0, rotation], momentum[3 - c]) : ZERO;
        const unsteady = multiply([0, azimuthalOrder * rotation - omega], momentum[c]);
        addLoad(load, unknowns[c], patch.value, [multiply(factor, add(add(unsteady, turned), [slope[c], 0]))]);
        addLoad(load, unknowns[c], along, [multiply(factor, momentum[c])]);
      }
    });
  }
}

/** Of the rate of shear to the angular frequency. At four times this, pressures were found 1 to 3 % out. */
const MOST_SHEAR = 0.05;

/** A source in shear sheds a vortex that carries pressure, and the ends let only pressure-free displacement leave. */
export function sourceWarnings({ flow, pointSources, ends }: Setting, frequency: number): Warning[] {
  if (flow.isPotential || ends.length === 0) return [];
  const step = 1e-6 * (ends[0].outer - ends[0].inner);
  const isInShear = pointSources.some(({ place: { cell }, position: [x, y] }) => {
    const { u } = flow.at({ cell, x: Float64Array.of(x, x), y: Float64Array.of(y, y + step) });
    return Math.abs(u[1] - u[0]) / step > MOST_SHEAR * 2 * Math.PI * frequency;
  });
  const message =
    "A point source lies in strong shear and sheds a vortex, so pressures may be a few percent out, and more near its " +
    "streamline. Rely on the modal powers, or move the source to where the flow is more even.";
  return isInShear ? [{ code: "source-in-shear", message, path: ["sources"], band: [frequency, frequency] }] : [];
}

/** The intensity is ½ Re[p (iωξ)* + ρ U (iωξ)*·Dξ], whose divergence vanishes in any mean flow. */
export function sampleGas(
  { flow, azimuthalOrder }: Setting,
  spaces: Spaces,
  omega: number,
  solution: Float64Array,
  places: readonly Location[],
): Required<Samples> {
  const [pressure, intensity, displacement] = [2, 3, 6].map((width) => new Float64Array(width * places.length));
  forEachProbe(spaces.displacement, places, (patch, first) => {
    const { u, v, rotation, density } = flow.at(patch);
    const unknowns = spaces.unknownsOf(patch.cell);
    const along = directed(patch, u, v).dn;
    const [moved, convected] = [patch.value, along].map((shapes) =>
      spaces.components.map((c) =>
        valuesOf(unknowns[c], shapes, solution).map((value) => (c === 2 ? multiply(I, value) : value)),
      ),
    );
    valuesOf(unknowns[spaces.components.length], spaces.lowered(patch.value), solution).forEach((p, q) => {
      pressure.set(p, 2 * (first + q));
      const velocity = moved.map((values) => conjugate(multiply([0, omega], values[q])));
      let action = 0;
      for (const c of spaces.components) {
        let rate = add(multiply([0, omega - azimuthalOrder * rotation[q]], moved[c][q]), convected[c][q]);
        if (flow.swirl === "complete" && c > 0)
          rate = add(rate, scale(moved[3 - c][q], (c === 1 ? -1 : 1) * rotation[q]));
        action += density[q] * multiply(velocity[c], rate)[0];
        displacement.set(moved[c][q], 6 * (first + q) + 2 * c);
      }
      [u[q], v[q], rotation[q] * patch.y[q]].forEach((speed, c) => {
        intensity[3 * (first + q) + c] = (multiply(p, velocity.at(c) ?? ZERO)[0] + speed * action) / 2;
      });
    });
  });
  return { pressure, intensity, displacement };
}
