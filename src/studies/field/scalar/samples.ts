import { forEachProbe } from "../../../fem/probe";
import type { Space } from "../../../fem/space";
import type { Location } from "../../../geometry/locate";
import { type Complex, multiply } from "../../../numerics/complex";
import { addToEntry, type Matrix, zeros } from "../../../numerics/matrix";
import type { FlowState, Samples, Setting } from "../model";
import type { Operator } from "./operator";
import { compressionAt } from "./walls";

/** One operator on one mesh at one frequency. */
export interface Scene {
  operator: Operator;
  setting: Setting;
  space: Space;
  omega: number;
}

interface Reading {
  value: Complex;
  dx: Complex;
  dy: Complex;
  /** U·∇, in the meridian plane. */
  along: Complex;
  /** ω − mΩ */
  shifted: number;
  y: number;
  state: FlowState;
  q: number;
}

function forEachReading(
  { setting, space, omega }: Scene,
  { data }: Matrix,
  places: readonly Location[],
  visit: (reading: Reading, place: number) => void,
): void {
  forEachProbe(space, places, (patch, first) => {
    const state = setting.flow.at(patch);
    const { dofs, y } = patch;
    const sum = (shapes: Float64Array, q: number): Complex => {
      let [re, im] = [0, 0];
      for (let node = 0, at = q; node < dofs.length; node++, at += y.length) {
        if (dofs[node] < 0) continue;
        re += shapes[at] * data[2 * dofs[node]];
        im += shapes[at] * data[2 * dofs[node] + 1];
      }
      return [re, im];
    };
    for (let q = 0; q < y.length; q++) {
      const [value, dx, dy, u, v] = [sum(patch.value, q), sum(patch.dx, q), sum(patch.dy, q), state.u[q], state.v[q]];
      const along: Complex = [u * dx[0] + v * dy[0], u * dx[1] + v * dy[1]];
      const shifted = omega - setting.azimuthalOrder * state.rotation[q];
      visit({ value, dx, dy, along, shifted, y: y[q], state, q }, first + q);
    }
  });
}

export function valuesOf(scene: Scene, potential: Matrix, places: readonly Location[]): Complex[] {
  const values: Complex[] = [];
  forEachReading(scene, potential, places, ({ value }, place) => (values[place] = value));
  return values;
}

/** The intensity is ½ Re[(−iωφ)* a (∇φ − U Dφ/c²)], which the operator conserves in any flow. */
export function samplesOf(scene: Scene, potential: Matrix, places: readonly Location[]): Samples {
  const { operator, setting, omega } = scene;
  const [pressure, intensity] = [new Float64Array(2 * places.length), new Float64Array(3 * places.length)];
  forEachReading(scene, potential, places, ({ value: [re, im], dx, dy, along, shifted, y, state, q }, place) => {
    const rate: Complex = [along[0] - shifted * im, along[1] + shifted * re];
    const inertia = operator.inertia(state.density[q]);
    pressure[2 * place] = -inertia * rate[0];
    pressure[2 * place + 1] = -inertia * rate[1];
    const weight = (omega / 2) * operator.weight(state.density[q]);
    const carried = (flux: Complex): number => weight * (im * flux[0] - re * flux[1]);
    const convected = carried(rate) / state.soundSpeed[q] ** 2;
    const round = setting.isAxisymmetric && y > 0 ? (weight * setting.azimuthalOrder * (re * re + im * im)) / y : 0;
    intensity[3 * place] = carried(dx) - state.u[q] * convected;
    intensity[3 * place + 1] = carried(dy) - state.v[q] * convected;
    intensity[3 * place + 2] = round - state.rotation[q] * y * convected;
  });
  return { pressure, intensity };
}

/** The load of the setting's point sources. */
export function pointLoad({ operator, setting, space }: Scene): Matrix {
  const load = zeros(space.size, 1);
  for (const { place, strength } of setting.pointSources) {
    forEachProbe(space, [place], (patch) => {
      const inertia = operator.inertia(setting.flow.at(patch).density[0]);
      patch.dofs.forEach((dof, node) => {
        if (dof >= 0) addToEntry(load, dof, 0, multiply(strength, [-inertia * patch.value[node], 0]));
      });
    });
  }
  return load;
}

/** The column l for which lᵀφ is the pressure at a place. */
export function observerAt({ operator, setting, space, omega }: Scene, place: Location): Matrix {
  const observer = zeros(space.size, 1);
  forEachProbe(space, [place], (patch) => {
    const { u, v, rotation, density } = setting.flow.at(patch);
    const shifted = omega - setting.azimuthalOrder * rotation[0];
    patch.dofs.forEach((dof, node) => {
      const rate: Complex = [u[0] * patch.dx[node] + v[0] * patch.dy[node], shifted * patch.value[node]];
      if (dof >= 0) addToEntry(observer, dof, 0, multiply(rate, [-operator.inertia(density[0]), 0]));
    });
  });
  return observer;
}

/** What a microphone hears, as [re, im] at each place. */
export interface Transfers {
  /** Of a point source of unit strength. */
  source: Float64Array;
  /** Of a unit area of wall that moves into itself at unit speed; it has meaning on a wall only. */
  wall: Float64Array;
}

export function transfersOf(scene: Scene, adjoint: Matrix, places: readonly Location[]): Transfers {
  const { operator, omega } = scene;
  const [source, wall] = [new Float64Array(2 * places.length), new Float64Array(2 * places.length)];
  forEachReading(scene, adjoint, places, ({ value: [re, im], along, shifted, state, q }, place) => {
    const inertia = operator.inertia(state.density[q]);
    const compression = compressionAt(operator, state, q);
    source[2 * place] = -inertia * re;
    source[2 * place + 1] = -inertia * im;
    wall[2 * place] = (inertia * (shifted * re - along[1] - compression * im)) / omega;
    wall[2 * place + 1] = (inertia * (shifted * im + along[0] + compression * re)) / omega;
  });
  return { source, wall };
}
