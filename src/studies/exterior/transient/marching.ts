import { type History, march, type WallNode } from "../../../bem/marching/march";
import { lagsOf, type Scheme } from "../../../bem/marching/matrices";
import { frameAt, shapesAt } from "../../../bem/shapes";
import { SIX_NODES } from "../../../geometry/surface/surface";
import { addScaled } from "../../../numerics/real-matrix";
import type { Work } from "../../../numerics/work";
import { InputError, type Warning } from "../../problems";
import { factsOf } from "../body/facts";
import { canvasOf } from "../drawing";
import { fluidOf } from "../fluid";
import { firstSurface } from "../galerkin/meshing";
import { heardSources, type Meshed, meshedOf } from "../galerkin/solution";
import { dot, unit } from "../incident";
import type { ExteriorCost, ExteriorTransient } from "../result";
import { DEFAULT_ACCURACY } from "../schema";
import { wallsOf } from "../walls";
import { driveOf } from "./drive";
import { lastingOf, meshError, reflectionsIn, stepError } from "./estimate";
import { growthWatch } from "./growth";
import { recordsOf } from "./records";
import { between, signalOf } from "./signal";
import { sampledResidual } from "./synthesis";
import { frameTimesOf, leadOf, type TransientStudy } from "./timing";
import { wallLawOf } from "./wall-laws";

/** Steps in a period of the signal's top, at the default accuracy. */
const STEPS_PER_PERIOD = 14;
/** The combined equation makes the other side of the surface absorb. This, over the body's size, does so at 0 Hz too. */
const LEAK = 3;
const MOST_BYTES = 1.5e9;

/**
 * The share of the normal derivative's equation. Outside, more of it feeds the surface waves of reactive walls. Inside,
 * it damps a little at each reflection, which a long record needs, since the mesh's error can feed a room's modes.
 */
const blendOf = (study: TransientStudy): number =>
  Math.min(1, 0.1 + (study.side === "inside" ? reflectionsIn(study, study.transient.duration) / 400 : 0));

interface MarchPlan {
  meshed: Meshed;
  scheme: Scheme;
  /** s. */
  step: number;
  /** Steps before time 0, and in all. */
  early: number;
  steps: number;
  bytes: number;
  warnings: Warning[];
  startWalls(): WallNode[];
}

function planMarch(study: TransientStudy): MarchPlan {
  const { transient } = study;
  const [signal, { density, soundSpeed }] = [signalOf(transient), fluidOf(study)];
  const meshed = meshedOf(study, firstSurface(study, signal.served));
  const [{ space, patches }, walls] = [meshed, wallsOf(study)];
  const laws = walls.map((patch, index) => (patches.includes(index) ? wallLawOf(study, patch, index) : undefined));
  const longest = Math.min(
    transient.step ??
      Math.min(1, Math.cbrt((study.accuracy ?? DEFAULT_ACCURACY) / DEFAULT_ACCURACY)) / (STEPS_PER_PERIOD * signal.top),
    ...laws.map((law) => law?.longestStep ?? Infinity),
  );
  const count = Math.ceil(transient.duration / longest - 1e-9);
  const step = transient.duration / count;
  const [reach, early] = [soundSpeed * step, Math.ceil(leadOf(study) / step)];

  // Neighbours share a node's velocity unless their patches or their normal motions differ.
  const nodes = new Map<string, { column: number; dof: number; patch: number; speed: number }>();
  const fluxes = space.dofs.map((dof, at) => {
    const element = Math.floor(at / 6);
    const patch = patches[element];
    if (!laws[patch]) return -1;
    const { velocity } = walls[patch];
    const lean =
      velocity?.type === "translation"
        ? dot(unit(velocity.direction), frameAt(space, element, ...SIX_NODES[at % 6]).normal)
        : 1;
    const key = [patch, dof, Math.round(50 * lean)].join();
    const speed = velocity && "amplitude" in velocity ? lean * velocity.amplitude[0] : 0;
    const node = nodes.get(key) ?? { column: space.size + nodes.size, dof, patch, speed };
    nodes.set(key, node);
    return node.column;
  });
  const startWalls = (): WallNode[] =>
    [...nodes.values()].map(({ dof, patch, speed }) => {
      const wall = (laws[patch] as NonNullable<(typeof laws)[number]>).start(step);
      const moved = (n: number): number => wall.begin(n) - density * soundSpeed * speed * signal.at((n - early) * step);
      return { ...wall, dof, begin: speed ? moved : wall.begin };
    });

  const leak = LEAK / Math.sqrt(factsOf(study.body).area);
  const blend = { filter: [1 / reach + leak, -1 / reach] as const, second: blendOf(study) };
  const scheme = {
    space,
    reach,
    ...blend,
    fluxes,
    columns: 2 * Math.ceil((space.size + nodes.size) / 2),
    lags: lagsOf(space, reach),
  };
  const steps = early + count + 1;
  const bytes = 8 * scheme.columns * (space.size * (scheme.lags + 8) + steps);
  return {
    meshed,
    scheme,
    step,
    early,
    steps,
    bytes,
    warnings: laws.flatMap((law) => law?.warnings ?? []),
    startWalls,
  };
}

function requireRoom({ bytes, steps, scheme }: MarchPlan): void {
  if (bytes <= MOST_BYTES) return;
  const message =
    `Marching ${scheme.space.size} unknowns with ${scheme.lags} steps of memory through ${steps} steps would take ${(bytes / 1e9).toPrecision(2)} GB. ` +
    "Choose synthesis, or a wider pulse, a longer step or a shorter duration.";
  throw new InputError([{ path: ["transient", "method"], message }]);
}

function filmOf(
  study: TransientStudy,
  plan: MarchPlan,
  history: History,
): Pick<ExteriorTransient, "drawing" | "frameTimes" | "frames"> {
  const { scheme, step, early, steps } = plan;
  const { space, columns } = scheme;
  const frameTimes = frameTimesOf(study.transient);
  const shown = Math.min(steps, early + Math.ceil(frameTimes[frameTimes.length - 1] / step) + 3);
  const courses = Array.from({ length: space.size }, (_, dof) => {
    const course = new Float64Array(shown).map((_, n) => history[(steps - 1 - n) * columns + dof]);
    return Float64Array.from(frameTimes, (time) => between(course, early + time / step));
  });
  const { drawing, paint } = canvasOf(plan.meshed.surface, plan.meshed.patches);
  const painted = paint(frameTimes.length, (element, xi, eta) => {
    const values = new Float64Array(frameTimes.length);
    shapesAt(xi, eta).forEach((shape, node) => addScaled(values, shape, courses[space.dofs[6 * element + node]]));
    return values;
  });
  const frames = frameTimes.map((_, frame) =>
    new Float32Array(drawing.positions.length / 3).map((_, i) => painted[i * frameTimes.length + frame]),
  );
  return { drawing, frameTimes, frames };
}

/** Seconds for each pair of elements, each element's neighbours, and each product of a step. */
const [PER_PAIR, PER_ELEMENT, PER_PRODUCT] = [3e-5, 8e-3, 4e-10];

export function marchingCost(study: TransientStudy): Pick<ExteriorCost, "solves" | "bytes" | "seconds"> {
  const { scheme, steps, bytes } = planMarch(study);
  const { elements, size } = scheme.space;
  const products = steps * size * scheme.columns * (scheme.lags + 4);
  return { solves: steps, bytes, seconds: elements * (PER_PAIR * elements + PER_ELEMENT) + PER_PRODUCT * products };
}

/** Gives nothing if the march grows. */
export function* marchedTransient(
  study: TransientStudy,
  holdsStaticMode = study.side === "inside",
): Work<ExteriorTransient | undefined> {
  const plan = planMarch(study);
  requireRoom(plan);
  const { scheme, step, early, steps } = plan;
  const { space, columns } = scheme;
  const heard = { ...study, sources: heardSources(plan.meshed) };
  const [signal, drive] = [signalOf(study.transient), driveOf(heard, scheme, step)];
  const watch = growthWatch(early + drive.end / step, scheme.lags, study.side === "inside" && signal.bias > 1e-6);
  const history = yield* march({
    scheme,
    walls: plan.startWalls(),
    steps,
    holdsStaticMode,
    drive: (n, rhs) => drive.add((n - early) * step, rhs),
    watch,
  });
  if (!history) return undefined;

  const times = Array.from({ length: steps - early }, (_, n) => n * step);
  const onSurface = [0, space.size >> 1, space.size - 1].map((dof) =>
    times.map((_, n) => history[(steps - 1 - early - n) * columns + dof]),
  );
  const lasting = lastingOf(study, step, onSurface);
  const residual = yield* sampledResidual(study, lasting);
  return {
    method: "marching",
    times,
    signal: times.map(signal.at),
    microphones: recordsOf(heard, plan, history),
    errorEstimate: meshError(study, residual, lasting) + stepError(study, step, lasting, scheme.second) + signal.lost,
    ...filmOf(study, plan, history),
    unknowns: space.size,
    solves: steps,
    warnings: plan.warnings,
  };
}
