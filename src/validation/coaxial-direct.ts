import { abs, add, type Complex, subtract } from "../numerics/complex";
import { entry } from "../numerics/matrix";
import type { Stream } from "../studies/radiation/end";
import { solveJetEnd } from "../studies/radiation/jet/solver";
import type { ReferenceCase } from "./case";
import type { Resolution } from "./coaxial-direct-mesh";
import { type Nozzle, solveDirectly } from "./coaxial-direct-solver";

/** Three or more times what the direct solution moves by on a finer mesh of higher order: see docs/jets-direct.md. */
const TOLERANCES = { returning: 3e-4, farField: 1e-3, nearField: 1e-2 };
const RESOLUTION: Resolution = { order: 4, smallest: 2e-3, depth: 26 };
const WIENER_HOPF_LEVEL = 2;

/** Further back, the integral along the outer pipe needs a much deeper absorbing layer. */
const ANGLES = Array.from({ length: 45 }, (_, i) => ((10 + 2.5 * i) * Math.PI) / 180);

/** A perfect gas at the outside pressure. */
const stream = (velocity: number, soundSpeed = 1): Stream => ({ velocity, soundSpeed, density: soundSpeed ** -2 });

const PAPER: Nozzle = {
  end: { model: "wiener-hopf", outerMach: 0, pipe: stream(0.1), core: { ...stream(0.3), radius: 0.5 }, kutta: true },
  azimuthalOrder: 4,
  ka: 10,
  incident: { duct: "pipe", n: 0 },
};

interface Comparison {
  name: string;
  description: string;
  nozzle: Nozzle;
  /** How far beyond the lips the near field is compared. */
  reach?: number;
  /** Of the elements, where short instability waves need more than the usual. */
  order?: number;
}

const COMPARISONS: Comparison[] = [
  { name: "paper", description: "Liu and Huang's nozzle at ka = 10, m = 4", nozzle: PAPER, reach: 0.03, order: 5 },
  {
    name: "no-flow",
    description: "Two pipes in gas at rest",
    nozzle: {
      ...PAPER,
      end: { ...PAPER.end, pipe: stream(0), core: { ...stream(0), radius: 0.5 } },
      azimuthalOrder: 1,
    },
  },
  {
    name: "no-kutta",
    description: "Liu and Huang's nozzle without vortex shedding",
    nozzle: { ...PAPER, end: { ...PAPER.end, kutta: false } },
  },
  {
    name: "hot-in-flight",
    description: "Two hot streams in flight at ka = 6, m = 2",
    nozzle: {
      end: { ...PAPER.end, outerMach: 0.2, pipe: stream(0.45, 1.1), core: { ...stream(0.8, 1.4), radius: 0.65 } },
      azimuthalOrder: 2,
      ka: 6,
      incident: { duct: "pipe", n: 0 },
    },
  },
  {
    name: "instability",
    description: "A plane wave from a hot core at ka = 2.5, with its growing instability waves",
    nozzle: {
      end: { ...PAPER.end, outerMach: 0.15, pipe: stream(0.35), core: { ...stream(0.65, 1.3), radius: 0.4 } },
      azimuthalOrder: 0,
      ka: 2.5,
      incident: { duct: "core", n: 0 },
    },
    reach: 0.4,
  },
];

const largestGap = (a: readonly Complex[], b: readonly Complex[]): number =>
  a.length === b.length ? Math.max(...a.map((value, i) => abs(subtract(value, b[i])))) : NaN;

/** The largest of three differences in complex pressure, each over its tolerance. */
function disagreement({ nozzle, reach = 0, order = RESOLUTION.order }: Comparison): number {
  const { end, azimuthalOrder, ka, incident } = nozzle;
  // A flatter ray absorbs less.
  const direct = solveDirectly(nozzle, { ...RESOLUTION, depth: RESOLUTION.depth * (end.kutta ? 1 : 3), reach, order });
  const solution = solveJetEnd(end, azimuthalOrder, ka, WIENER_HOPF_LEVEL);
  const column = solution.modes.findIndex(({ duct, n }) => duct === incident.duct && n === incident.n);
  const returning = solution.modes.flatMap(({ returningPower }, row) =>
    returningPower > 0 ? [entry(solution.reflection, row, column)] : [],
  );
  const xs = [-0.4, -0.1, ...(reach ? [reach / 2, reach] : [])];
  const rs = [0.2, end.core.radius + 0.05, 0.85, 1.05, 1.3];
  const { acoustic, instability } = solution.nearField(column, xs, rs);
  const points = rs.flatMap((r) => xs.map((x) => direct.pressureAt([x, r])));
  const near = points.map((_, i) =>
    add([acoustic[2 * i], acoustic[2 * i + 1]], instability ? [instability[2 * i], instability[2 * i + 1]] : [0, 0]),
  );
  return Math.max(
    largestGap(returning, [...direct.returning.pipe, ...direct.returning.core]) / TOLERANCES.returning,
    largestGap(solution.farField(column, ANGLES), ANGLES.map(direct.farField)) / TOLERANCES.farField,
    largestGap(near, points) / TOLERANCES.nearField,
  );
}

export const coaxialDirectCases: ReferenceCase[] = COMPARISONS.map((comparison) => ({
  id: `coaxial-direct/${comparison.name}`,
  description: `${comparison.description}: returning modes, far field and near field by Wiener-Hopf`,
  source: "Finite elements in each stream, joined by vortex sheets",
  tolerance: 1,
  isSlow: true,
  run: () => disagreement(comparison),
}));
