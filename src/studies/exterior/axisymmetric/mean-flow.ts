import { lagrangeElement } from "../../../fem/element";
import { integrateLoads, integrateOn, product } from "../../../fem/integrate";
import type { Patch } from "../../../fem/patch";
import { patternOf } from "../../../fem/pattern";
import { lagrangeSpace, type Space } from "../../../fem/space";
import { realProduct } from "../../../numerics/real-dense";
import { addScaled } from "../../../numerics/real-matrix";
import { peakMachOf } from "../../field/flow/potential";
import { filledState } from "../../field/flow/state";
import type { FlowState } from "../../field/model";
import { FASTEST, flowOf, solvePotential } from "../../potential-flow";
import { ChokedError } from "../../silencer/stream";
import { type FlowFacts, sonicError } from "../flow/doubts";
import { flowModelOf } from "../flow/plan";
import type { ExteriorStudy } from "../schema";
import { type Layout, ZONE, ZONE_EDGE } from "./layout";

export interface Medium extends FlowFacts {
  /** For a patch with all its nodes. A filling's density is ρ²/ρ₁, which keeps p = −iωρφ and so φ continuous. */
  at(patch: Patch): FlowState;
}

export const measure = (r: number): number => 2 * Math.PI * r;

/** An incompressible flow is a compressible one slowed by this factor. */
const CRAWL = 1e-4;

/** The same field at the nodes of a space of higher order. */
function raised(field: Float64Array, from: Space, to: Space): Float64Array {
  const { value } = lagrangeElement(2, from.order).tabulate(lagrangeElement(2, to.order).nodes);
  const result = new Float64Array(to.size);
  from.dofs.forEach((dofs, cell) => {
    if (!dofs) return;
    const { values } = realProduct(value, {
      rows: dofs.length,
      cols: 1,
      values: Float64Array.from(dofs, (dof) => field[dof]),
    });
    to.dofs[cell]?.forEach((dof, node) => (result[dof] = values[node]));
  });
  return result;
}

/** In units of the stream's sound speed. Beyond the zone the disturbance is taken to die away as a dipole's. */
function potentialOf(study: ExteriorStudy, layout: Layout, space: Space, pace: number): Float64Array {
  const { stream, walls, ducts, middle, zone = 1 } = layout;
  const { fluid } = stream;
  const mach = pace * stream.mach;
  const pattern = patternOf(
    space.size,
    space.dofs.flatMap((dofs) => (dofs ? [dofs] : [])),
  );
  const edge = space.boundary(ZONE_EDGE);
  const [springs] = integrateOn(pattern, edge, () => [product((_, r) => (2 * measure(r)) / zone)]);
  const load = integrateLoads(edge, [(x, r) => (3 * mach * (x - middle) * measure(r)) / zone]).values;
  for (const { face, facing, mach: own, density, soundSpeed } of ducts) {
    const flux = (-facing * pace * own * density * soundSpeed) / (fluid.density * fluid.soundSpeed);
    for (const tag of new Set(walls.flatMap((wall) => (wall.face === face ? [wall.tag] : [])))) {
      addScaled(load, flux, integrateLoads(space.boundary(tag), [(_, r) => measure(r)]).values);
    }
  }
  try {
    return solvePotential({
      space,
      pattern,
      measure,
      load,
      springs,
      mach,
      heatRatio: fluid.heatRatio,
      tolerance: 1e-5,
    });
  } catch (error) {
    throw error instanceof ChokedError ? sonicError(study) : error;
  }
}

/** The flow's order is two below the sound's, so that comparing two orders tests the flow as well. */
export function mediumOf(study: ExteriorStudy, layout: Layout, space: Space): Medium {
  const { mesh, order } = space;
  const { fluid, mach } = layout.stream;
  const { density, soundSpeed } = fluid;
  const far = { u: mach * soundSpeed, rotation: 0, density, soundSpeed };
  if (!layout.zone) {
    const { filling } = study;
    const inner = filling ? { ...far, soundSpeed: filling.soundSpeed, density: density ** 2 / filling.density } : far;
    const at = ({ cell, x }: Patch): FlowState => filledState(x.length, mesh.regions[cell] === ZONE ? inner : far);
    return { at, peakMach: Math.abs(mach), jump: 0 };
  }
  const pace = flowModelOf(study) === "incompressible" ? CRAWL : 1;
  const coarse = lagrangeSpace(mesh, Math.max(2, order - 2), { region: ZONE });
  const scaled = flowOf(
    space,
    raised(potentialOf(study, layout, coarse, pace), coarse, space),
    pace * mach,
    fluid.heatRatio,
  );
  const at = (patch: Patch): FlowState => {
    const state = filledState(patch.x.length, far);
    if (mesh.regions[patch.cell] !== ZONE) return state;
    const own = scaled(patch);
    for (let q = 0; q < patch.x.length; q++) {
      const slowed = Math.max(pace, pace === 1 ? 0 : Math.hypot(own.u[q], own.v[q]) / FASTEST);
      state.u[q] = (own.u[q] * soundSpeed) / slowed;
      state.v[q] = (own.v[q] * soundSpeed) / slowed;
      state.density[q] *= own.density[q];
      state.soundSpeed[q] *= Math.sqrt(own.density[q] / own.compliance[q]);
    }
    return state;
  };
  let jump = 0;
  space.boundary(ZONE_EDGE).forEach((patch) => {
    const { u, v } = at(patch);
    u.forEach((speed, q) => (jump = Math.max(jump, Math.hypot(speed - far.u, v[q]) / soundSpeed)));
  });
  const peakMach = peakMachOf(space.within(ZONE), at);
  if (peakMach >= FASTEST) throw sonicError(study);
  return { at, peakMach, jump };
}
