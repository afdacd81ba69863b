// Bodies of revolution, in a flow or not: finite elements of high order in the meridian plane. The error is estimated
// by the difference from elements of one order less.
import type { Mesh } from "../../../geometry/mesh";
import { MeshError } from "../../../geometry/mesh-error";
import { absSquared, type Complex, subtract, ZERO } from "../../../numerics/complex";
import { runHere, type Work } from "../../../numerics/work";
import { InputError } from "../../problems";
import { lazy } from "../flow/lazy";
import { omegaOf } from "../fluid";
import type { Method, Solution } from "../method";
import type { Refinement } from "../result";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../schema";
import type { Series } from "./harmonics";
import { type Grain, type Layout, layoutOf, meshOf } from "./layout";
import { highestOrder, MOST_ORDERS, type Orders, solveOrders } from "./orders";
import { fieldOf, turningOf } from "./readings";
import { type System, systemOf } from "./system";

interface Level extends Grain {
  order: number;
}

/** Levels with one grain share a mesh, so that each serves as the next one's comparison. */
const LADDER: readonly Level[] = [
  { size: 1, shrink: 0.03, order: 5 },
  { size: 1, shrink: 0.03, order: 6 },
  { size: 0.8, shrink: 0.003, order: 7 },
  { size: 0.5, shrink: 0.0005, order: 7 },
  { size: 0.35, shrink: 0.0001, order: 8 },
];
const MOST_UNKNOWNS = 300_000;
/** Cells in a square whose side is their greatest. */
const CELLS = 4.6;

/** Square wavelengths. Over more, the lowest order's error of phase mounts up. */
const WIDE = 400;

function firstLevel({ accuracy = DEFAULT_ACCURACY }: ExteriorStudy, { area, wavelengths }: Layout): number {
  return accuracy < 1e-3 ? 2 : accuracy < 0.01 || area > WIDE * wavelengths.far ** 2 ? 1 : 0;
}

function unknownsOf(study: ExteriorStudy, { area, wavelengths, walls }: Layout, { size, order }: Level): number {
  const { far, near } = wavelengths;
  const side = study.solver?.elementSize ?? size * far * (near / far) ** (study.filling ? 1 : 0.3);
  return Math.round((((CELLS * area) / side ** 2 + 60 + 25 * Math.min(walls.length, 8)) * order * order) / 2);
}

function checkedMesh(study: ExteriorStudy, layout: Layout, level: Level): Mesh {
  const unknowns = unknownsOf(study, layout, level);
  if (unknowns > MOST_UNKNOWNS) {
    const isFixed = study.solver?.elementSize !== undefined;
    const message =
      `The meridian plane would need about ${unknowns} unknowns, and ${MOST_UNKNOWNS} is the most. ` +
      (isFixed ? "Raise the element size." : "Lower the frequency, the Mach number or the zone's radius.");
    throw new InputError([{ path: isFixed ? ["solver", "elementSize"] : ["frequency"], message }]);
  }
  try {
    return meshOf(study, layout, level);
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    throw new InputError([{ path: ["body"], message: `${error.message} Widen the outline's narrowest parts.` }]);
  }
}

interface Solved {
  system: System;
  orders: Orders;
}

function* solved(study: ExteriorStudy, system: System, omega: Complex): Work<Solved> {
  return { system, orders: yield* solveOrders(study, system, omega) };
}

/** Of the surface pressure: fainter sound than this outside need not be as accurate. */
const FAINT = 0.01;

/** The relative change of the pressure on the closing sphere, which shows what phase was lost on the way to it. */
function seriesChange(fine: readonly Series[], coarse: readonly Series[], floor: number): number {
  let [square, missed] = [2 * floor * floor, 0];
  for (const { m, pressure } of fine) {
    const other = coarse.find((series) => series.m === m)?.pressure;
    pressure.forEach((term, n) => {
      square += absSquared(term);
      missed += absSquared(subtract(term, other?.[n] ?? ZERO));
    });
  }
  return Math.sqrt(missed / square);
}

function solutionOf(study: ExteriorStudy, { system, orders }: Solved, coarser: () => Solved): Solution {
  const { fields, series, outside, budget } = orders;
  const hasPorts = system.layout.ducts.length > 0;
  const turning = lazy(() => turningOf(study, system, Math.max(0, ...fields.map(({ m }) => Math.abs(m)))));
  const pressure = lazy(() => turning().pressureOf(system, orders));
  const errors = lazy(() => {
    const { areas, shares, around, pressureOf } = turning();
    const [fine, coarse] = [pressure(), pressureOf(coarser().system, coarser().orders)];
    const misses = new Float32Array(fine.length / 2);
    let [area, square, missed] = [0, 0, 0];
    for (let i = 0; i < misses.length; i++) {
      const share = areas[Math.floor(i / around)];
      misses[i] = Math.hypot(fine[2 * i] - coarse[2 * i], fine[2 * i + 1] - coarse[2 * i + 1]);
      area += share;
      square += share * (fine[2 * i] ** 2 + fine[2 * i + 1] ** 2);
      missed += share * shares[Math.floor(i / around)] * misses[i] ** 2;
    }
    if (square === 0) return { each: misses, whole: 0 };
    const beyond = seriesChange(series, coarser().orders.series, FAINT * Math.sqrt(square / area));
    return {
      each: misses.map((miss) => miss / Math.sqrt(square / area)),
      whole: Math.max(Math.sqrt(missed / square), beyond),
    };
  });
  const count = `${fields.length} azimuthal ${fields.length === 1 ? "order" : "orders"}`;
  return {
    method: `Axisymmetric finite elements of order ${system.space.order}, ${count}`,
    elements: system.space.mesh.cells.length,
    unknowns: system.space.size,
    surface: () => ({
      drawing: turning().drawing(),
      pressure: Float32Array.from(pressure()),
      error: errors().each.slice(),
    }),
    fieldAt: (points) => fieldOf(study, system, orders, points),
    farField: (directions) => outside?.farField(series, directions) ?? new Float64Array((2 * directions.length) / 3),
    power: () => ({
      radiated: series.reduce((sum, { power }) => sum + power, 0),
      absorbed: budget.absorbed,
      input: budget.input,
      ...(hasPorts && { reflected: budget.reflected }),
    }),
    errorEstimate: () => errors().whole,
    ...(hasPorts && { ports: budget.modes }),
    warnings: [...system.warnings, ...orders.warnings],
  };
}

export const axisymmetric: Method = {
  cost(study, frequency) {
    const layout = layoutOf(study, frequency);
    const level = LADDER[firstLevel(study, layout)];
    const unknowns = unknownsOf(study, layout, level);
    const { fluid, beta } = layout.stream;
    const orders =
      1 + Math.min(MOST_ORDERS, highestOrder(study, layout, omegaOf(frequency)[0] / (fluid.soundSpeed * beta)));
    const { near } = layout.wavelengths;
    return {
      unknowns,
      perWavelength: (1.3 * level.order * near) / (study.solver?.elementSize ?? level.size * near),
      bytes: unknowns * (6000 + 64 * orders),
      seconds: unknowns * ((layout.zone ? 5e-5 : 2.5e-5) + 2.5e-5 * orders),
    };
  },

  model(study, frequency) {
    const layout = layoutOf(study, frequency);
    const level = LADDER[firstLevel(study, layout)];
    const mesh = checkedMesh(study, layout, level);
    const [fine, coarse] = [0, 1].map((less) => lazy(() => systemOf(study, layout, mesh, level.order - less)));
    return {
      *solveAt(omega) {
        const coarser = lazy(() => runHere(solved(study, coarse(), omega)));
        return solutionOf(study, yield* solved(study, fine(), omega), coarser);
      },
    };
  },

  *converge(study, frequency, onSolution) {
    const [layout, omega] = [layoutOf(study, frequency), omegaOf(frequency)];
    const refinements: Refinement[] = [];
    let last: Solved | undefined;
    for (let step = firstLevel(study, layout); ; step++) {
      const level = LADDER[step];
      yield { label: layout.zone ? "Solving the mean flow" : "Meshing", fraction: 0 };
      const shared = last && LADDER[step - 1].size === level.size ? last : undefined;
      const mesh = shared?.system.space.mesh ?? checkedMesh(study, layout, level);
      const coarser = shared ?? (yield* solved(study, systemOf(study, layout, mesh, level.order - 1), omega));
      last = yield* solved(study, systemOf(study, layout, mesh, level.order), omega);
      const solution = solutionOf(study, last, () => coarser);
      const error = solution.errorEstimate();
      refinements.push({ elements: solution.elements, unknowns: solution.unknowns, error });
      onSolution?.(solution);
      const next = study.solver?.elementSize === undefined ? LADDER.at(step + 1) : undefined;
      const isLast = !next || unknownsOf(study, layout, next) > MOST_UNKNOWNS / 2;
      if (isLast || error <= (study.accuracy ?? DEFAULT_ACCURACY)) return { solution, refinements };
    }
  },
};
