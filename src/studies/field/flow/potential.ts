import { lagrangeElement } from "../../../fem/element";
import { integrateLoads, integrateOn, product } from "../../../fem/integrate";
import type { Patch } from "../../../fem/patch";
import { patternOf } from "../../../fem/pattern";
import { forEachProbe } from "../../../fem/probe";
import { type Domain, lagrangeSpace, type Space } from "../../../fem/space";
import { invert, type Location } from "../../../geometry/locate";
import type { Mesh, Point } from "../../../geometry/mesh";
import type { Gas } from "../../../materials/gas";
import { FASTEST, flowOf, type PotentialProblem, solvePotential } from "../../potential-flow";
import { ChokedError } from "../../silencer/stream";
import { areaOf, endSection, type Outline } from "../mesh/outline";
import { END_TAGS, FLUID, type FlowState, GAS, LAYER, type Layers, type MeanFlow, OUTER } from "../model";
import type { PressureSlopes, SectionState, Spots } from "../model";
import { type DuctFlow, filledState, levelPressure } from "./state";

export interface Stream {
  mesh: Mesh;
  order: number;
  gas: Gas;
  mach: number;
  measure(y: number): number;
}

const TOLERANCE = 1e-6;
const SLIVER = 2e-4;
const MACH_BINS = 2000;

/** Isentropic flow where the area is `ratio` times that at which it has `mach`; undefined if it cannot pass. */
export function stateInArea(gas: Gas, mach: number, ratio: number): SectionState | undefined {
  const half = (gas.heatRatio - 1) / 2;
  const warmthAt = (speed: number): number => 1 + half * (mach * mach - speed * speed);
  const carries = (speed: number): boolean => ratio * speed * warmthAt(speed) ** (0.5 / half) >= Math.abs(mach);
  let [slow, fast] = [0, Math.sqrt(warmthAt(0) / (1 + half))];
  if (!carries(fast)) return undefined;
  for (let step = 0; step < 60; step++) {
    if (carries((slow + fast) / 2)) fast = (slow + fast) / 2;
    else slow = (slow + fast) / 2;
  }
  const speed = ratio === 1 ? Math.abs(mach) : slow;
  const [u, warmth] = [Math.sign(mach) * speed * gas.soundSpeed, warmthAt(speed)];
  return {
    u,
    rotation: 0,
    density: gas.density * warmth ** (0.5 / half),
    soundSpeed: gas.soundSpeed * Math.sqrt(warmth),
  };
}

/** Adds to `sum` a nodal field's values, or one of its derivatives, at a patch's points. */
function accumulate(sum: Float64Array, { dofs }: Patch, shapes: Float64Array, field: Float64Array): Float64Array {
  dofs.forEach((dof, node) => {
    for (let q = 0, at = node * sum.length; q < sum.length; q++, at++) sum[q] += field[dof] * shapes[at];
  });
  return sum;
}

/** A continuous field from one that jumps between cells, by its mean at each node. */
function smoothed(space: Space, valuesAt: (patch: Patch) => Float64Array[]): Float64Array[] {
  const { nodes } = lagrangeElement(2, space.order);
  const places = [...space.mesh.cells.keys()].flatMap((cell) => nodes.map((reference) => ({ cell, reference })));
  const counts = new Float64Array(space.size);
  const sums: Float64Array[] = [];
  forEachProbe(space, places, (patch) => {
    patch.dofs.forEach((dof) => counts[dof]++);
    valuesAt(patch).forEach((values, i) => {
      const sum = (sums[i] ??= new Float64Array(space.size));
      patch.dofs.forEach((dof, node) => (sum[dof] += values[node]));
    });
  });
  return sums.map((sum) => sum.map((value, dof) => value / counts[dof]));
}

/** The Mach number that only a sliver of the gas exceeds, since a sharp corner is always sonic. */
export function peakMachOf(gas: Domain, stateOn: (patch: Patch) => FlowState): number {
  const areas = new Float64Array(MACH_BINS + 1);
  gas.forEach((patch) => {
    const { u, v, soundSpeed } = stateOn(patch);
    patch.weights.forEach((weight, q) => {
      areas[Math.round((MACH_BINS * Math.hypot(u[q], v[q])) / soundSpeed[q])] += weight;
    });
  });
  let [bin, spare] = [MACH_BINS, SLIVER * areas.reduce((sum, area) => sum + area)];
  while (areas[bin] < spare) spare -= areas[bin--];
  return bin / MACH_BINS;
}

function solvedFlow(
  stream: Stream,
  space: Space,
  boundary: Pick<PotentialProblem, "pattern" | "load" | "springs">,
): MeanFlow {
  const { mesh, gas, mach, measure } = stream;
  const { heatRatio } = gas;
  const potential = solvePotential({ space, measure, mach, heatRatio, tolerance: TOLERANCE, ...boundary });
  const scaled = flowOf(space, potential, mach, heatRatio);
  const stateOn = (patch: Patch): FlowState => {
    const { u, v, density, compliance } = scaled(patch);
    return {
      u: u.map((value) => value * gas.soundSpeed),
      v: v.map((value) => value * gas.soundSpeed),
      rotation: new Float64Array(u.length),
      density: density.map((value) => value * gas.density),
      soundSpeed: density.map((value, q) => gas.soundSpeed * Math.sqrt(value / compliance[q])),
    };
  };

  const peakMach = peakMachOf(space.within(GAS), stateOn);
  if (peakMach >= FASTEST) throw new ChokedError("The flow reaches the speed of sound along the wall.");

  // Only Galbrun's equation asks for these.
  let gradient: Float64Array[] | undefined;
  const slopesOn = (patch: Patch): PressureSlopes => {
    const derivatives = (field: Float64Array) => (at: Patch) =>
      [at.dx, at.dy].map((shapes) => accumulate(new Float64Array(at.x.length), at, shapes, field));
    const pressureOn = (at: Patch): Float64Array[] => {
      const { density, soundSpeed } = stateOn(at);
      return [density.map((value, q) => (value * soundSpeed[q] ** 2) / heatRatio)];
    };
    const [alongX, alongY] = (gradient ??= smoothed(space, derivatives(smoothed(space, pressureOn)[0])));
    const { x, y, xx, xy, yy } = levelPressure(patch.x.length);
    accumulate(x, patch, patch.value, alongX);
    accumulate(y, patch, patch.value, alongY);
    accumulate(xx, patch, patch.dx, alongX);
    accumulate(yy, patch, patch.dy, alongY);
    accumulate(accumulate(xy, patch, patch.dy, alongX), patch, patch.dx, alongY);
    return { x, y, xx, xy: xy.map((twice) => twice / 2), yy };
  };

  const patchAt = (spots: Spots | Patch): Patch => {
    const { cell, x, y } = spots;
    const dofs = space.dofs[cell];
    // A whole patch of the same order has the shape functions already.
    if ("dofs" in spots && spots.dofs.length === dofs?.length) return { ...spots, dofs };
    const places = Array.from(x, (_, q): Location => ({ cell, reference: invert(mesh, cell, [x[q], y[q]]) }));
    const patches: Patch[] = [];
    forEachProbe(space, places, (patch) => patches.push(patch));
    return patches[0];
  };
  const at = (spots: Spots): FlowState => {
    const patch = patchAt(spots);
    let slopes: PressureSlopes | undefined;
    const get = (): PressureSlopes => (slopes ??= slopesOn(patch));
    return Object.defineProperty(stateOn(patch), "pressure", { get, enumerable: true });
  };
  return { at, isAtRest: false, isPotential: true, peakMach };
}

function spaceOf({ mesh, order }: Stream, region: readonly string[]): Pick<PotentialProblem, "space" | "pattern"> {
  const space = lagrangeSpace(mesh, Math.min(6, Math.max(3, order)), { region });
  const blocks = space.dofs.flatMap((dofs) => (dofs ? [dofs] : []));
  return { space, pattern: patternOf(space.size, blocks) };
}

/** Crosses both ends evenly. */
export function ductPotentialFlow(stream: Stream, outline: Outline): DuctFlow {
  const { mesh, gas, mach, measure } = stream;
  const areas = [0, 1].map((end) => areaOf(outline, ...endSection(outline, end)));
  const ends = areas.map((area) => {
    const state = stateInArea(gas, mach, area / areas[0]);
    if (!state) throw new ChokedError("The flow reaches the speed of sound in the outlet.");
    return state;
  });
  const { space, pattern } = spaceOf(stream, [GAS]);
  const load = new Float64Array(space.size);
  END_TAGS.forEach((tag, end) => {
    const flux = ((2 * end - 1) * mach * areas[0]) / areas[end];
    integrateLoads(space.boundary(tag), [(_, y) => flux * measure(y)]).values.forEach(
      (part, dof) => (load[dof] += part),
    );
  });
  const inside = solvedFlow(stream, space, { pattern, load });
  const at = (spots: Spots): FlowState =>
    mesh.regions[spots.cell] === LAYER
      ? filledState(spots.x.length, ends[spots.x[0] < (outline.start + outline.end) / 2 ? 0 : 1])
      : inside.at(spots);
  return { flow: { ...inside, at }, endState: (end) => ends[end] };
}

/** Round a body at `centre`, whose disturbance dies away as a dipole's. It fades out across the absorbing layer. */
export function openPotentialFlow(stream: Stream, layers: Layers, centre: Point, isAxisymmetric: boolean): MeanFlow {
  const { mesh, gas, mach, measure } = stream;
  const { left, right, bottom, top, thickness } = layers;
  const { space, pattern } = spaceOf(stream, FLUID);
  const squeeze = 1 - mach * mach;
  const hair = 1e-6 * thickness;
  const normalX = (x: number): number => (x < left - thickness + hair ? -1 : x > right + thickness - hair ? 1 : 0);
  const spring = (x: number, y: number): number => {
    const [along, across] = [x - centre[0], y - (isAxisymmetric ? 0 : centre[1])];
    const reach = Math.abs(normalX(x) ? along : across);
    return ((isAxisymmetric ? 2 : 1) * squeeze * reach * measure(y)) / (along * along + squeeze * across * across);
  };
  const rim = space.boundary(OUTER);
  const [springs] = integrateOn(pattern, rim, () => [product(spring)]);
  const flux = (x: number, y: number): number => mach * (normalX(x) * measure(y) + spring(x, y) * (x - centre[0]));
  const inside = solvedFlow(stream, space, { pattern, springs, load: integrateLoads(rim, [flux]).values });
  const at = (spots: Spots): FlowState => {
    const state = inside.at(spots);
    if (mesh.regions[spots.cell] !== LAYER) return state;
    const far = filledState(spots.x.length, { u: mach * gas.soundSpeed, rotation: 0, ...gas });
    spots.x.forEach((x, q) => {
      const depth = Math.max(left - x, x - right, bottom - spots.y[q], spots.y[q] - top) / thickness;
      const kept = Math.max(0, 1 - depth) ** 2;
      for (const key of ["u", "v", "density", "soundSpeed"] as const)
        far[key][q] += kept * (state[key][q] - far[key][q]);
    });
    return far;
  };
  return { ...inside, at };
}
