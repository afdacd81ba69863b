import { lagrangeElement } from "../../../fem/element";
import { integrateLoads, integrateOn, product } from "../../../fem/integrate";
import type { Patch } from "../../../fem/patch";
import { patternOf } from "../../../fem/pattern";
import { lagrangeSpace, type Space } from "../../../fem/space";
import type { Mesh } from "../../../geometry/mesh";
import { realProduct } from "../../../numerics/real-dense";
import { addScaled } from "../../../numerics/real-matrix";
import { peakMachOf } from "../../field/flow/potential";
import { filledState } from "../../field/flow/state";
import type { FlowState, SectionState } from "../../field/model";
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
      tolerance: 1e-4,
    });
  } catch (error) {
    throw error instanceof ChokedError ? sonicError(study) : error;
  }
}

const paceOf = (study: ExteriorStudy): number => (flowModelOf(study) === "incompressible" ? CRAWL : 1);

function farState({ stream: { fluid, mach } }: Layout): SectionState {
  return { u: mach * fluid.soundSpeed, rotation: 0, density: fluid.density, soundSpeed: fluid.soundSpeed };
}

function statesOf(study: ExteriorStudy, layout: Layout, space: Space, potential: Float64Array): Medium["at"] {
  const [far, pace, { fluid, mach }] = [farState(layout), paceOf(study), layout.stream];
  const scaled = flowOf(space, potential, pace * mach, fluid.heatRatio);
  return (patch) => {
    if (space.mesh.regions[patch.cell] !== ZONE) return filledState(patch.x.length, far);
    const { u, v, density, compliance } = scaled(patch);
    for (let q = 0; q < u.length; q++) {
      const unit = far.soundSpeed / (pace === 1 ? 1 : Math.max(pace, Math.hypot(u[q], v[q]) / FASTEST));
      u[q] *= unit;
      v[q] *= unit;
      compliance[q] = far.soundSpeed * Math.sqrt(density[q] / compliance[q]);
      density[q] *= far.density;
    }
    return { u, v, rotation: new Float64Array(u.length), density, soundSpeed: compliance };
  };
}

interface Solved extends FlowFacts {
  space: Space;
  potential: Float64Array;
}

function solvedFlow(study: ExteriorStudy, layout: Layout, space: Space): Solved {
  const potential = potentialOf(study, layout, space, paceOf(study));
  const [at, far] = [statesOf(study, layout, space, potential), farState(layout)];
  let jump = 0;
  space.boundary(ZONE_EDGE).forEach((patch) => {
    const { u, v } = at(patch);
    u.forEach((speed, q) => (jump = Math.max(jump, Math.hypot(speed - far.u, v[q]) / far.soundSpeed)));
  });
  const peakMach = peakMachOf(space.interior, at);
  if (peakMach >= FASTEST) throw sonicError(study);
  return { space, potential, peakMach, jump };
}

/** By order. A mesh belongs to one study. */
const FLOWS = new WeakMap<Mesh, Solved[]>();
/** So many cells are there for short waves, and are far finer than the flow needs. */
const FINE_MESH = 1500;

/** On other meshes the flow's order is two below the sound's, so that comparing two orders tests the flow as well. */
export function mediumOf(study: ExteriorStudy, layout: Layout, space: Space): Medium {
  const { mesh } = space;
  if (!layout.zone) {
    const [{ filling }, far] = [study, farState(layout)];
    const inner = filling ? { ...far, ...filling, density: far.density ** 2 / filling.density } : far;
    const at = ({ cell, x }: Patch): FlowState => filledState(x.length, mesh.regions[cell] === ZONE ? inner : far);
    return { at, peakMach: Math.abs(layout.stream.mach), jump: 0 };
  }
  const order = mesh.cells.length > FINE_MESH && space.order < 7 ? 3 : space.order - 2;
  const flows = FLOWS.get(mesh) ?? [];
  FLOWS.set(mesh, flows);
  const flow = (flows[order] ??= solvedFlow(study, layout, lagrangeSpace(mesh, order, { region: ZONE })));
  const { peakMach, jump } = flow;
  return { at: statesOf(study, layout, space, raised(flow.potential, flow.space, space)), peakMach, jump };
}
