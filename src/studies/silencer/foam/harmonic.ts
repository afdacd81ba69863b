import { product, solveLinear } from "../../../numerics/dense";
import { fromReal, identity, type Matrix, select, zeros } from "../../../numerics/matrix";
import { dot, type RealMatrix } from "../../../numerics/real-matrix";
import { starProduct, type TwoPortSweep } from "../../../numerics/star-product";
import { linesFor, liningOf, restricted } from "../../foam/lining";
import { endOf } from "../cascade";
import { roundDuct } from "../duct";
import type { Resolution } from "../ladder";
import type { Block } from "../lined/blocks";
import { wavenumberOf } from "../part";
import { pipeRegion } from "../port";
import type { Conditions } from "../stream";
import { accumulate, type Bore, type Response } from "./airway";
import type { HarmonicField } from "./body";
import type { FoamPipe } from "./schema";
import { coreMachOf } from "./shear-layer";
import { shearedAirway } from "./sheared";
import { uniformAirway } from "./uniform";

/** The lining and its airway for the modes of one harmonic, in the waves of `Model`. */
export interface HarmonicModel {
  unknowns: number;
  basisSize: number;
  scatter(frequency: number): Matrix;
  field(frequency: number, incoming: Matrix): HarmonicField;
}

/**
 * The greatest wavenumber that matters among the waves that a boundary layer carries. They travel at about half the
 * core's speed, and barely radiate once they are as short as the layer is thick. The last bound limits the cost.
 */
const carriedOf = (band: number, core: number, layer: number, length: number): number =>
  Math.min((2.2 * band) / core, 1.6 / layer, 200 / length);

const times = (a: Matrix, factor: number): Matrix => ({ ...a, data: a.data.map((value) => value * factor) });
const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);

export function harmonicModel(
  pipe: FoamPipe,
  conditions: Conditions,
  top: number,
  resolution: Resolution,
  { harmonic, inlet, outlet }: Block,
): HarmonicModel {
  const { radius, length, thickness, boundaryLayer } = pipe;
  const { gas, mach } = conditions;
  const { band, rung } = resolution;
  const duct = roundDuct(radius);
  const layer = mach === 0 ? undefined : boundaryLayer;
  const core = Math.abs(layer ? coreMachOf({ radius, thickness: layer, mach }) : mach);
  const shortest = Math.max(band / (1 - core), layer ? carriedOf(band, core, layer, length) : 0);
  const recess = { length, thickness, curvature: 1 / radius, order: harmonic.m };
  const lining = liningOf(pipe, gas, recess, linesFor(pipe, gas, recess, top, shortest, rung.level));
  const region = pipeRegion({ ...harmonic, sine: false }, duct, resolution);
  const modes = inlet.length > outlet.length ? inlet : outlet;
  const across = (radii: readonly number[]): RealMatrix => {
    const samples = region.sample(radii.map((r) => [r, 0]));
    const factor = Math.sqrt((harmonic.m ? 1 : 2) * Math.PI * radius);
    return { ...samples, values: samples.values.map((value) => value * factor) };
  };
  const bore: Bore = {
    radius,
    order: harmonic.m,
    mach,
    cosines: lining.cosines,
    region,
    modes: modes.map((mode) => ({ ...mode, trace: dot(mode.coefficients, region.traces.values) })),
    across,
  };
  const { basis, at } = layer ? shearedAirway(bore, layer, resolution) : uniformAirway(bore, band);
  const bulkModulus = gas.density * gas.soundSpeed ** 2;
  const [left, right] = [inlet.length, outlet.length];
  const kept = [...range(0, left), ...range(modes.length, right)];

  /** `joints` turn the pipe's true modes into the chain's waves. */
  const solve = (frequency: number): { response: Response; etas: Matrix; inner: Matrix; joints: TwoPortSweep[] } => {
    const response = at(wavenumberOf(frequency, gas));
    const stiffness = lining.stiffness(frequency);
    const system = times(basis ? restricted(stiffness, basis) : stiffness, 1 / bulkModulus);
    const etas = solveLinear(accumulate(system, response.self, -1), response.loads);
    const inner = select(accumulate(product(response.emission, etas), response.direct), kept, kept);
    const joints = (["outlet", "inlet"] as const).map((side, end) => {
      const own = (end ? outlet : inlet).map((mode, n) => ({ ...mode, alpha: response.alphas[n] }));
      return endOf(side, { duct, modes: own }, [frequency], conditions);
    });
    return { response, etas, inner, joints };
  };

  return {
    unknowns: lining.unknowns,
    basisSize: lining.cosines.ends.length,
    scatter: (frequency) => {
      const { inner, joints } = solve(frequency);
      const { data } = starProduct(starProduct(joints[0], { left, right, count: 1, data: inner.data }), joints[1]);
      return { ...inner, data };
    },
    field: (frequency, incoming) => {
      const { response, etas, inner, joints } = solve(frequency);
      const size = left + right;
      const [entering, echoes] = [zeros(size, size), zeros(size, size)];
      for (let wave = 0; wave < size; wave++) {
        const [joint, count] = wave < left ? [joints[0], left] : [joints[1], right];
        const [inside, outside] = wave < left ? [count + wave, wave] : [wave - left, count + wave - left];
        [outside, inside].forEach((from, i) => {
          const at = 2 * (inside + 2 * count * from);
          [entering, echoes][i].data.set(joint.data.subarray(at, at + 2), 2 * wave * (size + 1));
        });
      }
      const arriving = solveLinear(accumulate(identity(size), product(echoes, inner), -1), product(entering, incoming));
      // The airway's waves and its measure on the wall, in pascals.
      const unit = Math.sqrt(2 / radius) / wavenumberOf(frequency, gas);
      const waves = zeros(2 * modes.length, 1);
      kept.forEach((wave, i) => waves.data.set(times(select(arriving, [i], [0]), unit).data, 2 * wave));
      const eta = product(etas, waves);
      const displacement = times(basis ? product(fromReal(basis), eta) : eta, 1 / bulkModulus);
      return {
        harmonic,
        inAirway: (radii, along) => response.pressure(eta, waves, radii, along),
        inPores: (depths, along) => lining.interior(frequency, displacement)(along, depths).porePressure,
      };
    },
  };
}
